#include "frond-compare-bar.h"

#include "frond-comparison-text.h"
#include "frond-edit-slider.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondCompareBar
{
  GtkWidget parent_instance;

  GtkLabel *distance, *percent, *no_blend;
  GtkWidget *blend_box, *menu;
  FrondEditSlider *slider;

  FrondPinController *pin;
};

G_DEFINE_FINAL_TYPE (FrondCompareBar, frond_compare_bar, GTK_TYPE_WIDGET)

static void
show_distance (FrondCompareBar *self, const char *text, const char *explanation)
{
  /* The line comes again in the tooltip, since a narrow window cuts it short. */
  g_autofree char *tooltip = g_strjoin ("\n\n", text, explanation, NULL);

  frond_label_update (self->distance, text);
  frond_widget_update_tooltip (GTK_WIDGET (self->distance), tooltip);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->distance),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  explanation != NULL ? explanation : "", -1);
}

static void
update_distance (FrondCompareBar *self)
{
  FrondPinnedPicture *picture = frond_pin_controller_get_pinned (self->pin);
  const FrondRendering *live, *pinned;
  g_autofree char *text = NULL;

  if (picture == NULL)
    return;
  live = frond_render_controller_get_rendering (frond_pin_controller_get_live (self->pin));
  pinned =
      frond_render_controller_get_rendering (frond_pinned_picture_get_render_controller (picture));
  if (pinned != NULL && pinned->error != NULL)
    text = g_strconcat (_ ("In the pinned system: "), pinned->error->message, NULL);
  else if (live == NULL || live->error != NULL)
    text = g_strdup ("");
  else if (live->scene.system->measure != frond_pinned_picture_get_system (picture)->measure)
    text = g_strdup (_ ("The measures are of two kinds, so each has its own colour range"));
  else if (!live->has_distance)
    text = g_strdup (_ ("Comparing…"));
  else
    text = frond_distance_describe (&live->distance, frond_rendering_is_distance_rough (live));
  show_distance (self, text,
                 live != NULL && live->has_distance ? frond_distance_explain (&live->distance)
                                                    : NULL);
}

static void
update_blend (FrondCompareBar *self)
{
  FrondRenderController *live = frond_pin_controller_get_live (self->pin);
  g_autoptr (GError) error = NULL;
  g_autofree char *percent = NULL;
  double position;

  if (frond_pin_controller_get_pinned (self->pin) == NULL)
    return;
  position = frond_pin_controller_get_blend (self->pin);
  /* Translators: how far a blend has gone, such as 40% */
  percent = g_strdup_printf (_ ("%d%%"), (int) lround (100 * position));
  frond_edit_slider_show (self->slider, frond_render_controller_get_document (live), position,
                          percent);
  frond_label_update (self->percent, percent);

  frond_widget_set_shown (self->blend_box, frond_pin_controller_check_blend (self->pin, &error));
  frond_label_update (self->no_blend, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->no_blend), error != NULL);
}

/* A value between two valid ones can be invalid, as 0 is for a divisor. */
static void
slider_moved (FrondCompareBar *self, double position)
{
  g_autoptr (GError) error = NULL;

  if (!frond_pin_controller_blend (self->pin, position, &error))
    show_distance (self, error->message, NULL);
}

static void
pin_changed (FrondCompareBar *self)
{
  FrondPinnedPicture *picture = frond_pin_controller_get_pinned (self->pin);
  FrondRenderController *render;

  frond_widget_set_shown (GTK_WIDGET (self), picture != NULL);
  if (picture == NULL)
    return;
  render = frond_pinned_picture_get_render_controller (picture);
  g_signal_handlers_disconnect_by_data (render, self);
  g_signal_connect_object (render, "rendered", G_CALLBACK (update_distance), self,
                           G_CONNECT_SWAPPED);
  update_distance (self);
  update_blend (self);
}

void
frond_compare_bar_attach (FrondCompareBar *self, FrondPinController *pin)
{
  FrondRenderController *live = frond_pin_controller_get_live (pin);

  self->pin = g_object_ref (pin);
  g_signal_connect_object (pin, "changed", G_CALLBACK (pin_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (live, "rendered", G_CALLBACK (update_distance), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (frond_render_controller_get_document (live), "changed",
                           G_CALLBACK (update_blend), self, G_CONNECT_SWAPPED);
}

static void
frond_compare_bar_dispose (GObject *object)
{
  frond_widget_dispose (object);
  g_clear_object (&FROND_COMPARE_BAR (object)->pin);
}

static void
frond_compare_bar_class_init (FrondCompareBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_EDIT_SLIDER);
  gtk_widget_class_set_css_name (widget_class, "comparebar");
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-compare-bar.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_compare_bar_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondCompareBar, distance);
  gtk_widget_class_bind_template_child (widget_class, FrondCompareBar, percent);
  gtk_widget_class_bind_template_child (widget_class, FrondCompareBar, no_blend);
  gtk_widget_class_bind_template_child (widget_class, FrondCompareBar, blend_box);
  gtk_widget_class_bind_template_child (widget_class, FrondCompareBar, menu);
  gtk_widget_class_bind_template_child (widget_class, FrondCompareBar, slider);
  gtk_widget_class_bind_template_callback (widget_class, slider_moved);
}

static void
frond_compare_bar_init (FrondCompareBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  frond_widget_set_accessible_name (self->menu, _ ("More Ways to Compare"));
}
