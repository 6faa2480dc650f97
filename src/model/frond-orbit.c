#include "frond-orbit.h"

#include "frond-cycles.h"
#include "frond-random.h"

enum
{
  N_RECENT = 4096,
  RESTART_POINTS = 16,
};

struct _FrondOrbit
{
  FrondModel *model;
  FrondRandom random;
  FrondPoint recent[N_RECENT]; /* a ring */
  guint64 n_points;
  FrondPoint latest[FROND_MAX_SETS];
  double *picks;  /* how often each map is applied, if there are several sets */
  gboolean walks; /* along the chain */
  guint set;      /* of the last point, or FROND_NO_SET */
};

static void
plan_picks (FrondOrbit *self)
{
  const FrondModel *model = self->model;
  const gboolean weighted = model->measure == FROND_MEASURE_PROBABILITY;

  self->picks = g_new (double, model->n_maps);
  for (guint i = 0; i < model->n_maps; i++)
    self->picks[i] = weighted ? model->maps[i].weight : 1;
  frond_model_spread_picks (model, weighted, self->picks);
  self->walks = model->memory;
  for (guint set = 0; set < model->n_sets; set++)
    self->walks &= model->sets[set].shown;
}

FrondOrbit *
frond_orbit_new (const FrondModel *model, guint64 seed)
{
  FrondOrbit *self = g_new0 (FrondOrbit, 1);

  self->model = frond_model_ref (model);
  self->random.state = seed;
  self->recent[0] = model->start[0];
  self->n_points = 1;
  self->set = FROND_NO_SET;
  for (guint set = 0; set < model->n_sets; set++)
    self->latest[set] = model->start[0];
  if (model->n_sets > 1)
    plan_picks (self);
  return self;
}

void
frond_orbit_free (FrondOrbit *self)
{
  frond_model_unref (self->model);
  g_free (self->picks);
  g_free (self);
}

void
frond_orbit_restart (FrondOrbit *self)
{
  self->n_points = 0;
}

static const FrondModelMap *
pick_map_into (FrondOrbit *self, guint set)
{
  const FrondModel *model = self->model;
  const FrondModelMap *map = frond_model_begin (model, set);
  double left = frond_random_unit (&self->random);

  if (model->measure == FROND_MEASURE_MAX_PLUS)
    return map + frond_random_below (&self->random, model->sets[set].n_maps);
  for (; map + 1 < frond_model_end (model, set); map++)
    {
      left -= map->weight;
      if (left < 0)
        break;
    }
  return map;
}

/* From any set, if `set` is FROND_NO_SET. NULL if there is none to pick. */
static const FrondModelMap *
pick_map_from (FrondOrbit *self, guint set)
{
  const FrondModelMap *picked = NULL;
  double total = 0;

  for (guint i = 0; i < self->model->n_maps; i++)
    if (set == FROND_NO_SET || self->model->maps[i].from == set)
      {
        total += self->picks[i];
        if (frond_random_unit (&self->random) * total < self->picks[i])
          picked = &self->model->maps[i];
      }
  return picked;
}

static void
scatter (FrondOrbit *self)
{
  for (guint i = RESTART_POINTS; i-- > 0;)
    {
      self->recent[i].x = frond_random_unit (&self->random);
      self->recent[i].y = frond_random_unit (&self->random);
    }
  self->n_points = RESTART_POINTS;
  for (guint set = 0; set < self->model->n_sets; set++)
    self->latest[set] = self->recent[RESTART_POINTS - 1];
}

/* From the later half of the orbit, so that the start is forgotten. */
static FrondPoint
pick_partner (FrondOrbit *self)
{
  guint choices = MIN ((self->n_points + 1) / 2, N_RECENT);

  return self
      ->recent[(self->n_points - 1 - frond_random_below (&self->random, choices)) % N_RECENT];
}

static gboolean
move_by (FrondOrbit *self, const FrondModelMap *map, FrondOrbitMove *move)
{
  if (self->n_points == 0)
    scatter (self);
  move->map = map;
  move->from = self->latest[map->from];
  move->partner = pick_partner (self);
  if (self->model->order == FROND_ORDER_ONE)
    move->partner = move->from;
  move->to = frond_model_map_apply (map, move->from, move->partner);
  self->set = map->to;
  self->latest[map->to] = frond_point_is_finite (move->to) ? move->to : self->model->start[0];
  self->recent[self->n_points++ % N_RECENT] = self->latest[map->to];
  return TRUE;
}

gboolean
frond_orbit_move_into (FrondOrbit *self, guint set, FrondOrbitMove *move)
{
  return self->model->n_maps > 0 && move_by (self, pick_map_into (self, set), move);
}

gboolean
frond_orbit_move (FrondOrbit *self, FrondOrbitMove *move)
{
  const FrondModelMap *map = NULL;

  if (self->model->n_sets == 1)
    return frond_orbit_move_into (self, 0, move);
  if (self->walks)
    map = pick_map_from (self, self->set);
  if (map == NULL)
    map = pick_map_from (self, FROND_NO_SET);
  return map != NULL && move_by (self, map, move);
}
