#include "frond-caption-bar.h"

#include "frond-notices-button.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondCaptionBar
{
  GtkWidget parent_instance;

  GtkWidget *library_button;
  GtkLabel *library_label;
  GtkLabel *description;
  FrondNoticesButton *notices;
  gboolean dismissed; /* for the work on show */
};

G_DEFINE_FINAL_TYPE (FrondCaptionBar, frond_caption_bar, GTK_TYPE_WIDGET)

static void
update_visibility (FrondCaptionBar *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self),
                          !self->dismissed
                              && (*gtk_label_get_text (self->description) != '\0'
                                  || gtk_widget_get_visible (self->library_button)
                                  || gtk_widget_get_visible (GTK_WIDGET (self->notices))));
}

static void
dismiss (FrondCaptionBar *self)
{
  self->dismissed = TRUE;
  update_visibility (self);
}

static void
show_description (FrondCaptionBar *self, FrondDocument *document)
{
  const char *description = frond_document_get_system (document)->description;
  g_autofree char *text =
      g_strdelimit (g_strdup (description != NULL ? description : ""), "\n", ' ');

  if (g_str_equal (text, gtk_label_get_text (self->description)))
    return;
  gtk_label_set_text (self->description, text);
  frond_widget_update_tooltip (GTK_WIDGET (self->description), description);
  update_visibility (self);
}

static void
start_afresh (FrondCaptionBar *self)
{
  self->dismissed = FALSE;
  frond_caption_bar_set_notices (self, NULL);
}

void
frond_caption_bar_attach (FrondCaptionBar *self, FrondDocument *document)
{
  g_signal_connect_object (document, "changed", G_CALLBACK (show_description), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (start_afresh), self,
                           G_CONNECT_SWAPPED);
  show_description (self, document);
}

void
frond_caption_bar_set_notices (FrondCaptionBar *self, const GPtrArray *notices)
{
  frond_notices_button_set (self->notices, notices);
  update_visibility (self);
}

void
frond_caption_bar_show_notices (FrondCaptionBar *self)
{
  self->dismissed = FALSE;
  update_visibility (self);
  frond_notices_button_popup (self->notices);
}

void
frond_caption_bar_set_library (FrondCaptionBar *self, const char *title)
{
  /* Translators: %s is the name of a file that holds many systems */
  g_autofree char *label = g_strdup_printf (_ ("Browse %s"), title);

  gtk_label_set_text (self->library_label, label);
  gtk_widget_set_visible (self->library_button, TRUE);
  update_visibility (self);
}

static void
frond_caption_bar_class_init (FrondCaptionBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_NOTICES_BUTTON);

  gtk_widget_class_set_css_name (widget_class, "captionbar");
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BOX_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-caption-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, FrondCaptionBar, library_button);
  gtk_widget_class_bind_template_child (widget_class, FrondCaptionBar, library_label);
  gtk_widget_class_bind_template_child (widget_class, FrondCaptionBar, description);
  gtk_widget_class_bind_template_child (widget_class, FrondCaptionBar, notices);
  gtk_widget_class_bind_template_callback (widget_class, dismiss);
}

static void
frond_caption_bar_init (FrondCaptionBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  frond_notices_button_set_direction (self->notices, GTK_ARROW_UP);
}
