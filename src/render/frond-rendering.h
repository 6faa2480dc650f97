/* A picture ready to show, with all that is known about it. Never changed once shared. */
#pragma once

#include "frond-comparison.h"
#include "frond-difference.h"
#include "frond-painter.h"
#include "frond-projection-style.h"
#include "frond-projection.h"

/* All that decides a picture. Whoever keeps a scene keeps a copy of it. */
typedef struct
{
  FrondSystem *system;
  FrondRequest request; /* its viewport is in device pixels */
  double scale;         /* device pixels to a logical one */
  FrondTheme theme;
  gboolean hurried;      /* an earlier stop will do, if this one is slow */
  guint64 memory_budget; /* 0 for the default */
  FrondComparison comparison;
} FrondScene;

typedef struct
{
  FrondScene scene;
  gboolean final; /* no better rendering of this scene will follow */
  GError *error;  /* why it is not of the stop that was asked for, or NULL */

  /* The rest is unset where there is an error and nothing to show in its place. */
  FrondSolution *solution;
  FrondViewport viewport;   /* of the surface: a draft may have fewer pixels than the scene */
  cairo_surface_t *surface; /* ARGB, on a transparent background, with the quadtree if wanted */
  FrondPaint paint;
  FrondHistogram histogram;
  FrondProjectionStyle projection_style;
  FrondProjectionPair *projections; /* NULL unless that style shows them */
  FrondRange own_range;             /* that it would have with no comparison */
  gboolean has_distance;            /* the pinned picture of this stop and view was at hand */
  FrondDistance distance;
} FrondRendering;

/* The copy has references of its own, and must be cleared. */
FrondScene frond_scene_copy (const FrondScene *scene);
void frond_scene_clear (FrondScene *scene);

/* The request, with the quadtree as the system's look has it. */
FrondRequest frond_scene_get_request (const FrondScene *scene);

/* Paints `solution`, which may be NULL. A failure to paint becomes the rendering's error. */
FrondRendering *frond_rendering_new (const FrondScene *scene,
                                     const FrondSolution *solution,
                                     const FrondControl *control);
/* The display range in terms of the scene's pixels, even for a draft. It must have a surface. */
FrondRange frond_rendering_get_range (const FrondRendering *self);

/* Whether it is to show a difference, and had nothing to subtract yet. */
gboolean frond_rendering_awaits_pinned (const FrondRendering *self);
/* Whether its distance is from a draft, or from a picture that is sampled or soft. */
gboolean frond_rendering_is_distance_rough (const FrondRendering *self);

FrondRendering *frond_rendering_ref (const FrondRendering *self);
void frond_rendering_unref (FrondRendering *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondRendering, frond_rendering_unref)
