#include "frond-flame-xform.h"

#include "frond-formula-writer.h"
#include "frond-input.h"
#include "frond-notices.h"
#include "frond-table-row.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_TERMS = 12,
  MAX_ATTRIBUTES = 1000,
};

typedef struct
{
  const FrondVariation *variation;
  double weight;
  double power; /* 1 unless it picks a root */
  guint root;   /* for the map in hand */
} Term;

typedef struct
{
  const FrondAttributes *attributes;
  double coefs[6];
  FrondAffine pre, post;
  Term terms[MAX_TERMS];
  guint n_terms;
} Xform;

FrondAttributes
frond_attributes_new (const char **names, const char **values, guint line)
{
  FrondAttributes self = { g_strdupv ((char **) names), g_strdupv ((char **) values), line };

  for (guint i = 0; self.names[i] != NULL; i++)
    for (char *c = self.names[i]; *c != '\0'; c++)
      *c = g_ascii_tolower (*c);
  return self;
}

void
frond_attributes_clear (FrondAttributes *self)
{
  g_clear_pointer (&self->names, g_strfreev);
  g_clear_pointer (&self->values, g_strfreev);
}

const char *
frond_attributes_get (const FrondAttributes *self, const char *name)
{
  for (guint i = 0; self->names != NULL && self->names[i] != NULL; i++)
    if (g_str_equal (self->names[i], name))
      return self->values[i];
  return NULL;
}

static GArray *
parse_list (const char *value)
{
  g_autofree char *text = frond_input_simplify (g_strdup (value));
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));
  g_auto (FrondRow) row = frond_row_new ();
  FrondNumber number;

  /* Alone, "0,5" is one number. */
  if (strpbrk (g_strstrip (text), " \t\n;") == NULL
      && frond_number_parse (text, &number, NULL, NULL))
    return g_array_ref (g_array_append_val (values, number.value));
  frond_row_split (&row, g_strdelimit (text, "\n", ' '));
  for (guint i = 0; i < row.cells->len; i++)
    {
      const FrondRowCell *cell = frond_row_get (&row, i);

      if (!cell->is_number || !isfinite (cell->number.value))
        return NULL;
      g_array_append_val (values, cell->number.value);
    }
  return g_steal_pointer (&values);
}

static gboolean
fail_value (const FrondAttributes *self, const char *name, GError **error)
{
  g_autofree char *excerpt = frond_input_excerpt (frond_attributes_get (self, name));

  /* Translators: the name of an XML attribute, then its value */
  return frond_fail_at (error, FROND_ERROR_SYNTAX, self->line,
                        _ ("%s=\"%s\" does not hold the numbers that belong there"), name, excerpt);
}

GArray *
frond_attributes_read_list (const FrondAttributes *self, const char *name, GError **error)
{
  const char *text = frond_attributes_get (self, name);
  GArray *values = parse_list (text != NULL ? text : "");

  if (values == NULL)
    fail_value (self, name, error);
  return values;
}

gboolean
frond_attributes_read (
    const FrondAttributes *self, const char *name, guint count, double *values, GError **error)
{
  const char *text = frond_attributes_get (self, name);
  g_autoptr (GArray) list = text != NULL ? parse_list (text) : NULL;

  if (text == NULL)
    return TRUE;
  if (list == NULL || list->len != count)
    return fail_value (self, name, error);
  memcpy (values, list->data, count * sizeof *values);
  return TRUE;
}

static gboolean
add_term (Xform *self, const char *name, double weight, GError **error)
{
  const FrondVariation *variation =
      frond_variation_find (g_str_equal (name, "linear3d") ? "linear" : name);
  g_autofree char *excerpt = frond_input_excerpt (name);
  double power = 1;

  if (weight == 0)
    return TRUE;
  if (variation == NULL)
    return frond_fail_at (error, FROND_ERROR_UNSUPPORTED, self->attributes->line,
                          _ ("Frond has no formula for the variation “%s”"), excerpt);
  if (self->n_terms == MAX_TERMS)
    return frond_fail_at (error, FROND_ERROR_TOO_LARGE, self->attributes->line,
                          _ ("An xform can have at most %d variations"), MAX_TERMS);
  if (variation->roots != NULL && g_ascii_isdigit (*variation->roots))
    power = g_ascii_strtod (variation->roots, NULL);
  else if (variation->roots != NULL
           && !frond_attributes_read (self->attributes, variation->roots, 1, &power, error))
    return FALSE;
  if (power == 0 || power != floor (power))
    return frond_fail_at (error, FROND_ERROR_UNSUPPORTED, self->attributes->line,
                          _ ("The power of “%s” must be a whole number other than 0"), excerpt);
  self->terms[self->n_terms++] = (Term){ variation, weight, power };
  return TRUE;
}

static gboolean
add_numbered_term (Xform *self, double index, double weight, GError **error)
{
  const char *name =
      index >= 0 && index < G_MAXINT ? frond_variation_get_name ((guint) index) : NULL;
  g_autofree char *number = g_strdup_printf ("#%.0f", index);

  return add_term (self, name != NULL ? name : number, weight, error);
}

static gboolean
is_setting (const char *name)
{
  static const char *const settings[] = { "animate", "chaos",    "coefs",    "enabled", "flatten",
                                          "name",    "opacity",  "plotmode", "post",    "symmetry",
                                          "weight",  "material", "var",      "var1",    NULL };

  return g_strv_contains (settings, name) || strstr (name, "color") != NULL
         || g_str_has_prefix (name, "mod_") || g_str_has_prefix (name, "material_")
         || g_str_has_suffix (name, "_fx_priority") || frond_variation_is_parameter (name);
}

/* The attribute that `name` is a parameter of, as "blur_size" is of "blur"; or NULL. */
static const char *
find_owner (const FrondAttributes *attributes, const char *name)
{
  for (guint i = 0; attributes->names[i] != NULL; i++)
    if (g_str_has_prefix (name, attributes->names[i]) && name[strlen (attributes->names[i])] == '_'
        && !is_setting (attributes->names[i]))
      return attributes->names[i];
  return NULL;
}

static gboolean
is_in_use (const FrondAttributes *attributes, const char *name)
{
  double value = 1;

  frond_attributes_read (attributes, name, 1, &value, NULL);
  return value != 0;
}

/* Any attribute that is no setting is a variation, or a parameter of one and named after it. What a
 * program has added to a variation in use changes the shape. */
static gboolean
read_attribute (Xform *self, const char *name, GError **error)
{
  const FrondAttributes *attributes = self->attributes;
  const char *owner;
  g_autofree char *excerpt = NULL;
  double value = 0;

  if (is_setting (name))
    return TRUE;
  owner = find_owner (attributes, name);
  if (g_str_has_prefix (name, "wfield_"))
    owner = g_str_equal (name, "wfield_type")
                    && g_ascii_strcasecmp (frond_attributes_get (attributes, name), "none") != 0
                ? name
                : "";
  if (owner == NULL)
    return frond_attributes_read (attributes, name, 1, &value, error)
           && add_term (self, name, value, error);
  if (owner != name
      && (frond_variation_find (owner) == NULL || !is_in_use (attributes, owner)
          || !is_in_use (attributes, name)))
    return TRUE;
  excerpt = frond_input_excerpt (name);
  return frond_fail_at (error, FROND_ERROR_UNSUPPORTED, attributes->line,
                        _ ("Frond has no formula for the setting “%s”, which changes the shape"),
                        excerpt);
}

static gboolean
read_terms (Xform *self, GError **error)
{
  const FrondAttributes *attributes = self->attributes;
  g_autoptr (GArray) numbered = frond_attributes_read_list (attributes, "var", error);
  double value = 0;

  if (numbered == NULL)
    return FALSE;
  if (frond_attributes_get (attributes, "var1") != NULL)
    return frond_attributes_read (attributes, "var1", 1, &value, error)
           && add_numbered_term (self, value, 1, error);
  for (guint i = 0; i < numbered->len; i++)
    if (!add_numbered_term (self, i, g_array_index (numbered, double, i), error))
      return FALSE;
  if (g_strv_length (attributes->names) > MAX_ATTRIBUTES)
    return frond_fail_at (error, FROND_ERROR_TOO_LARGE, attributes->line,
                          _ ("An xform can have at most %d attributes"), MAX_ATTRIBUTES);
  for (guint i = 0; numbered->len == 0 && attributes->names[i] != NULL; i++)
    if (!read_attribute (self, attributes->names[i], error))
      return FALSE;
  return TRUE;
}

/* The six numbers of a flame go column by column. */
static gboolean
read_matrix (const FrondAttributes *attributes,
             const char *name,
             double n[6],
             FrondAffine *matrix,
             GError **error)
{
  memcpy (n, (const double[]){ 1, 0, 0, 1, 0, 0 }, 6 * sizeof *n);
  if (!frond_attributes_read (attributes, name, 6, n, error))
    return FALSE;
  *matrix = (FrondAffine){ n[0], n[2], n[1], n[3], n[4], n[5] };
  return TRUE;
}

static gboolean
read_xform (const FrondAttributes *attributes, Xform *self, GError **error)
{
  double post[6];

  *self = (Xform){ attributes };
  return read_matrix (attributes, "coefs", self->coefs, &self->pre, error)
         && read_matrix (attributes, "post", post, &self->post, error) && read_terms (self, error);
}

static gboolean
get_affine (const Xform *self, FrondAffine *affine)
{
  FrondAffine scale = { 0 }, scaled;

  for (guint i = 0; i < self->n_terms; i++)
    {
      if (self->terms[i].variation != frond_variation_find ("linear"))
        return FALSE;
      scale.d = scale.a += self->terms[i].weight;
    }
  scaled = frond_affine_compose (&scale, &self->pre);
  *affine = frond_affine_compose (&self->post, &scaled);
  return TRUE;
}

gboolean
frond_xform_get_affine (const FrondAttributes *xform, FrondAffine *affine)
{
  Xform self;

  return read_xform (xform, &self, NULL) && get_affine (&self, affine);
}

static void
append_coordinate (GString *text, const FrondAffine *m, char which)
{
  FrondTerms terms =
      which == 'U' ? (FrondTerms){ { m->a, m->b }, m->e } : (FrondTerms){ { m->c, m->d }, m->f };
  g_autoptr (FrondFormula) formula = frond_formula_new_affine (&terms, FROND_ORDER_ONE);

  g_string_append (text, formula != NULL ? frond_formula_get_text (formula) : "1/0");
}

static void
append_parameter (GString *text, const Xform *self, const char *start)
{
  g_autofree char *name = g_strndup (start, strcspn (start, ">"));
  double value =
      g_ascii_isdigit (*name) ? self->coefs[*name - '1'] : g_str_has_suffix (name, "_dist");

  if (frond_attributes_read (self->attributes, name, 1, &value, NULL))
    g_string_append_printf (text, "(%s)", frond_number_from_value (value).text);
  else
    g_string_append (text, name);
}

static void
append_expanded (GString *text, const Xform *self, const Term *term, const char *pattern)
{
  for (const char *c = pattern; *c != '\0'; c++)
    if (*c == 'U' || *c == 'V')
      append_coordinate (text, &self->pre, *c);
    else if (*c == 'R' || *c == 'A')
      append_expanded (text, self, term, *c == 'R' ? "hypot(U, V)" : "atan2(U, V)");
    else if (*c == 'Q')
      append_expanded (text, self, term, "(U)^2 + (V)^2");
    else if (*c == 'N' || *c == 'K')
      g_string_append_printf (text, "(%.0f)", *c == 'N' ? term->power : term->root);
    else if (*c == 'S')
      g_string_append (text, term->root % 2 == 0 ? "" : "-");
    else if (*c == '<')
      {
        append_parameter (text, self, c + 1);
        c = strchr (c, '>');
      }
    else
      g_string_append_c (text, *c);
}

static void
append_product (
    GString *text, const Xform *self, const Term *term, double factor, const char *pattern)
{
  FrondNumber size = frond_number_from_rounded (fabs (factor), 15);

  if (factor == 0)
    return;
  if (text->len > 0 || factor < 0)
    g_string_append (text, text->len == 0 ? "-" : factor < 0 ? " - " : " + ");
  if (size.value != 1 || *pattern == '\0')
    g_string_append_printf (text, *pattern != '\0' ? "%s*" : "%s", size.text);
  append_expanded (text, self, term, pattern);
}

/* A row of the post transform, applied to the sum of the variations. */
static FrondFormula *
write_formula (const Xform *self, double of_x, double of_y, double constant)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < self->n_terms; i++)
    {
      const Term *term = &self->terms[i];

      append_product (text, self, term, of_x * term->weight, term->variation->x);
      append_product (text, self, term, of_y * term->weight, term->variation->y);
    }
  append_product (text, self, NULL, constant, "");
  return frond_formula_parse (text->len > 0 ? text->str : "0", NULL, NULL);
}

static FrondMap *
add_branch (const Xform *self, FrondEntryBuilder *builder)
{
  const FrondAffine *post = &self->post;
  guint line = self->attributes->line;
  g_autoptr (FrondFormula) x = NULL;
  g_autoptr (FrondFormula) y = NULL;
  FrondAffine affine;

  if (get_affine (self, &affine))
    {
      affine = frond_import_round (&affine);
      return frond_entry_builder_add_affine (builder, &affine, line);
    }
  x = write_formula (self, post->a, post->b, post->e);
  y = write_formula (self, post->c, post->d, post->f);
  if (x != NULL && y != NULL)
    return frond_entry_builder_add_map (builder, x, y, line);
  frond_fail_at (&builder->problem, FROND_ERROR_UNSUPPORTED, line,
                 _ ("The numbers of this xform give no finite formula"));
  return NULL;
}

/* Each variation picks its root by itself, so there is a map for each combination. */
static void
pick_roots (Xform *self, guint branch)
{
  for (guint i = 0; i < self->n_terms; i++)
    {
      guint n_roots = (guint) MIN (fabs (self->terms[i].power), 2 * FROND_MAX_MAPS);

      self->terms[i].root = branch % n_roots;
      branch /= n_roots;
    }
}

void
frond_xform_add (const FrondAttributes *xform,
                 double weight,
                 const FrondAffine *camera,
                 const FrondAffine *inverse,
                 FrondEntryBuilder *builder)
{
  const char *name = frond_attributes_get (xform, "name");
  FrondAffine pre, post;
  double n_branches = 1;
  Xform self;

  if (builder->problem != NULL || !read_xform (xform, &self, &builder->problem))
    return;
  pre = frond_affine_compose (&self.pre, inverse);
  post = frond_affine_compose (camera, &self.post);
  self.pre = frond_import_round (&pre);
  self.post = frond_import_round (&post);
  for (guint i = 0; i < self.n_terms; i++)
    n_branches *= fabs (self.terms[i].power);
  for (guint i = 0; i < n_branches; i++)
    {
      FrondMap *map;

      pick_roots (&self, i);
      map = add_branch (&self, builder);
      if (map == NULL)
        return;
      map->probability.value = weight / n_branches;
      map->name = name != NULL && *name != '\0' ? g_strdup (name) : NULL;
    }
}
