/* A tool of the Study page. While in use it is a visible layer, and keeps up with the system: each
 * change starts a job, which is worked out off the main thread and then reported and drawn.
 *
 * Properties:
 *   progress (double)    of a slow job, or below 0; read-only */
#pragma once

#include "frond-layer.h"
#include "frond-marks.h"
#include "frond-tool-job.h"

#define FROND_TYPE_TOOL (frond_tool_get_type ())
G_DECLARE_DERIVABLE_TYPE (FrondTool, frond_tool, FROND, TOOL, FrondLayer)

typedef enum
{
  FROND_FOLLOW_PICTURE, /* every rendering */
  FROND_FOLLOW_MODEL,   /* the maps, the weights and the start */
  FROND_FOLLOW_STEPS,   /* those, the number of iterations and n_max */
  FROND_FOLLOW_EDITS,   /* every change of the system or the view, picture or not */
} FrondFollowing;

/* Every method but `report` is optional. */
struct _FrondToolClass
{
  FrondLayerClass parent_class;

  const char *name;
  FrondFollowing following;
  gboolean takes_canvas; /* the maps' frames step aside */
  gboolean needs_page;   /* it is paused while the Study page is out of sight */
  gsize job_size;
  const GActionEntry *actions; /* for the window; they get the tool as their data */
  int n_actions;

  /* Adds the tool's state to the job, and returns whether there is work to do. */
  gboolean (*prepare) (FrondTool *self, FrondToolJob *job);
  /* On another thread. */
  gboolean (*work) (FrondToolJob *job, const FrondControl *control, GError **error);
  /* Whether slower work is to follow `answer`, which stays on show until that is done. If so, it
   * fills in `job`. */
  gboolean (*follow_up) (const FrondToolJob *answer, FrondToolJob *job);
  void (*clear) (FrondToolJob *job);
  void (*report) (FrondTool *self, const FrondToolJob *answer, FrondResultsView *results);
  /* Called now and then during slow work, to report what is known so far. */
  void (*report_so_far) (FrondTool *self, const FrondToolJob *job, FrondResultsView *results);
  /* `answer` is NULL while there is none. */
  void (*draw) (FrondTool *self, const FrondToolJob *answer, const FrondMarks *marks);

  /* By pointer or by keyboard. `point` is NULL once the pointer has left. */
  void (*aim) (FrondTool *self, const FrondPoint *point);
  void (*pick) (FrondTool *self, FrondPoint point);

  /* On being put away, and when other work is loaded: forgets and stops everything. */
  void (*reset) (FrondTool *self);
};

/* Not in use at first. Its actions are added to `actions`. */
FrondTool *frond_tool_new (GType type,
                           FrondRenderController *render,
                           FrondResultsView *results,
                           GActionMap *actions);

FrondRenderController *frond_tool_get_render_controller (FrondTool *self);
FrondResultsView *frond_tool_get_results (FrondTool *self);

void frond_tool_set_in_use (FrondTool *self, gboolean in_use);
/* Puts it in use in place of any other, as the window's "tool" action does. */
void frond_tool_activate (FrondTool *self);
/* Sets the state of one of its actions. */
void frond_tool_set_state (FrondTool *self, const char *action, GVariant *state);

/* Starts the job again, after a change of the tool's own state. */
void frond_tool_refresh (FrondTool *self);
/* Reports and draws the same answer again. */
void frond_tool_report_again (FrondTool *self);
const FrondToolJob *frond_tool_get_answer (FrondTool *self);
gboolean frond_tool_is_busy (FrondTool *self);
