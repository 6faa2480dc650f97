#include "frond-solver.h"

#include "frond-buffer.h"
#include "frond-error.h"

/* A limit that comes this soon is worth waiting for, when a sharp picture is on show meanwhile. */
static const double QUICK_SECONDS = 0.1;

struct _FrondSolver
{
  FrondModel *model;
  FrondLimit *limit;

  GPtrArray *iterates;
  FrondSearch search;   /* that made them */
  GError *step_error;   /* why there are no more */
  guint64 error_budget; /* under which that was so */

  FrondSolution *last;
  FrondRequest last_request;
};

typedef struct
{
  FrondSolver *solver;
  const FrondRequest *request;
  const FrondControl *control;
  FrondSolutionFunc draft;
  gpointer data;
  gint64 showing; /* microseconds spent in `draft` */
} Job;

FrondSolution *
frond_solution_ref (const FrondSolution *self)
{
  return g_atomic_rc_box_acquire ((FrondSolution *) self);
}

static void
solution_clear (gpointer data)
{
  FrondSolution *self = data;

  frond_model_unref (self->model);
  g_clear_pointer (&self->field, frond_field_unref);
  g_clear_pointer (&self->previous, frond_field_unref);
  g_clear_pointer (&self->tree, frond_tree_unref);
  g_ptr_array_unref (self->iterates);
  g_free (self->refusal);
}

void
frond_solution_unref (FrondSolution *self)
{
  g_atomic_rc_box_release_full (self, solution_clear);
}

static FrondSolution *
solution_new (const FrondSolver *solver, guint stop)
{
  FrondSolution *self = g_atomic_rc_box_new0 (FrondSolution);

  self->stop = stop;
  self->exhausted = solver->step_error != NULL && solver->iterates->len > 0;
  self->model = frond_model_ref (solver->model);
  self->iterates = g_ptr_array_new_with_free_func ((GDestroyNotify) frond_iterate_unref);
  for (guint i = 0; i < solver->iterates->len; i++)
    g_ptr_array_add (self->iterates, frond_iterate_ref (solver->iterates->pdata[i]));

  if (stop == FROND_STOP_LIMIT)
    self->kind = FROND_SOLUTION_LIMIT;
  else if (stop >= solver->iterates->len)
    {
      self->kind = FROND_SOLUTION_APPROXIMATE;
      self->refusal = g_strdup (solver->step_error->message);
    }
  return self;
}

FrondSolver *
frond_solver_new (void)
{
  FrondSolver *self = g_new0 (FrondSolver, 1);

  self->iterates = g_ptr_array_new_with_free_func ((GDestroyNotify) frond_iterate_unref);
  return self;
}

static void
forget_steps (FrondSolver *self)
{
  g_ptr_array_set_size (self->iterates, 0);
  g_clear_error (&self->step_error);
  g_clear_pointer (&self->last, frond_solution_unref);
}

static void
forget_model (FrondSolver *self)
{
  forget_steps (self);
  g_clear_pointer (&self->limit, frond_limit_free);
  g_clear_pointer (&self->model, frond_model_unref);
}

void
frond_solver_free (FrondSolver *self)
{
  forget_model (self);
  g_ptr_array_unref (self->iterates);
  g_free (self);
}

void
frond_solver_set_model (FrondSolver *self, const FrondModel *model)
{
  FrondLimit *limit;

  if (self->model != NULL && frond_model_equal (self->model, model))
    return;
  limit = frond_limit_new (model);
  if (self->limit != NULL)
    frond_limit_take_pace (limit, self->limit);
  forget_model (self);
  self->model = frond_model_ref (model);
  self->limit = limit;
}

gboolean
frond_solver_needs_step (FrondSolver *self,
                         const FrondRequest *request,
                         const FrondControl *control)
{
  if (self->step_error != NULL && self->error_budget != frond_control_get_budget (control))
    {
      g_clear_error (&self->step_error);
      g_clear_pointer (&self->last, frond_solution_unref);
    }
  if (self->search != request->search)
    forget_steps (self);
  self->search = request->search;
  return request->stop != FROND_STOP_LIMIT && request->stop >= self->iterates->len
         && self->step_error == NULL;
}

static const FrondStepStats *
get_stats (const FrondSolver *self, guint iteration)
{
  return frond_iterate_get_stats (self->iterates->pdata[iteration]);
}

void
frond_solver_step (FrondSolver *self, const FrondRequest *request, const FrondControl *control)
{
  FrondControl remaining = *control;
  guint known = self->iterates->len;
  FrondIterate *next;

  self->error_budget = remaining.memory_budget = frond_control_get_budget (control);
  for (guint i = 0; i < known; i++)
    remaining.memory_budget -= MIN (get_stats (self, i)->bytes, remaining.memory_budget - 1);

  if (known == 0)
    next = frond_iterate_new_start (self->model, &self->step_error);
  else
    next = frond_iterate_step (self->iterates->pdata[known - 1], self->model, request->search,
                               request->leaf_size, &remaining, &self->step_error);

  if (next != NULL)
    g_ptr_array_add (self->iterates, next);
  else if (g_error_matches (self->step_error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_clear_error (&self->step_error);
}

guint
frond_solver_get_reach (const FrondSolver *self)
{
  return MAX (self->iterates->len, 1) - 1;
}

double
frond_solver_guess_seconds (const FrondSolver *self)
{
  /* About what a candidate takes; a small step's own time is too noisy to go above this by much. */
  static const double typical[] = {
    [FROND_SEARCH_BULK] = 1e-8, [FROND_SEARCH_QUADTREE] = 2e-7, [FROND_SEARCH_LINEAR] = 1e-9
  };
  const FrondStepStats *last;
  double work, last_work;

  if (self->iterates->len == 0)
    return 0;
  last = get_stats (self, self->iterates->len - 1);
  work = (double) frond_iterate_count_candidates (self->iterates->pdata[self->iterates->len - 1],
                                                  self->model);
  last_work = (double) MAX (last->candidates, 1);
  if (self->search == FROND_SEARCH_LINEAR)
    {
      work *= work / (2 * self->model->n_sets);
      last_work *= last_work / (2 * self->model->n_sets);
    }
  return work * (last->seconds > 1e-3 ? last->seconds / last_work : typical[self->search]);
}

/* The last solution, if it is of the same stop. */
static const FrondSolution *
get_alike (const Job *job)
{
  const FrondRequest *before = &job->solver->last_request;

  return before->stop == job->request->stop && before->engine == job->request->engine
                 && before->samples == job->request->samples
             ? job->solver->last
             : NULL;
}

static gboolean
is_same_view (const Job *job)
{
  return get_alike (job) != NULL
         && frond_viewport_equal (&job->solver->last_request.viewport, &job->request->viewport);
}

static gboolean
reuse_field (const Job *job, FrondSolution *solution)
{
  const FrondSolution *alike = get_alike (job);

  if (!is_same_view (job) || job->solver->last_request.spotlight != job->request->spotlight)
    return FALSE;
  solution->field = frond_field_ref (alike->field);
  solution->report = alike->report;
  solution->seconds = alike->seconds;
  return TRUE;
}

static gboolean
reuse_tree (const Job *job, FrondSolution *solution)
{
  const FrondSolution *alike = get_alike (job);

  if (alike == NULL || alike->tree == NULL
      || job->solver->last_request.leaf_size != job->request->leaf_size
      || (solution->kind != FROND_SOLUTION_EXACT && alike->field != solution->field))
    return FALSE;
  solution->tree = frond_tree_ref (alike->tree);
  return TRUE;
}

static gboolean
solve_exactly (const Job *job, FrondSolution *solution, GError **error)
{
  const FrondRequest *request = job->request;
  const FrondIterate *iterate = solution->iterates->pdata[request->stop];

  solution->stats = *frond_iterate_get_stats (iterate);
  if (!reuse_field (job, solution))
    solution->field =
        frond_iterate_bin (iterate, &request->viewport, request->spotlight, job->control, error);
  solution->seconds = solution->stats.seconds;
  if (solution->field == NULL)
    return FALSE;

  if (request->previous && request->stop > 0)
    {
      solution->previous =
          frond_iterate_bin (solution->iterates->pdata[request->stop - 1], &request->viewport,
                             FROND_NO_MAP, job->control, error);
      if (solution->previous == NULL)
        return FALSE;
    }

  /* Wanted or not, since the height follows n_max. */
  if (request->search == FROND_SEARCH_LINEAR && !request->tree)
    return TRUE;
  if (!reuse_tree (job, solution))
    solution->tree = frond_iterate_get_tree (iterate, request->leaf_size, job->control, error);
  if (solution->tree != NULL)
    solution->stats.height = frond_tree_get_height (solution->tree);
  return solution->tree != NULL;
}

static gboolean
add_tree_of_pixels (const Job *job, FrondSolution *solution, GError **error)
{
  const FrondField *field = solution->field;
  frond_autobuffer FrondPoint *centres = NULL;
  gsize count = 0;

  if (!job->request->tree || reuse_tree (job, solution))
    return TRUE;
  centres = frond_buffer_new (frond_field_get_size (field), sizeof *centres, error);
  if (centres == NULL)
    return FALSE;
  for (int row = 0; row < field->viewport.height; row++)
    for (int column = 0; column < field->viewport.width; column++)
      if (field->owner[(gsize) row * field->viewport.width + column] != FROND_OWNER_NONE)
        centres[count++] =
            frond_viewport_from_pixel (&field->viewport, (FrondPoint){ column + 0.5, row + 0.5 });

  solution->tree = frond_tree_new (centres, count, solution->model->region, job->request->leaf_size,
                                   job->control, error);
  return solution->tree != NULL;
}

static void
pass_on_draft (const FrondField *field, const FrondLimitReport *report, gpointer data)
{
  Job *job = data;
  const gint64 start = g_get_monotonic_time ();
  g_autoptr (FrondSolution) draft = solution_new (job->solver, job->request->stop);

  draft->field = frond_field_ref (field);
  draft->report = *report;
  if (add_tree_of_pixels (job, draft, NULL))
    job->draft (draft, job->data);
  job->showing += g_get_monotonic_time () - start;
}

static gboolean
solve_by_pixels (Job *job, FrondSolution *solution, GError **error)
{
  const FrondRequest *request = job->request;
  const FrondSolution *alike = get_alike (job);
  gboolean can_wait = alike != NULL && (is_same_view (job) || alike->seconds < QUICK_SECONDS);
  FrondRequest limit_request = *request;
  gint64 start = g_get_monotonic_time ();

  limit_request.draft = job->draft != NULL && !can_wait ? pass_on_draft : NULL;
  limit_request.draft_data = job;
  if (solution->kind != FROND_SOLUTION_LIMIT)
    {
      limit_request.engine = FROND_ENGINE_AUTOMATIC;
      limit_request.samples = 0;
    }
  if (!reuse_field (job, solution))
    {
      solution->field = frond_limit_render (job->solver->limit, &limit_request, job->control,
                                            &solution->report, error);
      solution->seconds = (g_get_monotonic_time () - start - job->showing) / 1e6;
    }
  return solution->field != NULL && add_tree_of_pixels (job, solution, error);
}

static gboolean
take_steps (const Job *job, GError **error)
{
  FrondSolver *self = job->solver;

  while (frond_solver_needs_step (self, job->request, job->control)
         && !frond_control_is_cancelled (job->control))
    frond_solver_step (self, job->request, job->control);
  if (!frond_control_proceed (job->control, error))
    return FALSE;

  if (job->request->stop == FROND_STOP_LIMIT || job->request->stop < self->iterates->len
      || (job->request->approximate
          && g_error_matches (self->step_error, FROND_ERROR, FROND_ERROR_TOO_LARGE)))
    return TRUE;
  g_propagate_error (error, g_error_copy (self->step_error));
  /* There may be memory to spare next time. */
  if (g_error_matches (self->step_error, FROND_ERROR, FROND_ERROR_NO_MEMORY))
    g_clear_error (&self->step_error);
  return FALSE;
}

FrondSolution *
frond_solver_solve (FrondSolver *self,
                    const FrondRequest *request,
                    const FrondControl *control,
                    FrondSolutionFunc draft,
                    gpointer data,
                    GError **error)
{
  Job job = { self, request, control, draft, data };
  g_autoptr (FrondSolution) solution = NULL;

  g_return_val_if_fail (self->model != NULL, NULL);

  if (!take_steps (&job, error))
    return NULL;
  solution = solution_new (self, request->stop);
  if (!(solution->kind == FROND_SOLUTION_EXACT ? solve_exactly (&job, solution, error)
                                               : solve_by_pixels (&job, solution, error)))
    return NULL;

  g_clear_pointer (&self->last, frond_solution_unref);
  self->last = frond_solution_ref (solution);
  self->last_request = *request;
  return g_steal_pointer (&solution);
}
