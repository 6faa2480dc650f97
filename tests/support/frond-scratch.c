#include "frond-scratch.h"

#include <glib/gstdio.h>

FrondScratch
frond_scratch_new (void)
{
  FrondScratch self = { g_dir_make_tmp ("frond-test-XXXXXX", NULL), g_string_chunk_new (256) };

  g_assert_nonnull (self.folder);
  return self;
}

void
frond_scratch_clear (FrondScratch *self)
{
  g_autoptr (GDir) dir = g_dir_open (self->folder, 0, NULL);

  for (const char *name = g_dir_read_name (dir); name != NULL; name = g_dir_read_name (dir))
    g_assert_no_errno (g_remove (frond_scratch_get_path (self, name)));
  g_assert_no_errno (g_rmdir (self->folder));
  g_free (self->folder);
  g_string_chunk_free (self->paths);
}

const char *
frond_scratch_get_path (const FrondScratch *self, const char *name)
{
  g_autofree char *path = g_build_filename (self->folder, name, NULL);

  return g_string_chunk_insert_const (self->paths, path);
}

void
frond_scratch_write (const FrondScratch *self, const char *name, const char *text)
{
  g_assert_true (g_file_set_contents (frond_scratch_get_path (self, name), text, -1, NULL));
}

char *
frond_scratch_read (const FrondScratch *self, const char *name, gsize *size)
{
  g_autoptr (GError) error = NULL;
  char *contents = NULL;

  g_file_get_contents (frond_scratch_get_path (self, name), &contents, size, &error);
  g_assert_no_error (error);
  return contents;
}

guint
frond_scratch_count (const FrondScratch *self)
{
  g_autoptr (GDir) dir = g_dir_open (self->folder, 0, NULL);
  guint count = 0;

  while (g_dir_read_name (dir) != NULL)
    count++;
  return count;
}
