#include "frond-line.h"

#include "frond-analysis.h"

enum
{
  N_PLACES = 9,
};

/* The length of the image of the region's stretch of the line, as a share of that stretch; or NAN
 * if the image leaves the line. */
static double
measure_image (const FrondMap *map, FrondRect region, double y)
{
  const double width = frond_rect_width (region);
  const double tolerance = 1e-11 * (width + fabs (y));
  FrondRect image = FROND_RECT_EMPTY;

  for (int i = 0; i < N_PLACES; i++)
    for (int j = 0; j < 2; j++)
      {
        /* Just inside the ends, where formulas such as 1/x are apt to fail. */
        const double along = (i + 1e-9) / (N_PLACES - 1 + 2e-9);
        const FrondPoint p = { region.x0 + along * width, y };
        const FrondPoint q = { j == 0 ? p.x : region.x1 - along * width, y };
        const FrondPoint to = frond_map_apply (map, p, q);

        if (!(fabs (to.y - y) <= tolerance))
          return NAN;
        image = frond_rect_grow_to (image, to);
      }
  return frond_rect_width (image) / width;
}

/* The line would hold a map's fixed point. One that leaves y alone has none, and the start decides.
 */
static double
guess_height (const FrondSystem *self, const FrondMap *map)
{
  FrondPoint fixed;

  if (frond_map_get_fixed_point (map, frond_system_get_region (self), &fixed))
    return fixed.y;
  return self->start_set == NULL ? frond_system_get_start (self).y : NAN;
}

gboolean
frond_system_find_line (const FrondSystem *self, FrondLine *line)
{
  guint n_active = 0;

  *line = (FrondLine){ 0 };
  for (guint i = 0; i < self->n_maps && isfinite (line->coverage); i++)
    if (frond_system_map_is_active (self, i))
      {
        if (n_active++ == 0)
          line->y = guess_height (self, &self->maps[i]);
        line->coverage += measure_image (&self->maps[i], frond_system_get_region (self), line->y);
      }
  return n_active >= 2 && isfinite (line->coverage);
}
