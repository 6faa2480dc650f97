#include "frond-lesson-bar.h"

#include "frond-handles-layer.h"
#include "frond-lesson.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondLessonBar
{
  GtkWidget parent_instance;

  GtkLabel *title, *place, *text, *invitation;
  GtkWidget *back;
  GtkButton *next;

  FrondLessonParts parts;
  FrondLesson *lesson;
  guint index;
  gboolean needs_sidebar;
};

G_DEFINE_FINAL_TYPE (FrondLessonBar, frond_lesson_bar, GTK_TYPE_WIDGET)

static guint stepped_signal;

static void
set_state (const FrondLessonBar *self, const char *action, GVariant *state)
{
  g_action_group_change_action_state (G_ACTION_GROUP (self->parts.window), action, state);
}

static void
perform (const FrondLessonBar *self, const char *detailed_action)
{
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;

  if (g_action_parse_detailed_name (detailed_action, &name, &target, NULL)
      && g_action_group_has_action (G_ACTION_GROUP (self->parts.window), name))
    g_action_group_activate_action (G_ACTION_GROUP (self->parts.window), name, target);
  else
    g_critical ("A lesson asks for the unknown action %s", detailed_action);
}

/* The system is committed and not loaded, so that Undo brings back whatever the user had made. */
static void
set_scene (FrondLessonBar *self, const FrondLessonStep *step)
{
  FrondDocument *document = self->parts.document;
  gboolean untouched = !frond_document_can_undo (document);

  set_state (self, "tool", g_variant_new_string (""));
  set_state (self, "previous", g_variant_new_boolean (FALSE));
  set_state (self, "collage-attractor", g_variant_new_boolean (FALSE));
  frond_handles_layer_show_for_now (self->parts.handles, step->frames);
  frond_pin_controller_pin (self->parts.pin, NULL);
  frond_document_select (document, FROND_NO_MAP);
  frond_document_commit (document, step->system, NULL);
  if (untouched)
    frond_document_forget_history (document);
  frond_document_set_look (document, &step->system->look);
  frond_document_mark_saved (document, frond_document_get_system (document), NULL);
  g_action_group_activate_action (G_ACTION_GROUP (self->parts.window), "go-to",
                                  g_variant_new_int32 (step->stop));
  frond_pin_controller_pin (self->parts.pin, step->pinned);

  set_state (self, "tool", g_variant_new_string (step->tool));
  for (guint i = 0; step->actions != NULL && step->actions[i] != NULL; i++)
    perform (self, step->actions[i]);
  set_state (self, "page", g_variant_new_string (step->page != NULL ? step->page : "study"));
  if (step->page != NULL)
    set_state (self, "sidebar", g_variant_new_boolean (TRUE));
}

static void
show_step (FrondLessonBar *self, guint index)
{
  g_auto (FrondLessonStep) step = frond_lesson_read_step (self->lesson, index);
  guint n_steps = frond_lesson_count_steps (self->lesson);
  /* Translators: which step of a lesson is on show */
  g_autofree char *place = g_strdup_printf (_ ("%u of %u"), index + 1, n_steps);
  const char *onwards =
      frond_lesson_get_next (self->lesson) != NULL ? _ ("Next Lesson") : _ ("Finish");

  self->index = index;
  self->needs_sidebar = step.page != NULL;
  gtk_label_set_text (self->title, frond_lesson_get_title (self->lesson));
  gtk_label_set_text (self->place, place);
  gtk_label_set_text (self->text, step.text);
  gtk_label_set_text (self->invitation, step.invitation);
  gtk_button_set_label (self->next, index + 1 < n_steps ? _ ("Next") : onwards);
  gtk_widget_set_visible (self->back,
                          index > 0 || frond_lesson_get_previous (self->lesson) != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), TRUE);
  set_scene (self, &step);
  g_signal_emit (self, stepped_signal, 0);
}

static void
end (FrondLessonBar *self)
{
  g_clear_pointer (&self->lesson, frond_lesson_free);
  self->needs_sidebar = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self), FALSE);
}

/* Takes `lesson`. */
static void
teach (FrondLessonBar *self, FrondLesson *lesson)
{
  g_clear_pointer (&self->lesson, frond_lesson_free);
  self->lesson = lesson;
  show_step (self, 0);
}

static void
teach_in_new_window (const FrondLessonBar *self, FrondLesson *lesson)
{
  g_auto (FrondLessonStep) first = frond_lesson_read_step (lesson, 0);
  g_autoptr (GVariant) presenting =
      g_action_group_get_action_state (G_ACTION_GROUP (self->parts.window), "present");
  FrondLessonBar *bar =
      self->parts.new_window (gtk_window_get_application (self->parts.window), first.system);

  teach (bar, lesson);
  set_state (self, "present", g_variant_new_boolean (FALSE));
  set_state (bar, "present", presenting);
  gtk_window_present (bar->parts.window);
}

static void
start_lesson (GSimpleAction *action, GVariant *name, gpointer data)
{
  FrondLessonBar *self = data;
  FrondLesson *lesson = frond_lesson_load (g_variant_get_string (name, NULL));

  if (lesson == NULL)
    frond_banner_show (self->parts.banner, FROND_MESSAGE_ERROR,
                       _ ("There is no lesson of that name."));
  else if (self->lesson != NULL)
    teach (self, lesson);
  else
    teach_in_new_window (self, lesson);
}

/* So that a click too many can be taken back. */
static void
return_to_previous (FrondLessonBar *self)
{
  const char *name = frond_lesson_get_previous (self->lesson);

  if (name == NULL)
    return;
  frond_lesson_free (self->lesson);
  self->lesson = frond_lesson_load (name);
  show_step (self, frond_lesson_count_steps (self->lesson) - 1);
}

static void
step_lesson (GSimpleAction *action, GVariant *steps, gpointer data)
{
  FrondLessonBar *self = data;
  gint64 index = (gint64) self->index + g_variant_get_int32 (steps);

  if (self->lesson == NULL)
    return;
  if (index < 0)
    return_to_previous (self);
  else if (index < frond_lesson_count_steps (self->lesson))
    show_step (self, (guint) index);
  else if (frond_lesson_get_next (self->lesson) != NULL)
    teach (self, frond_lesson_load (frond_lesson_get_next (self->lesson)));
  else
    end (self);
}

static void
end_lesson (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  end (self);
}

void
frond_lesson_bar_attach (FrondLessonBar *self, const FrondLessonParts *parts)
{
  static const GActionEntry entries[] = {
    { "lesson", start_lesson, "s" },
    { "lesson-step", step_lesson, "i" },
    { "lesson-end", end_lesson },
  };

  self->parts = *parts;
  g_action_map_add_action_entries (G_ACTION_MAP (parts->window), entries, G_N_ELEMENTS (entries),
                                   self);
  g_signal_connect_object (parts->document, "replaced", G_CALLBACK (end), self, G_CONNECT_SWAPPED);
}

gboolean
frond_lesson_bar_is_teaching (FrondLessonBar *self)
{
  return self->lesson != NULL;
}

gboolean
frond_lesson_bar_needs_sidebar (FrondLessonBar *self)
{
  return self->needs_sidebar;
}

static void
frond_lesson_bar_dispose (GObject *object)
{
  g_clear_pointer (&FROND_LESSON_BAR (object)->lesson, frond_lesson_free);
  frond_widget_dispose (object);
}

static void
frond_lesson_bar_class_init (FrondLessonBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  stepped_signal = g_signal_new ("stepped", G_TYPE_FROM_CLASS (klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name (widget_class, "lesson");
  frond_widget_class_set_template (widget_class, "frond-lesson-bar.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_lesson_bar_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondLessonBar, title);
  gtk_widget_class_bind_template_child (widget_class, FrondLessonBar, place);
  gtk_widget_class_bind_template_child (widget_class, FrondLessonBar, text);
  gtk_widget_class_bind_template_child (widget_class, FrondLessonBar, invitation);
  gtk_widget_class_bind_template_child (widget_class, FrondLessonBar, back);
  gtk_widget_class_bind_template_child (widget_class, FrondLessonBar, next);
}

static void
frond_lesson_bar_init (FrondLessonBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
