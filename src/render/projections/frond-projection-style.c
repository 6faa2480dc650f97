#include "frond-projection-style.h"

#include "frond-line.h"

/* Of the view of a large plot: its width in regions, its height in widths, and the share of its
 * height that is below the line. The margins hold the scale, and in the window legend and buttons.
 */
static const double WIDENING = 1.5;
static const double SHAPE = 0.64;
static const double BELOW = 0.14;

FrondProjectionStyle
frond_projection_style_shown (const FrondSystem *system)
{
  const FrondProjections choice = system->look.projections;
  FrondLine line;

  if (!frond_system_find_line (system, &line))
    return (FrondProjectionStyle){ FROND_PLACEMENT_EDGES,
                                   choice == FROND_PROJECTIONS_DISTRIBUTION };
  /* Maps that leave gaps make a set of no length, on which no measure has a density. */
  return (FrondProjectionStyle){
    FROND_PLACEMENT_LARGE,
    choice == FROND_PROJECTIONS_DISTRIBUTION
        || (choice != FROND_PROJECTIONS_DENSITY && line.coverage < 1 - 1e-6),
    line.y,
  };
}

FrondProjectionStyle
frond_projection_style_for_system (const FrondSystem *system)
{
  const FrondProjections choice = system->look.projections;
  FrondProjectionStyle style = { 0 };

  if (choice != FROND_PROJECTIONS_NONE)
    style = frond_projection_style_shown (system);
  if (choice == FROND_PROJECTIONS_AUTOMATIC && style.placement != FROND_PLACEMENT_LARGE)
    style.placement = FROND_PLACEMENT_NONE;
  return style;
}

FrondView
frond_projection_style_get_view (const FrondProjectionStyle *self, const FrondSystem *system)
{
  const FrondRect region = frond_system_get_region (system);
  const double width = WIDENING * frond_rect_width (region), height = SHAPE * width;

  if (self->placement != FROND_PLACEMENT_LARGE || system->look.has_view || !isfinite (width))
    return frond_system_get_view (system);
  return (FrondView){ { frond_rect_centre (region).x, self->line_y + (0.5 - BELOW) * height },
                      width,
                      height };
}

FrondView
frond_projection_style_get_home (const FrondSystem *system)
{
  const FrondProjectionStyle style = frond_projection_style_for_system (system);
  FrondSystem bare = *system;

  bare.look.has_view = FALSE;
  return frond_projection_style_get_view (&style, &bare);
}
