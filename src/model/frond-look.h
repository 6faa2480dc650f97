/* How a system is shown. It is saved with the system, and changes no result. */
#pragma once

#include "frond-viewport.h"

typedef struct
{
  guint8 red, green, blue;
} FrondColour;

typedef enum
{
  FROND_DISPLAY_MEASURE,
  FROND_DISPLAY_ATTRACTOR,
  FROND_DISPLAY_MAPS, /* coloured by the map applied last */
  FROND_DISPLAY_SETS, /* coloured by that map's target */
} FrondDisplay;

/* The graphs of the measure along a picture's edges. */
typedef enum
{
  FROND_PROJECTIONS_AUTOMATIC, /* large for a system on a line, and otherwise none */
  FROND_PROJECTIONS_NONE,
  FROND_PROJECTIONS_DENSITY,
  FROND_PROJECTIONS_DISTRIBUTION,
} FrondProjections;

typedef enum
{
  FROND_PALETTE_FOREST,
  FROND_PALETTE_EMBER,
  FROND_PALETTE_OCEAN,
  FROND_PALETTE_GREY, /* the paper's */
} FrondPalette;

typedef enum
{
  FROND_SCALE_LOG,
  FROND_SCALE_LINEAR,
} FrondScale;

/* The weights at the two ends of the palette. */
typedef struct
{
  double low, high;
} FrondRange;

typedef struct
{
  FrondDisplay display;
  FrondPalette palette;
  FrondScale scale;
  gboolean range_frozen; /* otherwise the range follows the picture */
  FrondRange range;
  gboolean show_quadtree;
  gboolean show_axes;
  FrondProjections projections;
  guint leaf_size;   /* the paper's n_max */
  gboolean has_view; /* otherwise the region is shown */
  FrondView view;
} FrondLook;

FrondLook frond_look_default (void);
gboolean frond_look_equal (const FrondLook *a, const FrondLook *b);

/* The words for these choices in files and on the command line, indexed by value, NULL at
 * the end. */
extern const char *const frond_display_names[];
extern const char *const frond_palette_names[];
extern const char *const frond_scale_names[];
extern const char *const frond_projections_names[];

/* The colour that the map at `index` starts with, and that of the set there. */
FrondColour frond_colour_for_index (guint index);

static inline gboolean
frond_colour_equal (FrondColour a, FrondColour b)
{
  return a.red == b.red && a.green == b.green && a.blue == b.blue;
}
