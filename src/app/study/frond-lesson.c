#include "frond-lesson.h"

#include "frond-collage-source.h"
#include "frond-examples.h"
#include "frond-native.h"
#include "frond-projection-style.h"
#include "frond-start-edit.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

#define HEAD "Lesson"

struct _FrondLesson
{
  guint number;
  GKeyFile *keys;
  GStrv groups; /* the head, then the steps */
  GStringChunk *words;
};

const char *const frond_lesson_names[] = {
  "hutchinson", "contraction", "addresses", "measure", "tuning", "max-plus",
  "two-point",  "quadtree",    "dimension", "memory",  NULL,
};

/* NULL if there is no such file. A resource ends in a zero byte. */
static char *
read_resource (const char *name, const char *extension)
{
  g_autofree char *path = g_strconcat ("/app/frond/Frond/lessons/", name, extension, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

  return bytes != NULL ? g_strdup (g_bytes_get_data (bytes, NULL)) : NULL;
}

FrondLesson *
frond_lesson_load (const char *name)
{
  g_autofree char *text = NULL;
  FrondLesson *self;

  if (!g_strv_contains (frond_lesson_names, name))
    return NULL;
  text = read_resource (name, ".lesson");
  self = g_new0 (FrondLesson, 1);
  while (!g_str_equal (frond_lesson_names[self->number], name))
    self->number++;
  self->keys = g_key_file_new ();
  g_key_file_load_from_data (self->keys, text, -1, G_KEY_FILE_NONE, NULL);
  self->groups = g_key_file_get_groups (self->keys, NULL);
  self->words = g_string_chunk_new (1024);
  return self;
}

void
frond_lesson_free (FrondLesson *self)
{
  g_key_file_unref (self->keys);
  g_strfreev (self->groups);
  g_string_chunk_free (self->words);
  g_free (self);
}

static const char *
translate (const FrondLesson *self, const char *group, const char *key)
{
  g_autofree char *text = g_key_file_get_string (self->keys, group, key, NULL);

  return g_string_chunk_insert_const (self->words, _ (text));
}

const char *
frond_lesson_get_title (const FrondLesson *self)
{
  return translate (self, HEAD, "Title");
}

const char *
frond_lesson_get_summary (const FrondLesson *self)
{
  return translate (self, HEAD, "Summary");
}

const char *
frond_lesson_get_next (const FrondLesson *self)
{
  return frond_lesson_names[self->number + 1];
}

const char *
frond_lesson_get_previous (const FrondLesson *self)
{
  return self->number > 0 ? frond_lesson_names[self->number - 1] : NULL;
}

guint
frond_lesson_count_steps (const FrondLesson *self)
{
  return g_strv_length (self->groups) - 1;
}

/* The head's keys hold for every step that does not have its own. */
static char *
get_text (const FrondLesson *self, const char *step, const char *key)
{
  return g_key_file_get_string (
      self->keys, g_key_file_has_key (self->keys, step, key, NULL) ? step : HEAD, key, NULL);
}

static int
get_integer (const FrondLesson *self, const char *step, const char *key, int otherwise)
{
  g_autofree char *text = get_text (self, step, key);

  return text != NULL ? (int) g_ascii_strtoll (text, NULL, 10) : otherwise;
}

static FrondSystem *
load_system (const char *name)
{
  g_autofree char *text = read_resource (name, ".frond");
  g_autoptr (FrondSystem) loaded =
      text != NULL ? frond_native_read (text, NULL, NULL) : frond_example_load (name, NULL);

  return frond_system_copy (loaded);
}

static void
set_weights (FrondSystem *system, const char *list)
{
  g_auto (GStrv) weights = g_strsplit (list, ";", -1);

  for (guint i = 0; i < system->n_maps && weights[i] != NULL; i++)
    frond_weight_parse (weights[i], system->measure,
                        frond_map_get_weight (&system->maps[i], system->measure), NULL, NULL);
}

static void
set_view (const FrondLesson *self, const char *step, FrondSystem *system)
{
  gsize length = 0;
  g_autofree double *edges = g_key_file_get_double_list (self->keys, step, "View", &length, NULL);

  system->look.view =
      length == 4 ? frond_view_from_rect ((FrondRect){ edges[0], edges[1], edges[2], edges[3] })
      : system->look.has_view ? system->look.view
                              : frond_projection_style_get_home (system);
  system->look.has_view = TRUE;
}

static FrondSystem *
make_system (const FrondLesson *self, const char *step)
{
  g_autofree char *name = get_text (self, step, "System");
  g_autofree char *measure = get_text (self, step, "Measure");
  g_autofree char *weights = get_text (self, step, "Weights");
  g_autofree char *start = get_text (self, step, "Start");
  FrondSystem *system = load_system (name);

  g_free (system->name);
  system->name = g_strdup (frond_lesson_get_title (self));
  g_clear_pointer (&system->description, g_free);
  if (g_strcmp0 (measure, frond_measure_names[FROND_MEASURE_MAX_PLUS]) == 0)
    system->measure = FROND_MEASURE_MAX_PLUS;
  if (weights != NULL)
    set_weights (system, weights);
  if (start != NULL)
    frond_system_start_from_shape (system, start);
  if (g_key_file_get_boolean (self->keys, step, "Leaf", NULL))
    {
      g_auto (FrondCollageSource) leaf = frond_collage_source_get_leaf ();

      frond_collage_source_lay (&leaf, system);
    }
  system->iterations = get_integer (self, step, "Iterations", system->iterations);
  system->look.leaf_size = get_integer (self, step, "LeafSize", system->look.leaf_size);
  set_view (self, step, system);
  return system;
}

static FrondSystem *
make_pinned (const FrondLesson *self, const char *step, const FrondSystem *live)
{
  g_autofree char *weights = get_text (self, step, "Pinned");
  FrondSystem *pinned = weights != NULL ? frond_system_copy (live) : NULL;

  if (pinned != NULL)
    set_weights (pinned, weights);
  return pinned;
}

FrondLessonStep
frond_lesson_read_step (const FrondLesson *self, guint index)
{
  const char *group = self->groups[index + 1];
  FrondLessonStep step = {
    .text = translate (self, group, "Text"),
    .invitation = translate (self, group, "Try"),
    .system = make_system (self, group),
    .stop = get_integer (self, group, "Stop", -1),
    .frames = g_key_file_get_boolean (self->keys, group, "Frames", NULL),
    .tool = get_text (self, group, "Tool"),
    .page = get_text (self, group, "Page"),
    .actions = g_key_file_get_string_list (self->keys, group, "Actions", NULL, NULL),
  };

  step.pinned = make_pinned (self, group, step.system);
  if (step.page == NULL && step.tool != NULL)
    step.page = g_strdup ("study");
  if (step.tool == NULL)
    step.tool = g_strdup ("");
  return step;
}

void
frond_lesson_step_clear (FrondLessonStep *step)
{
  frond_system_unref (step->system);
  g_clear_pointer (&step->pinned, frond_system_unref);
  g_free (step->tool);
  g_free (step->page);
  g_strfreev (step->actions);
}
