#include "frond-query.h"
#include "frond-study.h"
#include "frond-tools.h"

#include <glib/gi18n-lib.h>

enum
{
  DIGITS = 5,
};

struct _FrondRegionTool
{
  FrondTool parent_instance;

  gboolean has_rect;
  gboolean stretching; /* the second corner follows the pointer or the cursor */
  FrondPoint corners[2];
};

typedef enum
{
  NOT_MEASURED,
  BY_POINTS,
  BY_PIECES,
  BY_PIXELS,
} Method;

typedef struct
{
  FrondToolJob job;
  FrondRect rect;
  Method method;
  FrondRange measure;
  gsize n_points;
} Measurement;

G_DEFINE_FINAL_TYPE (FrondRegionTool, frond_region_tool, FROND_TYPE_TOOL)

static FrondRect
get_rect (const FrondRegionTool *self)
{
  return frond_rect_around (self->corners, 2);
}

static gboolean
prepare (FrondTool *tool, FrondToolJob *job)
{
  ((Measurement *) job)->rect = get_rect (FROND_REGION_TOOL (tool));
  return FROND_REGION_TOOL (tool)->has_rect;
}

static gboolean
work (FrondToolJob *job, const FrondControl *control, GError **error)
{
  Measurement *self = (Measurement *) job;
  const FrondIterate *iterate = frond_tool_job_get_iterate (job);
  FrondPortion portion = { 0 };

  if (job->solution->kind == FROND_SOLUTION_LIMIT && frond_limit_can_query (job->model))
    {
      self->measure = frond_limit_measure (job->model, self->rect);
      self->method = BY_PIECES;
      return TRUE;
    }
  if (iterate == NULL)
    portion.weight = frond_field_measure (job->solution->field, self->rect);
  else if (!frond_iterate_measure (iterate, self->rect, control, &portion, error))
    return FALSE;
  self->measure = (FrondRange){ portion.weight, portion.weight };
  self->n_points = portion.n_points;
  self->method = iterate != NULL ? BY_POINTS : BY_PIXELS;
  return TRUE;
}

/* With the digits on which its two bounds agree, or else as a range. */
static char *
format_measure (const Measurement *self)
{
  g_autofree char *least = frond_format_value (self->measure.low, 3);
  g_autofree char *most = frond_format_value (self->measure.high, 3);

  for (int digits = self->method == BY_PIXELS ? 3 : DIGITS; digits >= 2; digits--)
    {
      g_autofree char *low = frond_format_value (self->measure.low, digits);
      g_autofree char *high = frond_format_value (self->measure.high, digits);

      if (g_str_equal (low, high))
        return g_strdup_printf (digits < DIGITS ? "μ ≈ %s" : "μ = %s", low);
    }
  return g_strdup_printf ("%s ≤ μ ≤ %s", least, most);
}

static void
report_method (const Measurement *self, FrondResultsView *results)
{
  const FrondSolution *solution = self->job.solution;
  FrondRect view = frond_viewport_get_rect (&solution->field->viewport);

  if (self->method == BY_POINTS)
    frond_results_view_add (results, FROND_LINE_PLAIN, _ ("Points inside: %s of %s"),
                            frond_results_view_format_count (results, self->n_points),
                            frond_results_view_format_count (results, solution->stats.points));
  else if (self->method == BY_PIECES)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("This is the invariant measure, worked out from the maps and not from the pixels."));
  else if (frond_rect_contains (view, (FrondPoint){ self->rect.x0, self->rect.y0 })
           && frond_rect_contains (view, (FrondPoint){ self->rect.x1, self->rect.y1 }))
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("It is read from the pixels of the picture."));
  else
    frond_results_view_add (
        results, FROND_LINE_PROBLEM,
        _ ("It is read from the pixels of the picture, so the part out of view is not counted."));
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  const Measurement *self = (const Measurement *) answer;
  int digits = frond_viewport_count_digits (&answer->viewport);
  g_autofree char *measure = NULL;

  if (self->method == NOT_MEASURED)
    {
      frond_results_view_add (results, FROND_LINE_PLAIN,
                              _ ("Drag a rectangle over the picture to read its measure."));
      return;
    }
  measure = format_measure (self);
  frond_results_view_add (results, FROND_LINE_FIGURE, "%s", measure);
  frond_results_view_add (results, FROND_LINE_PLAIN,
                          answer->model->measure == FROND_MEASURE_MAX_PLUS
                              /* Translators: each %s is a corner, such as (0.5, 0.25) */
                              ? _ ("The greatest weight in the rectangle from %s to %s.")
                              /* Translators: each %s is a corner, such as (0.5, 0.25) */
                              : _ ("The total probability in the rectangle from %s to %s."),
                          frond_results_view_format_point (
                              results, (FrondPoint){ self->rect.x0, self->rect.y0 }, digits),
                          frond_results_view_format_point (
                              results, (FrondPoint){ self->rect.x1, self->rect.y1 }, digits));
  report_method (self, results);
  if (answer->model->measure == FROND_MEASURE_PROBABILITY
      && frond_tool_job_name_set (answer, 0) != NULL)
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("The sets that are shown share the whole probability equally."));
  frond_results_view_add (results, FROND_LINE_HINT,
                          _ ("The rectangle stays while you move the weights on the Maps page."));
}

static void
draw (FrondTool *tool, const FrondToolJob *answer, const FrondMarks *marks)
{
  const Measurement *measurement = (const Measurement *) answer;
  FrondRect rect = get_rect (FROND_REGION_TOOL (tool));

  if (!FROND_REGION_TOOL (tool)->has_rect)
    return;
  frond_marks_shade (marks, rect, marks->accent, 0.1);
  frond_marks_outline (marks, rect, marks->accent, 2);
  if (answer != NULL && measurement->method != NOT_MEASURED)
    {
      g_autofree char *measure = format_measure (measurement);
      FrondRect view = frond_viewport_get_rect (marks->viewport);
      FrondTheme larger = *marks->theme;
      FrondMarks bold = *marks;

      larger.magnification *= 1.3;
      bold.theme = &larger;
      if (frond_rect_overlaps (rect, view))
        frond_marks_label (&bold, (FrondPoint){ MAX (rect.x0, view.x0), MIN (rect.y1, view.y1) },
                           measure);
    }
}

static void
aim (FrondTool *tool, const FrondPoint *point)
{
  FrondRegionTool *self = FROND_REGION_TOOL (tool);

  if (point == NULL || !self->stretching)
    return;
  self->corners[1] = *point;
  frond_tool_refresh (tool);
  frond_layer_queue_draw (FROND_LAYER (tool));
}

/* One pick sets the first corner, and the next the second. */
static void
pick (FrondTool *tool, FrondPoint point)
{
  FrondRegionTool *self = FROND_REGION_TOOL (tool);
  gboolean first = !self->stretching;

  if (first)
    self->corners[0] = point;
  self->has_rect = self->stretching = TRUE;
  aim (tool, &point);
  self->stretching = first;
}

static void
reset (FrondTool *tool)
{
  FROND_REGION_TOOL (tool)->has_rect = FROND_REGION_TOOL (tool)->stretching = FALSE;
}

static gboolean
press (FrondLayer *layer, const FrondLayerContext *context, const FrondPointer *pointer)
{
  if (!FROND_REGION_TOOL (layer)->stretching)
    pick (FROND_TOOL (layer), pointer->point);
  return TRUE;
}

static void
drag (FrondLayer *layer, const FrondLayerContext *context, const FrondPointer *pointer)
{
  aim (FROND_TOOL (layer), &pointer->point);
}

/* A click with no drag leaves the second corner to another click. */
static void
release (FrondLayer *layer, const FrondLayerContext *context, const FrondPointer *pointer)
{
  FrondRegionTool *self = FROND_REGION_TOOL (layer);

  if (self->stretching
      && frond_point_distance (pointer->point, self->corners[0])
             > 3 * context->viewport.pixel_width)
    pick (FROND_TOOL (layer), pointer->point);
}

static void
cancel (FrondLayer *layer)
{
  reset (FROND_TOOL (layer));
  frond_tool_refresh (FROND_TOOL (layer));
}

static void
frond_region_tool_class_init (FrondRegionToolClass *klass)
{
  FrondLayerClass *layer_class = FROND_LAYER_CLASS (klass);
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  layer_class->press = press;
  layer_class->drag = drag;
  layer_class->release = release;
  layer_class->cancel = cancel;
  kind->name = "region";
  kind->takes_canvas = TRUE;
  kind->job_size = sizeof (Measurement);
  kind->prepare = prepare;
  kind->work = work;
  kind->report = report;
  kind->draw = draw;
  kind->aim = aim;
  kind->pick = pick;
  kind->reset = reset;
}

static void
frond_region_tool_init (FrondRegionTool *self)
{
}
