/* Puts other work in a window, never at the cost of unsaved work. A later request beats an earlier
 * one, and whatever goes wrong is said in place. */
#pragma once

#include "frond-caption-bar.h"
#include "frond-desk.h"
#include "frond-saver.h"
#include "frond-source.h"

typedef struct _FrondOpener FrondOpener;

/* The rest must outlive the opener. */
FrondOpener *frond_opener_new (FrondWindow *window,
                               FrondSaver *saver,
                               FrondDesk *desk,
                               FrondCaptionBar *caption);
void frond_opener_free (FrondOpener *self);

/* A source of many entries opens as a gallery. A window that is not yet on screen appears when the
 * source has been read, or sooner if that is slow. */
void frond_opener_open (FrondOpener *self, const FrondSource *source);
void frond_opener_start (FrondOpener *self, const FrondSystem *system);
/* Gives up whatever is being opened. */
void frond_opener_cancel (FrondOpener *self);
