#include "frond-background-task.h"
#include "frond-error.h"
#include "frond-picture-file.h"
#include "frond-start-edit.h"
#include "frond-start-set.h"
#include "frond-tools.h"

#include <glib/gi18n-lib.h>

struct _FrondStartTool
{
  FrondTool parent_instance;

  FrondBackgroundTask *loading;
};

typedef struct
{
  GFile *file;
  FrondRect region;
  guint count;
  GBytes *set;
} Loading;

G_DEFINE_FINAL_TYPE (FrondStartTool, frond_start_tool, FROND_TYPE_TOOL)

static FrondDocument *
get_document (FrondTool *tool)
{
  return frond_render_controller_get_document (frond_tool_get_render_controller (tool));
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  gsize count = answer->model->n_start;

  frond_results_view_add (
      results, FROND_LINE_PLAIN,
      g_dngettext (GETTEXT_PACKAGE,
                   "The start has %s point. If the maps contract, any other start "
                   "shrinks to the same attractor.",
                   "The start has %s points. If the maps contract, any other start "
                   "shrinks to the same attractor.",
                   count),
      frond_results_view_format_count (results, count));
  if (answer->model->n_sets > 1)
    frond_results_view_add (results, FROND_LINE_PLAIN, "%s",
                            answer->model->memory ? _ (
                                "The start is counted once for each map that may have come last.")
                                                  : _ ("Every set begins with these points."));
  frond_results_view_add_button (results, _ ("Play the Iterations"), "win.play");
  frond_results_view_add (
      results, FROND_LINE_HINT,
      _ ("A larger start leaves room for fewer iterations, so their number is set "
         "to suit it. Undo brings back both."));
}

static void
show_problem (FrondTool *tool, const char *problem)
{
  frond_tool_report_again (tool);
  frond_results_view_add (frond_tool_get_results (tool), FROND_LINE_PROBLEM, "%s", problem);
}

static void
show_start (FrondTool *tool, const FrondSystem *system)
{
  frond_document_commit (get_document (tool), system, NULL);
  frond_render_controller_set_stop (frond_tool_get_render_controller (tool), 0);
}

static void
start_from (GSimpleAction *action, GVariant *shape, gpointer tool)
{
  g_autoptr (FrondSystem) system = frond_document_edit (get_document (tool));

  frond_tool_activate (tool);
  if (frond_system_start_from_shape (system, g_variant_get_string (shape, NULL)))
    show_start (tool, system);
  else
    show_problem (tool, _ ("Type a letter to start from."));
}

static gboolean
load (gpointer job, const FrondControl *control, GError **error)
{
  Loading *self = job;
  g_autoptr (cairo_surface_t) image = frond_picture_file_load (self->file, error);
  g_autoptr (cairo_surface_t) ink = NULL;

  if (image == NULL)
    return FALSE;
  ink = frond_mask_from_image (image);
  self->set = frond_start_set_from_mask (ink, self->region, self->count);
  if (self->set == NULL)
    g_set_error_literal (error, FROND_ERROR, FROND_ERROR_INVALID,
                         _ ("Nothing in that picture stands out from its background"));
  return self->set != NULL;
}

static void
loading_free (gpointer job)
{
  Loading *self = job;

  g_object_unref (self->file);
  g_clear_pointer (&self->set, g_bytes_unref);
  g_free (self);
}

static void
loaded (gpointer tool, gpointer job, const GError *error)
{
  g_autoptr (FrondSystem) system = frond_document_edit (get_document (tool));

  if (error != NULL)
    show_problem (tool, error->message);
  else
    {
      frond_system_start_from_set (system, g_steal_pointer (&((Loading *) job)->set));
      show_start (tool, system);
    }
}

static void
start_from_file (GFile *file, gpointer tool)
{
  static const FrondBackgroundTaskKind kind = { load, loaded, loading_free };
  const FrondSystem *system = frond_document_get_system (get_document (tool));
  Loading *job = g_new (Loading, 1);

  *job = (Loading){ g_object_ref (file), frond_system_get_region (system),
                    frond_system_suggest_start_size (system) };
  frond_tool_activate (tool);
  frond_background_task_start (&FROND_START_TOOL (tool)->loading, kind, tool, job, 0);
}

static void
start_from_picture (GSimpleAction *action, GVariant *path, gpointer tool)
{
  frond_picture_file_choose (GTK_WIDGET (frond_tool_get_results (tool)),
                             g_variant_get_string (path, NULL), FALSE, start_from_file, tool);
}

static void
reset (FrondTool *tool)
{
  frond_background_task_cancel (&FROND_START_TOOL (tool)->loading);
}

static void
frond_start_tool_class_init (FrondStartToolClass *klass)
{
  static const GActionEntry actions[] = { { "start-from", start_from, "s" },
                                          { "start-from-picture", start_from_picture, "s" } };
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  kind->name = "start";
  kind->following = FROND_FOLLOW_MODEL;
  kind->takes_canvas = TRUE;
  kind->actions = actions;
  kind->n_actions = G_N_ELEMENTS (actions);
  kind->report = report;
  kind->reset = reset;
}

static void
frond_start_tool_init (FrondStartTool *self)
{
}
