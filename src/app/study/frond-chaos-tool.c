#include "frond-orbit.h"
#include "frond-tools.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_MOVES = 5000, /* by hand; more are the engine's work */
};

struct _FrondChaosTool
{
  FrondTool parent_instance;

  FrondOrbit *game;
  GArray *moves;
  guint64 seed;
  gboolean by_hand;
  gboolean has_set_engine;
};

G_DEFINE_FINAL_TYPE (FrondChaosTool, frond_chaos_tool, FROND_TYPE_TOOL)

static gboolean
prepare (FrondTool *tool, FrondToolJob *job)
{
  FrondChaosTool *self = FROND_CHAOS_TOOL (tool);

  g_clear_pointer (&self->game, frond_orbit_free);
  g_array_set_size (self->moves, 0);
  self->game = frond_orbit_new (job->model, self->seed);
  return FALSE;
}

static const FrondOrbitMove *
get_last_move (const FrondChaosTool *self)
{
  return self->moves->len > 0 ? &g_array_index (self->moves, FrondOrbitMove, self->moves->len - 1)
                              : NULL;
}

static gboolean
is_shown (const FrondModel *model, const FrondOrbitMove *move)
{
  return model->sets[move->map->to].shown;
}

static void
explain_sets (const FrondModel *model, FrondResultsView *results)
{
  gboolean walks = model->memory;

  for (guint set = 0; set < model->n_sets; set++)
    walks &= model->sets[set].shown;
  frond_results_view_add (results, FROND_LINE_HINT, "%s",
                          walks ? _ ("The map is picked among those that may follow the last.")
                                : _ ("Each set has its latest point, and a map takes that of its "
                                     "source. A move into a hidden set leaves no dot."));
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  FrondChaosTool *self = FROND_CHAOS_TOOL (tool);
  const FrondOrbitMove *move = get_last_move (self);

  if (!self->by_hand)
    frond_results_view_add (
        results, FROND_LINE_PLAIN, "%s",
        self->has_set_engine
            ? _ ("The points fall where the measure is heavy, so the light parts fill in last.")
            : _ ("This is the deterministic limit. It is drawn with no random numbers, and misses "
                 "no part for being light."));
  else if (move == NULL)
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        _ ("Each move picks a map at random and applies it to the last point. The "
           "deterministic picture is shown faintly, to compare."));
  else
    {
      frond_results_view_add (results, FROND_LINE_FIGURE, _ ("Move %s: map %u"),
                              frond_results_view_format_count (results, self->moves->len),
                              move->map->index + 1);
      frond_results_view_add (results, FROND_LINE_PLAIN, "%s → %s",
                              frond_results_view_format_point (results, move->from, 4),
                              frond_results_view_format_point (results, move->to, 4));
    }
  if (self->by_hand && self->moves->len == MAX_MOVES)
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("For more points than this, play in bulk."));
  if (self->by_hand && answer->model->n_sets > 1)
    explain_sets (answer->model, results);
  if (answer->model->order == FROND_ORDER_TWO)
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("A two-point map also takes an earlier point, picked at random."));
  if (answer->model->measure == FROND_MEASURE_MAX_PLUS && self->by_hand)
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("Max-plus weights are not probabilities, so maps are picked by area "
                               "here. The points show the attractor, not the measure."));
}

static void
draw (FrondTool *tool, const FrondToolJob *answer, const FrondMarks *marks)
{
  FrondChaosTool *self = FROND_CHAOS_TOOL (tool);
  const FrondOrbitMove *last = get_last_move (self);
  double radius = CLAMP (9 * pow (self->moves->len + 1, -0.24), 1, 4);

  if (!self->by_hand || answer == NULL)
    return;
  frond_marks_dim (marks, 0.85);
  for (guint i = 0; i < self->moves->len; i++)
    {
      const FrondOrbitMove *move = &g_array_index (self->moves, FrondOrbitMove, i);

      if (is_shown (answer->model, move))
        frond_marks_dot (marks, move->to, answer->system->maps[move->map->index].colour, radius);
    }
  if (last != NULL)
    {
      frond_marks_arrow (marks, last->from, last->to,
                         answer->system->maps[last->map->index].colour);
      if (answer->model->order == FROND_ORDER_TWO)
        frond_marks_arrow (marks, last->partner, last->to,
                           answer->system->maps[last->map->index].colour);
    }
  frond_marks_ring (marks, last != NULL ? last->to : answer->model->start[0], marks->ink, 7);
}

/* `samples` is -1 for play by hand, and 0 for the deterministic picture. */
static void
set_mode (FrondChaosTool *self, int samples)
{
  FrondRenderController *render = frond_tool_get_render_controller (FROND_TOOL (self));

  if (samples > 0 || self->has_set_engine)
    g_object_set (render, "engine", samples > 0 ? FROND_ENGINE_CHAOS : FROND_ENGINE_AUTOMATIC,
                  "samples", (guint) MAX (samples, 0), NULL);
  self->has_set_engine = samples > 0;
  self->by_hand = samples < 0;
  frond_tool_set_state (FROND_TOOL (self), "chaos-points", g_variant_new_int32 (samples));
}

static void
play_in_bulk (GSimpleAction *action, GVariant *samples, gpointer tool)
{
  frond_tool_activate (tool);
  set_mode (tool, g_variant_get_int32 (samples));
  frond_render_controller_set_stop (frond_tool_get_render_controller (tool), FROND_STOP_LIMIT);
  frond_tool_report_again (tool);
}

static void
play (FrondChaosTool *self, int count)
{
  FrondOrbitMove move;

  frond_tool_activate (FROND_TOOL (self));
  set_mode (self, -1);
  for (; count > 0 && self->moves->len < MAX_MOVES && frond_orbit_move (self->game, &move); count--)
    g_array_append_val (self->moves, move);
  frond_tool_report_again (FROND_TOOL (self));
}

static void
play_moves (GSimpleAction *action, GVariant *count, gpointer tool)
{
  play (tool, g_variant_get_int32 (count));
}

static void
play_anew (GSimpleAction *action, GVariant *parameter, gpointer tool)
{
  FROND_CHAOS_TOOL (tool)->seed++;
  play (tool, 0);
  frond_tool_refresh (tool);
}

static void
pick (FrondTool *tool, FrondPoint point)
{
  play (FROND_CHAOS_TOOL (tool), 1);
}

static void
reset (FrondTool *tool)
{
  FrondChaosTool *self = FROND_CHAOS_TOOL (tool);

  g_clear_pointer (&self->game, frond_orbit_free);
  set_mode (self, -1);
}

static void
frond_chaos_tool_finalize (GObject *object)
{
  g_array_unref (FROND_CHAOS_TOOL (object)->moves);
  G_OBJECT_CLASS (frond_chaos_tool_parent_class)->finalize (object);
}

static void
frond_chaos_tool_class_init (FrondChaosToolClass *klass)
{
  static const GActionEntry actions[] = {
    { "chaos-move", play_moves, "i" },
    { "chaos-restart", play_anew },
    { "chaos-points", NULL, "i", "-1", play_in_bulk },
  };
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_chaos_tool_finalize;
  kind->name = "chaos";
  kind->following = FROND_FOLLOW_MODEL;
  kind->takes_canvas = TRUE;
  kind->actions = actions;
  kind->n_actions = G_N_ELEMENTS (actions);
  kind->prepare = prepare;
  kind->report = report;
  kind->draw = draw;
  kind->pick = pick;
  kind->reset = reset;
}

static void
frond_chaos_tool_init (FrondChaosTool *self)
{
  self->moves = g_array_new (FALSE, FALSE, sizeof (FrondOrbitMove));
}
