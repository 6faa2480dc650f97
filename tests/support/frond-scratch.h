/* A folder for one test's files. */
#pragma once

#include <glib.h>

typedef struct
{
  char *folder;
  GStringChunk *paths;
} FrondScratch;

FrondScratch frond_scratch_new (void);
/* Removes the folder and the files in it. */
void frond_scratch_clear (FrondScratch *self);

/* Lasts as long as the scratch. */
const char *frond_scratch_get_path (const FrondScratch *self, const char *name);
void frond_scratch_write (const FrondScratch *self, const char *name, const char *text);
/* The file must exist. `size` is optional. */
char *frond_scratch_read (const FrondScratch *self, const char *name, gsize *size);
/* Hidden files count too. */
guint frond_scratch_count (const FrondScratch *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondScratch, frond_scratch_clear)
