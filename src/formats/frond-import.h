/* A library in the making: what the reader of each format is handed, and adds its entries to. */
#pragma once

#include "frond-library.h"

typedef struct
{
  const char *name; /* for entries that have none of their own */
  GCancellable *cancellable;
  GArray *entries; /* of FrondEntry */
  GPtrArray *notices;
  guint n_maps; /* in all the entries */
} FrondImport;

/* An entry while it is read. Once it has a problem, the rest of it may be skipped. */
typedef struct
{
  FrondSystem *system;
  guint line;
  GPtrArray *notices;
  GError *problem;
} FrondDraft;

/* `name` may be NULL. */
FrondDraft frond_draft_begin (const char *name, guint line);
void frond_draft_clear (FrondDraft *self);
void frond_draft_set_name (FrondDraft *self, const char *name);

/* These add a map with no probability yet, or else give the draft a problem and return NULL. */
FrondMap *frond_draft_add_map (FrondDraft *self, FrondFormula *x, FrondFormula *y, guint line);
FrondMap *frond_draft_add_affine (FrondDraft *self, const FrondAffine *m, guint line);

/* A negative probability is a problem, unless all are the paper's max-plus weights. */
void frond_draft_check_probabilities (FrondDraft *self);
/* For formats whose weights are relative: turns the values set as probabilities into shares
 * of 1. */
void frond_draft_share_out (FrondDraft *self);

/* Clears computed coefficients of rounding noise, such as the 6e-17 of cos(π/2). */
FrondAffine frond_import_round (const FrondAffine *m);
gboolean frond_import_check_size (guint64 bytes, GError **error);

FrondImport frond_import_begin (const char *name, GCancellable *cancellable);
void frond_import_clear (FrondImport *self);

/* Makes an entry of the draft, which is left clear. Fails past a cap, or if cancelled. */
gboolean frond_import_add (FrondImport *self, FrondDraft *draft, GError **error);

/* Gives each system what a foreign file does not say: weights, a region and iterations. */
gboolean frond_import_fill_in (FrondImport *self, GError **error);

/* Takes the entries, of which there must be one at least. */
FrondLibrary *frond_import_finish (FrondImport *self, FrondFormat format);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondDraft, frond_draft_clear)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondImport, frond_import_clear)
