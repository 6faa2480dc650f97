/* Gathers an iterate into pixels. Each thread takes bands of rows and meets their atoms in the
 * iterate's own order, so no sum depends on the number of threads. */
#include "frond-iterate-private.h"
#include "frond-parallel.h"

enum
{
  BANDS_PER_THREAD = 6,
  ATOMS_PER_BAND = 1 << 15,
};

typedef struct
{
  const FrondIterate *iterate;
  FrondField *field;
  FrondOwner spotlit;
  gsize n_bands;
  const FrondControl *control;
} Binning;

typedef struct
{
  const Binning *binning;
  int first_row, end_row;
  double share; /* of the set in hand */
} Band;

/* Gives −1 as the row of a point outside the band. */
FROND_TEMPLATE void
find_pixels (gboolean single,
             const Band *band,
             FrondPoints points,
             gsize count,
             gint32 *restrict columns,
             gint32 *restrict rows)
{
  const FrondViewport viewport = band->binning->field->viewport;
  const double top = band->first_row, bottom = band->end_row, right = viewport.width;

  for (gsize i = 0; i < count; i++)
    {
      FrondPoint p = frond_viewport_to_pixel (&viewport, frond_points_get (single, points, i));
      gboolean inside = (p.x >= 0) & (p.x < right) & (p.y >= top) & (p.y < bottom);

      columns[i] = (gint32) (inside ? p.x : -1);
      rows[i] = (gint32) (inside ? p.y : -1);
    }
}

/* The spotlit map wins a pixel, and otherwise the first. No owner at all comes last. */
static inline FrondOwner
choose_owner (FrondOwner old, FrondOwner new, FrondOwner spotlit)
{
  FrondOwner first = (FrondOwner) (old - 1) < (FrondOwner) (new - 1) ? old : new;

  return ((old == spotlit) | (new == spotlit)) ? spotlit : first;
}

FROND_TEMPLATE void
deposit (gboolean max_plus,
         const Band *band,
         FrondColumns atoms,
         gsize count,
         const gint32 *columns,
         const gint32 *rows)
{
  const Binning *binning = band->binning;
  const double share = band->share;
  const FrondMeasure measure = max_plus ? FROND_MEASURE_MAX_PLUS : FROND_MEASURE_PROBABILITY;
  const gsize width = binning->field->viewport.width;
  const FrondOwner spotlit = binning->spotlit;
  double *restrict weights = binning->field->weight;
  FrondOwner *restrict owners = binning->field->owner;

  for (gsize i = 0; i < count; i++)
    if (rows[i] >= 0)
      {
        const gsize pixel = rows[i] * width + columns[i];

        weights[pixel] = frond_measure_merge (
            measure, weights[pixel], frond_measure_chain (measure, share, atoms.weights[i]));
        owners[pixel] = choose_owner (owners[pixel], atoms.owners[i], spotlit);
      }
}

FROND_KERNEL static void
bin_atoms (FrondColumns atoms, gsize first, gsize count, gpointer data)
{
  const Band *band = data;
  gint32 columns[FROND_SCAN_LENGTH], rows[FROND_SCAN_LENGTH];

  FROND_SPECIALISE (atoms.single, find_pixels, band, atoms.points, count, columns, rows);
  FROND_SPECIALISE (band->binning->field->measure == FROND_MEASURE_MAX_PLUS, deposit, band, atoms,
                    count, columns, rows);
}

static void
bin_band (gsize index, guint worker, gpointer data)
{
  const Binning *binning = data;
  const FrondViewport *viewport = &binning->field->viewport;
  Band band = { binning, (int) (viewport->height * index / binning->n_bands),
                (int) (viewport->height * (index + 1) / binning->n_bands) };
  /* A pixel wider all round, for what rounding may bring in. */
  FrondPoint low = frond_viewport_from_pixel (viewport, (FrondPoint){ -1, band.end_row + 1 });
  FrondPoint high =
      frond_viewport_from_pixel (viewport, (FrondPoint){ viewport->width + 1, band.first_row - 1 });

  for (FROND_EACH_SHOWN (set, binning->iterate))
    {
      band.share = set->share;
      frond_set_iterate_scan (
          set, frond_root_cover (&set->atoms.root, (FrondRect){ low.x, high.x, low.y, high.y }),
          binning->control, bin_atoms, &band);
    }
}

FrondField *
frond_iterate_bin (const FrondIterate *self,
                   const FrondViewport *viewport,
                   guint spotlight,
                   const FrondControl *control,
                   GError **error)
{
  const gsize threads = frond_control_get_threads (control);
  g_autoptr (FrondField) field = frond_field_new (viewport, self->measure, error);
  /* The start's owner never shares a pixel with another, so it can stand for no spotlight. */
  Binning binning = { self, field, spotlight == FROND_NO_MAP ? FROND_OWNER_START : spotlight + 1, 1,
                      control };

  if (field == NULL)
    return NULL;
  if (self->sets->in_tree_order && threads > 1)
    binning.n_bands = CLAMP (self->stats.points / ATOMS_PER_BAND, 1, threads * BANDS_PER_THREAD);
  frond_parallel_for (control, binning.n_bands, bin_band, &binning);
  return frond_control_proceed (control, error) ? g_steal_pointer (&field) : NULL;
}
