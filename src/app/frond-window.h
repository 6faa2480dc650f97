/* One document, with its canvas and panels. It only puts the parts together. */
#pragma once

#include "frond-banner.h"
#include "frond-canvas.h"
#include "frond-file-controller.h"
#include "frond-pin-controller.h"
#include "frond-player.h"

#define FROND_TYPE_WINDOW (frond_window_get_type ())
G_DECLARE_FINAL_TYPE (FrondWindow, frond_window, FROND, WINDOW, GtkApplicationWindow)

/* Opens at the limit, with nothing playing. With NULL, it has the first example. */
FrondWindow *frond_window_new (GtkApplication *application, const FrondSystem *system);

/* Shows a new window, as frond_file_controller_start() does. */
FrondWindow *frond_window_open (GtkApplication *application, const FrondSource *source);

/* For the application and the tests: the parts of a window know nothing of it. */
FrondFileController *frond_window_get_files (FrondWindow *self);
FrondDocument *frond_window_get_document (FrondWindow *self);
FrondRenderController *frond_window_get_render_controller (FrondWindow *self);
FrondPlayer *frond_window_get_player (FrondWindow *self);
FrondPinController *frond_window_get_pin_controller (FrondWindow *self);
FrondCanvas *frond_window_get_canvas (FrondWindow *self);
/* For the outcome of something that the user asked for. */
FrondBanner *frond_window_get_banner (FrondWindow *self);

/* If closing would cut an export short, says so and returns TRUE. */
gboolean frond_window_hold_for_export (FrondWindow *self);
