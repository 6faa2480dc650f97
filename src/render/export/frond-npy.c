#include "frond-npy.h"

#include "frond-export-bands.h"

enum
{
  PREAMBLE_BYTES = 10,
  HEADER_BYTES = 128, /* the preamble included: a multiple of 64 */
};

static gboolean
write_header (const FrondViewport *viewport, GOutputStream *stream, GError **error)
{
  const int length = HEADER_BYTES - PREAMBLE_BYTES;
  g_autofree char *description = g_strdup_printf (
      "{'descr': '%cf8', 'fortran_order': False, 'shape': (%d, %d), }",
      G_BYTE_ORDER == G_LITTLE_ENDIAN ? '<' : '>', viewport->height, viewport->width);
  char header[HEADER_BYTES + 1] = { '\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, (char) length, 0 };

  g_snprintf (header + PREAMBLE_BYTES, length + 1, "%-*s\n", length - 1, description);
  return g_output_stream_write_all (stream, header, HEADER_BYTES, NULL, NULL, error);
}

static gboolean
write_rows (
    const FrondField *field, int top, gpointer stream, const FrondControl *control, GError **error)
{
  const gsize size = frond_field_get_size (field), chunk = 1 << 18;

  for (gsize done = 0; done < size; done += chunk)
    {
      frond_control_report (control, (double) done / size);
      if (!g_output_stream_write_all (stream, field->weight + done,
                                      MIN (chunk, size - done) * sizeof *field->weight, NULL,
                                      control->cancellable, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
frond_npy_write (const FrondExportJob *job,
                 guint stop,
                 GOutputStream *stream,
                 const FrondControl *control,
                 GError **error)
{
  const FrondViewport whole =
      frond_export_get_viewport (job->export, job->export->width, job->export->height);

  return write_header (&whole, stream, error)
         && frond_export_solve_bands (job, stop, write_rows, stream, control, error);
}
