#include "frond-study.h"

#include "frond-query.h"

#include <float.h>

/* h(F(A), F(B)) ≤ α h(A, B) in both orders, since a two-point step uses its one set for both
 * arguments and α is then the largest ‖A‖ + ‖B‖. Each of the two sets is also off by
 * its rounding. With several sets this holds map by map, so the bound falls if the cycles contract.
 */
typedef struct
{
  double shift; /* the longest translation */
  double unit;  /* generous for the relative error of a map's coefficients, products and sums */
  double reach[FROND_MAX_SETS]; /* no point so far is further from the origin */
  double value[FROND_MAX_SETS];
} Bound;

static Bound
bound_new (const FrondModel *model)
{
  Bound self = {
    .unit = 8 * (model->precision == FROND_PRECISION_SINGLE ? FLT_EPSILON : DBL_EPSILON),
  };

  for (guint i = 0; i < model->n_maps; i++)
    self.shift = MAX (self.shift, hypot (model->maps[i].coefficients.first.e,
                                         model->maps[i].coefficients.first.f));
  for (gsize i = 0; i < model->n_start; i++)
    self.reach[0] = MAX (self.reach[0], hypot (model->start[i].x, model->start[i].y));
  for (guint set = 1; set < model->n_sets; set++)
    self.reach[set] = self.reach[0];
  return self;
}

static void
bound_advance (Bound *self, const FrondModel *model)
{
  const Bound before = *self;

  for (guint set = 0; set < model->n_sets; set++)
    self->value[set] = 0;
  for (guint i = 0; i < model->n_maps; i++)
    {
      const FrondModelMap *map = &model->maps[i];
      const double factor = frond_affine_norm (&map->coefficients.first)
                            + frond_affine_norm (&map->coefficients.second);

      self->reach[map->to] =
          MAX (self->reach[map->to], factor * before.reach[map->from] + self->shift);
      self->value[map->to] = MAX (self->value[map->to], factor * before.value[map->from]);
    }
  for (guint set = 0; set < model->n_sets; set++)
    self->value[set] += 2 * self->unit * self->reach[set];
}

static gboolean
add_distance (FrondIterationStats *step,
              Bound *bound,
              const FrondModel *model,
              const FrondIterate *previous,
              const FrondIterate *iterate,
              const FrondControl *control,
              GError **error)
{
  if (!frond_iterate_get_distance (previous, iterate, control, &step->distance, error))
    return FALSE;
  if (!model->affine)
    return TRUE;
  bound_advance (bound, model);
  step->bound = 0;
  for (guint set = 0; set < model->n_sets; set++)
    {
      if (step->stats.iteration == 1
          && !frond_iterate_get_set_distance (previous, iterate, set, control, &bound->value[set],
                                              error))
        return FALSE;
      if (model->sets[set].shown)
        step->bound = MAX (step->bound, bound->value[set]);
    }
  return TRUE;
}

gboolean
frond_iteration_stats_collect (const FrondModel *model,
                               const FrondIterationPlan *plan,
                               const FrondControl *control,
                               GArray *steps,
                               GError **error)
{
  g_autoptr (FrondIterate) iterate = frond_iterate_new_start (model, error);
  const FrondControl *quiet = FROND_PHASE (control, 0, 0);
  Bound bound = bound_new (model);

  for (guint n = 1; n <= plan->n_iterations && iterate != NULL; n++)
    {
      g_autoptr (FrondIterate) previous = iterate;
      FrondIterationStats step = { .distance = NAN, .bound = NAN };

      iterate = frond_iterate_step (previous, model, plan->search, plan->leaf_size, quiet, error);
      if (iterate == NULL)
        return FALSE;
      step.stats = *frond_iterate_get_stats (iterate);
      if (plan->distances && !add_distance (&step, &bound, model, previous, iterate, quiet, error))
        return FALSE;
      g_array_append_val (steps, step);
      frond_control_report (control, (double) n / plan->n_iterations);
    }
  return iterate != NULL;
}
