/* What the tests of files, galleries and recovery share. */
#pragma once

#include "frond-driver.h"

/* A file in the test's own home folder. With `text`, it is written too. */
GFile *frond_driver_file (const char *name, const char *text);
char *frond_driver_read (GFile *file);
/* The one system in the file. */
FrondSystem *frond_driver_read_system (GFile *file);

const FrondSystem *frond_driver_get_system (FrondWindow *window);
gboolean frond_driver_is_modified (FrondWindow *window);
/* Makes a small edit, a different one each time. */
void frond_driver_edit (FrondWindow *window);

/* Asks the window to open it, and does not wait. */
void frond_driver_open_file (FrondWindow *window, GFile *file);
/* These wait until it is so. */
void frond_driver_expect_name (FrondWindow *window, const char *name);
void frond_driver_expect_message (FrondWindow *window, const char *part);

/* The dialog on screen, or NULL. */
GtkWindow *frond_driver_find_dialog (void);
/* These wait for a dialog and work it. Its parent gets the keyboard back. */
void frond_driver_answer (const char *button);
void frond_driver_choose (GFile *file);

guint frond_driver_count_windows (void);
/* A window other than `known`, once there is one on screen. It is given the keyboard. */
FrondWindow *frond_driver_await_other_window (FrondWindow *known);
