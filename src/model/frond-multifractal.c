/* Everything follows from β(q), the exponent at which the matrix of Σ p^q r^β has spectral radius
 * 1: D₂ = −β(2), α = −β′(q) and f(α) = qα + β. With one set, that matrix is the plain sum.
 *
 * Each half of the spectrum is worked out from its own end α₀, by writing p^q r^β as exp(q g) r^t,
 * where g = log p − α₀ log r and t = β + qα₀. Adding the difference of a potential on the sets to g
 * changes no cycle, and can make q g ≤ 0 for every map. Then no power overflows however large q is,
 * and t falls from the dimension of the support to f(α₀). */
#include "frond-multifractal.h"

#include "frond-address-chain.h"
#include "frond-cycles.h"
#include "frond-error.h"

#include <glib/gi18n-lib.h>

enum
{
  HALF_POINTS = FROND_SPECTRUM_MAX_POINTS / 2 - 2,
  MAX_SETS_TRACED = 40, /* each point costs the cube of their number */
};

/* A smaller gap, relative to the logarithms, is rounding: that of weights tidied to six digits. */
static const double TIE = 1e-5;
/* What halving an interval leaves of an exact 0. */
static const double NOISE = 1e-14;

typedef struct
{
  double weight, ratio;
} Logarithms;

typedef struct
{
  const FrondAddressChain *chain;
  double sign;  /* of q: 1 on the side of the least α, and -1 on that of the greatest */
  double end;   /* α₀ */
  double *gaps; /* sign × g, for each map: at most 0 */
  double *potential;
  Logarithms *logs;
} Half;

static void
half_clear (Half *self)
{
  g_free (self->gaps);
  g_free (self->potential);
  g_free (self->logs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Half, half_clear)

/* One pass of Bellman and Ford's. Returns a set whose potential rose, or FROND_NO_SET. */
static guint
raise_potential (Half *self, double alpha, guint *raised_from)
{
  const FrondModel *part = &self->chain->part;
  guint raised = FROND_NO_SET;

  for (guint i = 0; i < part->n_maps; i++)
    {
      const FrondModelMap *map = &part->maps[i];
      const double reach = self->potential[map->from]
                           + self->sign * (self->logs[i].weight - alpha * self->logs[i].ratio);

      if (reach > self->potential[map->to])
        {
          self->potential[map->to] = reach;
          raised_from[map->to] = map->from;
          raised = map->to;
        }
      self->gaps[i] = reach - self->potential[map->to];
    }
  return raised;
}

/* FALSE if there is none, since some cycle's ratio is beyond `alpha`. Such a cycle soon shows, as
 * sets that raise each other. */
static gboolean
find_potential (Half *self, double alpha)
{
  const guint n_sets = self->chain->part.n_sets;
  guint raised_from[FROND_MAX_SETS];

  memset (self->potential, 0, n_sets * sizeof *self->potential);
  for (guint set = 0; set < FROND_MAX_SETS; set++)
    raised_from[set] = FROND_NO_SET;
  for (guint round = 0; round <= n_sets; round++)
    {
      guint set = raise_potential (self, alpha, raised_from);

      if (set == FROND_NO_SET)
        return TRUE;
      for (guint step = 0; step < n_sets && set != FROND_NO_SET; step++)
        set = raised_from[set];
      if (set != FROND_NO_SET)
        break;
    }
  return FALSE;
}

/* α₀ is the least or greatest Σ log p / Σ log r of a cycle. `inside` is some local dimension. */
static Half
half_new (const FrondAddressChain *chain, double sign, double inside)
{
  const FrondModel *part = &chain->part;
  Half self = { chain,
                sign,
                sign > 0 ? 0 : inside + 1,
                g_new0 (double, part->n_maps),
                g_new (double, part->n_sets),
                g_new0 (Logarithms, part->n_maps) };

  for (guint i = 0; i < part->n_maps; i++)
    self.logs[i] = (Logarithms){ log (part->maps[i].weight), log (chain->ratios[i]) };
  while (sign < 0 && isfinite (self.end) && !find_potential (&self, self.end))
    self.end *= 2;
  for (int halving = 0; halving < 64; halving++)
    {
      double middle = (inside + self.end) / 2;

      if (find_potential (&self, middle))
        self.end = middle;
      else
        inside = middle;
    }
  self.end = self.end > NOISE ? self.end : 0;
  find_potential (&self, self.end);
  return self;
}

static gboolean
is_tie (const Half *self, guint map)
{
  return self->gaps[map] >= -TIE * MAX (-self->logs[map].weight, 1);
}

static double
solve_for_t (const Half *self, double size_of_q)
{
  const FrondModel *part = &self->chain->part;
  g_autofree double *factors = g_new (double, part->n_maps);
  double t;

  for (guint i = 0; i < part->n_maps; i++)
    factors[i] = isfinite (size_of_q) ? exp (size_of_q * self->gaps[i]) : is_tie (self, i);
  t = frond_model_find_exponent (part, factors, self->chain->ratios);
  return t > NOISE ? t : 0;
}

/* The sizes of q between which t goes from next to its first value to next to its last. */
static FrondRange
choose_sizes (const Half *self)
{
  FrondRange sizes = { INFINITY, 0 };

  for (guint i = 0; i < self->chain->part.n_maps; i++)
    if (!is_tie (self, i))
      sizes = (FrondRange){ MIN (sizes.low, 0.04 / -self->gaps[i]),
                            MAX (sizes.high, 8 / -self->gaps[i]) };
  sizes.high = MIN (sizes.high, 1e4 * sizes.low);
  return sizes;
}

/* From the top of the curve outwards. An error in the slope moves a point along its tangent, and
 * so hardly off the curve. Returns how many points there are. */
static guint
trace_half (const Half *self, FrondPoint points[HALF_POINTS + 1])
{
  const FrondRange sizes = choose_sizes (self);
  const double stride = log (sizes.high / sizes.low) / (HALF_POINTS + 1);
  double t[HALF_POINTS + 2];
  guint count = 0;

  if (sizes.high > 0)
    {
      for (guint i = 0; i < HALF_POINTS + 2; i++)
        t[i] = solve_for_t (self, sizes.low * exp (i * stride));
      for (guint i = 1; i <= HALF_POINTS; i++)
        {
          double fall = MAX (t[i - 1] - t[i + 1], 0) / (2 * sinh (stride));

          points[count++] =
              (FrondPoint){ self->end + self->sign * fall / (sizes.low * exp (i * stride)),
                            t[i] + fall };
        }
    }
  points[count++] = (FrondPoint){ self->end, solve_for_t (self, INFINITY) };
  return count;
}

static void
trace_spectrum (const Half *left, const Half *right, FrondMultifractal *self)
{
  FrondPoint points[HALF_POINTS + 1];

  if (right->end - left->end <= 10 * TIE * right->end)
    {
      self->spectrum[self->n_points++] = (FrondPoint){ self->information, self->information };
      return;
    }
  if (left->chain->part.n_sets > MAX_SETS_TRACED)
    return;
  for (guint i = trace_half (left, points); i-- > 0;)
    self->spectrum[self->n_points++] = points[i];
  self->n_points += trace_half (right, self->spectrum + self->n_points);
}

static void
describe (const FrondAddressChain *chain, double information, FrondMultifractal *self)
{
  g_auto (Half) left = half_new (chain, 1, information);
  g_auto (Half) right = half_new (chain, -1, information);

  *self = (FrondMultifractal){ information,
                               2 * left.end - solve_for_t (&left, 2),
                               { left.end, right.end } };
  trace_spectrum (&left, &right, self);
}

gboolean
frond_model_find_multifractal (const FrondModel *model, FrondMultifractal *result, GError **error)
{
  g_autoptr (FrondAddressChain) chain = frond_address_chain_new (model, error);
  double shrinking = 0;

  if (chain == NULL)
    return FALSE;
  if (!frond_address_chain_has_only_similarities (chain)
      || !(frond_model_get_cycle_mean (&chain->part, chain->ratios) < FROND_GREATEST_RATIO))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The local dimensions need maps that shrink all directions alike"));
  for (guint i = 0; i < chain->part.n_maps; i++)
    shrinking -= chain->frequencies[i] * log (chain->ratios[i]);
  describe (chain, frond_address_chain_get_entropy (chain) / shrinking, result);
  return TRUE;
}
