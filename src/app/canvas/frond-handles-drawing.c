#include "frond-handles-drawing.h"

#include "frond-badge.h"
#include "frond-sets.h"
#include "frond-snap.h"
#include "frond-solo.h"
#include "frond-text.h"

#include <glib/gi18n-lib.h>
#include <pango/pangocairo.h>

enum
{
  MARGIN = 40,       /* round the view, in pixels, where things may still show in part */
  MANY_FRAMES = 100, /* from here on, an image of them is quicker to show than their lines */
};

static const double dashes[] = { 5, 4 };

static FrondRect
get_surroundings (const FrondHandlesScene *scene)
{
  const FrondViewport *viewport = &scene->hit_test->viewport;

  return frond_rect_pad ((FrondRect){ 0, viewport->width, 0, viewport->height }, MARGIN, MARGIN);
}

/* Cairo drops lines that reach very far, so they are cut down in doubles first. */
static void
add_line (const FrondHandlesScene *scene, cairo_t *cr, FrondPoint from, FrondPoint to)
{
  if (!frond_clip_line (get_surroundings (scene), &from, &to))
    return;
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x, to.y);
}

/* Upright and level edges are sharp in the middle of a pixel. */
static void
add_outline (const FrondHandlesScene *scene, cairo_t *cr, const FrondPoint corners[4], double width)
{
  double middle = fmod (width, 2) / 2;
  FrondPoint sharp[4];

  for (int i = 0; i < 4; i++)
    sharp[i] = (FrondPoint){ round (corners[i].x - middle) + middle,
                             round (corners[i].y - middle) + middle };
  for (int i = 0; i < 4; i++)
    add_line (scene, cr, sharp[i], sharp[(i + 1) % 4]);
}

/* An F in the image of the region's top left corner. It turns and reflects with the map. */
static void
add_mark (const FrondHandlesScene *scene, cairo_t *cr, const FrondPoint corners[4])
{
  static const FrondPoint strokes[][2] = { { { 0, 0 }, { 0, 1 } },
                                           { { 0, 0 }, { 0.65, 0 } },
                                           { { 0, 0.45 }, { 0.5, 0.45 } } };
  FrondPoint right = frond_point_step (corners[2], corners[3], -1);
  FrondPoint down = frond_point_step (corners[0], corners[3], -1);
  double width = hypot (right.x, right.y), height = hypot (down.x, down.y);
  double size = MIN (13 * scene->theme.magnification, MIN (width, height) / 3.5);

  for (gsize i = 0; i < G_N_ELEMENTS (strokes) && size >= 4; i++)
    {
      FrondPoint ends[2];

      for (int j = 0; j < 2; j++)
        ends[j] = frond_point_step (
            frond_point_step (corners[3], right, (0.7 + strokes[i][j].x) * size / width), down,
            (0.7 + strokes[i][j].y) * size / height);
      add_line (scene, cr, ends[0], ends[1]);
    }
}

/* With `halo`, over a wider line of the paper's colour, which parts it from the picture. */
static void
stroke (const FrondHandlesScene *scene,
        cairo_t *cr,
        FrondColour colour,
        double alpha,
        double width,
        gboolean halo)
{
  if (halo)
    {
      frond_cairo_set_colour (cr, frond_theme_get_background (&scene->theme), 0.6);
      cairo_set_line_width (cr, width + 2);
      cairo_stroke_preserve (cr);
    }
  frond_cairo_set_colour (cr, colour, scene->theme.high_contrast ? MIN (2 * alpha, 1) : alpha);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

static void
fill_and_rim (cairo_t *cr, FrondColour inside, FrondColour rim, double width)
{
  frond_cairo_set_colour (cr, inside, 1);
  cairo_fill_preserve (cr);
  frond_cairo_set_colour (cr, rim, 1);
  cairo_set_line_width (cr, width);
  cairo_stroke (cr);
}

static gboolean
is_target (const FrondHandlesScene *scene, const FrondMapFrame *frame)
{
  return scene->target.kind == FROND_TARGET_FRAME && scene->target.map == frame->map
         && scene->target.argument == frame->argument;
}

/* Whether the map's piece is in the picture. */
static gboolean
is_on_show (const FrondSystem *system, guint map)
{
  return frond_system_map_is_active (system, map)
         && (system->order == FROND_ORDER_TWO
             || frond_system_set_is_shown (system, system->maps[map].to));
}

static gboolean
is_strong (const FrondHandlesScene *scene, const FrondMapFrame *frame)
{
  return frame == scene->hit_test->active || is_target (scene, frame);
}

/* Of a frame with its number. */
static FrondRect
get_frame_extent (const FrondHandlesScene *scene, guint index)
{
  const FrondHitTest *hit_test = scene->hit_test;
  const double line = 4 * scene->theme.magnification;
  FrondRect extent = FROND_RECT_EMPTY;
  FrondPoint corners[4];

  frond_map_frame_get_corners (frond_hit_test_get_frame (hit_test, index), &hit_test->viewport,
                               corners);
  for (int i = 0; i < 4; i++)
    extent = frond_rect_grow_to (extent, corners[i]);
  for (int side = -1; side <= 1 && !isnan (hit_test->badges[index].x); side += 2)
    extent =
        frond_rect_grow_to (extent, frond_point_step (hit_test->badges[index], (FrondPoint){ 3, 1 },
                                                      side * hit_test->badge_radius));
  return frond_rect_pad (extent, line, line);
}

static gboolean
frame_meets (const FrondHandlesScene *scene, guint index, FrondRect area)
{
  const FrondRect extent = get_frame_extent (scene, index);

  return extent.x0 < area.x1 && extent.x1 > area.x0 && extent.y0 < area.y1 && extent.y1 > area.y0;
}

static void
draw_frame (const FrondHandlesScene *scene, cairo_t *cr, const FrondMapFrame *frame)
{
  gboolean strong = is_strong (scene, frame);
  double width = round ((strong ? 2 : 1) * scene->theme.magnification);
  double alpha = strong ? 1 : is_on_show (scene->system, frame->map) ? 0.7 : 0.25;
  FrondColour colour = scene->system->maps[frame->map].colour;
  FrondPoint corners[4];

  frond_map_frame_get_corners (frame, &scene->hit_test->viewport, corners);
  add_outline (scene, cr, corners, width);
  cairo_set_dash (cr, dashes, frame->argument > 0 ? G_N_ELEMENTS (dashes) : 0, 0);
  stroke (scene, cr, colour, alpha, width, strong);
  cairo_set_dash (cr, NULL, 0, 0);
  add_mark (scene, cr, corners);
  stroke (scene, cr, colour, alpha, MAX (width, 1.5), strong);
}

static void
draw_badge (const FrondHandlesScene *scene, cairo_t *cr, PangoLayout *layout, guint index)
{
  const FrondMapFrame *frame = frond_hit_test_get_frame (scene->hit_test, index);
  FrondPoint centre = { round (scene->hit_test->badges[index].x),
                        round (scene->hit_test->badges[index].y) };
  FrondColour colour = scene->system->maps[frame->map].colour,
              paper = frond_theme_get_background (&scene->theme);
  gboolean filled = is_on_show (scene->system, frame->map);
  const char *subscript = frame->argument == 0 ? "₁" : "₂";
  g_autofree char *text = g_strdup_printf (
      "%u%s", frame->map + 1, scene->system->order == FROND_ORDER_TWO ? subscript : "");
  double radius = scene->hit_test->badge_radius, reach;
  int width, height;

  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, &height);
  reach = MAX (width / 2.0 + 2 - radius, 0);
  cairo_arc (cr, centre.x + reach, centre.y, radius, -G_PI / 2, G_PI / 2);
  cairo_arc (cr, centre.x - reach, centre.y, radius, G_PI / 2, 3 * G_PI / 2);
  cairo_close_path (cr);
  fill_and_rim (cr, filled ? colour : paper, filled ? paper : colour, 1.2);
  frond_cairo_set_colour (cr, frond_badge_get_ink (filled ? colour : paper), 1);
  cairo_move_to (cr, centre.x - width / 2.0, round (centre.y - height / 2.0));
  pango_cairo_show_layout (cr, layout);
  cairo_new_path (cr);
}

static void
draw_badges (const FrondHandlesScene *scene, cairo_t *cr, FrondRect area)
{
  g_autoptr (PangoLayout) layout = pango_cairo_create_layout (cr);
  g_autoptr (PangoFontDescription) font = pango_font_description_from_string ("Sans Bold");

  pango_font_description_set_absolute_size (font,
                                            1.2 * scene->hit_test->badge_radius * PANGO_SCALE);
  pango_layout_set_font_description (layout, font);
  for (guint i = 0; i < scene->hit_test->frames->len; i++)
    if (!isnan (scene->hit_test->badges[i].x) && frame_meets (scene, i, area))
      draw_badge (scene, cr, layout, i);
}

static FrondPoint
place_handle (const FrondHandlesScene *scene, FrondHandle handle)
{
  return frond_map_frame_place_handle (scene->hit_test->active, &scene->hit_test->viewport, handle);
}

/* Squares scale, a disc turns and a slanted one shears. */
static void
add_handle (cairo_t *cr, FrondHandleKind kind, FrondPoint place, double size)
{
  double half = round (size * (kind == FROND_HANDLE_STRETCH ? 3 : 4));
  double slant = kind == FROND_HANDLE_SHEAR ? 3 * size : 0;

  place = (FrondPoint){ round (place.x), round (place.y) };
  if (kind == FROND_HANDLE_TURN)
    cairo_arc (cr, place.x, place.y, 5.5 * size, 0, 2 * G_PI);
  else
    {
      cairo_move_to (cr, place.x - half + slant, place.y - half);
      cairo_rel_line_to (cr, 2 * half, 0);
      cairo_rel_line_to (cr, -2 * slant, 2 * half);
      cairo_rel_line_to (cr, -2 * half, 0);
    }
  cairo_close_path (cr);
}

static void
draw_handle (const FrondHandlesScene *scene, cairo_t *cr, FrondHandle handle)
{
  FrondColour colour = scene->system->maps[scene->hit_test->active->map].colour;
  FrondPoint place = place_handle (scene, handle);
  gboolean worked = is_target (scene, scene->hit_test->active)
                    && memcmp (&handle, &scene->target.handle, sizeof handle) == 0;

  if ((scene->dragging && !worked) || !frond_rect_contains (get_surroundings (scene), place))
    return;
  if (handle.kind == FROND_HANDLE_TURN || handle.kind == FROND_HANDLE_SHEAR)
    {
      add_line (scene, cr, place,
                place_handle (scene, (FrondHandle){ FROND_HANDLE_STRETCH, handle.x, handle.y }));
      stroke (scene, cr, colour, 1, 1.2, TRUE);
    }
  add_handle (cr, handle.kind, place, scene->theme.magnification);
  fill_and_rim (cr, worked ? colour : frond_theme_get_background (&scene->theme), colour, 2);
}

static void
draw_start (const FrondHandlesScene *scene, cairo_t *cr)
{
  FrondPoint start = scene->hit_test->start;
  gboolean worked = scene->target.kind == FROND_TARGET_START;
  double size = scene->theme.magnification;

  if (!frond_rect_contains (get_surroundings (scene), start))
    return;
  cairo_arc (cr, start.x, start.y, 4.5 * size, 0, 2 * G_PI);
  for (int i = 0; i < 4; i++)
    {
      FrondPoint outwards = { cos (i * G_PI / 2), sin (i * G_PI / 2) };

      add_line (scene, cr, frond_point_step (start, outwards, 4.5 * size),
                frond_point_step (start, outwards, 8 * size));
    }
  stroke (scene, cr, frond_theme_get_foreground (&scene->theme), worked ? 1 : 0.6,
          (worked ? 1.8 : 1.2) * size, TRUE);
}

/* What the active frame is the image of; or else the region. */
static FrondRect
get_box (const FrondHandlesScene *scene)
{
  const FrondMapFrame *active = scene->hit_test->active;

  return active != NULL ? active->box : frond_system_get_region (scene->system);
}

static void
draw_box (const FrondHandlesScene *scene, cairo_t *cr)
{
  FrondRect r = get_box (scene);
  FrondPoint corners[] = { { r.x0, r.y0 }, { r.x1, r.y0 }, { r.x1, r.y1 }, { r.x0, r.y1 } };

  for (int i = 0; i < 4; i++)
    corners[i] = frond_viewport_to_pixel (&scene->hit_test->viewport, corners[i]);
  add_outline (scene, cr, corners, 1);
  add_mark (scene, cr, corners);
  stroke (scene, cr, frond_theme_get_foreground (&scene->theme), 0.2, 1, FALSE);
}

static void
snapshot_grid (const FrondHandlesScene *scene, GtkSnapshot *snapshot)
{
  const FrondViewport *viewport = &scene->hit_test->viewport;
  GdkRGBA ink = frond_colour_to_rgba (frond_theme_get_foreground (&scene->theme), 0.09);
  double step = frond_snap_get_grid_step (viewport->pixel_width),
         gap = step / viewport->pixel_width;
  FrondPoint centre = viewport->centre;
  FrondPoint crossing = {
    viewport->width / 2.0 - remainder (centre.x, step) / viewport->pixel_width,
    viewport->height / 2.0 + remainder (centre.y, step) / viewport->pixel_width
  };

  for (int i = 0; i * gap < MAX (viewport->width, viewport->height); i++)
    {
      float x = (float) floor (fmod (crossing.x, gap) + i * gap),
            y = (float) floor (fmod (crossing.y, gap) + i * gap);

      gtk_snapshot_append_color (snapshot, &ink, &GRAPHENE_RECT_INIT (x, 0, 1, viewport->height));
      gtk_snapshot_append_color (snapshot, &ink, &GRAPHENE_RECT_INIT (0, y, viewport->width, 1));
    }
}

/* What a handle does or, while it is dragged, what it has come to. */
static char *
describe_handle (const FrondHandlesScene *scene)
{
  FrondShape shape = frond_shape_from_affine (&scene->hit_test->active->affine);
  FrondHandleKind kind = scene->target.handle.kind;
  gboolean is_angle = kind == FROND_HANDLE_TURN || kind == FROND_HANDLE_SHEAR;
  g_autofree char *angle =
      frond_format_value (kind == FROND_HANDLE_TURN ? shape.rotation : shape.shear, 4);
  g_autofree char *x = frond_format_value (shape.scale_x, 4);
  g_autofree char *y = frond_format_value (shape.scale_y, 4);
  const char *verbs[] = { [FROND_HANDLE_SCALE] = C_ ("handle", "Scale"),
                          [FROND_HANDLE_STRETCH] = C_ ("handle", "Stretch"),
                          [FROND_HANDLE_TURN] = C_ ("handle", "Turn"),
                          [FROND_HANDLE_SHEAR] = C_ ("handle", "Shear") };

  if (!scene->dragging)
    return g_strdup (verbs[kind]);
  return is_angle ? g_strconcat (angle, "°", NULL) : g_strconcat (x, " × ", y, NULL);
}

static void
snapshot_hint (const FrondHandlesScene *scene,
               GtkSnapshot *snapshot,
               FrondPoint place,
               const char *text)
{
  const FrondViewport *viewport = &scene->hit_test->viewport;
  FrondPoint reach = { 260 * scene->theme.magnification, 60 * scene->theme.magnification };
  FrondPoint anchor = { place.x > viewport->width - 120, place.y > 40 };
  g_autoptr (cairo_t) cr = NULL;

  if (!frond_rect_contains (get_surroundings (scene), place))
    return;
  cr = frond_snapshot_append_cairo (snapshot, place.x - anchor.x * reach.x,
                                    place.y - anchor.y * reach.y, reach.x, reach.y);
  frond_text_draw (cr, &scene->theme, text,
                   (FrondPoint){ place.x + 12 - 24 * anchor.x, place.y + 10 - 20 * anchor.y },
                   anchor);
}

static void
snapshot_hints (const FrondHandlesScene *scene, GtkSnapshot *snapshot)
{
  const FrondMapFrame *active = scene->hit_test->active;

  if (scene->target.kind == FROND_TARGET_START)
    snapshot_hint (scene, snapshot, scene->hit_test->start, _ ("Start point"));
  else if (active != NULL && is_target (scene, active)
           && scene->target.handle.kind != FROND_HANDLE_MOVE)
    {
      g_autofree char *text = describe_handle (scene);

      snapshot_hint (scene, snapshot, place_handle (scene, scene->target.handle), text);
    }
}

static void
draw_frames (cairo_t *cr, FrondRect area, gconstpointer data)
{
  const FrondHandlesScene *scene = data;
  const FrondHitTest *hit_test = scene->hit_test;

  cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
  for (guint i = 0; i < hit_test->frames->len; i++)
    if (frond_hit_test_get_frame (hit_test, i) != hit_test->active && frame_meets (scene, i, area))
      draw_frame (scene, cr, frond_hit_test_get_frame (hit_test, i));
  if (hit_test->active != NULL)
    draw_frame (scene, cr, hit_test->active);
  draw_badges (scene, cr, area);
}

/* A hash of all that draw_frames() reads of one frame. */
static guint64
digest_frame (const FrondHandlesScene *scene, guint index, gboolean has_solo)
{
  const FrondMapFrame *frame = frond_hit_test_get_frame (scene->hit_test, index);
  const FrondColour colour = scene->system->maps[frame->map].colour;
  const FrondPoint badge = scene->hit_test->badges[index];
  const double facts[] = {
    frame->centre.x,
    frame->centre.y,
    frame->x_side.x,
    frame->x_side.y,
    frame->y_side.x,
    frame->y_side.y,
    badge.x,
    badge.y,
    frame->map,
    frame->argument,
    scene->system->order,
    colour.red,
    colour.green,
    colour.blue,
    frame == scene->hit_test->active,
    is_target (scene, frame),
    frond_map_is_active (&scene->system->maps[frame->map], has_solo),
    frond_system_set_is_shown (scene->system, scene->system->maps[frame->map].to),
  };
  guint64 digest = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (facts); i++)
    {
      guint64 bits;

      memcpy (&bits, &facts[i], sizeof bits);
      digest = (digest ^ bits) * 0x9e3779b97f4a7c15U;
      digest ^= digest >> 32; /* or two changes of sign would cancel */
    }
  return digest;
}

static void
draw_many_frames (const FrondHandlesScene *scene,
                  const FrondLayerContext *context,
                  FrondOverlayCache *cache,
                  cairo_t *cr)
{
  const gboolean has_solo = frond_system_has_solo (scene->system);
  g_autoptr (GArray) items = g_array_new (FALSE, FALSE, sizeof (FrondOverlayItem));

  for (guint i = 0; i < scene->hit_test->frames->len; i++)
    {
      const FrondOverlayItem item = { get_frame_extent (scene, i),
                                      digest_frame (scene, i, has_solo) };

      g_array_append_val (items, item);
    }
  frond_overlay_cache_paint (cache, context, items, draw_frames, scene, cr);
}

/* The part of the view that has anything on it. */
static FrondRect
get_extent (const FrondHandlesScene *scene)
{
  const FrondViewport *viewport = &scene->hit_test->viewport;
  FrondRect box = get_box (scene);
  FrondRect extent = frond_rect_grow_to (
      FROND_RECT_EMPTY, frond_viewport_to_pixel (viewport, frond_system_get_start (scene->system)));
  double margin = 80 * scene->theme.magnification;

  extent = frond_rect_grow_to (extent,
                               frond_viewport_to_pixel (viewport, (FrondPoint){ box.x0, box.y0 }));
  extent = frond_rect_grow_to (extent,
                               frond_viewport_to_pixel (viewport, (FrondPoint){ box.x1, box.y1 }));
  for (guint i = 0; i < scene->hit_test->frames->len; i++)
    {
      FrondPoint corners[4];

      frond_map_frame_get_corners (frond_hit_test_get_frame (scene->hit_test, i), viewport,
                                   corners);
      for (int j = 0; j < 4; j++)
        extent = frond_rect_grow_to (extent, corners[j]);
    }
  extent = frond_rect_pad (extent, margin, margin);
  return (FrondRect){ fmax (extent.x0, 0), fmin (extent.x1, viewport->width), fmax (extent.y0, 0),
                      fmin (extent.y1, viewport->height) };
}

void
frond_handles_snapshot (const FrondHandlesScene *scene,
                        const FrondLayerContext *context,
                        FrondOverlayCache *cache,
                        GtkSnapshot *snapshot)
{
  const gboolean many = scene->hit_test->frames->len >= MANY_FRAMES;
  FrondRect extent = get_extent (scene);

  if (scene->show_grid)
    snapshot_grid (scene, snapshot);
  if (!many)
    frond_overlay_cache_clear (cache);
  if (frond_rect_has_area (extent))
    {
      g_autoptr (cairo_t) cr = frond_snapshot_append_cairo (
          snapshot, extent.x0, extent.y0, frond_rect_width (extent), frond_rect_height (extent));

      cairo_set_line_cap (cr, CAIRO_LINE_CAP_SQUARE);
      draw_box (scene, cr);
      if (many)
        draw_many_frames (scene, context, cache, cr);
      else
        draw_frames (cr, extent, scene);
      draw_start (scene, cr);
      for (int i = 0; i < FROND_N_HANDLES && scene->hit_test->active != NULL; i++)
        draw_handle (scene, cr, frond_handles[i]);
    }
  snapshot_hints (scene, snapshot);
}
