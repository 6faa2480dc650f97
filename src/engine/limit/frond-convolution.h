/* The engine for affine two-point systems. */
#pragma once

#include "frond-limit-job.h"

/* Keeps the finest grid so far, which does not depend on the view. */
typedef struct _FrondConvolution FrondConvolution;

/* Fails with FROND_ERROR_UNSUPPORTED unless the iterates settle. There must be a map. */
FrondConvolution *frond_convolution_new (const FrondLimitJob *job, GError **error);
void frond_convolution_free (FrondConvolution *self);

FrondField *frond_convolution_draw (const FrondLimitJob *job,
                                    FrondConvolution *self,
                                    FrondLimitReport *report,
                                    GError **error);

/* The iterate after `steps` steps, of which there must be one. */
FrondField *frond_convolution_draw_step (const FrondLimitJob *job,
                                         guint steps,
                                         FrondLimitReport *report,
                                         GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondConvolution, frond_convolution_free)
