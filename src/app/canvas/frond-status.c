#include "frond-status.h"

#include "frond-caption.h"
#include "frond-widgets.h"
#include "frond-zoom.h"

#include <glib/gi18n-lib.h>

enum
{
  POLL_MS = 80,
  QUIET_POLLS = 4, /* work that ends sooner shows no progress */
};

struct _FrondStatus
{
  GtkWidget parent_instance;

  GtkLabel *caption;
  GtkWidget *working;
  GtkLabel *activity;
  GtkProgressBar *progress;
  GtkWidget *stop;

  FrondRenderController *render;
  guint poll_id;
  guint polls;
};

G_DEFINE_FINAL_TYPE (FrondStatus, frond_status, GTK_TYPE_WIDGET)

static void
update_caption (FrondStatus *self)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (self->render);
  g_autofree char *caption =
      rendering != NULL
          ? frond_caption_for_rendering (rendering, frond_zoom_is_at_deepest (self->render))
          : NULL;
  g_autofree char *explanation = rendering != NULL ? frond_caption_explain (rendering) : NULL;
  /* The line comes again in the tooltip, since a narrow window cuts it short. */
  g_autofree char *tooltip = g_strjoin ("\n\n", caption, explanation, NULL);

  gtk_label_set_text (self->caption, caption != NULL ? caption : "");
  frond_widget_update_tooltip (GTK_WIDGET (self->caption), tooltip);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->caption),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  explanation != NULL ? explanation : "", -1);
}

static gboolean
poll_progress (gpointer data)
{
  FrondStatus *self = data;
  FrondProgress progress = frond_render_controller_get_progress (self->render);
  gboolean stepping = progress.stop != FROND_STOP_LIMIT;
  g_autofree char *activity =
      stepping ? g_strdup_printf (_ ("Iteration %u…"), progress.stop) : g_strdup (_ ("Refining…"));

  if (frond_document_is_dragging (frond_render_controller_get_document (self->render))
      || ++self->polls < QUIET_POLLS)
    return G_SOURCE_CONTINUE;
  gtk_label_set_text (self->activity, activity);
  gtk_progress_bar_set_fraction (self->progress, progress.fraction);
  gtk_widget_set_visible (self->stop, stepping);
  gtk_widget_set_visible (self->working, TRUE);
  return G_SOURCE_CONTINUE;
}

static void
busy_changed (FrondStatus *self)
{
  g_clear_handle_id (&self->poll_id, g_source_remove);
  self->polls = 0;
  gtk_widget_set_visible (self->working, FALSE);
  if (frond_render_controller_is_busy (self->render))
    self->poll_id = g_timeout_add (POLL_MS, poll_progress, self);
}

void
frond_status_attach (FrondStatus *self, FrondRenderController *render)
{
  self->render = g_object_ref (render);
  g_signal_connect_object (render, "rendered", G_CALLBACK (update_caption), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (render, "notify::busy", G_CALLBACK (busy_changed), self,
                           G_CONNECT_SWAPPED);
  busy_changed (self);
}

static void
frond_status_dispose (GObject *object)
{
  FrondStatus *self = FROND_STATUS (object);

  g_clear_handle_id (&self->poll_id, g_source_remove);
  frond_widget_dispose (object);
  g_clear_object (&self->render);
}

static void
frond_status_class_init (FrondStatusClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "status");
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BOX_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-status.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_status_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondStatus, caption);
  gtk_widget_class_bind_template_child (widget_class, FrondStatus, working);
  gtk_widget_class_bind_template_child (widget_class, FrondStatus, activity);
  gtk_widget_class_bind_template_child (widget_class, FrondStatus, progress);
  gtk_widget_class_bind_template_child (widget_class, FrondStatus, stop);
}

static void
frond_status_init (FrondStatus *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
