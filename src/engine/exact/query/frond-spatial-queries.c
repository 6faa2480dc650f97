#include "frond-query.h"

#include "frond-iterate-private.h"
#include "frond-tree-private.h"

#include <float.h>

/* The search for a nearest atom. Distances are scaled and squared. */
typedef struct
{
  const FrondSetIterate *iterate;
  const FrondControl *control;
  double scale; /* a power of two that keeps the squares from overflowing */
  double slack; /* how far rounding may put a point outside its node's rectangle */
  FrondPoint point;
  double enough; /* any atom as near as this ends the search */
  double best;
  gsize index; /* of the best so far, or G_MAXSIZE */
  FrondPoint found;
} NearestSearch;

static double
get_reach (FrondRect r)
{
  return fmax (fmax (fabs (r.x0), fabs (r.x1)), fmax (fabs (r.y0), fabs (r.y1)));
}

/* For points within `reach` of the origin. */
static NearestSearch
nearest_search_new (const FrondSetIterate *iterate, double reach, const FrondControl *control)
{
  reach = fmax (reach, get_reach (iterate->atoms.root.rect));
  return (NearestSearch){ iterate, control, ldexp (1, 256 - MAX (ilogb (reach), -512)),
                          4 * DBL_EPSILON * reach, .index = G_MAXSIZE };
}

static inline double
get_square (const NearestSearch *self, FrondPoint p, FrondPoint q)
{
  const double dx = p.x * self->scale - q.x * self->scale;
  const double dy = p.y * self->scale - q.y * self->scale;

  return dx * dx + dy * dy;
}

static FrondRect
get_padded_rect (const NearestSearch *self, const FrondSetIterate *iterate, FrondCell cell)
{
  return frond_rect_pad (frond_root_get_cell_rect (&iterate->atoms.root, cell), self->slack,
                         self->slack);
}

static void
search_columns (FrondColumns columns, gsize first, gsize count, gpointer data)
{
  NearestSearch *self = data;

  for (gsize i = 0; i < count; i++)
    {
      const FrondPoint p = frond_points_get (columns.single, columns.points, i);
      const double square = get_square (self, p, self->point);

      if (square < self->best)
        {
          self->best = square;
          self->index = first + i;
          self->found = p;
        }
    }
}

static void
search_node (NearestSearch *self, const FrondCursor *cursor)
{
  const FrondRect r = get_padded_rect (self, self->iterate, cursor->cell);
  const FrondPoint p = self->point, centre = frond_rect_centre (r);
  const FrondPoint closest = { CLAMP (p.x, r.x0, r.x1), CLAMP (p.y, r.y0, r.y1) };
  const guint own_quadrant = 2 * (p.y >= centre.y) + (p.x >= centre.x);
  FrondCursor children[4];

  if (get_square (self, p, closest) >= self->best)
    return;
  if (cursor->node.children == 0)
    {
      frond_set_iterate_scan_range (self->iterate, cursor->first, cursor->node.count, self->control,
                                    search_columns, self);
      return;
    }
  frond_tree_get_children (self->iterate->tree, cursor, children);
  for (guint i = 0; i < 4 && self->best > self->enough; i++)
    if (children[own_quadrant ^ i].node.count > 0)
      search_node (self, &children[own_quadrant ^ i]);
}

static void
search_all (NearestSearch *self)
{
  if (self->iterate->in_tree_order)
    {
      const FrondCursor top = frond_tree_get_top (self->iterate->tree);

      search_node (self, &top);
    }
  else
    frond_set_iterate_scan_range (self->iterate, 0, self->iterate->atoms.count, self->control,
                                  search_columns, self);
}

gboolean
frond_iterate_find_nearest (const FrondIterate *self,
                            FrondPoint point,
                            double radius,
                            const FrondControl *control,
                            FrondAtom *nearest)
{
  double reach = fmax (fabs (point.x), fabs (point.y));
  const FrondSetIterate *holder = NULL;
  NearestSearch search;

  if (!frond_point_is_finite (point))
    return FALSE;
  for (FROND_EACH_SHOWN (set, self))
    reach = fmax (reach, get_reach (set->atoms.root.rect));
  search = nearest_search_new (frond_iterate_next_shown (self, NULL), reach, control);
  search.point = point;
  search.best = nextafter (pow (radius * search.scale, 2), INFINITY);
  for (FROND_EACH_SHOWN (set, self))
    {
      const double before = search.best;

      search.iterate = set;
      search_all (&search);
      if (search.best < before)
        holder = set;
    }
  if (holder == NULL || frond_control_is_cancelled (control))
    return FALSE;
  *nearest = frond_set_iterate_get_atom (holder, search.index);
  nearest->weight = frond_measure_chain (self->measure, holder->share, nearest->weight);
  return TRUE;
}

typedef struct
{
  FrondRect rect;
  FrondMeasure measure;
  FrondPortion total;
  double share; /* of the set in hand */
} RectSum;

/* Summing each batch apart keeps the rounding error small. */
static void
measure_columns (FrondColumns columns, gsize first, gsize count, gpointer data)
{
  RectSum *sum = data;
  double weight = frond_measure_zero (sum->measure);

  for (gsize i = 0; i < count; i++)
    if (frond_rect_contains (sum->rect, frond_points_get (columns.single, columns.points, i)))
      {
        weight = frond_measure_merge (sum->measure, weight, columns.weights[i]);
        sum->total.n_points++;
      }
  sum->total.weight = frond_measure_merge (sum->measure, sum->total.weight,
                                           frond_measure_chain (sum->measure, sum->share, weight));
}

gboolean
frond_iterate_measure (const FrondIterate *self,
                       FrondRect rect,
                       const FrondControl *control,
                       FrondPortion *portion,
                       GError **error)
{
  RectSum sum = { rect, self->measure, { frond_measure_zero (self->measure) } };

  for (FROND_EACH_SHOWN (set, self))
    {
      sum.share = set->share;
      frond_set_iterate_scan (set, frond_root_cover (&set->atoms.root, rect), control,
                              measure_columns, &sum);
    }
  *portion = sum.total;
  return frond_control_proceed (control, error);
}

/* The search for the atom of `from` that is farthest from the other set. The farthest so far is the
 * `enough` of `nearest`. */
typedef struct
{
  const FrondSetIterate *from;
  NearestSearch nearest;
} FarthestSearch;

/* Leaves in `best` the distance to the other set, or else a bound on it that is near enough. */
static void
search_from (NearestSearch *self, FrondPoint point)
{
  self->point = point;
  /* The neighbour of the last point is often near enough to this one too. */
  self->best = self->index != G_MAXSIZE ? get_square (self, point, self->found) : INFINITY;
  if (self->best > self->enough)
    search_all (self);
}

static void
visit_columns (FrondColumns columns, gsize first, gsize count, gpointer data)
{
  NearestSearch *self = data;

  for (gsize i = 0; i < count; i++)
    {
      search_from (self, frond_points_get (columns.single, columns.points, i));
      self->enough = MAX (self->enough, self->best);
    }
}

/* Whether a whole node lies within the distance so far of one atom of the other set. */
static gboolean
is_covered (FarthestSearch *self, FrondCell cell)
{
  NearestSearch trial = self->nearest;
  const FrondRect r = get_padded_rect (&trial, self->from, cell);
  const FrondPoint centre = frond_rect_centre (r);
  const double margin =
      sqrt (trial.enough) - sqrt (get_square (&trial, centre, (FrondPoint){ r.x0, r.y0 }));

  if (!(margin > 0))
    return FALSE;
  trial.enough = margin * margin;
  search_from (&trial, centre);
  return trial.best <= trial.enough;
}

static void
visit_node (FarthestSearch *self, const FrondCursor *cursor)
{
  FrondCursor children[4];

  if (cursor->node.count == 0 || frond_control_is_cancelled (self->nearest.control)
      || is_covered (self, cursor->cell))
    return;
  if (cursor->node.children == 0)
    {
      frond_set_iterate_scan_range (self->from, cursor->first, cursor->node.count,
                                    self->nearest.control, visit_columns, &self->nearest);
      return;
    }
  frond_tree_get_children (self->from->tree, cursor, children);
  for (guint quadrant = 0; quadrant < 4; quadrant++)
    visit_node (self, &children[quadrant]);
}

/* The farthest that an atom of `from` lies from `to`, or `at_least` if that is more. */
static double
get_directed_distance (const FrondSetIterate *from,
                       const FrondSetIterate *to,
                       double at_least,
                       const FrondControl *control)
{
  FarthestSearch farthest = { from,
                              nearest_search_new (to, get_reach (from->atoms.root.rect), control) };
  const FrondCursor top = frond_tree_get_top (from->tree);

  farthest.nearest.enough = pow (at_least * farthest.nearest.scale, 2);
  visit_node (&farthest, &top);
  return sqrt (farthest.nearest.enough) / farthest.nearest.scale;
}

gboolean
frond_iterate_get_set_distance (const FrondIterate *a,
                                const FrondIterate *b,
                                guint set,
                                const FrondControl *control,
                                double *distance,
                                GError **error)
{
  g_autoptr (FrondIterate) sorted_a = frond_iterate_sort (a, set, control, error);
  g_autoptr (FrondIterate) sorted_b =
      sorted_a != NULL ? frond_iterate_sort (b, set, control, error) : NULL;

  if (sorted_b == NULL)
    return FALSE;
  *distance = get_directed_distance (sorted_a->sets, sorted_b->sets, 0, control);
  *distance = get_directed_distance (sorted_b->sets, sorted_a->sets, *distance, control);
  return frond_control_proceed (control, error);
}

gboolean
frond_iterate_get_distance (const FrondIterate *a,
                            const FrondIterate *b,
                            const FrondControl *control,
                            double *distance,
                            GError **error)
{
  return frond_iterate_get_set_distance (a, b, FROND_NO_SET, control, distance, error);
}
