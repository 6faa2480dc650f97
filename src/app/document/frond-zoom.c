#include "frond-zoom.h"

#include <float.h>

/* The greatest zoom that leaves neighbouring pixels about `near` a few doubles apart. */
static double
get_zoom_left (FrondRenderController *render, FrondView view, FrondPoint near)
{
  FrondView home = frond_render_controller_get_home (render);
  FrondViewport screen = frond_render_controller_get_scene (render).request.viewport;
  double magnitude = MAX (MAX (fabs (near.x), fabs (near.y)), MAX (home.width, home.height) / 16);

  return frond_viewport_fit (view, screen.width, screen.height).pixel_width
         / (magnitude * DBL_EPSILON);
}

/* A large plot is of the line below it, which a zoom about the plot must keep in view. */
static FrondPoint
choose_fixed_point (FrondRenderController *render, FrondPoint wanted)
{
  const FrondProjectionStyle style =
      frond_projection_style_for_system (frond_render_controller_get_system (render));
  const FrondViewport viewport = frond_render_controller_get_viewport (render);

  if (style.placement == FROND_PLACEMENT_LARGE
      && fabs (style.line_y - viewport.centre.y) <= frond_viewport_get_view (&viewport).height / 2)
    wanted.y = style.line_y;
  return wanted;
}

FrondView
frond_zoom_view (FrondRenderController *render, FrondView view, FrondPoint about, double factor)
{
  const double farthest = 1e4;
  const FrondPoint fixed = choose_fixed_point (render, about);
  FrondView home = frond_render_controller_get_home (render);
  double most = get_zoom_left (render, view, fixed);
  double least = MAX (view.width, view.height) / (farthest * MAX (home.width, home.height));

  factor = factor > 1 ? MIN (factor, MAX (most, 1)) : MAX (factor, MIN (least, 1));
  return (FrondView){ { fixed.x + (view.centre.x - fixed.x) / factor,
                        fixed.y + (view.centre.y - fixed.y) / factor },
                      view.width / factor,
                      view.height / factor };
}

gboolean
frond_zoom_is_at_deepest (FrondRenderController *render)
{
  FrondView view = frond_render_controller_get_view (render);

  return get_zoom_left (render, view, view.centre) < 1.01;
}
