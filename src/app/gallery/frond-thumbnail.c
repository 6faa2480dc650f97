#include "frond-thumbnail.h"

#include "frond-error.h"
#include "frond-projection-plot.h"
#include "frond-rendering.h"
#include "frond-snapshot.h"

#include <glib/gi18n-lib.h>

enum
{
  SLOW_MS = 120,    /* after which a good draft will do */
  GIVE_UP_MS = 700, /* after which any draft will */
  THOROUGH_MS = 4000,
  GOOD_SHARE = 6,  /* a good draft has at least one in this many of the pixels */
  LEAST_SCALE = 2, /* drawn any coarser, fine detail runs together */
};

typedef struct
{
  FrondScene scene;
  int scale;
  gboolean thorough, cut_short;
  FrondThumbnailFunc drawn;
  GCancellable *cancellable; /* the task's */
  gint64 start;
  FrondSolution *draft;
  cairo_surface_t *surface;
} Job;

static void
job_free (gpointer data)
{
  Job *job = data;

  frond_system_unref (job->scene.system);
  g_clear_pointer (&job->surface, cairo_surface_destroy);
  g_clear_pointer (&job->draft, frond_solution_unref);
  g_free (job);
}

static void
keep_draft (const FrondSolution *draft, gpointer data)
{
  Job *job = data;
  gsize wanted = (gsize) job->scene.request.viewport.width * job->scene.request.viewport.height;

  g_clear_pointer (&job->draft, frond_solution_unref);
  job->draft = frond_solution_ref (draft);
  if (!job->thorough && frond_field_get_size (draft->field) * GOOD_SHARE >= wanted
      && g_get_monotonic_time () - job->start > SLOW_MS * G_TIME_SPAN_MILLISECOND)
    g_cancellable_cancel (job->cancellable);
}

static FrondSolution *
solve (Job *job, GError **error)
{
  g_autoptr (FrondSolver) solver = frond_solver_new ();
  g_autoptr (FrondModel) model = frond_model_new (job->scene.system);
  FrondControl control = { .threads = 1, .cancellable = job->cancellable };
  FrondRequest request = frond_scene_get_request (&job->scene);
  FrondSolution *solution;

  job->start = g_get_monotonic_time ();
  frond_solver_set_model (solver, model);
  solution = frond_solver_solve (solver, &request, &control, keep_draft, job, error);
  if (solution != NULL || !g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return solution;
  g_clear_error (error);
  job->cut_short = TRUE;
  if (job->draft == NULL)
    g_set_error_literal (error, FROND_ERROR, FROND_ERROR_TOO_LARGE,
                         _ ("Too slow for a preview; open it to see it"));
  return g_steal_pointer (&job->draft);
}

static cairo_surface_t *
shrink (cairo_surface_t *surface, int scale)
{
  int width = FROND_THUMBNAIL_WIDTH * scale, height = FROND_THUMBNAIL_HEIGHT * scale;
  cairo_surface_t *small = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  g_autoptr (cairo_t) cr = cairo_create (small);

  cairo_scale (cr, (double) width / cairo_image_surface_get_width (surface),
               (double) height / cairo_image_surface_get_height (surface));
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_surface_flush (small);
  return small;
}

static void
add_large_plot (const Job *job, const FrondRendering *rendering)
{
  const FrondProjectionStyle *style = &rendering->projection_style;
  const FrondProjectionPlot plot = {
    frond_curve_new (rendering->projections, FROND_COORDINATE_X, style->cumulative, NULL),
    job->scene.system->look.palette,
    job->scene.theme,
    frond_viewport_get_view (&rendering->viewport),
    { FROND_THUMBNAIL_WIDTH, FROND_THUMBNAIL_HEIGHT },
  };
  g_autoptr (cairo_t) cr = cairo_create (job->surface);

  cairo_scale (cr, job->scale, job->scale);
  frond_projection_plot_draw_bare (&plot, cr, style->line_y);
  cairo_surface_flush (job->surface);
}

static gboolean
draw (gpointer data, const FrondControl *control, GError **error)
{
  Job *job = data;
  g_autoptr (FrondSolution) solution = NULL;
  g_autoptr (FrondRendering) rendering = NULL;

  job->cancellable = control->cancellable;
  solution = solve (job, error);
  if (solution == NULL)
    return FALSE;
  rendering = frond_rendering_new (&job->scene, solution, &(FrondControl){ .threads = 1 });
  if (rendering->surface != NULL)
    job->surface = shrink (rendering->surface, job->scale);
  else
    g_propagate_error (error, g_error_copy (rendering->error));
  if (rendering->projection_style.placement == FROND_PLACEMENT_LARGE)
    add_large_plot (job, rendering);
  return job->surface != NULL;
}

static void
deliver (gpointer owner, gpointer data, const GError *error)
{
  const Job *job = data;
  g_autoptr (GdkTexture) texture =
      error == NULL ? frond_texture_new_for_surface (job->surface) : NULL;

  job->drawn (texture, job->cut_short && !job->thorough, error, owner);
}

static FrondScene
make_scene (const FrondSystem *system, const FrondThumbnailStyle *style)
{
  FrondSystem *plain = frond_system_copy (system);
  const FrondProjectionStyle projections = frond_projection_style_for_system (system);
  int scale = MAX (style->scale, LEAST_SCALE);

  /* A frozen range suits only the size of picture that it was frozen at. */
  plain->look.range_frozen = FALSE;
  plain->look.show_quadtree = FALSE;
  return (FrondScene){
    .system = plain,
    .request = { .stop = FROND_STOP_LIMIT,
                 .viewport = frond_viewport_fit (
                     frond_projection_style_get_view (&projections, plain),
                     FROND_THUMBNAIL_WIDTH * scale, FROND_THUMBNAIL_HEIGHT * scale),
                 .spotlight = FROND_NO_MAP },
    .scale = scale,
    .theme = style->theme,
  };
}

void
frond_thumbnail_start (FrondBackgroundTask **slot,
                       const FrondSystem *system,
                       const FrondThumbnailStyle *style,
                       gboolean thorough,
                       FrondThumbnailFunc drawn,
                       gpointer data)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ make_scene (system, style), style->scale, thorough, .drawn = drawn };
  frond_background_task_start (slot, (FrondBackgroundTaskKind){ draw, deliver, job_free }, data,
                               job, 0);
  frond_background_task_interrupt_after (*slot, thorough ? THOROUGH_MS : GIVE_UP_MS);
}
