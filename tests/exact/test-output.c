/* An iterate as pixels and as text. */
#include "frond-examples.h"
#include "frond-oracle.h"
#include "frond-query.h"

static FrondField *
bin_plainly (const FrondIterate *iterate,
             const FrondViewport *viewport,
             FrondMeasure measure,
             guint spotlight)
{
  g_autoptr (GArray) atoms = frond_read_atoms (iterate);
  FrondField *field = frond_field_new (viewport, measure, NULL);

  for (guint i = 0; i < atoms->len; i++)
    {
      const FrondAtom *atom = frond_atom_at (atoms, i);
      const FrondPoint p = frond_viewport_to_pixel (viewport, atom->point);
      gsize pixel;
      guint old;

      if (p.x < 0 || p.y < 0 || p.x >= viewport->width || p.y >= viewport->height)
        continue;
      pixel = (gsize) p.y * viewport->width + (gsize) p.x;
      old = field->owner[pixel];
      field->weight[pixel] = frond_measure_merge (measure, field->weight[pixel], atom->weight);
      if (old == FROND_OWNER_NONE || atom->owner - 1U == spotlight
          || (old - 1 != spotlight && atom->owner < old))
        field->owner[pixel] = atom->owner;
    }
  return field;
}

static void
check_bin (const FrondIterate *iterate, FrondMeasure measure, FrondView view, guint spotlight)
{
  const FrondViewport viewport = frond_viewport_stretch (view, 157, 101);
  g_autoptr (FrondField) truth = bin_plainly (iterate, &viewport, measure, spotlight);
  const gsize size = frond_field_get_size (truth);

  for (guint threads = 1; threads < 9; threads *= 2)
    {
      g_autoptr (FrondField) field =
          frond_iterate_bin (iterate, &viewport, spotlight, &(FrondControl){ threads }, NULL);

      g_assert_cmpmem (field->weight, size * sizeof (double), truth->weight,
                       size * sizeof (double));
      g_assert_cmpmem (field->owner, size * sizeof (FrondOwner), truth->owner,
                       size * sizeof (FrondOwner));
    }
}

static void
test_bin (void)
{
  for (guint kind = 0; kind < 4; kind++)
    {
      g_autoptr (FrondSystem) system = frond_example_load ("maple-leaf", NULL);
      g_autoptr (FrondModel) model = NULL;
      g_autoptr (FrondIterate) iterate = NULL;
      FrondAtom atom;

      system->measure = kind % 2;
      system->precision = kind / 2;
      model = frond_model_new (system);
      iterate = frond_run_steps (model, 9, kind == 1 ? FROND_SEARCH_QUADTREE : FROND_SEARCH_BULK);
      frond_iterate_read (iterate, 12345, 1, &atom);
      check_bin (iterate, model->measure, frond_view_from_rect (model->region), FROND_NO_MAP);
      check_bin (iterate, model->measure, (FrondView){ { 0.4, 0.6 }, 0.3, 0.1 }, 2);
      check_bin (iterate, model->measure, (FrondView){ atom.point, 1e-16, 1e-16 }, 0);
      check_bin (iterate, model->measure, (FrondView){ { -9, 0 }, 1e30, 1e30 }, 3);
      check_bin (iterate, model->measure, (FrondView){ { 1e300, 0 }, 1, 1 }, 3);
    }
}

static void
test_bin_weightless (void)
{
  g_autoptr (FrondModel) model =
      frond_test_model (FROND_MEASURE_MAX_PLUS, "x/2 @ y @ -inf | x/2 + 1/2 @ y @ 0");
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, 3, FROND_SEARCH_BULK);
  const FrondViewport viewport =
      frond_viewport_stretch (frond_view_from_rect (model->region), 2, 1);
  g_autoptr (FrondField) field =
      frond_iterate_bin (iterate, &viewport, FROND_NO_MAP, &frond_no_control, NULL);

  g_assert_true (field->owner[0] == 1 && field->weight[0] == -INFINITY);
  g_assert_true (field->owner[1] == 2 && field->weight[1] == 0);
}

static double
read_field (char **text, char separator)
{
  double value = g_ascii_strtod (*text, text);

  g_assert_cmpint (*(*text)++, ==, separator);
  return value;
}

static void
check_csv (FrondMeasure measure, FrondPrecision precision, const char *maps)
{
  g_autoptr (FrondSystem) system = frond_test_system (measure, maps);
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  g_autoptr (FrondModel) model = NULL;
  g_autoptr (FrondIterate) iterate = NULL;
  g_autoptr (GArray) atoms = NULL;
  char *text;

  system->precision = precision;
  model = frond_model_new (system);
  iterate = frond_run_steps (model, 10, FROND_SEARCH_BULK);
  atoms = frond_read_atoms (iterate);
  g_assert_true (frond_iterate_write_csv (iterate, system, stream, &frond_no_control, NULL));
  g_assert_cmpint (g_output_stream_write (stream, "", 1, NULL, NULL), ==, 1);

  text = g_memory_output_stream_get_data (G_MEMORY_OUTPUT_STREAM (stream));
  g_assert_true (g_str_has_prefix (text, "x,y,weight\n"));
  text = strchr (text, '\n') + 1;
  for (guint i = 0; i < atoms->len; i++)
    {
      g_assert_cmpfloat (read_field (&text, ','), ==, frond_atom_at (atoms, i)->point.x);
      g_assert_cmpfloat (read_field (&text, ','), ==, frond_atom_at (atoms, i)->point.y);
      g_assert_cmpfloat (read_field (&text, '\n'), ==, frond_atom_at (atoms, i)->weight);
    }
  g_assert_cmpstr (text, ==, "");
}

static void
test_csv (void)
{
  check_csv (FROND_MEASURE_PROBABILITY, FROND_PRECISION_DOUBLE,
             "x/3 @ y/7 @ 1/7 | x/3 - 1e200 @ y/7 + 1e-200 @ 0.3 | x/3 + 1e200 @ y/7 + 1 @ 0");
  check_csv (FROND_MEASURE_MAX_PLUS, FROND_PRECISION_SINGLE,
             "x/3 @ y/3 @ 0 | x/3 - 2 @ y/3 @ -inf | x/3 @ y/3 + 1 @ -2");
}

static void
test_csv_full (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, FROND_TEST_KOCH);
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, 3, FROND_SEARCH_BULK);
  char room[100];
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new (room, sizeof room, NULL, NULL);
  g_autoptr (GError) error = NULL;

  g_assert_false (frond_iterate_write_csv (iterate, system, stream, &frond_no_control, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/output/bin", test_bin);
  g_test_add_func ("/output/bin-weightless", test_bin_weightless);
  g_test_add_func ("/output/csv", test_csv);
  g_test_add_func ("/output/csv-full", test_csv_full);
  return g_test_run ();
}
