#include "frond-finder.h"

#include "frond-buffer.h"
#include "frond-parallel.h"
#include "frond-walker.h"

enum
{
  N_WALKERS = 12,    /* that run in a round */
  WALKER_WORK = 250, /* in a round: its moves, times 2 more than its maps */
  N_JUDGED = 2,      /* in a round, at most */
  MEMORY = 64,       /* collages that are known to have been judged */
  POLISH_STEPS = 8,
  PATIENCE = 60, /* rounds */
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

typedef struct
{
  FrondEntrant entrant;
  gboolean done;
  GError *error;
} Judgement;

struct _FrondFinder
{
  FrondFitWorkspace *workspaces;
  guint fewest, most; /* maps */
  FrondStandings standings;
  FrondEntrant best;
  guint rounds, last_gain;

  /* The round in hand. */
  const FrondDeadline *deadline;
  Judgement judgements[N_JUDGED];
  guint n_judgements;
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

static gboolean
has_weights (const FrondFinder *self)
{
  return self->workspaces->target->weights;
}

/* The lower the better. A further map must earn its place, and cannot once the error is no more
 * than cells and samples account for. */
static double
get_score (const FrondFinder *self, const FrondEntrant *entrant)
{
  const double noise = has_weights (self) ? 0.005 : 0.3;

  return hypot (entrant->match.error, noise) * pow (entrant->trial.count, 0.6)
         * (entrant->match.verdict == FROND_FIT_CLOSE ? 1 : 1.3);
}

static gboolean
is_close (const FrondFinder *self)
{
  return self->best.match.verdict == FROND_FIT_CLOSE;
}

/* The share of the work for a number of maps. Once a fit is close, most goes to fewer maps. */
static double
get_claim (const FrondFinder *self, guint count)
{
  const guint best = self->best.trial.count, beyond = count - self->fewest;

  if (!is_close (self))
    return (beyond == 0   ? 0.4
            : beyond <= 4 ? 1
                          : 0.25)
           + (count == best || count == best + 1 ? 0.3 : 0);
  if (count >= best)
    return count <= best + 1 ? 0.3 : 0;
  return count + 2 >= best ? 1 : 0.4;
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
get_promise (const FrondSettled *collage)
{
  return collage->trial.count > 0 ? collage->fine * pow (collage->trial.count, 0.8) : INFINITY;
}

static void
choose_entrants (FrondFinder *self)
{
  double bar = INFINITY;

  for (guint count = self->fewest; count <= self->most; count++)
    bar = MIN (bar, 1.5 * get_promise (&self->standings.leaders[count]));
  for (self->n_judgements = 0; self->n_judgements < 1; self->n_judgements++)
    {
      Division *next = self->divisions;

      for (guint count = self->fewest; count <= self->most; count++)
        if (get_promise (&get_division (self, count)->waiting) < get_promise (&next->waiting))
          next = get_division (self, count);
      if (!(get_promise (&next->waiting) < bar))
        return;
      self->judgements[self->n_judgements] = (Judgement){ { next->waiting.trial } };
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
  if (collage->fine > 1.15 * leader->fine)
    return;
  for (guint i = 0; i < MIN (division->n_judged, MEMORY); i++)
    if (fabs (division->judged[i] - collage->fine) <= 0.01 * collage->fine)
      return;
  if (frond_settled_is_better (collage, &division->waiting))
    division->waiting = *collage;
}

static void
judge (Judgement *judgement, FrondFitWorkspace *work, guint steps, const FrondDeadline *deadline)
{
  judgement->done = frond_polish (work, &judgement->entrant.trial, steps, deadline,
                                  &judgement->entrant.match, &judgement->error);
}

/* The long tasks come first. */
static void
run_task (gsize task, guint worker, gpointer data)
{
  FrondFinder *self = data;
  FrondWalker *walker;

  if (task < self->n_judgements)
    {
      judge (&self->judgements[task], &self->workspaces[worker], POLISH_STEPS, self->deadline);
      return;
    }
  walker = self->running[task - self->n_judgements];
  for (guint work = 0; work < WALKER_WORK && !frond_deadline_has_passed (self->deadline);
       work += walker->n_maps + 2)
    frond_walker_move (walker, &self->workspaces[worker], &self->standings);
}

static gboolean
take_judgements (FrondFinder *self, GError **error)
{
  gboolean sound = TRUE;

  for (guint i = 0; i < self->n_judgements; i++)
    {
      Judgement *judgement = &self->judgements[i];
      const double bar = self->best.trial.count > 0 ? get_score (self, &self->best) : INFINITY;

      if (judgement->done && get_score (self, &judgement->entrant) < 0.95 * bar)
        self->last_gain = self->rounds;
      if (judgement->done && get_score (self, &judgement->entrant) < bar)
        self->best = judgement->entrant;
      if (judgement->error != NULL && sound)
        {
          g_propagate_error (error, g_steal_pointer (&judgement->error));
          sound = FALSE;
        }
      g_clear_error (&judgement->error);
    }
  return sound;
}

static gboolean
run_first_round (FrondFinder *self, const FrondDeadline *deadline, GError **error)
{
  FrondWalker *walker = &get_division (self, MIN (self->fewest + 1, self->most))->walkers[0];

  frond_walker_move (walker, self->workspaces, &self->standings);
  self->judgements[0] = (Judgement){ { walker->now.trial } };
  self->n_judgements = 1;
  judge (&self->judgements[0], self->workspaces, 0, deadline);
  return take_judgements (self, error);
}

gboolean
frond_finder_run_round (FrondFinder *self, const FrondDeadline *deadline, GError **error)
{
  if (self->rounds++ == 0)
    return run_first_round (self, deadline, error);
  self->deadline = deadline;
  choose_walkers (self);
  choose_entrants (self);
  frond_parallel_for (deadline->control, self->n_judgements + N_WALKERS, run_task, self);
  for (guint i = 0; i < N_WALKERS; i++)
    {
      FrondWalker *walker = self->running[i];

      enter (self, &walker->found);
      walker->found.trial.count = 0;
      if (frond_settled_is_better (&walker->now, &self->standings.leaders[walker->n_maps]))
        enter (self, &walker->now);
    }
  return take_judgements (self, error);
}

const FrondEntrant *
frond_finder_get_best (const FrondFinder *self)
{
  return &self->best;
}

gboolean
frond_finder_is_finished (const FrondFinder *self)
{
  const gboolean exact = self->best.match.error < (has_weights (self) ? 0.005 : 0.35);
  const guint patience = !exact ? 4 * PATIENCE
                         : self->best.trial.count == self->fewest
                             ? 0
                             : PATIENCE / 4 * MIN (self->best.trial.count - self->fewest, 4);

  return is_close (self) && self->rounds >= self->last_gain + patience;
}
