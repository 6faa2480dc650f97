#include "frond-export-frames.h"

#include "frond-error.h"
#include "frond-export-panel.h"
#include "frond-gif-writer.h"
#include "frond-page.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

enum
{
  N_SURVEYED = 5,
  MOST_NOTES = 4, /* each frame may have its own figures to tell */

  /* In hundredths of a second. Browsers slow down a GIF that asks for much less than the least. */
  WHOLE_TIME = 300,
  LEAST_DELAY = 4,
  GREATEST_DELAY = 50,
};

static FrondSystem *
make_system (const FrondExport *export, guint index, GError **error)
{
  return frond_animation_get_system (export->animation, export->system,
                                     (double) index / MAX (export->n_frames - 1, 1), error);
}

gboolean
frond_export_frame_init (FrondExportFrame *self,
                         const FrondExportJob *whole,
                         guint index,
                         GError **error)
{
  const FrondExport *export = whole->export;

  self->system = make_system (export, index, error);
  if (self->system == NULL)
    return FALSE;
  self->text = export->spell_system != NULL ? export->spell_system (self->system) : NULL;
  self->export = *export;
  self->export.system = self->system;
  self->export.text.text = self->text;
  self->export.animation = NULL;
  self->export.form = FROND_EXPORT_SINGLE;
  self->export.note_engine = FALSE;
  self->job = frond_export_job_start (
      &self->export, whole->notes != NULL && whole->notes->len < MOST_NOTES ? whole->notes : NULL);
  self->job.has_tone = whole->has_tone;
  self->job.tone = whole->tone;
  self->job.scales = whole->scales;
  return TRUE;
}

void
frond_export_frame_clear (FrondExportFrame *self)
{
  frond_export_job_clear (&self->job);
  g_clear_pointer (&self->system, frond_system_unref);
  g_clear_pointer (&self->text, g_free);
}

gboolean
frond_export_frame_blame (guint index, GError **error)
{
  if (error != NULL && *error != NULL && (*error)->domain == FROND_ERROR)
    /* Translators: a sentence on what went wrong follows */
    g_prefix_error (error, _ ("Frame %u: "), index);
  return FALSE;
}

/* What the frame would be painted with by itself. Its system does not outlast the call. The job's
 * scales are widened to hold it. */
static gboolean
survey_frame (FrondExportJob *job,
              guint index,
              FrondPaint *paint,
              const FrondControl *control,
              GError **error)
{
  const FrondLayout layout = frond_layout_new (job->export);
  const cairo_rectangle_int_t picture = frond_layout_get_cell (&layout, 0).picture;
  const FrondViewport viewport =
      frond_export_get_viewport (job->export, picture.width, picture.height);
  g_auto (FrondExportFrame) frame = { 0 };
  g_autoptr (FrondExportPanel) panel = NULL;

  if (!frond_export_frame_init (&frame, &(FrondExportJob){ job->export }, index, error))
    return FALSE;
  panel = frond_export_panel_new (&frame.job, g_array_index (job->export->stops, guint, 0), &layout,
                                  &viewport, control, error);
  if (panel == NULL)
    return frond_export_frame_blame (index, error);
  *paint = *frond_export_panel_get_paint (panel);
  if (frond_export_panel_get_projections (panel) != NULL)
    frond_shared_scales_add (&job->scales, frond_export_panel_get_projections (panel),
                             job->export->projections.cumulative);
  return TRUE;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Spans the ranges of the frames but for the most extreme at each end: a frame where all has shrunk
 * to a line would leave the rest blank. */
static gboolean
choose_tone (FrondExportJob *job, const FrondControl *control, GError **error)
{
  const guint n_frames = job->export->n_frames, n_surveyed = MIN (n_frames, N_SURVEYED);
  double lows[N_SURVEYED], highs[N_SURVEYED];
  guint count = 0;

  for (guint i = 0; i < n_surveyed; i++)
    {
      FrondPaint paint = { 0 };

      if (!survey_frame (job, i * (n_frames - 1) / MAX (n_surveyed - 1, 1), &paint,
                         FROND_PHASE (control, (double) i / n_surveyed, (i + 1.0) / n_surveyed),
                         error))
        return FALSE;
      job->tone = paint.tone;
      lows[count] = paint.tone.range.low;
      highs[count] = paint.tone.range.high;
      count += !paint.empty;
    }
  qsort (lows, count, sizeof *lows, compare_doubles);
  qsort (highs, count, sizeof *highs, compare_doubles);
  if (count > 0)
    job->tone = frond_tone_new (job->tone.measure, job->tone.scale,
                                (FrondRange){ lows[count / 4], highs[count - 1 - count / 4] });
  job->has_tone = TRUE;
  return TRUE;
}

gboolean
frond_export_frames_prepare (FrondExportJob *job, const FrondControl *control, GError **error)
{
  const FrondExport *export = job->export;

  for (guint i = 0; i < export->n_frames; i++)
    {
      g_autoptr (FrondSystem) system = make_system (export, i, error);

      if (system == NULL)
        return FALSE;
    }
  return !frond_file_type_is_picture (export->type)
         || (export->system->look.display == FROND_DISPLAY_ATTRACTOR
             && export->projections.placement == FROND_PLACEMENT_NONE)
         || choose_tone (job, control, error);
}

static gboolean
add_frame (const FrondExportJob *job,
           guint index,
           FrondGifWriter *writer,
           const FrondControl *control,
           GError **error)
{
  const FrondLayout layout = frond_layout_new (job->export);
  g_auto (FrondExportFrame) frame = { 0 };
  g_autoptr (FrondPage) page = NULL;
  g_autoptr (cairo_surface_t) image = NULL;
  FrondDrawing drawing;

  if (!frond_control_proceed (control, error)
      || !frond_export_frame_init (&frame, job, index, error))
    return FALSE;
  page = frond_page_new (&frame.job, &layout, &g_array_index (job->export->stops, guint, 0),
                         control, error);
  if (page == NULL)
    return frond_export_frame_blame (index, error);
  drawing = frond_page_get_drawing (page, layout.width, layout.height);
  image = frond_drawing_paint (&drawing, error);
  return image != NULL
         && frond_gif_writer_add_frame (
             writer, (const guint32 *) cairo_image_surface_get_data (image), error);
}

gboolean
frond_export_frames_write_gif (const FrondExportJob *job,
                               GOutputStream *stream,
                               const FrondControl *control,
                               GError **error)
{
  const FrondExport *export = job->export;
  const guint count = export->n_frames;
  g_autoptr (FrondGifWriter) writer = frond_gif_writer_new (
      stream, export->width, export->height,
      (int) CLAMP (WHOLE_TIME / count, LEAST_DELAY, GREATEST_DELAY), export->to_and_fro, error);

  for (guint i = 0; writer != NULL && i < count; i++)
    if (!add_frame (job, i, writer, FROND_PHASE (control, (double) i / count, (i + 1.0) / count),
                    error))
      return FALSE;
  return writer != NULL && frond_gif_writer_finish (writer, error);
}
