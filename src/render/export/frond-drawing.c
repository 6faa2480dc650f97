#include "frond-drawing.h"

#include "frond-atomic-file.h"
#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-image.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  BAND_PIXELS = 1 << 22,
  BAND_BYTES_PER_PIXEL = 64, /* a field, its colours and an engine's scratch, with room to spare */
};

const char *const frond_file_extensions[] = { "png", "svg", "pdf", "npy", "csv", "gif", NULL };

gboolean
frond_file_type_from_path (const char *path, FrondFileType *type)
{
  const char *dot = strrchr (path, '.');

  for (guint i = 0; dot != NULL && frond_file_extensions[i] != NULL; i++)
    if (g_ascii_strcasecmp (dot + 1, frond_file_extensions[i]) == 0)
      {
        *type = i;
        return TRUE;
      }
  return FALSE;
}

int
frond_count_band_rows (int width, const FrondControl *control)
{
  guint64 pixels = MIN (frond_control_get_budget (control) / BAND_BYTES_PER_PIXEL, BAND_PIXELS);

  return (int) MAX (pixels / width, 1);
}

static gboolean
check_status (cairo_status_t status, GError **error)
{
  if (status == CAIRO_STATUS_SUCCESS)
    return TRUE;
  return frond_fail (
      error, status == CAIRO_STATUS_NO_MEMORY ? FROND_ERROR_NO_MEMORY : FROND_ERROR_UNSUPPORTED,
      /* Translators: %s is the reason, in English */
      _ ("Could not draw the picture: %s"), cairo_status_to_string (status));
}

static gboolean
draw_on (const FrondDrawing *self, cairo_surface_t *surface, int scale, int top, GError **error)
{
  g_autoptr (cairo_t) cr = cairo_create (surface);

  cairo_translate (cr, 0, -top);
  cairo_scale (cr, scale, scale);
  return check_status (cairo_status (cr), error) && self->draw (cr, self->data, error)
         && check_status (cairo_status (cr), error);
}

static int
get_scale (const FrondDrawing *self)
{
  return MAX (self->png_scale, 1);
}

static cairo_surface_t *
paint_band (const FrondDrawing *self, int top, int n_rows, GError **error)
{
  const int width = self->width * get_scale (self);
  guint32 *pixels = frond_buffer_new_cleared ((gsize) width * n_rows, sizeof *pixels, error);
  g_autoptr (cairo_surface_t) band = NULL;

  if (pixels == NULL)
    return NULL;
  band = frond_image_new_take (pixels, width, n_rows);
  if (!draw_on (self, band, get_scale (self), top, error))
    return NULL;
  cairo_surface_flush (band);
  return g_steal_pointer (&band);
}

cairo_surface_t *
frond_drawing_paint (const FrondDrawing *self, GError **error)
{
  return paint_band (self, 0, self->height * get_scale (self), error);
}

static gboolean
write_png (const FrondDrawing *self,
           GOutputStream *stream,
           const FrondControl *control,
           GError **error)
{
  const int width = self->width * get_scale (self), height = self->height * get_scale (self);
  const int band_rows = frond_count_band_rows (width, control);
  g_autoptr (FrondPngWriter) writer =
      frond_png_writer_new (stream, width, height, self->opaque, self->text, error);

  for (int top = 0; writer != NULL && top < height; top += band_rows)
    {
      const int n_rows = MIN (band_rows, height - top);
      g_autoptr (cairo_surface_t) band = paint_band (self, top, n_rows, error);

      if (band == NULL
          || !frond_png_writer_add_rows (writer,
                                         (const guint32 *) cairo_image_surface_get_data (band),
                                         n_rows, control, error))
        return FALSE;
      frond_control_report (control, (double) (top + n_rows) / height);
    }
  return writer != NULL;
}

typedef struct
{
  GOutputStream *buffer; /* cairo writes a few bytes at a time */
  const FrondControl *control;
  GError *error;
} Sink;

static cairo_status_t
write_to_sink (gpointer data, const guchar *bytes, guint size)
{
  Sink *sink = data;

  return sink->error == NULL && frond_control_proceed (sink->control, &sink->error)
                 && g_output_stream_write_all (sink->buffer, bytes, size, NULL, NULL, &sink->error)
             ? CAIRO_STATUS_SUCCESS
             : CAIRO_STATUS_WRITE_ERROR;
}

static gboolean
draw_vectors (const FrondDrawing *self, FrondFileType type, Sink *sink, GError **error)
{
  g_autoptr (cairo_surface_t) surface =
      (type == FROND_FILE_PDF
           ? cairo_pdf_surface_create_for_stream
           : cairo_svg_surface_create_for_stream) (write_to_sink, sink, self->width, self->height);

  if (type == FROND_FILE_PDF)
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Frond " FROND_VERSION);
  else
    cairo_svg_surface_set_document_unit (surface, CAIRO_SVG_UNIT_PT);
  if (!draw_on (self, surface, 1, 0, error))
    return FALSE;
  cairo_surface_finish (surface);
  return check_status (cairo_surface_status (surface), error);
}

static gboolean
write_vectors (const FrondDrawing *self,
               FrondFileType type,
               GOutputStream *stream,
               const FrondControl *control,
               GError **error)
{
  g_autoptr (GOutputStream) buffer = g_buffered_output_stream_new_sized (stream, 1 << 16);
  g_autoptr (GError) drawing_error = NULL;
  Sink sink = { buffer, control };

  g_filter_output_stream_set_close_base_stream (G_FILTER_OUTPUT_STREAM (buffer), FALSE);
  if (draw_vectors (self, type, &sink, &drawing_error) && sink.error == NULL)
    return g_output_stream_close (buffer, NULL, error);
  /* Cairo knows only that a write failed; the sink knows why. */
  g_propagate_error (error, sink.error != NULL ? sink.error : g_steal_pointer (&drawing_error));
  return FALSE;
}

gboolean
frond_drawing_write (const FrondDrawing *self,
                     FrondFileType type,
                     GOutputStream *stream,
                     const FrondControl *control,
                     GError **error)
{
  g_return_val_if_fail (frond_file_type_is_picture (type) && type != FROND_FILE_GIF, FALSE);

  return type == FROND_FILE_PNG ? write_png (self, stream, control, error)
                                : write_vectors (self, type, stream, control, error);
}

gboolean
frond_drawing_save (const FrondDrawing *self, const char *path, GError **error)
{
  g_autoptr (FrondAtomicFile) output = NULL;
  FrondFileType type;

  if (!frond_file_type_from_path (path, &type) || !frond_file_type_is_picture (type)
      || type == FROND_FILE_GIF)
    {
      g_autofree char *name = g_filename_display_basename (path);

      return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                         _ ("The name “%s” must end in .png, .svg or .pdf"), name);
    }
  output = frond_atomic_file_open (path, error);
  return output != NULL
         && frond_drawing_write (self, type, G_OUTPUT_STREAM (output), &(FrondControl){ 0 }, error)
         && frond_atomic_file_commit (output, error);
}
