#include "frond-collage-picture.h"

#include "frond-error.h"

#include <glib/gi18n-lib.h>
#include <png.h>

enum
{
  TONE_BITS = 6, /* that are kept: the rest is noise, which would not compress */
};

/* From 0 to 1. A cell of the figure is never black. */
static png_uint_16
round_tone (double tone)
{
  int exponent;
  double fraction = frexp (tone * G_MAXUINT16, &exponent);
  double rounded = round (ldexp (round (ldexp (fraction, TONE_BITS)), exponent - TONE_BITS));

  return (png_uint_16) CLAMP (rounded, 1, G_MAXUINT16);
}

static png_uint_16 *
make_tones (const FrondFigure *figure)
{
  const gsize n_cells = (gsize) figure->width * figure->height;
  png_uint_16 *tones = g_new0 (png_uint_16, n_cells);
  double most = 0;

  for (gsize i = 0; i < n_cells; i++)
    most = MAX (most, figure->mass[i]);
  for (gsize i = 0; i < n_cells; i++)
    if (figure->inside[i])
      tones[i] = round_tone (figure->kind == FROND_FIGURE_FLAT ? 1 : figure->mass[i] / most);
  return tones;
}

GBytes *
frond_collage_picture_write (const FrondFigure *figure, GError **error)
{
  png_image image = { .version = PNG_IMAGE_VERSION,
                      .width = figure->width,
                      .height = figure->height,
                      .format = PNG_FORMAT_LINEAR_Y };
  g_autofree png_uint_16 *tones = make_tones (figure);
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX (image);
  g_autofree guint8 *png = g_malloc (size);

  if (png_image_write_to_memory (&image, png, &size, FALSE, tones, 0, NULL))
    return g_bytes_new (png, size);
  frond_fail (error, FROND_ERROR_NO_MEMORY, "%s", image.message);
  return NULL;
}

static png_uint_16 *
fail_damaged (GError **error)
{
  frond_fail (error, FROND_ERROR_SYNTAX, _ ("The picture is damaged or cut short"));
  return NULL;
}

static png_uint_16 *
read_tones (GBytes *png, png_image *image, GError **error)
{
  g_autofree png_uint_16 *tones = NULL;

  if (!png_image_begin_read_from_memory (image, g_bytes_get_data (png, NULL),
                                         g_bytes_get_size (png)))
    return fail_damaged (error);
  if (MAX (image->width, image->height) > FROND_FIGURE_MAX_SIDE)
    {
      png_image_free (image);
      frond_fail (error, FROND_ERROR_TOO_LARGE,
                  _ ("The picture has %u × %u pixels, but may have at most %d a side"),
                  image->width, image->height, FROND_FIGURE_MAX_SIDE);
      return NULL;
    }
  image->format = PNG_FORMAT_LINEAR_Y;
  tones = g_new0 (png_uint_16, (gsize) image->width * image->height);
  return png_image_finish_read (image, NULL, tones, 0, NULL) ? g_steal_pointer (&tones)
                                                             : fail_damaged (error);
}

FrondFigure *
frond_collage_picture_read (GBytes *png, GError **error)
{
  png_image image = { .version = PNG_IMAGE_VERSION };
  g_autofree png_uint_16 *tones = read_tones (png, &image, error);
  const gsize n_cells = (gsize) image.width * image.height;
  g_autofree double *density = NULL;

  if (tones == NULL)
    return NULL;
  density = g_new (double, n_cells);
  for (gsize i = 0; i < n_cells; i++)
    density[i] = tones[i];
  return frond_figure_new_from_density (density, (int) image.width, (int) image.height, error);
}

void
frond_system_set_collage (FrondSystem *system, GBytes *png, FrondRect place)
{
  g_autoptr (GBytes) old = system->collage;

  system->collage = png != NULL ? g_bytes_ref (png) : NULL;
  system->collage_place = png != NULL ? place : (FrondRect){ 0 };
}
