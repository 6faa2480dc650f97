#include "frond-system.h"

#include "frond-formula-writer.h"
#include "frond-sets.h"
#include "frond-solo.h"

#include <string.h>

const char *const frond_measure_names[] = { "probability", "max-plus", NULL };
const char *const frond_precision_names[] = { "double", "single", NULL };

FrondSystem *
frond_system_new (void)
{
  FrondSystem *self = g_atomic_rc_box_new0 (FrondSystem);

  self->name = g_strdup ("");
  self->order = FROND_ORDER_ONE;
  self->iterations = 8;
  self->look = frond_look_default ();
  frond_system_set_region (self, (FrondRect){ 0, 1, 0, 1 });
  frond_system_set_start (self, (FrondPoint){ 0.5, 0.5 });
  return self;
}

static gsize
get_memory_size (const FrondSystem *self)
{
  return self->memory != NULL ? sizeof *self->memory * self->n_maps * self->n_maps : 0;
}

FrondSystem *
frond_system_copy (const FrondSystem *self)
{
  FrondSystem *copy = g_atomic_rc_box_dup (sizeof *self, (FrondSystem *) self);

  copy->name = g_strdup (self->name);
  copy->description = g_strdup (self->description);
  copy->extras = g_strdup (self->extras);
  copy->start_set = self->start_set != NULL ? g_bytes_ref (self->start_set) : NULL;
  copy->parameters = frond_parameters_copy (&self->parameters);
  copy->collage = self->collage != NULL ? g_bytes_ref (self->collage) : NULL;
  copy->memory = g_memdup2 (self->memory, get_memory_size (self));
  copy->sets = g_memdup2 (self->sets, self->n_sets * sizeof *self->sets);
  for (guint i = 0; i < self->n_sets; i++)
    copy->sets[i].name = g_strdup (self->sets[i].name);
  copy->maps = g_new (FrondMap, self->n_maps);
  for (guint i = 0; i < self->n_maps; i++)
    copy->maps[i] = frond_map_copy (&self->maps[i]);
  return copy;
}

FrondSystem *
frond_system_ref (const FrondSystem *self)
{
  return g_atomic_rc_box_acquire ((FrondSystem *) self);
}

static void
system_clear (gpointer data)
{
  FrondSystem *self = data;

  for (guint i = 0; i < self->n_maps; i++)
    frond_map_clear (&self->maps[i]);
  g_free (self->maps);
  for (guint i = 0; i < self->n_sets; i++)
    g_free (self->sets[i].name);
  g_free (self->sets);
  g_free (self->memory);
  g_clear_pointer (&self->collage, g_bytes_unref);
  frond_parameters_clear (&self->parameters);
  g_free (self->name);
  g_free (self->description);
  g_free (self->extras);
  g_clear_pointer (&self->start_set, g_bytes_unref);
}

void
frond_system_unref (FrondSystem *self)
{
  g_atomic_rc_box_release_full (self, system_clear);
}

static gboolean
bytes_equal (GBytes *a, GBytes *b)
{
  return a == b || (a != NULL && b != NULL && g_bytes_equal (a, b));
}

static gboolean
collages_equal (const FrondSystem *a, const FrondSystem *b)
{
  return bytes_equal (a->collage, b->collage)
         && (a->collage == NULL || frond_rect_equal (a->collage_place, b->collage_place));
}

static gboolean
sets_and_memory_equal (const FrondSystem *a, const FrondSystem *b)
{
  gboolean equal = a->n_sets == b->n_sets && get_memory_size (a) == get_memory_size (b);

  for (guint i = 0; equal && i < a->n_sets; i++)
    equal = g_str_equal (a->sets[i].name, b->sets[i].name) && a->sets[i].shown == b->sets[i].shown;
  for (gsize i = 0; equal && i < get_memory_size (a) / sizeof *a->memory; i++)
    equal = a->memory[i] == b->memory[i];
  return equal;
}

gboolean
frond_system_equal (const FrondSystem *a, const FrondSystem *b)
{
  gboolean equal =
      g_str_equal (a->name, b->name) && g_strcmp0 (a->description, b->description) == 0
      && g_strcmp0 (a->extras, b->extras) == 0 && a->order == b->order && a->measure == b->measure
      && a->precision == b->precision && a->iterations == b->iterations && a->n_maps == b->n_maps
      && bytes_equal (a->start_set, b->start_set) && frond_look_equal (&a->look, &b->look)
      && frond_parameters_equal (&a->parameters, &b->parameters) && collages_equal (a, b)
      && sets_and_memory_equal (a, b);

  for (gsize i = 0; equal && i < G_N_ELEMENTS (a->region); i++)
    equal = frond_number_equal (&a->region[i], &b->region[i]);
  for (gsize i = 0; equal && i < G_N_ELEMENTS (a->start); i++)
    equal = frond_number_equal (&a->start[i], &b->start[i]);
  for (guint i = 0; equal && i < a->n_maps; i++)
    equal = frond_map_equal (&a->maps[i], &b->maps[i]);
  return equal;
}

static gboolean
colour_is_used (const FrondSystem *self, FrondColour colour)
{
  for (guint i = 0; i < self->n_maps; i++)
    if (frond_colour_equal (self->maps[i].colour, colour))
      return TRUE;
  return FALSE;
}

static FrondColour
choose_colour (const FrondSystem *self)
{
  for (guint i = 0; i < MIN (self->n_maps, 16); i++)
    if (!colour_is_used (self, frond_colour_for_index (i)))
      return frond_colour_for_index (i);
  return frond_colour_for_index (self->n_maps);
}

/* Memory follows the maps. `from` is FROND_NO_MAP for one that was added, and `to` is n_maps for
 * one that was removed. */
static void
move_memory (FrondSystem *self, guint from, guint to, guint n_before)
{
  g_autofree guint *places = NULL;

  if (self->memory == NULL)
    return;
  places = g_new (guint, self->n_maps);
  for (guint i = 0, next = 0; i < self->n_maps; i++)
    {
      next += next == from;
      places[i] = i == to ? from : next++;
    }
  frond_system_rearrange_memory (self, places, n_before);
}

FrondMap *
frond_system_add_map (FrondSystem *self, FrondFormula *x, FrondFormula *y)
{
  FrondMap map = { .probability = { 0, "0" },
                   .max_plus = { 0, "0" },
                   .colour = choose_colour (self) };

  frond_map_set_formulas (&map, x, y);
  self->maps = g_renew (FrondMap, self->maps, self->n_maps + 1);
  self->maps[self->n_maps++] = map;
  move_memory (self, FROND_NO_MAP, self->n_maps - 1, self->n_maps - 1);
  return &self->maps[self->n_maps - 1];
}

FrondMap *
frond_system_add_complex_map (FrondSystem *self, const char *text, FrondSpan *where, GError **error)
{
  g_autoptr (FrondFormula) x = NULL;
  g_autoptr (FrondFormula) y = NULL;

  if (!frond_formula_parse_complex (text, &self->parameters, &x, &y, where, error))
    return NULL;
  return frond_system_add_map (self, x, y);
}

FrondMap *
frond_system_add_affine (FrondSystem *self, const FrondAffine *m)
{
  g_autoptr (FrondFormula) x =
      frond_formula_new_affine (&(FrondTerms){ { m->a, m->b }, m->e }, self->order);
  g_autoptr (FrondFormula) y =
      frond_formula_new_affine (&(FrondTerms){ { m->c, m->d }, m->f }, self->order);

  return frond_system_add_map (self, x, y);
}

guint
frond_system_get_max_maps (const FrondSystem *self)
{
  return self->memory != NULL ? FROND_MAX_SETS : FROND_MAX_MAPS;
}

void
frond_system_remove_map (FrondSystem *self, guint index)
{
  g_return_if_fail (index < self->n_maps);

  frond_map_clear (&self->maps[index]);
  self->n_maps--;
  memmove (&self->maps[index], &self->maps[index + 1], (self->n_maps - index) * sizeof *self->maps);
  move_memory (self, index, self->n_maps, self->n_maps + 1);
}

void
frond_system_move_map (FrondSystem *self, guint from, guint to)
{
  FrondMap moved;

  g_return_if_fail (from < self->n_maps && to < self->n_maps);

  moved = self->maps[from];
  if (from < to)
    memmove (&self->maps[from], &self->maps[from + 1], (to - from) * sizeof moved);
  else
    memmove (&self->maps[to + 1], &self->maps[to], (from - to) * sizeof moved);
  self->maps[to] = moved;
  move_memory (self, from, to, self->n_maps);
}

gboolean
frond_system_map_is_active (const FrondSystem *self, guint index)
{
  return frond_map_is_active (&self->maps[index], frond_system_has_solo (self));
}

const FrondNumber *
frond_system_get_weight (const FrondSystem *self, guint index)
{
  return frond_map_get_weight (&self->maps[index], self->measure);
}

FrondRect
frond_system_get_region (const FrondSystem *self)
{
  return (FrondRect){ self->region[0].value, self->region[1].value, self->region[2].value,
                      self->region[3].value };
}

void
frond_system_set_region (FrondSystem *self, FrondRect region)
{
  self->region[0] = frond_number_from_value (region.x0);
  self->region[1] = frond_number_from_value (region.x1);
  self->region[2] = frond_number_from_value (region.y0);
  self->region[3] = frond_number_from_value (region.y1);
}

FrondPoint
frond_system_get_start (const FrondSystem *self)
{
  return (FrondPoint){ self->start[0].value, self->start[1].value };
}

void
frond_system_set_start (FrondSystem *self, FrondPoint start)
{
  self->start[0] = frond_number_from_value (start.x);
  self->start[1] = frond_number_from_value (start.y);
}

FrondView
frond_system_get_view (const FrondSystem *self)
{
  const double margin = 1.1;
  FrondView view = frond_view_from_rect (frond_system_get_region (self));

  if (self->look.has_view)
    return self->look.view;
  return (FrondView){ view.centre, view.width * margin, view.height * margin };
}

/* Takes the number of points that each map gave to the number that it gives next. */
static double
count_next_points (const FrondSystem *self, double *counts)
{
  g_autofree double *before = g_memdup2 (counts, self->n_maps * sizeof *counts);
  double total = 0;

  for (guint next = 0; next < self->n_maps; next++)
    {
      counts[next] = 0;
      for (guint last = 0; last < self->n_maps; last++)
        counts[next] += frond_system_may_follow (self, last, next) ? before[last] : 0;
      total += counts[next];
    }
  return total;
}

guint
frond_system_suggest_iterations (const FrondSystem *self)
{
  const gboolean paired = self->order == FROND_ORDER_TWO;
  g_autofree double *counts = g_new (double, self->n_maps);
  double points = self->n_maps;
  guint iterations = 1;

  for (guint i = 0; i < self->n_maps; i++)
    counts[i] = 1;
  for (; iterations < 16; iterations++)
    {
      if (!paired && frond_system_is_directed (self))
        points = count_next_points (self, counts);
      else
        points *= self->n_maps * (paired ? points : 1);
      if (points > (paired ? 15e6 : 2e6))
        break;
    }
  return iterations;
}
