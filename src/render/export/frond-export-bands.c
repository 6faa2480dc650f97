#include "frond-export-bands.h"

#include "frond-export-notes.h"

enum
{
  BYTES_PER_PIXEL = 48,
  LARGEST_WHOLE = 1 << 24,
};

/* Few bands, since some engines start afresh for each. */
static int
count_rows (const FrondViewport *viewport, const FrondControl *control)
{
  guint64 pixels = MIN (frond_control_get_budget (control) / BYTES_PER_PIXEL, LARGEST_WHOLE);

  return (int) MAX (pixels / viewport->width, 1);
}

gboolean
frond_export_solve_bands (const FrondExportJob *job,
                          guint stop,
                          FrondBandFunc func,
                          gpointer data,
                          const FrondControl *control,
                          GError **error)
{
  const FrondViewport whole =
      frond_export_get_viewport (job->export, job->export->width, job->export->height);
  const int band_rows = count_rows (&whole, control);
  FrondLimitReport worst = FROND_REPORT_OF_NOTHING;

  for (int top = 0; top < whole.height; top += band_rows)
    {
      const int end = MIN (top + band_rows, whole.height);
      const FrondViewport band = frond_viewport_crop (&whole, 0, top, whole.width, end - top);
      const FrondControl *part =
          FROND_PHASE (control, (double) top / whole.height, (double) end / whole.height);
      g_autoptr (FrondSolution) solution =
          frond_export_job_solve (job, stop, &band, FALSE, FROND_PHASE (part, 0, 0.7), error);

      if (solution == NULL || !func (solution->field, top, data, FROND_PHASE (part, 0.7, 1), error))
        return FALSE;
      frond_report_take_worse (&worst, &solution->report);
      if (end == whole.height)
        frond_export_note_solution (job, solution, &worst, &whole);
    }
  return TRUE;
}
