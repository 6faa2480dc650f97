/* Gives a lesson under the canvas, and sets the scene for each step. It is hidden otherwise.
 *
 * Signals:
 *   stepped    a step's scene has been set */
#pragma once

#include "frond-banner.h"
#include "frond-document.h"
#include "frond-layer.h"
#include "frond-pin-controller.h"

#define FROND_TYPE_LESSON_BAR (frond_lesson_bar_get_type ())
G_DECLARE_FINAL_TYPE (FrondLessonBar, frond_lesson_bar, FROND, LESSON_BAR, GtkWidget)

/* What lessons need of a window, all of it borrowed. */
typedef struct
{
  GtkWindow *window;
  FrondDocument *document;
  FrondPinController *pin;
  FrondLayer *handles;
  FrondBanner *banner;
  /* Makes another window, as yet hidden, and returns its bar. */
  FrondLessonBar *(*new_window) (GtkApplication *application, const FrondSystem *system);
} FrondLessonParts;

void frond_lesson_bar_attach (FrondLessonBar *self, const FrondLessonParts *parts);

gboolean frond_lesson_bar_is_teaching (FrondLessonBar *self);
/* Whether the step on show uses a page of the sidebar. */
gboolean frond_lesson_bar_needs_sidebar (FrondLessonBar *self);
