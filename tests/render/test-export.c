#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-layout.h"
#include "frond-rendering.h"
#include "frond-scratch.h"
#include "frond-stops.h"
#include "frond-test.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define EVEN_SQUARE FROND_TEST_SIERPINSKI "| x/2 + 1/2 @ y/2 + 1/2"
#define UNEVEN_SQUARE                                                                              \
  "x/2 @ y/2 @ 0.4 | x/2 + 1/2 @ y/2 @ 0.3 | x/2 @ y/2 + 1/2 @ 0.2 | x/2 + 1/2 @ y/2 + 1/2 @ 0.1"

/* So small that a picture of some hundred pixels a side is made in many bands. */
static const FrondControl TIGHT = { .memory_budget = 6 << 20 };
static const FrondControl AMPLE = { .memory_budget = 1 << 30 };

typedef struct
{
  FrondScratch scratch;
  FrondSystem *system;
  GArray *stops;
  FrondExport export;
} Fixture;

static void
set_stops (Fixture *self, const char *text)
{
  g_clear_pointer (&self->stops, g_array_unref);
  self->export.stops = self->stops = frond_stops_parse (text, NULL);
}

static void
set_up (Fixture *self, gconstpointer maps)
{
  self->scratch = frond_scratch_new ();
  self->system = frond_test_system (FROND_MEASURE_PROBABILITY, maps);
  self->export =
      (FrondExport){ self->system, .width = 512, .height = 512, .view = { { 0.5, 0.5 }, 1, 1 } };
  set_stops (self, "limit");
}

static void
tear_down (Fixture *self, gconstpointer maps)
{
  frond_scratch_clear (&self->scratch);
  frond_system_unref (self->system);
  g_array_unref (self->stops);
}

static gboolean
try_saving (Fixture *self, const char *name, const FrondControl *control, GError **error)
{
  g_assert_true (frond_file_type_from_path (name, &self->export.type));
  return frond_export_save (&self->export, frond_scratch_get_path (&self->scratch, name), control,
                            NULL, error);
}

static char *
save (Fixture *self, const char *name, const FrondControl *control, gsize *size)
{
  g_autoptr (GError) error = NULL;

  try_saving (self, name, control, &error);
  g_assert_no_error (error);
  return frond_scratch_read (&self->scratch, name, size);
}

/* Read back by cairo, which shares no code with the writer. */
static cairo_surface_t *
save_png (Fixture *self, const FrondControl *control)
{
  cairo_surface_t *image;

  g_free (save (self, "a.png", control, NULL));
  image = cairo_image_surface_create_from_png (frond_scratch_get_path (&self->scratch, "a.png"));
  g_assert_cmpint (cairo_image_surface_get_width (image), ==, self->export.width);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, self->export.height);
  return image;
}

static guint32
get_pixel (cairo_surface_t *image, int column, int row)
{
  return ((guint32 *) cairo_image_surface_get_data (
      image))[row * cairo_image_surface_get_width (image) + column];
}

static int
get_difference (guint32 a, guint32 b)
{
  int most = 0;

  for (int shift = 0; shift < 32; shift += 8)
    most = MAX (most, abs ((int) (a >> shift & 0xff) - (int) (b >> shift & 0xff)));
  return most;
}

/* The mean difference along the row where that is greatest, which is where a seam would show. */
static double
compare_rows (cairo_surface_t *a, cairo_surface_t *b)
{
  const int width = cairo_image_surface_get_width (a);
  int worst = 0;

  for (int row = 0; row < cairo_image_surface_get_height (a); row++)
    {
      int sum = 0;

      for (int column = 0; column < width; column++)
        sum += get_difference (get_pixel (a, column, row), get_pixel (b, column, row));
      worst = MAX (worst, sum);
    }
  return (double) worst / width;
}

static void
test_same_as_canvas (Fixture *self, gconstpointer maps)
{
  const FrondScene scene = { self->system,
                             { frond_viewport_fit (self->export.view, 640, 640),
                               .spotlight = FROND_NO_MAP, .stop = 6 },
                             1,
                             FROND_THEME_LIGHT };
  g_autoptr (FrondModel) model = frond_model_new (self->system);
  g_autoptr (FrondSolver) solver = frond_solver_new ();
  g_autoptr (FrondSolution) solution = NULL;
  g_autoptr (FrondRendering) frame = NULL;
  g_autoptr (cairo_surface_t) image = NULL;
  FrondRequest request;

  self->system->look.show_quadtree = TRUE;
  request = frond_scene_get_request (&scene);
  frond_solver_set_model (solver, model);
  solution = frond_solver_solve (solver, &request, &AMPLE, NULL, NULL, NULL);
  frame = frond_rendering_new (&scene, solution, &AMPLE);

  set_stops (self, "6");
  self->export.width = self->export.height = 640;
  self->export.transparent = TRUE;
  image = save_png (self, &AMPLE);
  g_assert_cmpfloat (compare_rows (image, frame->surface), <, 0.5);
}

static void
test_bands_leave_no_seams (Fixture *self, gconstpointer maps)
{
  g_autoptr (cairo_surface_t) whole = NULL, banded = NULL;

  self->system->look.show_axes = self->export.legend = TRUE;
  whole = save_png (self, &AMPLE);
  banded = save_png (self, &TIGHT);
  g_assert_cmpint (frond_count_band_rows (self->export.width, &TIGHT), <, self->export.height / 2);
  g_assert_cmpint (get_difference (get_pixel (whole, 100, 400), get_pixel (whole, 400, 60)), >, 40);
  g_assert_cmpfloat (compare_rows (whole, banded), <, 6);
}

static void
test_dots_cross_bands (Fixture *self, gconstpointer maps)
{
  const int edge = frond_count_band_rows (self->export.width, &TIGHT);
  g_autoptr (cairo_surface_t) image = NULL;

  frond_system_set_start (self->system, (FrondPoint){ 100.5 / 512, 1 - (edge + 0.5) / 512 });
  set_stops (self, "0");
  image = save_png (self, &TIGHT);
  g_assert_cmphex (get_pixel (image, 100, edge - 2), !=, 0xffffffff);
  for (int distance = 1; distance < 12; distance++)
    g_assert_cmphex (get_pixel (image, 100, edge - distance), ==,
                     get_pixel (image, 100, edge + distance));
}

/* Every pixel of the even square weighs the same, so its colour tells the range. */
static void
test_frozen_range_keeps_its_look (Fixture *self, gconstpointer maps)
{
  const double weight = 1.0 / (128 * 128);
  g_autoptr (cairo_surface_t) screen = NULL, large = NULL, automatic = save_png (self, &AMPLE);

  self->system->look.range_frozen = TRUE;
  self->system->look.range = (FrondRange){ weight / 10, weight * 10 };
  self->export.screen_pixel = 1.0 / 128;
  large = save_png (self, &AMPLE);
  self->export.width = self->export.height = 128;
  screen = save_png (self, &AMPLE);
  g_assert_cmpint (get_difference (get_pixel (large, 200, 200), get_pixel (screen, 50, 50)), <, 8);
  g_assert_cmpint (get_difference (get_pixel (large, 200, 200), get_pixel (automatic, 200, 200)), >,
                   40);
}

static void
test_frozen_range_outlasts_tuning (Fixture *self, gconstpointer maps)
{
  g_autoptr (FrondSystem) tuned = frond_test_system (FROND_MEASURE_PROBABILITY, UNEVEN_SQUARE);
  g_autoptr (cairo_surface_t) first = NULL, second = NULL;

  self->system->look.range_frozen = TRUE;
  self->system->look.range = (FrondRange){ 2e-6, 2e-3 };
  self->export.screen_pixel = 1.0 / 100;
  self->export.legend = TRUE;
  first = save_png (self, &AMPLE);
  tuned->look = self->system->look;
  self->export.system = tuned;
  second = save_png (self, &AMPLE);

  g_assert_cmpint (get_difference (get_pixel (first, 40, 420), get_pixel (second, 40, 420)), >, 8);
  for (int y = 0; y < self->export.height; y++)
    for (int x = self->export.width - 100; x < self->export.width; x++)
      g_assert_cmphex (get_pixel (first, x, y), ==, get_pixel (second, x, y));
}

static void
test_measure_in_bands (Fixture *self, gconstpointer maps)
{
  const gsize header = 128;
  gsize whole_size, banded_size;
  g_autofree char *whole = NULL, *banded = NULL;

  set_stops (self, "7");
  whole = save (self, "a.npy", &AMPLE, &whole_size);
  banded = save (self, "b.npy", &TIGHT, &banded_size);
  g_assert_cmpuint (whole_size, ==, header + sizeof (double) * 512 * 512);
  g_assert_cmpmem (whole, whole_size, banded, banded_size);
}

static guint
count_occurrences (const char *text, const char *part)
{
  guint count = 0;

  for (text = strstr (text, part); text != NULL; text = strstr (text + 1, part))
    count++;
  return count;
}

static void
test_vectors (Fixture *self, gconstpointer maps)
{
  g_autofree char *limit = save (self, "a.svg", &AMPLE, NULL);
  g_autofree char *dots = NULL, *marked = NULL;

  g_assert_cmpuint (count_occurrences (limit, "<image"), ==, 1);
  g_assert_nonnull (strstr (limit, "width=\"512pt\" height=\"512pt\""));
  set_stops (self, "4");
  dots = save (self, "a.svg", &AMPLE, NULL);
  g_assert_cmpuint (count_occurrences (dots, "<image"), ==, 0);
  g_assert_cmpuint (count_occurrences (dots, "<path"), ==, 81);

  self->system->look.leaf_size = 2;
  self->system->look.show_quadtree = self->system->look.show_axes = self->export.legend = TRUE;
  marked = save (self, "a.svg", &AMPLE, NULL);
  g_assert_cmpuint (count_occurrences (marked, "<image"), ==, 0);
  g_assert_cmpuint (count_occurrences (marked, "<linearGradient"), ==, 1);
  g_assert_cmpuint (count_occurrences (marked, "<path"), >, 81 + 20);
}

static void
test_sizes_keep_the_shape (Fixture *self, gconstpointer maps)
{
  set_stops (self, "0-6");
  self->system->look.show_axes = self->export.legend = TRUE;
  for (guint i = 0; i < 12; i++)
    {
      FrondLayout layout;
      cairo_rectangle_int_t picture;

      self->export.type = i % 2 ? FROND_FILE_PNG : FROND_FILE_PDF;
      self->export.form = i / 2 % 2 ? FROND_EXPORT_SHEET : FROND_EXPORT_SINGLE;
      self->export.view.width = exp2 (floor (i / 4.0) - 1);
      frond_export_choose_size (&self->export, 900);
      layout = frond_layout_new (&self->export);
      picture = frond_layout_get_cell (&layout, 0).picture;
      g_assert_cmpint (MAX (self->export.width, self->export.height), ==, 900);
      g_assert_cmpfloat_with_epsilon (
          (double) picture.width / picture.height / self->export.view.width, 1, 0.02);
    }
}

static void
assert_untouched (Fixture *self, const char *name)
{
  g_autofree char *contents = frond_scratch_read (&self->scratch, name, NULL);

  g_assert_cmpstr (contents, ==, "precious");
  g_assert_cmpuint (frond_scratch_count (&self->scratch), ==, 1);
}

static void
cancel_late (double fraction, gpointer cancellable)
{
  if (fraction > 0.8)
    g_cancellable_cancel (cancellable);
}

static void
test_cancelled_frames (Fixture *self, gconstpointer maps)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  const FrondControl control = { .cancellable = cancellable,
                                 .progress = cancel_late,
                                 .progress_data = cancellable };
  g_autoptr (GError) error = NULL;

  set_stops (self, "0-5");
  self->export.form = FROND_EXPORT_SEQUENCE;
  frond_scratch_write (&self->scratch, "a-01.png", "precious");
  g_assert_false (try_saving (self, "a.png", &control, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  assert_untouched (self, "a-01.png");
}

static gboolean
move_start (FrondSystem *system, double t, gconstpointer data, GError **error)
{
  frond_system_set_start (system, (FrondPoint){ t, 0 });
  return TRUE;
}

static void
set_frames (Fixture *self, const FrondAnimation *animation, guint n_frames)
{
  set_stops (self, "3");
  self->export.form = FROND_EXPORT_SEQUENCE;
  self->export.animation = animation;
  self->export.n_frames = n_frames;
  self->export.width = self->export.height = 100;
}

static void
test_frames_on_any_threads (Fixture *self, gconstpointer maps)
{
  g_autoptr (FrondAnimation) animation = frond_animation_new (move_start, NULL, NULL);
  g_autoptr (GBytes) previous = NULL;

  set_frames (self, animation, 10);
  g_assert_true (try_saving (self, "a.png", &(FrondControl){ .threads = 1 }, NULL));
  g_assert_true (try_saving (self, "b.png", &(FrondControl){ .threads = 4 }, NULL));
  for (guint i = 0; i < self->export.n_frames; i++)
    {
      g_autofree char *alone = frond_export_get_path (&self->export, "a.png", i);
      g_autofree char *together = frond_export_get_path (&self->export, "b.png", i);
      gsize size, expected_size;
      g_autofree char *bytes = frond_scratch_read (&self->scratch, together, &size);
      char *expected = frond_scratch_read (&self->scratch, alone, &expected_size);
      GBytes *frame = g_bytes_new_take (expected, expected_size);

      g_assert_cmpmem (bytes, size, expected, expected_size);
      g_assert_true (previous == NULL || !g_bytes_equal (previous, frame));
      g_bytes_unref (previous);
      previous = frame;
    }
}

/* Later frames are under way by the time that one fails. */
static void
test_failed_frames (Fixture *self, gconstpointer maps)
{
  g_autoptr (FrondAnimation) animation = frond_animation_new (move_start, NULL, NULL);
  const FrondControl control = { .threads = 4 };
  g_autoptr (GError) error = NULL;
  struct rlimit before;

  set_frames (self, animation, 10);
  frond_scratch_write (&self->scratch, "a-01.png", "precious");
  g_assert_true (signal (SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &before));
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 150, before.rlim_max });
  try_saving (self, "a.png", &control, &error);
  setrlimit (RLIMIT_FSIZE, &before);
  g_assert_nonnull (error);
  g_assert_nonnull (strstr (error->message, "a-00.png"));
  assert_untouched (self, "a-01.png");
}

/* A cap on the size of files fails writes as a full disk does. */
static void
test_full_disk (Fixture *self, gconstpointer maps)
{
  g_autoptr (FrondAnimation) animation = frond_animation_new (move_start, NULL, NULL);
  struct rlimit before;

  set_stops (self, "6");
  self->export.n_frames = 2;
  g_assert_true (signal (SIGXFSZ, SIG_IGN) != SIG_ERR);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &before));
  for (guint type = 0; frond_file_extensions[type] != NULL; type++)
    {
      g_autofree char *name = g_strconcat ("a.", frond_file_extensions[type], NULL);
      g_autoptr (GError) error = NULL;

      self->export.animation = type == FROND_FILE_GIF ? animation : NULL;
      frond_scratch_write (&self->scratch, name, "precious");
      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 500, before.rlim_max });
      try_saving (self, name, &AMPLE, &error);
      setrlimit (RLIMIT_FSIZE, &before);
      g_assert_nonnull (error);
      g_assert_nonnull (strstr (error->message, name));
      g_assert_nonnull (strstr (error->message, g_strerror (EFBIG)));
      assert_untouched (self, name);
      g_assert_no_errno (g_remove (frond_scratch_get_path (&self->scratch, name)));
    }
}

static void
test_read_only_folder (Fixture *self, gconstpointer maps)
{
  const uid_t user = geteuid (), nobody = 65534;
  g_autoptr (GError) error = NULL;

  /* Root may write anywhere. */
  if (user == 0 && seteuid (nobody) != 0)
    {
      g_test_skip ("There is no user but root");
      return;
    }
  g_assert_no_errno (user == 0 ? 0 : g_chmod (self->scratch.folder, 0500));
  try_saving (self, "a.png", &AMPLE, &error);
  g_assert_no_errno (seteuid (user));
  g_assert_no_errno (g_chmod (self->scratch.folder, 0700));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
}

static void
test_failed_allocations (Fixture *self, gconstpointer maps)
{
  int failures = 0;

  set_stops (self, "2");
  self->system->look.show_quadtree = TRUE;
  frond_scratch_write (&self->scratch, "a.png", "precious");
  for (;; failures++)
    {
      g_autoptr (GError) error = NULL;

      frond_buffer_fail_after (failures);
      try_saving (self, "a.png", &TIGHT, &error);
      if (frond_buffer_fail_after (-1))
        break;
      g_assert_error (error, FROND_ERROR, FROND_ERROR_NO_MEMORY);
      assert_untouched (self, "a.png");
    }
  g_assert_cmpint (failures, >, 10);
}

static gboolean
draw_red_half (cairo_t *cr, gpointer data, GError **error)
{
  cairo_set_source_rgba (cr, 1, 0, 0, 0.6);
  cairo_rectangle (cr, 0, 0, 20, 30);
  cairo_fill (cr);
  return TRUE;
}

static void
test_any_drawing (Fixture *self, gconstpointer maps)
{
  const FrondDrawing drawing = { 40, 30, draw_red_half, .png_scale = 2 };
  const char *path = frond_scratch_get_path (&self->scratch, "a.PNG");
  g_autoptr (cairo_surface_t) image = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_true (frond_drawing_save (&drawing, path, NULL));
  image = cairo_image_surface_create_from_png (path);
  g_assert_cmphex (get_pixel (image, 39, 59), ==, 0x99990000);
  g_assert_cmphex (get_pixel (image, 40, 59), ==, 0);
  g_assert_false (
      frond_drawing_save (&drawing, frond_scratch_get_path (&self->scratch, "a.gif"), &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED);
}

static void
test_stops (void)
{
  static const guint expected[] = { 1, 2, 3, 8, FROND_STOP_LIMIT };
  static const char *const good[] = { "1-3,8,limit", " 1 – 3  8 ∞ ", "1..2; 3, 8, INF," };
  static const char *const bad[] = { "",    "3-1",     "-1",   "1-2-3",        "1001",
                                     "2.5", "1-limit", "\xff", "0-1000,0-1000" };

  for (gsize i = 0; i < G_N_ELEMENTS (good); i++)
    {
      g_autoptr (GArray) stops = frond_stops_parse (good[i], NULL);

      g_assert_cmpmem (stops->data, stops->len * sizeof (guint), expected, sizeof expected);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (frond_stops_parse (bad[i], &error));
      g_assert_nonnull (error);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
#define ADD(name, maps, test) g_test_add ("/export/" name, Fixture, maps, set_up, test, tear_down)
  ADD ("same-as-canvas", FROND_TEST_KOCH, test_same_as_canvas);
  ADD ("bands-leave-no-seams", UNEVEN_SQUARE, test_bands_leave_no_seams);
  ADD ("dots-cross-bands", FROND_TEST_SIERPINSKI, test_dots_cross_bands);
  ADD ("frozen-range-keeps-its-look", EVEN_SQUARE, test_frozen_range_keeps_its_look);
  ADD ("frozen-range-outlasts-tuning", EVEN_SQUARE, test_frozen_range_outlasts_tuning);
  ADD ("measure-in-bands", UNEVEN_SQUARE, test_measure_in_bands);
  ADD ("vectors", FROND_TEST_SIERPINSKI, test_vectors);
  ADD ("sizes-keep-the-shape", FROND_TEST_SIERPINSKI, test_sizes_keep_the_shape);
  ADD ("cancelled-frames", FROND_TEST_SIERPINSKI, test_cancelled_frames);
  ADD ("frames-on-any-threads", FROND_TEST_SIERPINSKI, test_frames_on_any_threads);
  ADD ("failed-frames", FROND_TEST_SIERPINSKI, test_failed_frames);
  ADD ("full-disk", FROND_TEST_SIERPINSKI, test_full_disk);
  ADD ("read-only-folder", FROND_TEST_SIERPINSKI, test_read_only_folder);
  ADD ("failed-allocations", FROND_TEST_SIERPINSKI, test_failed_allocations);
  ADD ("any-drawing", FROND_TEST_SIERPINSKI, test_any_drawing);
  g_test_add_func ("/export/stops", test_stops);
  return g_test_run ();
}
