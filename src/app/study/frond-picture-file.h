/* Pictures that the user brings: to start from, or to trace. */
#pragma once

#include "frond-dialogs.h"
#include "frond-theme.h"

/* These ask the user only if `path` is empty, so that a script can name the file instead. */
void frond_file_choose_unless_named (GtkWidget *owner,
                                     const char *path,
                                     const FrondFileRequest *request,
                                     FrondFileFunc chosen,
                                     gpointer data);
/* `densities` lets NPY files be chosen too. */
void frond_picture_file_choose (
    GtkWidget *owner, const char *path, gboolean densities, FrondFileFunc chosen, gpointer data);

/* An ARGB image, reduced to a size that suits a screen. For any thread. */
cairo_surface_t *frond_picture_file_load (GFile *file, GError **error);
