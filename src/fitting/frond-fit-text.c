#include "frond-fit-text.h"

#include "frond-number.h"

#include <glib/gi18n-lib.h>

static char *
format_pixels (double distance)
{
  return frond_format_value (round (100 * distance) / 100, distance < 100 ? 2 : 4);
}

/* Rounded so as never to flatter. */
static char *
format_matched (double share)
{
  return frond_format_value (floor (1000 * share + 1e-6) / 10, 4);
}

static char *
format_misplaced (double share)
{
  return frond_format_value (ceil (1000 * share) / 10, 4);
}

char *
frond_fit_summarise (const FrondFit *fit)
{
  const guint count = fit->maps.count;
  g_autofree char *amount = fit->has_weights ? format_misplaced (fit->misplaced_mass)
                                             : format_pixels (fit->mean_distance);

  if (fit->has_weights)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u map, %s%% of the mass misplaced",
                                         "%u maps, %s%% of the mass misplaced", count),
                            count, amount);
  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u map, %s pixels off on average",
                                       "%u maps, %s pixels off on average", count),
                          count, amount);
}

static const char *
get_verdict (const FrondFit *fit)
{
  switch (fit->verdict)
    {
    case FROND_FIT_CLOSE:
      return _ ("A close fit.");
    case FROND_FIT_ROUGH:
      return _ ("A rough fit: the attractor has the figure’s form, but not its detail.");
    default:
      return _ ("A poor fit: the figure may not be made of so few copies of itself.");
    }
}

static char *
describe_shape (const FrondFit *fit)
{
  g_autofree char *figure = format_matched (fit->figure_matched);
  g_autofree char *attractor = format_matched (fit->attractor_matched);
  g_autofree char *tolerance = frond_format_value (fit->tolerance, 4);
  g_autofree char *greatest = frond_format_value (ceil (10 * fit->greatest_distance) / 10, 5);

  return g_strdup_printf (_ ("%s%% of the figure and %s%% of the attractor are within %s pixels of "
                             "the other; the greatest distance is %s."),
                          figure, attractor, tolerance, greatest);
}

static char *
describe_mass (const FrondFit *fit)
{
  g_autofree char *misplaced = format_misplaced (fit->misplaced_mass);

  return g_strdup_printf (
      _ ("With both slightly blurred, %s%% of the picture’s mass is not where the measure has it."),
      misplaced);
}

char *
frond_fit_describe (const FrondFit *fit)
{
  g_autofree char *grounds = fit->has_weights ? describe_mass (fit) : describe_shape (fit);

  return g_strjoin (" ", get_verdict (fit), grounds, NULL);
}
