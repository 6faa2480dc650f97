/* A map takes the figure's ellipse to that of its image, and so, given both, is known but for a
 * turn. Most proposals guess the image's ellipse and try the turns. The others build on maps that
 * are known already, since an image of an image is easier to find than the image itself. */
#include "frond-proposals.h"

enum
{
  N_KEPT = 3,
  N_TURNS = 12, /* and as many mirrored */
  N_QUOTIENTS = 16,
  N_SIBLINGS = 4,
};

typedef struct
{
  FrondFitWorkspace *work;
  FrondRandom *random;
  const FrondObjective *collage;
  float gap[FROND_GAP_SAMPLES];
  guint count;
  struct
  {
    FrondTrialMap map;
    double error;
  } kept[N_KEPT]; /* the best first */
} Proposer;

static void
consider (Proposer *self, FrondAffine affine)
{
  FrondTrialMap map = { affine, 1 };
  double error;
  guint place;

  frond_fit_target_constrain (self->work->target, &map.affine);
  error = self->collage->rate_map (self->work, &map);
  for (place = self->count; place > 0 && error < self->kept[place - 1].error; place--)
    if (place < N_KEPT)
      self->kept[place] = self->kept[place - 1];
  if (place == N_KEPT)
    return;
  self->kept[place].map = map;
  self->kept[place].error = error;
  self->count = MIN (self->count + 1, N_KEPT);
}

/* `image` takes the unit circle to the ellipse of the image. Similarities are tried now and then in
 * any case, since the ellipse of a thin figure makes most of its turns wild. */
static void
consider_turns (Proposer *self, const FrondAffine *image)
{
  const FrondFitTarget *target = self->work->target;
  const gboolean similar = target->similarities || frond_random_below (self->random, 8) == 0;
  const double first = frond_random_unit (self->random);
  const double scale = sqrt (2 * frond_get_square_scale (image)) / target->radius;

  for (guint i = 0; i < 2 * N_TURNS; i++)
    {
      const FrondAffine turn = frond_turn_new ((first + i / 2.0) * 2 * G_PI / N_TURNS, i % 2);
      const FrondAffine round = frond_affine_compose (&turn, &target->to_circle);

      consider (self, similar ? (FrondAffine){ scale * turn.a, scale * turn.b, scale * turn.c,
                                               scale * turn.d, image->e, image->f }
                              : frond_affine_compose (image, &round));
    }
}

static guint
draw_from_gap (const Proposer *self)
{
  guint sample = 0;

  for (guint tries = 0; tries < FROND_GAP_SAMPLES; tries++)
    {
      sample = frond_random_below (self->random, FROND_GAP_SAMPLES);
      if (frond_random_unit (self->random) < self->gap[sample] * self->gap[sample])
        break;
    }
  return sample;
}

/* The ellipse of what the gap holds within a circle, which is let drift to its middle. */
static FrondAffine
find_patch (const Proposer *self, double radius)
{
  const FrondFitTarget *target = self->work->target;
  const guint seed = draw_from_gap (self);
  /* Half the time, the circle is one of the plane in which the figure is round. */
  const FrondAffine metric =
      frond_random_below (self->random, 2) == 0
          ? target->to_circle
          : (FrondAffine){ G_SQRT2 / target->radius, 0, 0, G_SQRT2 / target->radius };
  FrondEllipse patch = { { target->x[seed], target->y[seed] } };

  for (guint pass = 0; pass < 2; pass++)
    {
      FrondMoments moments = { 0 };

      frond_moments_add (&moments, patch.centre.x, patch.centre.y, 1e-6);
      for (guint i = 0; i < FROND_GAP_SAMPLES / (2 - pass); i++)
        {
          const FrondPoint offset =
              frond_affine_apply (&metric, (FrondPoint){ target->x[i] - patch.centre.x,
                                                         target->y[i] - patch.centre.y });

          if (frond_point_dot (offset, offset) < radius * radius)
            frond_moments_add (&moments, target->x[i], target->y[i], self->gap[i]);
        }
      patch = frond_moments_get_ellipse (&moments);
    }
  return frond_ellipse_get_map (&patch);
}

/* The radii are in standard deviations of the figure. The last map may take all that is left. */
static FrondAffine
guess_image (const Proposer *self, guint n_missing)
{
  const gboolean whole = n_missing == 1 && frond_random_unit (self->random) < 0.3;
  const double radius = whole ? 100 : 0.5 * exp (1.5 * frond_random_unit (self->random));
  /* Other images may hide a part of this one. */
  const double growth = 1 + 0.3 * frond_random_unit (self->random);
  const FrondAffine patch = find_patch (self, radius);

  return frond_affine_compose (&patch, &(FrondAffine){ growth, 0, 0, growth });
}

static const FrondAffine *
draw_map (const Proposer *self, const FrondTrial *trial)
{
  return &trial->maps[frond_random_below (self->random, trial->count)].affine;
}

/* If g is f∘h or h∘f, then f is a quotient of g and h. */
static void
consider_quotients (Proposer *self, const FrondTrial *trial, const FrondAffine *former)
{
  for (guint i = 0; i < N_QUOTIENTS; i++)
    {
      const FrondAffine *g =
          former != NULL && i < N_QUOTIENTS / 2 ? former : draw_map (self, trial);
      FrondAffine inverse, quotient;

      if (!frond_affine_invert (draw_map (self, trial), &inverse))
        continue;
      quotient = i % 2 ? frond_affine_compose (g, &inverse) : frond_affine_compose (&inverse, g);
      if (frond_get_square_scale (&quotient) < 0.85)
        consider (self, quotient);
    }
}

/* Many systems use one matrix more than once. */
static void
consider_siblings (Proposer *self, const FrondTrial *trial)
{
  for (guint i = 0; i < N_SIBLINGS; i++)
    {
      FrondAffine sibling = *draw_map (self, trial);
      const FrondAffine patch = find_patch (self, 2.2 * sqrt (frond_get_square_scale (&sibling)));

      sibling.e = patch.e;
      sibling.f = patch.f;
      consider (self, sibling);
    }
}

/* The shares of the kinds of proposal matter little. */
static void
gather (Proposer *self, const FrondHints *hints, guint n_missing, const FrondTrial *trial)
{
  const double draw = frond_random_unit (self->random);
  FrondAffine image;

  if (draw < 0.12 && trial->count > 0)
    consider_quotients (self, trial, hints->former);
  else if (draw < 0.18 && trial->count > 0)
    consider_siblings (self, trial);
  else if (draw < 0.28)
    for (guint i = 0; i < hints->other->count; i++)
      consider (self, hints->other->maps[i].affine);
  else if (draw < 0.43 && hints->former != NULL)
    {
      image = frond_ellipse_get_map (&self->work->target->ellipse);
      image = frond_affine_compose (hints->former, &image);
      consider_turns (self, &image);
    }
  if (self->count > 0)
    return;
  image = guess_image (self, n_missing);
  consider_turns (self, &image);
}

/* A replacement that is the former map again would waste the move. */
static gboolean
is_same (const FrondFitTarget *target, const FrondAffine *m, const FrondAffine *n)
{
  const FrondAffine change = { m->a - n->a, m->b - n->b, m->c - n->c, m->d - n->d };

  return frond_get_square_scale (&change)
             + ((m->e - n->e) * (m->e - n->e) + (m->f - n->f) * (m->f - n->f))
                   / (target->radius * target->radius)
         < 0.05 * frond_get_square_scale (n);
}

void
frond_propose_map (FrondFitWorkspace *work,
                   FrondRandom *random,
                   const FrondHints *hints,
                   guint n_missing,
                   FrondTrial *trial)
{
  Proposer self = { work, random, frond_objective_for (work->target) };
  double least = INFINITY;
  guint best = 0;

  self.collage->find_gap (work, trial, self.gap);
  gather (&self, hints, n_missing, trial);
  for (guint i = 0; i < self.count; i++)
    {
      const double error = self.collage->settle_map (work, &self.kept[i].map);

      if (error < least
          && (hints->former == NULL
              || !is_same (work->target, &self.kept[i].map.affine, hints->former)))
        {
          least = error;
          best = i;
        }
    }
  trial->maps[trial->count++] = self.kept[best].map;
}
