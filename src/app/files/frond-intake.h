/* Files and text that arrive in a window: chosen, dropped or pasted. */
#pragma once

#include "frond-source.h"
#include "frond-window.h"

typedef struct _FrondIntake FrondIntake;

/* `index` counts from 0 among the sources that arrived together. */
typedef void (*FrondIntakeFunc) (const FrondSource *source, guint index, gpointer data);

/* Takes drops from now on. */
FrondIntake *frond_intake_new (FrondWindow *window, FrondIntakeFunc arrived, gpointer data);
void frond_intake_free (FrondIntake *self);

void frond_intake_paste (FrondIntake *self);
/* Asks for a file. */
void frond_intake_choose (FrondIntake *self);
