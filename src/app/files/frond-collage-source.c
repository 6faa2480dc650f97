#include "frond-collage-source.h"

#include "frond-collage-picture.h"
#include "frond-error.h"
#include "frond-figure-file.h"
#include "frond-native.h"
#include "frond-size-limits.h"
#include "frond-start-set.h"

#include <glib/gi18n-lib.h>

static GBytes *
fail_no_picture (GFile *file, GError **error)
{
  g_autofree char *name = g_file_get_parse_name (file);

  frond_fail (error, FROND_ERROR_SYNTAX, _ ("“%s” is not a picture that can be read"), name);
  return NULL;
}

/* Only a regular file tells its size beforehand, and can be read twice. */
static GBytes *
read_picture (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInfo) info =
      g_file_query_info (file, G_FILE_ATTRIBUTE_STANDARD_TYPE "," G_FILE_ATTRIBUTE_STANDARD_SIZE,
                         G_FILE_QUERY_INFO_NONE, cancellable, NULL);
  g_autoptr (GBytes) bytes = NULL;

  if (info == NULL || g_file_info_get_file_type (info) != G_FILE_TYPE_REGULAR)
    return fail_no_picture (file, error);
  if (g_file_info_get_size (info) > FROND_MAX_FILE_BYTES)
    {
      frond_fail (error, FROND_ERROR_TOO_LARGE, _ ("A picture’s file may have at most %d MiB"),
                  FROND_MAX_FILE_BYTES >> 20);
      return NULL;
    }
  bytes = g_file_load_bytes (file, cancellable, NULL, error);
  if (bytes != NULL && !frond_figure_file_is_picture (bytes))
    return fail_no_picture (file, error);
  return g_steal_pointer (&bytes);
}

gboolean
frond_file_is_plain_picture (GFile *file, GCancellable *cancellable)
{
  g_autoptr (GBytes) bytes = read_picture (file, cancellable, NULL);
  g_autoptr (GBytes) inside = NULL;
  g_autoptr (GError) error = NULL;

  if (bytes == NULL || !frond_png_recognise (bytes))
    return bytes != NULL;
  inside = frond_png_extract (bytes, &error);
  return inside == NULL && g_error_matches (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED);
}

gboolean
frond_collage_source_load (FrondCollageSource *self,
                           GFile *file,
                           GCancellable *cancellable,
                           GError **error)
{
  g_autoptr (GBytes) bytes = read_picture (file, cancellable, error);
  g_autoptr (FrondFigure) figure = bytes != NULL ? frond_figure_file_read (bytes, error) : NULL;

  if (figure == NULL)
    return FALSE;
  *self = (FrondCollageSource){ frond_collage_picture_write (figure, error), figure->width,
                                figure->height, figure->kind == FROND_FIGURE_DENSITY };
  return self->png != NULL;
}

FrondCollageSource
frond_collage_source_get_leaf (void)
{
  return (FrondCollageSource){
    g_resources_lookup_data ("/app/frond/Frond/lessons/leaf.png", 0, NULL), 1, 1
  };
}

void
frond_collage_source_clear (FrondCollageSource *self)
{
  g_clear_pointer (&self->png, g_bytes_unref);
}

FrondRect
frond_system_cover_view (const FrondSystem *system, int width, int height)
{
  FrondViewport viewport = frond_viewport_fit (frond_system_get_view (system), width, height);

  return frond_viewport_get_rect (&viewport);
}

void
frond_collage_source_lay (const FrondCollageSource *self, FrondSystem *system)
{
  FrondRect place = frond_system_cover_view (system, self->width, self->height);

  if (!self->is_density || !frond_rect_has_area (place))
    place = frond_rect_fit (frond_system_get_region (system), self->width, self->height);
  frond_system_set_collage (system, self->png, place);
}
