#include "frond-nearest.h"

#include "frond-loops.h"

enum
{
  FAR = 10000, /* rows: more than any grid has */
};

FROND_KERNEL void
frond_nearest_scan_columns (const guint8 *marks, int width, int height, gint16 *drops)
{
  for (int i = 0; i < width; i++)
    drops[i] = marks[i] ? 0 : -FAR;
  for (int row = 1; row < height; row++)
    for (int i = row * width; i < (row + 1) * width; i++)
      drops[i] = (gint16) ((drops[i - width] - 1) * (marks[i] == 0));
  for (int row = height - 2; row >= 0; row--)
    for (int i = row * width; i < (row + 1) * width; i++)
      {
        const gint16 below = (gint16) (drops[i + width] + 1);

        drops[i] = ABS (below) < ABS (drops[i]) ? below : drops[i];
      }
}

FrondGridCell
frond_nearest_find (const gint16 *drops, int width, int column, int row)
{
  const gint16 *line = drops + row * width;
  int best = column, least = line[column] * line[column];

  for (int step = 1; step * step < least && step < width; step++)
    for (int other = column - step; other <= column + step; other += 2 * step)
      if (other >= 0 && other < width && step * step + line[other] * line[other] < least)
        {
          least = step * step + line[other] * line[other];
          best = other;
        }
  return (row + line[best]) << 16 | best;
}
