#include "frond-import.h"

#include "frond-analysis.h"
#include "frond-defaults.h"
#include "frond-notices.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_MAPS_IN_FILE = 250000,
  MAX_NAME_BYTES = 1000,
};

FrondEntryBuilder
frond_entry_builder_begin (const char *name, guint line)
{
  FrondEntryBuilder builder = { frond_system_new (), line, g_ptr_array_new_with_free_func (g_free),
                                NULL };

  frond_entry_builder_set_name (&builder, name);
  return builder;
}

void
frond_entry_builder_set_name (FrondEntryBuilder *self, const char *name)
{
  g_free (self->system->name);
  self->system->name = g_utf8_make_valid (
      name != NULL ? name : "", name != NULL ? (gssize) strnlen (name, MAX_NAME_BYTES) : 0);
}

void
frond_entry_builder_clear (FrondEntryBuilder *self)
{
  g_clear_pointer (&self->system, frond_system_unref);
  g_clear_pointer (&self->notices, g_ptr_array_unref);
  g_clear_error (&self->problem);
}

static gboolean
has_room (FrondEntryBuilder *self, guint line)
{
  if (self->problem == NULL && self->system->n_maps == FROND_MAX_MAPS)
    frond_fail_too_many_maps (&self->problem, line);
  return self->problem == NULL;
}

FrondMap *
frond_entry_builder_add_map (FrondEntryBuilder *self, FrondFormula *x, FrondFormula *y, guint line)
{
  FrondMap *map;

  if (!has_room (self, line))
    return NULL;
  map = frond_system_add_map (self->system, x, y);
  map->probability = FROND_NO_PROBABILITY;
  self->system->order = MAX (self->system->order, frond_map_get_order (map));
  return map;
}

FrondMap *
frond_entry_builder_add_affine (FrondEntryBuilder *self, const FrondAffine *m, guint line)
{
  FrondMap *map;

  if (!has_room (self, line))
    return NULL;
  if (!isfinite (fabs (m->a) + fabs (m->b) + fabs (m->c) + fabs (m->d) + fabs (m->e) + fabs (m->f)))
    {
      frond_fail_at (&self->problem, FROND_ERROR_NOT_FINITE, line,
                     _ ("The coefficients of map %u are not finite"), self->system->n_maps + 1);
      return NULL;
    }
  map = frond_system_add_affine (self->system, m);
  map->probability = FROND_NO_PROBABILITY;
  return map;
}

static gboolean
check_not_negative (FrondEntryBuilder *self)
{
  for (guint i = 0; self->problem == NULL && i < self->system->n_maps; i++)
    if (self->system->maps[i].probability.value < 0
        || isinf (self->system->maps[i].probability.value))
      frond_fail_at (&self->problem, FROND_ERROR_INVALID, self->line,
                     _ ("The weight of map %u is negative or infinite, so it is no probability"),
                     i + 1);
  return self->problem == NULL;
}

void
frond_entry_builder_check_probabilities (FrondEntryBuilder *self)
{
  FrondSystem *system = self->system;
  guint zeros = 0, negatives = 0;

  for (guint i = 0; i < system->n_maps; i++)
    if (system->maps[i].max_plus.value == 0)
      {
        zeros += system->maps[i].probability.value == 0;
        negatives += system->maps[i].probability.value < 0;
      }
  if (zeros == 0 || negatives == 0 || zeros + negatives < system->n_maps)
    {
      check_not_negative (self);
      return;
    }
  system->measure = FROND_MEASURE_MAX_PLUS;
  for (guint i = 0; i < system->n_maps; i++)
    {
      system->maps[i].max_plus = system->maps[i].probability;
      system->maps[i].probability = FROND_NO_PROBABILITY;
    }
  frond_notice (self->notices,
                _ ("The greatest weight is 0, so the weights were read as max-plus weights."));
}

void
frond_entry_builder_normalise (FrondEntryBuilder *self)
{
  gboolean any = FALSE;

  if (!check_not_negative (self))
    return;
  for (guint i = 0; i < self->system->n_maps; i++)
    {
      FrondNumber *probability = &self->system->maps[i].probability;

      *probability = frond_number_from_value (probability->value);
      any = any || probability->value > 0;
    }
  /* Weights that are all 0 are left for the filling in, which has a notice for them. */
  if (any)
    frond_weights_normalise (self->system, FROND_MEASURE_PROBABILITY);
}

static double
round_off (double value, double scale)
{
  return fabs (value) < 1e-14 * scale ? 0 : frond_number_from_rounded (value, 14).value;
}

FrondAffine
frond_import_round (const FrondAffine *m)
{
  double scale = fabs (m->a) + fabs (m->b) + fabs (m->c) + fabs (m->d);

  return (FrondAffine){ round_off (m->a, scale), round_off (m->b, scale), round_off (m->c, scale),
                        round_off (m->d, scale), round_off (m->e, scale), round_off (m->f, scale) };
}

gboolean
frond_import_check_size (guint64 bytes, GError **error)
{
  return bytes <= FROND_MAX_FILE_BYTES
         || frond_fail (error, FROND_ERROR_TOO_LARGE,
                        _ ("The file is too large: Frond reads at most %d MB"),
                        FROND_MAX_FILE_BYTES >> 20);
}

static void
clear_entry (FrondEntry *entry)
{
  g_free (entry->name);
  g_free (entry->problem);
  g_clear_pointer (&entry->system, frond_system_unref);
  g_clear_pointer (&entry->notices, g_ptr_array_unref);
  for (guint i = 0; i < entry->n_others; i++)
    clear_entry (&entry->others[i]);
  g_free (entry->others);
}

FrondImport
frond_import_begin (const char *name, GCancellable *cancellable)
{
  FrondImport import = { name, cancellable, g_array_new (FALSE, FALSE, sizeof (FrondEntry)),
                         g_ptr_array_new_with_free_func (g_free) };

  import.passed_by_entry = g_array_new (FALSE, FALSE, sizeof (FrondReadingSet));
  g_array_set_clear_func (import.entries, (GDestroyNotify) clear_entry);
  return import;
}

void
frond_import_clear (FrondImport *self)
{
  g_clear_pointer (&self->entries, g_array_unref);
  g_clear_pointer (&self->passed_by_entry, g_array_unref);
  g_clear_pointer (&self->notices, g_ptr_array_unref);
}

FrondReading
frond_import_choose (FrondImport *self, FrondReading usual, FrondReadingSet others)
{
  FrondReading reading = usual;

  if (self->wanted & others)
    reading = g_bit_nth_lsf (self->wanted & others, -1);
  self->taken |= FROND_READING_BIT (reading);
  self->passed |= others & ~FROND_READING_BIT (reading);
  return reading;
}

static char *
name_entry (const FrondImport *self, const char *own_name)
{
  if (*own_name == '\0' && self->entries->len > 0)
    return g_strdup_printf ("%s %u", self->name, self->entries->len + 1);
  return g_strdup (*own_name != '\0' ? own_name : self->name);
}

gboolean
frond_import_add (FrondImport *self, FrondEntryBuilder *builder, GError **error)
{
  FrondEntry entry = {
    .name = name_entry (self, builder->system->name),
    .line = builder->line,
    .notices = g_steal_pointer (&builder->notices),
    .has_start = builder->has_start,
    .readings = self->taken,
  };

  g_array_append_val (self->passed_by_entry, self->passed);
  self->taken = self->passed = 0;
  self->n_maps += builder->system->n_maps;
  if (builder->problem != NULL)
    entry.problem = g_strdup (builder->problem->message);
  else
    entry.system = g_steal_pointer (&builder->system);
  g_array_append_val (self->entries, entry);
  frond_entry_builder_clear (builder);

  if (self->entries->len > FROND_MAX_ENTRIES)
    return frond_fail_at (error, FROND_ERROR_TOO_LARGE, entry.line,
                          _ ("A file can have at most %d entries"), FROND_MAX_ENTRIES);
  if (self->n_maps > MAX_MAPS_IN_FILE)
    return frond_fail_at (error, FROND_ERROR_TOO_LARGE, entry.line,
                          _ ("A file can have at most %d maps in all"), MAX_MAPS_IN_FILE);
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

static gboolean
fill_in_system (FrondEntry *entry, GError **error)
{
  FrondSystem *system = entry->system;
  const FrondNumber start[2] = { system->start[0], system->start[1] };
  gboolean weighted = system->n_maps == 1 || system->measure == FROND_MEASURE_MAX_PLUS;

  if (system->n_maps == 0)
    return frond_fail (error, FROND_ERROR_INVALID, _ ("The entry is empty: it has no maps"));
  g_free (system->name);
  system->name = g_strdup (entry->name);
  for (guint i = 0; i < system->n_maps; i++)
    weighted = weighted || !isnan (system->maps[i].probability.value);
  if (!weighted)
    frond_notice (entry->notices, _ ("No probabilities were found, so they were set by area."));
  frond_defaults_fill_probabilities (system, entry->notices);
  frond_defaults_normalise (system, entry->notices);
  frond_notice_sets (entry->notices, system);
  system->iterations = frond_system_suggest_iterations (system);
  if (!frond_defaults_fit_region (system, error))
    return FALSE;
  if (entry->has_start)
    memcpy (system->start, start, sizeof start);
  return TRUE;
}

static void
fill_in_entry (FrondEntry *entry)
{
  g_autoptr (GError) problem = NULL;

  if (entry->system == NULL || fill_in_system (entry, &problem))
    return;
  entry->problem = g_strdup (problem->message);
  g_clear_pointer (&entry->system, frond_system_unref);
}

gboolean
frond_import_fill_in (FrondImport *self, GError **error)
{
  for (guint i = 0; i < self->entries->len; i++)
    {
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
        return FALSE;
      fill_in_entry (&g_array_index (self->entries, FrondEntry, i));
    }
  return TRUE;
}

static gboolean
contracts (const FrondSystem *system)
{
  for (guint i = 0; i < system->n_maps; i++)
    if (!(frond_map_get_contraction (&system->maps[i], frond_system_get_region (system)) < 1))
      return FALSE;
  return TRUE;
}

/* Weights that differ by no more than their rounding for print make the same picture. */
static gboolean
looks_different (const FrondSystem *a, const FrondSystem *b)
{
  for (guint i = 0; a->n_maps == b->n_maps && i < a->n_maps; i++)
    {
      double p = a->maps[i].probability.value, q = b->maps[i].probability.value;

      if (!frond_formula_equal (a->maps[i].x, b->maps[i].x)
          || !frond_formula_equal (a->maps[i].y, b->maps[i].y) || fabs (p - q) > 0.1 * MAX (p, q))
        return TRUE;
    }
  return a->n_maps != b->n_maps;
}

static void
judge_others (FrondEntry *entry)
{
  for (guint i = 0; entry->system != NULL && i < entry->n_others; i++)
    {
      const FrondSystem *system = entry->others[i].system;

      entry->others[i].plausible = system != NULL && looks_different (system, entry->system)
                                   && (contracts (system) || !contracts (entry->system));
    }
}

/* Where the usual reading gives no system, one whose maps all contract takes its place. */
static void
rescue (FrondEntry *entry)
{
  for (guint i = 0; entry->system == NULL && i < entry->n_others; i++)
    if (entry->others[i].system != NULL && contracts (entry->others[i].system))
      {
        FrondEntry usual = *entry;
        g_autofree char *label = frond_readings_describe (usual.readings);

        *entry = usual.others[i];
        entry->n_others = usual.n_others;
        entry->others = g_steal_pointer (&usual.others);
        usual.n_others = 0;
        entry->others[i] = usual;
        /* Translators: the name of a reading, then a sentence on what is wrong */
        frond_notice (entry->notices, _ ("The usual reading (%s) fails. %s."), label,
                      usual.problem);
      }
}

static gboolean
take_others (FrondImport *self, FrondImport *again, GError **error)
{
  for (guint i = 0; i < self->entries->len; i++)
    {
      FrondEntry *entry = &g_array_index (self->entries, FrondEntry, i);
      FrondEntry *other = &g_array_index (again->entries, FrondEntry, i);

      if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
        return FALSE;
      if (!(g_array_index (self->passed_by_entry, FrondReadingSet, i) & again->wanted))
        continue;
      fill_in_entry (other);
      entry->others = g_renew (FrondEntry, entry->others, entry->n_others + 1);
      entry->others[entry->n_others++] = *other;
      *other = (FrondEntry){ NULL };
    }
  return TRUE;
}

gboolean
frond_import_read_others (FrondImport *self,
                          const FrondReader *reader,
                          const char *text,
                          GError **error)
{
  FrondReadingSet passed = 0;

  for (guint i = 0; i < self->entries->len; i++)
    passed |= g_array_index (self->passed_by_entry, FrondReadingSet, i);
  for (FrondReading reading = 0; reading < FROND_N_READINGS; reading++)
    {
      g_auto (FrondImport) again = frond_import_begin (self->name, self->cancellable);

      again.wanted = passed & FROND_READING_BIT (reading);
      if (again.wanted != 0 && reader->read (&again, text, NULL)
          && again.entries->len == self->entries->len && !take_others (self, &again, error))
        return FALSE;
    }
  for (guint i = 0; i < self->entries->len; i++)
    {
      rescue (&g_array_index (self->entries, FrondEntry, i));
      judge_others (&g_array_index (self->entries, FrondEntry, i));
    }
  return !g_cancellable_set_error_if_cancelled (self->cancellable, error);
}

FrondLibrary *
frond_import_finish (FrondImport *self, FrondFormat format)
{
  FrondLibrary *library = g_atomic_rc_box_new (FrondLibrary);
  gsize n_entries;

  library->format = format;
  library->entries = g_array_steal (self->entries, &n_entries);
  library->n_entries = n_entries;
  library->notices = g_ptr_array_ref (self->notices);
  return library;
}

FrondLibrary *
frond_library_ref (const FrondLibrary *self)
{
  return g_atomic_rc_box_acquire ((FrondLibrary *) self);
}

static void
clear_library (FrondLibrary *self)
{
  for (guint i = 0; i < self->n_entries; i++)
    clear_entry (&self->entries[i]);
  g_free (self->entries);
  g_ptr_array_unref (self->notices);
}

void
frond_library_unref (FrondLibrary *self)
{
  g_atomic_rc_box_release_full (self, (GDestroyNotify) clear_library);
}
