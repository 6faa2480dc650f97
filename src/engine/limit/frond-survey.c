#include "frond-survey.h"

#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-error.h"
#include "frond-random.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NAMED_MAPS = 12,
  STEPS_PER_LOOK = 4,
};

/* The numbers of the maps that stretch by at least `factor`, as a list for people. */
static GString *
list_maps (const FrondModel *model, double factor, guint *count)
{
  GString *list = g_string_new (NULL);

  *count = 0;
  for (guint i = 0; i < model->n_maps; i++)
    {
      FrondMap formulas = { .x = model->maps[i].x, .y = model->maps[i].y };

      if (frond_map_get_contraction (&formulas, model->region) < factor)
        continue;
      if (*count < MAX_NAMED_MAPS)
        g_string_append_printf (list, "%s%u", *count > 0 ? ", " : "", model->maps[i].index + 1);
      else if (*count == MAX_NAMED_MAPS)
        g_string_append (list, ", …");
      ++*count;
    }
  return list;
}

static void
set_divergence_error (const FrondModel *model, GError **error)
{
  guint n_expanding, n_rigid;
  g_autoptr (GString) expanding = list_maps (model, 1 + 1e-6, &n_expanding);
  g_autoptr (GString) rigid = list_maps (model, 1 - 1e-6, &n_rigid);

  if (n_expanding > 0)
    g_set_error (error, FROND_ERROR, FROND_ERROR_DIVERGES,
                 /* Translators: %s is the number of a map, or a list such as "1, 3" */
                 g_dngettext (GETTEXT_PACKAGE, "The system diverges: map %s expands",
                              "The system diverges: maps %s expand", n_expanding),
                 expanding->str);
  else if (n_rigid > 0)
    g_set_error (error, FROND_ERROR, FROND_ERROR_DIVERGES,
                 /* Translators: %s is the number of a map, or a list such as "1, 3" */
                 g_dngettext (GETTEXT_PACKAGE, "The system diverges: map %s does not contract",
                              "The system diverges: maps %s do not contract", n_rigid),
                 rigid->str);
  else
    g_set_error_literal (error, FROND_ERROR, FROND_ERROR_DIVERGES,
                         _("The system diverges: its points leave the region and never settle"));
}

/* A lost point starts again near the bounds: anywhere, since a formula may fail at the start. */
static FrondPoint
pick_restart (const FrondSurvey *self, FrondRandom *random)
{
  double x = self->bounds.x0 + frond_random_unit (random) * frond_rect_width (self->bounds);

  return (FrondPoint){ x, self->bounds.y0
                              + frond_random_unit (random) * frond_rect_height (self->bounds) };
}

static void
step (const FrondSurvey *self,
      const FrondModel *model,
      FrondRandom *random,
      FrondBatch *walkers,
      guint count)
{
  gboolean paired = model->order == FROND_ORDER_TWO;
  guint16 choices[FROND_BATCH_SIZE];
  FrondBatch partners;

  for (guint i = 0; i < count; i++)
    if (frond_survey_is_lost (self, frond_batch_get (walkers, i)))
      frond_batch_set (walkers, i, pick_restart (self, random));
  for (guint i = 0; i < count; i++)
    {
      choices[i] = frond_picker_pick (self->settle, frond_random_next (random));
      if (paired)
        frond_batch_set (&partners, i,
                         frond_batch_get (walkers, frond_random_below (random, count)));
    }
  frond_batch_apply_chosen (model, choices, walkers, paired ? &partners : NULL, count);
}

/* One-point orbits may be slow to settle, and two-point ones need a crowd to pair from. */
static gboolean
fill_pool (FrondSurvey *self, const FrondModel *model, const FrondControl *control, GError **error)
{
  const guint count = model->order == FROND_ORDER_TWO ? 128 : 32;
  const guint n_settling = 32 * FROND_BATCH_SIZE / count;
  FrondRandom random = { 1 };
  FrondBatch walkers;
  guint n_pooled = 0;

  for (guint i = 0; i < count; i++)
    frond_batch_set (&walkers, i, model->start[i % model->n_start]);
  for (guint n = 1; n_pooled < FROND_BATCH_SIZE && n < 2 * n_settling; n++)
    {
      if (!frond_control_proceed (control, error))
        return FALSE;
      step (self, model, &random, &walkers, count);
      if (n < n_settling || n % STEPS_PER_LOOK != 0)
        continue;
      for (guint i = 0; i < count && n_pooled < FROND_BATCH_SIZE; i++)
        if (!frond_survey_is_lost (self, frond_batch_get (&walkers, i)))
          frond_batch_set (&self->pool, n_pooled++, frond_batch_get (&walkers, i));
    }
  if (n_pooled == 0)
    {
      set_divergence_error (model, error);
      return FALSE;
    }
  for (guint i = n_pooled; i < FROND_BATCH_SIZE; i++)
    frond_batch_set (&self->pool, i, frond_batch_get (&self->pool, i % n_pooled));
  return TRUE;
}

FrondSurvey *
frond_survey_new (const FrondModel *model, const FrondControl *control, GError **error)
{
  g_autoptr (FrondSurvey) self = g_new0 (FrondSurvey, 1);
  gboolean max_plus = model->measure == FROND_MEASURE_MAX_PLUS;
  FrondRect bounds;

  if (!frond_model_find_bounds (model, &bounds))
    {
      set_divergence_error (model, error);
      return NULL;
    }
  self->bounds = bounds;
  self->horizon =
      1e10 * (1 + fabs (bounds.x0) + fabs (bounds.x1) + fabs (bounds.y0) + fabs (bounds.y1));
  self->explore = frond_picker_new_for_maps (model, FROND_PICK_BY_AREA);
  self->settle = frond_picker_new_for_maps (model, max_plus ? FROND_PICK_THE_HEAVIEST
                                                            : FROND_PICK_BY_PROBABILITY);
  return fill_pool (self, model, control, error) ? g_steal_pointer (&self) : NULL;
}

void
frond_survey_free (FrondSurvey *self)
{
  g_free (self->settle);
  g_free (self->explore);
  g_free (self);
}
