#include "frond-inquiry.h"

#include "frond-tool.h"

#include <glib/gi18n-lib.h>

FrondInquiry *
frond_inquiry_new (const FrondToolClass *kind, FrondStage *stage)
{
  const FrondFrame *frame = frond_stage_get_frame (stage);
  FrondScene scene = frond_stage_get_scene (stage);
  FrondInquiry *self;

  if (kind->following == FROND_FOLLOW_PICTURE && (frame == NULL || frame->solution == NULL))
    return NULL;
  self = g_malloc0 (MAX (kind->inquiry_size, sizeof *self));
  *self =
      (FrondInquiry){ kind, .viewport = frond_stage_get_viewport (stage), .theme = scene.theme };
  if (kind->following == FROND_FOLLOW_PICTURE)
    self->solution = frond_solution_ref (frame->solution);
  self->system = frond_system_ref (self->solution != NULL ? frame->scene.system : scene.system);
  self->model = self->solution != NULL ? frond_model_ref (self->solution->model)
                                       : frond_model_new (self->system);
  return self;
}

void
frond_inquiry_free (gpointer data)
{
  FrondInquiry *self = data;

  if (self->kind->clear != NULL)
    self->kind->clear (self);
  frond_system_unref (self->system);
  frond_model_unref (self->model);
  g_clear_pointer (&self->solution, frond_solution_unref);
  g_clear_error (&self->error);
  g_free (self);
}

const FrondIterate *
frond_inquiry_get_iterate (const FrondInquiry *self)
{
  return self->solution->kind == FROND_SOLUTION_EXACT
             ? self->solution->iterates->pdata[self->solution->stop]
             : NULL;
}

double
frond_inquiry_get_reach (const FrondInquiry *self)
{
  return 12 * self->theme.magnification * self->viewport.pixel_width;
}

void
frond_inquiry_offer_iteration (const FrondInquiry *self, FrondFindings *findings)
{
  const double most_points = 3000;
  g_autofree char *label = NULL;
  g_autofree char *action = NULL;
  double points = self->model->n_start;
  guint stop = 0;

  for (; stop < self->system->iterations; stop++)
    {
      points = self->model->n_maps * pow (points, self->model->order);
      if (points > most_points && stop > 0)
        break;
    }
  label = g_strdup_printf (_ ("Go to Iteration %u"), stop);
  action = g_strdup_printf ("win.go-to(%u)", stop);
  frond_findings_offer (findings, label, action);
}
