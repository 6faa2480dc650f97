#include "frond-limit.h"

#include "frond-drafts.h"
#include "frond-engine-choice.h"
#include "frond-error.h"
#include "frond-graph-series.h"
#include "frond-start-points.h"

#include <glib/gi18n-lib.h>

/* The least that any engine needs: the picture, and as much again and more to work in. */
#define BYTES_PER_PIXEL 26

struct _FrondLimit
{
  FrondModel *model;
  FrondEngineCache engines;
  FrondLimitShared shared;
  FrondDraftPace pace;
  FrondLimit *one_point; /* if the model takes two points, but no map uses both */
};

FrondLimit *
frond_limit_new (const FrondModel *model)
{
  FrondLimit *self = g_new0 (FrondLimit, 1);
  g_autoptr (FrondModel) reduced = frond_model_reduce_order (model);

  self->model = frond_model_ref (model);
  self->one_point = reduced != NULL ? frond_limit_new (reduced) : NULL;
  return self;
}

void
frond_limit_free (FrondLimit *self)
{
  frond_engine_cache_clear (&self->engines);
  for (guint i = 0; i < G_N_ELEMENTS (self->shared.graphs); i++)
    g_clear_pointer (&self->shared.graphs[i], frond_graph_series_free);
  g_clear_pointer (&self->shared.sample, frond_orbit_sample_free);
  g_clear_pointer (&self->one_point, frond_limit_free);
  frond_model_unref (self->model);
  g_free (self);
}

void
frond_limit_take_pace (FrondLimit *self, const FrondLimit *before)
{
  self->pace = before->pace;
  if (self->one_point != NULL && before->one_point != NULL)
    frond_limit_take_pace (self->one_point, before->one_point);
}

/* The engine that is made for the model's kind of maps. */
static FrondEngine
get_natural_engine (const FrondModel *model)
{
  if (!model->affine)
    return FROND_ENGINE_GRID;
  return model->order == FROND_ORDER_ONE ? FROND_ENGINE_DESCENT : FROND_ENGINE_CONVOLUTION;
}

static FrondEngineDrawFunc
choose_step_func (const FrondModel *model, FrondEngine asked)
{
  FrondEngineDrawFunc own = frond_engine_get_class (get_natural_engine (model))->draw_step;

  return own != NULL && asked != FROND_ENGINE_GRID ? own : frond_grid_engine.draw_step;
}

static gboolean
check_budget (const FrondViewport *viewport, const FrondControl *control, GError **error)
{
  const guint64 bytes = (guint64) viewport->width * viewport->height * BYTES_PER_PIXEL;
  g_autofree char *needed = NULL, *budget = NULL;

  if (bytes <= frond_control_get_budget (control))
    return frond_control_proceed (control, error);
  needed = g_format_size (bytes);
  budget = g_format_size (frond_control_get_budget (control));
  g_set_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE,
               /* Translators: both %s are amounts of memory, such as "2.1 GB" */
               _ ("A picture of this size needs %s of memory, and the budget is %s"), needed,
               budget);
  return FALSE;
}

FrondField *
frond_limit_render (FrondLimit *self,
                    const FrondRequest *request,
                    const FrondControl *control,
                    FrondLimitReport *report,
                    GError **error)
{
  const gint64 since = g_get_monotonic_time ();
  const FrondModel *model = self->model;
  const FrondLimitJob job = {
    .model = model,
    .viewport = request->viewport,
    .spotlit = request->spotlight == FROND_NO_MAP ? FROND_OWNER_NONE : request->spotlight + 1,
    .effort = 1,
    .samples = request->samples,
    .steps = request->stop,
    .shared = &self->shared,
    .control = control,
  };
  FrondEngine engine = request->engine;

  if (self->one_point != NULL && engine != FROND_ENGINE_CONVOLUTION && engine != FROND_ENGINE_PAIRS)
    return frond_limit_render (self->one_point, request, control, report, error);
  if (!check_budget (&job.viewport, control, error))
    return NULL;
  if (request->stop == 0 || model->n_maps == 0)
    {
      *report = (FrondLimitReport){ get_natural_engine (model),
                                    frond_viewport_get_radius (&job.viewport), .complete = TRUE };
      return frond_points_draw (model->start, request->stop == 0 ? model->n_start : 0,
                                model->measure, &job.viewport, error);
    }
  if (request->stop != FROND_STOP_LIMIT)
    return frond_drafts_run (&job, request, since, &self->pace, choose_step_func (model, engine),
                             NULL, report, error);
  if (!frond_engine_choose (&self->engines, &job, &engine, error))
    return NULL;
  return frond_drafts_run (&job, request, since, &self->pace, frond_engine_get_class (engine)->draw,
                           self->engines.states[engine], report, error);
}
