#include "frond-worker.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Before a step longer than this, the latest iterate is shown. */
static const double SLOW_STEP_SECONDS = 0.15;
/* The steps of a hurried scene end about here. */
static const double HURRY_SECONDS = 0.04;
/* A drag that has not moved for this long has come to rest. */
static const gint64 REST_MICROSECONDS = 30000;

typedef struct
{
  FrondWorker *worker;
  FrondScene scene;
  FrondModel *model;
  GCancellable *replaced;
  GCancellable *step_unwanted; /* replaced, by a scene with no use for the running step */
  gboolean drafted;
} Job;

struct _FrondWorker
{
  GThread *thread;
  GSource *source;
  FrondRenderingFunc deliver;
  gpointer data;

  /* Shared, under the lock. */
  GMutex lock;
  GCond wake;
  Job *waiting, *running;
  FrondRendering *mailbox;
  FrondProgress progress;
  gboolean quitting;

  /* The thread's own. */
  FrondSolver *solver;
  gint64 last_return; /* of free memory to the system */
  /* It only falls during a drag, or the picture would flicker between two stops. */
  guint hurry_stop;
};

static void
job_free (Job *job)
{
  frond_scene_clear (&job->scene);
  frond_model_unref (job->model);
  g_object_unref (job->replaced);
  g_object_unref (job->step_unwanted);
  g_free (job);
}

static void
set_fraction (double fraction, gpointer data)
{
  FrondWorker *self = data;

  g_mutex_lock (&self->lock);
  self->progress.fraction = MAX (self->progress.fraction, fraction);
  g_mutex_unlock (&self->lock);
}

/* Returns FALSE if the job has been replaced. */
static gboolean
begin_stop (const Job *job, guint stop)
{
  g_mutex_lock (&job->worker->lock);
  job->worker->progress = (FrondProgress){ stop, 0 };
  g_mutex_unlock (&job->worker->lock);
  return !g_cancellable_is_cancelled (job->replaced);
}

static FrondControl
get_control (const Job *job, GCancellable *cancellable)
{
  return (FrondControl){ .memory_budget = job->scene.memory_budget,
                         .cancellable = cancellable,
                         .progress = set_fraction,
                         .progress_data = job->worker };
}

static void
post (const Job *job, const FrondSolution *solution, gboolean final, const GError *error)
{
  FrondWorker *self = job->worker;
  FrondControl control = get_control (job, job->replaced);
  g_autoptr (FrondRendering) rendering = frond_rendering_new (&job->scene, solution, &control);

  rendering->final = final;
  if (error != NULL && rendering->error == NULL)
    rendering->error = g_error_copy (error);

  g_mutex_lock (&self->lock);
  if (!g_cancellable_is_cancelled (job->replaced))
    {
      g_clear_pointer (&self->mailbox, frond_rendering_unref);
      self->mailbox = g_steal_pointer (&rendering);
      g_source_set_ready_time (self->source, 0);
    }
  g_mutex_unlock (&self->lock);
}

/* While a drag moves, a better picture would only be thrown away, after taking the cores from the
 * window as it shows this one. */
static void
wait_for_rest (FrondWorker *self)
{
  const gint64 end = g_get_monotonic_time () + REST_MICROSECONDS;
  gboolean early = TRUE;

  g_mutex_lock (&self->lock);
  while (early && self->waiting == NULL && !self->quitting)
    early = g_cond_wait_until (&self->wake, &self->lock, end);
  g_mutex_unlock (&self->lock);
}

static void
post_draft (const FrondSolution *draft, gpointer data)
{
  Job *job = data;

  post (job, draft, FALSE, NULL);
  if (job->scene.hurried && !job->drafted)
    wait_for_rest (job->worker);
  job->drafted = TRUE;
}

/* The last exact iterate known. */
static FrondSolution *
solve_reach (const Job *job)
{
  FrondRequest request = frond_scene_get_request (&job->scene);
  FrondControl control = get_control (job, job->replaced);

  request.stop = MIN (request.stop, frond_solver_get_reach (job->worker->solver));
  return frond_solver_solve (job->worker->solver, &request, &control, NULL, NULL, NULL);
}

/* Returns the stop to show: the one asked for, or an earlier one if hurried. */
static guint
take_steps (const Job *job, const FrondRequest *request)
{
  FrondWorker *self = job->worker;
  FrondControl control = get_control (job, job->step_unwanted);
  gint64 start = g_get_monotonic_time ();
  gint64 shown = start;

  while (frond_solver_needs_step (self->solver, request, &control))
    {
      guint reach = frond_solver_get_reach (self->solver);
      double guess = frond_solver_guess_seconds (self->solver);
      gint64 now = g_get_monotonic_time ();

      if (job->scene.hurried && reach > 0
          && (reach >= self->hurry_stop || (now - start) / 1e6 + guess > HURRY_SECONDS))
        return self->hurry_stop = reach;
      if ((now - shown) / 1e6 + guess > SLOW_STEP_SECONDS)
        {
          g_autoptr (FrondSolution) draft = solve_reach (job);

          if (draft != NULL)
            post (job, draft, FALSE, NULL);
          shown = g_get_monotonic_time ();
        }
      if (!begin_stop (job, reach + 1))
        break;
      frond_solver_step (self->solver, request, &control);
    }
  return request->stop;
}

static void
run_job (Job *job)
{
  FrondWorker *self = job->worker;
  FrondRequest request = frond_scene_get_request (&job->scene);
  FrondControl control = get_control (job, job->replaced);
  g_autoptr (FrondSolution) solution = NULL;
  g_autoptr (GError) error = NULL;

  if (!job->scene.hurried)
    self->hurry_stop = FROND_STOP_LIMIT;
  frond_solver_set_model (self->solver, job->model);
  request.stop = take_steps (job, &request);
  if (!begin_stop (job, request.stop))
    return;

  solution = frond_solver_solve (self->solver, &request, &control, post_draft, job, &error);
  if (g_cancellable_is_cancelled (job->replaced))
    return;
  if (solution == NULL && request.stop != FROND_STOP_LIMIT)
    solution = solve_reach (job);
  post (job, solution, TRUE, error);
}

/* Sleeps until there is one, and returns NULL when it is time to quit. */
static Job *
take_job (FrondWorker *self)
{
  Job *job;

  g_mutex_lock (&self->lock);
  g_clear_pointer (&self->running, job_free);
  while (self->waiting == NULL && !self->quitting)
    g_cond_wait (&self->wake, &self->lock);
  job = self->running = g_steal_pointer (&self->waiting);
  g_mutex_unlock (&self->lock);
  return job;
}

/* Pictures that have been freed leave holes in glibc's heaps, which it would otherwise keep. */
static void
return_free_memory (FrondWorker *self)
{
  gint64 now = g_get_monotonic_time ();

  if (now - self->last_return < G_TIME_SPAN_SECOND)
    return;
  self->last_return = now;
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}

/* Between those times, glibc must keep it: the window makes and frees several images for every
 * frame, and fresh pages cost more than drawing on them. These are the highest values to which it
 * would raise the two by itself. */
static void
keep_free_memory (void)
{
#ifdef __GLIBC__
  mallopt (M_MMAP_THRESHOLD, 32 << 20);
  mallopt (M_TRIM_THRESHOLD, 64 << 20);
#endif
}

static gpointer
run_thread (gpointer data)
{
  FrondWorker *self = data;

  for (Job *job = take_job (self); job != NULL; job = take_job (self))
    {
      run_job (job);
      if (!job->scene.hurried)
        return_free_memory (self);
    }
  return NULL;
}

static gboolean
dispatch (GSource *source, GSourceFunc unused, gpointer data)
{
  FrondWorker *self = data;
  g_autoptr (FrondRendering) rendering = NULL;

  g_mutex_lock (&self->lock);
  rendering = g_steal_pointer (&self->mailbox);
  g_source_set_ready_time (source, -1);
  g_mutex_unlock (&self->lock);

  if (rendering != NULL)
    self->deliver (rendering, self->data);
  return G_SOURCE_CONTINUE;
}

FrondWorker *
frond_worker_new (FrondRenderingFunc deliver, gpointer data)
{
  static GSourceFuncs functions = { .dispatch = dispatch };
  FrondWorker *self = g_new0 (FrondWorker, 1);

  keep_free_memory ();
  self->deliver = deliver;
  self->data = data;
  self->solver = frond_solver_new ();
  self->hurry_stop = FROND_STOP_LIMIT;
  g_mutex_init (&self->lock);
  g_cond_init (&self->wake);

  self->source = g_source_new (&functions, sizeof (GSource));
  g_source_set_callback (self->source, NULL, self, NULL);
  g_source_attach (self->source, g_main_context_get_thread_default ());
  self->thread = g_thread_new ("frond-worker", run_thread, self);
  return self;
}

static gboolean
needs_running_step (const FrondWorker *self, const Job *job)
{
  const Job *running = self->running;

  return job != NULL && job->scene.request.stop != FROND_STOP_LIMIT
         && job->scene.request.stop >= self->progress.stop
         && job->scene.request.search == running->scene.request.search
         && frond_model_equal (job->model, running->model);
}

/* With NULL, for good. */
static void
replace_job (FrondWorker *self, Job *job)
{
  g_mutex_lock (&self->lock);
  if (self->running != NULL)
    g_cancellable_cancel (self->running->replaced);
  if (self->running != NULL && !needs_running_step (self, job))
    g_cancellable_cancel (self->running->step_unwanted);
  g_clear_pointer (&self->waiting, job_free);
  self->waiting = job;
  self->quitting = job == NULL;
  g_clear_pointer (&self->mailbox, frond_rendering_unref);
  g_cond_signal (&self->wake);
  g_mutex_unlock (&self->lock);
}

void
frond_worker_free (FrondWorker *self)
{
  replace_job (self, NULL);
  g_thread_join (self->thread);
  g_source_destroy (self->source);
  g_source_unref (self->source);
  frond_solver_free (self->solver);
  g_mutex_clear (&self->lock);
  g_cond_clear (&self->wake);
  g_free (self);
}

void
frond_worker_submit (FrondWorker *self, const FrondScene *scene)
{
  Job *job = g_new (Job, 1);

  *job = (Job){ self, frond_scene_copy (scene), frond_model_new (scene->system),
                g_cancellable_new (), g_cancellable_new () };
  replace_job (self, job);
}

FrondProgress
frond_worker_get_progress (FrondWorker *self)
{
  FrondProgress progress;

  g_mutex_lock (&self->lock);
  progress = self->progress;
  g_mutex_unlock (&self->lock);
  return progress;
}
