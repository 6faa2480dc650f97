#include "frond-figure-cells.h"

#include "frond-buffer.h"

enum
{
  RIM_STRETCHES = 8, /* to a side */
  SPECK_RATIO = 200,
};

FrondFigureRange
frond_figure_get_range (const FrondFigure *self)
{
  int left = self->width, right = 0, top = self->height, bottom = 0;

  for (int row = 0; row < self->height; row++)
    for (int column = 0; column < self->width; column++)
      if (self->inside[row * self->width + column])
        {
          left = MIN (left, column);
          right = MAX (right, column + 1);
          top = MIN (top, row);
          bottom = row + 1;
        }
  return (FrondFigureRange){ left, top, right - left, bottom - top };
}

static gboolean
is_sparse (const FrondFigure *self, FrondFigureRange range)
{
  int count = 0;

  for (int row = 0; row < range.height; row++)
    for (int column = 0; column < range.width; column++)
      count += frond_figure_contains (self, range.column + column, range.row + row);
  return count > 0 && count < 0.45 * range.width * range.height;
}

gboolean
frond_figure_is_holes (const FrondFigure *self)
{
  const FrondFigureRange all = frond_figure_get_range (self);
  const int depth = MAX (MIN (all.width, all.height) / 16, 1);
  const int across = all.width / RIM_STRETCHES, down = all.height / RIM_STRETCHES;
  gboolean sparse = all.width > 0.92 * self->width && all.height > 0.92 * self->height
                    && all.column > 0 && all.row > 0;

  for (int i = 0; i < 2 * RIM_STRETCHES && sparse; i++)
    {
      const int far = i % 2, step = i / 2;
      const FrondFigureRange level = { all.column + step * across,
                                       all.row + far * (all.height - depth), across, depth };
      const FrondFigureRange upright = { all.column + far * (all.width - depth),
                                         all.row + step * down, depth, down };

      sparse = is_sparse (self, level) && is_sparse (self, upright);
    }
  return sparse;
}

/* Gives `size` to each cell of the part that holds `first`: the number of its cells. */
static void
measure_part (const FrondFigure *self, int first, int *queue, int *size)
{
  int count = 1;

  queue[0] = first;
  size[first] = 1;
  for (int i = 0; i < count; i++)
    for (int neighbour = 0; neighbour < 9; neighbour++)
      {
        const int column = queue[i] % self->width + neighbour % 3 - 1;
        const int row = queue[i] / self->width + neighbour / 3 - 1;

        if (frond_figure_contains (self, column, row) && size[row * self->width + column] == 0)
          {
            queue[count++] = row * self->width + column;
            size[row * self->width + column] = 1;
          }
      }
  for (int i = 0; i < count; i++)
    size[queue[i]] = count;
}

gboolean
frond_figure_remove_specks (FrondFigure *self, GError **error)
{
  const int n_cells = self->width * self->height;
  frond_autobuffer int *size = frond_buffer_new_cleared (n_cells, 2 * sizeof *size, error);
  int largest = 0;

  if (size == NULL)
    return FALSE;
  for (int i = 0; i < n_cells; i++)
    {
      if (self->inside[i] && size[i] == 0)
        measure_part (self, i, size + n_cells, size);
      largest = MAX (largest, size[i]);
    }
  for (int i = 0; i < n_cells; i++)
    if (size[i] * SPECK_RATIO < largest)
      {
        self->inside[i] = 0;
        self->mass[i] = 0;
      }
  return TRUE;
}
