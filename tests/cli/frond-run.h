/* Runs frond-cli as a user would, in a scratch folder that is removed when the test
 * program ends. */
#pragma once

#include <gio/gio.h>

typedef struct
{
  int status; /* 128 plus the number of the signal, if one ended it */
  char *out, *err;
} FrondRun;

/* The arguments are split as a shell would split them. */
FrondRun frond_run (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* The same in two halves, for a test that acts while the program runs. */
GSubprocess *frond_run_start (const char *arguments);
FrondRun frond_run_finish (GSubprocess *process, const char *input);
void frond_run_clear (FrondRun *self);

/* Asserts the status, and that stdout (for status 0) or else stderr contains `text`. */
void frond_run_expect (const char *arguments, int status, const char *text);

/* Files in the scratch folder. Reading one that does not exist gives NULL; `size` is optional. */
char *frond_run_get_path (const char *name);
void frond_run_write_file (const char *name, const char *text);
char *frond_run_read_file (const char *name, gsize *size);

/* The number after the first "key": in a line of JSON. */
double frond_run_get_number (const char *json, const char *key);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondRun, frond_run_clear)
