#include "frond-tool-job.h"

#include "frond-set-facts.h"
#include "frond-tool.h"

#include <glib/gi18n-lib.h>

FrondToolJob *
frond_tool_job_new (const FrondToolClass *kind, FrondRenderController *render)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (render);
  FrondScene scene = frond_render_controller_get_scene (render);
  FrondToolJob *self;

  if (kind->following == FROND_FOLLOW_PICTURE && (rendering == NULL || rendering->solution == NULL))
    return NULL;
  self = g_malloc0 (MAX (kind->job_size, sizeof *self));
  *self = (FrondToolJob){ kind, .viewport = frond_render_controller_get_viewport (render),
                          .theme = scene.theme };
  if (kind->following == FROND_FOLLOW_PICTURE)
    self->solution = frond_solution_ref (rendering->solution);
  self->system = frond_system_ref (self->solution != NULL ? rendering->scene.system : scene.system);
  self->model = self->solution != NULL ? frond_model_ref (self->solution->model)
                                       : frond_model_new (self->system);
  return self;
}

void
frond_tool_job_free (gpointer data)
{
  FrondToolJob *self = data;

  if (self->kind->clear != NULL)
    self->kind->clear (self);
  frond_system_unref (self->system);
  frond_model_unref (self->model);
  g_clear_pointer (&self->solution, frond_solution_unref);
  g_clear_error (&self->error);
  g_free (self);
}

const FrondIterate *
frond_tool_job_get_iterate (const FrondToolJob *self)
{
  return self->solution->kind == FROND_SOLUTION_EXACT
             ? self->solution->iterates->pdata[self->solution->stop]
             : NULL;
}

double
frond_tool_job_get_reach (const FrondToolJob *self)
{
  return 12 * self->theme.magnification * self->viewport.pixel_width;
}

void
frond_tool_job_offer_iteration (const FrondToolJob *self, FrondResultsView *results)
{
  const double most_points = 3000;
  const guint stop = MAX (frond_system_count_steps_within (self->system, most_points),
                          MIN (self->system->iterations, 1));
  g_autofree char *label = g_strdup_printf (_ ("Go to Iteration %u"), stop);
  g_autofree char *action = g_strdup_printf ("win.go-to(%u)", stop);

  frond_results_view_add_button (results, label, action);
}

const char *
frond_tool_job_name_set (const FrondToolJob *self, guint set)
{
  if (self->system->n_sets < 2 || self->system->order == FROND_ORDER_TWO)
    return NULL;
  return self->system->sets[self->model->sets[set].named].name;
}
