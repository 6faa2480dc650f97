#include "frond-export-panel.h"

#include "frond-export-notes.h"
#include "frond-tone-sample.h"
#include "frond-tree-overlay.h"

enum
{
  /* In pixels of the whole page. */
  LARGEST_WHOLE = 1 << 23,
  LARGEST_UNBANDED = 1 << 24, /* more than samples or a grid can fill with detail */
  OVERVIEW = 1 << 21,
  BYTES_PER_PIXEL = 48,

  SMALL_SIDE = 500, /* in units of text and lines */
  USUAL_SCREEN_PIXELS = 1024,
  MOST_VECTOR_DOTS = 20000,
};

struct _FrondExportPanel
{
  const FrondExportJob *job;
  guint stop;
  FrondLayout layout;
  FrondViewport viewport;

  FrondSolutionKind kind;
  FrondPaint paint;
  FrondDistance distance;
  FrondTree *tree;
  FrondProjectionPair *projections;
  cairo_surface_t *image; /* all of it, perhaps on fewer pixels; or NULL, to work in bands */
  gboolean vector_dots;   /* each pixel of the image stands for a dot */
};

static gboolean
is_vector (const FrondLayout *layout)
{
  return frond_file_type_is_vector (layout->export->type);
}

/* How much each side of the page must shrink to have this many pixels, within the budget. */
static double
get_reduction (const FrondLayout *layout, guint64 pixels, const FrondControl *control)
{
  pixels = CLAMP (frond_control_get_budget (control) / BYTES_PER_PIXEL, 1, pixels);
  return MAX (sqrt ((double) layout->width * layout->height / (double) pixels), 1);
}

gboolean
frond_export_panel_is_large (const FrondLayout *layout, const FrondControl *control)
{
  return !is_vector (layout) && get_reduction (layout, LARGEST_WHOLE, control) > 1;
}

static FrondViewport
reduce (const FrondExportPanel *self, double reduction)
{
  const FrondViewport *whole = &self->viewport;

  if (reduction == 1)
    return *whole;
  return frond_viewport_stretch (
      frond_viewport_get_view (whole),
      (int) CLAMP (round (whole->width / reduction), 1, FROND_MAX_PICTURE_SIDE),
      (int) CLAMP (round (whole->height / reduction), 1, FROND_MAX_PICTURE_SIDE));
}

static FrondSolution *
solve_reduced (const FrondExportPanel *self,
               double reduction,
               gboolean tree,
               const FrondControl *control,
               GError **error)
{
  const FrondViewport viewport = reduce (self, reduction);

  return frond_export_job_solve (self->job, self->stop, &viewport, tree, control, error);
}

static FrondViewport
crop_rows (const FrondExportPanel *self, int top, int end)
{
  return frond_viewport_crop (&self->viewport, 0, top, self->viewport.width, end - top);
}

static FrondSolution *
solve_rows (
    const FrondExportPanel *self, int top, int end, const FrondControl *control, GError **error)
{
  const FrondViewport band = crop_rows (self, top, end);

  return frond_export_job_solve (self->job, self->stop, &band, FALSE, control, error);
}

static gboolean
shows_difference (const FrondExportPanel *self)
{
  return self->job->pinned != NULL && self->job->export->compare == FROND_COMPARE_DIFFERENCE;
}

/* Returns what to paint for `live`, which was solved for `viewport`. Its pixels are added to
 * `distance`, if that is given. */
static FrondField *
compare (const FrondExportPanel *self,
         const FrondSolution *live,
         FrondViewport viewport,
         FrondDistance *distance,
         const FrondControl *control,
         GError **error)
{
  const FrondField *field = live->field;
  g_autoptr (FrondSolution) pinned = NULL;

  if (self->job->pinned == NULL || (distance == NULL && !shows_difference (self)))
    return frond_field_ref (field);
  pinned = frond_export_job_solve (self->job->pinned, self->stop, &viewport, FALSE,
                                   FROND_PHASE (control, 1, 1), error);
  if (pinned == NULL)
    return NULL;
  if (distance != NULL)
    frond_distance_add (distance, field, pinned->field,
                        live->kind == FROND_SOLUTION_EXACT && pinned->kind == FROND_SOLUTION_EXACT);
  return shows_difference (self) ? frond_difference_new (field, pinned->field, error)
                                 : frond_field_ref (field);
}

/* How many of the picture's pixels span one of those that a frozen range is for. */
static double
get_screen_reduction (const FrondExportPanel *self)
{
  const FrondExport *export = self->job->export;

  if (export->screen_pixel > 0)
    return export->screen_pixel / self->viewport.pixel_width;
  return MAX (export->view.width / self->viewport.pixel_width,
              export->view.height / self->viewport.pixel_height)
         / USUAL_SCREEN_PIXELS;
}

static gsize
count_lit (const FrondField *field)
{
  const gsize size = frond_field_get_size (field);
  gsize count = 0;

  for (gsize i = 0; i < size; i++)
    count += field->owner[i] != FROND_OWNER_NONE;
  return count;
}

/* A frozen range of probabilities is for the screen's pixels, and smaller ones hold less. It goes
 * by how many of each the attractor covers, which is the same for every tuning of the weights.
 * A tone that the job has fixed is for these pixels already. */
static gboolean
adapt_frozen_tone (FrondExportPanel *self,
                   guint64 n_lit,
                   const FrondControl *control,
                   GError **error)
{
  const FrondLook *look = &self->job->export->system->look;
  const double reduction = get_screen_reduction (self);
  g_autoptr (FrondSolution) on_screen = NULL;
  FrondTone *tone = &self->paint.tone;
  double share;

  if (self->job->has_tone)
    *tone = self->job->tone;
  if (self->job->has_tone || !look->range_frozen || tone->measure == FROND_MEASURE_MAX_PLUS
      || n_lit == 0 || fabs (reduction - 1) < 0.002)
    return TRUE;
  on_screen = solve_reduced (self, reduction, FALSE, control, error);
  if (on_screen == NULL)
    return FALSE;
  share = (double) MAX (count_lit (on_screen->field), 1) / (double) n_lit;
  *tone = frond_tone_new (tone->measure, tone->scale,
                          (FrondRange){ tone->range.low * share, tone->range.high * share });
  return TRUE;
}

static void
choose_paint (FrondExportPanel *self, const FrondSolution *solution)
{
  const double side = sqrt ((double) self->viewport.width * self->viewport.height);
  /* Dots shrink with the picture, but on a small one they must still be seen. */
  const FrondTheme theme = { .dark = self->job->export->dark,
                             .transparent = self->job->export->transparent,
                             .magnification =
                                 CLAMP (sqrt (SMALL_SIDE * self->layout.zoom / side), 1, 2) };

  self->kind = solution->kind;
  self->paint = frond_paint_for_field (solution->field, self->job->export->system, &theme,
                                       solution->kind == FROND_SOLUTION_EXACT);
  self->paint.theme.magnification = 1;
  self->paint.difference = shows_difference (self);
}

static void
choose_difference_tone (FrondExportPanel *self, const FrondField *difference)
{
  if (shows_difference (self))
    self->paint.difference_tone = frond_difference_choose_tone (
        difference, &self->job->tone, self->job->export->system->look.range_frozen);
}

static void
project (FrondExportPanel *self, const FrondSolution *solution)
{
  if (self->job->export->projections.placement != FROND_PLACEMENT_NONE)
    self->projections =
        frond_projection_pair_new (solution->field, solution->kind == FROND_SOLUTION_EXACT);
}

/* Readers of PDF blend the black of clear pixels into their neighbours, so opaque is better. */
static void
put_background_under (const FrondExportPanel *self)
{
  g_autoptr (cairo_t) cr = cairo_create (self->image);

  cairo_set_operator (cr, CAIRO_OPERATOR_DEST_OVER);
  frond_cairo_set_colour (cr, frond_theme_get_background (&self->paint.theme), 1);
  cairo_paint (cr);
}

static void
note_whole (const FrondExportPanel *self,
            const FrondSolution *solution,
            gboolean enlarged,
            gboolean empty)
{
  const FrondViewport *computed = &solution->field->viewport;
  FrondLimitReport report = solution->report;

  /* Enlarging blends each pixel into its neighbours. */
  if (enlarged)
    report.error_bound += 2 * frond_viewport_get_radius (computed);
  frond_export_note_solution (self->job, solution, &report, enlarged ? &self->viewport : computed);
  if (enlarged)
    frond_export_note_enlarged (self->job, computed);
  if (empty)
    frond_export_note_empty (self->job, solution, &solution->report, computed);
}

static gboolean
paint_whole (FrondExportPanel *self, double reduction, const FrondControl *control, GError **error)
{
  g_autoptr (FrondSolution) solution =
      solve_reduced (self, reduction, FALSE, FROND_PHASE (control, 0, 0.9), error);
  g_autoptr (FrondField) field = NULL;
  FrondPaint paint;
  gsize n_lit;

  if (solution == NULL)
    return FALSE;
  choose_paint (self, solution);
  project (self, solution);
  n_lit = count_lit (solution->field);
  if (!adapt_frozen_tone (self, n_lit, FROND_PHASE (control, 0.9, 1), error))
    return FALSE;

  note_whole (self, solution, reduction > 1 && !is_vector (&self->layout), n_lit == 0);

  field = compare (self, solution, reduce (self, reduction), &self->distance, control, error);
  if (field == NULL)
    return FALSE;
  choose_difference_tone (self, field);
  paint = self->paint;
  self->vector_dots =
      is_vector (&self->layout) && paint.dot_radius > 0 && n_lit <= MOST_VECTOR_DOTS;
  if (self->vector_dots)
    paint.dot_radius = 0;
  self->image = frond_paint_field (&paint, field, control, NULL, error);
  if (self->image != NULL && is_vector (&self->layout) && !self->vector_dots
      && !self->job->export->transparent)
    put_background_under (self);
  return self->image != NULL;
}

/* Points that fill the overview's pixels stand apart here, and would fade away as single ones. */
static void
enlarge_dots (FrondExportPanel *self, const FrondField *overview, guint64 n_lit)
{
  const double enlargement = (double) self->viewport.width / overview->viewport.width;
  const double spacing =
      enlargement * sqrt ((double) count_lit (overview) / (double) MAX (n_lit, 1));

  self->paint.dot_radius *= enlargement;
  if (self->paint.dot_radius == 0 && self->kind == FROND_SOLUTION_EXACT && spacing > 1.2)
    self->paint.dot_radius = 0.6 * spacing;
}

static gboolean
summarise_bands (FrondExportPanel *self,
                 const FrondSolution *overview,
                 const FrondControl *control,
                 GError **error)
{
  const int height = self->viewport.height;
  const int band_rows = frond_count_band_rows (self->viewport.width, control);
  g_auto (FrondToneSample) sample = { 0 };
  FrondLimitReport worst = FROND_REPORT_OF_NOTHING;

  if (!frond_tone_sample_init (&sample, overview->field->measure, error))
    return FALSE;
  for (int top = 0; top < height; top += band_rows)
    {
      const int end = MIN (top + band_rows, height);
      g_autoptr (FrondSolution) band =
          solve_rows (self, top, end,
                      FROND_PHASE (control, (double) top / height, (double) end / height), error);
      g_autoptr (FrondField) compared =
          band != NULL
              ? compare (self, band, crop_rows (self, top, end), &self->distance, control, error)
              : NULL;

      if (compared == NULL)
        return FALSE;
      frond_tone_sample_add (&sample, compared);
      frond_report_take_worse (&worst, &band->report);
    }
  frond_export_note_solution (self->job, overview, &worst, &self->viewport);
  if (sample.n_lit == 0)
    frond_export_note_empty (self->job, overview, &worst, &self->viewport);
  choose_paint (self, overview);
  project (self, overview);
  choose_difference_tone (self, sample.field);
  enlarge_dots (self, overview->field, sample.n_lit);
  self->paint.tone =
      frond_paint_for_field (sample.field, self->job->export->system, &FROND_THEME_LIGHT, FALSE)
          .tone;
  return adapt_frozen_tone (self, sample.n_lit, FROND_PHASE (control, 1, 1), error);
}

/* Samples and grids would do all their work again for each band, and find no more for it. */
static gboolean
suits_bands (const FrondSolution *overview)
{
  return overview->kind == FROND_SOLUTION_EXACT
         || (overview->report.engine == FROND_ENGINE_DESCENT && overview->report.samples == 0);
}

static gboolean
prepare (FrondExportPanel *self, const FrondControl *control, GError **error)
{
  const double reduction = get_reduction (&self->layout, LARGEST_UNBANDED, control);
  g_autoptr (FrondSolution) overview = NULL;

  if (!frond_export_panel_is_large (&self->layout, control))
    return paint_whole (self, is_vector (&self->layout) ? reduction : 1, control, error);

  overview = solve_reduced (self, get_reduction (&self->layout, OVERVIEW, control), FALSE,
                            FROND_PHASE (control, 0, 0.1), error);
  if (overview == NULL)
    return FALSE;
  if (self->job->unbanded || !suits_bands (overview))
    return paint_whole (self, reduction, FROND_PHASE (control, 0.1, 1), error);
  return summarise_bands (self, overview, FROND_PHASE (control, 0.1, 1), error);
}

/* The tree of a limit is over pixels, so it is of the picture at the size of a screen. */
static gboolean
find_tree (FrondExportPanel *self, const FrondControl *control, GError **error)
{
  g_autoptr (FrondSolution) solution = NULL;

  if (!self->job->export->system->look.show_quadtree)
    return TRUE;
  solution = solve_reduced (self, self->layout.zoom, TRUE, control, error);
  if (solution != NULL)
    self->tree = frond_tree_ref (solution->tree);
  return solution != NULL;
}

FrondExportPanel *
frond_export_panel_new (const FrondExportJob *job,
                        guint stop,
                        const FrondLayout *layout,
                        const FrondViewport *viewport,
                        const FrondControl *control,
                        GError **error)
{
  g_autoptr (FrondExportPanel) self = g_new (FrondExportPanel, 1);

  *self = (FrondExportPanel){ job, stop, *layout, *viewport };
  return prepare (self, FROND_PHASE (control, 0, 0.95), error)
                 && find_tree (self, FROND_PHASE (control, 0.95, 1), error)
             ? g_steal_pointer (&self)
             : NULL;
}

void
frond_export_panel_free (FrondExportPanel *self)
{
  g_clear_pointer (&self->tree, frond_tree_unref);
  g_clear_pointer (&self->projections, frond_projection_pair_unref);
  g_clear_pointer (&self->image, cairo_surface_destroy);
  g_free (self);
}

const FrondPaint *
frond_export_panel_get_paint (const FrondExportPanel *self)
{
  return &self->paint;
}

const FrondProjectionPair *
frond_export_panel_get_projections (const FrondExportPanel *self)
{
  return self->projections;
}

FrondSolutionKind
frond_export_panel_get_kind (const FrondExportPanel *self)
{
  return self->kind;
}

gboolean
frond_export_panel_is_banded (const FrondExportPanel *self)
{
  return self->image == NULL;
}

const FrondDistance *
frond_export_panel_get_distance (const FrondExportPanel *self)
{
  return &self->distance;
}

static void
draw_dots (cairo_t *cr, cairo_surface_t *image, double radius)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (image);

  for (int row = 0; row < cairo_image_surface_get_height (image); row++)
    for (int column = 0; column < cairo_image_surface_get_width (image); column++)
      {
        const guint32 pixel = *pixels++;
        const double alpha = pixel >> 24;

        if (alpha == 0)
          continue;
        cairo_set_source_rgba (cr, (pixel >> 16 & 0xff) / alpha, (pixel >> 8 & 0xff) / alpha,
                               (pixel & 0xff) / alpha, alpha / 0xff);
        cairo_arc (cr, column + 0.5, row + 0.5, radius, 0, 2 * G_PI);
        cairo_fill (cr);
      }
}

static void
draw_image (const FrondExportPanel *self, cairo_t *cr)
{
  cairo_save (cr);
  cairo_scale (cr, (double) self->viewport.width / cairo_image_surface_get_width (self->image),
               (double) self->viewport.height / cairo_image_surface_get_height (self->image));
  if (self->vector_dots)
    draw_dots (cr, self->image, self->paint.dot_radius);
  else
    {
      cairo_set_source_surface (cr, self->image, 0, 0);
      /* Or the edges of an enlarged image would fade. */
      if (!is_vector (&self->layout))
        cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
      cairo_paint (cr);
    }
  cairo_restore (cr);
}

/* With the rows on either side from which a dot can reach in. */
static gboolean
draw_rows (const FrondExportPanel *self,
           cairo_t *cr,
           int top,
           int end,
           const FrondControl *control,
           GError **error)
{
  const int reach = (int) ceil (self->paint.dot_radius);
  const int first = MAX (top - reach, 0), past = MIN (end + reach, self->viewport.height);
  g_autoptr (FrondSolution) band = solve_rows (self, first, past, control, error);
  g_autoptr (FrondField) field =
      band != NULL ? compare (self, band, crop_rows (self, first, past), NULL, control, error)
                   : NULL;
  g_autoptr (cairo_surface_t) image =
      field != NULL ? frond_paint_field (&self->paint, field, control, NULL, error) : NULL;

  if (image == NULL)
    return FALSE;
  cairo_set_source_surface (cr, image, 0, first);
  cairo_paint (cr);
  return TRUE;
}

gboolean
frond_export_panel_draw (const FrondExportPanel *self,
                         cairo_t *cr,
                         const FrondControl *control,
                         GError **error)
{
  const FrondPalette palette = self->paint.system->look.palette;
  double left, top, right, bottom;

  cairo_clip_extents (cr, &left, &top, &right, &bottom);
  if (!(top < bottom))
    return TRUE;
  if (self->image != NULL)
    draw_image (self, cr);
  else if (!draw_rows (self, cr, (int) top, (int) ceil (bottom), control, error))
    return FALSE;
  if (self->tree != NULL)
    frond_tree_overlay_draw (cr, self->tree, &self->viewport,
                             frond_theme_get_accent (&self->paint.theme, palette),
                             self->layout.zoom * (is_vector (&self->layout) ? 0.4 : 1));
  return TRUE;
}
