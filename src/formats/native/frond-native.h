/* Frond's own format, .frond. */
#pragma once

#include "frond-system.h"

/* The latest. A file is written in the earliest version that can hold its system. */
#define FROND_NATIVE_VERSION 2

/* `text` is UTF-8. Sentences for the user are added to `notices`, which may be NULL. */
FrondSystem *frond_native_read (const char *text, GPtrArray *notices, GError **error);

/* Reads back to an equal system, even one with no maps. */
char *frond_native_write (const FrondSystem *system);

/* Whether `text` has the header of a group that only this format has. */
gboolean frond_native_recognise (const char *text);

/* A PNG is not text: what is taken from it is the .frond file inside. */
gboolean frond_png_recognise (GBytes *png);
GBytes *frond_png_extract (GBytes *png, GError **error);
/* Whether it is a PNG whose chunks are all there, with the right checksums. */
gboolean frond_png_is_whole (GBytes *png);
