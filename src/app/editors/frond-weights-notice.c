#include "frond-weights-notice.h"

#include "frond-background-task.h"
#include "frond-even-weights.h"
#include "frond-model.h"
#include "frond-weight-edit.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondWeightsNotice
{
  GtkBox parent_instance;

  FrondDocument *document;
  GSimpleAction *action;
  FrondBackgroundTask *task;
  FrondModel *searched; /* what the task or the problem is about, or NULL */
  char *problem;

  GtkInscription *text;
  GtkWidget *offer;
};

typedef struct
{
  FrondSystem *system;
  double *weights;
} Search;

G_DEFINE_FINAL_TYPE (FrondWeightsNotice, frond_weights_notice, GTK_TYPE_BOX)

/* Among the maps that take part. */
static gboolean
weights_differ (const FrondSystem *system, FrondMeasure measure)
{
  double last = NAN;

  for (guint i = 0; i < system->n_maps; i++)
    if (frond_system_map_is_active (system, i))
      {
        double weight = frond_map_get_weight (&system->maps[i], measure)->value;

        if (fabs (weight - last) > 1e-5)
          return TRUE;
        last = weight;
      }
  return FALSE;
}

static gboolean
is_flat (const FrondSystem *system)
{
  gboolean flat = system->measure == FROND_MEASURE_MAX_PLUS && system->n_maps > 1;

  for (guint i = 0; flat && i < system->n_maps; i++)
    flat = system->maps[i].max_plus.value == 0 && !system->maps[i].max_plus.has_parameters;
  return flat;
}

static void
show (FrondWeightsNotice *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  const gboolean offers = is_flat (system) && weights_differ (system, FROND_MEASURE_PROBABILITY);
  const char *text = self->problem;

  if (self->task != NULL)
    text = _ ("Finding the weights that make the picture most even…");
  else if (offers)
    text = _ ("All the weights are 0, so the picture is flat.");
  else if (is_flat (system))
    text = _ ("All the weights are 0, so the picture is flat. Lower one to shade it.");
  gtk_inscription_set_text (self->text, text);
  gtk_inscription_set_min_lines (self->text, self->problem != NULL ? 3 : 2);
  frond_widget_update_tooltip (GTK_WIDGET (self->text), text);
  frond_widget_set_css_class (GTK_WIDGET (self->text), "mistake", self->problem != NULL);
  frond_widget_set_shown (self->offer, offers);
  frond_widget_set_shown (GTK_WIDGET (self), text != NULL);
  g_simple_action_set_enabled (self->action, self->task == NULL && system->n_maps > 0
                                                 && system->measure == FROND_MEASURE_PROBABILITY);
}

static void
forget_search (FrondWeightsNotice *self)
{
  frond_background_task_cancel (&self->task);
  g_clear_pointer (&self->searched, frond_model_unref);
  g_clear_pointer (&self->problem, g_free);
}

static void
document_changed (FrondWeightsNotice *self)
{
  if (self->searched != NULL)
    {
      g_autoptr (FrondModel) model = frond_model_new (frond_document_get_system (self->document));

      if (!frond_model_equal (model, self->searched))
        forget_search (self);
    }
  show (self);
}

static gboolean
search_work (gpointer data, const FrondControl *control, GError **error)
{
  Search *search = data;

  search->weights = frond_find_even_weights (search->system, control, error);
  return search->weights != NULL;
}

static void
search_done (gpointer owner, gpointer data, const GError *error)
{
  FrondWeightsNotice *self = owner;
  const Search *search = data;

  if (error != NULL)
    self->problem = g_strdup_printf (_ ("No even weights were found. %s"), error->message);
  else if (frond_document_get_system (self->document)->n_maps == search->system->n_maps)
    {
      g_autoptr (FrondSystem) system = frond_document_edit (self->document);

      frond_weight_edit_set_in_proportion (system, search->weights);
      frond_document_commit (self->document, system, NULL);
    }
  show (self);
}

static void
search_free (gpointer data)
{
  Search *search = data;

  frond_system_unref (search->system);
  g_free (search->weights);
  g_free (search);
}

static void
start_search (FrondWeightsNotice *self)
{
  static const FrondBackgroundTaskKind kind = { search_work, search_done, search_free };
  Search *search = g_new0 (Search, 1);

  frond_document_end_drag (self->document, TRUE);
  forget_search (self);
  search->system = frond_system_ref (frond_document_get_system (self->document));
  self->searched = frond_model_new (search->system);
  frond_background_task_start (&self->task, kind, self, search, 0);
  show (self);
}

void
frond_weights_notice_bind (FrondWeightsNotice *self, FrondDocument *document, GActionMap *actions)
{
  self->document = g_object_ref (document);
  g_action_map_add_action (actions, G_ACTION (self->action));
  g_signal_connect_swapped (self->action, "activate", G_CALLBACK (start_search), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (document_changed), self);
  show (self);
}

static void
frond_weights_notice_dispose (GObject *object)
{
  FrondWeightsNotice *self = FROND_WEIGHTS_NOTICE (object);

  forget_search (self);
  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->action, self);
    }
  g_clear_object (&self->document);
  g_clear_object (&self->action);
  frond_widget_dispose (object);
}

static void
frond_weights_notice_class_init (FrondWeightsNoticeClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  frond_widget_class_set_template (widget_class, "frond-weights-notice.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_weights_notice_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondWeightsNotice, text);
  gtk_widget_class_bind_template_child (widget_class, FrondWeightsNotice, offer);
}

static void
frond_weights_notice_init (FrondWeightsNotice *self)
{
  self->action = g_simple_action_new ("even-weights", NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}
