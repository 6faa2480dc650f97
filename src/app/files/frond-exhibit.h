/* An entry of a library as a gallery has it: with its thumbnail, once that is drawn.
 *
 * Signals:
 *   changed    the thumbnail is another */
#pragma once

#include "frond-library.h"

#include <gtk/gtk.h>

#define FROND_TYPE_EXHIBIT (frond_exhibit_get_type ())
G_DECLARE_FINAL_TYPE (FrondExhibit, frond_exhibit, FROND, EXHIBIT, GObject)

/* A list of FrondExhibit, one for each entry. */
GListModel *frond_exhibits_new (const FrondLibrary *library);

const FrondEntry *frond_exhibit_get_entry (FrondExhibit *self);

/* Words to search for, in a form that ignores letter case and accents. */
GStrv frond_exhibit_parse_search (const char *text);
/* Whether each of them is in the name, the description or the problem. */
gboolean frond_exhibit_matches (FrondExhibit *self, const char *const *words);

/* Why it cannot be used or could not be drawn, or NULL. */
const char *frond_exhibit_get_trouble (FrondExhibit *self);
GdkTexture *frond_exhibit_get_thumbnail (FrondExhibit *self);
/* Whether drawing it was cut short, and is worth another try. */
gboolean frond_exhibit_is_rough (FrondExhibit *self);
/* With no thumbnail, no trouble and not rough, it is as if never drawn. */
void frond_exhibit_set_thumbnail (FrondExhibit *self,
                                  GdkTexture *thumbnail,
                                  const char *trouble,
                                  gboolean rough);
