/* What a tool has to say, written from the top down. No text is taken for markup. */
#pragma once

#include "frond-plot.h"

#include <gtk/gtk.h>

#define FROND_TYPE_FINDINGS (frond_findings_get_type ())
G_DECLARE_FINAL_TYPE (FrondFindings, frond_findings, FROND, FINDINGS, GtkBox)

typedef enum
{
  FROND_LINE_PLAIN,
  FROND_LINE_HEADING,
  FROND_LINE_FIGURE, /* the number that was asked for */
  FROND_LINE_HINT,
  FROND_LINE_PROBLEM,
} FrondLineStyle;

void frond_findings_clear (FrondFindings *self);

void frond_findings_say (FrondFindings *self, FrondLineStyle style, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* Rows in a run make a table, and the first is its heading. NULL ends the cells. */
void frond_findings_add_row (FrondFindings *self, const char *const *cells);
/* A button. */
void frond_findings_offer (FrondFindings *self, const char *label, const char *detailed_action);
void frond_findings_add_plot (FrondFindings *self, FrondPlot *plot);

/* The plot on show, or NULL. */
FrondPlot *frond_findings_get_plot (FrondFindings *self);
/* All the words, a line to each row. It lasts until the next change. */
const char *frond_findings_get_text (FrondFindings *self);

/* Numbers for the arguments of the functions above. They last until the findings are cleared. */
const char *frond_findings_spell (FrondFindings *self, double value, int digits);
const char *frond_findings_spell_count (FrondFindings *self, guint64 count);
const char *frond_findings_spell_point (FrondFindings *self, FrondPoint point, int digits);
