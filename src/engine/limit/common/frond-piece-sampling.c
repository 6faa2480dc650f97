#include "frond-pieces.h"

#include <stdlib.h>

#define FLAT 1e-4F /* the roundness of what is all but a line, like the stem of a fern */

enum
{
  AREAS_ACROSS = 64, /* the plane wraps round them */
  N_AREAS = 2 * AREAS_ACROSS * AREAS_ACROSS,
  AREAS_PER_PIECE = 4,
  MIN_QUOTA = 2,
  MAX_QUOTA = 256,
};

typedef struct
{
  double weight;
  guint32 piece;
} Entry;

static int
compare_entries (gconstpointer a, gconstpointer b)
{
  const Entry *one = a, *other = b;

  if (one->weight != other->weight)
    return one->weight > other->weight ? -1 : 1;
  /* Equals are shuffled, since neighbours in the list are much alike. */
  return one->piece * 0x9e3779b1U < other->piece * 0x9e3779b1U ? -1 : 1;
}

/* Flat pieces are thinned apart, so that a crowded stem does not push out the leaves beside it. */
static guint
find_area (const FrondPiece *piece, double size)
{
  guint64 column = (gint64) floor (piece->centre.x / size * AREAS_PER_PIECE);
  guint64 row = (gint64) floor (piece->centre.y / size * AREAS_PER_PIECE);

  return 2 * (row % AREAS_ACROSS * AREAS_ACROSS + column % AREAS_ACROSS)
         + (piece->roundness < FLAT);
}

/* Sorts the entries by area, and leaves in `ends` where each area's stop, after a 0. */
static void
group_by_area (const FrondPieces *self, double size, guint32 *ends, Entry *entries)
{
  guint32 total = 0;

  for (gsize i = 0; i < self->count; i++)
    ends[1 + find_area (&self->items[i], size)]++;
  for (guint area = 1; area <= N_AREAS; area++)
    {
      total += ends[area];
      ends[area] = total - ends[area];
    }
  for (gsize i = 0; i < self->count; i++)
    entries[ends[1 + find_area (&self->items[i], size)]++] = (Entry){ self->items[i].weight, i };
}

/* The most that each area may keep, for about `wanted` in all. */
static guint
find_quota (const guint32 *ends, gsize wanted)
{
  guint n_with[MAX_QUOTA + 1] = { 0 }; /* areas with that many pieces; the last, or more */
  gsize n_unsated = 0, kept = 0;
  guint quota = 0;

  for (guint area = 0; area < N_AREAS; area++)
    if (ends[area + 1] > ends[area])
      {
        n_with[MIN (ends[area + 1] - ends[area], MAX_QUOTA)]++;
        n_unsated++;
      }
  while (quota < MAX_QUOTA && (quota < MIN_QUOTA || kept + n_unsated <= wanted))
    {
      kept += n_unsated;
      n_unsated -= n_with[++quota];
    }
  return quota;
}

/* Systematic resampling: takes the pieces at even steps along the running sum of their weights. */
static void
keep_sample (
    const FrondPieces *self, const Entry *entries, guint count, guint quota, FrondPieces *kept)
{
  double total = 0, running = 0;
  guint n_taken = 0;

  for (guint i = 0; i < count; i++)
    total += entries[i].weight;
  for (guint i = 0; i < count && n_taken < quota; i++)
    {
      guint due;

      running += entries[i].weight;
      due = total > 0 ? (guint) (running / total * quota + 0.5) : n_taken + 1;
      if (due == n_taken)
        continue;
      kept->items[kept->count] = self->items[entries[i].piece];
      kept->items[kept->count++].weight = total / quota * (due - n_taken);
      n_taken = due;
    }
}

static void
thin_area (const FrondPieces *self,
           Entry *entries,
           guint count,
           guint quota,
           FrondMeasure measure,
           FrondPieces *kept)
{
  guint n_whole = MIN (count, quota);

  if (count > quota)
    qsort (entries, count, sizeof *entries, compare_entries);
  if (count > quota && measure == FROND_MEASURE_PROBABILITY)
    n_whole = quota / 4;
  for (guint i = 0; i < n_whole; i++)
    kept->items[kept->count++] = self->items[entries[i].piece];
  if (n_whole < MIN (count, quota))
    keep_sample (self, entries + n_whole, count - n_whole, quota - n_whole, kept);
}

gboolean
frond_pieces_sample (
    FrondPieces *self, gsize wanted, double size, const FrondLimitJob *job, GError **error)
{
  frond_autobuffer Entry *entries = frond_buffer_new (self->count, sizeof *entries, error);
  g_auto (FrondPieces) kept = { 0 };
  guint32 ends[N_AREAS + 1] = { 0 };
  guint quota;

  if (entries == NULL || !frond_pieces_reserve (&kept, self->count, error))
    return FALSE;
  group_by_area (self, size, ends, entries);
  quota = find_quota (ends, wanted);
  for (guint area = 0; area < N_AREAS; area++)
    {
      if (ends[area + 1] == ends[area])
        continue;
      if (!frond_control_proceed (job->control, error))
        return FALSE;
      thin_area (self, entries + ends[area], ends[area + 1] - ends[area], quota,
                 job->model->measure, &kept);
    }
  FROND_SWAP (*self, kept);
  return TRUE;
}
