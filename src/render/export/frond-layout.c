#include "frond-layout.h"

#include "frond-legend.h"
#include "frond-projection-plot.h"

/* In units of text and lines. */
enum
{
  GAP = 8,
  CAPTION = 24,
  LEFT_GUTTER = 32,
  BOTTOM_GUTTER = 24,
  END_GUTTER = 10,    /* at the top and the right */
  PICTURE_SIDE = 800, /* a larger picture has its text and lines enlarged to match */
  CELL_SIDE = 280,    /* likewise, on a sheet */
  FIGURE_SIDE = 480,  /* likewise, so that text stays readable in a column of a paper */
};

/* Of a figure. Its text is then of 8.6 points at least, and its pictures of 384 pixels to the inch
 * where it is smallest. */
static const double POINTS_PER_UNIT = 0.75;
static const double PIXELS_PER_UNIT = 4;
static const double MOST_FIGURE_PIXELS = 1 << 25;

static gboolean
is_pair (const FrondExport *export)
{
  return export->pinned != NULL && export->compare == FROND_COMPARE_PAIR;
}

static gboolean
is_difference (const FrondExport *export)
{
  return export->pinned != NULL && export->compare == FROND_COMPARE_DIFFERENCE;
}

static guint
count_cells (const FrondExport *export)
{
  if (is_pair (export))
    return 2;
  return export->form == FROND_EXPORT_SHEET ? export->stops->len : 1;
}

static guint
count_columns (const FrondExport *export)
{
  guint n_cells = count_cells (export);
  guint most = MAX (4, (guint) ceil (sqrt (n_cells)));
  guint rows = (n_cells + most - 1) / most;

  /* Flat pictures go one above the other. */
  if (is_pair (export))
    return export->view.width > 2 * export->view.height ? 1 : 2;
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
      /* A whole number keeps lines sharp. */
      self.zoom = MAX (
          round (side / (self.n_cells > 1 && !is_pair (export) ? CELL_SIDE : PICTURE_SIDE)), 1);
      return self;
    }
  self.zoom = MAX (side / FIGURE_SIDE, POINTS_PER_UNIT);
  self = scale (self, MIN (PIXELS_PER_UNIT / self.zoom, sqrt (MOST_FIGURE_PIXELS / area)));
  return frond_layout_shrink (self, FROND_MAX_PICTURE_SIDE);
}

static FrondPoint
get_legend_size (const FrondExport *export)
{
  if (!export->legend || !frond_file_type_is_picture (export->type))
    return (FrondPoint){ 0, 0 };
  return frond_legend_get_size (
      &(FrondPaint){ export->system, FROND_THEME_LIGHT, .difference = is_difference (export) });
}

/* On a screen the axes lie over the picture. In print they stand clear of it. */
static gboolean
has_gutters (const FrondExport *export)
{
  return frond_file_type_is_vector (export->type) && export->system->look.show_axes;
}

/* For the labels of a large plot. */
static cairo_rectangle_int_t
leave_plot_gutters (const FrondLayout *self, cairo_rectangle_int_t panel, int bottom)
{
  const int left = MIN ((int) (FROND_PLOT_GUTTER * self->zoom), panel.width / 5);
  const int right = left / 3;

  return (cairo_rectangle_int_t){ panel.x + left, panel.y, panel.width - left - right,
                                  panel.height - bottom };
}

static cairo_rectangle_int_t
leave_gutters (const FrondLayout *self, cairo_rectangle_int_t panel)
{
  const int left = MIN ((int) (LEFT_GUTTER * self->zoom), panel.width / 4);
  const int bottom = MIN ((int) (BOTTOM_GUTTER * self->zoom), panel.height / 4);
  const int end = MIN ((int) (END_GUTTER * self->zoom), MIN (panel.width, panel.height) / 4);

  if (self->export->projections.placement == FROND_PLACEMENT_LARGE
      && frond_file_type_is_picture (self->export->type))
    return leave_plot_gutters (self, panel, self->export->system->look.show_axes ? bottom : 0);
  if (!has_gutters (self->export))
    return panel;
  return (cairo_rectangle_int_t){ panel.x + left, panel.y + end, panel.width - left - end,
                                  panel.height - end - bottom };
}

/* Takes their room from the panel, and returns their zoom. */
static double
leave_strips (const FrondLayout *self, cairo_rectangle_int_t *panel)
{
  const double zoom =
      MIN (self->zoom, MIN (panel->width, panel->height) / 3.0 / FROND_STRIP_THICKNESS);
  const int thickness = (int) (FROND_STRIP_THICKNESS * zoom);

  if (self->export->projections.placement != FROND_PLACEMENT_EDGES
      || !frond_file_type_is_picture (self->export->type))
    return 0;
  *panel = (cairo_rectangle_int_t){ panel->x + thickness, panel->y + thickness,
                                    panel->width - thickness, panel->height - thickness };
  return (double) thickness / FROND_STRIP_THICKNESS;
}

double
frond_layout_get_footer (const FrondLayout *self)
{
  const FrondExport *export = self->export;
  const gboolean has_distance =
      export->pinned != NULL && export->pinned->measure == export->system->measure;

  return self->height - (has_distance ? MIN (CAPTION * self->zoom, self->height / 4.0) : 0);
}

/* On the part of the page that is of this size, with a legend of its own unless that has none. */
static FrondLayoutCell
place_cell (const FrondLayout *self, guint index, FrondPoint page, FrondPoint legend)
{
  const gboolean captioned =
      self->export->form == FROND_EXPORT_SHEET || self->export->pinned != NULL;
  const double gap = captioned || has_gutters (self->export) ? GAP * self->zoom : 0;
  const double caption =
      captioned ? (CAPTION + is_difference (self->export) * FROND_CAPTION_LINE) * self->zoom : 0;
  const FrondPoint pitch = { (page.x - gap) / self->columns, (page.y - gap) / self->rows };
  const guint column = index % self->columns, row = index / self->columns;
  cairo_rectangle_int_t panel = { (int) (gap + column * pitch.x), (int) (gap + row * pitch.y) };
  double legend_zoom = 0, strip_zoom;

  panel.height = MAX ((int) (pitch.y - gap - caption), 1);
  if (legend.x > 0)
    legend_zoom = MIN (self->zoom, MIN (panel.height / legend.y, pitch.x / 3 / legend.x));
  panel.width = MAX ((int) (pitch.x - gap - legend.x * legend_zoom), 1);
  strip_zoom = leave_strips (self, &panel);
  return (FrondLayoutCell){
    .panel = panel,
    .picture = leave_gutters (self, panel),
    .legend = { panel.x + panel.width - gap,
                panel.y + floor ((panel.height - legend.y * legend_zoom) / 2) },
    .legend_zoom = legend_zoom,
    .strip_zoom = strip_zoom,
    .caption = { panel.x + panel.width / 2.0, panel.y + panel.height + caption / 4 },
  };
}

/* A legend that a pair shares stands to the right of both, and counts as that of the second. */
FrondLayoutCell
frond_layout_get_cell (const FrondLayout *self, guint index)
{
  const FrondExport *export = self->export;
  const FrondPoint legend = get_legend_size (export);
  FrondPoint page = { self->width, frond_layout_get_footer (self) };
  FrondLayoutCell cell;
  double zoom;

  if (legend.x == 0 || !is_pair (export)
      || !frond_legend_is_shared (export->system, export->pinned))
    return place_cell (self, index, page, legend);
  zoom = MIN (self->zoom, MIN (0.8 * page.y / legend.y, page.x / 4 / legend.x));
  page.x -= floor (legend.x * zoom);
  cell = place_cell (self, index, page, (FrondPoint){ 0, 0 });
  cell.legend =
      (FrondPoint){ page.x, floor ((page.y - CAPTION * self->zoom - legend.y * zoom) / 2) };
  cell.legend_zoom = index > 0 ? zoom : 0;
  return cell;
}

/* Sets one side from the other. The room that text takes depends on both, but soon settles. */
static void
match_side (FrondExport *export, int *side)
{
  const double shape = export->view.width / export->view.height;

  *side = side == &export->height ? export->width : export->height;
  for (int pass = 0; pass < 8; pass++)
    {
      const FrondLayout layout = frond_layout_new (export);
      const cairo_rectangle_int_t picture = frond_layout_get_cell (&layout, 0).picture;
      const double lack =
          side == &export->height
              ? (picture.width / shape - picture.height) * layout.rows / layout.height
              : (picture.height * shape - picture.width) * layout.columns / layout.width;

      *side = (int) fmax (fmin (round (*side * (1 + lack)), FROND_MAX_PICTURE_SIDE), 1);
    }
}

void
frond_export_match_height (FrondExport *export)
{
  match_side (export, &export->height);
}

void
frond_export_match_width (FrondExport *export)
{
  match_side (export, &export->width);
}

void
frond_export_choose_size (FrondExport *export, int side)
{
  const gboolean vector = frond_file_type_is_vector (export->type);

  if (side == 0 && export->form == FROND_EXPORT_SHEET)
    side =
        (int) MAX (count_columns (export), 2) * (vector ? 144 : 512) * (export->legend ? 3 : 2) / 2;
  else if (side == 0 && is_pair (export))
    side = vector ? 480 : 1536;
  else if (side == 0)
    side = vector ? 360 : export->type == FROND_FILE_GIF ? 512 : 1024;
  export->width = side = MIN (side, FROND_MAX_PICTURE_SIDE);
  frond_export_match_height (export);
  if (export->height > side)
    {
      export->height = side;
      frond_export_match_width (export);
    }
}
