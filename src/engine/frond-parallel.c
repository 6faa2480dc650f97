#include "frond-parallel.h"

#include <stdatomic.h>

/* Counted, since a helper may wake after the caller has done all the work and left. */
typedef struct
{
  GCancellable *cancellable;
  FrondTaskFunc func;
  gpointer data;
  gsize n_tasks;
  atomic_size_t next_task;

  GMutex lock;
  GCond idle;
  guint n_joined, n_working;
  gboolean closed;
} Batch;

static void
batch_clear (gpointer data)
{
  Batch *batch = data;

  g_mutex_clear (&batch->lock);
  g_cond_clear (&batch->idle);
}

static void
run_tasks (Batch *batch, guint worker)
{
  while (!g_cancellable_is_cancelled (batch->cancellable))
    {
      gsize task = atomic_fetch_add (&batch->next_task, 1);

      if (task >= batch->n_tasks)
        break;
      batch->func (task, worker, batch->data);
    }
}

static void
help (gpointer data, gpointer pool_data)
{
  Batch *batch = data;

  g_mutex_lock (&batch->lock);
  if (!batch->closed)
    {
      guint worker = ++batch->n_joined;

      batch->n_working++;
      g_mutex_unlock (&batch->lock);
      run_tasks (batch, worker);
      g_mutex_lock (&batch->lock);
      batch->n_working--;
      g_cond_signal (&batch->idle);
    }
  g_mutex_unlock (&batch->lock);
  g_atomic_rc_box_release_full (batch, batch_clear);
}

static gpointer
create_pool (gpointer unused)
{
  return g_thread_pool_new (help, NULL, -1, FALSE, NULL);
}

gboolean
frond_parallel_for (const FrondControl *control, gsize n_tasks, FrondTaskFunc func, gpointer data)
{
  static GOnce pool = G_ONCE_INIT;
  gsize n_workers = MIN (frond_control_get_threads (control), n_tasks);
  Batch *batch = g_atomic_rc_box_new0 (Batch);

  batch->cancellable = control->cancellable;
  batch->func = func;
  batch->data = data;
  batch->n_tasks = n_tasks;
  g_mutex_init (&batch->lock);
  g_cond_init (&batch->idle);

  for (gsize i = 1; i < n_workers; i++)
    g_thread_pool_push (g_once (&pool, create_pool, NULL), g_atomic_rc_box_acquire (batch), NULL);
  run_tasks (batch, 0);

  g_mutex_lock (&batch->lock);
  batch->closed = TRUE;
  while (batch->n_working > 0)
    g_cond_wait (&batch->idle, &batch->lock);
  g_mutex_unlock (&batch->lock);
  g_atomic_rc_box_release_full (batch, batch_clear);

  return !frond_control_is_cancelled (control);
}
