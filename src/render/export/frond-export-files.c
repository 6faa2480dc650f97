/* Files are computed one at a time and in order, since an engine may use the whole memory budget
 * and notes come in order. PNGs that have been computed are meanwhile drawn, compressed and synced.
 */
#include "frond-export-files.h"

#include "frond-atomic-file.h"
#include "frond-export-frames.h"
#include "frond-export-panel.h"
#include "frond-npy.h"
#include "frond-page.h"
#include "frond-parallel.h"
#include "frond-projection-csv.h"
#include "frond-query.h"

enum
{
  BYTES_PER_PIXEL = 64, /* of a file under way: enough to compute it, or to write it */
};

typedef struct
{
  const FrondExportJob *job;
  const char *path;
  const FrondControl *control;
  gboolean overlapping;

  GMutex lock; /* is held while a file is computed, and guards what follows */
  GPtrArray *outputs;
  guint n_begun;
  double progress;
  GError *error; /* of the earliest file that failed */
  guint failed_index;
} Sequence;

/* A file under way. */
typedef struct
{
  guint index;
  GOutputStream *stream;
  FrondExportFrame frame; /* of an animation, or zeros */
  FrondPage *page;        /* that is still to be drawn, or NULL */
  FrondControl drawing_control;
} File;

static void
file_clear (File *self)
{
  g_clear_pointer (&self->page, frond_page_free);
  frond_export_frame_clear (&self->frame);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (File, file_clear)

static gboolean
write_points (const FrondExportJob *job,
              guint stop,
              GOutputStream *stream,
              const FrondControl *control,
              GError **error)
{
  const FrondViewport speck = frond_export_get_viewport (job->export, 1, 1);
  g_autoptr (FrondSolution) solution =
      frond_export_job_solve (job, stop, &speck, FALSE, FROND_PHASE (control, 0, 0), error);

  return solution != NULL
         && frond_iterate_write_csv (solution->iterates->pdata[stop], job->export->system, stream,
                                     control, error);
}

static gboolean
make_page (File *self,
           const FrondExportJob *job,
           const guint *stops,
           const FrondControl *control,
           GError **error)
{
  const FrondLayout layout = frond_layout_new (job->export);
  const double ready = frond_export_panel_is_large (&layout, control) ? 0.3 : 0.7;

  self->page = frond_page_new (job, &layout, stops, FROND_PHASE (control, 0, ready), error);
  if (self->page != NULL)
    self->drawing_control = frond_control_begin_phase (control, ready, 1);
  return self->page != NULL;
}

/* Leaves a page to draw, or else writes all there is. */
static gboolean
compute (File *self,
         const FrondExportJob *job,
         guint stop_index,
         const FrondControl *control,
         GError **error)
{
  const guint *stops = &g_array_index (job->export->stops, guint, stop_index);

  if (job->export->type == FROND_FILE_NPY)
    return frond_npy_write (job, *stops, self->stream, control, error);
  if (frond_export_is_of_points (job->export))
    return write_points (job, *stops, self->stream, control, error);
  if (job->export->type == FROND_FILE_CSV)
    return frond_projection_csv_write (job, *stops, self->stream, control, error);
  if (job->export->type == FROND_FILE_GIF)
    return frond_export_frames_write_gif (job, self->stream, control, error);
  return make_page (self, job, stops, control, error);
}

static gboolean
compute_numbered (File *self,
                  const FrondExportJob *job,
                  const FrondControl *control,
                  GError **error)
{
  if (job->export->animation == NULL || job->export->type == FROND_FILE_GIF)
    return compute (self, job, self->index, control, error);
  return frond_export_frame_init (&self->frame, job, self->index, error)
         && (compute (self, &self->frame.job, 0, control, error)
             || frond_export_frame_blame (self->index, error));
}

static gboolean
open_next (Sequence *self, GError **error)
{
  g_autofree char *path = frond_export_get_path (self->job->export, self->path, self->outputs->len);
  FrondAtomicFile *output = frond_atomic_file_open (path, error);

  if (output != NULL)
    g_ptr_array_add (self->outputs, output);
  return output != NULL;
}

/* Takes the error. */
static void
record_failure (Sequence *self, guint index, GError *error)
{
  if (self->error != NULL && self->failed_index < index)
    {
      g_error_free (error);
      return;
    }
  g_clear_error (&self->error);
  self->error = error;
  self->failed_index = index;
}

static gboolean
begin_next (Sequence *self, File *file)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  const double from = self->progress;
  GError *error = NULL;

  if (self->error != NULL)
    return FALSE;
  file->index = self->n_begun++;
  self->progress += (1 - from) / (frond_export_count_files (self->job->export) - file->index);
  if (file->index == 0 || open_next (self, &error))
    {
      file->stream = self->outputs->pdata[file->index];
      compute_numbered (file, self->job, FROND_PHASE (self->control, from, self->progress), &error);
    }
  if (error != NULL)
    record_failure (self, file->index, error);
  else if (self->overlapping)
    {
      /* The next file has the memory of the solver, and tells the progress. */
      frond_export_job_clear (&file->frame.job);
      file->drawing_control.progress = NULL;
    }
  return error == NULL;
}

/* Closing frees the descriptor, and publishes nothing. */
static gboolean
finish (const File *self, const FrondExport *export, GError **error)
{
  if (self->page != NULL)
    {
      const FrondDrawing drawing =
          frond_page_get_drawing (self->page, export->width, export->height);

      if (!frond_drawing_write (&drawing, export->type, self->stream, &self->drawing_control,
                                error))
        return self->frame.system != NULL && frond_export_frame_blame (self->index, error);
    }
  return g_output_stream_close (self->stream, NULL, error);
}

static void
write_next (gsize task, guint worker, gpointer data)
{
  Sequence *self = data;
  g_auto (File) file = { 0 };
  GError *error = NULL;

  if (!begin_next (self, &file) || finish (&file, self->job->export, &error))
    return;
  g_mutex_lock (&self->lock);
  record_failure (self, file.index, error);
  g_mutex_unlock (&self->lock);
}

/* One more than there are threads, since one is usually waiting for the disk. A large picture is
 * still being computed while it is drawn, and cairo numbers the parts of all SVG files in one run.
 */
static guint
count_files_at_once (const FrondExport *export, const FrondControl *control)
{
  const FrondLayout layout = frond_layout_new (export);
  const guint threads = frond_control_get_threads (control);
  const guint64 affordable =
      frond_control_get_budget (control) / BYTES_PER_PIXEL / export->width / export->height;

  if (export->type != FROND_FILE_PNG || threads == 1
      || frond_export_panel_is_large (&layout, control))
    return 1;
  return CLAMP (affordable, 1, MIN (threads + 1, frond_export_count_files (export)));
}

/* Returns the part of the progress that the steps were given. */
static double
take_steps (const FrondExportJob *job, const FrondControl *control)
{
  const FrondExport *self = job->export;
  const double share = (double) self->width * self->height > 1e7 ? 0.05 : 0.4;
  guint last = 0;

  for (guint i = 0; i < self->stops->len; i++)
    if (g_array_index (self->stops, guint, i) != FROND_STOP_LIMIT)
      last = MAX (last, g_array_index (self->stops, guint, i));
  if (last == 0)
    return 0;
  frond_export_job_advance (job, last, FROND_PHASE (control, 0, share));
  return share;
}

/* The work that all the files share. `progress` is set to its part of the whole. */
static gboolean
prepare (FrondExportJob *job, double *progress, const FrondControl *control, GError **error)
{
  if (job->export->animation == NULL)
    {
      *progress = take_steps (job, control);
      return TRUE;
    }
  *progress = 4.0 / (job->export->n_frames + 4);
  return frond_export_frames_prepare (job, FROND_PHASE (control, 0, *progress), error);
}

gboolean
frond_export_write_files (FrondExportJob *job,
                          const char *path,
                          GPtrArray *outputs,
                          const FrondControl *control,
                          GError **error)
{
  const FrondControl writers = { .threads = count_files_at_once (job->export, control),
                                 .cancellable = control->cancellable };
  Sequence self = { job, path, control, .overlapping = writers.threads > 1, .outputs = outputs };

  /* The first file is opened first, since a wrong path would waste the work. */
  if (!open_next (&self, error) || !prepare (job, &self.progress, control, error))
    return FALSE;
  g_mutex_init (&self.lock);
  frond_parallel_for (&writers, frond_export_count_files (job->export), write_next, &self);
  g_mutex_clear (&self.lock);
  if (self.error == NULL)
    return frond_control_proceed (control, error);
  g_propagate_error (error, self.error);
  return FALSE;
}
