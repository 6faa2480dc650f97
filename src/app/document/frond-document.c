#include "frond-document.h"

#include "frond-history.h"

/* What the properties last told their listeners. */
typedef struct
{
  guint selected;
  gboolean can_undo, can_redo, modified, dragging;
} Status;

struct _FrondDocument
{
  GObject parent_instance;

  FrondSystem *system;
  guint selected;
  FrondHistory history;
  gconstpointer merge_key;
  FrondRevision *drag; /* where the drag began, or NULL */
  FrondSystem *saved;
  GFile *file;
  Status told;
};

G_DEFINE_FINAL_TYPE (FrondDocument, frond_document, G_TYPE_OBJECT)

enum
{
  PROP_SELECTED = 1,
  PROP_CAN_UNDO,
  PROP_CAN_REDO,
  PROP_MODIFIED,
  PROP_DRAGGING,
  PROP_FILE,
  N_PROPS,
};

static GParamSpec *props[N_PROPS];
static guint changed_signal, replaced_signal;

static gboolean
equal_but_for_look (const FrondSystem *a, const FrondSystem *b)
{
  FrondSystem with_look_of_b = *a;

  with_look_of_b.look = b->look;
  return frond_system_equal (&with_look_of_b, b);
}

static FrondSystem *
with_look (const FrondSystem *system, const FrondLook *look)
{
  FrondSystem *copy;

  if (frond_look_equal (&system->look, look))
    return frond_system_ref (system);
  copy = frond_system_copy (system);
  copy->look = *look;
  return copy;
}

/* Copies of a system share their formulas, which tells a map that has only moved in the list. */
guint
frond_system_find_map (const FrondSystem *system, const FrondMap *map)
{
  for (guint i = 0; i < system->n_maps; i++)
    if (system->maps[i].x == map->x && system->maps[i].y == map->y
        && frond_colour_equal (system->maps[i].colour, map->colour))
      return i;
  return FROND_NO_MAP;
}

/* Where the selected map is in `next`. If it is gone, its neighbour takes over. */
static guint
follow_selection (const FrondDocument *self, const FrondSystem *next)
{
  guint found;

  if (self->selected == FROND_NO_MAP || next->n_maps == 0)
    return FROND_NO_MAP;
  found = frond_system_find_map (next, &self->system->maps[self->selected]);
  return found != FROND_NO_MAP ? found : MIN (self->selected, next->n_maps - 1);
}

static void
notify_changes (FrondDocument *self)
{
  GObject *object = G_OBJECT (self);
  Status was = self->told;

  self->told =
      (Status){ self->selected, frond_document_can_undo (self), frond_document_can_redo (self),
                frond_document_is_modified (self), frond_document_is_dragging (self) };
  g_object_freeze_notify (object);
  if (was.selected != self->told.selected)
    g_object_notify_by_pspec (object, props[PROP_SELECTED]);
  if (was.can_undo != self->told.can_undo)
    g_object_notify_by_pspec (object, props[PROP_CAN_UNDO]);
  if (was.can_redo != self->told.can_redo)
    g_object_notify_by_pspec (object, props[PROP_CAN_REDO]);
  if (was.modified != self->told.modified)
    g_object_notify_by_pspec (object, props[PROP_MODIFIED]);
  if (was.dragging != self->told.dragging)
    g_object_notify_by_pspec (object, props[PROP_DRAGGING]);
  g_object_thaw_notify (object);
}

/* Takes over the reference. The old system outlives the signal, for those in the midst of it. */
static void
take_system (FrondDocument *self, FrondSystem *system, guint selected)
{
  FrondSystem *old = self->system;

  self->system = system;
  self->selected = selected;
  g_signal_emit (self, changed_signal, 0);
  notify_changes (self);
  frond_system_unref (old);
}

/* Takes over `revision`. It selects the map that it brings back or alters, if there is one. */
static void
go_to (FrondDocument *self, FrondRevision *revision)
{
  gboolean alters_map =
      revision->selected != FROND_NO_MAP
      && frond_system_find_map (self->system, &revision->system->maps[revision->selected])
             == FROND_NO_MAP;

  self->merge_key = NULL;
  take_system (self, with_look (revision->system, &self->system->look),
               alters_map ? revision->selected : follow_selection (self, revision->system));
  frond_revision_free (revision);
}

static void
travel (FrondDocument *self, GQueue *from, GQueue *to)
{
  if (self->drag != NULL)
    frond_document_end_drag (self, FALSE);
  else if (!g_queue_is_empty (from))
    {
      g_queue_push_head (to, frond_revision_new (self->system, self->selected));
      go_to (self, g_queue_pop_head (from));
    }
}

static void
set_file (FrondDocument *self, GFile *file)
{
  gboolean same = file != NULL && self->file != NULL && g_file_equal (file, self->file);

  if (!same && g_set_object (&self->file, file))
    g_object_notify_by_pspec (G_OBJECT (self), props[PROP_FILE]);
}

static void
set_saved (FrondDocument *self, const FrondSystem *saved)
{
  FrondSystem *kept = saved != NULL ? frond_system_ref (saved) : NULL;

  g_clear_pointer (&self->saved, frond_system_unref);
  self->saved = kept;
}

static void
forget_history (FrondDocument *self)
{
  frond_history_clear (&self->history);
  g_clear_pointer (&self->drag, frond_revision_free);
  self->merge_key = NULL;
}

static void
frond_document_finalize (GObject *object)
{
  FrondDocument *self = FROND_DOCUMENT (object);

  forget_history (self);
  g_clear_pointer (&self->system, frond_system_unref);
  g_clear_pointer (&self->saved, frond_system_unref);
  g_clear_object (&self->file);
  G_OBJECT_CLASS (frond_document_parent_class)->finalize (object);
}

static void
frond_document_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FrondDocument *self = FROND_DOCUMENT (object);

  switch (id)
    {
    case PROP_SELECTED:
      g_value_set_uint (value, self->selected);
      break;
    case PROP_CAN_UNDO:
      g_value_set_boolean (value, frond_document_can_undo (self));
      break;
    case PROP_CAN_REDO:
      g_value_set_boolean (value, frond_document_can_redo (self));
      break;
    case PROP_MODIFIED:
      g_value_set_boolean (value, frond_document_is_modified (self));
      break;
    case PROP_DRAGGING:
      g_value_set_boolean (value, frond_document_is_dragging (self));
      break;
    case PROP_FILE:
      g_value_set_object (value, self->file);
      break;
    default:
      G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
    }
}

static void
frond_document_class_init (FrondDocumentClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GParamFlags flags = G_PARAM_READABLE | G_PARAM_STATIC_STRINGS;

  object_class->finalize = frond_document_finalize;
  object_class->get_property = frond_document_get_property;

  props[PROP_SELECTED] =
      g_param_spec_uint ("selected", NULL, NULL, 0, G_MAXUINT, FROND_NO_MAP, flags);
  props[PROP_CAN_UNDO] = g_param_spec_boolean ("can-undo", NULL, NULL, FALSE, flags);
  props[PROP_CAN_REDO] = g_param_spec_boolean ("can-redo", NULL, NULL, FALSE, flags);
  props[PROP_MODIFIED] = g_param_spec_boolean ("modified", NULL, NULL, FALSE, flags);
  props[PROP_DRAGGING] = g_param_spec_boolean ("dragging", NULL, NULL, FALSE, flags);
  props[PROP_FILE] = g_param_spec_object ("file", NULL, NULL, G_TYPE_FILE, flags);
  g_object_class_install_properties (object_class, N_PROPS, props);

  changed_signal = g_signal_new ("changed", FROND_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
  replaced_signal = g_signal_new ("replaced", FROND_TYPE_DOCUMENT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

static void
frond_document_init (FrondDocument *self)
{
  self->selected = self->told.selected = FROND_NO_MAP;
}

FrondDocument *
frond_document_new (const FrondSystem *system)
{
  FrondDocument *self = g_object_new (FROND_TYPE_DOCUMENT, NULL);

  self->system = frond_system_ref (system);
  set_saved (self, system);
  return self;
}

const FrondSystem *
frond_document_get_system (FrondDocument *self)
{
  return self->system;
}

void
frond_document_load (FrondDocument *self, const FrondSystem *system, GFile *file)
{
  FrondSystem *kept = frond_system_ref (system);

  g_object_freeze_notify (G_OBJECT (self));
  forget_history (self);
  set_saved (self, kept);
  set_file (self, file);
  take_system (self, kept, FROND_NO_MAP);
  g_object_thaw_notify (G_OBJECT (self));
  g_signal_emit (self, replaced_signal, 0);
}

void
frond_document_forget_history (FrondDocument *self)
{
  forget_history (self);
  notify_changes (self);
}

FrondSystem *
frond_document_edit (FrondDocument *self)
{
  return frond_system_copy (self->system);
}

FrondSystem *
frond_document_edit_again (FrondDocument *self, gconstpointer merge_key)
{
  const FrondRevision *origin = self->drag;
  FrondSystem *copy;

  if (origin == NULL && merge_key != NULL && merge_key == self->merge_key)
    origin = g_queue_peek_head (&self->history.past);
  copy = frond_system_copy (origin != NULL ? origin->system : self->system);
  copy->look = self->system->look;
  return copy;
}

static void
record (FrondDocument *self, const FrondSystem *next, gconstpointer merge_key)
{
  const FrondRevision *last = g_queue_peek_head (&self->history.past);

  if (merge_key == NULL || merge_key != self->merge_key || last == NULL)
    frond_history_push (&self->history, frond_revision_new (self->system, self->selected));
  else if (equal_but_for_look (last->system, next))
    {
      /* The row has come back to where it began, so there is nothing to undo. */
      frond_revision_free (g_queue_pop_head (&self->history.past));
      merge_key = NULL;
    }
  self->merge_key = merge_key;
}

void
frond_document_commit (FrondDocument *self, const FrondSystem *system, gconstpointer merge_key)
{
  if (frond_system_equal (self->system, system))
    return;
  if (self->drag == NULL && !equal_but_for_look (self->system, system))
    record (self, system, merge_key);
  take_system (self, frond_system_ref (system), follow_selection (self, system));
}

void
frond_document_end_merge (FrondDocument *self)
{
  self->merge_key = NULL;
}

void
frond_document_begin_drag (FrondDocument *self)
{
  frond_document_end_drag (self, TRUE);
  self->merge_key = NULL;
  self->drag = frond_revision_new (self->system, self->selected);
  notify_changes (self);
}

void
frond_document_end_drag (FrondDocument *self, gboolean keep)
{
  FrondRevision *origin = g_steal_pointer (&self->drag);

  if (origin == NULL)
    return;
  if (equal_but_for_look (origin->system, self->system))
    frond_revision_free (origin);
  else if (keep)
    frond_history_push (&self->history, origin);
  else
    go_to (self, origin);
  notify_changes (self);
}

gboolean
frond_document_is_dragging (FrondDocument *self)
{
  return self->drag != NULL;
}

void
frond_document_set_look (FrondDocument *self, const FrondLook *look)
{
  if (!frond_look_equal (&self->system->look, look))
    take_system (self, with_look (self->system, look), self->selected);
}

gboolean
frond_document_can_undo (FrondDocument *self)
{
  return !g_queue_is_empty (&self->history.past);
}

gboolean
frond_document_can_redo (FrondDocument *self)
{
  return !g_queue_is_empty (&self->history.future);
}

guint
frond_document_count_steps (FrondDocument *self)
{
  return g_queue_get_length (&self->history.past);
}

void
frond_document_undo (FrondDocument *self)
{
  travel (self, &self->history.past, &self->history.future);
}

void
frond_document_redo (FrondDocument *self)
{
  travel (self, &self->history.future, &self->history.past);
}

guint
frond_document_get_selected (FrondDocument *self)
{
  return self->selected;
}

void
frond_document_select (FrondDocument *self, guint index)
{
  guint selected = index < self->system->n_maps ? index : FROND_NO_MAP;

  if (selected == self->selected)
    return;
  self->selected = selected;
  self->merge_key = NULL;
  notify_changes (self);
}

GFile *
frond_document_get_file (FrondDocument *self)
{
  return self->file;
}

gboolean
frond_document_is_modified (FrondDocument *self)
{
  FrondSystem current = *self->system;

  if (self->saved == NULL)
    return TRUE;
  /* Looking one step further is no work to lose. */
  current.iterations = self->saved->iterations;
  return !equal_but_for_look (self->saved, &current);
}

void
frond_document_mark_saved (FrondDocument *self, const FrondSystem *saved, GFile *file)
{
  self->merge_key = NULL;
  set_saved (self, saved);
  set_file (self, file);
  notify_changes (self);
}
