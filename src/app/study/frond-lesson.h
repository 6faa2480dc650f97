/* A lesson, as data/lessons holds it; docs/teaching.md gives the keys. Its words
 * come translated. */
#pragma once

#include "frond-system.h"

typedef struct _FrondLesson FrondLesson;

/* In the order of the course, NULL at the end. */
extern const char *const frond_lesson_names[];

/* All that a step says, and the scene that it sets. */
typedef struct
{
  const char *text, *invitation;
  FrondSystem *system;
  FrondSystem *pinned; /* or NULL */
  int stop;            /* an iteration, or -1 for the limit */
  gboolean frames;     /* of the maps */
  char *tool;          /* empty for none */
  char *page;          /* of the sidebar, or NULL if the step needs none */
  GStrv actions;       /* detailed names of the window's actions, or NULL */
} FrondLessonStep;

/* NULL if there is no lesson of that name. */
FrondLesson *frond_lesson_load (const char *name);
void frond_lesson_free (FrondLesson *self);

const char *frond_lesson_get_title (const FrondLesson *self);
const char *frond_lesson_get_summary (const FrondLesson *self);
/* The name of the lesson after it, or NULL. */
const char *frond_lesson_get_next (const FrondLesson *self);
/* Likewise, of the one before it. */
const char *frond_lesson_get_previous (const FrondLesson *self);
guint frond_lesson_count_steps (const FrondLesson *self);

/* Its words last as long as the lesson. */
FrondLessonStep frond_lesson_read_step (const FrondLesson *self, guint index);
void frond_lesson_step_clear (FrondLessonStep *step);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondLesson, frond_lesson_free)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondLessonStep, frond_lesson_step_clear)
