#include "frond-projection-csv.h"

#include "frond-export-bands.h"

static gboolean
add_band (
    const FrondField *band, int top, gpointer pair, const FrondControl *control, GError **error)
{
  frond_projection_pair_add_band (pair, band, top);
  return TRUE;
}

static void
append_number (GString *text, double value)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_c (text, ',');
  g_string_append (text, g_ascii_dtostr (digits, sizeof digits, value));
}

static void
append_bins (GString *text, const FrondProjection *projection)
{
  double distribution = 0;

  for (int i = 0; i < projection->count; i++)
    {
      g_string_append (text, frond_coordinate_get_name (projection->coordinate));
      for (int edge = i; edge <= i + 1; edge++)
        append_number (text,
                       projection->centre + (edge - projection->count / 2.0) * projection->step);
      append_number (text, projection->weight[i]);
      if (projection->measure == FROND_MEASURE_PROBABILITY)
        {
          distribution += projection->weight[i];
          append_number (text, projection->weight[i] / projection->step);
          append_number (text, distribution);
        }
      g_string_append_c (text, '\n');
    }
}

gboolean
frond_projection_csv_write (const FrondExportJob *job,
                            guint stop,
                            GOutputStream *stream,
                            const FrondControl *control,
                            GError **error)
{
  const FrondExport *export = job->export;
  const FrondMeasure measure = export->system->measure;
  const FrondViewport whole = frond_export_get_viewport (export, export->width, export->height);
  g_autoptr (FrondProjectionPair) pair = frond_projection_pair_new_empty (&whole, measure);
  g_autoptr (GString) text = g_string_new (measure == FROND_MEASURE_PROBABILITY
                                               ? "axis,from,to,weight,density,distribution\n"
                                               : "axis,from,to,weight\n");

  if (!frond_export_solve_bands (job, stop, add_band, pair, control, error))
    return FALSE;
  for (FrondCoordinate i = 0; i < FROND_N_COORDINATES; i++)
    append_bins (text, &pair->on[i]);
  return g_output_stream_write_all (stream, text->str, text->len, NULL, control->cancellable,
                                    error);
}
