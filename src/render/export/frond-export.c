#include "frond-export.h"

#include "frond-atomic-file.h"
#include "frond-error.h"
#include "frond-export-files.h"
#include "frond-export-frames.h"
#include "frond-page.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const guint *
get_stops (const FrondExport *self, guint first)
{
  return &g_array_index (self->stops, guint, first);
}

static gboolean
has_limit (const FrondExport *self)
{
  for (guint i = 0; i < self->stops->len; i++)
    if (*get_stops (self, i) == FROND_STOP_LIMIT)
      return TRUE;
  return FALSE;
}

static gboolean
has_pixels (const FrondExport *self)
{
  return isnormal (self->view.width / FROND_MAX_PICTURE_SIDE)
         && isnormal (self->view.height / FROND_MAX_PICTURE_SIDE) && self->view.width > 0
         && self->view.height > 0;
}

static gboolean
check_animation (const FrondExport *self, GError **error)
{
  const gboolean gif = self->type == FROND_FILE_GIF;

  if (self->animation == NULL)
    return !gif || frond_fail (error, FROND_ERROR_UNSUPPORTED, _ ("A GIF is for an animation"));
  if (self->form != (gif ? FROND_EXPORT_SINGLE : FROND_EXPORT_SEQUENCE))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("An animation is either one GIF, or numbered frames of another type"));
  if (self->n_frames < 2 || self->n_frames > FROND_MAX_FRAMES)
    return frond_fail (error, FROND_ERROR_TOO_LARGE, _ ("An animation has from 2 to %d frames"),
                       FROND_MAX_FRAMES);
  if (gif && MAX (self->width, self->height) > FROND_MAX_GIF_SIDE)
    return frond_fail (
        error, FROND_ERROR_TOO_LARGE,
        _ ("A GIF can be at most %d pixels each way. Numbered frames can be larger."),
        FROND_MAX_GIF_SIDE);
  if (gif && self->transparent)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("A GIF needs a background. Numbered frames can be transparent."));
  return TRUE;
}

static gboolean
check_comparison (const FrondExport *self, GError **error)
{
  if (self->pinned == NULL)
    return TRUE;
  if (self->form != FROND_EXPORT_SINGLE || self->animation != NULL
      || !frond_file_type_is_picture (self->type) || self->type == FROND_FILE_GIF)
    return frond_fail (
        error, FROND_ERROR_UNSUPPORTED,
        _ ("A comparison is one PNG, SVG or PDF file, of one iteration or the limit"));
  if (self->compare == FROND_COMPARE_DIFFERENCE && self->pinned->measure != self->system->measure)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("No difference can be taken between probabilities and max-plus weights"));
  return TRUE;
}

gboolean
frond_export_check (const FrondExport *self, GError **error)
{
  if (MIN (self->width, self->height) < 1
      || MAX (self->width, self->height) > FROND_MAX_PICTURE_SIDE)
    return frond_fail (error, FROND_ERROR_TOO_LARGE,
                       _ ("The width and the height must be from 1 to %d"), FROND_MAX_PICTURE_SIDE);
  if (!has_pixels (self))
    return frond_fail (error, FROND_ERROR_INVALID,
                       _ ("The view is too small or too large to cut into pixels"));
  if (self->form == FROND_EXPORT_SHEET && !frond_file_type_is_picture (self->type))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("A sheet must be a PNG, SVG or PDF file"));
  if (self->form == FROND_EXPORT_SHEET && self->stops->len > FROND_MAX_SHEET_PICTURES)
    return frond_fail (error, FROND_ERROR_TOO_LARGE, _ ("A sheet holds at most %d pictures"),
                       FROND_MAX_SHEET_PICTURES);
  if (frond_export_is_of_points (self) && has_limit (self))
    return frond_fail (
        error, FROND_ERROR_UNSUPPORTED,
        _ ("The limit has no list of points. Choose an iteration, or export the measure as NPY."));
  return check_comparison (self, error) && check_animation (self, error);
}

FrondView
frond_export_get_own_view (const FrondExport *self)
{
  if (!frond_file_type_is_picture (self->type))
    return frond_system_get_view (self->system);
  return frond_projection_style_get_view (&self->projections, self->system);
}

guint
frond_export_count_files (const FrondExport *self)
{
  if (self->form != FROND_EXPORT_SEQUENCE)
    return 1;
  return self->animation != NULL ? self->n_frames : self->stops->len;
}

char *
frond_export_get_path (const FrondExport *self, const char *path, guint index)
{
  const char *dot = strrchr (path, '.');
  const int digits = (int) log10 (MAX (frond_export_count_files (self) - 1, 10)) + 1;

  if (self->form != FROND_EXPORT_SEQUENCE)
    return g_strdup (path);
  if (dot == NULL || strchr (dot, G_DIR_SEPARATOR) != NULL)
    dot = path + strlen (path);
  return g_strdup_printf ("%.*s-%0*u%s", (int) (dot - path), path, digits, index, dot);
}

static gboolean
check_existing (const FrondExport *self, const char *path, GError **error)
{
  for (guint i = 0; self->keep_existing && i < frond_export_count_files (self); i++)
    {
      g_autofree char *file = frond_export_get_path (self, path, i);
      g_autofree char *name = g_filename_display_basename (file);

      if (g_file_test (file, G_FILE_TEST_EXISTS))
        {
          g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                       _ ("There is a file named “%s” already"), name);
          return FALSE;
        }
    }
  return TRUE;
}

gboolean
frond_export_save (const FrondExport *self,
                   const char *path,
                   const FrondControl *control,
                   GPtrArray *notes,
                   GError **error)
{
  g_autoptr (GPtrArray) outputs = g_ptr_array_new_with_free_func (g_object_unref);
  g_auto (FrondExportJob) job = frond_export_job_start (self, notes);

  if (!frond_export_check (self, error) || !check_existing (self, path, error)
      || !frond_export_write_files (&job, path, outputs, control, error))
    return FALSE;
  for (guint i = 0; i < outputs->len; i++)
    if (!frond_atomic_file_commit (outputs->pdata[i], error))
      return FALSE;
  frond_control_report (control, 1);
  return TRUE;
}

cairo_surface_t *
frond_export_paint (const FrondExport *self, int side, const FrondControl *control, GError **error)
{
  g_auto (FrondExportJob) job = frond_export_job_start (self, NULL);
  g_auto (FrondExportFrame) last = { 0 };
  g_autoptr (FrondPage) page = NULL;
  FrondLayout layout;
  FrondDrawing drawing;

  if (!frond_export_check (self, error)
      || (self->animation != NULL
          && !frond_export_frame_init (&last, &job, self->n_frames - 1, error)))
    return NULL;
  layout = frond_layout_shrink (frond_layout_new (self), side);
  page =
      frond_page_new (self->animation != NULL ? &last.job : &job, &layout,
                      get_stops (self, self->form == FROND_EXPORT_SHEET ? 0 : self->stops->len - 1),
                      control, error);
  if (page == NULL)
    return NULL;
  drawing = frond_page_get_drawing (page, layout.width, layout.height);
  return frond_drawing_paint (&drawing, error);
}
