#include "frond-query.h"

#include "frond-buffer.h"
#include "frond-parallel.h"

#include <string.h>

enum
{
  LINES_PER_PAGE = 1024,
  PAGES_PER_BATCH = 32,
  LONGEST_NUMBERS = 3 * G_ASCII_DTOSTR_BUF_SIZE,
};

/* Pages are printed on all cores, and then written in order. */
typedef struct
{
  const FrondIterate *iterate;
  gsize first, end;
  GStrv endings; /* for each set: what follows the weight on its lines */
  char *pages;
  gsize page_size;
  gsize lengths[PAGES_PER_BATCH];
} Batch;

/* Whole numbers, which max-plus weights mostly are, skip the slow general conversion. */
static char *
print_number (char *text, double value, const char *after)
{
  if (fabs (value) < 1e9 && value == (int) value)
    text += g_snprintf (text, G_ASCII_DTOSTR_BUF_SIZE, "%d", (int) value);
  else
    text += strlen (g_ascii_dtostr (text, G_ASCII_DTOSTR_BUF_SIZE, value));
  return g_stpcpy (text, after);
}

static void
print_page (gsize index, guint worker, gpointer data)
{
  Batch *batch = data;
  const gsize first = batch->first + index * LINES_PER_PAGE;
  const gsize count = MIN (batch->end - first, LINES_PER_PAGE);
  char *page = batch->pages + index * batch->page_size;
  FrondAtom atoms[LINES_PER_PAGE];
  char *end = page;

  frond_iterate_read (batch->iterate, first, count, atoms);
  for (gsize i = 0; i < count; i++)
    {
      end = print_number (end, atoms[i].point.x, ",");
      end = print_number (end, atoms[i].point.y, ",");
      end = print_number (end, atoms[i].weight, batch->endings[atoms[i].set]);
    }
  batch->lengths[index] = end - page;
}

static gboolean
write_batch (Batch *batch, GOutputStream *stream, const FrondControl *control, GError **error)
{
  const gsize n_pages = MIN ((batch->end - batch->first - 1) / LINES_PER_PAGE + 1, PAGES_PER_BATCH);

  frond_parallel_for (control, n_pages, print_page, batch);
  for (gsize i = 0; i < n_pages; i++)
    if (!frond_control_proceed (control, error)
        || !g_output_stream_write_all (stream, batch->pages + i * batch->page_size,
                                       batch->lengths[i], NULL, control->cancellable, error))
      return FALSE;
  batch->first = MIN (batch->first + n_pages * LINES_PER_PAGE, batch->end);
  return TRUE;
}

/* An apostrophe keeps a spreadsheet from running the text as a formula. */
static void
append_text (GString *line, const char *text)
{
  const gboolean quoted = strpbrk (text, "\",;\t\r\n") != NULL;

  g_string_append (line, quoted ? ",\"" : ",");
  if (strspn (text, "=+-@\t\r") > 0)
    g_string_append_c (line, '\'');
  for (; *text != '\0'; text++)
    {
      if (*text == '"')
        g_string_append_c (line, '"');
      g_string_append_c (line, *text);
    }
  if (quoted)
    g_string_append_c (line, '"');
}

static gboolean
has_set_column (const FrondSystem *system, const FrondModel *model)
{
  return system->n_sets > 1 && model->order == FROND_ORDER_ONE && model->n_maps > 0;
}

static GStrv
make_endings (const FrondSystem *system, const FrondModel *model)
{
  GStrv endings = g_new0 (char *, model->n_sets + 1);

  for (guint set = 0; set < model->n_sets; set++)
    {
      GString *ending = g_string_new (NULL);

      if (has_set_column (system, model))
        append_text (ending, system->sets[model->sets[set].named].name);
      if (model->memory)
        g_string_append_printf (ending, ",%u", frond_model_begin (model, set)->index + 1);
      endings[set] = g_string_free (g_string_append_c (ending, '\n'), FALSE);
    }
  return endings;
}

static gsize
get_page_size (const char *const *endings)
{
  gsize longest = 0;

  for (; *endings != NULL; endings++)
    longest = MAX (longest, strlen (*endings));
  return LINES_PER_PAGE * (LONGEST_NUMBERS + longest);
}

gboolean
frond_iterate_write_csv (const FrondIterate *self,
                         const FrondSystem *system,
                         GOutputStream *stream,
                         const FrondControl *control,
                         GError **error)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_auto (GStrv) endings = make_endings (system, model);
  const gsize page_size = get_page_size ((const char *const *) endings);
  frond_autobuffer char *pages = frond_buffer_new (PAGES_PER_BATCH, page_size, error);
  Batch batch = { self, 0, frond_iterate_get_stats (self)->points, endings, pages, page_size };

  if (pages == NULL
      || !g_output_stream_printf (stream, NULL, control->cancellable, error, "x,y,weight%s%s\n",
                                  has_set_column (system, model) ? ",set" : "",
                                  model->memory ? ",last_map" : ""))
    return FALSE;
  while (batch.first < batch.end)
    {
      if (!write_batch (&batch, stream, control, error))
        return FALSE;
      frond_control_report (control, (double) batch.first / (double) batch.end);
    }
  return TRUE;
}
