#include "frond-picture-file.h"

#include "frond-error.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_PIXELS = 64 << 20,
  KEPT_SIDE = 900,
};

void
frond_file_choose_unless_named (GtkWidget *owner,
                                const char *path,
                                const FrondFileRequest *request,
                                FrondFileFunc chosen,
                                gpointer data)
{
  g_autoptr (GFile) file = *path != '\0' ? g_file_new_for_path (path) : NULL;

  if (file != NULL)
    chosen (file, data);
  else
    frond_dialogs_choose_file (owner, request, chosen, data);
}

void
frond_picture_file_choose (
    GtkWidget *owner, const char *path, gboolean densities, FrondFileFunc chosen, gpointer data)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, _ ("Pictures"));
  gtk_file_filter_add_suffix (filter, "png");
  gtk_file_filter_add_suffix (filter, "jpg");
  gtk_file_filter_add_suffix (filter, "jpeg");
  if (densities)
    gtk_file_filter_add_suffix (filter, "npy");
  frond_file_choose_unless_named (
      owner, path, &(FrondFileRequest){ _ ("Choose a Picture"), .filter = filter }, chosen, data);
}

static cairo_surface_t *
reduce (GdkTexture *texture)
{
  int width = gdk_texture_get_width (texture);
  int height = gdk_texture_get_height (texture);
  double scale = MIN (1, (double) KEPT_SIDE / MAX (width, height));
  g_autoptr (cairo_surface_t) whole =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_surface_t *reduced;
  g_autoptr (cairo_t) cr = NULL;

  if (cairo_surface_status (whole) != CAIRO_STATUS_SUCCESS)
    return NULL;
  gdk_texture_download (texture, cairo_image_surface_get_data (whole),
                        cairo_image_surface_get_stride (whole));
  cairo_surface_mark_dirty (whole);
  reduced = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int) MAX (width * scale, 1),
                                        (int) MAX (height * scale, 1));
  cr = cairo_create (reduced);
  cairo_scale (cr, scale, scale);
  cairo_set_source_surface (cr, whole, 0, 0);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_paint (cr);
  return reduced;
}

cairo_surface_t *
frond_picture_file_load (GFile *file, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);
  g_autoptr (GdkTexture) texture = NULL;
  cairo_surface_t *image = NULL;
  int width = 0, height = 0;

  /* The size is read first, since a small file can unpack to more than there is memory for. */
  if (g_file_peek_path (file) == NULL
      || !g_file_test (g_file_peek_path (file), G_FILE_TEST_IS_REGULAR)
      || gdk_pixbuf_get_file_info (g_file_peek_path (file), &width, &height) == NULL)
    {
      g_set_error (error, FROND_ERROR, FROND_ERROR_SYNTAX,
                   _ ("“%s” is not a picture that can be read"), name);
      return NULL;
    }
  if ((double) width * height <= MAX_PIXELS)
    {
      texture = gdk_texture_new_from_file (file, error);
      if (texture == NULL)
        return NULL;
      image = reduce (texture);
    }
  if (image == NULL)
    g_set_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE,
                 _ ("“%s” is too large a picture, at %d × %d pixels"), name, width, height);
  return image;
}
