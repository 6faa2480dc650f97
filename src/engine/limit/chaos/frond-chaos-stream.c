/* Along an endless orbit a max-plus weight sinks for ever. So in max-plus the orbits make short
 * trips, each from a base: the heaviest point yet found in some cell of a coarse grid. Every point
 * visited then has the true weight of one of its addresses. */

#include "frond-chaos-stream.h"

#include "frond-limit-job.h"
#include "frond-list.h"
#include "frond-shuffler.h"

enum
{
  PARTING_STEPS = 8, /* for walks that share a pool to drift apart */
  MIN_SIDE = 16,
  MAX_SIDE = 384,
};

typedef struct
{
  FrondPoint point;
  double weight;
} Base;

struct _FrondChaosStream
{
  const FrondModel *model;
  const FrondOrbitSample *sample;
  const FrondAliasTable *table;
  FrondRandom random;
  FrondChaosPoints plotted;
  FrondSetPoints *sets;    /* if there are several */
  FrondShuffler *shuffler; /* if it helps */
  guint64 n_steps;

  /* Each set has side × side places in both arrays. */
  guint side;
  double cells_per_unit[FROND_MAX_SETS];
  guint32 *base_in_cell; /* 1 + its place among the set's bases, or 0 */
  Base *bases;
  guint n_bases[FROND_MAX_SETS];
};

/* The nearest, or the first for NaN. */
static inline int
find_cell (const FrondChaosStream *self, guint set, double offset)
{
  const double cell = offset * self->cells_per_unit[set] + self->side / 2.0, last = self->side - 1;
  const double above = cell > 0 ? cell : 0;

  return (int) (above < last ? above : last);
}

static inline gsize
get_first_place (const FrondChaosStream *self, guint set)
{
  return (gsize) set * self->side * self->side;
}

static inline guint
find_place (const FrondChaosStream *self, guint set, FrondPoint point)
{
  const FrondPoint centre = frond_rect_centre (self->sample->set_bounds[set]);

  return (set * self->side + find_cell (self, set, point.y - centre.y)) * self->side
         + find_cell (self, set, point.x - centre.x);
}

static inline void
offer_base_at (FrondChaosStream *self, guint set, guint32 *place, Base base)
{
  Base *bases = &self->bases[get_first_place (self, set)];

  if (*place == 0)
    *place = ++self->n_bases[set];
  else if (base.weight < bases[*place - 1].weight)
    return;
  bases[*place - 1] = base;
}

static void
offer_base (FrondChaosStream *self, guint set, Base base)
{
  offer_base_at (self, set, &self->base_in_cell[find_place (self, set, base.point)], base);
}

/* For one set. The bases are asked for ahead, since waiting for each in turn takes far longer. */
FROND_KERNEL static void
offer_plotted (FrondChaosStream *self)
{
  const FrondChaosPoints *plotted = &self->plotted;
  guint places[FROND_BATCH_SIZE];

  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    places[i] = find_place (self, 0, frond_batch_get (&plotted->points, i));
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    __builtin_prefetch (&self->bases[MAX (self->base_in_cell[places[i]], 1) - 1].weight);
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    {
      const Base base = { frond_batch_get (&plotted->points, i), plotted->weights[i] };

      if (!frond_orbit_sample_is_lost (self->sample, base.point))
        offer_base_at (self, 0, &self->base_in_cell[places[i]], base);
    }
}

/* The heavier of two, since heavy points lead to the weights that count. */
static Base
pick_base (FrondChaosStream *self, guint set)
{
  const Base *bases = &self->bases[get_first_place (self, set)];
  Base one = bases[frond_random_below (&self->random, self->n_bases[set])];
  Base other = bases[frond_random_below (&self->random, self->n_bases[set])];

  return one.weight >= other.weight ? one : other;
}

static gboolean
found_bases (FrondChaosStream *self, gsize n_bases, GError **error)
{
  const guint n_sets = self->model->n_sets;
  const double side = sqrt ((double) MIN (n_bases, MAX_SIDE * MAX_SIDE) / n_sets);
  gsize count;

  self->side = (guint) MAX (side, MIN_SIDE);
  count = (gsize) n_sets * self->side * self->side;
  self->bases = frond_buffer_new (count, sizeof *self->bases, error);
  if (self->bases == NULL)
    return FALSE;
  self->base_in_cell = frond_buffer_new_cleared (count, sizeof *self->base_in_cell, error);
  if (self->base_in_cell == NULL)
    return FALSE;
  for (guint set = 0; set < n_sets; set++)
    {
      const double span = frond_rect_side (self->sample->set_bounds[set]);

      self->cells_per_unit[set] = span > 1e-300 ? self->side / (1.25 * span) : 1;
      for (guint i = 0; i < FROND_BATCH_SIZE; i++)
        offer_base (
            self, set,
            (Base){ frond_batch_get (frond_orbit_sample_get_pool (self->sample, set), i), 0 });
    }
  return TRUE;
}

FrondChaosStream *
frond_chaos_stream_new (const FrondModel *model,
                        const FrondOrbitSample *sample,
                        const FrondAliasTable *table,
                        guint64 seed,
                        gsize n_bases,
                        GError **error)
{
  g_autoptr (FrondChaosStream) self = g_new0 (FrondChaosStream, 1);
  FrondRandom seeder = { seed };

  self->model = model;
  self->sample = sample;
  self->table = table;

  self->random.state = frond_random_next (&seeder);
  self->plotted.points = sample->pool;
  self->plotted.count = FROND_BATCH_SIZE;
  if (sample->sets != NULL
      && (self->sets = frond_set_points_copy (sample->sets, model, error)) == NULL)
    return NULL;
  if (model->measure == FROND_MEASURE_MAX_PLUS && !found_bases (self, n_bases, error))
    return NULL;
  if (model->measure == FROND_MEASURE_PROBABILITY)
    self->shuffler = frond_shuffler_new (model, sample->maps, table, &self->random);
  return g_steal_pointer (&self);
}

void
frond_chaos_stream_free (FrondChaosStream *self)
{
  frond_buffer_free (self->base_in_cell);
  frond_buffer_free (self->bases);
  frond_buffer_free (self->sets);
  g_free (self->shuffler);
  g_free (self);
}

static void
move (FrondChaosStream *self, const FrondBatch *partners)
{
  frond_batch_move (&self->plotted.points, FROND_BATCH_SIZE, partners, self->model,
                    self->sample->maps, self->table, &self->random, self->plotted.maps);
}

FROND_KERNEL static gboolean
has_lost_points (const FrondChaosStream *self)
{
  gint64 n_lost = 0;

  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    n_lost += frond_orbit_sample_is_lost (self->sample, frond_batch_get (&self->plotted.points, i));
  return n_lost > 0;
}

static void
step_in_probability (FrondChaosStream *self)
{
  FrondBatch *points = &self->plotted.points;

  if (has_lost_points (self))
    for (guint i = 0; i < FROND_BATCH_SIZE; i++)
      if (frond_orbit_sample_is_lost (self->sample, frond_batch_get (points, i)))
        frond_batch_set (points, i,
                         frond_batch_get (&self->sample->pool,
                                          frond_random_below (&self->random, FROND_BATCH_SIZE)));
  if (self->shuffler != NULL)
    frond_shuffler_move (self->shuffler, points, &self->random, self->plotted.maps);
  else
    move (self, NULL);
}

/* Short trips find the best weights, and long ones get to the ends of slow spirals. */
static gboolean
begins_trip (const FrondChaosStream *self, guint walker)
{
  const guint mask = self->model->order == FROND_ORDER_TWO ? 1 : (4U << (walker % 4)) - 1;

  return ((self->n_steps + walker / 4) & mask) == 0;
}

static void
go_to_base (FrondChaosStream *self, guint walker, guint set)
{
  const Base base = pick_base (self, set);

  frond_batch_set (&self->plotted.points, walker, base.point);
  self->plotted.weights[walker] = base.weight;
}

static void
step_in_max_plus (FrondChaosStream *self)
{
  FrondChaosPoints *plotted = &self->plotted;
  gboolean paired = self->model->order == FROND_ORDER_TWO;
  FrondBatch partners;

  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    {
      if (begins_trip (self, i)
          || frond_orbit_sample_is_lost (self->sample, frond_batch_get (&plotted->points, i)))
        go_to_base (self, i, 0);
      if (paired)
        {
          Base partner = pick_base (self, 0);

          frond_batch_set (&partners, i, partner.point);
          plotted->weights[i] += partner.weight;
        }
    }
  move (self, paired ? &partners : NULL);
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    plotted->weights[i] += self->model->maps[plotted->maps[i]].weight;
  offer_plotted (self);
}

static void
step_among_sets (FrondChaosStream *self)
{
  const FrondModel *model = self->model;
  const gboolean max_plus = model->measure == FROND_MEASURE_MAX_PLUS;
  FrondChaosPoints *plotted = &self->plotted;

  frond_alias_table_pick_many (self->table, &self->random, FROND_BATCH_SIZE, plotted->maps);
  frond_set_points_take (self->sets, model, plotted->maps, FROND_BATCH_SIZE, &plotted->points,
                         plotted->weights);
  for (guint i = 0; max_plus && i < FROND_BATCH_SIZE; i++)
    if (begins_trip (self, i))
      go_to_base (self, i, model->maps[plotted->maps[i]].from);
  frond_batch_apply_chosen (&plotted->points, FROND_BATCH_SIZE, NULL, model, self->sample->maps,
                            plotted->maps);

  plotted->count = 0;
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    {
      const FrondModelMap *map = &model->maps[plotted->maps[i]];
      const Base image = { frond_batch_get (&plotted->points, i),
                           max_plus ? plotted->weights[i] + map->weight : 0 };

      if (!frond_orbit_sample_is_lost (self->sample, image.point))
        {
          frond_set_points_put (&self->sets[map->to], image.point, image.weight);
          if (max_plus)
            offer_base (self, map->to, image);
        }
      frond_batch_set (&plotted->points, plotted->count, image.point);
      plotted->maps[plotted->count] = plotted->maps[i];
      plotted->weights[plotted->count] = image.weight + model->sets[map->to].share;
      plotted->count += model->sets[map->to].shown;
    }
}

const FrondChaosPoints *
frond_chaos_stream_step (FrondChaosStream *self)
{
  const gboolean max_plus = self->model->measure == FROND_MEASURE_MAX_PLUS;

  for (guint n = self->n_steps == 0 && !max_plus ? PARTING_STEPS : 1; n > 0; n--)
    if (self->sets != NULL)
      step_among_sets (self);
    else
      (max_plus ? step_in_max_plus : step_in_probability) (self);
  self->n_steps++;
  return &self->plotted;
}
