#include "frond-animation.h"

#include "frond-blend.h"
#include "frond-bounds.h"
#include "frond-system-parameters.h"

struct _FrondAnimation
{
  FrondAnimationFunc func;
  gpointer data;
  GDestroyNotify destroy;
};

typedef struct
{
  char name[FROND_MAX_NAME_BYTES + 1];
  FrondComplex from, to;
} ParameterPath;

FrondAnimation *
frond_animation_new (FrondAnimationFunc func, gpointer data, GDestroyNotify destroy)
{
  FrondAnimation *self = g_atomic_rc_box_new (FrondAnimation);

  *self = (FrondAnimation){ func, data, destroy };
  return self;
}

static gboolean
move_parameter (FrondSystem *system, double t, gconstpointer data, GError **error)
{
  const ParameterPath *path = data;
  const FrondConstant value = frond_constant_from_value (
      (FrondComplex){ frond_interpolate (path->from.re, path->to.re, t),
                      frond_interpolate (path->from.im, path->to.im, t) },
      FALSE);

  return frond_system_move_parameter (system, path->name, &value, error);
}

FrondAnimation *
frond_animation_new_for_parameter (const char *name, FrondComplex from, FrondComplex to)
{
  ParameterPath *path = g_new (ParameterPath, 1);

  *path = (ParameterPath){ .from = from, .to = to };
  g_strlcpy (path->name, name, sizeof path->name);
  return frond_animation_new (move_parameter, path, g_free);
}

static gboolean
blend (FrondSystem *system, double t, gconstpointer from, GError **error)
{
  return frond_blend_apply (system, from, t, error);
}

FrondAnimation *
frond_animation_new_for_blend (const FrondSystem *from)
{
  return frond_animation_new (blend, frond_system_ref (from), (GDestroyNotify) frond_system_unref);
}

FrondAnimation *
frond_animation_ref (const FrondAnimation *self)
{
  return g_atomic_rc_box_acquire ((FrondAnimation *) self);
}

static void
animation_clear (gpointer data)
{
  FrondAnimation *self = data;

  if (self->destroy != NULL)
    self->destroy (self->data);
}

void
frond_animation_unref (FrondAnimation *self)
{
  g_atomic_rc_box_release_full (self, animation_clear);
}

FrondSystem *
frond_animation_get_system (const FrondAnimation *self,
                            const FrondSystem *start,
                            double t,
                            GError **error)
{
  g_autoptr (FrondSystem) system = frond_system_copy (start);

  return self->func (system, t, self->data, error) ? g_steal_pointer (&system) : NULL;
}

/* An edge that must move gets a margin. */
static void
widen_side (double *low, double *high, double least, double most)
{
  const double margin = 0.05 * (most - least);

  if (least < *low)
    *low = least - margin;
  if (most > *high)
    *high = most + margin;
}

FrondView
frond_view_widen_for (FrondView view, const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondRect rect = { view.centre.x - view.width / 2, view.centre.x + view.width / 2,
                     view.centre.y - view.height / 2, view.centre.y + view.height / 2 };
  const FrondRect before = rect;
  FrondRect bounds;

  if (!frond_model_find_bounds (model, &bounds))
    return view;
  widen_side (&rect.x0, &rect.x1, bounds.x0, bounds.x1);
  widen_side (&rect.y0, &rect.y1, bounds.y0, bounds.y1);
  if (frond_rect_width (rect) == frond_rect_width (before)
      && frond_rect_height (rect) == frond_rect_height (before))
    return view;
  return frond_view_from_rect (rect);
}

FrondView
frond_animation_widen_view (const FrondAnimation *self, const FrondSystem *start, FrondView view)
{
  const int n_steps = 16;

  for (int i = 0; i <= n_steps; i++)
    {
      g_autoptr (FrondSystem) system =
          frond_animation_get_system (self, start, (double) i / n_steps, NULL);

      if (system != NULL)
        view = frond_view_widen_for (view, system);
    }
  return view;
}
