#include "frond-fitter.h"

#include "frond-background-task.h"
#include "frond-bounds.h"
#include "frond-collage-picture.h"
#include "frond-collage.h"
#include "frond-fit-system.h"

enum
{
  TICK_MS = 100,
};

typedef struct
{
  FrondFit fit;
  FrondSystem *system; /* with the fit's maps, or NULL if there is no fit */
} Outcome;

typedef struct
{
  FrondSystem *origin;
  FrondFitOptions options;
  FrondFigure *figure;
  GMutex lock;
  Outcome latest; /* under the lock, until the main thread takes it */
} Search;

struct _FrondFitter
{
  GObject parent_instance;

  FrondRenderController *render;
  FrondDocument *document;
  FrondSystem *seen; /* the document's system, as of its last change */

  FrondBackgroundTask *task;
  Search *search; /* the task's */
  guint tick_id;
  gboolean committing;

  Outcome shown;
  char *problem;
};

G_DEFINE_FINAL_TYPE (FrondFitter, frond_fitter, G_TYPE_OBJECT)

static guint changed_signal;

static void
outcome_clear (Outcome *outcome)
{
  g_clear_pointer (&outcome->system, frond_system_unref);
}

/* With no map to keep, nothing that described the old maps holds, and the fit may choose its
 * coordinates, so that they come out round. */
static FrondSystem *
start_afresh (const Search *self, const FrondFit *fit)
{
  FrondSystem *system = frond_system_new ();
  FrondRect bounds = frond_figure_find_bounds (self->figure, fit->view);

  /* A name with a description is that of the maps, as in an example, and not just of the work. */
  if (self->origin->description == NULL)
    {
      g_free (system->name);
      system->name = g_strdup (self->origin->name);
    }
  system->extras = g_strdup (self->origin->extras);
  system->precision = self->origin->precision;
  frond_system_set_collage (system, self->origin->collage, fit->view);
  frond_system_set_region (system, bounds);
  frond_system_set_start (system, frond_rect_centre (bounds));
  return system;
}

static void
post (Search *self, const FrondFit *fit, gboolean is_final)
{
  const gboolean afresh = self->options.start.count == 0;
  FrondSystem *system = afresh ? start_afresh (self, fit) : frond_system_copy (self->origin);

  frond_fit_apply (fit, self->options.task, system);
  if (afresh && is_final)
    frond_system_fit_region (system);
  if (system->n_maps != self->origin->n_maps || afresh)
    system->iterations = frond_system_suggest_iterations (system);

  g_mutex_lock (&self->lock);
  outcome_clear (&self->latest);
  self->latest = (Outcome){ *fit, system };
  g_mutex_unlock (&self->lock);
}

static void
post_improvement (const FrondFit *best, gpointer search)
{
  post (search, best, FALSE);
}

static gboolean
run_search (gpointer job, const FrondControl *control, GError **error)
{
  Search *self = job;
  FrondFit fit;

  self->figure = frond_collage_picture_read (self->origin->collage, error);
  if (self->figure == NULL || !frond_fit_run (self->figure, &self->options, control, &fit, error))
    return FALSE;
  post (self, &fit, TRUE);
  return TRUE;
}

static void
search_free (gpointer job)
{
  Search *self = job;

  frond_system_unref (self->origin);
  g_clear_pointer (&self->figure, frond_figure_unref);
  outcome_clear (&self->latest);
  g_mutex_clear (&self->lock);
  g_free (self);
}

static void
show_latest (FrondFitter *self, Search *search)
{
  Outcome latest;

  g_mutex_lock (&search->lock);
  latest = search->latest;
  search->latest.system = NULL;
  g_mutex_unlock (&search->lock);
  if (latest.system == NULL)
    return;

  outcome_clear (&self->shown);
  self->shown = latest;
  latest.system->look = frond_document_get_system (self->document)->look;
  self->committing = TRUE;
  frond_document_commit (self->document, latest.system, NULL);
  self->committing = FALSE;
}

static gboolean
tick (gpointer data)
{
  FrondFitter *self = data;

  show_latest (self, self->search);
  g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_CONTINUE;
}

static void
drop_search (FrondFitter *self)
{
  frond_background_task_cancel (&self->task);
  g_clear_handle_id (&self->tick_id, g_source_remove);
  self->search = NULL;
}

void
frond_fitter_cancel (FrondFitter *self)
{
  if (self->search == NULL)
    return;
  drop_search (self);
  frond_document_end_drag (self->document, TRUE);
  g_signal_emit (self, changed_signal, 0);
}

static void
finish (gpointer owner, gpointer job, const GError *error)
{
  FrondFitter *self = owner;

  show_latest (self, job);
  self->problem = error != NULL ? g_strdup (error->message) : NULL;
  frond_fitter_cancel (self);
}

void
frond_fitter_start (FrondFitter *self, const FrondFitOptions *options)
{
  static const FrondBackgroundTaskKind kind = { run_search, finish, search_free };
  Search *search = g_new0 (Search, 1);

  frond_fitter_cancel (self);
  outcome_clear (&self->shown);
  g_clear_pointer (&self->problem, g_free);
  frond_document_begin_drag (self->document);

  search->origin = frond_system_ref (frond_document_get_system (self->document));
  search->options = *options;
  search->options.view =
      options->start.count > 0 ? search->origin->collage_place : (FrondRect){ 0 };
  search->options.improved = post_improvement;
  search->options.improved_data = search;
  g_mutex_init (&search->lock);
  self->search = search;
  frond_background_task_start (&self->task, kind, self, search,
                               frond_render_controller_get_scene (self->render).memory_budget);
  /* Below drawing and input, which a slow machine would otherwise never get to. */
  self->tick_id = g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, TICK_MS, tick, self, NULL);
  g_signal_emit (self, changed_signal, 0);
}

void
frond_fitter_stop (FrondFitter *self)
{
  if (self->task != NULL)
    frond_background_task_interrupt (self->task);
}

gboolean
frond_fitter_is_running (FrondFitter *self)
{
  return self->search != NULL;
}

double
frond_fitter_get_progress (FrondFitter *self)
{
  return self->task != NULL ? frond_background_task_get_progress (self->task) : 1;
}

static gboolean
rects_equal (FrondRect a, FrondRect b)
{
  return a.x0 == b.x0 && a.x1 == b.x1 && a.y0 == b.y0 && a.y1 == b.y1;
}

const FrondFit *
frond_fitter_get_fit (FrondFitter *self)
{
  const FrondSystem *fitted = self->shown.system, *system = self->seen;
  g_autoptr (FrondModel) then = NULL;
  g_autoptr (FrondModel) now = NULL;

  if (fitted == NULL || fitted->collage != system->collage
      || !rects_equal (fitted->collage_place, system->collage_place))
    return NULL;
  then = frond_model_new (fitted);
  now = frond_model_new (system);
  return frond_model_equal (then, now) ? &self->shown.fit : NULL;
}

const char *
frond_fitter_get_problem (FrondFitter *self)
{
  return self->problem;
}

/* A fit that chooses its coordinates moves the picture and the region together, and so do its undo
 * and redo. The view goes with them, so that the picture stays where it is on the screen. */
static void
follow_picture (FrondFitter *self, const FrondSystem *before, const FrondSystem *after)
{
  const FrondRect from = before->collage_place, to = after->collage_place;
  FrondView view = frond_render_controller_get_view (self->render);
  double scale;

  if (after->collage == NULL || after->collage != before->collage || rects_equal (from, to)
      || (!self->committing
          && rects_equal (frond_system_get_region (before), frond_system_get_region (after))))
    return;
  scale = frond_rect_width (to) / frond_rect_width (from);
  frond_render_controller_set_view (self->render,
                                    (FrondView){ { to.x0 + scale * (view.centre.x - from.x0),
                                                   to.y0 + scale * (view.centre.y - from.y0) },
                                                 scale * view.width,
                                                 scale * view.height });
}

static void
document_changed (FrondFitter *self)
{
  g_autoptr (FrondSystem) before = self->seen;
  FrondSystem restyled = *before;

  self->seen = frond_system_ref (frond_document_get_system (self->document));
  restyled.look = self->seen->look;
  if (frond_system_equal (&restyled, self->seen))
    return;
  follow_picture (self, before, self->seen);
  if (self->committing)
    return;
  g_clear_pointer (&self->problem, g_free);
  frond_fitter_cancel (self);
  g_signal_emit (self, changed_signal, 0);
}

static void
dragging_changed (FrondFitter *self)
{
  if (!frond_document_is_dragging (self->document))
    frond_fitter_cancel (self);
}

FrondFitter *
frond_fitter_new (FrondRenderController *render)
{
  FrondFitter *self = g_object_new (FROND_TYPE_FITTER, NULL);

  self->render = g_object_ref (render);
  self->document = frond_render_controller_get_document (render);
  self->seen = frond_system_ref (frond_document_get_system (self->document));
  g_signal_connect_object (self->document, "changed", G_CALLBACK (document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "notify::dragging", G_CALLBACK (dragging_changed), self,
                           G_CONNECT_SWAPPED);
  return self;
}

static void
frond_fitter_finalize (GObject *object)
{
  FrondFitter *self = FROND_FITTER (object);

  drop_search (self);
  outcome_clear (&self->shown);
  frond_system_unref (self->seen);
  g_free (self->problem);
  g_object_unref (self->render);
  G_OBJECT_CLASS (frond_fitter_parent_class)->finalize (object);
}

static void
frond_fitter_class_init (FrondFitterClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_fitter_finalize;
  changed_signal = g_signal_new ("changed", FROND_TYPE_FITTER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
frond_fitter_init (FrondFitter *self)
{
}
