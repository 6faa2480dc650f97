#include "frond-even-weights.h"

#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-cycles.h"
#include "frond-error.h"
#include "frond-limit.h"
#include "frond-multifractal.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

enum
{
  PICTURE_SIDE = 192,
  MAX_PICTURES = 150,
};

/* A round over the maps that gains less entropy than this is the last. */
static const double SETTLED = 2e-3;
/* Of the logarithm of a weight. */
static const double PROBE = 0.25, LONGEST_STEP = 1.5;
/* No map is starved below this share of the greatest, so that each piece stays in the picture. */
static const double LEAST_SHARE = 1e-4;

typedef struct
{
  const FrondSystem *system;
  FrondSystem *trial;
  FrondViewport viewport;
  const FrondControl *control;
  double *best, entropy;
  guint n_pictures;
  GError *error; /* the first that a picture gave */
} Search;

static gboolean
is_free (const FrondSystem *system, guint index)
{
  return frond_system_map_is_active (system, index) && !system->maps[index].locked;
}

static guint
get_set (const FrondSystem *system, guint index)
{
  return system->order == FROND_ORDER_ONE ? system->maps[index].to : 0;
}

static double *
get_probabilities (const FrondSystem *system)
{
  double *probabilities = g_new0 (double, FROND_MAX_MAPS);

  for (guint i = 0; i < system->n_maps; i++)
    probabilities[i] = system->maps[i].probability.value;
  return probabilities;
}

/* The free maps into each set share what they had, in proportion to `parts`. */
static void
share_out (const Search *self, const double *parts)
{
  const FrondSystem *system = self->system;
  double rooms[FROND_MAX_SETS] = { 0 }, totals[FROND_MAX_SETS] = { 0 };

  for (guint i = 0; i < system->n_maps; i++)
    if (is_free (system, i))
      {
        rooms[get_set (system, i)] += system->maps[i].probability.value;
        totals[get_set (system, i)] += parts[i];
      }
  for (guint i = 0; i < system->n_maps; i++)
    if (is_free (system, i))
      self->trial->maps[i].probability = frond_number_from_value (
          rooms[get_set (system, i)] * parts[i] / totals[get_set (system, i)]);
}

static void
share_equally (const Search *self, double *parts)
{
  for (guint i = 0; i < self->trial->n_maps; i++)
    parts[i] = 1;
  share_out (self, parts);
}

/* A set's size u has u = Σ rˢ u′ over the maps into it, and each map gets its term. Memory runs the
 * chain forwards, which takes the vector of the transposed matrix. */
static void
weigh_by_size (const FrondModel *model, double dimension, double *parts)
{
  g_autofree double *entries = g_new (double, model->n_maps);
  g_autofree FrondModelMap *maps = g_memdup2 (model->maps, model->n_maps * sizeof *maps);
  FrondModel graph = *model;
  double sizes[FROND_MAX_SETS];

  graph.maps = maps;
  for (guint i = 0; i < model->n_maps; i++)
    {
      entries[i] =
          pow (fabs (frond_affine_determinant (&maps[i].coefficients.first)), dimension / 2);
      if (model->memory)
        maps[i] = (FrondModelMap){ maps[i].index, .from = maps[i].to, .to = maps[i].from };
    }
  frond_model_get_spectral_radius (&graph, entries, sizes);
  for (guint i = 0; i < model->n_maps; i++)
    parts[maps[i].index] = MAX (entries[i] * sizes[maps[i].from], DBL_MIN);
}

/* Locks, factors of memory or a set that feeds the others may keep p = rˢ from being even. */
static gboolean
find_closed_form (const Search *self)
{
  g_autoptr (FrondModel) equal = frond_model_new (self->trial);
  g_autoptr (FrondModel) weighed = NULL;
  const double dimension = frond_model_get_similarity_dimension (equal);
  FrondMultifractal measure;

  if (isnan (dimension))
    return FALSE;
  weigh_by_size (equal, dimension, self->best);
  share_out (self, self->best);
  weighed = frond_model_new (self->trial);
  return frond_model_find_multifractal (weighed, &measure, NULL)
         && fabs (measure.local.low - dimension) + fabs (measure.local.high - dimension) < 1e-6;
}

static FrondField *
draw (Search *self)
{
  const FrondRequest request = { self->viewport, .spotlight = FROND_NO_MAP,
                                 .stop = FROND_STOP_LIMIT };
  const double done = (double) self->n_pictures++ / MAX_PICTURES;
  g_autoptr (FrondModel) model = frond_model_new (self->trial);
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  FrondLimitReport report;

  return frond_limit_render (limit, &request,
                             FROND_PHASE (self->control, done, done + 1.0 / MAX_PICTURES), &report,
                             self->error == NULL ? &self->error : NULL);
}

static gboolean
may_go_on (const Search *self)
{
  return self->n_pictures < MAX_PICTURES && !frond_control_is_cancelled (self->control);
}

/* Returns the entropy of their picture, and keeps them if it is the greatest yet. */
static double
try_parts (Search *self, double *parts)
{
  const guint n_maps = self->trial->n_maps;
  g_autoptr (FrondField) field = NULL;
  double entropy = 0, greatest = DBL_MIN;

  for (guint i = 0; i < n_maps; i++)
    greatest = is_free (self->trial, i) ? MAX (greatest, parts[i]) : greatest;
  for (guint i = 0; i < n_maps; i++)
    parts[i] = MAX (parts[i] / greatest, LEAST_SHARE);
  share_out (self, parts);
  field = may_go_on (self) ? draw (self) : NULL;
  if (field == NULL)
    return -INFINITY;
  for (gsize i = 0; i < frond_field_get_size (field); i++)
    if (field->weight[i] > 0)
      entropy -= field->weight[i] * log (field->weight[i]);
  if (entropy > self->entropy)
    {
      self->entropy = entropy;
      memcpy (self->best, parts, n_maps * sizeof *parts);
    }
  return entropy;
}

/* Each map in proportion to the pixels of its piece. With many maps this does most of the work. */
static void
try_pixel_counts (Search *self, double *parts)
{
  g_autoptr (FrondField) field = NULL;

  share_equally (self, parts);
  field = draw (self);
  if (field == NULL)
    return;
  for (gsize i = 0; i < frond_field_get_size (field); i++)
    if (field->owner[i] != FROND_OWNER_NONE && field->owner[i] <= self->trial->n_maps)
      parts[field->owner[i] - 1]++;
  try_parts (self, parts);
}

static void
try_starts (Search *self)
{
  g_autoptr (FrondSystem) by_area = frond_system_copy (self->system);
  g_autofree double *parts = get_probabilities (self->system);
  g_autofree double *areas = NULL;

  frond_weights_set_by_area (by_area);
  areas = get_probabilities (by_area);
  try_parts (self, parts);
  try_parts (self, areas);
  share_equally (self, parts);
  try_parts (self, parts);
  try_pixel_counts (self, parts);
}

static double
try_step (Search *self, const double *from, guint index, double step)
{
  g_autofree double *parts = g_memdup2 (from, FROND_MAX_MAPS * sizeof *from);

  parts[index] *= exp (step);
  return try_parts (self, parts);
}

/* Goes to the top of the parabola through three values of one weight. */
static void
tune_map (Search *self, guint index)
{
  g_autofree double *from = g_memdup2 (self->best, FROND_MAX_MAPS * sizeof *from);
  const double middle = self->entropy;
  const double below = try_step (self, from, index, -PROBE);
  const double above = try_step (self, from, index, PROBE);
  const double bend = MAX (2 * middle - below - above, 1e-9);
  const double step = PROBE * (above - below) / (2 * bend);

  if (isfinite (step) && fabs (step) > PROBE / 50)
    try_step (self, from, index, CLAMP (step, -LONGEST_STEP, LONGEST_STEP));
}

static gboolean
choose_viewport (Search *self, GError **error)
{
  g_autoptr (FrondModel) present = frond_model_new (self->system);
  g_autoptr (FrondModel) equal = NULL;
  FrondRect bounds;
  double side;

  share_equally (self, self->best);
  equal = frond_model_new (self->trial);
  if (!frond_model_find_bounds (equal, &bounds) && !frond_model_find_bounds (present, &bounds))
    return frond_fail (error, FROND_ERROR_DIVERGES, _ ("The system has no attractor"));
  side = MAX (1.02 * frond_rect_side (bounds), 1e-9 * frond_rect_side (equal->region));
  self->viewport = frond_viewport_fit ((FrondView){ frond_rect_centre (bounds), side, side },
                                       PICTURE_SIDE, PICTURE_SIDE);
  return TRUE;
}

static gboolean
raise_entropy (Search *self, GError **error)
{
  g_autoptr (GError) problem = NULL;
  double before = -INFINITY;

  if (!choose_viewport (self, error))
    return FALSE;
  try_starts (self);
  while (self->entropy > before + SETTLED && may_go_on (self))
    {
      before = self->entropy;
      for (guint i = 0; i < self->system->n_maps && may_go_on (self); i++)
        if (is_free (self->system, i))
          tune_map (self, i);
    }
  problem = g_steal_pointer (&self->error);
  if (!frond_control_proceed (self->control, error))
    return FALSE;
  if (!isfinite (self->entropy))
    g_propagate_error (error, g_steal_pointer (&problem));
  return isfinite (self->entropy);
}

double *
frond_find_even_weights (const FrondSystem *system, const FrondControl *control, GError **error)
{
  g_autoptr (FrondSystem) trial = frond_system_copy (system);
  g_autofree double *best = get_probabilities (system);
  Search search = { system, trial, .control = control, best, -INFINITY };

  trial->measure = FROND_MEASURE_PROBABILITY;
  share_equally (&search, best);
  if (!find_closed_form (&search) && !raise_entropy (&search, error))
    return NULL;
  share_out (&search, best);
  return get_probabilities (trial);
}
