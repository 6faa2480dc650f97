#include "frond-timeline.h"

#include "frond-ticks.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondTimeline
{
  GtkWidget parent_instance;

  GtkButton *play;
  GtkScale *scale;

  FrondRenderController *render;
  FrondPlayer *player;
  guint marked_iterations;
  guint marked_exact; /* the stops after this one are approximate */
  gboolean updating;
};

G_DEFINE_FINAL_TYPE (FrondTimeline, frond_timeline, GTK_TYPE_WIDGET)

static void
set_marks (FrondTimeline *self, guint iterations, guint last_exact)
{
  const double most_labels = 17;
  guint every = (guint) MAX (frond_ticks_new (0, iterations + 1, most_labels).step, 1);

  if (self->marked_iterations == iterations && self->marked_exact == last_exact)
    return;
  self->marked_iterations = iterations;
  self->marked_exact = last_exact;

  gtk_range_set_range (GTK_RANGE (self->scale), 0, iterations + 1);
  gtk_scale_clear_marks (self->scale);
  for (guint stop = 0; stop + every / 2 <= iterations; stop += every)
    {
      g_autofree char *label = g_strdup_printf ("%s%u", stop > last_exact ? "≈" : "", stop);

      gtk_scale_add_mark (self->scale, stop, GTK_POS_BOTTOM, label);
    }
  gtk_scale_add_mark (self->scale, iterations + 1, GTK_POS_BOTTOM, "∞");
}

static void
update_scale (FrondTimeline *self)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (self->render);
  const FrondSolution *solution = rendering != NULL ? rendering->solution : NULL;
  guint iterations = frond_render_controller_get_system (self->render)->iterations;
  guint place = frond_player_get_place (self->player);
  g_autofree char *spoken =
      place > iterations ? g_strdup (_ ("Limit")) : g_strdup_printf (_ ("Iteration %u"), place);
  gboolean exhausted = solution != NULL && solution->exhausted;

  self->updating = TRUE;
  set_marks (self, iterations, exhausted ? solution->iterates->len - 1 : iterations);
  gtk_range_set_value (GTK_RANGE (self->scale), place);
  self->updating = FALSE;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->scale), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT,
                                  spoken, -1);
}

static void
update_play_button (FrondTimeline *self)
{
  gboolean playing = frond_player_is_playing (self->player);
  const char *name = playing ? _ ("Pause") : _ ("Play");

  gtk_button_set_icon_name (self->play, playing ? "media-playback-pause-symbolic"
                                                : "media-playback-start-symbolic");
  frond_widget_update_tooltip (GTK_WIDGET (self->play), name);
  frond_widget_set_accessible_name (GTK_WIDGET (self->play), name);
}

static void
scale_moved (FrondTimeline *self)
{
  guint place = (guint) round (gtk_range_get_value (GTK_RANGE (self->scale)));

  if (!self->updating && place != frond_player_get_place (self->player))
    frond_player_go_to (self->player, place);
}

void
frond_timeline_attach (FrondTimeline *self, FrondRenderController *render, FrondPlayer *player)
{
  self->render = g_object_ref (render);
  self->player = g_object_ref (player);
  g_signal_connect_object (render, "notify::stop", G_CALLBACK (update_scale), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (render, "rendered", G_CALLBACK (update_scale), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (frond_render_controller_get_document (render), "changed",
                           G_CALLBACK (update_scale), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (player, "notify::playing", G_CALLBACK (update_play_button), self,
                           G_CONNECT_SWAPPED);
  update_scale (self);
  update_play_button (self);
  g_signal_connect_swapped (self->scale, "value-changed", G_CALLBACK (scale_moved), self);
}

static void
frond_timeline_dispose (GObject *object)
{
  FrondTimeline *self = FROND_TIMELINE (object);

  frond_widget_dispose (object);
  g_clear_object (&self->player);
  g_clear_object (&self->render);
}

static void
frond_timeline_class_init (FrondTimelineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "timeline");
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BOX_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-timeline.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_timeline_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondTimeline, play);
  gtk_widget_class_bind_template_child (widget_class, FrondTimeline, scale);
}

static void
frond_timeline_init (FrondTimeline *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->marked_iterations = G_MAXUINT;
}
