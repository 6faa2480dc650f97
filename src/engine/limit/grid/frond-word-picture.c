#include "frond-word-picture.h"

#include "frond-analysis.h"
#include "frond-formula-word.h"
#include "frond-parallel.h"
#include "frond-resample.h"

#include <float.h>

#define USUAL_STRETCH 0.25 /* of a word of formulas that are steep somewhere */

enum
{
  MAX_LEVELS = 48,
  MAX_STAMPS = 1 << 19,
  N_SLICES = 8,
};

/* The root's measure on one of a series of coarser grids. */
typedef struct
{
  FrondCloud **clouds; /* of each set */
  double pitch;
  double error;
} Level;

typedef struct
{
  FrondLimitJob job;
  const FrondRootMeasure *root;
  Level levels[MAX_LEVELS]; /* finest first */
  guint n_levels;
  FrondFormulaWords all;
  gsize first_leaf; /* the words to draw are those from here on */
  FrondStamps stamps[N_SLICES];
  GError *errors[N_SLICES];
} Picture;

static void
picture_clear (Picture *self)
{
  for (guint i = 0; i < self->n_levels; i++)
    {
      for (guint set = 0; set < self->job.model->n_sets; set++)
        g_clear_pointer (&self->levels[i].clouds[set], frond_cloud_free);
      g_free (self->levels[i].clouds);
    }
  for (guint i = 0; i < N_SLICES; i++)
    {
      frond_stamps_clear (&self->stamps[i]);
      g_clear_error (&self->errors[i]);
    }
  frond_formula_words_clear (&self->all);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

static FrondRect
get_root_box (const Picture *self)
{
  FrondRect box = FROND_RECT_EMPTY;

  for (guint set = 0; set < self->job.model->n_sets; set++)
    box = frond_rect_join (box, frond_spots_get_box (&self->root->spots[set]));
  return box;
}

static gboolean
make_clouds (Picture *self, guint set, FrondRect box, GError **error)
{
  const FrondSpots *spots = &self->root->spots[set];
  g_auto (FrondSpots) coarser = { 0 };

  for (Level *level = self->levels; level < self->levels + self->n_levels; level++)
    {
      g_autoptr (FrondSpotGrid) grid = NULL;

      if (level > self->levels)
        {
          grid = frond_spot_grid_new (box, level->pitch, self->job.model->measure,
                                      self->job.control, error);
          if (grid == NULL || !frond_spot_grid_add (grid, spots->items, spots->count, error)
              || !frond_spot_grid_finish (grid, &coarser, error))
            return FALSE;
          spots = &coarser;
        }
      if (!frond_control_proceed (self->job.control, error)
          || (level->clouds[set] = frond_cloud_new (spots, self->job.control, error)) == NULL)
        return FALSE;
    }
  return TRUE;
}

static gboolean
make_levels (Picture *self, GError **error)
{
  const FrondRect box = get_root_box (self);
  Level level = { NULL, self->root->pitch, self->root->error };

  for (;;)
    {
      level.clouds = g_new0 (FrondCloud *, self->job.model->n_sets);
      self->levels[self->n_levels++] = level;
      if (level.pitch >= frond_rect_side (box) || self->n_levels == MAX_LEVELS)
        break;
      level.pitch *= 2;
      level.error += G_SQRT2 * level.pitch;
    }
  for (guint set = 0; set < self->job.model->n_sets; set++)
    if (!make_clouds (self, set, box, error))
      return FALSE;
  return TRUE;
}

/* Rounding blurs whatever is smaller than this. */
static double
get_resolution (const Picture *self)
{
  FrondPoint centre = self->job.viewport.centre;

  return 4 * DBL_EPSILON * (fabs (centre.x) + fabs (centre.y));
}

static gboolean
extend_word (Picture *self, gsize place, const double *factors, GError **error)
{
  const FrondModel *model = self->job.model;
  const FrondFormulaWord rest = self->all.items[place];

  for (const FrondModelMap *map = frond_model_begin (model, rest.set);
       map < frond_model_end (model, rest.set); map++)
    {
      const FrondFormulaWord word = {
        .rest = place,
        .map = map - model->maps,
        .length = rest.length + 1,
        .set = map->from,
        .owner = rest.length > 0 ? rest.owner : frond_owner_of (map),
        .weight = frond_measure_chain (model->measure, rest.weight, map->weight),
        .stretch = rest.stretch * factors[map - model->maps],
      };

      if (!frond_formula_words_append (&self->all, &word, error))
        return FALSE;
    }
  return TRUE;
}

/* A word's stretch is exact for affine maps, and otherwise an estimate. */
static gboolean
make_words (Picture *self, GError **error)
{
  const FrondModel *model = self->job.model;
  const FrondRect box = frond_rect_pad (get_root_box (self), self->root->pitch, self->root->pitch);
  g_autofree double *factors = g_new (double, model->n_maps);

  for (guint i = 0; i < model->n_maps; i++)
    factors[i] = frond_map_get_contraction (
        &(FrondMap){ .x = model->maps[i].x, .y = model->maps[i].y }, box);
  for (guint set = 0; set < model->n_sets; set++)
    if (model->sets[set].shown
        && !frond_formula_words_append (
            &self->all,
            &(FrondFormulaWord){ .set = set, .weight = model->sets[set].share, .stretch = 1 },
            error))
      return FALSE;
  for (; self->first_leaf < self->all.count
         && self->all.items[self->first_leaf].length < self->root->depth;
       self->first_leaf++)
    if (!extend_word (self, self->first_leaf, factors, error))
      return FALSE;
  return TRUE;
}

static double
get_largest_cell (const Picture *self)
{
  double stretch = 0;

  for (gsize i = self->first_leaf; i < self->all.count; i++)
    {
      const double own = self->all.items[i].stretch;

      /* One place where a formula blows up should not coarsen the rest. */
      if (self->job.model->affine)
        stretch = MAX (stretch, self->job.model->n_sets > 1 ? own : MIN (own, 1));
      else
        stretch = MAX (stretch, own < 1 ? own : USUAL_STRETCH);
    }
  return stretch * self->root->pitch;
}

/* The coarsest level whose cells the word draws small enough. */
static const Level *
choose_level (const Picture *self, const FrondFormulaWord *word)
{
  const double size = FROND_WORD_CELL_SIZE * frond_limit_job_get_pixel (&self->job);
  guint level = 0;

  while (level + 1 < self->n_levels && self->levels[level + 1].pitch * word->stretch <= size)
    level++;
  return &self->levels[level];
}

/* Bounds the second derivative of any of the words, by the chain rule. */
static double
get_curvature (const Picture *self)
{
  const FrondGridProof *proof = &self->root->proof;
  double curvature = 0;

  for (guint n = 0; n < self->root->depth; n++)
    curvature += proof->curvature * pow (proof->contraction, self->root->depth - 1 + n);
  return curvature;
}

static void
stamp_slice (gsize task, guint worker, gpointer data)
{
  Picture *self = data;
  gsize most = MIN (frond_limit_job_get_room (&self->job, 2 * sizeof (FrondStamp)), MAX_STAMPS);

  for (gsize i = self->first_leaf + task; i < self->all.count && self->errors[task] == NULL;
       i += N_SLICES)
    {
      const FrondFormulaWord *word = &self->all.items[i];
      const Level *level = choose_level (self, word);

      frond_formula_word_stamp (word, &self->all, level->clouds[word->set], level->pitch,
                                get_curvature (self), &self->job, most / N_SLICES,
                                &self->stamps[task], &self->errors[task]);
    }
}

/* Leaves them all in the first slice. */
static gboolean
make_stamps (Picture *self, GError **error)
{
  frond_parallel_for (self->job.control, N_SLICES, stamp_slice, self);
  for (guint i = 0; i < N_SLICES; i++)
    {
      if (self->errors[i] != NULL)
        {
          g_propagate_error (error, g_steal_pointer (&self->errors[i]));
          return FALSE;
        }
      if (!frond_control_proceed (self->job.control, error)
          || (i > 0 && !frond_stamps_append_all (&self->stamps[0], &self->stamps[i], error)))
        return FALSE;
    }
  return TRUE;
}

static double
get_error (const Picture *self)
{
  const gboolean affine = self->job.model->affine;
  const double proved_stretch = pow (self->root->proof.contraction, self->root->depth);
  double error = 0;

  if (!isfinite (self->root->error + get_curvature (self)))
    return NAN;
  for (const FrondFormulaWord *word = self->all.items + self->first_leaf;
       word < self->all.items + self->all.count; word++)
    error =
        MAX (error, (affine ? word->stretch : proved_stretch) * choose_level (self, word)->error);
  return error + get_resolution (self) + frond_stamps_get_blur (&self->job)
         + (affine ? 0 : FROND_WORD_PROVED_MISS * frond_limit_job_get_pixel (&self->job));
}

FrondField *
frond_word_picture_draw (const FrondLimitJob *job,
                         const FrondRootMeasure *root,
                         FrondLimitReport *report,
                         GError **error)
{
  g_auto (Picture) self = { .job = *job, .root = root };

  if (!make_levels (&self, error) || !make_words (&self, error))
    return NULL;
  self.job = frond_limit_job_coarsen (
      job, root->spots->items[0].at,
      MAX (get_largest_cell (&self) / frond_stamps_get_coarsest_cell_size (job),
           get_resolution (&self)));
  if (!make_stamps (&self, error))
    return NULL;
  report->error_bound = get_error (&self);
  return frond_resample (frond_stamps_draw (&self.stamps[0], &self.job, error), job, report, error);
}
