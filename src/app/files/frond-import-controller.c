#include "frond-import-controller.h"

#include "frond-dialogs.h"
#include "frond-recent.h"

#include <glib/gi18n-lib.h>

struct _FrondImportController
{
  GtkWindow *window;
  FrondBanner *banner;
  FrondImportFunc arrived;
  gpointer data;
  GtkEventController *target;
  GCancellable *pasting;
};

static void
take_file (FrondImportController *self, GFile *file, guint index)
{
  g_autoptr (FrondSource) source = frond_source_new_for_file (file);

  self->arrived (source, index, self->data);
}

static gboolean
take_value (FrondImportController *self, const GValue *value)
{
  g_autoptr (FrondSource) source = NULL;
  guint count = 0;

  if (G_VALUE_HOLDS (value, GDK_TYPE_FILE_LIST))
    {
      for (const GSList *link = g_value_get_boxed (value); link != NULL; link = link->next)
        take_file (self, link->data, count++);
      return count > 0;
    }
  if (g_value_get_string (value) == NULL || *g_value_get_string (value) == '\0')
    return FALSE;
  source = frond_source_new_for_text (g_value_get_string (value));
  self->arrived (source, 0, self->data);
  return TRUE;
}

/* Text that is dragged out of one of the window's own fields is not meant as other work. */
static gboolean
accept_drop (FrondImportController *self, GdkDrop *drop, GtkDropTarget *target)
{
  GdkDrag *drag = gdk_drop_get_drag (drop);
  g_autoptr (GdkContentFormats) formats = gdk_content_formats_union_deserialize_gtypes (
      gdk_content_formats_ref (gdk_drop_get_formats (drop)));

  return (drag == NULL || gdk_drag_get_surface (drag) != gdk_drop_get_surface (drop))
         && gdk_content_formats_match_gtype (gtk_drop_target_get_formats (target), formats)
                != G_TYPE_INVALID;
}

FrondImportController *
frond_import_controller_new (GtkWindow *window,
                             FrondBanner *banner,
                             FrondImportFunc arrived,
                             gpointer data)
{
  GType types[] = { GDK_TYPE_FILE_LIST, G_TYPE_STRING };
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_INVALID, GDK_ACTION_COPY);
  FrondImportController *self = g_new (FrondImportController, 1);

  *self = (FrondImportController){ window, banner, arrived, data, GTK_EVENT_CONTROLLER (target) };
  gtk_drop_target_set_gtypes (target, types, G_N_ELEMENTS (types));
  g_signal_connect_swapped (target, "accept", G_CALLBACK (accept_drop), self);
  g_signal_connect_swapped (target, "drop", G_CALLBACK (take_value), self);
  gtk_widget_add_controller (GTK_WIDGET (window), self->target);
  return self;
}

static void
stop_pasting (FrondImportController *self)
{
  g_cancellable_cancel (self->pasting);
  g_clear_object (&self->pasting);
}

void
frond_import_controller_free (FrondImportController *self)
{
  stop_pasting (self);
  gtk_widget_remove_controller (GTK_WIDGET (self->window), self->target);
  g_free (self);
}

static void
pasted (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  FrondImportController *self = data;
  g_autoptr (GError) error = NULL;
  const GValue *value = gdk_clipboard_read_value_finish (GDK_CLIPBOARD (clipboard), result, &error);

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  if (value == NULL || !take_value (self, value))
    frond_banner_show (
        self->banner, FROND_MESSAGE_NOTICE,
        _ ("There is nothing to paste. Copy a table of maps, their formulas or a file first."));
}

void
frond_import_controller_paste (FrondImportController *self)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self->window));
  gboolean has_files =
      gdk_content_formats_contain_gtype (gdk_clipboard_get_formats (clipboard), GDK_TYPE_FILE_LIST);

  stop_pasting (self);
  self->pasting = g_cancellable_new ();
  gdk_clipboard_read_value_async (clipboard, has_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING,
                                  G_PRIORITY_DEFAULT, self->pasting, pasted, self);
}

static void
chosen (GFile *file, gpointer data)
{
  take_file (data, file, 0);
}

void
frond_import_controller_choose (FrondImportController *self)
{
  static const char *const suffixes[] = { "frond", "ifs", "par", "flame", "flam3", "aifs", "xml",
                                          "csv",   "tsv", "txt", "dat",   "tex",   "json", "py",
                                          "m",     "png", "jpg", "jpeg",  "npy" };
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_autoptr (GFile) folder = frond_recent_get_folder ();

  gtk_file_filter_set_name (filter, _ ("Systems, Libraries and Pictures"));
  for (gsize i = 0; i < G_N_ELEMENTS (suffixes); i++)
    gtk_file_filter_add_suffix (filter, suffixes[i]);
  frond_dialogs_choose_file (
      GTK_WIDGET (self->window),
      &(FrondFileRequest){ .title = _ ("Open"), .folder = folder, .filter = filter }, chosen, self);
}
