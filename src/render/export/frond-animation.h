/* A system that changes as t goes from 0 to 1. Immutable, so threads may share it. */
#pragma once

#include "frond-system.h"

typedef struct _FrondAnimation FrondAnimation;

/* Changes `system`, a copy of the one that is being animated, to what it is at `t`. */
typedef gboolean (*FrondAnimationFunc) (FrondSystem *system,
                                        double t,
                                        gconstpointer data,
                                        GError **error);

FrondAnimation *
frond_animation_new (FrondAnimationFunc func, gpointer data, GDestroyNotify destroy);
/* Takes the parameter along a straight line, at an even pace. */
FrondAnimation *
frond_animation_new_for_parameter (const char *name, FrondComplex from, FrondComplex to);
/* Leads from this system to the one that is being animated. */
FrondAnimation *frond_animation_new_for_blend (const FrondSystem *from);
FrondAnimation *frond_animation_ref (const FrondAnimation *self);
void frond_animation_unref (FrondAnimation *self);

FrondSystem *frond_animation_get_system (const FrondAnimation *self,
                                         const FrondSystem *start,
                                         double t,
                                         GError **error);

/* `view`, widened if need be to hold the attractor; or that at each of several times. */
FrondView frond_view_widen_for (FrondView view, const FrondSystem *system);
FrondView
frond_animation_widen_view (const FrondAnimation *self, const FrondSystem *start, FrondView view);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondAnimation, frond_animation_unref)
