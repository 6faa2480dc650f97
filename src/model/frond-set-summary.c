#include "frond-set-summary.h"

#include "frond-address-chain.h"
#include "frond-analysis.h"
#include "frond-sets.h"

FrondSetSummary
frond_set_summary_new (const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondSetSummary self = {
    .directed = frond_system_is_directed (system) && system->order == FROND_ORDER_ONE,
    .cycle_contraction = frond_model_get_cycle_contraction (model),
    .on_cycle = g_new0 (gboolean, system->n_maps),
    .map_weights = frond_system_find_stationary_weights (system),
    .notes = frond_system_describe_sets (system),
  };

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    self.on_cycle[map->index] |= frond_model_is_on_cycle (model, map);
  if (self.map_weights != NULL && system->n_sets > 0
      && system->measure == FROND_MEASURE_PROBABILITY)
    {
      self.set_weights = g_new0 (double, system->n_sets);
      for (guint i = 0; i < system->n_maps; i++)
        self.set_weights[system->maps[i].to] += self.map_weights[i];
    }
  return self;
}

void
frond_set_summary_clear (FrondSetSummary *self)
{
  g_clear_pointer (&self->on_cycle, g_free);
  g_clear_pointer (&self->map_weights, g_free);
  g_clear_pointer (&self->set_weights, g_free);
  g_clear_pointer (&self->notes, g_strfreev);
}
