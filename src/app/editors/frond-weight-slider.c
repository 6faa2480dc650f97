#include "frond-weight-slider.h"

#include "frond-badge.h"
#include "frond-tidy.h"
#include "frond-weight-edit.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondWeightSlider
{
  FrondEditSlider parent_instance;

  FrondDocument *document;
  guint index;
  FrondColour colour;
  double position; /* the last one asked for, while keys or the pointer are at work */
};

G_DEFINE_FINAL_TYPE (FrondWeightSlider, frond_weight_slider, FROND_TYPE_EDIT_SLIDER)

static void
move_to (FrondWeightSlider *self, double position)
{
  g_autoptr (FrondSystem) system = frond_document_edit_again (self->document, self);
  FrondNumber weight = frond_weight_edit_from_position (system->measure, position);
  FrondRange range;

  if (self->index >= system->n_maps
      || frond_system_get_weight (system, self->index)->has_parameters)
    return;
  range = frond_weight_edit_get_range (system, self->index);
  if (weight.value < range.low || weight.value > range.high)
    weight = frond_tidy_exact (CLAMP (weight.value, range.low, range.high));
  self->position = CLAMP (position, 0, 1);
  if (frond_weight_edit_set (system, self->index, &weight, NULL))
    frond_document_commit (self->document, system, self);
}

/* The greatest max-plus weight stays at 0 while the others rise to it, so steps are counted from
 * the last one asked for, and not from the knob. */
static double
continue_step (FrondWeightSlider *self, double position)
{
  g_autoptr (FrondSystem) before = frond_document_edit_again (self->document, self);

  if (before->measure == FROND_MEASURE_PROBABILITY
      || frond_system_equal (before, frond_document_get_system (self->document)))
    return position;
  return self->position + position - gtk_range_get_value (GTK_RANGE (self));
}

static void
moved (FrondWeightSlider *self, double position, gboolean jumps)
{
  move_to (self, jumps ? position : continue_step (self, position));
}

static void
frond_weight_slider_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GdkRGBA colour = frond_colour_to_rgba (FROND_WEIGHT_SLIDER (widget)->colour, 1);
  GdkRectangle trough;

  gtk_range_get_range_rect (GTK_RANGE (widget), &trough);
  frond_snapshot_rounded (
      snapshot,
      &GRAPHENE_RECT_INIT (trough.x, trough.y,
                           trough.width * (float) gtk_range_get_value (GTK_RANGE (widget)),
                           trough.height),
      trough.height / 2.F, &colour);
  GTK_WIDGET_CLASS (frond_weight_slider_parent_class)->snapshot (widget, snapshot);
}

static void
frond_weight_slider_finalize (GObject *object)
{
  g_clear_object (&FROND_WEIGHT_SLIDER (object)->document);
  G_OBJECT_CLASS (frond_weight_slider_parent_class)->finalize (object);
}

static void
frond_weight_slider_class_init (FrondWeightSliderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_weight_slider_finalize;
  GTK_WIDGET_CLASS (klass)->snapshot = frond_weight_slider_snapshot;
}

static void
frond_weight_slider_init (FrondWeightSlider *self)
{
  g_signal_connect (self, "moved", G_CALLBACK (moved), NULL);
}

void
frond_weight_slider_show (FrondWeightSlider *self, FrondDocument *document, guint index)
{
  const FrondSystem *system = frond_document_get_system (document);
  const FrondNumber *weight;

  g_set_object (&self->document, document);
  /* Steps for another map must not carry on from those for the last. */
  if (index != self->index)
    frond_document_end_merge (document);
  self->index = index;
  if (index >= system->n_maps)
    return;
  weight = frond_system_get_weight (system, index);
  if (!frond_colour_equal (self->colour, system->maps[index].colour))
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->colour = system->maps[index].colour;
  frond_edit_slider_show (FROND_EDIT_SLIDER (self), document,
                          frond_weight_edit_to_position (system->measure, weight->value),
                          weight->text);
  if (weight->has_parameters)
    frond_widget_give_up_focus (GTK_WIDGET (self));
  gtk_widget_set_sensitive (GTK_WIDGET (self), !weight->has_parameters);
  frond_widget_update_tooltip (
      GTK_WIDGET (self), weight->has_parameters ? _ ("This weight follows a parameter") : NULL);
}
