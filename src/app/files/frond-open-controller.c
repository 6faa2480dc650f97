#include "frond-open-controller.h"

#include "frond-background-task.h"
#include "frond-collage-source.h"
#include "frond-recent.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  ANNOUNCE_MS = 300, /* after which a load is announced */
};

/* Work that waits for the window's own to be secured. */
typedef struct
{
  FrondSystem *system;
  GFile *file;
  GPtrArray *choices; /* of readings, or NULL */
  gboolean unsaved;   /* it is in no file at all */
  gboolean grow;
  gboolean fit; /* maps to its picture */
} Pending;

typedef struct
{
  FrondSource *source;
  FrondLibrary *library;
  FrondCollageSource picture; /* if it is one with no system inside */
} Load;

struct _FrondOpenController
{
  FrondFileParts parts;
  FrondSaveController *saver;

  FrondBackgroundTask *loading;
  const FrondSource *source; /* that task's */
  guint timeout_id;
  char *announcement;
  Pending pending;
  FrondSystem *offered; /* a picture and no maps, or NULL */
};

static void
pending_clear (Pending *pending)
{
  g_clear_pointer (&pending->system, frond_system_unref);
  g_clear_object (&pending->file);
  g_clear_pointer (&pending->choices, g_ptr_array_unref);
}

void
frond_open_controller_cancel (FrondOpenController *self)
{
  FrondBanner *banner = self->parts.banner;

  frond_background_task_cancel (&self->loading);
  g_clear_handle_id (&self->timeout_id, g_source_remove);
  if (self->announcement != NULL
      && g_strcmp0 (self->announcement, frond_banner_get_text (banner)) == 0)
    frond_banner_dismiss (banner);
  g_clear_pointer (&self->announcement, g_free);
  pending_clear (&self->pending);
}

static void
show_notices (FrondOpenController *self, GPtrArray *notices)
{
  FrondBanner *banner = self->parts.banner;
  g_autofree char *label = NULL;

  frond_caption_bar_set_notices (self->parts.caption, notices);
  frond_banner_dismiss (banner);
  if (notices == NULL || notices->len == 0)
    return;
  frond_banner_show (banner, FROND_MESSAGE_NOTICE, notices->pdata[0]);
  if (notices->len == 1)
    return;
  /* Translators: a button that shows the rest of the notices */
  label = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u More", "%u More", notices->len - 1),
                           notices->len - 1);
  frond_banner_offer (banner, label, "win.notices");
}

/* Each reading lies in a region of its own. */
static void
reading_switched (FrondOpenController *self, GPtrArray *notices)
{
  gtk_widget_activate_action (GTK_WIDGET (self->parts.window), "win.fit", NULL);
  show_notices (self, notices);
}

static void
load_pending (gpointer data)
{
  FrondOpenController *self = data;
  FrondDocument *document = self->parts.document;
  FrondPlayer *player = self->parts.player;
  Pending pending = self->pending;

  if (pending.system == NULL)
    return;
  self->pending = (Pending){ NULL };
  frond_banner_dismiss (self->parts.banner);
  frond_document_load (document, pending.system, pending.file);
  if (pending.unsaved)
    frond_document_mark_saved (document, NULL, NULL);
  if (pending.grow && !frond_player_is_playing (player))
    frond_player_play (player);
  frond_main_stack_show_work (self->parts.main_stack);
  gtk_widget_grab_focus (self->parts.canvas);
  frond_readings_bar_set_choices (self->parts.readings, pending.choices);
  show_notices (self, pending.choices != NULL
                          ? frond_reading_choices_get_first_notices (pending.choices)
                          : NULL);
  if (pending.fit)
    gtk_widget_activate_action (GTK_WIDGET (self->parts.window), "win.collage-fit", NULL);
  pending_clear (&pending);
}

/* Takes over what `pending` refers to. */
static void
receive (FrondOpenController *self, Pending pending)
{
  frond_open_controller_cancel (self);
  self->pending = pending;
  frond_save_controller_secure (self->saver, load_pending, self);
}

void
frond_open_controller_start (FrondOpenController *self, const FrondSystem *system)
{
  receive (self, (Pending){ frond_system_ref (system) });
}

static void
entry_chosen (FrondOpenController *self, const FrondEntry *entry)
{
  receive (self, (Pending){ frond_system_ref (entry->system),
                            .choices = frond_reading_choices_new (entry, NULL) });
}

static void
take_entry (FrondOpenController *self,
            const FrondSource *source,
            const FrondLibrary *library,
            const FrondEntry *entry)
{
  Pending pending = {
    .system = frond_system_ref (entry->system),
    .choices = frond_reading_choices_new (entry, library->notices),
    .unsaved = source->text != NULL,
    .grow = source->grow,
  };

  if (source->file != NULL && library->format == FROND_FORMAT_NATIVE)
    pending.file = g_object_ref (source->file);
  receive (self, pending);
}

static void
report (FrondBanner *banner, const FrondSource *source, const GError *error)
{
  g_autofree char *message = frond_source_report (source, error);

  frond_banner_show (banner, FROND_MESSAGE_ERROR, message);
}

static void
take_library (FrondOpenController *self, const FrondSource *source, const FrondLibrary *library)
{
  FrondBanner *banner = self->parts.banner;
  g_autofree char *title = frond_source_get_title (source);
  g_autoptr (GError) error = NULL;
  const FrondEntry *entry = NULL;

  if (library->n_entries == 1 || source->entry != NULL)
    entry = frond_source_pick_entry (source, library, &error);
  if (source->file != NULL && (entry != NULL || library->n_entries > 1))
    frond_recent_add (source->file);
  if (library->n_entries > 1)
    {
      banner = frond_gallery_view_get_banner (
          frond_main_stack_set_library (self->parts.main_stack, library, title));
      frond_caption_bar_set_library (self->parts.caption, title);
      if (entry == NULL)
        frond_main_stack_show_library (self->parts.main_stack);
    }

  if (entry != NULL)
    take_entry (self, source, library, entry);
  else if (error != NULL)
    report (banner, source, error);
}

void
frond_open_controller_fit_picture (FrondOpenController *self)
{
  if (self->offered != NULL)
    receive (self, (Pending){ frond_system_ref (self->offered), .fit = TRUE });
}

static void
offer_to_fit (FrondOpenController *self,
              const FrondSource *source,
              const FrondCollageSource *picture)
{
  g_autofree char *title = frond_source_get_title (source);
  /* Translators: %s is the name of a file */
  g_autofree char *text = g_strdup_printf (
      _ ("“%s” is a picture with no system inside. Frond can search for maps that draw it."),
      title);
  const char *dot = strrchr (title, '.');

  g_clear_pointer (&self->offered, frond_system_unref);
  self->offered = frond_system_new ();
  g_free (self->offered->name);
  self->offered->name =
      dot != NULL && dot != title ? g_strndup (title, dot - title) : g_strdup (title);
  frond_collage_source_lay (picture, self->offered);
  frond_banner_show (self->parts.banner, FROND_MESSAGE_NOTICE, text);
  frond_banner_offer (self->parts.banner, _ ("_Fit Maps to It"), "win.fit-picture");
}

/* The Collage tool takes it as it would a chosen one. */
static void
take_picture (FrondOpenController *self,
              const FrondSource *source,
              const FrondCollageSource *picture)
{
  g_autoptr (GVariant) tool =
      g_action_group_get_action_state (G_ACTION_GROUP (self->parts.window), "tool");
  g_autoptr (FrondSystem) system = frond_document_edit (self->parts.document);

  if (!g_str_equal (g_variant_get_string (tool, NULL), "collage"))
    {
      offer_to_fit (self, source, picture);
      return;
    }
  frond_collage_source_lay (picture, system);
  frond_document_end_drag (self->parts.document, TRUE);
  frond_document_commit (self->parts.document, system, NULL);
  frond_banner_dismiss (self->parts.banner);
  frond_main_stack_show_work (self->parts.main_stack);
  /* The tool stays in use behind other pages, where Fit Maps is out of sight. */
  g_action_group_change_action_state (G_ACTION_GROUP (self->parts.window), "page",
                                      g_variant_new_string ("study"));
}

static void
appear (FrondOpenController *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self->parts.window)))
    gtk_window_present (self->parts.window);
}

static gboolean
load (gpointer data, const FrondControl *control, GError **error)
{
  Load *job = data;
  GFile *file = job->source->file;

  job->library = frond_source_load (job->source, control->cancellable, error);
  if (job->library != NULL || file == NULL
      || !frond_file_is_plain_picture (file, control->cancellable))
    return job->library != NULL;
  g_clear_error (error);
  return frond_collage_source_load (&job->picture, file, control->cancellable, error);
}

static void
load_free (gpointer data)
{
  g_autofree Load *job = data;

  frond_source_unref (job->source);
  g_clear_pointer (&job->library, frond_library_unref);
  frond_collage_source_clear (&job->picture);
}

static void
loaded (gpointer owner, gpointer data, const GError *error)
{
  FrondOpenController *self = owner;
  const FrondSource *source = ((Load *) data)->source;
  const FrondLibrary *library = ((Load *) data)->library;

  frond_open_controller_cancel (self);
  if (library != NULL)
    take_library (self, source, library);
  else if (error == NULL)
    take_picture (self, source, &((Load *) data)->picture);
  else
    report (self->parts.banner, source, error);
  if (source->file != NULL && g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND))
    frond_recent_remove (source->file);
  appear (self);
}

static void
announce (gpointer data)
{
  FrondOpenController *self = data;
  FrondBanner *banner = self->parts.banner;
  g_autofree char *title = frond_source_get_title (self->source);

  self->timeout_id = 0;
  /* Translators: %s is the name of a file */
  self->announcement = g_strdup_printf (_ ("Opening “%s”…"), title);
  frond_banner_show (banner, FROND_MESSAGE_NOTICE, self->announcement);
  frond_banner_offer (banner, _ ("_Cancel"), "win.cancel-open");
  appear (self);
}

void
frond_open_controller_open (FrondOpenController *self, const FrondSource *source)
{
  Load *job = g_new0 (Load, 1);

  frond_open_controller_cancel (self);
  self->source = job->source = frond_source_ref (source);
  self->timeout_id = g_timeout_add_once (ANNOUNCE_MS, announce, self);
  frond_background_task_start (&self->loading, (FrondBackgroundTaskKind){ load, loaded, load_free },
                               self, job, 0);
}

FrondOpenController *
frond_open_controller_new (const FrondFileParts *parts, FrondSaveController *saver)
{
  FrondOpenController *self = g_new (FrondOpenController, 1);

  *self = (FrondOpenController){ *parts, saver };
  g_signal_connect_swapped (parts->main_stack, "chosen", G_CALLBACK (entry_chosen), self);
  g_signal_connect_swapped (parts->readings, "switched", G_CALLBACK (reading_switched), self);
  frond_readings_bar_attach (parts->readings, parts->document);
  return self;
}

void
frond_open_controller_free (FrondOpenController *self)
{
  g_signal_handlers_disconnect_by_data (self->parts.main_stack, self);
  g_signal_handlers_disconnect_by_data (self->parts.readings, self);
  frond_open_controller_cancel (self);
  g_clear_pointer (&self->offered, frond_system_unref);
  g_free (self);
}
