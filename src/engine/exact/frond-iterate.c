#include "frond-iterate-private.h"

#include "frond-tree-private.h"

FrondIterate *
frond_iterate_new (const FrondModel *model)
{
  FrondIterate *self = g_atomic_rc_box_new0 (FrondIterate);

  self->measure = model->measure;
  self->n_sets = model->n_sets;
  self->sets = g_new (FrondSetIterate, model->n_sets);
  for (guint i = 0; i < model->n_sets; i++)
    self->sets[i] =
        (FrondSetIterate){ .set = i, .shown = model->sets[i].shown, .share = model->sets[i].share };
  return self;
}

FrondIterate *
frond_iterate_ref (const FrondIterate *self)
{
  return g_atomic_rc_box_acquire ((FrondIterate *) self);
}

static void
iterate_clear (gpointer data)
{
  FrondIterate *self = data;

  for (guint i = 0; i < self->n_sets; i++)
    frond_set_iterate_clear (&self->sets[i]);
  g_free (self->sets);
}

void
frond_iterate_unref (FrondIterate *self)
{
  g_atomic_rc_box_release_full (self, iterate_clear);
}

const FrondSetIterate *
frond_iterate_next_shown (const FrondIterate *self, const FrondSetIterate *last)
{
  for (guint i = last != NULL ? last->set + 1 : 0; i < self->n_sets; i++)
    if (self->sets[i].shown)
      return &self->sets[i];
  return NULL;
}

const FrondStepStats *
frond_iterate_get_stats (const FrondIterate *self)
{
  return &self->stats;
}

static void
read_set (
    const FrondSetIterate *set, FrondMeasure measure, gsize first, gsize count, FrondAtom *atoms)
{
  for (gsize done = 0, length; done < count; done += length)
    {
      FrondColumns columns;

      length = count - done;
      columns = frond_atoms_view (&set->atoms, first + done, &length);
      for (gsize i = 0; i < length; i++)
        {
          atoms[done + i] = frond_columns_get_atom (columns, i, set->set);
          atoms[done + i].weight = frond_measure_chain (measure, set->share, columns.weights[i]);
        }
    }
}

void
frond_iterate_read (const FrondIterate *self, gsize first, gsize count, FrondAtom *atoms)
{
  gsize done = 0;

  g_return_if_fail (first <= self->stats.points && count <= self->stats.points - first);

  for (FROND_EACH_SHOWN (set, self))
    {
      const gsize skipped = MIN (first, set->atoms.count);
      const gsize length = MIN (count - done, set->atoms.count - skipped);

      if (length > 0)
        read_set (set, self->measure, skipped, length, atoms + done);
      first -= skipped;
      done += length;
    }
}

FrondTree *
frond_iterate_get_tree (const FrondIterate *self,
                        guint leaf_size,
                        const FrondControl *control,
                        GError **error)
{
  g_autoptr (GPtrArray) trees = NULL;

  g_return_val_if_fail (leaf_size > 0, NULL);

  if (self->n_sets == 1)
    return frond_set_iterate_get_tree (self->sets, leaf_size, control, error);
  trees = g_ptr_array_new_with_free_func ((GDestroyNotify) frond_tree_unref);
  for (FROND_EACH_SHOWN (set, self))
    {
      const FrondControl *phase =
          FROND_PHASE (control, (double) set->set / self->n_sets, (set->set + 1.0) / self->n_sets);
      FrondTree *tree = frond_set_iterate_get_tree (set, leaf_size, phase, error);

      if (tree == NULL)
        return NULL;
      g_ptr_array_add (trees, tree);
    }
  return frond_tree_new_forest (trees);
}
