#include "frond-attractor-facts.h"
#include "frond-measure-facts.h"
#include "frond-tools.h"

#include <glib/gi18n-lib.h>

/* The attractor's facts come first without its boxes, which take far longer than the rest. */
typedef enum
{
  ATTRACTOR,
  BOXES,
  MEASURE,
} Subject;

struct _FrondFactsTool
{
  FrondTool parent_instance;

  Subject subject;
};

typedef struct
{
  FrondToolJob job;
  Subject subject;
  FrondAttractorFacts *attractor;
  FrondBoxCount boxes; /* with no levels where there is no attractor */
  FrondMeasureFacts measure;
} FactsJob;

G_DEFINE_FINAL_TYPE (FrondFactsTool, frond_facts_tool, FROND_TYPE_TOOL)

static gboolean
prepare (FrondTool *tool, FrondToolJob *job)
{
  ((FactsJob *) job)->subject = FROND_FACTS_TOOL (tool)->subject;
  return TRUE;
}

static gboolean
work (FrondToolJob *job, const FrondControl *control, GError **error)
{
  FactsJob *self = (FactsJob *) job;

  if (self->subject == BOXES)
    return frond_count_boxes (job->model, FROND_BOXES_THOROUGH, control, &self->boxes, error);
  if (self->subject == MEASURE)
    frond_measure_facts_find (&self->measure, job->model);
  else
    self->attractor = frond_attractor_facts_new (job->system, job->model);
  return TRUE;
}

static gboolean
awaits_boxes (const FactsJob *self)
{
  return self->subject == ATTRACTOR && self->job.model->n_maps > 0;
}

static gboolean
follow_up (const FrondToolJob *answer, FrondToolJob *job)
{
  const FactsJob *known = (const FactsJob *) answer;
  FactsJob *self = (FactsJob *) job;

  if (!awaits_boxes (known))
    return FALSE;
  self->subject = BOXES;
  self->attractor = frond_attractor_facts_ref (known->attractor);
  return TRUE;
}

static void
clear (FrondToolJob *job)
{
  FactsJob *self = (FactsJob *) job;

  g_clear_pointer (&self->attractor, frond_attractor_facts_unref);
  frond_measure_facts_clear (&self->measure);
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  const FactsJob *self = (const FactsJob *) answer;

  if (self->subject == MEASURE)
    frond_measure_facts_report (&self->measure, results);
  else
    frond_attractor_facts_report (self->attractor, results);
  if (awaits_boxes (self))
    frond_results_view_add (results, FROND_LINE_HEADING, _ ("Counting Boxes…"));
  if (self->boxes.n_levels > 0)
    frond_box_count_report (&self->boxes, results);
}

static void
draw (FrondTool *tool, const FrondToolJob *answer, const FrondMarks *marks)
{
  const FactsJob *self = (const FactsJob *) answer;

  if (self != NULL && self->attractor != NULL)
    frond_attractor_facts_draw (self->attractor, marks);
}

static void
choose_subject (GSimpleAction *action, GVariant *name, gpointer tool)
{
  const gboolean measure = g_str_equal (g_variant_get_string (name, NULL), "measure");

  g_simple_action_set_state (action, g_variant_new_string (measure ? "measure" : "attractor"));
  FROND_FACTS_TOOL (tool)->subject = measure ? MEASURE : ATTRACTOR;
  frond_tool_activate (tool);
  frond_tool_refresh (tool);
}

static void
frond_facts_tool_class_init (FrondFactsToolClass *klass)
{
  static const GActionEntry actions[] = { { "facts", NULL, "s", "'attractor'", choose_subject } };
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  kind->name = "facts";
  kind->following = FROND_FOLLOW_MODEL;
  kind->needs_page = TRUE;
  kind->job_size = sizeof (FactsJob);
  kind->actions = actions;
  kind->n_actions = G_N_ELEMENTS (actions);
  kind->prepare = prepare;
  kind->work = work;
  kind->follow_up = follow_up;
  kind->clear = clear;
  kind->report = report;
  kind->draw = draw;
}

static void
frond_facts_tool_init (FrondFactsTool *self)
{
}
