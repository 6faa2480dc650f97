#include "frond-weight-sliders.h"

#include "frond-badge.h"
#include "frond-weight-slider.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  COLUMNS = 2,
  MAX_SLIDERS = 20,
};

typedef struct
{
  GtkWidget *box, *badge, *slider, *value;
} Cell;

struct _FrondWeightSliders
{
  GtkGrid parent_instance;

  FrondDocument *document;
  Cell cells[MAX_SLIDERS]; /* made as they are needed */
};

G_DEFINE_FINAL_TYPE (FrondWeightSliders, frond_weight_sliders, GTK_TYPE_GRID)

static void
add_cell (FrondWeightSliders *self, guint index)
{
  const Cell cell = {
    gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0),
    g_object_new (FROND_TYPE_BADGE, "valign", GTK_ALIGN_CENTER, NULL),
    g_object_new (FROND_TYPE_WEIGHT_SLIDER, "hexpand", TRUE, NULL),
    g_object_new (GTK_TYPE_LABEL, "width-chars", 4, "max-width-chars", 4, "ellipsize",
                  PANGO_ELLIPSIZE_END, "xalign", 0.0F, NULL),
  };

  frond_widget_format_accessible_name (cell.slider, _ ("Weight of map %u"), index + 1);
  gtk_box_append (GTK_BOX (cell.box), cell.badge);
  gtk_box_append (GTK_BOX (cell.box), cell.slider);
  gtk_box_append (GTK_BOX (cell.box), cell.value);
  gtk_grid_attach (GTK_GRID (self), cell.box, (int) (index % COLUMNS), (int) (index / COLUMNS), 1,
                   1);
  self->cells[index] = cell;
}

static void
show_cell (FrondWeightSliders *self, const FrondSystem *system, guint index)
{
  const Cell *cell = &self->cells[index];
  const double weight = frond_system_get_weight (system, index)->value;
  g_autofree char *value = frond_format_value (round (100 * weight) / 100, 3);

  frond_badge_set (FROND_BADGE (cell->badge), system->maps[index].colour, index + 1);
  frond_weight_slider_show (FROND_WEIGHT_SLIDER (cell->slider), self->document, index);
  frond_label_update (GTK_LABEL (cell->value), value);
}

static void
update (FrondWeightSliders *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  for (guint i = 0; i < MAX_SLIDERS; i++)
    {
      if (i < system->n_maps && self->cells[i].box == NULL)
        add_cell (self, i);
      if (i < system->n_maps)
        show_cell (self, system, i);
      if (self->cells[i].box != NULL)
        frond_widget_set_shown (self->cells[i].box, i < system->n_maps);
    }
}

void
frond_weight_sliders_set_document (FrondWeightSliders *self, FrondDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect (self, "map", G_CALLBACK (update), NULL);
}

static void
frond_weight_sliders_finalize (GObject *object)
{
  g_clear_object (&FROND_WEIGHT_SLIDERS (object)->document);
  G_OBJECT_CLASS (frond_weight_sliders_parent_class)->finalize (object);
}

static void
frond_weight_sliders_class_init (FrondWeightSlidersClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_weight_sliders_finalize;
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "weightsliders");
}

static void
frond_weight_sliders_init (FrondWeightSliders *self)
{
  gtk_grid_set_column_homogeneous (GTK_GRID (self), TRUE);
}
