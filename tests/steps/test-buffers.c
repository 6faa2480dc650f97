/* Buffers keep their contents and stay apart, wherever they come from. */
#include "frond-buffer.h"
#include "frond-nursery.h"
#include "frond-random.h"

#include <string.h>

enum
{
  N_BUFFERS = 40,
};

static void
assert_filled (const guint8 *buffer, gsize size, guint8 value)
{
  g_assert_cmpuint (buffer[0], ==, value);
  g_assert_cmpmem (buffer, size - 1, buffer + 1, size - 1);
}

/* Together they are larger than the nursery, and some are too large for it alone. */
static void
test_random_use (void)
{
  FrondRandom random = { 1 };
  guint8 *buffers[N_BUFFERS] = { NULL };
  gsize sizes[N_BUFFERS] = { 0 };

  for (guint round = 0; round < 2000; round++)
    {
      const guint i = frond_random_below (&random, N_BUFFERS);
      const guint largest = round % 50 == 1 ? 4 * FROND_HUGE_PAGE : round % 2 == 1 ? 500000 : 9000;
      const gsize size = 1 + frond_random_below (&random, largest);

      if (buffers[i] != NULL && round % 3 > 0)
        {
          buffers[i] = size > sizes[i] ? frond_buffer_grow (buffers[i], size, NULL)
                                       : frond_buffer_shrink (buffers[i], size);
          assert_filled (buffers[i], MIN (size, sizes[i]), i);
        }
      else
        {
          frond_buffer_free (buffers[i]);
          buffers[i] = frond_buffer_new (size, 1, NULL);
          g_assert_cmpuint ((guintptr) buffers[i] % 64, ==, 0);
        }
      memset (buffers[i], (int) i, size);
      sizes[i] = size;
    }
  for (guint i = 0; i < N_BUFFERS; i++)
    frond_buffer_free (buffers[i]);
}

static void
test_loans_stay_apart (void)
{
  for (gsize size = 1000; size < 20000000; size *= 4)
    {
      guint8 *loans[3];

      for (guint i = 0; i < G_N_ELEMENTS (loans); i++)
        loans[i] = memset (frond_buffer_borrow (size, NULL), (int) i, size);
      for (guint i = 0; i < G_N_ELEMENTS (loans); i++)
        {
          assert_filled (loans[i], size, i);
          frond_buffer_give_back (loans[i], size);
        }
    }
}

static void
test_nursery_is_reused (void)
{
  gpointer first = frond_nursery_take (FROND_HUGE_PAGE / 2), whole;

  g_assert_cmpuint (frond_nursery_get_room (first), >=, FROND_HUGE_PAGE / 2);
  g_assert_cmpuint (frond_nursery_get_room (&first), ==, 0);
  g_assert_null (frond_nursery_take (FROND_HUGE_PAGE - 1));
  frond_nursery_give_back (first);
  whole = frond_nursery_take (FROND_HUGE_PAGE - 1);
  g_assert_true (whole == first);
  frond_nursery_give_back (whole);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/buffers/random-use", test_random_use);
  g_test_add_func ("/buffers/loans-stay-apart", test_loans_stay_apart);
  g_test_add_func ("/buffers/nursery-is-reused", test_nursery_is_reused);
  return g_test_run ();
}
