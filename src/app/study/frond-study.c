#include "frond-study.h"

#include "frond-presenter.h"

#include <glib/gi18n-lib.h>

static GtkWidget *
add_way_out (GtkWidget *box, const char *label, const char *detailed_action)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "focus-on-click", FALSE,
                                    "visible", FALSE, NULL);

  gtk_actionable_set_detailed_action_name (GTK_ACTIONABLE (button), detailed_action);
  gtk_box_append (GTK_BOX (box), button);
  return button;
}

static void
follow_presenting (GActionGroup *window, const char *name, GVariant *state, GtkWidget *button)
{
  gtk_widget_set_visible (button, g_variant_get_boolean (state));
}

void
frond_study_attach (FrondWindow *window, const FrondStudyParts *parts)
{
  GtkWidget *box = g_object_new (GTK_TYPE_BOX, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START,
                                 "spacing", 6, NULL);

  frond_study_panel_attach (parts->panel, window);
  frond_lesson_bar_attach (parts->lesson_bar, window);
  frond_presenter_attach (window, parts);

  gtk_widget_add_css_class (box, "floating");
  gtk_overlay_add_overlay (parts->overlay, box);
  g_signal_connect_object (window, "action-state-changed::present", G_CALLBACK (follow_presenting),
                           add_way_out (box, _ ("Stop Presenting"), "win.present"), 0);
  g_object_bind_property (parts->panel, "tool-unattended",
                          add_way_out (box, _ ("Put the Tool Away"), "win.tool::"), "visible",
                          G_BINDING_SYNC_CREATE);
}
