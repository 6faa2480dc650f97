/* Pictures and data for use outside Frond. These calls take their time, and suit any thread. */
#pragma once

#include "frond-animation.h"
#include "frond-comparison.h"
#include "frond-difference.h"
#include "frond-drawing.h"
#include "frond-projection-style.h"
#include "frond-solver.h"

enum
{
  FROND_MAX_SHEET_PICTURES = 64,
  FROND_MAX_FRAMES = 1000,
  FROND_USUAL_FRAMES = 50,
  FROND_MAX_GIF_SIDE = 2048,
};

typedef enum
{
  FROND_EXPORT_SINGLE,   /* of one stop */
  FROND_EXPORT_SHEET,    /* the stops side by side, each with a caption */
  FROND_EXPORT_SEQUENCE, /* a numbered file for each stop, or for each frame of an animation */
} FrondExportForm;

/* A report to add those of pictures to. Its engine stays automatic while all of them are exact. */
#define FROND_REPORT_OF_NOTHING ((FrondLimitReport){ .complete = TRUE })

/* What to export. It owns nothing. */
typedef struct
{
  const FrondSystem *system; /* its look gives the display, the quadtree and the axes */
  FrondFileType type;
  FrondExportForm form;
  const GArray *stops; /* of guint: at least one */
  int width, height;   /* of a whole file: in points for SVG and PDF, otherwise in pixels */
  FrondView view;

  /* The rest may be left zero. */
  gboolean stretch; /* show exactly the view, though pixels are then not square */
  guint columns;    /* of a sheet */
  gboolean legend;
  FrondProjectionStyle projections; /* are drawn; or written to a CSV in place of the points */
  gboolean dark;
  gboolean transparent;
  FrondRequest request;   /* for its search, engine, samples and leave to approximate */
  double screen_pixel;    /* the width in the plane of the pixels that a frozen range is for */
  gboolean keep_existing; /* fail with G_IO_ERROR_EXISTS rather than replace a file */
  gboolean note_engine;   /* the notes say how a limit was found, and its error bound */
  FrondPngText text;
  FrondLimitReport *report; /* is made to hold for every picture that is exported */

  /* With a pinned system, it is one picture file of one stop. */
  const FrondSystem *pinned;
  FrondCompareMode compare;
  FrondDistance *distance; /* is set, if the two have one measure */

  /* With an animation there is one stop, and the frames share their view and their colour range. */
  const FrondAnimation *animation;
  guint n_frames;                                    /* from t = 0 to t = 1 */
  gboolean to_and_fro;                               /* a GIF then goes back through them */
  char *(*spell_system) (const FrondSystem *system); /* gives each frame its own `text` */
} FrondExport;

static inline gboolean
frond_export_is_of_points (const FrondExport *self)
{
  return self->type == FROND_FILE_CSV && self->projections.placement == FROND_PLACEMENT_NONE;
}

/* Files appear whole or not at all, and a sequence all together. Progress is of the whole export.
 * `notes`, which is optional, gets sentences on what is approximate, enlarged or empty. */
gboolean frond_export_save (const FrondExport *self,
                            const char *path,
                            const FrondControl *control,
                            GPtrArray *notes,
                            GError **error);

/* What the file would show (of several frames, the last), shrunk to at most `side` pixels each way.
 */
cairo_surface_t *
frond_export_paint (const FrondExport *self, int side, const FrondControl *control, GError **error);

/* Whether such an export makes sense. Saving checks this first. */
gboolean frond_export_check (const FrondExport *self, GError **error);

/* That of its system, with room for a large plot if it draws one. */
FrondView frond_export_get_own_view (const FrondExport *self);

guint frond_export_count_files (const FrondExport *self);
/* Where file `index` goes. In a sequence, fern.png becomes fern-00.png, fern-01.png and so on. */
char *frond_export_get_path (const FrondExport *self, const char *path, guint index);
