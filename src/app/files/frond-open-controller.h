/* Puts other work in a window, never at the cost of unsaved work. A later request beats an earlier
 * one, and whatever goes wrong is said in place. */
#pragma once

#include "frond-caption-bar.h"
#include "frond-main-stack.h"
#include "frond-player.h"
#include "frond-readings-bar.h"
#include "frond-save-controller.h"
#include "frond-source.h"

typedef struct _FrondOpenController FrondOpenController;

/* What opening and saving need of a window, all of it borrowed. */
typedef struct
{
  GtkWindow *window;
  FrondDocument *document;
  FrondPlayer *player;
  FrondBanner *banner;
  GtkWidget *canvas;
  FrondMainStack *main_stack;
  FrondCaptionBar *caption;
  FrondReadingsBar *readings;
} FrondFileParts;

FrondOpenController *frond_open_controller_new (const FrondFileParts *parts,
                                                FrondSaveController *saver);
void frond_open_controller_free (FrondOpenController *self);

/* A source of many entries opens as a gallery. A window that is not yet on screen appears when the
 * source has been read, or sooner if that is slow. */
void frond_open_controller_open (FrondOpenController *self, const FrondSource *source);
void frond_open_controller_start (FrondOpenController *self, const FrondSystem *system);
/* Starts new work from the last picture that came with no system inside, and fits maps to it. */
void frond_open_controller_fit_picture (FrondOpenController *self);
/* Gives up whatever is being opened. */
void frond_open_controller_cancel (FrondOpenController *self);
