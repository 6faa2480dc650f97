#include "frond-comparison.h"

const char *const frond_compare_mode_names[] = { "pair", "difference", NULL };

FrondComparison
frond_comparison_copy (const FrondComparison *self)
{
  if (self->pinned != NULL)
    frond_system_ref (self->pinned);
  if (self->solution != NULL)
    frond_solution_ref (self->solution);
  return *self;
}

void
frond_comparison_clear (FrondComparison *self)
{
  g_clear_pointer (&self->pinned, frond_system_unref);
  g_clear_pointer (&self->solution, frond_solution_unref);
}

static const FrondField *
get_field (const FrondComparison *self)
{
  return self->solution != NULL ? self->solution->field : NULL;
}

gboolean
frond_comparison_equal (const FrondComparison *a, const FrondComparison *b)
{
  return a->pinned == b->pinned && a->mode == b->mode && get_field (a) == get_field (b)
         && a->has_range == b->has_range
         && (!a->has_range || (a->range.low == b->range.low && a->range.high == b->range.high));
}
