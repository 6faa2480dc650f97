#include "frond-lesson.h"
#include "frond-study-driver.h"

/* What the tools must find for the words of a step to be true. */
static const struct
{
  const char *step, *finding;
} CLAIMS[] = {
  { "contraction-1", "α = 0.8," },
  { "contraction-3", "α = 0.5 " },
  { "contraction-4", "α = 0.85" },
  { "addresses-1", "Address\n3 1\n" },
  { "addresses-3", "Address\n1 2 3 1 2 3 " },
  { "addresses-4", "Merged from 2 " },
  { "measure-1", "0.3 × 0.3 = 0.09" },
  { "measure-2", "0.02 + 0.04 = 0.06" },
  { "measure-3", " 0.2\n" },
  { "measure-4", " 0.1\n" },
  { "measure-5", "Move 300" },
  { "measure-6", "1.322 to 3.322" },
  { "tuning-4", "Information, D₁\t1.485" },
  { "tuning-4", "Local, α\t1 to 2.322" },
  { "tuning-5", "Information, D₁\t1.618" },
  { "tuning-5", "Local, α\t1.618\n" },
  { "tuning-5", "These weights are even" },
  { "max-plus-1", "has weight −2." },
  { "max-plus-2", "max(−5, −1) = −1" },
  { "max-plus-3", "μ = −1\n" },
  { "two-point-1", " and Q = " },
  { "quadtree-1", "8\t" },
  { "quadtree-3", "root → 00 → 11" },
  { "quadtree-4", "Quadtree\t1\nLinear\t742" },
  { "quadtree-5", "\n1024\t" },
  { "dimension-1", "Similarity Dimension: 1.262" },
  { "dimension-2", "No Similarity Dimension" },
  { "dimension-3", "Similarity Dimension: 2.322" },
  { "dimension-3", "Estimate: 2\n" },
  { "dimension-4", "ε ≈ 0.2" },
  { "dimension-5", "ε ≈ 0.00" },
  { "dimension-6", "ε ≈ 0." },
  { "memory-2", "μ ≈ 0.39" },
  { "memory-3", "4\t0.5\t(1, 1)\n" },
  { "memory-5", "1\t0.7071\t–\n" },
  { "memory-3", "Similarity Dimension: 1.585" },
  { "memory-5", "Similarity Dimension: 1.524" },
};

static FrondWindow *
start_lesson (FrondWindow *home, const char *name)
{
  GtkWindow *window = NULL;

  g_action_group_activate_action (G_ACTION_GROUP (home), "lesson", g_variant_new_string (name));
  for (const GList *link = gtk_application_get_windows (frond_driver_get_application ());
       link != NULL; link = link->next)
    if (link->data != home)
      window = link->data;
  g_assert_nonnull (window);
  frond_driver_focus (window);
  frond_driver_settle (FROND_WINDOW (window));
  return FROND_WINDOW (window);
}

static const char *
get_words (FrondWindow *window, const char *id)
{
  GtkWidget *bar = frond_driver_find_type (window, FROND_TYPE_LESSON_BAR);

  return gtk_label_get_text (GTK_LABEL (frond_driver_find (bar, id)));
}

/* Returns how many claims it has checked. */
static guint
check_step (FrondWindow *window, const char *name, const FrondLesson *lesson, guint index)
{
  g_auto (FrondLessonStep) step = frond_lesson_read_step (lesson, index);
  g_autofree char *id = g_strdup_printf ("%s-%u", name, index + 1);
  const FrondRendering *rendering;
  guint n_claims = 0;

  frond_study_capture (window, id);
  rendering = frond_driver_settle (window);
  g_assert_no_error (rendering->error);
  g_assert_cmpint ((int) rendering->solution->stop, ==, step.stop);
  g_assert_cmpint (rendering->solution->kind, !=, FROND_SOLUTION_APPROXIMATE);
  g_assert_cmpstr (get_words (window, "text"), ==, step.text);
  g_assert_cmpstr (get_words (window, "invitation"), ==, step.invitation);
  g_assert_cmpint (frond_study_find_tool (window) != NULL, ==, *step.tool != '\0');
  g_assert_false (frond_document_is_modified (frond_window_get_document (window)));
  for (gsize i = 0; i < G_N_ELEMENTS (CLAIMS); i++)
    if (g_str_equal (CLAIMS[i].step, id))
      {
        frond_study_expect (window, CLAIMS[i].finding);
        n_claims++;
      }
  return n_claims;
}

static void
test_whole_course (void)
{
  FrondWindow *home = frond_driver_open_example ("koch-curve");
  FrondDocument *work = frond_window_get_document (home);
  g_autoptr (FrondSystem) edited = frond_document_edit (work);
  FrondWindow *window;
  guint n_claims = 0;

  frond_system_set_start (edited, (FrondPoint){ 0.1, 0.2 });
  frond_document_commit (work, edited, NULL);
  window = start_lesson (home, frond_lesson_names[0]);
  for (guint i = 0; frond_lesson_names[i] != NULL; i++)
    {
      g_autoptr (FrondLesson) lesson = frond_lesson_load (frond_lesson_names[i]);

      for (guint index = 0; index < frond_lesson_count_steps (lesson); index++)
        {
          n_claims += check_step (window, frond_lesson_names[i], lesson, index);
          frond_driver_xdotool ("key Next");
        }
    }
  g_assert_cmpuint (n_claims, ==, G_N_ELEMENTS (CLAIMS));
  g_assert_null (frond_driver_find_type (window, FROND_TYPE_LESSON_BAR));
  frond_driver_close (window);

  g_assert_true (frond_system_equal (frond_document_get_system (work), edited));
  g_assert_true (frond_document_is_modified (work));
  frond_driver_close (home);
}

/* The weight in the left half of the view, whose middle is that of the Cantor set. */
static double
weigh_left_half (FrondRenderController *render)
{
  const FrondProjection *projection =
      &frond_render_controller_get_rendering (render)->projections->on[FROND_COORDINATE_X];
  double sum = 0;

  for (int i = 0; i < projection->count / 2; i++)
    sum += projection->weight[i];
  return sum;
}

static void
test_comparisons (void)
{
  FrondWindow *home = frond_driver_open_example ("cantor-set");
  FrondWindow *window = start_lesson (home, "tuning");
  FrondPinController *pin = frond_window_get_pin_controller (window);

  frond_study_do (window, "lesson-step(1)");
  FROND_WAIT_UNTIL (frond_driver_settle (window)->paint.difference);
  g_assert_cmpfloat_with_epsilon (frond_driver_settle (window)->distance.value, 1.0 / 6, 1e-12);

  frond_study_do (window, "lesson-step(1)");
  FROND_WAIT_UNTIL (frond_driver_settle (window)->paint.difference);
  g_assert_cmpfloat_with_epsilon (weigh_left_half (frond_pin_controller_get_live (pin)), 0.25,
                                  1e-6);
  g_assert_cmpfloat_with_epsilon (weigh_left_half (frond_pinned_picture_get_render_controller (
                                      frond_pin_controller_get_pinned (pin))),
                                  0.5, 1e-6);

  /* ln 2 over the mean of ln (1/r), for the factors r and r² with r = φ^(−1/φ). */
  frond_study_do (window, "lesson-step(2)");
  frond_study_do (window, "pin-swap");
  frond_study_expect (window, "Information, D₁\t1.554");
  frond_study_do (window, "lesson-step(1)");
  g_assert_null (frond_pin_controller_get_pinned (pin));
  frond_driver_close (window);
  frond_driver_close (home);
}

static void
test_back_across_lessons (void)
{
  FrondWindow *home = frond_driver_open_example ("cantor-set");
  FrondWindow *window = start_lesson (home, "contraction");

  frond_driver_xdotool ("key Page_Up");
  g_assert_nonnull (frond_driver_find (window, "Next Lesson"));
  g_assert_false (frond_document_can_undo (frond_window_get_document (window)));
  frond_driver_close (window);
  frond_driver_close (home);
}

static void
test_undo_brings_back_an_attempt (void)
{
  FrondWindow *home = frond_driver_open_example ("cantor-set");
  FrondWindow *window = start_lesson (home, "measure");
  FrondDocument *document = frond_window_get_document (window);
  g_autoptr (FrondSystem) attempt = frond_document_edit (document);

  frond_system_remove_map (attempt, 0);
  frond_document_commit (document, attempt, NULL);
  frond_driver_click (frond_driver_find (window, "Next"));
  g_assert_cmpuint (frond_document_get_system (document)->n_maps, ==, 5);
  frond_document_undo (document);
  g_assert_cmpuint (frond_document_get_system (document)->n_maps, ==, 2);

  /* Other work ends the lesson. */
  frond_document_load (document, attempt, NULL);
  g_assert_null (frond_driver_find_type (window, FROND_TYPE_LESSON_BAR));
  frond_driver_close (window);
  frond_driver_close (home);
}

static void
test_clicker (void)
{
  FrondWindow *home = frond_driver_open_example ("cantor-set");
  FrondWindow *window;

  frond_study_do (home, "go-to(2)");
  frond_driver_xdotool ("key F5 Right Right Prior");
  g_assert_cmpuint (frond_driver_settle (home)->solution->stop, ==, 3);
  g_assert_cmpfloat (frond_driver_settle (home)->scene.theme.magnification, >, 1.4);
  g_assert_false (frond_study_is_on (home, "sidebar"));

  window = start_lesson (home, "hutchinson");
  g_assert_true (frond_study_is_on (window, "present"));
  g_assert_true (frond_study_is_on (home, "sidebar"));
  frond_driver_xdotool ("key Right Next Next Left");
  g_assert_cmpstr (get_words (window, "place"), ==, "3 of 5");
  g_assert_false (frond_study_is_on (window, "sidebar"));
  frond_study_capture (window, "presenting");

  /* The key that brings the screen back does nothing else. */
  frond_driver_xdotool ("key b");
  g_assert_true (frond_study_is_on (window, "blank"));
  frond_study_capture (window, "presenting-blank");
  frond_driver_xdotool ("key Next period period Next");
  g_assert_false (frond_study_is_on (window, "blank"));
  g_assert_cmpstr (get_words (window, "place"), ==, "4 of 5");
  g_assert_true (frond_study_is_on (window, "sidebar"));
  frond_study_capture (window, "presenting-tool");

  frond_driver_xdotool ("key Escape");
  g_assert_false (frond_study_is_on (window, "present"));
  g_assert_cmpfloat (frond_driver_settle (window)->scene.theme.magnification, ==, 1);
  frond_driver_close (window);
  frond_driver_close (home);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/lessons/whole-course", test_whole_course);
  g_test_add_func ("/lessons/comparisons", test_comparisons);
  g_test_add_func ("/lessons/back-across-lessons", test_back_across_lessons);
  g_test_add_func ("/lessons/undo-brings-back-an-attempt", test_undo_brings_back_an_attempt);
  g_test_add_func ("/lessons/clicker", test_clicker);
  return g_test_run ();
}
