/* Threads, drafts, cancelling, progress and memory, for every engine. */

#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-pictures.h"

typedef struct
{
  const char *name;
  const char *maps;
  guint steps; /* or 0 for the limit */
  double zoom;
} Case;

static const Case cases[] = {
  { "descent", TURNED, 0, 1 },
  { "thinned-descent", "x/2 @ y/3 | 1/2 - x/2 @ y/3 | 0.6x @ 0 | 0.6x + 0.4 @ 0", 0, 1e6 },
  { "convolution", PAIRED, 0, 1 },
  { "graph", CURVED, 0, 1 },
  { "pairs", CURVED_PAIRED, 0, 1 },
  { "chaos", EVER_TURNING, 0, 1 },
  { "zoomed-chaos", EVER_TURNING, 0, 8 },
  { "grid-step", CURVED, 9, 1 },
  { "convolution-step", PAIRED, 5, 1 },
};

typedef struct
{
  const Case *of;
  FrondModel *model;
  FrondLimit *limit;
  FrondRequest request;
  FrondControl control;
} Fixture;

static FrondRequest
make_request (const Case *of, int size)
{
  FrondView view = { { 0.4, 0.1 / of->zoom }, 2 / of->zoom, 2 / of->zoom };

  return (FrondRequest){ frond_viewport_stretch (view, size, size), .spotlight = FROND_NO_MAP,
                         .stop = FROND_STOP_LIMIT };
}

static void
set_up (Fixture *self, gconstpointer data)
{
  self->of = data;
  self->model = frond_test_model (PROBABILITY, self->of->maps);
  self->limit = frond_limit_new (self->model);
  self->request = make_request (self->of, 100);
}

static void
tear_down (Fixture *self, gconstpointer data)
{
  frond_limit_free (self->limit);
  frond_model_unref (self->model);
}

static void
forget (Fixture *self)
{
  frond_limit_free (self->limit);
  self->limit = frond_limit_new (self->model);
}

static FrondField *
render (Fixture *self, GError **error)
{
  FrondLimitReport report;

  self->request.stop = self->of->steps > 0 ? self->of->steps : FROND_STOP_LIMIT;
  return frond_limit_render (self->limit, &self->request, &self->control, &report, error);
}

static void
assert_renders (Fixture *self, const FrondField *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondField) field = render (self, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (frond_test_count_lit (field), >, 0);
  frond_test_assert_same (field, expected);
}

static void
test_threads (Fixture *self, gconstpointer data)
{
  for (FrondMeasure measure = PROBABILITY; measure <= MAX_PLUS; measure++)
    {
      g_autoptr (FrondField) alone = NULL;

      frond_model_unref (self->model);
      self->model = frond_test_model (measure, self->of->maps);
      forget (self);
      self->control.threads = 1;
      alone = render (self, NULL);
      forget (self);
      self->control.threads = 5;
      assert_renders (self, alone);
    }
}

static void
test_history (Fixture *self, gconstpointer data)
{
  g_autoptr (FrondField) fresh = render (self, NULL);

  for (int size = 30; size <= 170; size += 140)
    {
      forget (self);
      self->request = make_request (self->of, size);
      frond_field_unref (render (self, NULL));
      self->request.viewport = fresh->viewport;
      assert_renders (self, fresh);
    }
}

static void
keep_draft (const FrondField *draft, const FrondLimitReport *report, gpointer drafts)
{
  g_ptr_array_add (drafts, frond_field_ref (draft));
}

/* How many drafts there are depends on the machine. What they show does not. */
static void
test_drafts (Fixture *self, gconstpointer data)
{
  g_autoptr (GPtrArray) drafts =
      g_ptr_array_new_with_free_func ((GDestroyNotify) frond_field_unref);
  g_autoptr (FrondField) plain = render (self, NULL);
  FrondRect rect = frond_viewport_get_rect (&plain->viewport);
  int width = 0;

  forget (self);
  self->request.draft = keep_draft;
  self->request.draft_data = drafts;
  assert_renders (self, plain);
  for (guint i = 0; i < drafts->len; i++)
    {
      const FrondField *draft = drafts->pdata[i];

      g_assert_cmpint (draft->viewport.width, >, width);
      width = draft->viewport.width;
      g_assert_cmpfloat_with_epsilon (width * draft->viewport.pixel_width * self->of->zoom, 2,
                                      1e-9);
      g_assert_cmpfloat (frond_test_measure (draft, rect), >, 0);
      /* Zoomed in, these cases sample their pieces, and a draft has too few to fix its total. */
      if (self->of->zoom == 1)
        g_assert_cmpfloat_with_epsilon (frond_test_measure (draft, rect), 1, 1e-9);
    }
}

/* In a drag, each picture begins at the size that the last one suggests. */
static void
test_pace (Fixture *self, gconstpointer data)
{
  g_autoptr (GPtrArray) drafts =
      g_ptr_array_new_with_free_func ((GDestroyNotify) frond_field_unref);
  g_autoptr (FrondField) plain = render (self, NULL);

  self->request.draft = keep_draft;
  self->request.draft_data = drafts;
  for (int edit = 0; edit < 2; edit++)
    {
      g_autoptr (FrondLimit) before = self->limit;

      self->limit = frond_limit_new (self->model);
      frond_limit_take_pace (self->limit, before);
      assert_renders (self, plain);
    }
}

/* No core plots this many points within a frame. */
static void
test_slow_picture_has_drafts (void)
{
  g_autoptr (GPtrArray) drafts =
      g_ptr_array_new_with_free_func ((GDestroyNotify) frond_field_unref);
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, SYMMETRIC);
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  FrondRequest request = frond_test_request (AROUND_UNIT_SQUARE, 400, FROND_ENGINE_CHAOS);
  FrondLimitReport report;

  request.samples = 30000000;
  request.draft = keep_draft;
  request.draft_data = drafts;
  frond_field_unref (
      frond_limit_render (limit, &request, &(FrondControl){ .threads = 1 }, &report, NULL));
  g_assert_cmpuint (drafts->len, >, 0);
  g_assert_cmpuint (report.samples, ==, request.samples);
  g_assert_cmpfloat_with_epsilon (frond_test_measure (drafts->pdata[0], AROUND_UNIT_SQUARE), 1,
                                  1e-9);
}

static void
cancel_on_progress (double fraction, gpointer cancellable)
{
  g_assert_cmpfloat (fraction, >=, 0);
  g_assert_cmpfloat (fraction, <=, 1);
  g_cancellable_cancel (cancellable);
}

static void
test_cancel (Fixture *self, gconstpointer data)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (FrondField) expected = render (self, NULL);
  g_autoptr (GError) error = NULL;

  forget (self);
  self->control = (FrondControl){ .cancellable = cancellable,
                                  .progress = cancel_on_progress,
                                  .progress_data = cancellable };
  g_assert_null (render (self, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  self->control = (FrondControl){ 0 };
  assert_renders (self, expected);
}

/* Each of the first allocations fails in turn, and then ever fewer of the later ones. */
static void
test_failed_allocation (Fixture *self, gconstpointer data)
{
  g_autoptr (FrondField) expected = NULL;
  int n_failures = 0;

  self->request = make_request (self->of, 24);
  expected = render (self, NULL);
  for (int successes = 0;; successes += 1 + successes / 16)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (FrondField) field = NULL;

      forget (self);
      frond_buffer_fail_after (successes);
      field = render (self, &error);
      if (frond_buffer_fail_after (-1))
        break;
      g_assert_null (field);
      g_assert_error (error, FROND_ERROR, FROND_ERROR_NO_MEMORY);
      if (n_failures++ % 4 == 0)
        assert_renders (self, expected);
    }
  g_assert_cmpint (n_failures, >=, 3);
}

static void
test_budget (Fixture *self, gconstpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondField) field = NULL;

  self->control.memory_budget = 1 << 20;
  field = render (self, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (frond_test_count_lit (field), >, 0);

  self->request = make_request (self->of, 1000);
  g_assert_null (render (self, &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*func) (Fixture *self, gconstpointer data);
  } tests[] = {
    { "threads", test_threads }, { "history", test_history },
    { "drafts", test_drafts },   { "pace", test_pace },
    { "cancel", test_cancel },   { "failed-allocation", test_failed_allocation },
    { "budget", test_budget },
  };

  g_test_init (&argc, &argv, NULL);
  for (guint t = 0; t < G_N_ELEMENTS (tests); t++)
    for (guint c = 0; c < G_N_ELEMENTS (cases); c++)
      {
        g_autofree char *path = g_strdup_printf ("/control/%s/%s", tests[t].name, cases[c].name);

        g_test_add (path, Fixture, &cases[c], set_up, tests[t].func, tear_down);
      }
  g_test_add_func ("/control/slow-picture-has-drafts", test_slow_picture_has_drafts);
  return g_test_run ();
}
