#pragma once

#include <gtk/gtk.h>

#define FROND_TYPE_APPLICATION (frond_application_get_type ())
G_DECLARE_FINAL_TYPE (FrondApplication, frond_application, FROND, APPLICATION, GtkApplication)

FrondApplication *frond_application_new (void);
