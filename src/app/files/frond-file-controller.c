#include "frond-file-controller.h"

#include "frond-autosave.h"
#include "frond-display-names.h"
#include "frond-import-controller.h"
#include "frond-templates.h"

#include <glib/gi18n-lib.h>

struct _FrondFileController
{
  FrondFileParts parts;
  FrondRecoveryBar *recovery_bar;
  FrondFileWindowFunc new_window;
  FrondSaveController *saver;
  FrondOpenController *opener;
  FrondImportController *importer;
  FrondAutosave *autosave;
  FrondOrphan *discarded; /* the last, in case that was a slip */
};

static FrondFileController *
open_window (const FrondFileController *self, const FrondSystem *system)
{
  return self->new_window (gtk_window_get_application (self->parts.window), system);
}

static void
open_source (const FrondSource *source, guint index, gpointer data)
{
  FrondFileController *self = data;

  if (index == 0)
    frond_open_controller_open (self->opener, source);
  else
    frond_file_controller_start (open_window (self, NULL), source);
}

static void
start_from_template (GSimpleAction *action, GVariant *name, gpointer data)
{
  g_autoptr (FrondSystem) system = frond_templates_make (g_variant_get_string (name, NULL));

  if (system != NULL)
    frond_open_controller_start (((FrondFileController *) data)->opener, system);
}

static void
start_at_random (GSimpleAction *action, GVariant *order, gpointer data)
{
  g_autoptr (FrondSystem) system = frond_templates_make_random (
      g_random_int (), g_variant_get_int32 (order) == 2 ? FROND_ORDER_TWO : FROND_ORDER_ONE);

  frond_open_controller_start (((FrondFileController *) data)->opener, system);
}

static void
choose_file (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_import_controller_choose (((FrondFileController *) data)->importer);
}

static void
open_file (GSimpleAction *action, GVariant *argument, gpointer data)
{
  g_autoptr (FrondSource) source =
      frond_source_new_for_argument (g_variant_get_string (argument, NULL), NULL);

  open_source (source, 0, data);
}

static void
cancel_open (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_open_controller_cancel (((FrondFileController *) data)->opener);
}

static void
fit_picture (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_open_controller_fit_picture (((FrondFileController *) data)->opener);
}

static void
paste (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_import_controller_paste (((FrondFileController *) data)->importer);
}

static void
show_library (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_main_stack_show_library (((FrondFileController *) data)->parts.main_stack);
}

static void
show_notices (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondFileController *self = data;

  frond_banner_dismiss (self->parts.banner);
  frond_caption_bar_show_notices (self->parts.caption);
}

static void
take_reading (GSimpleAction *action, GVariant *name, gpointer data)
{
  frond_readings_bar_take (((FrondFileController *) data)->parts.readings,
                           g_variant_get_string (name, NULL));
}

static void
save (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_save_controller_save (((FrondFileController *) data)->saver);
}

static void
save_as (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_save_controller_save_as (((FrondFileController *) data)->saver);
}

static void
close_window (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_window_close (((FrondFileController *) data)->parts.window);
}

/* In this window, unless it has unsaved work or a file of its own. */
static void
restore (FrondFileController *self, const FrondOrphan *orphan)
{
  GFile *file = frond_document_get_file (self->parts.document);

  if (!frond_save_controller_is_secure (self->saver)
      || (file != NULL && (orphan->file == NULL || !g_file_equal (file, orphan->file))))
    self = open_window (self, orphan->system);
  frond_open_controller_cancel (self->opener);
  frond_banner_dismiss (self->parts.banner);
  frond_player_pause (self->parts.player);
  frond_autosave_adopt (self->autosave, orphan);
  frond_main_stack_show_work (self->parts.main_stack);
  gtk_widget_grab_focus (self->parts.canvas);
  gtk_window_present (self->parts.window);
}

static void
recover (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (FrondOrphan) orphan =
      frond_recovery_bar_take (((FrondFileController *) data)->recovery_bar);

  if (orphan != NULL)
    restore (data, orphan);
}

static void
recover_later (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_recovery_bar_clear (((FrondFileController *) data)->recovery_bar);
}

static void
discard_recovery (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondFileController *self = data;
  FrondBanner *banner = self->parts.banner;
  g_autofree char *text = NULL;

  g_clear_pointer (&self->discarded, frond_orphan_free);
  self->discarded = frond_recovery_bar_take (self->recovery_bar);
  if (self->discarded == NULL)
    return;
  frond_backup_remove (self->discarded->backup);
  text = g_strdup_printf (_ ("The unsaved work on “%s” was discarded."),
                          frond_name_for_title (self->discarded->system->name));
  frond_banner_show (banner, FROND_MESSAGE_NOTICE, text);
  frond_banner_offer (banner, _ ("Recover It After All"), "win.recover-discarded");
}

static void
recover_discarded (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondFileController *self = data;
  g_autoptr (FrondOrphan) orphan = g_steal_pointer (&self->discarded);

  frond_banner_dismiss (self->parts.banner);
  if (orphan != NULL)
    restore (self, orphan);
}

static void
add_actions (FrondFileController *self)
{
  static const GActionEntry entries[] = {
    { "new", start_from_template, "s" },
    { "new-random", start_at_random, "i" },
    { "open", choose_file },
    { "open-file", open_file, "s" },
    { "cancel-open", cancel_open },
    { "fit-picture", fit_picture },
    { "paste", paste },
    { "library", show_library },
    { "notices", show_notices },
    { "reading", take_reading, "s" },
    { "save", save },
    { "save-as", save_as },
    { "close", close_window },
    { "recover", recover },
    { "recover-later", recover_later },
    { "recover-discarded", recover_discarded },
    { "discard-recovery", discard_recovery },
  };
  GActionMap *map = G_ACTION_MAP (self->parts.window);
  g_autoptr (GPropertyAction) examples =
      g_property_action_new ("examples", self->parts.main_stack, "examples");

  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), self);
  g_action_map_add_action (map, G_ACTION (examples));
  g_object_bind_property (self->parts.main_stack, "has-library",
                          g_action_map_lookup_action (map, "library"), "enabled",
                          G_BINDING_SYNC_CREATE);
}

static void
destroy_window (gpointer window)
{
  gtk_window_destroy (window);
}

static gboolean
hold_back_closing (FrondFileController *self)
{
  if (frond_save_controller_is_secure (self->saver))
    return GDK_EVENT_PROPAGATE;
  frond_save_controller_secure (self->saver, destroy_window, self->parts.window);
  return GDK_EVENT_STOP;
}

/* The window's banner is part of the work, which a gallery hides. */
static void
uncover_message (FrondFileController *self)
{
  if (frond_banner_get_text (self->parts.banner) != NULL)
    frond_main_stack_show_work (self->parts.main_stack);
}

/* So that the next message makes the banner appear anew. */
static void
drop_hidden_message (FrondFileController *self)
{
  frond_banner_dismiss (self->parts.banner);
}

FrondFileController *
frond_file_controller_new (const FrondFileParts *parts,
                           FrondRecoveryBar *recovery_bar,
                           FrondFileWindowFunc new_window)
{
  FrondFileController *self = g_new (FrondFileController, 1);

  *self = (FrondFileController){ *parts, recovery_bar, new_window };
  self->saver = frond_save_controller_new (parts->window, parts->document, parts->banner);
  self->opener = frond_open_controller_new (parts, self->saver);
  self->importer = frond_import_controller_new (parts->window, parts->banner, open_source, self);
  self->autosave = frond_autosave_new (parts->document, parts->banner);
  add_actions (self);

  g_signal_connect_swapped (parts->window, "close-request", G_CALLBACK (hold_back_closing), self);
  g_signal_connect_swapped (parts->banner, "notify::visible", G_CALLBACK (uncover_message), self);
  g_signal_connect_swapped (parts->banner, "unmap", G_CALLBACK (drop_hidden_message), self);
  return self;
}

void
frond_file_controller_free (FrondFileController *self)
{
  g_signal_handlers_disconnect_by_data (self->parts.window, self);
  g_signal_handlers_disconnect_by_data (self->parts.banner, self);
  frond_recovery_bar_clear (self->recovery_bar);
  g_clear_pointer (&self->discarded, frond_orphan_free);
  frond_autosave_free (self->autosave);
  frond_import_controller_free (self->importer);
  frond_open_controller_free (self->opener);
  frond_save_controller_free (self->saver);
  g_free (self);
}

void
frond_file_controller_start (FrondFileController *self, const FrondSource *source)
{
  frond_recovery_bar_search (self->recovery_bar);
  if (source != NULL)
    frond_open_controller_open (self->opener, source);
  else
    {
      frond_player_play (self->parts.player);
      gtk_window_present (self->parts.window);
    }
}

FrondSaveController *
frond_file_controller_get_saver (FrondFileController *self)
{
  return self->saver;
}

void
frond_file_controller_abandon (FrondFileController *self)
{
  frond_autosave_leave_behind (self->autosave);
  gtk_window_destroy (self->parts.window);
}
