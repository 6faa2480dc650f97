#include "frond-chaos-zoom.h"

#include "frond-analysis.h"
#include "frond-cycles.h"
#include "frond-pieces.h"

#define LEAST_ZOOM 3
#define SLACK 1e-4            /* for coefficients that were rounded */
#define LEAST_HIT_RATE 2e-4   /* below it, too few points fall in the view to make a picture */
#define NEGLIGIBLE_SHARE 0.02 /* of the mass, in pieces that are still too large */

enum
{
  MAX_PIECES = 32768,
  MIN_PIECES = 1024,
  SAMPLING = 8,     /* a sampled zoom has this many times fewer pieces */
  N_TRIALS = 64,    /* batches of points, to find the hit_rate */
  MAX_ROUNDS = 800, /* a rotation can be applied for ever */
  MAX_OCTAVE_ROUNDS = 100,
  POINTS_PER_PICK = 8,
};

typedef struct
{
  FrondAffine map; /* to pixel coordinates, with y up */
  double weight;
  guint16 first_map; /* its place in the model */
} Piece;

/* The copies of one set. */
typedef struct
{
  Piece *pieces;
  guint count;
  FrondAliasTable *table;
} Copies;

struct _FrondChaosZoom
{
  FrondModel model; /* borrows all but its sets */
  FrondModelSet sets[FROND_MAX_SETS];
  Copies copies[FROND_MAX_SETS];
  FrondViewport viewport;
  Piece *pieces;
  double mass, hit_rate;
  gboolean blurred;
};

static gboolean
has_expanding_map (const FrondModel *model)
{
  return frond_model_get_cycle_contraction (model) > 1 + SLACK;
}

/* Turns and mirrors do not count: they only make the same pieces again. */
static gboolean
must_overlap (const FrondModel *model)
{
  const gboolean contracts = frond_model_get_cycle_contraction (model) < 1 - SLACK;
  g_autofree double *areas = g_new (double, model->n_maps);

  for (guint i = 0; i < model->n_maps; i++)
    {
      const double area = fabs (frond_affine_determinant (&model->maps[i].coefficients.first));

      areas[i] = contracts || area < 1 - SLACK ? area : 0;
    }
  return frond_model_get_spectral_radius (model, areas, NULL) > 1 + SLACK
         || has_expanding_map (model);
}

gboolean
frond_chaos_zoom_helps (const FrondLimitJob *job, const FrondOrbitSample *sample)
{
  FrondView view = frond_viewport_get_view (&job->viewport);

  if (!job->model->affine || job->model->order != FROND_ORDER_ONE
      || !(LEAST_ZOOM * MAX (view.width, view.height) < frond_orbit_sample_get_span (sample)))
    return FALSE;
  /* Pieces stand for the bulk of the attractor, but a long tail is made of their own tails. */
  return frond_rect_overlaps (frond_viewport_get_rect (&job->viewport), sample->bounds)
         || !has_expanding_map (job->model);
}

/* The pieces that meet the view, split until they are about its size. Where pieces overlap, their
 * number grows without bound, so either the splitting ends early or only a sample is kept. */
typedef struct
{
  const FrondPieceTree *tree;
  gboolean sampling;
  gsize allowed;
  FrondPieces pieces;
  gint64 work_left; /* in pieces */
  gboolean cut_short;
} Search;

static gboolean
thin (Search *self, gsize wanted, double size, GError **error)
{
  return frond_pieces_sample (&self->pieces, wanted, size, self->tree->job, error);
}

/* Splits once each piece that is larger than `size`, and gives the share that those had. */
static gboolean
split_once (Search *self, double size, double *share, GError **error)
{
  const gboolean max_plus = self->tree->job->model->measure == FROND_MEASURE_MAX_PLUS;
  FrondPieces *pieces = &self->pieces;
  g_auto (FrondPieces) parents = *pieces;
  gsize too_many = self->sampling ? 16 * self->allowed : self->allowed;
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
      if (split ? !frond_piece_tree_split (self->tree, piece, pieces, error)
                : !frond_pieces_append (pieces, piece, error))
        return FALSE;
      if (pieces->count <= too_many)
        continue;
      self->cut_short = !self->sampling;
      if (self->sampling && !thin (self, 4 * self->allowed, 4 * size, error))
        return FALSE;
      /* Sampling keeps a few pieces in every area, which may be more than were asked for. */
      too_many = MAX (too_many, 2 * pieces->count);
    }
  *share = total > 0 ? large / total : 0;
  self->work_left -= (gint64) MAX (parents.count, self->allowed);
  self->cut_short |= self->work_left <= 0;
  if (self->sampling && pieces->count > 2 * self->allowed)
    return thin (self, self->allowed, size, error);
  return frond_control_proceed (self->tree->job->control, error);
}

static gboolean
find_pieces (Search *self, GError **error)
{
  const FrondLimitJob *job = self->tree->job;
  const double goal = MAX (job->viewport.width, job->viewport.height);
  double size, share = 0;
  int octaves;

  self->allowed =
      (gsize) MAX (MAX_PIECES * job->effort, MIN_PIECES) / (self->sampling ? SAMPLING : 1);
  self->work_left = (gint64) (MAX_ROUNDS * self->allowed) * (self->sampling ? 2 : 1);
  if (!frond_piece_tree_start (self->tree, &self->pieces, &size, error))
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

/* Stores the copies of one set from `room` on. Returns their probability, or their number. */
static double
store_copies (
    Copies *self, guint set, Piece *room, const FrondPieces *pieces, const FrondModel *model)
{
  g_autofree double *shares = g_new0 (double, pieces->count + 1);
  guint16 places[FROND_MAX_MAPS + 1] = { 0 }; /* by owner */
  double mass = 0;

  for (guint i = 0; i < model->n_maps; i++)
    places[frond_owner_of (&model->maps[i])] = i;
  self->pieces = room;
  for (const FrondPiece *piece = pieces->items; piece < pieces->items + pieces->count; piece++)
    if (piece->set == set)
      {
        const FrondAffine map = frond_piece_compose (piece, &FROND_AFFINE_IDENTITY);

        room[self->count] =
            (Piece){ frond_affine_compose (&(FrondAffine){ 1, 0, 0, -1, 0, 0 }, &map),
                     piece->weight, places[piece->owner] };
        mass += shares[self->count++] =
            model->measure == FROND_MEASURE_PROBABILITY ? piece->weight : 1;
      }
  self->table = frond_alias_table_new (shares, MAX (self->count, 1));
  return mass;
}

static void
store_pieces (FrondChaosZoom *self, const FrondPieces *pieces, const FrondModel *model)
{
  Piece *room = self->pieces;

  self->model = *model;
  self->model.sets = self->sets;
  for (guint set = 0; set < model->n_sets; set++)
    {
      const double mass = store_copies (&self->copies[set], set, room, pieces, model);

      self->sets[set] = model->sets[set];
      self->sets[set].shown = self->copies[set].count > 0;
      self->sets[set].share = model->measure == FROND_MEASURE_PROBABILITY
                                  ? frond_weight_clamp (model->measure, mass)
                                  : 0;
      self->mass += mass;
      room += self->copies[set].count;
    }
  /* With no pieces, one piece sends every point out of sight. */
  if (pieces->count == 0)
    {
      self->pieces[0] = (Piece){ .map = { .e = -1 } };
      self->copies[0].count = 1;
      self->sets[0].shown = TRUE;
    }
}

/* Of the points of one set. */
static double
find_hit_rate_of (const FrondChaosZoom *self,
                  const FrondOrbitSample *sample,
                  guint set,
                  guint n_trials)
{
  const FrondRect view = frond_viewport_get_rect (&self->viewport);
  FrondChaosPoints plain = { *frond_orbit_sample_get_pool (sample, set),
                             .count = FROND_BATCH_SIZE },
                   magnified;
  FrondRandom random = { 0 };
  double hits = 1;

  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    plain.maps[i] = self->sets[set].first_map;
  for (guint trial = 0; trial < n_trials; trial++)
    {
      frond_chaos_zoom_apply (self, &plain, FALSE, &random, &magnified);
      for (guint i = 0; i < magnified.count; i++)
        hits += frond_rect_contains (view, frond_batch_get (&magnified.points, i));
    }
  return hits / (n_trials * FROND_BATCH_SIZE);
}

static double
find_hit_rate (const FrondChaosZoom *self, const FrondOrbitSample *sample)
{
  const guint n_trials = MAX (N_TRIALS / self->model.n_sets, N_TRIALS / 8);
  double hits = 0, total = 0;

  for (guint set = 0; set < self->model.n_sets; set++)
    if (self->sets[set].shown)
      {
        const double share =
            self->model.measure == FROND_MEASURE_PROBABILITY ? self->sets[set].share : 1;

        hits += share * find_hit_rate_of (self, sample, set, n_trials);
        total += share;
      }
  return hits / total;
}

static FrondChaosZoom *
make_zoom (Search *search, const FrondOrbitSample *sample, GError **error)
{
  const FrondLimitJob *job = search->tree->job;
  const int width = job->viewport.width, height = job->viewport.height;
  const gboolean found = find_pieces (search, error);
  g_auto (FrondPieces) pieces = search->pieces;
  Piece *room = found ? frond_buffer_new (MAX (pieces.count, 1), sizeof *room, error) : NULL;
  FrondChaosZoom *self;

  if (room == NULL)
    return NULL;
  self = g_new0 (FrondChaosZoom, 1);
  self->viewport = (FrondViewport){ { width / 2.0, -height / 2.0 }, 1, 1, width, height };
  self->pieces = room;
  store_pieces (self, &pieces, job->model);
  self->hit_rate = find_hit_rate (self, sample);
  self->blurred = (search->cut_short && self->hit_rate < LEAST_HIT_RATE)
                  || frond_piece_tree_get_rounding (search->tree) > frond_limit_job_get_pixel (job);
  return self;
}

/* With all the pieces, however large, the picture is the true measure with even noise. A sample of
 * them goes deeper, but where they overlap it would show lumps that are not in the measure. */
FrondChaosZoom *
frond_chaos_zoom_new (const FrondLimitJob *job, const FrondOrbitSample *sample, GError **error)
{
  FrondRect boxes[FROND_MAX_SETS];
  const FrondPieceTree tree = { job, boxes };
  Search whole = { &tree };
  FrondChaosZoom *zoom;

  for (guint set = 0; set < job->model->n_sets; set++)
    {
      const double margin = frond_rect_side (sample->set_bounds[set]) / 4;

      boxes[set] = frond_rect_pad (sample->set_bounds[set], margin, margin);
    }
  zoom = make_zoom (&whole, sample, error);

  if (zoom == NULL || !whole.cut_short || zoom->hit_rate >= LEAST_HIT_RATE
      || must_overlap (job->model))
    return zoom;
  frond_chaos_zoom_free (zoom);
  return make_zoom (&(Search){ &tree, .sampling = TRUE }, sample, error);
}

void
frond_chaos_zoom_free (FrondChaosZoom *self)
{
  frond_buffer_free (self->pieces);
  for (guint set = 0; set < self->model.n_sets; set++)
    g_free (self->copies[set].table);
  g_free (self);
}

const FrondModel *
frond_chaos_zoom_get_model (const FrondChaosZoom *self)
{
  return &self->model;
}

double
frond_chaos_zoom_get_mass (const FrondChaosZoom *self)
{
  return self->mass;
}

double
frond_chaos_zoom_get_hit_rate (const FrondChaosZoom *self)
{
  return self->hit_rate;
}

gboolean
frond_chaos_zoom_is_blurred (const FrondChaosZoom *self)
{
  return self->blurred;
}

FrondViewport
frond_chaos_zoom_get_viewport (const FrondChaosZoom *self)
{
  return self->viewport;
}

void
frond_chaos_zoom_apply (const FrondChaosZoom *self,
                        const FrondChaosPoints *plotted,
                        gboolean evenly,
                        FrondRandom *random,
                        FrondChaosPoints *magnified)
{
  /* With one set a piece serves a few points at once, which makes picking it cheap. */
  const guint stride = self->model.n_sets == 1 ? POINTS_PER_PICK : 1;

  magnified->count = plotted->count;
  for (guint first = 0; first < plotted->count; first += stride)
    {
      const Copies *copies = &self->copies[self->model.maps[plotted->maps[first]].to];
      const Piece piece =
          copies
              ->pieces[evenly ? frond_random_below (random, copies->count)
                              : frond_alias_table_pick (copies->table, frond_random_next (random))];

      for (guint i = first; i < first + stride; i++)
        {
          frond_batch_set (&magnified->points, i,
                           frond_affine_apply (&piece.map, frond_batch_get (&plotted->points, i)));
          magnified->weights[i] = plotted->weights[i] + piece.weight;
          magnified->maps[i] = piece.first_map;
        }
    }
  for (guint i = plotted->count; i < FROND_BATCH_SIZE; i++)
    frond_batch_set (&magnified->points, i, (FrondPoint){ 0, 0 });
}
