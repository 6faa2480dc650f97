#include "frond-study.h"

#include "frond-analysis.h"
#include "frond-bounds.h"

enum
{
  MAX_DEPTH = 600,
  MAX_VISITS = 400000,
  TIGHTENINGS = 64,
  SETTLED_SIZE = 8, /* in tolerances: which part of a smaller piece holds a point is a guess */
};

/* A disc for each set. Every map sends that of its source into that of its target, so they hold the
 * attractor. */
typedef struct
{
  const FrondModel *model;
  FrondPoint centres[FROND_MAX_SETS];
  double radii[FROND_MAX_SETS];
  double size; /* the greatest radius of a set that is shown */
  gsize visits;
} Descent;

/* The image of a set under a word. */
typedef struct
{
  FrondAffine word;
  guint set;
} Piece;

typedef struct
{
  Descent descent;
  FrondRect rect;
  double cutoff; /* the least probability, or in max-plus the least relative size, to subdivide */
  double inside, undecided;
} Measuring;

gboolean
frond_limit_can_query (const FrondModel *model)
{
  return model->order == FROND_ORDER_ONE && model->affine && model->n_maps > 0
         && frond_model_get_cycle_contraction (model) < 1 - 1e-6;
}

static void
find_centres (Descent *self)
{
  const FrondModel *model = self->model;
  FrondRect bounds[FROND_MAX_SETS] = { FROND_RECT_EMPTY };
  FrondPoint fixed;
  gboolean found = TRUE;

  if (model->n_sets > 1)
    found = frond_model_find_set_bounds (model, bounds);
  else
    for (guint i = 0; i < model->n_maps; i++)
      if (frond_affine_get_fixed_point (&model->maps[i].coefficients.first, &fixed))
        bounds[0] = frond_rect_grow_to (bounds[0], fixed);
  for (guint set = 0; set < model->n_sets; set++)
    self->centres[set] = frond_rect_centre (found ? bounds[set] : model->region);
}

/* How far the map puts the centre of its source from that of its target. */
static double
get_offset (const Descent *self, const FrondModelMap *map)
{
  return frond_point_distance (
      frond_affine_apply (&map->coefficients.first, self->centres[map->from]),
      self->centres[map->to]);
}

/* A unit of length for each set, in which no map scales by more than `rate`. No cycle may do so. */
static void
find_units (const FrondModel *model, const double *norms, double rate, double *units)
{
  for (guint set = 0; set < model->n_sets; set++)
    units[set] = 1;
  for (guint round = 1; round < model->n_sets; round++)
    for (guint i = 0; i < model->n_maps; i++)
      units[model->maps[i].to] =
          MAX (units[model->maps[i].to], norms[i] * units[model->maps[i].from] / rate);
}

/* Each disc need only hold the images of the others. */
static void
tighten_radii (Descent *self, const double *norms)
{
  const FrondModel *model = self->model;

  for (guint round = 0; round < TIGHTENINGS; round++)
    for (guint set = 0; set < model->n_sets; set++)
      {
        double radius = 0;

        for (const FrondModelMap *map = frond_model_begin (model, set);
             map < frond_model_end (model, set); map++)
          radius = MAX (radius,
                        get_offset (self, map) + norms[map - model->maps] * self->radii[map->from]);
        self->radii[set] = MIN (self->radii[set], radius);
      }
}

static Descent
descent_new (const FrondModel *model)
{
  const double rate = (1 + frond_model_get_cycle_contraction (model)) / 2;
  g_autofree double *norms = g_new0 (double, model->n_maps);
  double units[FROND_MAX_SETS] = { 0 }, radius = 0;
  Descent self = { model };

  find_centres (&self);
  for (guint i = 0; i < model->n_maps; i++)
    norms[i] = frond_affine_norm (&model->maps[i].coefficients.first);
  find_units (model, norms, rate, units);
  for (guint i = 0; i < model->n_maps; i++)
    {
      const FrondModelMap *map = &model->maps[i];

      radius =
          MAX (radius, get_offset (&self, map) / (units[map->to] - norms[i] * units[map->from]));
    }
  for (guint set = 0; set < model->n_sets; set++)
    self.radii[set] = radius * units[set];
  if (model->n_sets > 1)
    tighten_radii (&self, norms);
  for (guint set = 0; set < model->n_sets; set++)
    if (model->sets[set].shown)
      self.size = MAX (self.size, self.radii[set]);
  return self;
}

/* `map` is one of those into the piece's set. */
static Piece
get_part (const Piece *piece, const FrondModelMap *map)
{
  return (Piece){ frond_affine_compose (&piece->word, &map->coefficients.first), map->from };
}

static FrondRect
enclose (const Descent *self, const Piece *piece)
{
  const FrondAffine *m = &piece->word;
  const FrondPoint p = frond_affine_apply (m, self->centres[piece->set]);
  const double radius = self->radii[piece->set];

  return frond_rect_pad ((FrondRect){ p.x, p.x, p.y, p.y },
                         radius * sqrt (m->a * m->a + m->b * m->b),
                         radius * sqrt (m->c * m->c + m->d * m->d));
}

static void
measure_piece (Measuring *self, const Piece *piece, double weight, guint depth)
{
  const FrondModel *model = self->descent.model;
  const gboolean max_plus = model->measure == FROND_MEASURE_MAX_PLUS;
  FrondRect box = enclose (&self->descent, piece);

  self->descent.visits++;
  if (weight <= (max_plus ? self->inside : 0) || !frond_rect_overlaps (box, self->rect))
    return;
  if (frond_rect_contains (self->rect, (FrondPoint){ box.x0, box.y0 })
      && frond_rect_contains (self->rect, (FrondPoint){ box.x1, box.y1 }))
    self->inside = frond_measure_merge (model->measure, self->inside, weight);
  else if ((max_plus ? frond_rect_side (box) / self->descent.size : weight) < self->cutoff
           || depth == MAX_DEPTH || self->descent.visits > MAX_VISITS)
    self->undecided = frond_measure_merge (model->measure, self->undecided, weight);
  else
    for (const FrondModelMap *map = frond_model_begin (model, piece->set);
         map < frond_model_end (model, piece->set); map++)
      {
        const Piece part = get_part (piece, map);

        measure_piece (self, &part, frond_measure_chain (model->measure, weight, map->weight),
                       depth + 1);
      }
}

FrondRange
frond_limit_measure (const FrondModel *model, FrondRect rect)
{
  const double nothing = frond_measure_zero (model->measure);
  const double all = frond_measure_one (model->measure);
  Measuring self = { descent_new (model), rect, .cutoff = 1 };
  FrondRange range = { nothing, all };

  /* Every pass gives true bounds, even one that runs out of visits. */
  while (self.descent.visits < MAX_VISITS && self.cutoff > 1e-100
         && !(range.high <= range.low + 1e-9 * fabs (range.high)))
    {
      self.cutoff /= 8;
      self.inside = self.undecided = nothing;
      for (guint set = 0; set < model->n_sets; set++)
        if (model->sets[set].shown)
          measure_piece (&self, &(Piece){ FROND_AFFINE_IDENTITY, set }, model->sets[set].share, 0);
      range.low = MAX (range.low, self.inside);
      range.high =
          MIN (range.high, frond_measure_merge (model->measure, self.inside, self.undecided));
    }
  return (FrondRange){ MIN (range.low, range.high), range.high };
}

typedef struct
{
  Descent descent;
  FrondPoint point;
  double tolerance;
  GArray *address;
} Locating;

static double
get_distance_to_middle (const Locating *self, const Piece *piece)
{
  return frond_point_distance (frond_affine_apply (&piece->word, self->descent.centres[piece->set]),
                               self->point);
}

/* Of the parts of `piece`, the one whose middle is nearest to the point. */
static guint
find_likeliest (const Locating *self, const Piece *piece)
{
  const FrondModel *model = self->descent.model;
  double least = INFINITY;
  guint likeliest = 0;

  for (guint i = 0; i < model->sets[piece->set].n_maps; i++)
    {
      const Piece part = get_part (piece, frond_model_begin (model, piece->set) + i);
      const double distance = get_distance_to_middle (self, &part);

      if (distance < least)
        {
          least = distance;
          likeliest = i;
        }
    }
  return likeliest;
}

static gboolean
locate (Locating *self, const Piece *piece, guint depth)
{
  const FrondModel *model = self->descent.model;
  const FrondModelSet *set = &model->sets[piece->set];
  FrondRect box = enclose (&self->descent, piece);
  guint first;

  if (self->descent.visits++ > MAX_VISITS
      || !frond_rect_contains (frond_rect_pad (box, self->tolerance, self->tolerance), self->point))
    return FALSE;
  if (depth == MAX_DEPTH || (depth > 0 && frond_rect_side (box) <= self->tolerance))
    return TRUE;

  first = find_likeliest (self, piece);
  for (guint i = 0; i < set->n_maps; i++)
    {
      const guint map = set->first_map + (first + i) % set->n_maps;
      const Piece part = get_part (piece, &model->maps[map]);

      if (locate (self, &part, depth + 1))
        {
          if (depth == 0 || frond_rect_side (box) > SETTLED_SIZE * self->tolerance)
            g_array_prepend_val (self->address, map);
          return TRUE;
        }
    }
  return FALSE;
}

GArray *
frond_limit_find_address (const FrondModel *model, FrondPoint point, double tolerance)
{
  Locating self = { descent_new (model), point, tolerance,
                    g_array_new (FALSE, FALSE, sizeof (guint)) };

  for (guint set = 0; set < model->n_sets; set++)
    if (model->sets[set].shown && locate (&self, &(Piece){ FROND_AFFINE_IDENTITY, set }, 0))
      break;
  return self.address;
}
