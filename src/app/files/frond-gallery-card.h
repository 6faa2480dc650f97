/* Shows an exhibit: its thumbnail, its name, and a line about it or about what is wrong. */
#pragma once

#include "frond-exhibit.h"

#define FROND_TYPE_GALLERY_CARD (frond_gallery_card_get_type ())
G_DECLARE_FINAL_TYPE (FrondGalleryCard, frond_gallery_card, FROND, GALLERY_CARD, GtkWidget)

/* The exhibit may be NULL. */
FrondExhibit *frond_gallery_card_get_exhibit (FrondGalleryCard *self);
void frond_gallery_card_set_exhibit (FrondGalleryCard *self, FrondExhibit *exhibit);
