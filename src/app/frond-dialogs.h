/* The dialogs whose API later versions of GTK replace, kept in one file. None blocks, and no
 * callback comes once the window of `owner` has closed. */
#pragma once

#include <gtk/gtk.h>

/* Called only if a file was chosen. */
typedef void (*FrondFileFunc) (GFile *file, gpointer data);

typedef struct
{
  const char *title;
  const char *suggested_name; /* set to save, NULL to open */
  GFile *folder;              /* optional */
  GtkFileFilter *filter;      /* optional; "All Files" is offered too */
} FrondFileRequest;

void frond_dialogs_choose_file (GtkWidget *owner,
                                const FrondFileRequest *request,
                                FrondFileFunc chosen,
                                gpointer data);
