#include "frond-desk.h"

#include "frond-examples.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondDesk
{
  GtkWidget parent_instance;

  FrondRecoveryBar *recovery_bar;
  GtkStack *stack;
  GtkWidget *work, *focus;
  FrondGalleryView *examples, *library; /* NULL until needed */
};

G_DEFINE_FINAL_TYPE (FrondDesk, frond_desk, GTK_TYPE_WIDGET)

enum
{
  PROP_EXAMPLES = 1,
  PROP_HAS_LIBRARY,
  N_PROPS,
};

static GParamSpec *props[N_PROPS];
static guint chosen_signal;

static gboolean
is_showing_examples (FrondDesk *self)
{
  return gtk_stack_get_visible_child (self->stack) == (GtkWidget *) self->examples;
}

static void
show (FrondDesk *self, GtkWidget *page)
{
  gboolean was_showing_examples = is_showing_examples (self);

  if (page == NULL || page == gtk_stack_get_visible_child (self->stack))
    return;
  gtk_stack_set_visible_child (self->stack, page);
  gtk_widget_grab_focus (page == self->work ? self->focus : page);
  if (was_showing_examples != is_showing_examples (self))
    g_object_notify_by_pspec (G_OBJECT (self), props[PROP_EXAMPLES]);
}

void
frond_desk_show_work (FrondDesk *self)
{
  show (self, self->work);
}

void
frond_desk_show_library (FrondDesk *self)
{
  show (self, (GtkWidget *) self->library);
}

static void
pass_on_choice (FrondDesk *self, const FrondEntry *entry)
{
  g_signal_emit (self, chosen_signal, 0, entry);
}

static FrondGalleryView *
add_gallery (FrondDesk *self, const FrondLibrary *library, const char *title)
{
  FrondGalleryView *gallery = frond_gallery_view_new (library, title);

  g_signal_connect_swapped (gallery, "chosen", G_CALLBACK (pass_on_choice), self);
  g_signal_connect_swapped (gallery, "dismissed", G_CALLBACK (frond_desk_show_work), self);
  gtk_stack_add_child (self->stack, GTK_WIDGET (gallery));
  return gallery;
}

static void
show_examples (FrondDesk *self)
{
  if (self->examples == NULL)
    {
      g_autoptr (FrondLibrary) library = frond_examples_load_library ();

      self->examples = add_gallery (self, library, _ ("Examples"));
    }
  show (self, GTK_WIDGET (self->examples));
}

FrondGalleryView *
frond_desk_set_library (FrondDesk *self, const FrondLibrary *library, const char *title)
{
  gboolean first = self->library == NULL;

  if (!first)
    {
      frond_desk_show_work (self);
      gtk_stack_remove (self->stack, GTK_WIDGET (self->library));
    }
  self->library = add_gallery (self, library, title);
  if (first)
    g_object_notify_by_pspec (G_OBJECT (self), props[PROP_HAS_LIBRARY]);
  return self->library;
}

FrondDesk *
frond_desk_new (GtkWidget *work, GtkWidget *focus)
{
  FrondDesk *self = g_object_new (FROND_TYPE_DESK, NULL);

  self->work = work;
  self->focus = focus;
  gtk_stack_add_child (self->stack, work);
  return self;
}

FrondRecoveryBar *
frond_desk_get_recovery_bar (FrondDesk *self)
{
  return self->recovery_bar;
}

static void
frond_desk_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FrondDesk *self = FROND_DESK (object);

  g_value_set_boolean (value,
                       id == PROP_EXAMPLES ? is_showing_examples (self) : self->library != NULL);
}

static void
frond_desk_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  FrondDesk *self = FROND_DESK (object);

  if (g_value_get_boolean (value))
    show_examples (self);
  else if (is_showing_examples (self))
    frond_desk_show_work (self);
}

static void
frond_desk_dispose (GObject *object)
{
  frond_widget_dispose_children (GTK_WIDGET (object), FROND_TYPE_DESK);
  G_OBJECT_CLASS (frond_desk_parent_class)->dispose (object);
}

static void
frond_desk_class_init (FrondDeskClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_RECOVERY_BAR);

  object_class->get_property = frond_desk_get_property;
  object_class->set_property = frond_desk_set_property;
  object_class->dispose = frond_desk_dispose;
  props[PROP_EXAMPLES] =
      g_param_spec_boolean ("examples", NULL, NULL, FALSE,
                            G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  props[PROP_HAS_LIBRARY] = g_param_spec_boolean ("has-library", NULL, NULL, FALSE,
                                                  G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_properties (object_class, N_PROPS, props);
  chosen_signal = g_signal_new ("chosen", FROND_TYPE_DESK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class, "/app/frond/Frond/frond-desk.ui");
  gtk_widget_class_bind_template_child (widget_class, FrondDesk, recovery_bar);
  gtk_widget_class_bind_template_child (widget_class, FrondDesk, stack);
}

static void
frond_desk_init (FrondDesk *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
