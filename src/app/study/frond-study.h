/* Everything for teaching: the Study page and its tools, the lessons, and presenting. */
#pragma once

#include "frond-lesson-bar.h"
#include "frond-study-panel.h"

typedef struct
{
  FrondStudyPanel *panel;
  FrondLessonBar *lesson_bar;
  GtkOverlay *overlay; /* of the canvas */
  GtkPaned *paned;     /* of the sidebar */
} FrondStudyParts;

/* Call it before adding the layers that are to lie over the tools'. */
void frond_study_attach (FrondWindow *window, const FrondStudyParts *parts);
