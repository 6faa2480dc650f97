#include "frond-fit.h"

#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-fit-result.h"
#include "frond-simplify.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_THREADS = 16, /* a round has no work for more */
  POLISH_STEPS = 30,
  N_SETTLINGS = 6,
  MAX_ASPECT = 100,
};

typedef struct
{
  const FrondFitOptions *options;
  FrondControl control;
  FrondDeadline deadline;
  FrondFitTarget *target;
  FrondSpectrum *spectrum;
  FrondFitWorkspace *workspaces;
  FrondFitPlacement placement;
  FrondEntrant best;
  guint rounds;
} Fitter;

static void
fitter_clear (Fitter *self)
{
  g_clear_pointer (&self->target, frond_fit_target_free);
  g_clear_pointer (&self->spectrum, frond_spectrum_free);
  frond_buffer_free (self->workspaces);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Fitter, fitter_clear)

static gboolean
is_fixed (const FrondFitOptions *options, guint index)
{
  return options->start.maps[index].held || options->task == FROND_FIT_WEIGHTS;
}

/* As the user knows it. */
static guint
get_number (const FrondFitOptions *options, guint index)
{
  return options->start.maps[index].origin > 0 ? options->start.maps[index].origin : index + 1;
}

static gboolean
check_options (const FrondFitOptions *options, GError **error)
{
  const gboolean find = options->task == FROND_FIT_FIND;
  guint n_fixed = 0;

  for (guint i = 0; i < options->start.count; i++)
    {
      const FrondFitMap *map = &options->start.maps[i];

      n_fixed += is_fixed (options, i);
      if (is_fixed (options, i) && !(frond_affine_norm (&map->affine) < 1))
        return frond_fail (error, FROND_ERROR_INVALID,
                           _ ("Map %u does not contract, so it cannot be held in a fit"),
                           get_number (options, i));
    }
  if (!find && options->start.count == 0)
    return frond_fail (error, FROND_ERROR_INVALID, _ ("There are no maps to start from"));
  if (find ? n_fixed >= (options->n_maps > 0 ? options->n_maps : FROND_FIT_MAX_MAPS)
           : options->task == FROND_FIT_POLISH && n_fixed == options->start.count
                 && !options->weights)
    return frond_fail (error, FROND_ERROR_INVALID,
                       _ ("Every map is held, which leaves nothing to fit"));
  if ((!find || n_fixed > 0) && !frond_rect_has_area (options->view))
    return frond_fail (error, FROND_ERROR_INVALID,
                       _ ("To start from given maps, the picture needs a place in the plane"));
  return TRUE;
}

static void
set_deadline (Fitter *self)
{
  const FrondFitOptions *options = self->options;
  const double otherwise = options->rounds > 0 ? INFINITY : FROND_FIT_DEFAULT_SECONDS;

  self->deadline.control = &self->control;
  self->deadline.clock = options->cpu_time ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC;
  self->deadline.start = frond_deadline_read_clock (&self->deadline);
  self->deadline.end = self->deadline.start + (options->seconds > 0 ? options->seconds : otherwise);
}

static FrondRect
get_figure_bounds (const FrondFitTarget *target)
{
  const FrondFigureRange range = frond_figure_get_range (target->figure);
  const double x = range.column + 0.5 - target->origin.x, y = range.row + 0.5 - target->origin.y;

  return (FrondRect){ x, x + range.width - 1, y, y + range.height - 1 };
}

static gboolean
prepare (Fitter *self, const FrondFigure *figure, GError **error)
{
  const FrondRect view = self->options->view;
  const gboolean placed = frond_rect_has_area (view);
  const double aspect = placed ? frond_rect_width (view) / figure->picture_width
                                     / (frond_rect_height (view) / figure->picture_height)
                               : 1;

  if (!(aspect >= 1.0 / MAX_ASPECT && aspect <= MAX_ASPECT))
    {
      frond_fail (error, FROND_ERROR_INVALID,
                  _ ("The view would stretch the picture more than %d times"), MAX_ASPECT);
      return FALSE;
    }
  self->target = frond_fit_target_new (figure, self->options, aspect, error);
  if (self->target == NULL)
    return FALSE;
  if (self->target->weights && (self->spectrum = frond_spectrum_new (self->target, error)) == NULL)
    return FALSE;
  self->placement = placed ? frond_fit_placement_from_view (self->target, view)
                           : frond_fit_placement_from_bounds (get_figure_bounds (self->target));
  self->workspaces = frond_buffer_new (self->control.threads, sizeof *self->workspaces, error);
  for (guint i = 0; i < self->control.threads && self->workspaces != NULL; i++)
    {
      self->workspaces[i].target = self->target;
      self->workspaces[i].spectrum = self->spectrum;
    }
  return self->workspaces != NULL;
}

/* The maps of the start that take part. */
static FrondTrial
get_start (const Fitter *self)
{
  const FrondFitOptions *options = self->options;
  FrondTrial trial = { 0 };

  for (guint i = 0; i < options->start.count; i++)
    if (is_fixed (options, i) || options->task != FROND_FIT_FIND)
      {
        FrondTrialMap *map = &trial.maps[trial.count++];

        map->affine =
            frond_fit_placement_map_to_target (&self->placement, &options->start.maps[i].affine);
        map->probability = 1.0 / (options->start.count + (options->task == FROND_FIT_FIND));
        map->freedom = is_fixed (options, i) ? FROND_FREEDOM_NONE : FROND_FREEDOM_FULL;
        map->start = i + 1;
        if (map->freedom == FROND_FREEDOM_FULL)
          frond_fit_target_constrain (self->target, &map->affine);
      }
  return trial;
}

static gboolean
check_reach (const Fitter *self, GError **error)
{
  const FrondTrial start = get_start (self);
  const double reach = FROND_TARGET_REACH * self->target->radius;

  for (guint i = 0; i < start.count; i++)
    if (!(fabs (start.maps[i].affine.e) <= reach && fabs (start.maps[i].affine.f) <= reach))
      return frond_fail (error, FROND_ERROR_INVALID,
                         _ ("Map %u takes the figure far beyond the picture, so it cannot be held"),
                         get_number (self->options, start.maps[i].start - 1));
  return TRUE;
}

static gboolean
get_result (Fitter *self, FrondFit *fit, GError **error)
{
  if (!frond_fit_result_make (self->workspaces, self->options, &self->placement, &self->best,
                              &self->deadline, fit, error))
    return FALSE;
  fit->rounds = self->rounds;
  return TRUE;
}

static gboolean
set_best (Fitter *self, const FrondEntrant *best, GError **error)
{
  FrondFit fit;

  if (best->trial.count == self->best.trial.count && best->match.error == self->best.match.error)
    return TRUE;
  self->best = *best;
  if (self->options->improved == NULL)
    return TRUE;
  if (!get_result (self, &fit, error))
    return FALSE;
  self->options->improved (&fit, self->options->improved_data);
  return TRUE;
}

static void
report_progress (const Fitter *self)
{
  const FrondDeadline *deadline = &self->deadline;
  const double of_time =
      (frond_deadline_read_clock (deadline) - deadline->start) / (deadline->end - deadline->start);
  const double of_rounds =
      self->options->rounds > 0 ? (double) self->rounds / self->options->rounds : 0;

  frond_control_report (&self->control, MIN (MAX (of_time, of_rounds), 1));
}

static gboolean
find (Fitter *self, GError **error)
{
  const FrondFitOptions *options = self->options;
  const FrondTrial held = get_start (self);
  g_autoptr (FrondFinder) finder =
      frond_finder_new (self->workspaces, &held, options->n_maps, options->seed, error);
  FrondDeadline deadline = self->deadline;

  /* The last polish and the round values need some of the time. */
  deadline.end -= MIN ((deadline.end - deadline.start) * 0.04 + 0.05, 0.6);
  for (self->rounds = 0; finder != NULL; self->rounds++)
    {
      if (!frond_finder_run_round (finder, &deadline, error)
          || !set_best (self, frond_finder_get_best (finder), error))
        return FALSE;
      report_progress (self);
      if (frond_finder_is_finished (finder) || frond_deadline_has_passed (&deadline)
          || (options->rounds > 0 && self->rounds == options->rounds))
        return TRUE;
    }
  return FALSE;
}

static gboolean
polish_if_better (Fitter *self, const FrondTrial *trial, guint steps, GError **error)
{
  FrondEntrant entrant = { *trial };

  if (self->best.trial.count > 0 && frond_deadline_has_passed (&self->deadline))
    return TRUE;
  if (!frond_polish (self->workspaces, &entrant.trial, steps, &self->deadline, &entrant.match,
                     error))
    return FALSE;
  return (self->best.trial.count > 0 && entrant.match.error >= self->best.match.error)
         || set_best (self, &entrant, error);
}

/* The collage draws maps in from farther than the attractor can, but may lead good ones astray. */
static gboolean
settle_start (Fitter *self, GError **error)
{
  const FrondObjective *collage = frond_objective_for (self->target);
  const FrondTrial start = get_start (self);
  FrondTrial trial = start;

  if (!polish_if_better (self, &start, 0, error))
    return FALSE;
  for (guint i = 0; i < N_SETTLINGS; i++)
    collage->settle (self->workspaces, &trial,
                     i < N_SETTLINGS / 2 ? FROND_DETAIL_COARSE : FROND_DETAIL_FINE);
  return polish_if_better (self, &trial, POLISH_STEPS, error)
         && (self->best.match.verdict == FROND_FIT_CLOSE
             || polish_if_better (self, &start, POLISH_STEPS, error));
}

static gboolean
simplify (Fitter *self, GError **error)
{
  FrondSimplifier simplifier = { self->workspaces, &self->deadline, &self->best, self->best.match };
  FrondMatch match;

  if (!frond_simplify_matrices (&simplifier, &self->placement, error))
    return FALSE;
  if (!frond_rect_has_area (self->options->view) && !frond_deadline_has_passed (&self->deadline))
    {
      if (!frond_shape_polish (self->workspaces, &self->best.trial, 0, &self->deadline, &match,
                               error))
        return FALSE;
      self->placement = frond_fit_placement_from_bounds (match.bounds);
    }
  return frond_simplify_translations (&simplifier, &self->placement, error);
}

gboolean
frond_fit_run (const FrondFigure *figure,
               const FrondFitOptions *options,
               const FrondControl *control,
               FrondFit *fit,
               GError **error)
{
  g_auto (Fitter) self = { options, *control };

  g_return_val_if_fail (MAX (options->n_maps, options->start.count) <= FROND_FIT_MAX_MAPS, FALSE);

  self.control.threads = MIN (frond_control_get_threads (control), MAX_THREADS);
  set_deadline (&self);
  return check_options (options, error) && prepare (&self, figure, error)
         && check_reach (&self, error)
         && (options->task == FROND_FIT_FIND ? find (&self, error) : settle_start (&self, error))
         && polish_if_better (&self, &self.best.trial, POLISH_STEPS, error)
         && simplify (&self, error) && get_result (&self, fit, error);
}
