/* The engine for formula maps: it iterates on a grid, merging the images that share a cell. */
#pragma once

#include "frond-limit-job.h"
#include "frond-tameness.h"

/* The grid is made no finer than for an attractor this many pixels across. */
#define FROND_GRID_SPAN 1200

/* Keeps the finest grid so far, which does not depend on the view. */
typedef struct _FrondGrid FrondGrid;

/* Whether it can make a good picture in good time. */
gboolean frond_grid_suits (const FrondModel *model, const FrondTameness *tameness);

/* Of a system that is not tame, it draws what lies near the bulk. */
FrondGrid *frond_grid_new (const FrondLimitJob *job,
                           const FrondSurvey *survey,
                           const FrondTameness *tameness,
                           GError **error);
void frond_grid_free (FrondGrid *self);

FrondField *frond_grid_draw (const FrondLimitJob *job,
                             FrondGrid *self,
                             FrondLimitReport *report,
                             GError **error);

/* The iterate after `steps` steps, of which there must be one. */
FrondField *frond_grid_draw_step (const FrondLimitJob *job,
                                  guint steps,
                                  FrondLimitReport *report,
                                  GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondGrid, frond_grid_free)
