#include "frond-lens.h"

#include "frond-thin.h"

#define LEAST_ZOOM 3
#define NEGLIGIBLE_SHARE 0.02 /* of the mass, in pieces that are still too large */

enum
{
  MAX_PIECES = 4096,
  MIN_PIECES = 128,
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
  double mass;
  gboolean blurred;
};

gboolean
frond_lens_helps (const FrondLimitJob *job, const FrondSurvey *survey)
{
  FrondView view = frond_viewport_get_view (&job->viewport);

  return job->model->affine && job->model->order == FROND_ORDER_ONE
         && LEAST_ZOOM * MAX (view.width, view.height) < frond_survey_get_span (survey);
}

static gsize
count_allowed_pieces (const FrondScope *scope)
{
  return (gsize) MAX (MAX_PIECES * scope->job->effort, MIN_PIECES);
}

/* Splits once each piece that is larger than `size`, and gives the share that those had. */
static gboolean
split_once (
    const FrondScope *scope, FrondPieces *pieces, double size, double *share, GError **error)
{
  const gboolean max_plus = scope->job->model->measure == FROND_MEASURE_MAX_PLUS;
  const gsize allowed = count_allowed_pieces (scope);
  gsize too_many = 16 * allowed;
  g_auto (FrondPieces) parents = *pieces;
  double total = 0, large = 0;

  *pieces = (FrondPieces){ 0 };
  if (!frond_pieces_reserve (pieces, parents.count, error))
    return FALSE;
  for (const FrondPiece *piece = parents.items; piece < parents.items + parents.count; piece++)
    {
      total += max_plus ? 1 : piece->weight;
      if (piece->size > size)
        large += max_plus ? 1 : piece->weight;
      if (piece->size > size ? !frond_scope_split (scope, piece, pieces, error)
                             : !frond_pieces_append (pieces, piece, error))
        return FALSE;
      if (pieces->count <= too_many)
        continue;
      if (!frond_pieces_thin (pieces, 4 * allowed, 4 * size, scope->job, error))
        return FALSE;
      /* Thinning keeps a few pieces in every area, which may be more than were asked for. */
      too_many = MAX (too_many, 2 * pieces->count);
    }
  *share = total > 0 ? large / total : 0;
  return pieces->count <= 2 * allowed
             ? frond_control_proceed (scope->job->control, error)
             : frond_pieces_thin (pieces, allowed, size, scope->job, error);
}

/* Sets `blurred` if the work runs out before the pieces are small. */
static gboolean
find_pieces (const FrondScope *scope, FrondPieces *pieces, gboolean *blurred, GError **error)
{
  const double goal = MAX (scope->job->viewport.width, scope->job->viewport.height);
  double size, share = 0;
  const gsize usual = 2 * count_allowed_pieces (scope);
  gint64 work_left = (gint64) (MAX_ROUNDS * usual);
  int octaves;

  if (!frond_scope_start (scope, pieces, &size, error))
    return FALSE;
  frexp (size / goal, &octaves);
  for (int octave = octaves - 1; octave >= 0 && share < 0.9; octave--)
    {
      share = 1;
      for (guint round = 0; round < MAX_OCTAVE_ROUNDS && share > NEGLIGIBLE_SHARE
                            && pieces->count > 0 && work_left > 0;
           round++, work_left -= (gint64) MAX (pieces->count, usual))
        if (!split_once (scope, pieces, ldexp (goal, octave), &share, error))
          return FALSE;
    }
  *blurred |= work_left <= 0;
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

FrondLens *
frond_lens_new (const FrondLimitJob *job, const FrondSurvey *survey, GError **error)
{
  const double margin = frond_survey_get_span (survey) / 4;
  const int width = job->viewport.width, height = job->viewport.height;
  const FrondScope scope = { job, frond_rect_pad (survey->bounds, margin, margin) };
  g_auto (FrondPieces) pieces = { 0 };
  FrondLens lens = { .viewport = { { width / 2.0, -height / 2.0 }, 1, 1, width, height },
                     .blurred =
                         frond_scope_get_rounding (&scope) > frond_limit_job_get_pixel (job) };

  if (!find_pieces (&scope, &pieces, &lens.blurred, error))
    return NULL;
  lens.n_facets = MAX (pieces.count, 1);
  lens.facets = frond_buffer_new (lens.n_facets, sizeof *lens.facets, error);
  if (lens.facets == NULL)
    return NULL;
  grind (&lens, &pieces, job->model);
  return g_memdup2 (&lens, sizeof lens);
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
