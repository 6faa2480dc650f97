#include "frond-limit.h"

#include "frond-chaos.h"
#include "frond-descent.h"
#include "frond-drafts.h"
#include "frond-error.h"

#include <glib/gi18n-lib.h>

struct _FrondLimit
{
  FrondModel *model;
  FrondAtlas *atlas;
  FrondSurvey *survey;
  FrondEngine engine;
};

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
  g_clear_pointer (&self->survey, frond_survey_free);
  frond_model_unref (self->model);
  g_free (self);
}

static FrondField *
draw (const FrondJob *job, gpointer data, FrondLimitReport *report, GError **error)
{
  FrondLimit *self = data;

  if (self->engine == FROND_ENGINE_DESCENT)
    return frond_descent_draw (job, self->atlas, report, error);
  return frond_chaos_draw (job, self->survey, report, error);
}

FrondField *
frond_limit_render (FrondLimit *self,
                    const FrondLimitRequest *request,
                    const FrondControl *control,
                    FrondLimitReport *report,
                    GError **error)
{
  const FrondModel *model = self->model;
  gint64 since = g_get_monotonic_time ();
  FrondJob job = { model, request->viewport, (FrondOwner) (request->spotlight + 1),
                   1,     request->samples,  control };

  if (model->n_maps == 0)
    {
      *report = (FrondLimitReport){ .engine = FROND_ENGINE_DESCENT };
      return frond_field_new (&request->viewport, model->measure, error);
    }
  if (self->atlas == NULL && model->affine && model->order == FROND_ORDER_ONE)
    self->atlas = frond_atlas_new (model, NULL);
  self->engine = request->engine != FROND_ENGINE_CHAOS && self->atlas != NULL
                         && frond_descent_is_affordable (self->atlas)
                     ? FROND_ENGINE_DESCENT
                     : FROND_ENGINE_CHAOS;
  if (self->engine == FROND_ENGINE_CHAOS && self->survey == NULL
      && (self->survey = frond_survey_new (model, control, error)) == NULL)
    return NULL;
  if (request->draft != NULL && !frond_drafts_run (&job, request, since, draw, self, error))
    return NULL;
  return draw (&job, self, report, error);
}

FrondField *
frond_limit_render_step (FrondLimit *self,
                         guint steps,
                         const FrondLimitRequest *request,
                         const FrondControl *control,
                         FrondLimitReport *report,
                         GError **error)
{
  g_set_error_literal (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED,
                       _("This step cannot be approximated"));
  return NULL;
}
