#include "frond-fit-target.h"

#include "frond-buffer.h"
#include "frond-random.h"

enum
{
  MAX_CANDIDATES = 8000,
};

typedef struct
{
  float x, y;
  float emphasis; /* a factor on its squared distances */
  float room;     /* that, to the nearest sample so far */
} Candidate;

static gboolean
is_on_edge (const FrondFigure *figure, int column, int row)
{
  return !frond_figure_contains (figure, column - 1, row)
         || !frond_figure_contains (figure, column + 1, row)
         || !frond_figure_contains (figure, column, row - 1)
         || !frond_figure_contains (figure, column, row + 1);
}

/* A fair draw of the figure's cells, of which the inner ones are thinned first. */
static guint
list_candidates (const FrondFigure *figure, Candidate *candidates)
{
  FrondRandom random = { 0 };
  guint seen = 0;

  for (int row = 0; row < figure->height; row++)
    for (int column = 0; column < figure->width; column++)
      if (frond_figure_contains (figure, column, row))
        {
          const gboolean edge = is_on_edge (figure, column, row);
          guint place;

          if (!edge && frond_random_below (&random, 8) != 0)
            continue;
          place = seen < MAX_CANDIDATES ? seen : frond_random_below (&random, seen + 1);
          seen++;
          if (place < MAX_CANDIDATES)
            candidates[place] = (Candidate){ (float) column + 0.5F, (float) row + 0.5F,
                                             edge ? 1 : 0.2F, G_MAXFLOAT };
        }
  return MIN (seen, MAX_CANDIDATES);
}

/* Each sample is the cell farthest from those before it. */
static gboolean
sample_shape (FrondFitTarget *self, GError **error)
{
  frond_autobuffer Candidate *cells = frond_buffer_new (MAX_CANDIDATES, sizeof *cells, error);
  guint count, next = 0;

  if (cells == NULL)
    return FALSE;
  count = list_candidates (self->figure, cells);
  for (guint i = 0; i < FROND_TARGET_SAMPLES; i++)
    {
      const float x = self->x[i] = i < count ? cells[next].x : self->x[i - count];
      const float y = self->y[i] = i < count ? cells[next].y : self->y[i - count];
      float most = 0;

      for (guint j = 0; j < count; j++)
        {
          const float dx = cells[j].x - x, dy = cells[j].y - y;

          cells[j].room = MIN (cells[j].room, cells[j].emphasis * (dx * dx + dy * dy));
          if (cells[j].room > most)
            {
              most = cells[j].room;
              next = j;
            }
        }
    }
  return TRUE;
}

/* Even steps through the mass, stored with their bits reversed so that each half is as even. */
static void
sample_mass (FrondFitTarget *self)
{
  const FrondFigure *figure = self->figure;
  double passed = figure->mass[0];
  int cell = 0;

  for (guint i = 0; i < FROND_TARGET_SAMPLES; i++)
    {
      guint place = 0;
      int row;

      while (passed < (i + 0.5) / FROND_TARGET_SAMPLES && cell + 1 < figure->width * figure->height)
        passed += figure->mass[++cell];
      for (guint bit = 1; bit < FROND_TARGET_SAMPLES; bit *= 2)
        place = 2 * place + ((i & bit) != 0);
      row = cell / figure->width;
      self->x[place] = (float) (cell % figure->width) + 0.5F;
      self->y[place] = (float) row + 0.5F;
    }
}

static void
centre_samples (FrondFitTarget *self)
{
  FrondMoments moments = { 0 };
  FrondAffine from_circle;

  for (guint i = 0; i < FROND_TARGET_SAMPLES; i++)
    frond_moments_add (&moments, self->x[i], self->y[i], 1);
  self->ellipse = frond_moments_get_ellipse (&moments);
  self->origin = self->ellipse.centre;
  self->ellipse.centre = (FrondPoint){ 0, 0 };
  self->radius = sqrt (self->ellipse.xx + self->ellipse.yy);
  from_circle = frond_ellipse_get_map (&self->ellipse);
  frond_affine_invert (&from_circle, &self->to_circle);
  for (guint i = 0; i < FROND_TARGET_SAMPLES; i++)
    {
      self->x[i] -= (float) self->origin.x;
      self->y[i] -= (float) self->origin.y;
    }
}

static gboolean
tabulate_nearest (FrondFitTarget *self, GError **error)
{
  const FrondFigureRange range = frond_figure_get_range (self->figure);
  const int margin = MAX (range.width, range.height) / 8 + 4;
  const int width = range.width + 2 * margin, height = range.height + 2 * margin;
  frond_autobuffer guint8 *marks = frond_buffer_new (width, height, error);
  frond_autobuffer gint16 *drops =
      marks != NULL ? frond_buffer_new (width, height * sizeof *drops, error) : NULL;

  if (drops != NULL)
    self->nearest = frond_buffer_new (width, height * sizeof *self->nearest, error);
  if (self->nearest == NULL || drops == NULL)
    return FALSE;
  self->grid = (FrondFigureRange){ range.column - margin, range.row - margin, width, height };
  self->corner =
      (FrondPoint){ self->grid.column - self->origin.x, self->grid.row - self->origin.y };
  for (int i = 0; i < width * height; i++)
    marks[i] = (guint8) frond_figure_contains (self->figure, self->grid.column + i % width,
                                               self->grid.row + i / width);
  frond_nearest_scan_columns (marks, width, height, drops);
  for (int i = 0; i < width * height; i++)
    self->nearest[i] = frond_nearest_find (drops, width, i % width, i / width);
  return TRUE;
}

FrondFitTarget *
frond_fit_target_new (const FrondFigure *figure,
                      const FrondFitOptions *options,
                      double aspect,
                      GError **error)
{
  g_autoptr (FrondFitTarget) self = g_new0 (FrondFitTarget, 1);

  self->figure = figure;
  self->weights = options->weights || options->task == FROND_FIT_WEIGHTS;
  self->similarities = options->similarities;
  self->aspect = aspect;
  /* The nearer a map may come to the identity, the more a collage can flatter it. */
  self->most_norm = options->task == FROND_FIT_FIND ? 0.92 : 0.98;
  if (self->weights)
    sample_mass (self);
  else if (!sample_shape (self, error))
    return NULL;
  centre_samples (self);
  /* A figure on a line says nothing of what maps do across it. */
  if (options->task == FROND_FIT_FIND && frond_affine_norm (&self->to_circle) > 1.1)
    self->similarities = TRUE;
  return tabulate_nearest (self, error) ? g_steal_pointer (&self) : NULL;
}

void
frond_fit_target_free (FrondFitTarget *self)
{
  frond_buffer_free (self->nearest);
  g_free (self);
}

/* The table goes by the centres of cells, so the four around the point are all asked. */
FrondPoint
frond_fit_target_find_nearest (const FrondFitTarget *self, FrondPoint point)
{
  const double x = point.x - self->corner.x - 0.5, y = point.y - self->corner.y - 0.5;
  const int column = (int) CLAMP (x, 0, self->grid.width - 2);
  const int row = (int) CLAMP (y, 0, self->grid.height - 2);
  FrondGridCell best = 0;
  double least = INFINITY;

  for (int i = 0; i < 4; i++)
    {
      const FrondGridCell cell = self->nearest[(row + i / 2) * self->grid.width + column + i % 2];
      const FrondPoint offset = { FROND_GRID_COLUMN (cell) - x, FROND_GRID_ROW (cell) - y };

      if (frond_point_dot (offset, offset) < least)
        {
          least = frond_point_dot (offset, offset);
          best = cell;
        }
    }
  return (FrondPoint){ self->corner.x + FROND_GRID_COLUMN (best) + 0.5,
                       self->corner.y + FROND_GRID_ROW (best) + 0.5 };
}

/* A matrix is the sum of a turning part and a mirroring part. Its singular values are the sum and
 * the difference of their sizes. */
void
frond_fit_target_constrain (const FrondFitTarget *self, FrondAffine *map)
{
  const double b = map->b * self->aspect, c = map->c / self->aspect;
  const FrondPoint turn = { (map->a + map->d) / 2, (c - b) / 2 };
  const FrondPoint mirror = { (map->a - map->d) / 2, (c + b) / 2 };
  const double turn_size = sqrt (frond_point_dot (turn, turn)) + 1e-30;
  const double mirror_size = sqrt (frond_point_dot (mirror, mirror)) + 1e-30;
  const double reach = FROND_TARGET_REACH * self->radius;
  double major = turn_size + mirror_size, minor = turn_size - mirror_size, t, m;

  /* These two never give NaN. */
  map->e = fmin (fmax (map->e, -reach), reach);
  map->f = fmin (fmax (map->f, -reach), reach);
  if (!isfinite (major))
    {
      *map = (FrondAffine){ 0.5, 0, 0, 0.5, map->e, map->f };
      return;
    }
  if (self->similarities)
    {
      major = MAX (turn_size, mirror_size);
      minor = copysign (major, minor);
    }
  else if (major <= self->most_norm)
    return;
  major = MIN (major, self->most_norm);
  minor = CLAMP (minor, -major, major);
  t = (major + minor) / 2 / turn_size;
  m = (major - minor) / 2 / mirror_size;
  map->a = t * turn.x + m * mirror.x;
  map->b = (m * mirror.y - t * turn.y) / self->aspect;
  map->c = (m * mirror.y + t * turn.y) * self->aspect;
  map->d = t * turn.x - m * mirror.x;
}

void
frond_trial_normalise (FrondTrial *self)
{
  double total = 0;

  for (guint i = 0; i < self->count; i++)
    total += self->maps[i].probability;
  for (guint i = 0; i < self->count; i++)
    self->maps[i].probability /= total;
}
