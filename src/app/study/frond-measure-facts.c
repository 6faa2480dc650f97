#include "frond-measure-facts.h"

#include <glib/gi18n-lib.h>

enum
{
  DIGITS = 4,
};

void
frond_measure_facts_find (FrondMeasureFacts *self, const FrondModel *model)
{
  self->self_similar = frond_model_find_multifractal (model, &self->multifractal, NULL);
  if (!self->self_similar)
    frond_model_find_lyapunov (model, &self->lyapunov, &self->reason);
}

void
frond_measure_facts_clear (FrondMeasureFacts *self)
{
  g_clear_error (&self->reason);
}

static void
add_figure (FrondResultsView *results, const char *name, double value, gboolean sampled)
{
  const gboolean rough = sampled && isfinite (value);
  g_autofree char *text = g_strconcat (
      rough ? "≈ " : "", frond_results_view_format (results, value, DIGITS - rough), NULL);

  frond_results_view_add_row (results, (const char *[]){ name, text, NULL });
}

static void
plot_spectrum (const FrondMultifractal *self, FrondResultsView *results)
{
  g_autoptr (FrondPlot) plot = frond_plot_new (
      _ ("Spectrum of Dimensions"), (FrondAxis){ _ ("Local dimension α"), FROND_AXIS_LINEAR },
      (FrondAxis){ "f(α)", FROND_AXIS_LINEAR });
  double top = 0;

  frond_plot_begin_series (plot, "D₁", FROND_SERIES_MARKS);
  frond_plot_add (plot, self->information, self->information);
  frond_plot_begin_series (plot, "f(α)", FROND_SERIES_LINE);
  for (guint i = 0; i < self->n_points; i++)
    {
      frond_plot_add (plot, self->spectrum[i].x, self->spectrum[i].y);
      top = MAX (top, self->spectrum[i].y);
    }
  /* With room to spare, it is the curve that moves with a slider, and not the axes. */
  frond_plot_include (plot, exp2 (ceil (log2 (MAX (self->local.high, 1.9 * top)))),
                      ceil (2 * top - 0.01) / 2);
  frond_results_view_add_plot (results, plot);
}

static void
report_multifractal (const FrondMultifractal *self, FrondResultsView *results)
{
  const char *low = frond_results_view_format (results, self->local.low, DIGITS);
  const char *high = frond_results_view_format (results, self->local.high, DIGITS);
  /* Translators: a range of numbers */
  g_autofree char *range = g_strdup_printf (_ ("%s to %s"), low, high);

  frond_results_view_add_row (results,
                              (const char *[]){ _ ("Dimension"), _ ("With no overlap"), NULL });
  add_figure (results, _ ("Information, D₁"), self->information, FALSE);
  add_figure (results, _ ("Correlation, D₂"), self->correlation, FALSE);
  frond_results_view_add_row (
      results, (const char *[]){ _ ("Local, α"), g_str_equal (low, high) ? low : range, NULL });
  if (self->n_points > 0)
    plot_spectrum (self, results);
  else
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            _ ("There are too many sets to draw the spectrum."));
  if (self->n_points == 1)
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            _ ("These weights are even, so the spectrum is a single point."));
  frond_results_view_add (
      results, FROND_LINE_HINT,
      _ ("A small disc of radius ε holds a weight of about ε to the power α, and f(α) is the "
         "dimension of the points where it does. Nearly all the weight is at α = D₁. These values "
         "assume that the pieces do not overlap."));
}

static void
report_lyapunov (const FrondLyapunov *self, FrondResultsView *results)
{
  frond_results_view_add_row (results, (const char *[]){ _ ("Of the measure"), _ ("Value"), NULL });
  add_figure (results, _ ("Entropy, h"), self->entropy, FALSE);
  add_figure (results, _ ("Lyapunov exponent λ₁"), self->exponents[0], self->sampled);
  add_figure (results, _ ("Lyapunov exponent λ₂"), self->exponents[1], self->sampled);
  add_figure (results, _ ("Lyapunov dimension"), self->dimension, self->sampled);
  if (isinf (self->exponents[1]))
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        _ ("A flat map has weight, and sooner or later every address uses it. So the measure lies "
           "on lines, however solid the picture looks."));
  frond_results_view_add (
      results, FROND_LINE_HINT,
      _ ("With each map applied, a typical piece loses weight by the factor exp(−h), and shrinks "
         "by exp λ₁ one way and exp λ₂ the other. The measure’s dimension is at most the Lyapunov "
         "dimension, and usually equal to it if the pieces do not overlap."));
  frond_results_view_add (results, FROND_LINE_HINT,
                          _ ("The spectrum f(α) needs maps that shrink all directions alike."));
}

void
frond_measure_facts_report (const FrondMeasureFacts *self, FrondResultsView *results)
{
  if (self->self_similar)
    report_multifractal (&self->multifractal, results);
  else if (self->reason == NULL)
    report_lyapunov (&self->lyapunov, results);
  else
    frond_results_view_add (results, FROND_LINE_PLAIN, "%s", self->reason->message);
}
