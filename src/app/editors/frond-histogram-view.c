#include "frond-histogram-view.h"

#include "frond-legend.h"
#include "frond-snapshot.h"

struct _FrondHistogramView
{
  GtkWidget parent_instance;

  FrondHistogram histogram;
  FrondPalette palette;
  FrondTheme theme;
  gboolean difference;
  FrondTone difference_tone;
};

G_DEFINE_FINAL_TYPE (FrondHistogramView, frond_histogram_view, GTK_TYPE_WIDGET)

void
frond_histogram_view_show (FrondHistogramView *self, const FrondRendering *rendering)
{
  self->histogram = rendering != NULL ? rendering->histogram : (FrondHistogram){ 0 };
  if (rendering != NULL)
    {
      self->palette = rendering->scene.system->look.palette;
      self->theme = rendering->scene.theme;
      self->difference = rendering->paint.difference;
      self->difference_tone = rendering->paint.difference_tone;
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* The histogram of a difference is of its sizes, so it gets the colours of the positive half. */
static cairo_pattern_t *
create_gradient (const FrondHistogramView *self, double width)
{
  const double zero = width * frond_difference_get_size (&self->difference_tone, 0);

  if (!self->difference)
    return frond_legend_create_gradient (self->palette, &self->theme, (FrondPoint){ 0, 0 },
                                         (FrondPoint){ width, 0 });
  return frond_legend_create_diverging_gradient (&self->theme, (FrondPoint){ 3 * zero - width, 0 },
                                                 (FrondPoint){ width - zero, 0 });
}

static void
frond_histogram_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  const double strip = 10;
  const FrondHistogramView *self = FROND_HISTOGRAM_VIEW (widget);
  double width = gtk_widget_get_width (widget);
  double base = gtk_widget_get_height (widget) - strip - 2;
  g_autoptr (cairo_t) cr = frond_snapshot_append_cairo (snapshot, 0, 0, width, base + 2 + strip);
  g_autoptr (cairo_pattern_t) gradient = create_gradient (self, width);
  guint32 tallest = 1;

  for (int bin = 0; bin < FROND_HISTOGRAM_BINS; bin++)
    tallest = MAX (tallest, self->histogram.bins[bin]);
  for (int bin = 0; bin < FROND_HISTOGRAM_BINS; bin++)
    {
      double left = round (bin * width / FROND_HISTOGRAM_BINS);
      double right = round ((bin + 1) * width / FROND_HISTOGRAM_BINS);

      cairo_rectangle (cr, left, base, right - left - 1,
                       -ceil (base * self->histogram.bins[bin] / tallest));
    }
  frond_cairo_set_colour (cr, frond_theme_get_foreground (&self->theme),
                          self->theme.high_contrast ? 1 : 0.5);
  cairo_fill (cr);

  cairo_set_source (cr, gradient);
  cairo_rectangle (cr, 0, base + 2, width, strip);
  cairo_fill (cr);
}

static void
frond_histogram_view_class_init (FrondHistogramViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->snapshot = frond_histogram_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
frond_histogram_view_init (FrondHistogramView *self)
{
}
