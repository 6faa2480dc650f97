#include "frond-check.h"

#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-examples.h"

#include <string.h>

/* Each file is in the gallery, and is read without a notice. */
static void
test_files (void)
{
  g_autoptr (GDir) dir = g_dir_open (FROND_EXAMPLES_DIR, 0, NULL);
  const char *file;
  guint count = 0;

  while ((file = g_dir_read_name (dir)) != NULL)
    if (g_str_has_suffix (file, ".frond"))
      {
        g_autofree char *path = g_build_filename (FROND_EXAMPLES_DIR, file, NULL);
        g_autofree char *name = g_strndup (file, strcspn (file, "."));
        g_autoptr (FrondSystem) built_in = frond_example_load (name, NULL);
        g_autofree char *text = NULL;

        g_assert_nonnull (built_in);
        g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
        frond_check_notice (text, NULL);
        count++;
      }
  g_assert_cmpuint (count, ==, g_strv_length ((char **) frond_examples_get_names ()));
  g_assert_cmpstr (frond_examples_get_names ()[0], ==, "classic-fern");
}

static void
test_each_is_described_and_framed (void)
{
  g_autoptr (FrondLibrary) library = frond_examples_load_library ();

  for (guint i = 0; i < library->n_entries; i++)
    {
      const FrondSystem *system = library->entries[i].system;
      g_autoptr (FrondModel) model = frond_model_new (system);
      double size = MAX (frond_rect_width (model->region), frond_rect_height (model->region));
      FrondRect frame = frond_rect_pad (model->region, size / 20, size / 20), bounds;

      g_test_message ("%s", system->name);
      g_assert_true (g_str_has_suffix (system->description, "."));
      g_assert_true (frond_model_find_bounds (model, &bounds));
      g_assert_true (frond_rect_contains (frame, (FrondPoint){ bounds.x0, bounds.y0 }));
      g_assert_true (frond_rect_contains (frame, (FrondPoint){ bounds.x1, bounds.y1 }));
      g_assert_cmpfloat (frond_rect_side (bounds), >, 0.7 * size);
    }
}

/* With all its max-plus weights 0, a system is a flat shape. */
static void
test_each_has_max_plus_weights (void)
{
  g_autoptr (FrondLibrary) library = frond_examples_load_library ();

  for (guint i = 0; i < library->n_entries; i++)
    {
      const FrondSystem *system = library->entries[i].system;
      double least = 0;

      for (guint j = 0; j < system->n_maps; j++)
        least = MIN (least, system->maps[j].max_plus.value);
      g_test_message ("%s", system->name);
      g_assert_cmpfloat (least, <, 0);
    }
}

static void
test_dimensions (void)
{
  const struct
  {
    const char *name;
    double dimension;
  } known[] = {
    { "sierpinski-triangle", log (3) / log (2) }, { "sierpinski-carpet", log (8) / log (3) },
    { "koch-curve", log (4) / log (3) },          { "cantor-set", log (2) / log (3) },
    { "cantor-dust", log (4) / log (3) },         { "heighway-dragon", 2 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (known); i++)
    {
      g_autoptr (FrondSystem) system = frond_example_load (known[i].name, NULL);
      g_autoptr (FrondModel) model = frond_model_new (system);

      g_assert_cmpfloat_with_epsilon (frond_model_get_similarity_dimension (model),
                                      known[i].dimension, 1e-9);
    }
}

static void
test_the_papers_four (void)
{
  static const char *const names[] = { "maple-leaf", "barnsley-fern", "gifs-jms", "gifs-cos" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (FrondSystem) system = frond_example_load (names[i], NULL);

      g_assert_cmpint (system->order, ==, i < 2 ? FROND_ORDER_ONE : FROND_ORDER_TWO);
      g_assert_cmpuint (system->iterations, ==, i < 2 ? 10 : 4);
      g_assert_cmpint (system->measure, ==, FROND_MEASURE_MAX_PLUS);
      g_assert_cmpint (system->precision, ==, FROND_PRECISION_SINGLE);
      g_assert_true (system->start[0].value == 0.5 && system->start[1].value == 0.5);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/examples/files", test_files);
  g_test_add_func ("/examples/each-is-described-and-framed", test_each_is_described_and_framed);
  g_test_add_func ("/examples/each-has-max-plus-weights", test_each_has_max_plus_weights);
  g_test_add_func ("/examples/dimensions", test_dimensions);
  g_test_add_func ("/examples/the-papers-four", test_the_papers_four);
  return g_test_run ();
}
