#include "frond-layout.h"

#include "frond-legend.h"

/* In units of text and lines. */
enum
{
  GAP = 8,
  CAPTION = 24,
  PICTURE_SIDE = 800, /* a larger picture has its text and lines enlarged to match */
  FIGURE_SIDE = 440,  /* likewise, so that text stays readable in a column of a paper */
};

enum
{
  PIXELS_PER_POINT = 5, /* 360 to the inch */
  MOST_FIGURE_PIXELS = 1 << 25,
};

static guint
count_cells (const FrondExport *export)
{
  return export->form == FROND_EXPORT_SHEET ? export->stops->len : 1;
}

static guint
count_columns (const FrondExport *export)
{
  guint n_cells = count_cells (export);
  guint most = MAX (4, (guint) ceil (sqrt (n_cells)));
  guint rows = (n_cells + most - 1) / most;

  return export->columns > 0 ? MIN (export->columns, n_cells) : (n_cells + rows - 1) / rows;
}

static FrondLayout
scale (FrondLayout self, double factor)
{
  self.width = MAX ((int) round (self.width * factor), 1);
  self.height = MAX ((int) round (self.height * factor), 1);
  self.zoom *= factor;
  return self;
}

FrondLayout
frond_layout_shrink (FrondLayout layout, int side)
{
  return scale (layout, MIN ((double) side / MAX (layout.width, layout.height), 1));
}

FrondLayout
frond_layout_new (const FrondExport *export)
{
  FrondLayout self = { export, export->width,        export->height,
                       1,      count_cells (export), count_columns (export) };
  const double area = (double) self.width * self.height;
  double side;

  self.rows = (self.n_cells + self.columns - 1) / self.columns;
  side = sqrt (area / (self.columns * self.rows));
  if (!frond_file_type_is_vector (export->type))
    {
      /* A whole number keeps lines sharp. A sheet is looked at whole, so its cells seem smaller. */
      self.zoom = MAX (round (side * sqrt (self.columns) / PICTURE_SIDE), 1);
      return self;
    }
  self.zoom = MAX (side / FIGURE_SIDE, 1);
  self = scale (self, MIN (PIXELS_PER_POINT / self.zoom, sqrt (MOST_FIGURE_PIXELS / area)));
  return frond_layout_shrink (self, FROND_MAX_PICTURE_SIDE);
}

static FrondPoint
get_legend_size (const FrondExport *export)
{
  if (!export->legend || !frond_file_type_is_picture (export->type))
    return (FrondPoint){ 0, 0 };
  return frond_legend_get_size (&(FrondPaint){ export->system, FROND_THEME_LIGHT });
}

FrondCell
frond_layout_get_cell (const FrondLayout *self, guint index)
{
  const gboolean sheet = self->export->form == FROND_EXPORT_SHEET;
  const FrondPoint legend = get_legend_size (self->export);
  const double gap = sheet ? GAP * self->zoom : 0, caption = sheet ? CAPTION * self->zoom : 0;
  const FrondPoint pitch = { (self->width - gap) / self->columns,
                             (self->height - gap) / self->rows };
  const guint column = index % self->columns, row = index / self->columns;
  FrondCell cell = { { (int) (gap + column * pitch.x), (int) (gap + row * pitch.y) } };

  cell.picture.height = MAX ((int) (pitch.y - gap - caption), 1);
  if (legend.x > 0)
    cell.legend_zoom =
        MIN (self->zoom, MIN (cell.picture.height / legend.y, pitch.x / 3 / legend.x));
  cell.picture.width = MAX ((int) (pitch.x - gap - legend.x * cell.legend_zoom), 1);
  cell.legend = (FrondPoint){
    cell.picture.x + cell.picture.width,
    cell.picture.y + floor ((cell.picture.height - legend.y * cell.legend_zoom) / 2),
  };
  cell.caption = (FrondPoint){ cell.picture.x + cell.picture.width / 2.0,
                               cell.picture.y + cell.picture.height + caption / 4 };
  return cell;
}

static int
to_side (double length)
{
  return (int) CLAMP (round (length), 1, FROND_MAX_PICTURE_SIDE);
}

int
frond_layout_suggest_height (const FrondExport *export)
{
  FrondExport trial = *export;

  /* The room that text takes depends on the height in turn, but soon settles. */
  trial.height = export->width;
  for (int pass = 0; pass < 6; pass++)
    {
      FrondLayout layout = frond_layout_new (&trial);
      cairo_rectangle_int_t picture = frond_layout_get_cell (&layout, 0).picture;
      double lack = picture.width * export->view.height / export->view.width - picture.height;

      trial.height = to_side (trial.height + lack * layout.rows * trial.height / layout.height);
    }
  return trial.height;
}

int
frond_layout_suggest_width (const FrondExport *export)
{
  const gboolean vector = frond_file_type_is_vector (export->type);
  const double shape = CLAMP (export->view.width / export->view.height, 0.25, 1);
  double side = vector ? 360 : 1024;

  if (export->form == FROND_EXPORT_SHEET)
    side = vector ? 180 : 512;
  return to_side (count_columns (export) * (side * shape + get_legend_size (export).x));
}
