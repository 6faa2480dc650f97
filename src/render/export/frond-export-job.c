#include "frond-export-job.h"

FrondExportJob
frond_export_job_start (const FrondExport *export, GPtrArray *notes)
{
  g_autoptr (FrondModel) model = frond_model_new (export->system);
  FrondExportJob self = { export, frond_solver_new (), notes };

  frond_solver_set_model (self.solver, model);
  return self;
}

void
frond_export_job_clear (FrondExportJob *self)
{
  g_clear_pointer (&self->solver, frond_solver_free);
}

static FrondRequest
make_request (const FrondExport *export, guint stop)
{
  FrondRequest request = export->request;

  request.stop = stop;
  request.leaf_size = export->system->look.leaf_size;
  request.spotlight = FROND_NO_MAP;
  request.previous = FALSE;
  request.approximate = request.approximate && !frond_export_is_of_points (export);
  return request;
}

void
frond_export_job_advance (const FrondExportJob *self, guint stop, const FrondControl *control)
{
  const FrondRequest request = make_request (self->export, stop);

  while (frond_solver_needs_step (self->solver, &request, control)
         && !frond_control_is_cancelled (control))
    {
      /* A step costs at least as much as all before it. */
      double end = exp2 (frond_solver_get_reach (self->solver) + 1.0 - MAX (stop, 1));

      frond_solver_step (self->solver, &request, FROND_PHASE (control, end / 2, end));
    }
}

FrondSolution *
frond_export_job_solve (const FrondExportJob *self,
                        guint stop,
                        const FrondViewport *viewport,
                        gboolean tree,
                        const FrondControl *control,
                        GError **error)
{
  FrondRequest request = make_request (self->export, stop);

  request.viewport = *viewport;
  /* Rows run down, so they would leave out their lower edges, and a view of the unit square would
   * lose the x axis. The limit's engines place their points in single precision. */
  if (self->export->stretch)
    request.viewport.centre.y -= (stop == FROND_STOP_LIMIT ? 1e-3 : 1e-9) * viewport->pixel_height;
  request.tree = tree;
  return frond_solver_solve (self->solver, &request, control, NULL, NULL, error);
}

FrondViewport
frond_export_get_viewport (const FrondExport *export, int width, int height)
{
  return (export->stretch ? frond_viewport_stretch : frond_viewport_fit) (export->view, width,
                                                                          height);
}
