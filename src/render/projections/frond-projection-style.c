#include "frond-projection-style.h"

#include "frond-line.h"

/* The view of a large plot. */
typedef struct
{
  double width;  /* in regions */
  double height; /* in widths */
  double below;  /* the share of its height that is below the line */
} Framing;

static const Framing FIGURE = { 1.08, 0.75, 0.05 };
/* The margins hold the scale, the legend, the buttons and the maps' frames. */
static const Framing WINDOW = { 1.5, 0.64, 0.14 };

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

static FrondView
choose_view (const FrondProjectionStyle *self, const FrondSystem *system, Framing framing)
{
  const FrondRect region = frond_system_get_region (system);
  const double width = framing.width * frond_rect_width (region), height = framing.height * width;

  if (self->placement != FROND_PLACEMENT_LARGE || system->look.has_view || !isfinite (width))
    return frond_system_get_view (system);
  return (FrondView){
    { frond_rect_centre (region).x, self->line_y + (0.5 - framing.below) * height }, width, height
  };
}

FrondView
frond_projection_style_get_view (const FrondProjectionStyle *self, const FrondSystem *system)
{
  return choose_view (self, system, FIGURE);
}

FrondView
frond_projection_style_get_home (const FrondSystem *system)
{
  const FrondProjectionStyle style = frond_projection_style_for_system (system);
  FrondSystem bare = *system;

  bare.look.has_view = FALSE;
  return choose_view (&style, &bare, WINDOW);
}
