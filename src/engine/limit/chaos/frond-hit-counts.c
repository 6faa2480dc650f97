#include "frond-hit-counts.h"

#include "frond-buffer.h"

/* Above the owner, a claim has a rank, and above that this flag. */
#define CLAIM_SPOTLIT 0x80000000U
#define CLAIM_TOP_RANK 0x7fffU

enum
{
  LOOKAHEAD = 32, /* samples between asking for a pixel's memory and needing it */
  /* Samples out of sight are counted past the last pixel, which is quicker than leaving them out.
   * They take turns at a few places, so as not to wait for each other. */
  N_SPARE_PIXELS = 16,
};

struct _FrondHitRecord
{
  guint32 claim; /* the greatest gives the owner, in its low half; 0 if there is none */
  guint32 laps;  /* how often the byte of hits has left 0 */
};

gsize
frond_hit_counts_get_pixel_size (FrondMeasure measure)
{
  return sizeof (FrondHitRecord)
         + (measure == FROND_MEASURE_MAX_PLUS ? sizeof (double) : sizeof (guint8));
}

static void
empty (FrondHitCounts *self, gsize first, gsize count)
{
  memset (self->records + first, 0, count * sizeof *self->records);
  if (self->hits != NULL)
    memset (self->hits + first, 0, count * sizeof *self->hits);
  for (gsize i = first; self->heaviest != NULL && i < first + count; i++)
    self->heaviest[i] = -INFINITY;
}

gboolean
frond_hit_counts_init (FrondHitCounts *self, const FrondField *field, GError **error)
{
  const gsize size = frond_field_get_size (field) + N_SPARE_PIXELS;

  *self = (FrondHitCounts){ .records = frond_buffer_new (size, sizeof *self->records, error) };
  if (self->records == NULL)
    return FALSE;
  if (field->measure == FROND_MEASURE_MAX_PLUS)
    self->heaviest = frond_buffer_new (size, sizeof *self->heaviest, error);
  else
    self->hits = frond_buffer_new (size, sizeof *self->hits, error);
  if (self->heaviest == NULL && self->hits == NULL)
    return FALSE;
  empty (self, size - N_SPARE_PIXELS, N_SPARE_PIXELS);
  return TRUE;
}

void
frond_hit_counts_empty_row (FrondHitCounts *self, int row, const FrondField *field)
{
  empty (self, (gsize) row * field->viewport.width, field->viewport.width);
}

void
frond_hit_counts_clear (FrondHitCounts *self)
{
  g_clear_pointer (&self->hits, frond_buffer_free);
  g_clear_pointer (&self->heaviest, frond_buffer_free);
  g_clear_pointer (&self->records, frond_buffer_free);
}

FROND_TEMPLATE void
find_pixels (const FrondBatch *points, FrondViewport viewport, guint32 *restrict pixels)
{
  const double per_x = 1 / viewport.pixel_width, per_y = 1 / viewport.pixel_height;
  const double width = viewport.width, height = viewport.height;

  for (int i = 0; i < FROND_BATCH_SIZE; i++)
    {
      double x = (points->x[i] - viewport.centre.x) * per_x + width / 2;
      double y = (viewport.centre.y - points->y[i]) * per_y + height / 2;
      gboolean inside = (x >= 0) & (x < width) & (y >= 0) & (y < height);
      double spare = i & (N_SPARE_PIXELS - 1);

      pixels[i] = (int) (inside ? y : height) * viewport.width + (int) (inside ? x : spare);
    }
  memset (pixels + FROND_BATCH_SIZE, 0, LOOKAHEAD * sizeof *pixels);
}

static inline FrondOwner
get_owner (const FrondSamples *samples, const FrondModel *model, guint sample)
{
  return frond_owner_of (&model->maps[samples->plotted->maps[sample]]);
}

static inline void
raise_claim (guint32 *standing, guint32 claim)
{
  *standing = (*standing & CLAIM_SPOTLIT) | MAX (*standing & ~CLAIM_SPOTLIT, claim);
}

/* The first sample is as random as any, so each map gets its share of the pixels where maps
 * overlap. */
static void
count_hits (FrondHitCounts self,
            const FrondSamples *samples,
            const guint32 *pixels,
            const FrondModel *model)
{
  const guint32 rank = (CLAIM_TOP_RANK - samples->turn) << 16;
  guint16 starters[FROND_BATCH_SIZE]; /* the samples that start a lap */
  gsize n_starters = 0;

  for (gsize i = 0, count = samples->count; i < count; i++)
    {
      __builtin_prefetch (&self.hits[pixels[i + LOOKAHEAD]], 1);
      if (G_UNLIKELY (self.hits[pixels[i]]++ == 0))
        {
          __builtin_prefetch (&self.records[pixels[i]].claim, 1);
          starters[n_starters++] = i;
        }
    }
  for (gsize n = 0; n < n_starters; n++)
    if (self.records[pixels[starters[n]]].laps++ == 0)
      raise_claim (&self.records[pixels[starters[n]]].claim,
                   rank | get_owner (samples, model, starters[n]));
}

static void
keep_heaviest (FrondHitCounts self,
               const FrondSamples *samples,
               const guint32 *pixels,
               const FrondModel *model)
{
  for (guint i = 0; i < samples->count; i++)
    {
      const double weight = samples->plotted->weights[i];
      const guint32 pixel = pixels[i];

      __builtin_prefetch (&self.heaviest[pixels[i + LOOKAHEAD]], 1);
      __builtin_prefetch (&self.records[pixels[i + LOOKAHEAD]].claim, 1);
      if (weight < self.heaviest[pixel])
        continue;
      if (weight > self.heaviest[pixel])
        self.records[pixel].claim &= CLAIM_SPOTLIT;
      self.heaviest[pixel] = weight;
      raise_claim (&self.records[pixel].claim, get_owner (samples, model, i));
    }
}

FROND_KERNEL void
frond_hit_counts_add (FrondHitCounts *self,
                      const FrondSamples *samples,
                      const FrondViewport *viewport,
                      const FrondLimitJob *job)
{
  guint32 pixels[FROND_BATCH_SIZE + LOOKAHEAD];

  find_pixels (&samples->plotted->points, *viewport, pixels);
  if (self->heaviest != NULL)
    keep_heaviest (*self, samples, pixels, job->model);
  else if (!samples->weightless)
    count_hits (*self, samples, pixels, job->model);
  else
    for (guint i = 0; i < samples->count; i++)
      raise_claim (&self->records[pixels[i]].claim, get_owner (samples, job->model, i));
  for (guint i = 0; job->spotlit != FROND_OWNER_NONE && i < samples->count; i++)
    self->records[pixels[i]].claim |=
        get_owner (samples, job->model, i) == job->spotlit ? CLAIM_SPOTLIT : 0;
}

static double
get_count (const FrondHitCounts *self, gsize pixel)
{
  return 256.0 * self->records[pixel].laps - (guint8) -self->hits[pixel];
}

void
frond_hit_counts_write_row (const FrondHitCounts *pictures,
                            guint n_pictures,
                            int row,
                            double unit,
                            FrondOwner spotlit,
                            FrondField *field)
{
  const gboolean max_plus = field->measure == FROND_MEASURE_MAX_PLUS;
  const gsize width = field->viewport.width;

  for (gsize pixel = row * width; pixel < (row + 1) * width; pixel++)
    {
      double weight = max_plus ? -INFINITY : 0;
      guint32 claim = 0;

      for (guint i = 0; i < n_pictures; i++)
        weight = max_plus ? MAX (weight, pictures[i].heaviest[pixel])
                          : weight + get_count (&pictures[i], pixel);
      for (guint i = 0; i < n_pictures; i++)
        {
          claim |= pictures[i].records[pixel].claim & CLAIM_SPOTLIT;
          if (!max_plus || pictures[i].heaviest[pixel] == weight)
            raise_claim (&claim, pictures[i].records[pixel].claim & ~CLAIM_SPOTLIT);
        }
      if (claim == 0)
        continue;
      field->weight[pixel] = weight * unit;
      field->owner[pixel] = claim & CLAIM_SPOTLIT ? spotlit : (FrondOwner) claim;
    }
}
