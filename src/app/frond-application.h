/* The program: its command line, its windows, and the actions that belong to none of them. */
#pragma once

#include <gtk/gtk.h>

#define FROND_TYPE_APPLICATION (frond_application_get_type ())
G_DECLARE_FINAL_TYPE (FrondApplication, frond_application, FROND, APPLICATION, GtkApplication)

FrondApplication *frond_application_new (void);

/* Ends without asking. Unsaved work is offered at the next start. */
void frond_application_abandon (FrondApplication *self);
