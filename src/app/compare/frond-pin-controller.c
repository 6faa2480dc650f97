#include "frond-pin-controller.h"

#include "frond-blend.h"
#include "frond-error.h"

#include <glib/gi18n-lib.h>

enum
{
  N_STEPS = 100,
};

struct _FrondPinController
{
  GObject parent_instance;

  FrondRenderController *live;
  FrondDocument *document;
  GSimpleActionGroup *actions;
  FrondPinnedPicture *picture;
  FrondCompareMode mode;

  /* Those that the blend has been at, by which it is known again after an undo. The last is its far
   * end. */
  FrondSystem *blends[N_STEPS + 1];

  /* To tell when a swap is undone or redone. */
  FrondSystem *previous; /* the live system before its last change */
  guint n_steps;         /* of the history, then */
  FrondSystem *swapped;  /* what the last swap made live */
  guint n_swaps, n_swaps_undone;
};

G_DEFINE_FINAL_TYPE (FrondPinController, frond_pin_controller, G_TYPE_OBJECT)

static guint changed_signal;

static const FrondSystem *
get_live (const FrondPinController *self)
{
  return frond_document_get_system (self->document);
}

static const FrondSystem *
get_pinned (const FrondPinController *self)
{
  return self->picture != NULL ? frond_pinned_picture_get_system (self->picture) : NULL;
}

/* The look and the length of the timeline belong to both. Either may be NULL. */
static gboolean
are_alike (const FrondSystem *a, const FrondSystem *b)
{
  FrondSystem seen_as_b;

  if (a == NULL || b == NULL)
    return FALSE;
  seen_as_b = *a;
  seen_as_b.look = b->look;
  seen_as_b.iterations = b->iterations;
  return frond_system_equal (&seen_as_b, b);
}

static void
keep (FrondSystem **slot, const FrondSystem *system)
{
  g_autoptr (FrondSystem) old = *slot;

  *slot = system != NULL ? frond_system_ref (system) : NULL;
}

static void
make_live (FrondPinController *self, const FrondSystem *system, gconstpointer merge_key)
{
  g_autoptr (FrondSystem) copy = frond_system_copy (system);

  copy->look = get_live (self)->look;
  copy->iterations = get_live (self)->iterations;
  self->n_swaps_undone = 0;
  frond_document_commit (self->document, copy, merge_key);
}

static void
forget_blends (FrondPinController *self)
{
  for (int i = 0; i <= N_STEPS; i++)
    keep (&self->blends[i], NULL);
}

/* −1 if the live system is no blend that is known. */
static int
find_blend (const FrondPinController *self)
{
  int step = N_STEPS;

  while (step >= 0 && !are_alike (self->blends[step], get_live (self)))
    step--;
  return step;
}

static const FrondSystem *
get_far_end (const FrondPinController *self)
{
  return find_blend (self) >= 0 ? self->blends[N_STEPS] : get_live (self);
}

static GSimpleAction *
get_action (const FrondPinController *self, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name));
}

static void
update_actions (FrondPinController *self)
{
  const FrondSystem *pinned = get_pinned (self);
  const gboolean differ = pinned != NULL && !are_alike (pinned, get_live (self));
  const gboolean one_measure = pinned != NULL && pinned->measure == get_live (self)->measure;
  const FrondCompareMode mode = one_measure ? self->mode : FROND_COMPARE_PAIR;

  g_simple_action_set_state (get_action (self, "pin"), g_variant_new_boolean (pinned != NULL));
  g_simple_action_set_state (get_action (self, "compare"),
                             g_variant_new_string (frond_compare_mode_names[mode]));
  g_simple_action_set_enabled (get_action (self, "compare"), one_measure);
  g_simple_action_set_enabled (get_action (self, "compare-switch"), one_measure);
  g_simple_action_set_enabled (get_action (self, "pin-again"), differ);
  g_simple_action_set_enabled (get_action (self, "pin-swap"), differ);
  g_simple_action_set_enabled (get_action (self, "pin-restore"), differ);
  g_simple_action_set_enabled (get_action (self, "blend"),
                               pinned != NULL && frond_pin_controller_check_blend (self, NULL));
}

static void
set_pinned (FrondPinController *self, const FrondSystem *system)
{
  if (system == NULL)
    g_clear_object (&self->picture);
  else if (self->picture == NULL)
    self->picture = frond_pinned_picture_new (self->live, system, self->mode);
  else
    frond_pinned_picture_set_system (self->picture, system);
  forget_blends (self);
  update_actions (self);
  g_signal_emit (self, changed_signal, 0);
}

void
frond_pin_controller_pin (FrondPinController *self, const FrondSystem *system)
{
  self->n_swaps = self->n_swaps_undone = 0;
  if (self->picture == NULL)
    self->mode = FROND_COMPARE_PAIR;
  set_pinned (self, system);
}

/* Undoing a swap swaps back, or the system that was pinned before it would be lost. */
static void
follow_history (FrondPinController *self)
{
  const guint n_steps = frond_document_count_steps (self->document);
  guint *from = n_steps < self->n_steps ? &self->n_swaps : &self->n_swaps_undone;
  guint *to = n_steps < self->n_steps ? &self->n_swaps_undone : &self->n_swaps;

  if (n_steps == self->n_steps || *from == 0 || !are_alike (self->previous, self->swapped)
      || !are_alike (get_live (self), get_pinned (self)))
    return;
  (*from)--;
  (*to)++;
  set_pinned (self, self->previous);
  keep (&self->swapped, get_live (self));
}

static void
document_changed (FrondPinController *self)
{
  follow_history (self);
  keep (&self->previous, get_live (self));
  self->n_steps = frond_document_count_steps (self->document);
  update_actions (self);
}

double
frond_pin_controller_get_blend (FrondPinController *self)
{
  const int step = find_blend (self);

  return step >= 0 ? (double) step / N_STEPS : 1;
}

gboolean
frond_pin_controller_check_blend (FrondPinController *self, GError **error)
{
  if (are_alike (get_pinned (self), get_far_end (self)))
    return frond_fail (error, FROND_ERROR_INVALID,
                       _ ("Now change a weight or a map, and see what it does"));
  return frond_blend_check (get_pinned (self), get_far_end (self), error);
}

gboolean
frond_pin_controller_blend (FrondPinController *self, double position, GError **error)
{
  const int step = (int) lround (fmin (fmax (position, 0), 1) * N_STEPS);
  g_autoptr (FrondSystem) system = frond_system_copy (get_far_end (self));

  if (!frond_blend_apply (system, get_pinned (self), (double) step / N_STEPS, error))
    return FALSE;
  if (find_blend (self) < 0)
    {
      forget_blends (self);
      keep (&self->blends[N_STEPS], get_live (self));
    }
  keep (&self->blends[step], system);
  make_live (self, system, self);
  return TRUE;
}

static void
change_pin (GSimpleAction *action, GVariant *state, gpointer data)
{
  FrondPinController *self = data;

  if (g_variant_get_boolean (state) != (self->picture != NULL))
    frond_pin_controller_pin (self, g_variant_get_boolean (state) ? get_live (self) : NULL);
}

static void
pin_again (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  frond_pin_controller_pin (self, get_live (self));
}

static void
restore (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondPinController *self = data;

  frond_document_end_drag (self->document, TRUE);
  make_live (self, get_pinned (self), NULL);
}

static void
swap (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondPinController *self = data;
  g_autoptr (FrondSystem) was_live = frond_system_ref (get_live (self));

  restore (action, parameter, self);
  set_pinned (self, was_live);
  self->n_swaps++;
  keep (&self->swapped, get_live (self));
}

static void
set_mode (FrondPinController *self, FrondCompareMode mode)
{
  frond_pinned_picture_set_mode (self->picture, self->mode = mode);
  update_actions (self);
}

static void
change_mode (GSimpleAction *action, GVariant *word, gpointer self)
{
  for (FrondCompareMode mode = 0; frond_compare_mode_names[mode] != NULL; mode++)
    if (get_pinned (self) != NULL
        && g_str_equal (frond_compare_mode_names[mode], g_variant_get_string (word, NULL)))
      set_mode (self, mode);
}

static void
switch_mode (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondPinController *self = data;

  set_mode (self, self->mode == FROND_COMPARE_PAIR ? FROND_COMPARE_DIFFERENCE : FROND_COMPARE_PAIR);
}

static void
blend (GSimpleAction *action, GVariant *position, gpointer self)
{
  frond_pin_controller_blend (self, g_variant_get_double (position), NULL);
}

FrondPinController *
frond_pin_controller_new (FrondRenderController *live, GActionMap *map)
{
  static const GActionEntry entries[] = {
    { "pin", NULL, NULL, "false", change_pin },
    { "pin-again", pin_again },
    { "pin-restore", restore },
    { "pin-swap", swap },
    { "compare", NULL, "s", "'pair'", change_mode },
    { "compare-switch", switch_mode },
    { "blend", blend, "d" },
  };
  FrondPinController *self = g_object_new (FROND_TYPE_PIN_CONTROLLER, NULL);

  self->live = g_object_ref (live);
  self->document = frond_render_controller_get_document (live);
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    g_action_map_add_action (map, G_ACTION (get_action (self, entries[i].name)));
  g_signal_connect_object (self->document, "changed", G_CALLBACK (document_changed), self,
                           G_CONNECT_SWAPPED);
  document_changed (self);
  return self;
}

FrondRenderController *
frond_pin_controller_get_live (FrondPinController *self)
{
  return self->live;
}

FrondPinnedPicture *
frond_pin_controller_get_pinned (FrondPinController *self)
{
  return self->picture;
}

static void
frond_pin_controller_finalize (GObject *object)
{
  FrondPinController *self = FROND_PIN_CONTROLLER (object);

  forget_blends (self);
  keep (&self->previous, NULL);
  keep (&self->swapped, NULL);
  g_clear_object (&self->picture);
  g_clear_object (&self->actions);
  g_clear_object (&self->live);
  G_OBJECT_CLASS (frond_pin_controller_parent_class)->finalize (object);
}

static void
frond_pin_controller_class_init (FrondPinControllerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_pin_controller_finalize;
  changed_signal = g_signal_new ("changed", FROND_TYPE_PIN_CONTROLLER, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
frond_pin_controller_init (FrondPinController *self)
{
  self->actions = g_simple_action_group_new ();
}
