/* The XML of flam3 and Apophysis. Each flame is parsed alone, so that a bad one spoils no other. */
#include "frond-import.h"

#include "frond-flame-sets.h"
#include "frond-input.h"
#include "frond-notices.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct
{
  const char *rest;
  guint line;
} Place;

typedef struct
{
  Place *place;
  guint depth;
  gboolean ended;
  guint n_layers, layer_depth; /* JWildfire puts the xforms in layers */
  gboolean in_xform;
  FrondAttributes flame, final;
  GArray *xforms, *symmetries; /* of FrondAttributes */
} Flame;

static gboolean
starts_flame (const char *text)
{
  text += g_ascii_strncasecmp (text, "<jwf-", strlen ("<jwf-")) == 0 ? strlen ("<jwf-") : 1;
  return g_ascii_strncasecmp (text, "flame", strlen ("flame")) == 0
         && strchr (" \t\n/>", text[strlen ("flame")]) != NULL;
}

static void
move_to (Place *place, const char *to)
{
  place->line += frond_input_get_line (place->rest, to) - 1;
  place->rest = to;
}

/* Where the comment at `text` ends, or else just past the "<". */
static const char *
skip_comment (const char *text)
{
  const char *end;

  if (strncmp (text, "<!--", strlen ("<!--")) != 0)
    return text + 1;
  end = strstr (text, "-->");
  return end != NULL ? end + strlen ("-->") : text + strlen (text);
}

static const char *
find_flame (const char *text)
{
  const char *tag = strchr (text, '<');

  while (tag != NULL && !starts_flame (tag))
    tag = strchr (skip_comment (tag), '<');
  return tag;
}

static gboolean
recognise (const char *text)
{
  return find_flame (text) != NULL;
}

static void
start_element (GMarkupParseContext *context,
               const char *name,
               const char **names,
               const char **values,
               gpointer data,
               GError **error)
{
  Flame *self = data;
  guint line = self->place->line, level = self->depth++ - self->layer_depth;
  gboolean is_xform = g_ascii_strcasecmp (name, "xform") == 0;
  gboolean is_final = g_ascii_strcasecmp (name, "finalxform") == 0;
  GArray *list = is_xform ? self->xforms : self->symmetries;
  FrondAttributes attributes;

  if (level == 1)
    self->in_xform = is_xform || is_final;
  if (level == 0)
    self->flame = frond_attributes_new (names, values, line);
  else if (level == 2 && self->in_xform && g_ascii_strcasecmp (name, "variationGroup") == 0)
    frond_fail_at (error, FROND_ERROR_UNSUPPORTED, line, _ ("Frond does not read JWildfire’s <%s>"),
                   name);
  else if (level > 1)
    return;
  else if (g_ascii_strcasecmp (name, "layer") == 0 && self->n_layers++ == 0)
    self->layer_depth = 1;
  else if (g_ascii_strcasecmp (name, "layer") == 0 || (is_final && self->final.names != NULL))
    frond_fail_at (error, FROND_ERROR_UNSUPPORTED, line,
                   _ ("Frond reads a flame with only one <%s>"), name);
  else if (is_final)
    self->final = frond_attributes_new (names, values, line);
  else if (list->len == FROND_MAX_MAPS)
    frond_fail_too_many_maps (error, line);
  else if (is_xform || g_ascii_strcasecmp (name, "symmetry") == 0)
    {
      attributes = frond_attributes_new (names, values, line);
      g_array_append_val (list, attributes);
    }
}

static void
end_element (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Flame *self = data;

  self->ended = --self->depth == 0;
  if (self->depth == 1)
    self->layer_depth = 0;
}

/* Feeds the parser a tag at a time, which is what tells the line and where the flame ends. */
static gboolean
parse_flame (Flame *self, GError **error)
{
  static const GMarkupParser parser = { start_element, end_element };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, self, NULL);
  g_autoptr (GError) failure = NULL;
  Place *place = self->place;
  guint first_line = place->line, line;

  do
    {
      const char *body = skip_comment (place->rest);
      gsize length = body - place->rest + strcspn (body, "<");
      const char *close = memrchr (place->rest, '>', length);

      line = place->line;
      /* What follows the flame's own end is not the parser's to judge. */
      if (close != NULL && self->depth <= 1 && (place->rest[1] == '/' || close[-1] == '/'))
        g_markup_parse_context_parse (context, place->rest, close + 1 - place->rest, &failure);
      else
        g_markup_parse_context_parse (context, place->rest, length, &failure);
      move_to (place, place->rest + length);
    }
  while (failure == NULL && !self->ended && *place->rest != '\0' && !starts_flame (place->rest));

  if (failure != NULL && failure->domain == FROND_ERROR)
    g_propagate_error (error, g_steal_pointer (&failure));
  else if (failure != NULL)
    frond_fail_at (error, FROND_ERROR_SYNTAX, line, _ ("The XML is not well formed here"));
  else if (!self->ended)
    frond_fail_at (error, FROND_ERROR_SYNTAX, first_line, _ ("This flame is never closed"));
  else
    return TRUE;
  return FALSE;
}

static const FrondAttributes *
get_xform (const Flame *self, guint index)
{
  return &g_array_index (self->xforms, FrondAttributes, index);
}

static double
get_number (const FrondAttributes *attributes, const char *name, double fallback)
{
  frond_attributes_read (attributes, name, 1, &fallback, NULL);
  return fallback;
}

/* flam3 never picks an xform of weight 0, whatever it holds. */
static gboolean
is_unused (const FrondAttributes *xform)
{
  double weight = 0;

  return frond_attributes_read (xform, "weight", 1, &weight, NULL) && weight == 0;
}

/* Returns what can become part of the maps, and leaves any other final transform in `final`. */
static FrondAffine
read_final (const Flame *self, FrondFinalTransform *final)
{
  FrondAffine affine, inverse;

  final->chance = MIN (get_number (&self->final, "opacity", 1), 1);
  if (self->final.names == NULL || get_number (&self->final, "enabled", 1) == 0
      || final->chance <= 0)
    return FROND_AFFINE_IDENTITY;
  if (final->chance == 1 && frond_xform_get_affine (&self->final, &affine)
      && frond_affine_invert (&affine, &inverse))
    return affine;
  final->xform = &self->final;
  return FROND_AFFINE_IDENTITY;
}

/* All that comes between the orbit and the picture: the final transform, the camera's turn about
 * its centre, and the change to a y that points up. */
static gboolean
read_camera (const Flame *self,
             FrondFinalTransform *final,
             FrondPoint *centre,
             FrondEntryBuilder *builder)
{
  const FrondAffine flip = { 1, 0, 0, -1, 0, 0 };
  double angle = -get_number (&self->flame, "angle", 0), degrees = angle * 180 / G_PI;
  double middle[2] = { 0 };
  FrondAffine folded = read_final (self, final), turn, turned;
  FrondPoint image;

  if (!frond_attributes_read (&self->flame, "center", 2, middle, &builder->problem)
      || !frond_attributes_read (&self->flame, "rotate", 1, &degrees, &builder->problem))
    return FALSE;
  angle = degrees * G_PI / 180;
  turn = (FrondAffine){ cos (angle), -sin (angle), sin (angle), cos (angle) };
  image = frond_affine_apply (&turn, (FrondPoint){ middle[0], middle[1] });
  turn.e = middle[0] - image.x;
  turn.f = middle[1] - image.y;
  turned = frond_affine_compose (&turn, &folded);
  final->camera = frond_affine_compose (&flip, &turned);
  *centre = (FrondPoint){ middle[0], -middle[1] };
  if (degrees != 0)
    frond_notice (builder->notices,
                  _ ("The turn of the flame’s camera was made part of the maps."));
  return frond_affine_invert (&final->camera, &final->inverse)
         || frond_fail_at (&builder->problem, FROND_ERROR_NOT_FINITE, self->flame.line,
                           _ ("The numbers of the flame’s camera are too large"));
}

static void
add_symmetry (const FrondAttributes *symmetry,
              const FrondAffine *camera,
              const FrondAffine *inverse,
              FrondEntryBuilder *builder)
{
  double kind = 1;

  if (!frond_attributes_read (symmetry, "kind", 1, &kind, &builder->problem))
    return;
  if (kind == 0 || kind != floor (kind))
    frond_fail_at (&builder->problem, FROND_ERROR_UNSUPPORTED, symmetry->line,
                   _ ("The kind of symmetry must be a whole number; 0 leaves it to chance"));
  /* The place of the turn by 0 is taken by the mirror, if there is one. */
  for (guint k = kind < 0 ? 0 : 1; k < fabs (kind) && builder->problem == NULL; k++)
    {
      double angle = 2 * G_PI * k / fabs (kind);
      FrondAffine move = { k == 0 ? -1 : cos (angle), -sin (angle), sin (angle), cos (angle) };
      FrondAffine inner = frond_affine_compose (&move, inverse);
      FrondAffine seen = frond_affine_compose (camera, &inner);
      FrondAffine rounded = frond_import_round (&seen);
      FrondMap *map = frond_entry_builder_add_affine (builder, &rounded, symmetry->line);

      if (map != NULL)
        map->probability.value = 1;
    }
}

static void
notice_differences (const Flame *self, GPtrArray *notices)
{
  static const char *const of_camera[] = { "cam_pitch",       "cam_yaw", "cam_roll",  "cam_persp",
                                           "cam_perspective", "cam_dof", "cam_pos_x", "cam_pos_y" };

  for (gsize i = 0; i < G_N_ELEMENTS (of_camera); i++)
    if (get_number (&self->flame, of_camera[i], 0) != 0)
      frond_notice (notices, _ ("The flame’s 3D camera was left out, with its “%s”."),
                    of_camera[i]);
}

/* Variations and xaos often reach to infinity, and then only its author knows the part that
 * matters. */
static void
keep_view (const Flame *self, FrondPoint centre, FrondSystem *system)
{
  double scale =
      get_number (&self->flame, "scale", 0) * exp2 (get_number (&self->flame, "zoom", 0));
  double size[2] = { 0 };
  FrondCoefficients coefficients;

  frond_attributes_read (&self->flame, "size", 2, size, NULL);
  if (!frond_rect_has_area ((FrondRect){ 0, size[0] / scale, 0, size[1] / scale }))
    return;
  for (guint i = 0; i < system->n_maps; i++)
    if (system->memory != NULL || !frond_map_get_coefficients (&system->maps[i], &coefficients))
      {
        system->look.has_view = TRUE;
        system->look.view = (FrondView){ centre, size[0] / scale, size[1] / scale };
      }
}

/* JWildfire plots further copies of each point, which are no images under any map. */
static gboolean
check_post_symmetry (const Flame *self, GError **error)
{
  const char *type = frond_attributes_get (&self->flame, "post_symmetry_type");

  return type == NULL || g_ascii_strcasecmp (type, "none") == 0
         || frond_fail_at (error, FROND_ERROR_UNSUPPORTED, self->flame.line,
                           _ ("This flame uses post_symmetry: it draws copies of its picture, "
                              "which cannot become part of the maps"));
}

/* Where all have the weight 0, none is preferred. */
static gboolean *
find_unused (const Flame *self, GPtrArray *notices)
{
  gboolean *unused = g_new0 (gboolean, self->xforms->len + 1), any_used = FALSE;

  for (guint i = 0; i < self->xforms->len; i++)
    any_used = any_used || !is_unused (get_xform (self, i));
  for (guint i = 0; any_used && i < self->xforms->len; i++)
    {
      unused[i] = is_unused (get_xform (self, i));
      if (unused[i])
        frond_notice (notices, _ ("The xform on line %u has the weight 0, and was left out."),
                      get_xform (self, i)->line);
    }
  return unused;
}

/* Gives each map its origin, as frond_flame_add_xaos() takes it. */
static void
add_orbit (const Flame *self,
           const FrondFinalTransform *final,
           guint *origins,
           FrondEntryBuilder *builder)
{
  g_autofree gboolean *unused = find_unused (self, builder->notices);
  guint n_maps = 0;

  for (guint i = 0; i < self->xforms->len + self->symmetries->len && builder->problem == NULL; i++)
    {
      double weight = 0;

      if (i >= self->xforms->len)
        add_symmetry (&g_array_index (self->symmetries, FrondAttributes, i - self->xforms->len),
                      &final->camera, &final->inverse, builder);
      else if (!unused[i]
               && frond_attributes_read (get_xform (self, i), "weight", 1, &weight,
                                         &builder->problem))
        frond_xform_add (get_xform (self, i), weight, &final->camera, &final->inverse, builder);
      while (n_maps < builder->system->n_maps)
        origins[n_maps++] = i;
    }
  frond_entry_builder_normalise (builder);
}

static double
get_opacity (const Flame *self, guint origin)
{
  const double solo = get_number (&self->flame, "soloxform", -1);

  if (solo >= 0 && solo != origin)
    return 0;
  if (origin >= self->xforms->len)
    return 1;
  if (g_strcmp0 (frond_attributes_get (get_xform (self, origin), "plotmode"), "off") == 0)
    return 0;
  return fmin (fmax (get_number (get_xform (self, origin), "opacity", 1), 0), 1);
}

static void
convert (const Flame *self, FrondEntryBuilder *builder)
{
  FrondFinalTransform final = { NULL };
  guint origins[FROND_MAX_MAPS] = { 0 };
  double opacities[FROND_MAX_MAPS];
  FrondPoint centre;

  if (!check_post_symmetry (self, &builder->problem)
      || !read_camera (self, &final, &centre, builder))
    return;
  add_orbit (self, &final, origins, builder);
  frond_flame_add_xaos (self->xforms, origins, builder);
  if (builder->problem != NULL)
    return;
  for (guint i = 0; i < builder->system->n_maps; i++)
    opacities[i] = get_opacity (self, origins[i]);
  frond_flame_add_picture (opacities, &final, builder);
  frond_entry_builder_normalise (builder);
  notice_differences (self, builder->notices);
  keep_view (self, centre, builder->system);
}

static gboolean
read_flame (FrondImport *import, Place *place, GError **error)
{
  g_autoptr (GArray) xforms = g_array_new (FALSE, FALSE, sizeof (FrondAttributes));
  g_autoptr (GArray) symmetries = g_array_new (FALSE, FALSE, sizeof (FrondAttributes));
  Flame self = { .place = place, .xforms = xforms, .symmetries = symmetries };
  g_auto (FrondEntryBuilder) builder = frond_entry_builder_begin (NULL, place->line);
  const char *name;

  g_array_set_clear_func (xforms, (GDestroyNotify) frond_attributes_clear);
  g_array_set_clear_func (symmetries, (GDestroyNotify) frond_attributes_clear);
  if (parse_flame (&self, &builder.problem))
    convert (&self, &builder);
  name = frond_attributes_get (&self.flame, "name");
  frond_entry_builder_set_name (&builder, name);
  frond_attributes_clear (&self.flame);
  frond_attributes_clear (&self.final);
  return frond_import_add (import, &builder, error);
}

static gboolean
read_entries (FrondImport *import, const char *text, GError **error)
{
  Place place = { text, 1 };
  const char *flame;

  while ((flame = find_flame (place.rest)) != NULL)
    {
      move_to (&place, flame);
      if (!read_flame (import, &place, error))
        return FALSE;
    }
  return TRUE;
}

const FrondReader frond_flame_reader = { FROND_FORMAT_FLAME, recognise, read_entries };
