/* Shows that the annotations hide no race: this has one, unless it is given an argument. */

#include <glib.h>

static GMutex lock;
static volatile int count;

static gpointer
add (gpointer locked)
{
  for (int i = 0; i < 100; i++)
    {
      if (locked != NULL)
        g_mutex_lock (&lock);
      count++;
      if (locked != NULL)
        g_mutex_unlock (&lock);
      g_usleep (100);
    }
  return NULL;
}

int
main (int argc, char **argv)
{
  GThread *other = g_thread_new ("other", add, argv[1]);

  add (argv[1]);
  g_thread_join (other);
  return 0;
}
