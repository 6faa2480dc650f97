/* Chooses an engine, and keeps what it has prepared. */

#include "frond-limit.h"

#include "frond-analysis.h"
#include "frond-chaos.h"
#include "frond-convolution.h"
#include "frond-descent.h"
#include "frond-drafts.h"
#include "frond-error.h"
#include "frond-grid.h"
#include "frond-start.h"

#include <glib/gi18n-lib.h>

/* The least that any engine needs: the picture, and as much again and more to work in. */
#define BYTES_PER_PIXEL 26

struct _FrondLimit
{
  FrondModel *model;
  FrondEngine automatic; /* what that stands for, once it is known */
  FrondAtlas *atlas;
  FrondConvolution *convolution;
  FrondSurvey *survey;
  FrondGrid *grid;
};

/* A request with its engine settled. */
typedef struct
{
  FrondLimit *limit;
  FrondEngine engine;
  guint steps;
} Choice;

const char *const frond_engine_names[] = { "automatic", "descent", "convolution",
                                           "grid",      "chaos",   NULL };

FrondLimit *
frond_limit_new (const FrondModel *model)
{
  FrondLimit *self = g_new0 (FrondLimit, 1);

  self->model = frond_model_ref (model);
  return self;
}

void
frond_limit_free (FrondLimit *self)
{
  g_clear_pointer (&self->atlas, frond_atlas_free);
  g_clear_pointer (&self->convolution, frond_convolution_free);
  g_clear_pointer (&self->survey, frond_survey_free);
  g_clear_pointer (&self->grid, frond_grid_free);
  frond_model_unref (self->model);
  g_free (self);
}

static gboolean
refuse (const char *reason, GError **error)
{
  g_set_error_literal (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED, reason);
  return FALSE;
}

static gboolean
check_kind (const FrondModel *model, FrondEngine engine, GError **error)
{
  if (engine == FROND_ENGINE_DESCENT && !(model->affine && model->order == FROND_ORDER_ONE))
    return refuse (_ ("Descent is only for one-point systems of affine maps"), error);
  if (engine == FROND_ENGINE_CONVOLUTION && !(model->affine && model->order == FROND_ORDER_TWO))
    return refuse (_ ("Convolution is only for two-point systems of affine maps"), error);
  return TRUE;
}

static gboolean
prepare_survey (FrondLimit *self, const FrondLimitJob *job, GError **error)
{
  if (self->survey == NULL)
    self->survey = frond_survey_new (self->model, job->control, error);
  return self->survey != NULL;
}

static gboolean
prepare_grid (FrondLimit *self, const FrondLimitJob *job, gboolean forced, GError **error)
{
  FrondTameness tameness;

  if (forced && self->grid != NULL)
    return TRUE;
  if (!prepare_survey (self, job, error))
    return FALSE;
  tameness = frond_tameness_measure (self->model, self->survey);
  if (!forced && !frond_grid_suits (self->model, &tameness))
    return refuse (_ ("The grid needs maps that contract, and these contract too little"), error);
  if (self->grid == NULL)
    self->grid = frond_grid_new (job, self->survey, &tameness, error);
  return self->grid != NULL;
}

static gboolean
prepare_descent (FrondLimit *self, const FrondLimitJob *job, gboolean forced, GError **error)
{
  if (self->atlas == NULL)
    self->atlas = frond_atlas_new (self->model, job->control, error);
  if (self->atlas != NULL && !forced && !frond_descent_is_affordable (self->atlas))
    return refuse (_ ("The pieces overlap too much for descent"), error);
  return self->atlas != NULL;
}

/* Unless it is forced, an engine also refuses systems that it would draw badly. */
static gboolean
prepare (
    FrondLimit *self, FrondEngine engine, gboolean forced, const FrondLimitJob *job, GError **error)
{
  switch (engine)
    {
    case FROND_ENGINE_DESCENT:
      return prepare_descent (self, job, forced, error);
    case FROND_ENGINE_CONVOLUTION:
      if (self->convolution == NULL)
        self->convolution = frond_convolution_new (job, error);
      return self->convolution != NULL;
    case FROND_ENGINE_GRID:
      return prepare_grid (self, job, forced, error);
    default:
      return prepare_survey (self, job, error);
    }
}

static FrondEngine
get_natural_engine (const FrondModel *model)
{
  if (!model->affine)
    return FROND_ENGINE_GRID;
  return model->order == FROND_ORDER_ONE ? FROND_ENGINE_DESCENT : FROND_ENGINE_CONVOLUTION;
}

/* Finds the first engine that does not refuse the system. */
static gboolean
find_automatic_engine (FrondLimit *self, const FrondLimitJob *job, GError **error)
{
  const FrondModel *model = self->model;
  FrondEngine engine = get_natural_engine (model);

  while (self->automatic == FROND_ENGINE_AUTOMATIC)
    {
      g_autoptr (GError) refusal = NULL;

      if (engine == FROND_ENGINE_CHAOS || prepare (self, engine, FALSE, job, &refusal))
        self->automatic = engine;
      else if (!g_error_matches (refusal, FROND_ERROR, FROND_ERROR_UNSUPPORTED)
               && !g_error_matches (refusal, FROND_ERROR, FROND_ERROR_NOT_FINITE))
        {
          g_propagate_error (error, g_steal_pointer (&refusal));
          return FALSE;
        }
      engine = engine == FROND_ENGINE_DESCENT && frond_model_get_contraction (model) < 1
                   ? FROND_ENGINE_GRID
                   : FROND_ENGINE_CHAOS;
    }
  return TRUE;
}

/* Affine maps go on the grid only for their overlap, and then it cannot zoom. The chaos
 * game can. */
static FrondEngine
get_automatic_engine (const FrondLimit *self, const FrondLimitJob *job)
{
  if (self->automatic == FROND_ENGINE_GRID && self->model->affine
      && frond_survey_get_span (self->survey)
             > 4 * FROND_GRID_SPAN * frond_limit_job_get_pixel (job))
    return FROND_ENGINE_CHAOS;
  return self->automatic;
}

static FrondField *
draw_limit (const FrondLimitJob *job, gpointer data, FrondLimitReport *report, GError **error)
{
  const Choice *choice = data;
  FrondLimit *self = choice->limit;

  switch (choice->engine)
    {
    case FROND_ENGINE_DESCENT:
      return frond_descent_draw (job, self->atlas, report, error);
    case FROND_ENGINE_CONVOLUTION:
      return frond_convolution_draw (job, self->convolution, report, error);
    case FROND_ENGINE_GRID:
      return frond_grid_draw (job, self->grid, report, error);
    default:
      return frond_chaos_draw (job, self->survey, report, error);
    }
}

static FrondField *
draw_step (const FrondLimitJob *job, gpointer data, FrondLimitReport *report, GError **error)
{
  const Choice *choice = data;

  if (choice->engine == FROND_ENGINE_CONVOLUTION)
    return frond_convolution_draw_step (job, choice->steps, report, error);
  return frond_grid_draw_step (job, choice->steps, report, error);
}

static gboolean
start_job (FrondLimitJob *job,
           const FrondModel *model,
           const FrondLimitRequest *request,
           const FrondControl *control,
           GError **error)
{
  guint64 bytes = (guint64) request->viewport.width * request->viewport.height * BYTES_PER_PIXEL;

  *job = (FrondLimitJob){
    .model = model,
    .viewport = request->viewport,
    .spotlit = request->spotlight == FROND_NO_MAP ? FROND_OWNER_NONE : request->spotlight + 1,
    .effort = 1,
    .samples = request->samples,
    .control = control,
  };
  if (bytes > frond_control_get_budget (control))
    {
      g_autofree char *needed = g_format_size (bytes);
      g_autofree char *budget = g_format_size (frond_control_get_budget (control));

      g_set_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE,
                   /* Translators: both %s are amounts of memory, such as "2.1 GB" */
                   _ ("A picture of this size needs %s of memory, and the budget is %s"), needed,
                   budget);
      return FALSE;
    }
  return check_kind (model, request->engine, error) && frond_control_proceed (control, error);
}

/* Points drawn exactly, which may be none. */
static FrondField *
draw_start (const FrondLimitJob *job,
            gsize count,
            FrondEngine engine,
            FrondLimitReport *report,
            GError **error)
{
  *report = (FrondLimitReport){ .engine = engine,
                                .error_bound = frond_viewport_get_radius (&job->viewport) };
  return frond_start_draw (job->model->start, count, job->model->measure, &job->viewport, error);
}

FrondField *
frond_limit_render (FrondLimit *self,
                    const FrondLimitRequest *request,
                    const FrondControl *control,
                    FrondLimitReport *report,
                    GError **error)
{
  gint64 since = g_get_monotonic_time ();
  Choice choice = { self, request->engine };
  FrondLimitJob job;

  if (!start_job (&job, self->model, request, control, error))
    return NULL;
  if (self->model->n_maps == 0)
    return draw_start (&job, 0, get_natural_engine (self->model), report, error);

  if (choice.engine == FROND_ENGINE_AUTOMATIC)
    {
      if (!find_automatic_engine (self, &job, error))
        return NULL;
      choice.engine = get_automatic_engine (self, &job);
    }
  if (!prepare (self, choice.engine, TRUE, &job, error))
    return NULL;
  return frond_drafts_run (&job, request, since, draw_limit, &choice, report, error);
}

FrondField *
frond_limit_render_step (FrondLimit *self,
                         guint steps,
                         const FrondLimitRequest *request,
                         const FrondControl *control,
                         FrondLimitReport *report,
                         GError **error)
{
  gint64 since = g_get_monotonic_time ();
  Choice choice = { self, FROND_ENGINE_GRID, steps };
  FrondLimitJob job;

  if (!start_job (&job, self->model, request, control, error))
    return NULL;
  if (request->engine != FROND_ENGINE_GRID
      && get_natural_engine (self->model) == FROND_ENGINE_CONVOLUTION)
    choice.engine = FROND_ENGINE_CONVOLUTION;
  if (steps == 0 || self->model->n_maps == 0)
    return draw_start (&job, steps == 0 ? self->model->n_start : 0, choice.engine, report, error);
  return frond_drafts_run (&job, request, since, draw_step, &choice, report, error);
}
