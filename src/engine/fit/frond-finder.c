#include "frond-finder.h"

#include "frond-buffer.h"
#include "frond-parallel.h"
#include "frond-walker.h"

enum
{
  N_WALKERS = 12,    /* that run in a round */
  WALKER_WORK = 250, /* in a round: its moves, times 2 more than its maps */
  MEMORY = 64,       /* collages that are known to have been judged */
  POLISH_STEPS = 8,
  PATIENCE = 15, /* rounds without a gain, for each map that might be saved */
};

/* All that concerns one number of maps. */
typedef struct
{
  FrondWalker walkers[N_WALKERS];
  FrondSettled waiting; /* the best that has not been judged */
  double judged[MEMORY];
  guint n_judged;
  double credit; /* its claim to the next walker */
} Division;

struct _FrondFinder
{
  FrondFitWorkspace *workspaces;
  guint fewest, most; /* maps */
  FrondStandings standings;
  FrondEntrant best;
  guint rounds, last_gain;

  /* The round in hand. */
  const FrondDeadline *deadline;
  FrondEntrant entrant; /* empty if none is to be judged */
  gboolean judged;
  GError *error;
  FrondWalker *running[N_WALKERS];

  Division divisions[]; /* from the fewest maps up */
};

static Division *
get_division (FrondFinder *self, guint n_maps)
{
  return &self->divisions[n_maps - self->fewest];
}

FrondFinder *
frond_finder_new (FrondFitWorkspace *workspaces,
                  const FrondTrial *held,
                  guint n_maps,
                  guint64 seed,
                  GError **error)
{
  const guint fewest = n_maps > 0 ? n_maps : MAX (held->count + 1, 2);
  const guint most =
      n_maps > 0 ? n_maps : CLAMP (held->count + 4, FROND_FIT_MAX_CHOSEN_MAPS, FROND_FIT_MAX_MAPS);
  FrondFinder *self =
      frond_buffer_new_cleared (1, sizeof *self + (most - fewest + 1) * sizeof (Division), error);
  FrondRandom random = { seed };

  if (self == NULL)
    return NULL;
  self->workspaces = workspaces;
  self->fewest = fewest;
  self->most = most;
  self->standings.held = *held;
  for (guint count = fewest; count <= most; count++)
    for (guint i = 0; i < N_WALKERS; i++)
      get_division (self, count)->walkers[i] =
          (FrondWalker){ count, { frond_random_next (&random) } };
  return self;
}

void
frond_finder_free (FrondFinder *self)
{
  frond_buffer_free (self);
}

/* An error that is not worth another map, or more time. */
static double
get_negligible (const FrondFinder *self)
{
  return self->workspaces->target->weights ? 0.005 : 0.08;
}

/* The lower the better. A further map must earn its place, the more so if the fit is not close. */
static double
get_score (const FrondFinder *self, const FrondEntrant *entrant)
{
  const FrondMatch *match = &entrant->match;

  return hypot (match->plain_error + 0.2 * match->error, get_negligible (self))
         * pow (entrant->trial.count, 0.7)
         * (match->verdict == FROND_FIT_CLOSE ? 1 : 1.15 * pow (1.07, entrant->trial.count));
}

static gboolean
is_close (const FrondFinder *self)
{
  return self->best.match.verdict == FROND_FIT_CLOSE;
}

/* The share of the work for a number of maps: most for a few maps more than the fewest, and near
 * the best so far. Once a fit is close, most goes to fewer maps than it has. */
static double
get_claim (const FrondFinder *self, guint count)
{
  const guint best = self->best.trial.count, beyond = count - self->fewest;
  const double near_best = count == best || count == best + 1 ? 0.3 : 0;

  if (!is_close (self))
    return near_best + (beyond == 0 ? 0.4 : beyond <= 4 ? 1 : 0.25);
  return count >= best ? near_best : count + 2 >= best ? 1 : 0.4;
}

static void
choose_walkers (FrondFinder *self)
{
  guint used[FROND_FIT_MAX_MAPS + 1] = { 0 };

  for (guint i = 0; i < N_WALKERS; i++)
    {
      guint next = self->fewest;
      double total = 0;

      for (guint count = self->fewest; count <= self->most; count++)
        {
          get_division (self, count)->credit += get_claim (self, count);
          total += get_claim (self, count);
          if (get_division (self, count)->credit > get_division (self, next)->credit)
            next = count;
        }
      get_division (self, next)->credit -= total;
      self->running[i] = &get_division (self, next)->walkers[used[next]++];
    }
}

/* Like a score, but from the collage alone. */
static double
get_promise (const FrondFinder *self, const FrondSettled *collage)
{
  const double negligible = self->workspaces->target->weights ? 0.003 : 0.05;

  return collage->trial.count > 0 ? (collage->fine + negligible) * pow (collage->trial.count, 0.8)
                                  : INFINITY;
}

/* How many times the least error a collage may have, and still be judged. Judging costs little with
 * weights, and their collage misleads where the picture cuts the measure off. */
static double
get_latitude (const FrondFinder *self)
{
  return self->workspaces->target->weights ? 1.6 : 1.15;
}

static void
choose_entrant (FrondFinder *self)
{
  Division *next = self->divisions;
  double bar = INFINITY;

  for (guint count = self->fewest; count <= self->most; count++)
    {
      bar = MIN (bar,
                 1.3 * get_latitude (self) * get_promise (self, &self->standings.leaders[count]));
      if (get_promise (self, &get_division (self, count)->waiting)
          < get_promise (self, &next->waiting))
        next = get_division (self, count);
    }
  self->entrant.trial.count = 0;
  if (get_promise (self, &next->waiting) < bar)
    {
      self->entrant.trial = next->waiting.trial;
      next->judged[next->n_judged++ % MEMORY] = next->waiting.fine;
      next->waiting.trial.count = 0;
    }
}

/* Walkers often end in the same place, which the error shows. */
static void
enter (FrondFinder *self, const FrondSettled *collage)
{
  FrondSettled *leader = &self->standings.leaders[collage->trial.count];
  Division *division;

  if (collage->trial.count == 0)
    return;
  division = get_division (self, collage->trial.count);
  if (frond_settled_is_better (collage, leader))
    *leader = *collage;
  if (collage->fine > get_latitude (self) * leader->fine)
    return;
  for (guint i = 0; i < MIN (division->n_judged, MEMORY); i++)
    if (fabs (division->judged[i] - collage->fine) <= 0.01 * collage->fine)
      return;
  if (frond_settled_is_better (collage, &division->waiting))
    division->waiting = *collage;
}

static void
judge (FrondFinder *self, FrondFitWorkspace *work, guint steps)
{
  self->judged = self->entrant.trial.count > 0
                 && frond_polish (work, &self->entrant.trial, steps, self->deadline,
                                  &self->entrant.match, &self->error);
}

/* The longest task comes first. */
static void
run_task (gsize task, guint worker, gpointer data)
{
  FrondFinder *self = data;
  FrondWalker *walker;

  if (task == 0)
    {
      judge (self, &self->workspaces[worker], POLISH_STEPS);
      return;
    }
  walker = self->running[task - 1];
  for (guint work = 0; work < WALKER_WORK && !frond_deadline_has_passed (self->deadline);
       work += walker->n_maps + 2)
    frond_walker_move (walker, &self->workspaces[worker], &self->standings);
}

static gboolean
take_judgement (FrondFinder *self, GError **error)
{
  const double bar = self->best.trial.count > 0 ? get_score (self, &self->best) : INFINITY;

  if (self->error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&self->error));
      return FALSE;
    }
  if (self->judged && get_score (self, &self->entrant) < 0.95 * bar)
    self->last_gain = self->rounds;
  if (self->judged && get_score (self, &self->entrant) < bar)
    self->best = self->entrant;
  self->judged = FALSE;
  return TRUE;
}

static void
run_first_round (FrondFinder *self)
{
  FrondWalker *walker = &get_division (self, MIN (self->fewest + 1, self->most))->walkers[0];

  frond_walker_move (walker, self->workspaces, &self->standings);
  self->entrant.trial = walker->now.trial;
  judge (self, self->workspaces, 0);
}

static void
run_later_round (FrondFinder *self)
{
  choose_walkers (self);
  choose_entrant (self);
  frond_parallel_for (self->deadline->control, 1 + N_WALKERS, run_task, self);
  for (guint i = 0; i < N_WALKERS; i++)
    {
      FrondWalker *walker = self->running[i];

      enter (self, &walker->found);
      walker->found.trial.count = 0;
      if (frond_settled_is_better (&walker->now, &self->standings.leaders[walker->n_maps]))
        enter (self, &walker->now);
    }
}

gboolean
frond_finder_run_round (FrondFinder *self, const FrondDeadline *deadline, GError **error)
{
  self->deadline = deadline;
  if (self->rounds++ == 0)
    run_first_round (self);
  else
    run_later_round (self);
  return take_judgement (self, error);
}

const FrondEntrant *
frond_finder_get_best (const FrondFinder *self)
{
  return &self->best;
}

/* Fewer maps are soon found if they exist, and there are none fewer than the fewest. */
gboolean
frond_finder_is_finished (const FrondFinder *self)
{
  const gboolean exact = self->best.match.plain_error < get_negligible (self);
  const guint patience = exact ? MIN (self->best.trial.count - self->fewest, 4) : 12;

  return is_close (self) && self->rounds >= self->last_gain + PATIENCE * patience;
}
