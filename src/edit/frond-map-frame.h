/* The image of a box under an affine map, and the handles by which it is edited. The box is the
 * region, or that of the source set among `boxes`, which frond_system_find_set_boxes() gives. */
#pragma once

#include "frond-shape.h"
#include "frond-system.h"

/* A two-point map has a frame for each argument, with the other held at the region's centre. So
 * its two frames have one centre. */
typedef struct
{
  guint map, argument;
  FrondRect box;
  FrondAffine affine; /* the part of the map that acts on this argument */
  FrondPoint centre;
  FrondPoint x_side, y_side; /* from the centre to the images of the right and top edges */
} FrondMapFrame;

typedef enum
{
  FROND_HANDLE_MOVE,
  FROND_HANDLE_SCALE,   /* a corner: both axes alike */
  FROND_HANDLE_STRETCH, /* the middle of an edge: one axis */
  FROND_HANDLE_TURN,
  FROND_HANDLE_SHEAR,
} FrondHandleKind;

typedef struct
{
  FrondHandleKind kind;
  int x, y; /* where it is on the box: -1, 0 or 1 along each axis */
} FrondHandle;

enum
{
  FROND_N_HANDLES = 10,
};

/* All but the one that moves, which is the frame itself. */
extern const FrondHandle frond_handles[FROND_N_HANDLES];

/* FALSE if the map is not affine, or its frame is not finite. */
gboolean frond_map_frame_init (FrondMapFrame *self,
                               const FrondSystem *system,
                               const FrondRect *boxes,
                               guint map,
                               guint argument);
/* Of FrondMapFrame: all that the system has, in the order of its maps. */
GArray *frond_map_frames_new (const FrondSystem *system, const FrondRect *boxes);

/* The image of a point of the box, which runs from -1 to 1 along each axis. */
FrondPoint frond_map_frame_get_point (const FrondMapFrame *self, double x, double y);
/* In pixels, in order round the frame. */
void frond_map_frame_get_corners (const FrondMapFrame *self,
                                  const FrondViewport *viewport,
                                  FrondPoint corners[4]);
/* In pixels. The handles of a tiny or flat frame stand off from it, so that each can be reached. */
FrondPoint frond_map_frame_place_handle (const FrondMapFrame *self,
                                         const FrondViewport *viewport,
                                         FrondHandle handle);

/* How many pixels `pixel` is from the outline. */
double frond_map_frame_get_distance (const FrondMapFrame *self,
                                     const FrondViewport *viewport,
                                     FrondPoint pixel);
gboolean frond_map_frame_contains (const FrondMapFrame *self,
                                   const FrondViewport *viewport,
                                   FrondPoint pixel);

/* Cuts a line down to its part in `rect`, or returns FALSE if it has none. */
gboolean frond_clip_line (FrondRect rect, FrondPoint *from, FrondPoint *to);
