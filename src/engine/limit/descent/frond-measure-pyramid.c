/* The measure is the sum of its copies under a set of words, all of which contract well. So each
 * level can be put together from copies of coarser ones, with no iteration. */

#include "frond-measure-pyramid.h"

#include "frond-bounds.h"
#include "frond-cycles.h"
#include "frond-error.h"
#include "frond-gathering.h"
#include "frond-words.h"

#include <glib/gi18n-lib.h>

#define SOURCE_CELL_SIZE 0.3 /* the size of a copy's cells, in cells of the level being made */
#define GRID_COST 8          /* of merging a spot, and of setting up a stamp, in spots drawn */
#define STAMP_COST 1600
#define LEAST_SCALE 1e-3 /* of a set, beside the largest; it may be a single point */

enum
{
  MAX_CELLS = 1024,
  MAX_LEVELS = 48,
  MANY_MAPS = 32,
  MAX_SETTLING_STEPS = 100,
};

struct _FrondPyramid
{
  FrondMeasure measure;
  FrondWords words;
  double ratio;           /* the greatest norm of a word */
  double dimension;       /* how fast the number of words grows as they shrink */
  double solid_dimension; /* the same without the words that flatten, where those cost less */
  double n_choices;       /* of a map into a set */
  guint n_sets, base;
  double scales[FROND_MAX_SETS]; /* about the size of each set, in any unit */
  FrondRect boxes[FROND_MAX_SETS];
  FrondPyramidLevel (*levels)[MAX_LEVELS]; /* of each set */
  guint n_levels;
};

/* Levels have small multiples of a power of the base as their cells. Where the maps cut a square
 * into base × base, cells then never straddle the pixels of a picture that is cut likewise. */
static guint
find_base (const FrondModel *model)
{
  double reciprocal = 1 / frond_affine_norm (&model->maps[0].coefficients.first);

  for (guint base = 3; base <= 7; base += 2)
    if (fabs (reciprocal - base) < 1e-9)
      return base;
  return 2;
}

static guint
get_next_cells (const FrondPyramid *self, guint cells)
{
  guint unit = 1;

  while (2 * unit * self->base <= cells)
    unit *= self->base;
  return cells + unit;
}

const FrondPyramidLevel *
frond_pyramid_get_level (const FrondPyramid *self, guint set, double wanted, guint most)
{
  const FrondPyramidLevel *level = self->levels[set];

  while (level->cells < wanted && level->cells < most)
    level++;
  return level;
}

/* One spot for each set, in squares such that every word takes the circle in its source's into that
 * in its target's. The spots come with their centres. */
static void
guess_wholes (const FrondPyramid *self, FrondSpot *spots)
{
  double radius = 0;

  for (const FrondWord *word = self->words.items; word < self->words.items + self->words.count;
       word++)
    {
      const double moved = frond_point_distance (
          spots[word->to].at, frond_affine_apply (&word->map, spots[word->from].at));

      radius = MAX (radius, moved / self->scales[word->to] / (1 - word->norm));
    }
  for (guint set = 0; set < self->n_sets; set++)
    {
      spots[set] = frond_spot_from_point (spots[set].at, frond_measure_one (self->measure));
      spots[set].box =
          frond_rect_pad (spots[set].box, radius * self->scales[set], radius * self->scales[set]);
    }
}

/* One step on a grid of a single cell, which holds `guess` with room to spare. */
static gboolean
improve_whole (FrondPyramid *self,
               guint set,
               const FrondSpot *guess,
               const FrondControl *control,
               GError **error)
{
  const double side = frond_rect_side (guess->box);
  FrondSpots *whole = &self->levels[set][0].spots;
  g_autoptr (FrondSpotGrid) grid = frond_spot_grid_new (
      frond_rect_pad (guess->box, 2 * side, 2 * side), 6 * side, self->measure, control, error);

  for (const FrondWord *word = self->words.items;
       grid != NULL && word < self->words.items + self->words.count; word++)
    if (word->to == set
        && !frond_spot_grid_add_images (grid, &self->levels[word->from][0].spots, &word->map,
                                        word->weight, error))
      return FALSE;
  if (grid == NULL || !frond_spot_grid_finish (grid, whole, error))
    return FALSE;
  if (whole->count != 1)
    {
      /* The set is too small for doubles to tell its points apart. */
      whole->count = 0;
      return frond_spots_append (whole, guess, error);
    }
  return TRUE;
}

/* Iterating gives each set's mean, its covariance and a tight box. */
static gboolean
settle_wholes (FrondPyramid *self, FrondSpot *guesses, const FrondControl *control, GError **error)
{
  double error_left = 1;

  guess_wholes (self, guesses);
  for (guint set = 0; set < self->n_sets; set++)
    if (!frond_spots_append (&self->levels[set][0].spots, &guesses[set], error))
      return FALSE;
  for (guint n = 0;
       n < MAX_SETTLING_STEPS && error_left > 1e-14 && frond_rect_side (guesses[0].box) > 0; n++)
    {
      for (guint set = 0; set < self->n_sets; set++)
        if (!improve_whole (self, set, &guesses[set], control, error))
          return FALSE;
      error_left *= self->ratio;
    }
  return TRUE;
}

static gboolean
finish_first_level (FrondPyramid *self, guint set, const FrondControl *control, GError **error)
{
  FrondPyramidLevel *level = &self->levels[set][0];
  const FrondRect box = self->boxes[set] = level->spots.items[0].box;

  level->spots.items[0].weight = frond_measure_one (self->measure);
  level->cells = 1;
  level->reach = hypot (frond_rect_width (box), frond_rect_height (box));
  if (!(level->reach < 1e75))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED, "%s",
                       _ ("The attractor is too large for descent"));
  level->cloud = frond_cloud_new (&level->spots, control, error);
  return level->cloud != NULL;
}

/* Any scales and centres are right, but with true ones a word that contracts makes a smaller copy.
 */
static void
survey_sets (FrondPyramid *self, const FrondModel *model, FrondSpot *guesses)
{
  const gboolean found = model->n_sets > 1 && frond_model_find_set_bounds (model, self->boxes);
  double largest = 0;

  for (guint set = 0; found && set < model->n_sets; set++)
    largest = MAX (largest, frond_rect_side (self->boxes[set]));
  for (guint set = 0; set < model->n_sets; set++)
    {
      self->scales[set] =
          largest > 0 ? MAX (frond_rect_side (self->boxes[set]) / largest, LEAST_SCALE) : 1;
      guesses[set].at = found ? frond_rect_centre (self->boxes[set]) : (FrondPoint){ 0, 0 };
    }
}

FrondPyramid *
frond_pyramid_new (const FrondModel *model, const FrondControl *control, GError **error)
{
  g_autoptr (FrondPyramid) self = g_new0 (FrondPyramid, 1);
  g_autofree FrondSpot *guesses = g_new0 (FrondSpot, model->n_sets);

  self->measure = model->measure;
  self->n_choices = frond_model_count_choices (model);
  self->n_sets = model->n_sets;
  self->levels = g_malloc0_n (model->n_sets, sizeof *self->levels);
  self->base = find_base (model);
  survey_sets (self, model, guesses);
  if (!frond_words_find (&self->words, model, self->scales, error))
    return NULL;
  self->ratio = frond_words_get_ratio (&self->words);
  self->dimension = frond_words_get_dimension (&self->words, model->n_sets, FROND_WORDS_ALL);
  self->solid_dimension =
      model->measure == FROND_MEASURE_PROBABILITY
          ? frond_words_get_dimension (&self->words, model->n_sets, FROND_WORDS_WITH_AREA)
          : self->dimension;
  if (model->n_sets == 1)
    frond_affine_get_fixed_point (&self->words.items[0].map, &guesses[0].at);
  if (!settle_wholes (self, guesses, control, error))
    return NULL;
  for (guint set = 0; set < model->n_sets; set++)
    if (!finish_first_level (self, set, control, error))
      return NULL;
  self->n_levels = 1;
  return g_steal_pointer (&self);
}

void
frond_pyramid_free (FrondPyramid *self)
{
  for (guint set = 0; set < self->n_sets; set++)
    for (guint i = 0; i < MAX_LEVELS; i++)
      {
        frond_spots_clear (&self->levels[set][i].spots);
        g_clear_pointer (&self->levels[set][i].cloud, frond_cloud_free);
      }
  g_free (self->levels);
  frond_words_clear (&self->words);
  g_free (self);
}

const FrondRect *
frond_pyramid_get_boxes (const FrondPyramid *self)
{
  return self->boxes;
}

/* The making of one level. */
typedef struct
{
  const FrondPyramid *pyramid;
  guint set, cells, finest;
  const FrondControl *control;
} Making;

static const FrondPyramidLevel *
get_source (const Making *self, const FrondWord *word)
{
  return frond_pyramid_get_level (self->pyramid, word->from,
                                  word->norm * self->cells / SOURCE_CELL_SIZE, self->finest);
}

static gboolean
add_copies (FrondSpotGrid *grid, FrondSlice slice, gconstpointer data, GError **error)
{
  const Making *self = data;
  const FrondWords *words = &self->pyramid->words;

  for (const FrondWord *word = words->items; word < words->items + words->count; word++)
    if (word->to == self->set)
      {
        const FrondSpots part = frond_spots_get_slice (&get_source (self, word)->spots, slice);

        if (!frond_control_proceed (self->control, error)
            || !frond_spot_grid_add_images (grid, &part, &word->map, word->weight, error))
          return FALSE;
      }
  return TRUE;
}

static gboolean
add_level (FrondPyramid *self, guint set, const FrondControl *control, GError **error)
{
  FrondPyramidLevel *level = &self->levels[set][self->n_levels];
  const Making making = { self, set, get_next_cells (self, level[-1].cells), level[-1].cells,
                          control };
  FrondGathering gathering = {
    self->boxes[set],   frond_rect_side (self->boxes[set]) / making.cells,
    self->measure,      level[-1].spots.count * 9 / 4,
    .fill = add_copies, .data = &making
  };
  double inherited = 0;

  for (const FrondWord *word = self->words.items; word < self->words.items + self->words.count;
       word++)
    if (word->to == set)
      {
        const FrondPyramidLevel *source = get_source (&making, word);

        gathering.work += GRID_COST * (double) source->spots.count;
        inherited = MAX (inherited,
                         word->norm * source->reach * self->scales[set] / self->scales[word->from]);
      }
  if (!frond_gathering_run (&gathering, control, &level->spots, error))
    return FALSE;
  if (level->spots.count == 0 && !frond_spots_append (&level->spots, level[-1].spots.items, error))
    return FALSE;
  g_clear_pointer (&level->cloud, frond_cloud_free);
  level->cloud = frond_cloud_new (&level->spots, control, error);
  level->cells = making.cells;
  level->reach = G_SQRT2 * gathering.pitch + inherited;
  return level->cloud != NULL;
}

gboolean
frond_pyramid_extend (FrondPyramid *self, guint cells, const FrondControl *control, GError **error)
{
  for (; self->levels[0][self->n_levels - 1].cells < cells; self->n_levels++)
    for (guint set = 0; set < self->n_sets; set++)
      if (!add_level (self, set, control, error))
        return FALSE;
  return TRUE;
}

/* With many maps, pieces come only in powers of their number. */
static double
round_up_stamps (const FrondPyramid *self, double count)
{
  return self->n_choices < MANY_MAPS
             ? count
             : pow (self->n_choices, ceil (log (count) / log (self->n_choices)));
}

/* Finer levels cost more to make, but need fewer stamps, and those overlap less. */
static FrondPyramidPlan
plan_for_cell_size (const FrondPyramid *self, double span, double cell_size, gsize room)
{
  const double filling = MIN (self->dimension, 2), n_words = (double) self->words.count;
  const double typical = pow (n_words / self->n_sets, -1 / MAX (self->dimension, 0.1));
  FrondPyramidPlan best = { 1, cell_size, INFINITY };
  double making = 0;

  for (guint cells = 1; cells <= MAX_CELLS; cells = get_next_cells (self, cells))
    {
      const double zoom = MAX (span / (cells * cell_size), 1);
      const double n_stamps = pow (zoom, self->dimension),
                   n_solid = pow (zoom, self->solid_dimension);
      double source = CLAMP (typical * cells / SOURCE_CELL_SIZE, 1, 0.7 * cells + 0.3);
      double work;

      making += GRID_COST * n_words * pow (source, filling);
      work =
          making + round_up_stamps (self, n_stamps) * STAMP_COST
          + (n_solid + (n_stamps - n_solid) * pow (cell_size / FROND_COARSEST_CELL_SIZE, filling))
                * pow (cells, filling) / 2;
      if (work < best.work && self->n_sets * pow (cells, filling) <= (double) room)
        best = (FrondPyramidPlan){ cells, cell_size, work };
    }
  return best;
}

FrondPyramidPlan
frond_pyramid_plan (const FrondPyramid *self, double span, double budget, gsize room)
{
  static const double cell_sizes[] = { 0.45, 0.7, FROND_COARSEST_CELL_SIZE };
  FrondPyramidPlan plan = { .work = INFINITY };

  for (guint i = 0; i < G_N_ELEMENTS (cell_sizes) && plan.work > budget; i++)
    plan = plan_for_cell_size (self, span, cell_sizes[i], room);
  return plan;
}
