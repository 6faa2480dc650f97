#include "frond-look.h"

const char *const frond_display_names[] = { "measure", "attractor", "maps", "sets", NULL };
const char *const frond_palette_names[] = { "forest", "ember", "ocean", "grey", NULL };
const char *const frond_scale_names[] = { "log", "linear", NULL };
const char *const frond_projections_names[] = { "automatic", "none", "density", "distribution",
                                                NULL };

FrondLook
frond_look_default (void)
{
  return (FrondLook){ .leaf_size = 64 };
}

static gboolean
view_equal (FrondView a, FrondView b)
{
  return a.centre.x == b.centre.x && a.centre.y == b.centre.y && a.width == b.width
         && a.height == b.height;
}

gboolean
frond_look_equal (const FrondLook *a, const FrondLook *b)
{
  return a->display == b->display && a->palette == b->palette && a->scale == b->scale
         && a->range_frozen == b->range_frozen
         && (!a->range_frozen || (a->range.low == b->range.low && a->range.high == b->range.high))
         && a->show_quadtree == b->show_quadtree && a->show_axes == b->show_axes
         && a->projections == b->projections && a->leaf_size == b->leaf_size
         && a->has_view == b->has_view && (!a->has_view || view_equal (a->view, b->view));
}

FrondColour
frond_colour_for_index (guint index)
{
  /* The first six are Okabe and Ito's, which colour-blind readers can tell apart; the rest are from
   * Paul Tol's schemes. All show on both white and black. */
  static const FrondColour colours[] = {
    { 0x00, 0x9e, 0x73 }, { 0xe6, 0x9f, 0x00 }, { 0x00, 0x72, 0xb2 }, { 0xcc, 0x79, 0xa7 },
    { 0xd5, 0x5e, 0x00 }, { 0x56, 0xb4, 0xe9 }, { 0x99, 0x99, 0x33 }, { 0xaa, 0x44, 0x99 },
    { 0x44, 0xaa, 0x99 }, { 0xcc, 0x66, 0x77 }, { 0x11, 0x77, 0x33 }, { 0x88, 0x88, 0x88 },
  };

  return colours[index % G_N_ELEMENTS (colours)];
}
