#include "frond-native-collage.h"

#include "frond-key-reader.h"
#include "frond-native.h"

#include <glib/gi18n-lib.h>

static GBytes *
take_picture (FrondKeyReader *keys)
{
  g_autofree char *text = NULL;
  g_autoptr (GBytes) png = NULL;
  guchar *data;
  gsize size;

  if (!frond_key_take_text (keys, "Picture", &text))
    return NULL;
  data = g_base64_decode (text, &size);
  png = g_bytes_new_take (data, size);
  if (frond_png_is_whole (png))
    return g_steal_pointer (&png);
  frond_key_refuse (keys, "%s",
                    frond_png_recognise (png) ? _ ("The picture is damaged or cut short")
                                              : _ ("A PNG file in Base64 is needed"));
  return NULL;
}

static FrondRect
take_place (FrondKeyReader *keys)
{
  double ends[4] = { 0, 1, 0, 1 };
  FrondRect place;

  frond_key_take_doubles (keys, "Place", G_N_ELEMENTS (ends), ends);
  place = (FrondRect){ ends[0], ends[1], ends[2], ends[3] };
  if (keys->error == NULL && !frond_rect_has_area (place))
    frond_key_refuse (keys, _ ("A region is x0;x1;y0;y1, with x0 below x1 and y0 below y1"));
  return place;
}

gboolean
frond_native_take_collage (FrondKeyGroup *group, FrondSystem *system, GError **error)
{
  FrondKeyReader keys = { .group = group };
  FrondRect place = take_place (&keys);
  GBytes *png = take_picture (&keys);

  if (png != NULL)
    {
      system->collage = png;
      system->collage_place = place;
      return TRUE;
    }
  for (guint i = 0; i < group->keys->len; i++)
    g_array_index (group->keys, FrondKey, i).taken = FALSE;
  g_propagate_error (error, keys.error);
  return FALSE;
}
