/* A plot with labelled axes and a key, for the screen and for files. */
#pragma once

#include "frond-theme.h"

typedef struct _FrondPlot FrondPlot;

typedef enum
{
  FROND_AXIS_WHOLE,    /* linear from 0, with marks at whole numbers */
  FROND_AXIS_LINEAR,   /* from 0 */
  FROND_AXIS_DECADES,  /* logarithmic, with marks at powers of ten */
  FROND_AXIS_DOUBLING, /* logarithmic, with marks at powers of two */
} FrondAxisScale;

typedef struct
{
  const char *label;
  FrondAxisScale scale;
} FrondAxis;

typedef enum
{
  FROND_SERIES_JOINED, /* marks on a line */
  FROND_SERIES_MARKS,
  FROND_SERIES_LINE,
  FROND_SERIES_DASHED, /* a line from theory */
} FrondSeriesStyle;

/* Strings are copied. */
FrondPlot *frond_plot_new (const char *title, FrondAxis x, FrondAxis y);
FrondPlot *frond_plot_ref (FrondPlot *self);
void frond_plot_unref (FrondPlot *self);

/* Points go to the series begun last. One that an axis cannot show, such as 0 on a logarithmic
 * one, leaves a gap. */
void frond_plot_begin_series (FrondPlot *self, const char *label, FrondSeriesStyle style);
void frond_plot_add (FrondPlot *self, double x, double y);
/* Makes the axes reach a point, without drawing it. */
void frond_plot_include (FrondPlot *self, double x, double y);

const char *frond_plot_get_title (const FrondPlot *self);

/* Covers (0, 0) to `size`, and leaves the title to the caller. */
void frond_plot_draw (const FrondPlot *self, cairo_t *cr, const FrondTheme *theme, FrondPoint size);
/* With its title, as PNG, SVG or PDF by the name of the file. */
gboolean frond_plot_save (const FrondPlot *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondPlot, frond_plot_unref)
