/* Splits the attractor into its copies under the maps, again and again, dropping those outside the
 * view. Once a piece is small enough for a sheet of the atlas to show it sharply, it is stamped. */

#include "frond-descent.h"

#include "frond-pieces.h"
#include "frond-stamps.h"

#include <float.h>

/* In spots drawn: for any picture, and more for each of its pixels. */
#define BUDGET 5e8
#define BUDGET_PER_PIXEL 50

/* In pixels across the attractor. Zooming in further changes which pieces are drawn, not how. */
#define TYPICAL_SPAN 1024
#define LARGEST_PLANNED_SPAN 2048

enum
{
  MAX_LARGE_PIECES = 4096, /* while they are larger than the view */
  MAX_SMALL_PIECES = 1 << 17,
  MIN_PIECES = 128,
};

typedef struct
{
  const FrondLimitJob *job;
  const FrondAtlas *atlas;
  FrondAtlasPlan plan;
  FrondRect box;
  FrondPieces pieces;
  gboolean thinned;
} Descent;

static void
descent_clear (Descent *self)
{
  frond_pieces_clear (&self->pieces);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Descent, descent_clear)

static FrondWideAffine
compose (const FrondWideAffine *outer, const FrondAffine *inner)
{
  return (FrondWideAffine){ outer->a * inner->a + outer->b * inner->c,
                            outer->a * inner->b + outer->b * inner->d,
                            outer->c * inner->a + outer->d * inner->c,
                            outer->c * inner->b + outer->d * inner->d,
                            outer->a * inner->e + outer->b * inner->f + outer->e,
                            outer->c * inner->e + outer->d * inner->f + outer->f };
}

static FrondAffine
compose_narrow (const FrondWideAffine *outer, const FrondAffine *inner)
{
  FrondWideAffine m = compose (outer, inner);

  return (FrondAffine){ (double) m.a, (double) m.b, (double) m.c,
                        (double) m.d, (double) m.e, (double) m.f };
}

/* Fills in its size and centre, and returns whether it may reach the view. */
static gboolean
measure_piece (const Descent *self, FrondPiece *piece)
{
  const FrondViewport *viewport = &self->job->viewport;
  FrondPoint centre = frond_rect_centre (self->box);
  FrondAffine m =
      compose_narrow (&piece->to_pixels, &(FrondAffine){ 1, 0, 0, 1, centre.x, centre.y });
  double rx = frond_rect_width (self->box) / 2, ry = frond_rect_height (self->box) / 2;
  /* The box is only as exact as doubles are. */
  double slack = 1e-12 * (rx + ry) + 4 * DBL_EPSILON * (fabs (centre.x) + fabs (centre.y));
  FrondRect reach =
      frond_box_transform (frond_rect_pad ((FrondRect){ -rx, rx, -ry, ry }, slack, slack), &m);

  if (!frond_rect_overlaps (reach,
                            (FrondRect){ -1, viewport->width + 1, -1, viewport->height + 1 }))
    return FALSE;
  piece->centre = (FrondPoint){ m.e, m.f };
  piece->size = frond_affine_norm (&m) * (frond_box_get_side (self->box) + slack);
  return isfinite (piece->size);
}

static gboolean
add_children (const Descent *self, const FrondPiece *parent, FrondPieces *list, GError **error)
{
  const FrondModel *model = self->job->model;

  if (!frond_pieces_reserve (list, model->n_maps, error))
    return FALSE;
  for (guint i = 0; i < model->n_maps; i++)
    {
      const FrondModelMap *map = &model->maps[i];
      FrondPiece *child = &list->items[list->count];

      child->to_pixels = compose (&parent->to_pixels, &map->coefficients.first);
      child->weight = frond_measure_chain (model->measure, parent->weight, map->weight);
      child->owner = parent->owner != FROND_OWNER_NONE ? parent->owner : frond_owner_of (map);
      list->count += measure_piece (self, child);
    }
  return TRUE;
}

static double
count_pixels (const FrondLimitJob *job)
{
  return (double) job->viewport.width * job->viewport.height;
}

static gsize
count_allowed_pieces (const FrondLimitJob *job, double size)
{
  double allowed = MAX_SMALL_PIECES * job->effort + count_pixels (job) / 16;
  double room = (double) frond_limit_job_get_room (job, 2 * sizeof (FrondPiece));

  if (size > MAX (job->viewport.width, job->viewport.height))
    allowed = MAX_LARGE_PIECES * job->effort;
  return (gsize) MAX (MIN (allowed, room), MIN_PIECES);
}

/* Splits the pieces until none is larger than `size`. */
static gboolean
split_down_to (Descent *self, double size, GError **error)
{
  const gsize allowed = count_allowed_pieces (self->job, size);
  gsize crowded = 2 * allowed;
  g_auto (FrondPieces) waiting = self->pieces;

  self->pieces = (FrondPieces){ 0 };
  while (waiting.count > 0)
    {
      FrondPiece piece = waiting.items[--waiting.count];

      if (piece.size <= size ? !frond_pieces_append (&self->pieces, &piece, error)
                             : !add_children (self, &piece, &waiting, error))
        return FALSE;
      if (self->pieces.count > crowded)
        {
          self->thinned = TRUE;
          if (!frond_pieces_thin (&self->pieces, allowed, size, self->job, error))
            return FALSE;
          crowded = self->pieces.count + allowed;
        }
      if (!frond_control_proceed (self->job->control, error))
        return FALSE;
    }
  return TRUE;
}

static double
get_largest_stamp (const Descent *self)
{
  return self->plan.cells * self->plan.grain;
}

static gboolean
descend (Descent *self, GError **error)
{
  const FrondViewport *viewport = &self->job->viewport;
  long double per_x = 1.0L / viewport->pixel_width, per_y = 1.0L / viewport->pixel_height;
  FrondPiece whole = {
    .to_pixels = { per_x, 0, 0, -per_y, viewport->width / 2.0L - viewport->centre.x * per_x,
                   viewport->height / 2.0L + viewport->centre.y * per_y },
    .weight = frond_measure_one (self->job->model->measure),
  };
  int octaves = 0;

  if (!measure_piece (self, &whole))
    return TRUE;
  if (!add_children (self, &whole, &self->pieces, error))
    return FALSE;
  /* An octave at a time, so that pieces are of one size if they have to be thinned. */
  frexp (whole.size / get_largest_stamp (self), &octaves);
  for (int octave = MAX (octaves - 1, 0); octave >= 0; octave--)
    if (!split_down_to (self, ldexp (get_largest_stamp (self), octave), error))
      return FALSE;
  return TRUE;
}

static const FrondSheet *
choose_sheet (const Descent *self, const FrondPiece *piece)
{
  return frond_atlas_get_sheet (self->atlas, piece->size / self->plan.grain, self->plan.cells);
}

static gboolean
keep_to_budget (Descent *self, GError **error)
{
  const FrondLimitJob *job = self->job;
  double budget = BUDGET * job->effort + BUDGET_PER_PIXEL * count_pixels (job), work = 0;

  /* Most of what max-plus is given it can skip. */
  if (job->model->measure == FROND_MEASURE_MAX_PLUS)
    budget *= 4;
  for (gsize i = 0; i < self->pieces.count; i++)
    {
      const FrondPiece *piece = &self->pieces.items[i];
      double in_view = count_pixels (job) / MAX (piece->size * piece->size, count_pixels (job));

      work += (double) choose_sheet (self, piece)->cloud->count * in_view;
    }
  if (work <= 2 * budget)
    return TRUE;
  self->thinned = TRUE;
  return frond_pieces_thin (&self->pieces, (gsize) ((double) self->pieces.count * budget / work),
                            get_largest_stamp (self), job, error);
}

/* How far off the translations of the pieces can be, in the plane. */
static double
get_rounding (const Descent *self)
{
  FrondPoint centre = frond_rect_centre (self->box);

  return 16 * (double) LDBL_EPSILON
         * (fabs (centre.x) + fabs (centre.y) + frond_box_get_side (self->box));
}

static gboolean
make_stamps (const Descent *self, FrondStamps *stamps, FrondLimitReport *report, GError **error)
{
  const FrondViewport *viewport = &self->job->viewport;
  double side = frond_box_get_side (self->box), reach = 0; /* in pixels */
  guint64 n_spots = 1;

  if (!frond_stamps_reserve (stamps, self->pieces.count, error))
    return FALSE;
  for (gsize i = 0; i < self->pieces.count; i++)
    {
      const FrondPiece *piece = &self->pieces.items[i];
      const FrondSheet *sheet = choose_sheet (self, piece);
      const FrondCloud *cloud = sheet->cloud;

      stamps->items[stamps->count++] =
          (FrondStamp){ cloud, cloud->patches.items[0],
                        compose_narrow (&piece->to_pixels, &cloud->frame), piece->weight,
                        piece->owner };
      reach = MAX (reach, side > 0 ? piece->size * sheet->reach / side : 0);
      n_spots += cloud->count;
    }

  *report = (FrondLimitReport){
    .engine = FROND_ENGINE_DESCENT,
    .error_bound = reach * MAX (viewport->pixel_width, viewport->pixel_height)
                   + frond_stamps_get_blur (self->job) + get_rounding (self),
    .too_coarse = get_rounding (self) > frond_limit_job_get_pixel (self->job),
  };
  if (self->thinned)
    {
      report->error_bound = NAN;
      report->samples = n_spots;
    }
  return TRUE;
}

gboolean
frond_descent_is_affordable (const FrondAtlas *atlas)
{
  return frond_atlas_plan (atlas, TYPICAL_SPAN, BUDGET, G_MAXSIZE).work <= BUDGET;
}

FrondField *
frond_descent_draw (const FrondLimitJob *job,
                    FrondAtlas *atlas,
                    FrondLimitReport *report,
                    GError **error)
{
  g_auto (Descent) self = { .job = job, .atlas = atlas, .box = frond_atlas_get_box (atlas) };
  g_auto (FrondStamps) stamps = { 0 };
  double span = MIN (frond_box_get_side (self.box) / frond_limit_job_get_pixel (job),
                     LARGEST_PLANNED_SPAN * sqrt (job->effort));

  self.plan = frond_atlas_plan (atlas, span, BUDGET * job->effort,
                                frond_limit_job_get_room (job, sizeof (FrondSpot)));
  if (!frond_atlas_extend (atlas, self.plan.cells, job->control, error) || !descend (&self, error)
      || !keep_to_budget (&self, error) || !make_stamps (&self, &stamps, report, error))
    return NULL;
  return frond_stamps_draw (&stamps, job, error);
}
