#include "frond-figure.h"

#include "frond-background.h"
#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-figure-cells.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum
{
  LEAST_SIDE = 8,      /* of the figure's longer side, in cells */
  LEAST_CONTRAST = 16, /* of 255 */
};

/* How the contrasts of a picture are to be read. */
typedef struct
{
  int threshold; /* the least that is figure */
  int floor;     /* the most that has no mass */
  gboolean flat, photograph;
} Tones;

static void
clear (gpointer data)
{
  FrondFigure *self = data;

  frond_buffer_free (self->inside);
  frond_buffer_free (self->mass);
}

FrondFigure *
frond_figure_ref (const FrondFigure *self)
{
  return g_atomic_rc_box_acquire ((FrondFigure *) self);
}

void
frond_figure_unref (FrondFigure *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static FrondFigure *
allocate (int width, int height, GError **error)
{
  g_autoptr (FrondFigure) self = g_atomic_rc_box_new0 (FrondFigure);

  if (MAX (width, height) < LEAST_SIDE || MIN (width, height) < 1)
    {
      frond_fail (error, FROND_ERROR_INVALID,
                  _ ("The picture is too small to fit, at %d × %d pixels"), width, height);
      return NULL;
    }
  self->picture_width = width;
  self->picture_height = height;
  self->reduction = (MAX (width, height) - 1) / FROND_FIGURE_MAX_SIDE + 1;
  self->width = (width - 1) / self->reduction + 1;
  self->height = (height - 1) / self->reduction + 1;
  self->inside = frond_buffer_new_cleared (frond_figure_get_size (self), 1, error);
  if (self->inside != NULL)
    self->mass = frond_buffer_new_cleared (frond_figure_get_size (self), sizeof (float), error);
  return self->mass != NULL ? g_steal_pointer (&self) : NULL;
}

static gboolean
fail_blank (GError **error)
{
  return frond_fail (
      error, FROND_ERROR_INVALID,
      _ ("The picture is blank, or filled with one tone: it shows no figure to fit"));
}

static gboolean
finish (FrondFigure *self, GError **error)
{
  const FrondFigureRange range = frond_figure_get_range (self);
  double total = 0;

  for (gsize i = 0; i < frond_figure_get_size (self); i++)
    total += self->mass[i];
  if (range.width <= 0 || !(total > 0))
    return fail_blank (error);
  if (MAX (range.width, range.height) < LEAST_SIDE)
    return frond_fail (error, FROND_ERROR_INVALID,
                       _ ("The figure is too small to fit: it must be at least %d pixels across in "
                          "a picture of this size"),
                       LEAST_SIDE * self->reduction);
  for (gsize i = 0; i < frond_figure_get_size (self); i++)
    self->mass[i] = (float) (self->mass[i] / total);
  return TRUE;
}

/* Otsu's threshold: the one that parts the levels into the two most distinct classes. */
static int
split_levels (const double *histogram)
{
  double count = 0, sum = 0, count_below = 0, sum_below = 0, most = 0;
  int best = 256;

  for (int level = 0; level < 256; level++)
    {
      count += histogram[level];
      sum += histogram[level] * level;
    }
  for (int level = 0; level < 255; level++)
    {
      double gap;

      count_below += histogram[level];
      sum_below += histogram[level] * level;
      if (count_below == 0 || count_below == count)
        continue;
      gap = (sum - sum_below) / (count - count_below) - sum_below / count_below;
      if (gap * gap * count_below * (count - count_below) > most)
        {
          most = gap * gap * count_below * (count - count_below);
          best = level + 1;
        }
    }
  return best;
}

/* FALSE if nothing stands out from the noise. */
static gboolean
read_tones (const double *histogram, double noise, Tones *tones)
{
  const int split = split_levels (histogram);
  double count = 0, sum = 0, squares = 0, mean;

  for (int level = split; level < 256; level++)
    {
      count += histogram[level];
      sum += histogram[level] * level;
      squares += histogram[level] * level * level;
    }
  mean = count > 0 ? sum / count : 0;
  if (mean < MAX (LEAST_CONTRAST, 3 * noise))
    return FALSE;
  tones->photograph = noise > 0;
  tones->flat = squares / count - mean * mean < 0.15 * 0.15 * mean * mean;
  tones->floor = (int) (2 * noise);
  /* A faint tone counts where it cannot be noise, a shadow or the ringing of a JPEG. */
  if (tones->photograph)
    tones->threshold = (int) MAX (0.45 * mean, 2.5 * noise);
  else
    tones->threshold = (int) ceil ((tones->flat ? 0.3 : 0.1) * mean);
  return TRUE;
}

/* A drawing keeps its thinnest lines, and a photograph its outline. */
static gboolean
gather (FrondFigure *self, const guint8 *contrast, const Tones *tones, GError **error)
{
  const int least = tones->photograph ? (self->reduction * self->reduction + 1) / 2 : 1;
  frond_autobuffer int *counts =
      frond_buffer_new_cleared (frond_figure_get_size (self), sizeof *counts, error);

  if (counts == NULL)
    return FALSE;
  for (int row = 0; row < self->picture_height; row++)
    for (int column = 0; column < self->picture_width; column++, contrast++)
      if (*contrast > tones->floor)
        {
          const int cell = row / self->reduction * self->width + column / self->reduction;

          counts[cell] += *contrast >= tones->threshold;
          self->mass[cell] += (float) (*contrast - tones->floor);
        }
  for (gsize i = 0; i < frond_figure_get_size (self); i++)
    self->inside[i] = counts[i] >= least;
  return TRUE;
}

static gboolean
read_figure (FrondFigure *self, const FrondPixels *picture, GError **error)
{
  const FrondBackground background = frond_background_find (picture);
  const gsize size = (gsize) picture->width * picture->height;
  frond_autobuffer guint8 *contrast = frond_buffer_new (size, 1, error);
  double histogram[256] = { 0 };
  Tones tones;

  if (contrast == NULL)
    return FALSE;
  for (int row = 0; row < picture->height; row++)
    frond_background_get_contrast (&background, picture, row,
                                   contrast + (gsize) row * picture->width);
  for (gsize i = 0; i < size; i++)
    histogram[contrast[i]]++;
  if (!read_tones (histogram, background.noise, &tones))
    return fail_blank (error);
  self->kind = tones.flat ? FROND_FIGURE_FLAT : FROND_FIGURE_GREY;
  if (!gather (self, contrast, &tones, error))
    return FALSE;
  if (tones.photograph)
    return frond_figure_remove_specks (self, error);
  if (!frond_figure_is_holes (self))
    return TRUE;
  for (gsize i = 0; i < size; i++)
    contrast[i] = contrast[i] < tones.threshold ? 255 : 0;
  for (gsize i = 0; i < frond_figure_get_size (self); i++)
    self->mass[i] = 0;
  return gather (self, contrast, &tones, error);
}

FrondFigure *
frond_figure_new (const guint8 *pixels, int width, int height, int stride, GError **error)
{
  const FrondPixels picture = { pixels, width, height, stride };
  g_autoptr (FrondFigure) self = allocate (width, height, error);

  if (self == NULL || !read_figure (self, &picture, error) || !finish (self, error))
    return NULL;
  return g_steal_pointer (&self);
}

static gboolean
find_peak (const double *density, int width, int height, double *peak, GError **error)
{
  *peak = 0;
  for (gsize i = 0; i < (gsize) width * height; i++)
    {
      if (!(density[i] >= 0 && isfinite (density[i])))
        return frond_fail (error, FROND_ERROR_INVALID,
                           _ ("A density must be finite and not negative, but is %g at row %d, "
                              "column %d"),
                           density[i], (int) (i / width), (int) (i % width));
      *peak = MAX (*peak, density[i]);
    }
  return *peak > 0 || fail_blank (error);
}

FrondFigure *
frond_figure_new_from_density (const double *density, int width, int height, GError **error)
{
  /* Of the mean mass of a cell. Blur leaves a trace of mass almost everywhere. */
  const double faintest = 1e-3;
  g_autoptr (FrondFigure) self = allocate (width, height, error);
  gboolean has_zero = FALSE, has_grey = FALSE;
  double peak;

  if (self == NULL || !find_peak (density, width, height, &peak, error))
    return NULL;
  for (int row = 0; row < height; row++)
    for (int column = 0; column < width; column++, density++)
      {
        const int cell = row / self->reduction * self->width + column / self->reduction;

        self->mass[cell] += (float) (*density / peak);
        self->inside[cell] |= *density > 0;
        has_zero |= *density == 0;
        has_grey |= *density > 0 && *density < peak;
      }
  self->kind = has_zero && !has_grey ? FROND_FIGURE_FLAT : FROND_FIGURE_DENSITY;
  if (!finish (self, error))
    return NULL;
  for (gsize i = 0; i < frond_figure_get_size (self); i++)
    self->inside[i] = self->mass[i] * (double) frond_figure_get_size (self) > faintest;
  return g_steal_pointer (&self);
}
