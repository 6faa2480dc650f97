/* What the commands of frond-cli share: options, the system to work on, and messages. */
#pragma once

#include "frond-control.h"
#include "frond-library.h"

typedef struct _FrondCli FrondCli;

/* Which of the shared arguments a command takes. */
typedef enum
{
  FROND_CLI_TAKES_NOTHING = 0,
  FROND_CLI_TAKES_SYSTEM = 1 << 0,     /* SYSTEM, --entry, --measure, --precision and so on */
  FROND_CLI_TAKES_ITERATIONS = 1 << 1, /* -n */
  FROND_CLI_TAKES_PICTURE = 1 << 2,    /* PICTURE and --threads */
} FrondCliTakes;

/* An error in the domain G_OPTION_ERROR is bad usage, and ends in status 2; any other in 1. */
typedef struct
{
  const char *name;
  gboolean (*run) (FrondCli *cli, GError **error);
  FrondCliTakes takes;
  const char *summary; /* marked with N_() */
} FrondCommand;

struct _FrondCli
{
  const FrondCommand *command;
  char **arguments;     /* from the name of the command on */
  FrondControl control; /* --threads, --memory, Ctrl-C, and progress on a terminal */
  char *source;         /* SYSTEM or PICTURE */
  char *entry;
  GStrv settings;                              /* of --set: each is NAME=VALUE */
  int measure, precision, iterations, reading; /* −1 where the option was not given */
};

/* Reads the command's own options, which may be NULL, and the shared ones. Their descriptions are
 * marked with N_(). For --help and --version it prints and exits. */
gboolean frond_cli_parse (FrondCli *self, const GOptionEntry *options, GError **error);

/* These read the text given for `option`, and leave the result alone if that is NULL. */
gboolean frond_cli_parse_choice (
    const char *option, const char *text, const char *const *words, int *choice, GError **error);
gboolean frond_cli_parse_count (
    const char *option, const char *text, int min, int max, int *count, GError **error);
gboolean frond_cli_parse_view (const char *text, FrondRect *rect, GError **error);

/* Sets an error of usage, and returns FALSE. */
gboolean frond_cli_fail_usage (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The system that SYSTEM and --entry name, with the options applied, and its notices printed. It
 * has maps, and is the caller's own to change. */
FrondSystem *frond_cli_load_system (FrondCli *self, GError **error);

/* The parts of that, for a command that works on every entry. */
FrondLibrary *frond_cli_load_library (FrondCli *self, GError **error);
const FrondEntry *
frond_cli_pick_entry (const FrondCli *self, const FrondLibrary *library, GError **error);
FrondSystem *frond_cli_use_entry (const FrondCli *self, const FrondEntry *entry, GError **error);

/* All that PICTURE holds. */
GBytes *frond_cli_load_bytes (FrondCli *self, GError **error);

/* Fails if writing to `path` would destroy SYSTEM, or a library. */
gboolean frond_cli_check_output (const FrondCli *self, const char *path, GError **error);

/* A result, on stdout at once. A newline is added. */
void frond_cli_print (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* A notice or an error, on stderr after the program's name. A newline is added. */
void frond_cli_notice (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* Names the work whose progress a terminal shows from now on, such as "Iteration 4". */
void frond_cli_set_activity (const char *format, ...) G_GNUC_PRINTF (1, 2);
/* A FrondProgressFunc. It shows nothing for quick work, or unless stderr is a terminal. */
void frond_cli_show_progress (double fraction, gpointer data);
void frond_cli_hide_progress (void);

gboolean frond_cli_convert (FrondCli *cli, GError **error);
gboolean frond_cli_examples (FrondCli *cli, GError **error);
gboolean frond_cli_fit (FrondCli *cli, GError **error);
gboolean frond_cli_info (FrondCli *cli, GError **error);
gboolean frond_cli_iterate (FrondCli *cli, GError **error);
gboolean frond_cli_render (FrondCli *cli, GError **error);
gboolean frond_cli_sweep (FrondCli *cli, GError **error);
