#include "frond-player.h"

struct _FrondPlayer
{
  GObject parent_instance;

  FrondStage *stage;
  gboolean playing;
  guint dwell_id;
};

G_DEFINE_FINAL_TYPE (FrondPlayer, frond_player, G_TYPE_OBJECT)

static GParamSpec *playing_property;

static guint
get_iterations (const FrondPlayer *self)
{
  return frond_document_get_system (frond_stage_get_document (self->stage))->iterations;
}

static void
set_playing (FrondPlayer *self, gboolean playing)
{
  g_clear_handle_id (&self->dwell_id, g_source_remove);
  if (self->playing == playing)
    return;
  self->playing = playing;
  g_object_notify_by_pspec (G_OBJECT (self), playing_property);
}

static void
advance (gpointer data)
{
  FrondPlayer *self = data;

  self->dwell_id = 0;
  frond_stage_set_stop (self->stage, frond_player_get_place (self) + 1);
  if (frond_stage_get_stop (self->stage) == FROND_STOP_LIMIT)
    set_playing (self, FALSE);
}

/* A stop's time on show starts when its frame is up, so that none is skipped. */
static void
dwell_if_shown (FrondPlayer *self)
{
  const FrondFrame *frame = frond_stage_get_frame (self->stage);
  guint milliseconds = 5000 / (get_iterations (self) + 1);

  if (!self->playing || self->dwell_id != 0 || frame == NULL || !frame->final
      || frame->scene.stop != frond_stage_get_stop (self->stage))
    return;
  if (frame->error != NULL)
    set_playing (self, FALSE);
  else
    self->dwell_id = g_timeout_add_once (CLAMP (milliseconds, 120, 700), advance, self);
}

/* Other work opens finished, unless the last was still growing. */
static void
document_replaced (FrondPlayer *self)
{
  g_clear_handle_id (&self->dwell_id, g_source_remove);
  frond_stage_set_stop (self->stage, self->playing ? 0 : FROND_STOP_LIMIT);
}

FrondPlayer *
frond_player_new (FrondStage *stage)
{
  FrondPlayer *self = g_object_new (FROND_TYPE_PLAYER, NULL);

  self->stage = g_object_ref (stage);
  g_signal_connect_object (stage, "frame", G_CALLBACK (dwell_if_shown), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (frond_stage_get_document (stage), "replaced",
                           G_CALLBACK (document_replaced), self, G_CONNECT_SWAPPED);
  return self;
}

gboolean
frond_player_is_playing (FrondPlayer *self)
{
  return self->playing;
}

void
frond_player_play (FrondPlayer *self)
{
  set_playing (self, TRUE);
  if (frond_stage_get_stop (self->stage) == FROND_STOP_LIMIT)
    frond_stage_set_stop (self->stage, 0);
  else
    advance (self);
}

void
frond_player_pause (FrondPlayer *self)
{
  const FrondFrame *frame = frond_stage_get_frame (self->stage);
  guint stop = frond_stage_get_stop (self->stage);
  guint in_hand = frond_stage_get_progress (self->stage).stop;

  set_playing (self, FALSE);
  if (!frond_stage_is_busy (self->stage) || stop == FROND_STOP_LIMIT)
    return;
  if (frame != NULL && frame->solution != NULL && frame->solution->stop <= in_hand)
    frond_stage_set_stop (self->stage, MIN (frame->solution->stop, stop));
  else
    frond_stage_set_stop (self->stage, MIN (MAX (in_hand, 1) - 1, stop));
}

guint
frond_player_get_place (FrondPlayer *self)
{
  return MIN (frond_stage_get_stop (self->stage), get_iterations (self) + 1);
}

void
frond_player_go_to (FrondPlayer *self, guint place)
{
  set_playing (self, FALSE);
  frond_stage_set_stop (self->stage, place);
}

void
frond_player_step (FrondPlayer *self, int steps)
{
  frond_player_go_to (self, MAX ((int) frond_player_get_place (self) + steps, 0));
}

static void
frond_player_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_boolean (value, FROND_PLAYER (object)->playing);
}

static void
frond_player_dispose (GObject *object)
{
  FrondPlayer *self = FROND_PLAYER (object);

  g_clear_handle_id (&self->dwell_id, g_source_remove);
  g_clear_object (&self->stage);
  G_OBJECT_CLASS (frond_player_parent_class)->dispose (object);
}

static void
frond_player_class_init (FrondPlayerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = frond_player_get_property;
  object_class->dispose = frond_player_dispose;
  playing_property = g_param_spec_boolean ("playing", NULL, NULL, FALSE,
                                           G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, playing_property);
}

static void
frond_player_init (FrondPlayer *self)
{
}
