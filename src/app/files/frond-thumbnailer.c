#include "frond-thumbnailer.h"

#include "frond-appearance.h"
#include "frond-thumbnail.h"

enum
{
  MIN_JOBS = 2,
  MAX_JOBS = 4,
  MAX_KEPT = 400, /* far more than three pages hold */
};

struct _FrondThumbnailer
{
  GtkWidget *grid;
  FrondThumbnailStyle style;
  GCancellable *cancellable;
  GPtrArray *in_hand; /* of FrondExhibit */
  GQueue drawn;       /* of FrondExhibit, the oldest first */
  guint idle_id;
};

typedef struct
{
  FrondThumbnailer *thumbnailer;
  FrondExhibit *exhibit; /* borrowed from in_hand */
} Job;

FrondThumbnailer *
frond_thumbnailer_new (GtkGridView *grid)
{
  FrondThumbnailer *self = g_new0 (FrondThumbnailer, 1);

  self->grid = GTK_WIDGET (grid);
  self->in_hand = g_ptr_array_new_with_free_func (g_object_unref);
  return self;
}

static void
stop_jobs (FrondThumbnailer *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_ptr_array_set_size (self->in_hand, 0);
}

void
frond_thumbnailer_free (FrondThumbnailer *self)
{
  stop_jobs (self);
  g_clear_handle_id (&self->idle_id, g_source_remove);
  g_ptr_array_unref (self->in_hand);
  g_queue_clear_full (&self->drawn, g_object_unref);
  g_free (self);
}

static void
keep_at_most (FrondThumbnailer *self, guint count)
{
  while (self->drawn.length > count)
    {
      g_autoptr (FrondExhibit) oldest = g_queue_pop_head (&self->drawn);

      frond_exhibit_set_thumbnail (oldest, NULL, NULL, FALSE);
    }
}

static void
follow_style (FrondThumbnailer *self)
{
  FrondThumbnailStyle style = { FROND_THEME_LIGHT, gtk_widget_get_scale_factor (self->grid) };

  frond_appearance_read_theme (self->grid, &style.theme);
  if (style.scale == self->style.scale && style.theme.dark == self->style.theme.dark
      && style.theme.high_contrast == self->style.theme.high_contrast)
    return;
  self->style = style;
  stop_jobs (self);
  keep_at_most (self, 0);
}

/* How far the cell is from being in sight, in pages. */
static double
get_distance (FrondThumbnailer *self, GtkWidget *cell)
{
  double page = gtk_widget_get_height (self->grid);
  graphene_rect_t bounds;

  if (page <= 0 || gtk_widget_get_height (cell) == 0
      || !gtk_widget_compute_bounds (cell, self->grid, &bounds))
    return INFINITY;
  return fmax (0, fmax (bounds.origin.y - page, -bounds.origin.y - bounds.size.height)) / page;
}

/* 0 is the most urgent, and INFINITY needs no drawing. */
static double
get_rank (FrondThumbnailer *self, FrondExhibit *exhibit, GtkWidget *cell)
{
  double distance;

  if (exhibit == NULL || g_ptr_array_find (self->in_hand, exhibit, NULL))
    return INFINITY;
  distance = get_distance (self, cell);
  /* One at a time, so that a long job never holds up cards that scroll into sight. */
  if (frond_exhibit_is_rough (exhibit))
    return distance == 0 && self->in_hand->len == 0 ? 1 : INFINITY;
  if (frond_exhibit_get_thumbnail (exhibit) != NULL || frond_exhibit_get_trouble (exhibit) != NULL)
    return INFINITY;
  return distance < 1 ? distance : INFINITY;
}

static FrondExhibit *
find_most_urgent (FrondThumbnailer *self)
{
  FrondExhibit *best = NULL;
  double least = INFINITY;

  for (GtkWidget *cell = gtk_widget_get_first_child (self->grid); cell != NULL && least > 0;
       cell = gtk_widget_get_next_sibling (cell))
    {
      GtkWidget *card = gtk_widget_get_first_child (cell);
      FrondExhibit *exhibit = FROND_IS_GALLERY_CARD (card)
                                  ? frond_gallery_card_get_exhibit (FROND_GALLERY_CARD (card))
                                  : NULL;
      double rank = get_rank (self, exhibit, cell);

      if (rank < least)
        {
          least = rank;
          best = exhibit;
        }
    }
  return best;
}

static void
take_thumbnail (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree Job *job = data;
  g_autoptr (GError) error = NULL;
  gboolean rough;
  g_autoptr (GdkTexture) thumbnail = frond_thumbnail_draw_finish (result, &rough, &error);
  FrondThumbnailer *self = job->thumbnailer;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  frond_exhibit_set_thumbnail (job->exhibit, thumbnail,
                               error != NULL && !rough ? error->message : NULL, rough);
  if (g_queue_find (&self->drawn, job->exhibit) == NULL)
    g_queue_push_tail (&self->drawn, g_object_ref (job->exhibit));
  g_ptr_array_remove_fast (self->in_hand, job->exhibit);
  keep_at_most (self, MAX_KEPT);
  frond_thumbnailer_wake (self);
}

static void
start_jobs (gpointer data)
{
  FrondThumbnailer *self = data;
  FrondExhibit *exhibit;

  self->idle_id = 0;
  if (!gtk_widget_get_mapped (self->grid))
    {
      stop_jobs (self);
      return;
    }
  follow_style (self);
  if (self->cancellable == NULL)
    self->cancellable = g_cancellable_new ();
  while (self->in_hand->len < CLAMP (g_get_num_processors (), MIN_JOBS, MAX_JOBS)
         && (exhibit = find_most_urgent (self)) != NULL)
    {
      Job *job = g_new (Job, 1);

      *job = (Job){ self, exhibit };
      g_ptr_array_add (self->in_hand, g_object_ref (exhibit));
      frond_thumbnail_draw_async (frond_exhibit_get_entry (exhibit)->system, &self->style,
                                  frond_exhibit_is_rough (exhibit), self->cancellable,
                                  take_thumbnail, job);
    }
}

void
frond_thumbnailer_wake (FrondThumbnailer *self)
{
  if (self->idle_id == 0)
    self->idle_id = g_idle_add_once (start_jobs, self);
}
