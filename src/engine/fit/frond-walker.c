#include "frond-walker.h"

enum
{
  IDLE_MOVES_PER_MAP = 10,
};

static FrondAffine
remove_map (FrondTrial *trial, guint index)
{
  const FrondAffine removed = trial->maps[index].affine;

  trial->maps[index] = trial->maps[--trial->count];
  return removed;
}

/* The held maps come first. */
static guint
draw_free (FrondWalker *self, const FrondStandings *standings, const FrondTrial *trial)
{
  const guint n_held = standings->held.count;

  return n_held + frond_random_below (&self->random, trial->count - n_held);
}

/* Of two draws, the one whose image is nearer to that of `map`. */
static guint
draw_near (FrondWalker *self,
           const FrondStandings *standings,
           const FrondTrial *trial,
           const FrondAffine *map)
{
  const guint i = draw_free (self, standings, trial), j = draw_free (self, standings, trial);
  const FrondAffine *m = &trial->maps[i].affine, *n = &trial->maps[j].affine;

  return hypot (m->e - map->e, m->f - map->f) < hypot (n->e - map->e, n->f - map->f) ? i : j;
}

static const FrondTrial *
draw_leader (FrondWalker *self, const FrondStandings *standings)
{
  const guint count = self->n_maps - 1 + frond_random_below (&self->random, 4);

  return &standings->leaders[MIN (count, FROND_FIT_MAX_MAPS)].trial;
}

/* Takes out at least `count` maps, and more if the trial has too many, and then fills it up. */
static void
rebuild (FrondWalker *self,
         FrondFitWorkspace *work,
         const FrondStandings *standings,
         guint count,
         FrondTrial *trial)
{
  FrondHints hints = { NULL, draw_leader (self, standings) };
  FrondAffine former;

  for (guint i = 0;
       (i < count || trial->count > self->n_maps) && trial->count > standings->held.count; i++)
    {
      former =
          remove_map (trial, hints.former == NULL ? draw_free (self, standings, trial)
                                                  : draw_near (self, standings, trial, &former));
      hints.former = &former;
    }
  for (; trial->count < self->n_maps; hints.former = NULL)
    frond_propose_map (work, &self->random, &hints, self->n_maps - trial->count, trial);
}

/* How many maps a leader loses to become a new start: over half if it has the right number. */
static guint
draw_losses (FrondWalker *self, guint count)
{
  if (count == self->n_maps)
    return (count + 1) / 2 + 1;
  return count > self->n_maps ? count - self->n_maps + frond_random_below (&self->random, 2) : 0;
}

static void
restart (FrondWalker *self, FrondFitWorkspace *work, const FrondStandings *standings)
{
  const FrondObjective *collage = frond_objective_for (work->target);
  const FrondTrial *leader = draw_leader (self, standings);
  FrondTrial *trial = &self->now.trial;
  const gboolean afresh = leader->count == 0 || frond_random_unit (&self->random) < 0.5;

  if (frond_settled_is_better (&self->now, &self->found))
    self->found = self->now;
  *trial = afresh ? standings->held : *leader;
  rebuild (self, work, standings, draw_losses (self, trial->count), trial);
  self->now.coarse = collage->settle (work, trial, FROND_DETAIL_COARSE);
  self->now.fine = collage->settle (work, trial, FROND_DETAIL_FINE);
  self->idle_moves = 0;
}

void
frond_walker_move (FrondWalker *self, FrondFitWorkspace *work, const FrondStandings *standings)
{
  const FrondObjective *collage = frond_objective_for (work->target);
  FrondSettled next;

  if (self->now.trial.count == 0 || self->idle_moves++ > IDLE_MOVES_PER_MAP * self->n_maps)
    {
      restart (self, work, standings);
      return;
    }
  next = self->now;
  rebuild (self, work, standings, frond_random_unit (&self->random) < 0.3 ? 2 : 1, &next.trial);
  next.coarse = collage->settle (work, &next.trial, FROND_DETAIL_COARSE);
  /* Most moves end here. */
  if (next.coarse > 1.1 * self->now.coarse)
    return;
  next.fine = collage->settle (work, &next.trial, FROND_DETAIL_FINE);
  if (next.fine < 0.98 * self->now.fine)
    self->idle_moves = 0;
  if (next.fine < self->now.fine)
    self->now = next;
}
