#include "frond-lens.h"

#include "frond-analysis.h"
#include "frond-thin.h"

#define LEAST_ZOOM 3
#define SLACK 1e-4            /* for coefficients that were rounded */
#define LEAST_YIELD 2e-4      /* below it, too few points fall in the view to make a picture */
#define NEGLIGIBLE_SHARE 0.02 /* of the mass, in pieces that are still too large */

enum
{
  MAX_PIECES = 32768,
  MIN_PIECES = 1024,
  THINNING = 8,     /* a thinned lens has this many times fewer pieces */
  N_TRIALS = 64,    /* batches of points, to find the yield */
  MAX_ROUNDS = 800, /* a rotation can be applied for ever */
  MAX_OCTAVE_ROUNDS = 100,
  POINTS_PER_PICK = 8,
};

typedef struct
{
  FrondAffine map; /* to pixel coordinates, with y up */
  double weight;
  guint16 first_map; /* its place in the model */
} Facet;

struct _FrondLens
{
  FrondViewport viewport;
  Facet *facets;
  guint n_facets;
  FrondPicker *picker;
  double mass, yield;
  gboolean blurred;
};

static gboolean
has_expanding_map (const FrondModel *model)
{
  return frond_model_get_contraction (model) > 1 + SLACK;
}

/* Turns and mirrors do not count: they only make the same pieces again. */
static gboolean
must_overlap (const FrondModel *model)
{
  double area = 0;

  for (guint i = 0; i < model->n_maps; i++)
    {
      const double part = fabs (frond_affine_determinant (&model->maps[i].coefficients.first));

      area += part < 1 - SLACK ? part : 0;
    }
  return area > 1 + SLACK || has_expanding_map (model);
}

gboolean
frond_lens_helps (const FrondLimitJob *job, const FrondSurvey *survey)
{
  FrondView view = frond_viewport_get_view (&job->viewport);

  if (!job->model->affine || job->model->order != FROND_ORDER_ONE
      || !(LEAST_ZOOM * MAX (view.width, view.height) < frond_survey_get_span (survey)))
    return FALSE;
  /* Pieces stand for the bulk of the attractor, but a long tail is made of their own tails. */
  return frond_rect_overlaps (frond_viewport_get_rect (&job->viewport), survey->bounds)
         || !has_expanding_map (job->model);
}

/* The pieces that meet the view, split until they are about its size. Where pieces overlap, their
 * number grows without bound, so either the splitting ends early or only a sample is kept. */
typedef struct
{
  const FrondScope *scope;
  gboolean thinning;
  gsize allowed;
  FrondPieces pieces;
  gint64 work_left; /* in pieces */
  gboolean cut_short;
} Search;

static gboolean
thin (Search *self, gsize wanted, double size, GError **error)
{
  return frond_pieces_thin (&self->pieces, wanted, size, self->scope->job, error);
}

/* Splits once each piece that is larger than `size`, and gives the share that those had. */
static gboolean
split_once (Search *self, double size, double *share, GError **error)
{
  const gboolean max_plus = self->scope->job->model->measure == FROND_MEASURE_MAX_PLUS;
  FrondPieces *pieces = &self->pieces;
  g_auto (FrondPieces) parents = *pieces;
  gsize too_many = self->thinning ? 16 * self->allowed : self->allowed;
  double total = 0, large = 0;

  *pieces = (FrondPieces){ 0 };
  if (!frond_pieces_reserve (pieces, parents.count, error))
    return FALSE;
  for (const FrondPiece *piece = parents.items; piece < parents.items + parents.count; piece++)
    {
      const gboolean split = piece->size > size && !self->cut_short;

      total += max_plus ? 1 : piece->weight;
      if (split)
        large += max_plus ? 1 : piece->weight;
      if (split ? !frond_scope_split (self->scope, piece, pieces, error)
                : !frond_pieces_append (pieces, piece, error))
        return FALSE;
      if (pieces->count <= too_many)
        continue;
      self->cut_short = !self->thinning;
      if (self->thinning && !thin (self, 4 * self->allowed, 4 * size, error))
        return FALSE;
      /* Thinning keeps a few pieces in every area, which may be more than were asked for. */
      too_many = MAX (too_many, 2 * pieces->count);
    }
  *share = total > 0 ? large / total : 0;
  self->work_left -= (gint64) MAX (parents.count, self->allowed);
  self->cut_short |= self->work_left <= 0;
  if (self->thinning && pieces->count > 2 * self->allowed)
    return thin (self, self->allowed, size, error);
  return frond_control_proceed (self->scope->job->control, error);
}

static gboolean
find_pieces (Search *self, GError **error)
{
  const FrondLimitJob *job = self->scope->job;
  const double goal = MAX (job->viewport.width, job->viewport.height);
  double size, share = 0;
  int octaves;

  self->allowed =
      (gsize) MAX (MAX_PIECES * job->effort, MIN_PIECES) / (self->thinning ? THINNING : 1);
  self->work_left = (gint64) (MAX_ROUNDS * self->allowed) * (self->thinning ? 2 : 1);
  if (!frond_scope_start (self->scope, &self->pieces, &size, error))
    return FALSE;
  frexp (size / goal, &octaves);
  for (int octave = octaves - 1; octave >= 0 && share < 0.9; octave--)
    {
      share = 1;
      for (guint round = 0;
           round < MAX_OCTAVE_ROUNDS && share > NEGLIGIBLE_SHARE && !self->cut_short; round++)
        if (!split_once (self, ldexp (goal, octave), &share, error))
          return FALSE;
    }
  self->cut_short |= share >= 0.9;
  return TRUE;
}

static guint16
find_map (const FrondModel *model, FrondOwner owner)
{
  guint low = 0, high = model->n_maps;

  while (high - low > 1)
    *(frond_owner_of (&model->maps[(low + high) / 2]) <= owner ? &low : &high) = (low + high) / 2;
  return low;
}

static void
grind (FrondLens *self, const FrondPieces *pieces, const FrondModel *model)
{
  g_autofree double *shares = g_new0 (double, self->n_facets);

  /* With no pieces, one facet sends every point out of sight. */
  self->facets[0] = (Facet){ .map = { .e = -1 } };
  for (gsize i = 0; i < pieces->count; i++)
    {
      const FrondPiece *piece = &pieces->items[i];
      FrondAffine map = frond_piece_compose (piece, &FROND_AFFINE_IDENTITY);

      self->facets[i] = (Facet){ frond_affine_compose (&(FrondAffine){ 1, 0, 0, -1, 0, 0 }, &map),
                                 piece->weight, find_map (model, piece->owner) };
      shares[i] = model->measure == FROND_MEASURE_PROBABILITY ? piece->weight : 1;
      self->mass += shares[i];
    }
  self->picker = frond_picker_new (shares, self->n_facets);
}

static double
find_yield (const FrondLens *self, const FrondSurvey *survey)
{
  const FrondRect view = frond_viewport_get_rect (&self->viewport);
  FrondStride plain = { survey->pool }, magnified;
  FrondRandom random = { 0 };
  double hits = 1;

  for (guint trial = 0; trial < N_TRIALS; trial++)
    {
      frond_lens_apply (self, &plain, FALSE, &random, &magnified);
      for (guint i = 0; i < FROND_BATCH_SIZE; i++)
        hits += frond_rect_contains (view, frond_batch_get (&magnified.points, i));
    }
  return hits / (N_TRIALS * FROND_BATCH_SIZE);
}

static FrondLens *
make_lens (Search *search, const FrondSurvey *survey, GError **error)
{
  const FrondLimitJob *job = search->scope->job;
  const int width = job->viewport.width, height = job->viewport.height;
  const gboolean found = find_pieces (search, error);
  g_auto (FrondPieces) pieces = search->pieces;
  FrondLens lens = { .viewport = { { width / 2.0, -height / 2.0 }, 1, 1, width, height },
                     .n_facets = MAX (pieces.count, 1) };

  if (found)
    lens.facets = frond_buffer_new (lens.n_facets, sizeof *lens.facets, error);
  if (lens.facets == NULL)
    return NULL;
  grind (&lens, &pieces, job->model);
  lens.yield = find_yield (&lens, survey);
  lens.blurred = (search->cut_short && lens.yield < LEAST_YIELD)
                 || frond_scope_get_rounding (search->scope) > frond_limit_job_get_pixel (job);
  return g_memdup2 (&lens, sizeof lens);
}

/* With all the pieces, however large, the picture is the true measure with even noise. A sample of
 * them goes deeper, but where they overlap it would show lumps that are not in the measure. */
FrondLens *
frond_lens_new (const FrondLimitJob *job, const FrondSurvey *survey, GError **error)
{
  const double margin = frond_survey_get_span (survey) / 4;
  const FrondScope scope = { job, frond_rect_pad (survey->bounds, margin, margin) };
  Search whole = { &scope };
  FrondLens *lens = make_lens (&whole, survey, error);

  if (lens == NULL || !whole.cut_short || lens->yield >= LEAST_YIELD || must_overlap (job->model))
    return lens;
  frond_lens_free (lens);
  return make_lens (&(Search){ &scope, .thinning = TRUE }, survey, error);
}

void
frond_lens_free (FrondLens *self)
{
  frond_buffer_free (self->facets);
  g_free (self->picker);
  g_free (self);
}

double
frond_lens_get_mass (const FrondLens *self)
{
  return self->mass;
}

double
frond_lens_get_yield (const FrondLens *self)
{
  return self->yield;
}

gboolean
frond_lens_is_blurred (const FrondLens *self)
{
  return self->blurred;
}

FrondViewport
frond_lens_get_viewport (const FrondLens *self)
{
  return self->viewport;
}

void
frond_lens_apply (const FrondLens *self,
                  const FrondStride *stride,
                  gboolean evenly,
                  FrondRandom *random,
                  FrondStride *magnified)
{
  /* A facet serves a few points at once, which makes picking it cheap. */
  for (guint first = 0; first < FROND_BATCH_SIZE; first += POINTS_PER_PICK)
    {
      Facet facet =
          self->facets[evenly ? frond_random_below (random, self->n_facets)
                              : frond_picker_pick (self->picker, frond_random_next (random))];

      for (guint i = first; i < first + POINTS_PER_PICK; i++)
        {
          frond_batch_set (&magnified->points, i,
                           frond_affine_apply (&facet.map, frond_batch_get (&stride->points, i)));
          magnified->weights[i] = stride->weights[i] + facet.weight;
          magnified->maps[i] = facet.first_map;
        }
    }
}
