#include "frond-export-comparison.h"

#include "frond-comparison-text.h"
#include "frond-error.h"
#include "frond-export-notes.h"
#include "frond-palette.h"
#include "frond-text.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  SIDE_PINNED,
  SIDE_LIVE,
  N_SIDES,
} Side;

struct _FrondExportComparison
{
  const FrondExport *whole;
  guint stop;
  FrondSystem *pinned; /* with the look of the live one */
  FrondExport exports[N_SIDES];
  FrondExportJob jobs[N_SIDES]; /* the live one borrows its solver */
  FrondLimitReport report;
  FrondDistance distance;
  FrondProjectionPair *projections[N_SIDES]; /* if the export has them, and the two one measure */
};

FrondExportComparison *
frond_export_comparison_new (const FrondExportJob *job, guint stop)
{
  FrondExportComparison *self = g_new (FrondExportComparison, 1);
  const FrondExport *export = job->export;

  *self = (FrondExportComparison){ export,
                                   stop,
                                   frond_system_copy (export->pinned),
                                   { *export, *export },
                                   .report = FROND_REPORT_OF_NOTHING };
  self->pinned->look = export->system->look;
  self->exports[SIDE_PINNED].system = self->pinned;
  self->exports[SIDE_PINNED].report = self->exports[SIDE_LIVE].report = &self->report;
  self->jobs[SIDE_PINNED] = frond_export_job_start (&self->exports[SIDE_PINNED], job->notes);
  self->jobs[SIDE_LIVE] = *job;
  self->jobs[SIDE_LIVE].export = &self->exports[SIDE_LIVE];
  return self;
}

void
frond_export_comparison_free (FrondExportComparison *self)
{
  frond_export_job_clear (&self->jobs[SIDE_PINNED]);
  for (Side side = 0; side < N_SIDES; side++)
    g_clear_pointer (&self->projections[side], frond_projection_pair_unref);
  frond_system_unref (self->pinned);
  g_free (self);
}

static gboolean
is_of_one_measure (const FrondExportComparison *self)
{
  return self->pinned->measure == self->whole->system->measure;
}

static FrondExportPanel *
make_panel (const FrondExportComparison *self,
            Side side,
            const FrondLayout *layout,
            const FrondControl *control,
            GError **error)
{
  const cairo_rectangle_int_t picture = frond_layout_get_cell (layout, 0).picture;
  const FrondViewport viewport =
      frond_export_get_viewport (self->whole, picture.width, picture.height);
  FrondExportPanel *panel = frond_export_panel_new (
      &self->jobs[side], self->stop, layout, &viewport,
      FROND_PHASE (control, (double) side / N_SIDES, (side + 1.0) / N_SIDES), error);

  if (panel == NULL && side == SIDE_PINNED && error != NULL && (*error)->domain == FROND_ERROR)
    /* Translators: a sentence on what went wrong follows */
    g_prefix_error (error, "%s", _ ("In the pinned system: "));
  return panel;
}

/* Pixels hold comparable probabilities only if they are of one size. So if one picture is too large
 * for its engine, and is enlarged, the other must be too. */
static gboolean
survey (FrondExportComparison *self,
        const FrondLayout *layout,
        FrondPaint paints[N_SIDES],
        const FrondControl *control,
        GError **error)
{
  gboolean banded[N_SIDES];

  do
    {
      for (Side side = 0; side < N_SIDES; side++)
        {
          g_autoptr (FrondExportPanel) panel = make_panel (self, side, layout, control, error);

          if (panel == NULL)
            return FALSE;
          paints[side] = *frond_export_panel_get_paint (panel);
          banded[side] = frond_export_panel_is_banded (panel);
          g_clear_pointer (&self->projections[side], frond_projection_pair_unref);
          if (frond_export_panel_get_projections (panel) != NULL)
            self->projections[side] =
                frond_projection_pair_ref (frond_export_panel_get_projections (panel));
        }
      self->jobs[SIDE_PINNED].unbanded = self->jobs[SIDE_LIVE].unbanded =
          !banded[SIDE_PINNED] || !banded[SIDE_LIVE];
    }
  while (banded[SIDE_PINNED] != banded[SIDE_LIVE]);
  return TRUE;
}

/* The solvers keep their last pictures, so most are only painted again. */
static gboolean
share_tone (FrondExportComparison *self,
            const FrondLayout *layout,
            const FrondControl *control,
            GError **error)
{
  FrondPaint paints[N_SIDES];
  FrondTone tone;

  if (!survey (self, layout, paints, control, error))
    return FALSE;
  tone = paints[paints[SIDE_LIVE].empty ? SIDE_PINNED : SIDE_LIVE].tone;
  if (!paints[SIDE_PINNED].empty)
    tone.range = frond_range_span (tone.range, paints[SIDE_PINNED].tone.range);
  for (Side side = 0; side < N_SIDES; side++)
    {
      self->jobs[side].has_tone = TRUE;
      self->jobs[side].tone = tone;
    }
  self->jobs[SIDE_LIVE].pinned = &self->jobs[SIDE_PINNED];
  return TRUE;
}

gboolean
frond_export_comparison_make_panels (FrondExportComparison *self,
                                     const FrondLayout *layout,
                                     GPtrArray *panels,
                                     const FrondControl *control,
                                     GError **error)
{
  const double surveyed = is_of_one_measure (self) ? 0.7 : 0;

  if (is_of_one_measure (self)
      && !share_tone (self, layout, FROND_PHASE (control, 0, surveyed), error))
    return FALSE;
  for (Side side = N_SIDES - layout->n_cells; side < N_SIDES; side++)
    {
      FrondExportPanel *panel =
          make_panel (self, side, layout, FROND_PHASE (control, surveyed, 1), error);

      if (panel == NULL)
        return FALSE;
      g_ptr_array_add (panels, panel);
      self->distance = *frond_export_panel_get_distance (panel);
    }
  if (self->whole->report != NULL)
    frond_report_take_worse (self->whole->report, &self->report);
  if (self->whole->distance != NULL)
    *self->whole->distance = self->distance;
  return TRUE;
}

FrondSharedScales
frond_export_comparison_get_scales (const FrondExportComparison *self)
{
  FrondSharedScales scales = { 0 };

  for (Side side = 0; side < N_SIDES; side++)
    if (self->projections[side] != NULL)
      frond_shared_scales_add (&scales, self->projections[side],
                               self->whole->projections.cumulative);
  return scales;
}

FrondCurve
frond_export_comparison_get_pinned_curve (const FrondExportComparison *self,
                                          FrondCoordinate coordinate)
{
  if (self->whole->compare != FROND_COMPARE_DIFFERENCE)
    return (FrondCurve){ 0 };
  return frond_curve_new (self->projections[SIDE_PINNED], coordinate,
                          self->whole->projections.cumulative, NULL);
}

/* The words "pinned" and "live" mean little on paper, so they are the last resort. */
static char *
name_side (const FrondExportComparison *self, Side side)
{
  g_autofree char *own =
      frond_comparison_describe (self->exports[side].system, self->exports[!side].system);
  g_autofree char *other =
      frond_comparison_describe (self->exports[!side].system, self->exports[side].system);

  if (*own != '\0' && !g_str_equal (own, other))
    return g_steal_pointer (&own);
  return g_strjoin (" · ", side == SIDE_LIVE ? _ ("Live") : _ ("Pinned"), *own != '\0' ? own : NULL,
                    NULL);
}

typedef struct
{
  FrondPoint top; /* the middle of its top edge */
  double room, zoom;
  const FrondColour *key; /* of a dot before it, or NULL */
} Line;

/* It shrinks to fit. */
static void
draw_line (cairo_t *cr, const FrondTheme *theme, Line line, const char *text)
{
  const double indent = line.key != NULL ? 14 : 0, radius = 4.5;
  const FrondPoint size = frond_text_measure (cr, theme, text);
  const double zoom = MIN (line.zoom, line.room / (size.x + indent + 4));

  cairo_save (cr);
  cairo_translate (cr, round (line.top.x), round (line.top.y));
  cairo_scale (cr, zoom, zoom);
  frond_text_draw (cr, theme, text, (FrondPoint){ indent / 2, 0 }, (FrondPoint){ 0.5, 0 });
  if (line.key != NULL)
    {
      frond_cairo_set_colour (cr, *line.key, 1);
      cairo_arc (cr, radius - (size.x + indent) / 2, size.y / 2, radius, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  cairo_restore (cr);
}

static void
draw_name (const FrondExportComparison *self,
           cairo_t *cr,
           const FrondLayout *layout,
           const FrondTheme *theme,
           Side side)
{
  const gboolean pair = layout->n_cells == N_SIDES;
  const FrondLayoutCell cell = frond_layout_get_cell (layout, pair ? side : 0);
  const FrondColour key = frond_palette_get_diverging_key (theme, side == SIDE_LIVE);
  g_autofree char *name = name_side (self, side);
  /* Translators: the key to a colour of a difference. %s names a system, such as “p = 0.5, 0.5” */
  g_autofree char *heavier = g_strdup_printf (_ ("Heavier: %s"), name);
  const double top = cell.caption.y + (side == SIDE_PINNED) * FROND_CAPTION_LINE * layout->zoom;

  if (pair)
    draw_line (cr, theme, (Line){ cell.caption, cell.panel.width, layout->zoom }, name);
  else
    draw_line (cr, theme, (Line){ { layout->width / 2.0, top }, layout->width, layout->zoom, &key },
               heavier);
}

void
frond_export_comparison_draw_captions (const FrondExportComparison *self,
                                       cairo_t *cr,
                                       const FrondLayout *layout,
                                       const FrondTheme *theme)
{
  const double top = frond_layout_get_footer (layout);
  g_autofree char *distance = NULL;

  for (Side side = 0; side < N_SIDES; side++)
    draw_name (self, cr, layout, theme, side);
  if (!is_of_one_measure (self))
    return;
  distance = frond_distance_describe (&self->distance, frond_report_is_rough (&self->report));
  draw_line (cr, theme, (Line){ { layout->width / 2.0, top }, layout->width, layout->zoom },
             distance);
}
