/* A system's frames, numbers and start point laid out in a viewport, and what a pointer
 * there hits. */
#pragma once

#include "frond-map-frame.h"

typedef struct
{
  FrondViewport viewport;
  GArray *frames;     /* of FrondMapFrame */
  FrondPoint *badges; /* where each frame's number goes, in pixels; NAN if it has no room */
  double badge_radius;
  const FrondMapFrame *active; /* the one with handles, or NULL */
  FrondPoint start;            /* in pixels; NAN if the system starts from a set */
} FrondHitTest;

typedef enum
{
  FROND_TARGET_NONE,
  FROND_TARGET_START,
  FROND_TARGET_FRAME,
} FrondTargetKind;

typedef struct
{
  FrondTargetKind kind;
  guint map, argument;
  FrondHandle handle;
} FrondTarget;

/* `map` and `argument` name the active frame, if the system has it. */
FrondHitTest frond_hit_test_new (const FrondSystem *system,
                                 const FrondRect *boxes,
                                 const FrondViewport *viewport,
                                 double magnification,
                                 guint map,
                                 guint argument);
void frond_hit_test_clear (FrondHitTest *self);

/* Small things come before large ones, and the active frame before its like. The inside of a frame
 * that is larger than the view is no target, which leaves it for panning. */
FrondTarget frond_hit_test_pick (const FrondHitTest *self, FrondPoint pixel);
/* The frame after the active one among those that `pixel` is on or in, going round; or NULL. */
const FrondMapFrame *frond_hit_test_pick_next (const FrondHitTest *self, FrondPoint pixel);

static inline const FrondMapFrame *
frond_hit_test_get_frame (const FrondHitTest *self, guint index)
{
  return &g_array_index (self->frames, FrondMapFrame, index);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondHitTest, frond_hit_test_clear)
