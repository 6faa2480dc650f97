/* Pictures that the user brings for a collage. For any thread. */
#pragma once

#include "frond-system.h"

#include <gio/gio.h>

/* A figure, ready to be kept in a system. */
typedef struct
{
  GBytes *png; /* as in frond-collage-picture.h */
  int width, height;
  gboolean is_density;
} FrondCollageSource;

/* Whether the file is a picture, and not one with a system inside. */
gboolean frond_file_is_plain_picture (GFile *file, GCancellable *cancellable);
gboolean frond_collage_source_load (FrondCollageSource *self,
                                    GFile *file,
                                    GCancellable *cancellable,
                                    GError **error);
/* The outline of the paper's maple leaf, as it lies in the unit square. */
FrondCollageSource frond_collage_source_get_leaf (void);
void frond_collage_source_clear (FrondCollageSource *self);

/* Puts it in the middle of the system's region, as large as fits. A density fills the system's view
 * instead, which is where an exported one came from. */
void frond_collage_source_lay (const FrondCollageSource *self, FrondSystem *system);
/* The smallest rectangle of these proportions about the system's view. */
FrondRect frond_system_cover_view (const FrondSystem *system, int width, int height);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondCollageSource, frond_collage_source_clear)
