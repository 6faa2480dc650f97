/* GLib builds its locks on futexes, in code that ThreadSanitizer cannot see into. The linker sends
 * Frond's calls through these, which tell it what each one orders. */

#include <glib.h>
#include <sanitizer/tsan_interface.h>

#define WRAP(result, name, parameters)                                                             \
  result __real_##name parameters;                                                                 \
  result __wrap_##name parameters;

/* clang-format off */
WRAP (void, g_mutex_lock, (GMutex *mutex))
WRAP (void, g_mutex_unlock, (GMutex *mutex))
WRAP (void, g_cond_wait, (GCond *cond, GMutex *mutex))
WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear))
WRAP (gpointer, g_once_impl, (GOnce *once, GThreadFunc func, gpointer data))
/* clang-format on */

const char *__tsan_default_options (void);

/* What libraries allocate and copy under their own unseen locks would pass for races. */
const char *
__tsan_default_options (void)
{
  return "halt_on_error=1:ignore_noninstrumented_modules=1:allocator_may_return_null=1";
}

void
__wrap_g_mutex_lock (GMutex *mutex)
{
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

void
__wrap_g_mutex_unlock (GMutex *mutex)
{
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

void
__wrap_g_cond_wait (GCond *cond, GMutex *mutex)
{
  __tsan_release (mutex);
  __real_g_cond_wait (cond, mutex);
  __tsan_acquire (mutex);
}

static _Thread_local GDestroyNotify pending_clear;

static void
clear_box (gpointer box)
{
  __tsan_acquire (box);
  if (pending_clear != NULL)
    pending_clear (box);
}

void
__wrap_g_atomic_rc_box_release_full (gpointer box, GDestroyNotify clear)
{
  pending_clear = clear;
  __tsan_release (box);
  __real_g_atomic_rc_box_release_full (box, clear_box);
}

typedef struct
{
  GOnce *once;
  GThreadFunc func;
  gpointer data;
} OnceCall;

/* Sets the result itself, so that the write which others read is one that has been seen. */
static gpointer
run_once (gpointer data)
{
  const OnceCall *call = data;

  call->once->retval = call->func (call->data);
  __tsan_release ((gpointer) &call->once->status);
  return call->once->retval;
}

gpointer
__wrap_g_once_impl (GOnce *once, GThreadFunc func, gpointer data)
{
  gpointer result = __real_g_once_impl (once, run_once, &(OnceCall){ once, func, data });

  __tsan_acquire ((gpointer) &once->status);
  return result;
}
