/* Libraries of Fractint and the IFS Construction Kit: name { a b c d e f p … }, and .par files. */
#include "frond-readers.h"

#include "frond-cells.h"
#include "frond-input.h"
#include "frond-report.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_DESCRIPTION_BYTES = 2000,
};

#define PAR_PREFIX "ifs:"

/* Differences this small come from rounding the probabilities for print. */
static const double PROBABILITY_SLACK = 1e-5;

typedef struct
{
  guint line, count;
} DataLine;

typedef struct
{
  FrondImport *import;
  FrondRow row;
  gboolean is_par;
  guint n_parameter_sets;
  GString *last_text; /* outside entries: the name, if the brace comes on a line of its own */
  guint last_text_line;

  FrondDraft draft; /* has a system while an entry is open */
  gboolean skipped;
  guint brace_line;
  GString *comments;
  GArray *numbers; /* of FrondNumber */
  GArray *lines;   /* of DataLine */
} Reader;

/* The brace that opens an entry. Those of LaTeX and of sets of formulas do not count. */
static const char *
find_opening (const char *line)
{
  const char *brace = line + strcspn (line, "{;\n");
  gsize before = brace - line;

  if (*brace != '{' || memchr (line, '\\', before) != NULL || memchr (line, '=', before) != NULL)
    return NULL;
  if (before > 0 && strchr ("_^", brace[-1]) != NULL && brace[strcspn (brace, "} \t\n")] == '}')
    return NULL;
  return brace;
}

static const char *
next_line (const char *line)
{
  const char *end = strchr (line, '\n');

  return end != NULL ? end + 1 : NULL;
}

gboolean
frond_fractint_recognise (const char *text)
{
  for (const char *line = text; line != NULL; line = next_line (line))
    if (line[strspn (line, " \t")] != '#' && find_opening (line) != NULL)
      return TRUE;
  return FALSE;
}

static gboolean
has_par_prefix (const char *line)
{
  return g_ascii_strncasecmp (line + strspn (line, " \t"), PAR_PREFIX, strlen (PAR_PREFIX)) == 0;
}

static gboolean
has_par_entries (const char *text)
{
  for (const char *line = text; line != NULL; line = next_line (line))
    if (has_par_prefix (line) && find_opening (line) != NULL)
      return TRUE;
  return FALSE;
}

/* Fractint takes the first map whose running sum reaches a random number in [0, 1], or the last. */
static void
apply_running_sum (FrondDraft *draft)
{
  FrondSystem *system = draft->system;
  g_autofree char *changed = NULL;
  double sum = 0, reached = 0;
  guint n_changed = 0;

  for (guint i = 0; i < system->n_maps; i++)
    {
      FrondNumber *p = &system->maps[i].probability;
      double before = reached;

      sum += p->value;
      reached = i + 1 == system->n_maps ? 1 : MAX (before, MIN (sum, 1));
      if (fabs (reached - before - p->value) > PROBABILITY_SLACK)
        {
          changed = frond_list_append (changed, i);
          n_changed++;
        }
      if (p->value < 0 || fabs (reached - before - p->value) > 1e-13)
        *p = frond_number_from_rounded (round ((reached - before) * 1e14) / 1e14, 14);
    }
  if (n_changed > 0)
    frond_notice (draft->notices,
                  g_dngettext (GETTEXT_PACKAGE,
                               "The probabilities follow Fractint’s running-sum rule, which gives "
                               "map %s another probability than the one written.",
                               "The probabilities follow Fractint’s running-sum rule, which gives "
                               "maps %s other probabilities than those written.",
                               n_changed),
                  changed);
}

static void
add_map (Reader *self, guint first, guint width, guint line)
{
  const FrondNumber *numbers = &g_array_index (self->numbers, FrondNumber, first);
  FrondMap *map = frond_draft_add_numbers (&self->draft, numbers, line);

  if (map != NULL && width == 7)
    map->probability = numbers[6];
}

static const DataLine *
get_line (const Reader *self, guint index)
{
  return &g_array_index (self->lines, DataLine, index);
}

/* The first line whose count of numbers is neither `a` nor `b`, or NULL. */
static const DataLine *
find_other_line (const Reader *self, guint a, guint b)
{
  for (guint i = 0; i < self->lines->len; i++)
    if (get_line (self, i)->count != a && get_line (self, i)->count != b)
      return get_line (self, i);
  return NULL;
}

static gboolean
sevenths_are_probabilities (const Reader *self)
{
  double sum = 0;

  for (guint i = 6; i < self->numbers->len; i += 7)
    {
      double probability = g_array_index (self->numbers, FrondNumber, i).value;

      if (probability <= 0)
        return FALSE;
      sum += probability;
    }
  return fabs (sum - 1) < 0.05;
}

/* How many numbers make a map when lines do not tell, or 0 with a problem. */
static guint
find_stream_width (Reader *self)
{
  const DataLine *odd = find_other_line (self, 6, 7);
  GError **problem = &self->draft.problem;
  guint total = self->numbers->len;
  gboolean sixes = TRUE;

  for (guint i = 0; i < self->lines->len; i++)
    sixes = sixes && get_line (self, i)->count % 6 == 0;
  if (find_other_line (self, 13, 13) == NULL)
    frond_fail_at (problem, FROND_ERROR_UNSUPPORTED, odd->line,
                   _("Rows of 13 numbers make a 3D system, and Frond draws in the plane"));
  else if (find_other_line (self, 12, 12) == NULL && self->lines->len > 1)
    frond_fail_at (
        problem, FROND_ERROR_UNSUPPORTED, odd->line,
        _("A row of 12 numbers may be a 3D map or two plane maps; put each plane map on "
                     "a line of its own"));
  else if (total % 7 == 0 && (!sixes || sevenths_are_probabilities (self)))
    return 7;
  else if (sixes && total % 7 != 0)
    return 6;
  else if (sixes)
    frond_fail_at (
        problem, FROND_ERROR_SYNTAX, odd->line,
        _("These %u numbers may be maps of 6 or of 7; put each map on a line of its own"), total);
  else
    frond_fail_at (
        problem, FROND_ERROR_SYNTAX, odd->line,
        g_dngettext (
            GETTEXT_PACKAGE, "There is %u number here, but a map is a b c d e f and a probability",
            "There are %u numbers here, but a map is a b c d e f and a probability", odd->count),
        odd->count);
  return 0;
}

/* Fractint ignores all that follows the brace, so a year there is no coefficient. */
static void
drop_numbers_after_brace (Reader *self)
{
  const DataLine *first = self->lines->len > 1 ? get_line (self, 0) : NULL;

  if (first == NULL || first->line != self->brace_line || first->count >= 6
      || self->numbers->len % 7 == 0)
    return;
  frond_notice (self->draft.notices, _("What follows the brace on line %u was left out."),
                                        first->line);
  g_array_remove_range (self->numbers, 0, first->count);
  g_array_remove_index (self->lines, 0);
}

static void
add_maps (Reader *self)
{
  const FrondSystem *system = self->draft.system;
  guint width = 0;

  drop_numbers_after_brace (self);
  if (find_other_line (self, 6, 7) == NULL)
    for (guint i = 0, first = 0; i < self->lines->len; first += get_line (self, i++)->count)
      add_map (self, first, get_line (self, i)->count, get_line (self, i)->line);
  else
    width = find_stream_width (self);
  for (guint first = 0; width > 0 && first < self->numbers->len; first += width)
    add_map (self, first, width, self->draft.line);

  if (self->numbers->len == 7 * system->n_maps)
    apply_running_sum (&self->draft);
  else
    frond_draft_check_probabilities (&self->draft);
}

static gboolean
close_entry (Reader *self, GError **error)
{
  if (self->skipped)
    {
      frond_draft_clear (&self->draft);
      return TRUE;
    }
  if (self->draft.problem == NULL)
    add_maps (self);
  if (self->comments->len > 0)
    self->draft.system->description = g_strdup (self->comments->str);
  return frond_import_add (self->import, &self->draft, error);
}

static gboolean
abandon_entry (Reader *self, GError **error)
{
  if (self->draft.system == NULL)
    return TRUE;
  if (self->draft.problem == NULL)
    frond_fail_at (&self->draft.problem, FROND_ERROR_SYNTAX, self->brace_line,
                   _("The “{” of this entry is never closed by a “}”"));
  return close_entry (self, error);
}

static void
open_entry (Reader *self, char *heading, guint line)
{
  gboolean named = *frond_input_trim (heading) != '\0';
  char *name = named ? frond_input_trim (heading) : self->last_text->str;
  gboolean is_ifs = has_par_prefix (name);
  char *solid = strcasestr (name, "(3D)");

  if (solid != NULL)
    *solid = '\0';
  name = frond_input_trim (name + (is_ifs ? strlen (PAR_PREFIX) : 0));
  self->draft = frond_draft_begin (name, named || *name == '\0' ? line : self->last_text_line);
  self->skipped = g_ascii_strcasecmp (name, "comment") == 0;
  if (self->is_par && !is_ifs && !self->skipped)
    {
      self->skipped = TRUE;
      self->n_parameter_sets++;
    }
  if (solid != NULL)
    frond_fail_at (&self->draft.problem, FROND_ERROR_UNSUPPORTED, 0,
                   _("This is a 3D system, and Frond draws in the plane"));
  self->brace_line = line;
  g_string_truncate (self->last_text, 0);
  g_string_truncate (self->comments, 0);
  g_array_set_size (self->numbers, 0);
  g_array_set_size (self->lines, 0);
}

static void
add_comment (Reader *self, char *comment)
{
  const char *text = frond_input_trim (comment + strspn (comment, "; \t"));

  if (*text != '\0' && self->comments->len + strlen (text) < MAX_DESCRIPTION_BYTES)
    g_string_append_printf (self->comments, "%s%s", self->comments->len > 0 ? " " : "", text);
}

/* Semicolons part the numbers in "0,5;0;0;0,5;0;0", and start a comment anywhere else. */
static char *
find_comment (char *text)
{
  char *first = text + strspn (text, " \t");
  char *mark = first + strcspn (first, "; \t");
  guint count = 0;

  mark += strspn (mark, " \t");
  for (const char *c = mark; *c != '\0' && count < 5; c++)
    count += *c == ';';
  if (*mark == ';' && mark > first && *first != '}' && count == 5)
    return NULL;
  return strchr (text, ';');
}

static void
read_numbers (Reader *self, char *text, guint line)
{
  g_autofree char *remark = g_strdup (text);
  DataLine data = { line };

  if (strchr (text, '=') != NULL && strcasestr (text, "type=") != NULL)
    {
      frond_fail_at (&self->draft.problem, FROND_ERROR_UNSUPPORTED, 0,
                     _("This is a set of Fractint’s parameters, which holds no maps"));
      return;
    }
  frond_row_split (&self->row, frond_input_simplify (text));
  data.count = self->row.n_numbers;
  if (!frond_row_is_data (&self->row))
    {
      if (data.count > 0 && line != self->brace_line)
        frond_notice (self->draft.notices, _("Line %u was taken as a remark, not as a map."),
                                              line);
      add_comment (self, remark);
    }
  else if (self->numbers->len > 7 * (FROND_MAX_MAPS + 1))
    frond_fail_too_many_maps (&self->draft.problem, line);
  else if (frond_row_get_numbers (&self->row, line, self->numbers, &self->draft.problem))
    g_array_append_val (self->lines, data);
}

/* Returns what follows the entry on this line, or NULL if the entry goes on. */
static char *
read_inside (Reader *self, char *text, guint line)
{
  char *close = text + strcspn (text, "}");
  gboolean closes = *close == '}';
  char *comment;

  *close = '\0';
  comment = find_comment (text);
  if (comment != NULL)
    {
      *close = closes ? '}' : '\0';
      closes = FALSE;
      *comment++ = '\0';
    }
  if (self->draft.problem == NULL && !self->skipped)
    read_numbers (self, text, line);
  if (comment != NULL && (self->numbers->len == 0 || *frond_input_trim (text) == '\0'))
    add_comment (self, comment);
  return closes ? close + 1 : NULL;
}

static void
read_outside (Reader *self, char *text, guint line)
{
  text[strcspn (text, ";")] = '\0';
  text = frond_input_trim (text);
  if (*text == '\0')
    return;
  g_string_assign (self->last_text, text);
  self->last_text_line = line;
  frond_row_split (&self->row, frond_input_simplify (text));
  if (self->row.n_numbers >= 6)
    frond_notice (self->import->notices,
                  _("The numbers on line %u stand outside every entry, and were left out."), line);
}

static gboolean
read_line (Reader *self, char *text, guint line, GError **error)
{
  while (text != NULL)
    {
      char *mark = text + strcspn (text, self->draft.system != NULL ? "{};" : "{;");

      if (*mark == '{')
        {
          if (!abandon_entry (self, error))
            return FALSE;
          *mark = '\0';
          open_entry (self, text, line);
          text = mark + 1;
        }
      if (self->draft.system == NULL)
        {
          read_outside (self, text, line);
          return TRUE;
        }
      text = read_inside (self, text, line);
      if (text != NULL && !close_entry (self, error))
        return FALSE;
    }
  return TRUE;
}

static void
clear_reader (Reader *self)
{
  frond_row_clear (&self->row);
  frond_draft_clear (&self->draft);
  g_string_free (self->last_text, TRUE);
  g_string_free (self->comments, TRUE);
  g_array_unref (self->numbers);
  g_array_unref (self->lines);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reader, clear_reader)

gboolean
frond_fractint_read (FrondImport *import, const char *text, GError **error)
{
  g_auto (FrondLines) lines = frond_lines_begin (text);
  g_auto (Reader) self = {
    .import = import,
    .row = frond_row_new (),
    .is_par = has_par_entries (text),
    .last_text = g_string_new (NULL),
    .comments = g_string_new (NULL),
    .numbers = g_array_new (FALSE, FALSE, sizeof (FrondNumber)),
    .lines = g_array_new (FALSE, FALSE, sizeof (DataLine)),
  };
  char *line;

  while ((line = frond_lines_next (&lines)) != NULL)
    if (!read_line (&self, line, lines.number, error))
      return FALSE;
  if (self.n_parameter_sets > 0)
    frond_notice (import->notices,
                  g_dngettext (GETTEXT_PACKAGE,
                               "%u entry is not an “ifs:” entry, and was left out.",
                               "%u entries are not “ifs:” entries, and were left out.",
                               self.n_parameter_sets),
                  self.n_parameter_sets);
  return abandon_entry (&self, error);
}
