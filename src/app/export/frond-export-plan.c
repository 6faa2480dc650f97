#include "frond-export-plan.h"

#include "frond-blend.h"
#include "frond-layout.h"
#include "frond-library.h"
#include "frond-native.h"
#include "frond-parameter-edit.h"
#include "frond-stops.h"

#include <glib/gi18n-lib.h>

FrondExportPlan *
frond_export_plan_new (FrondRenderController *render)
{
  const FrondScene scene = frond_render_controller_get_scene (render);
  const FrondViewport *screen = &scene.request.viewport;
  g_autoptr (GArray) stops = frond_stops_new_one (scene.request.stop);
  g_autofree char *text = frond_native_write (scene.system);
  FrondExportPlan plan = {
    .export = { .width = screen->width,
                .height = screen->height,
                .view = frond_viewport_get_view (screen),
                .projections = frond_projection_style_for_system (scene.system),
                .request = frond_scene_get_request (&scene),
                .screen_pixel = screen->pixel_width },
    .system = scene.system,
    .stops = stops,
    .text = text,
    .memory_budget = scene.memory_budget,
  };
  FrondExportPlan *self = frond_export_plan_copy (&plan);

  /* The slower searches are for study, and give the same points. */
  self->export.request.search = FROND_SEARCH_BULK;
  /* A window that has not been shown yet has no pixels. */
  if (screen->width < 1 || screen->height < 1)
    {
      self->export.view = frond_export_get_own_view (&self->export);
      self->export.screen_pixel = 0;
      frond_export_choose_size (&self->export, 0);
    }
  return self;
}

FrondExportPlan *
frond_export_plan_copy (const FrondExportPlan *self)
{
  FrondExportPlan *copy = g_memdup2 (self, sizeof *self);

  copy->export.system = copy->system = frond_system_copy (self->system);
  copy->export.stops = copy->stops = g_array_copy (self->stops);
  copy->text = g_strdup (self->text);
  copy->export.text = (FrondPngText){ FROND_PNG_KEYWORD, copy->text };
  if (self->animation != NULL)
    frond_animation_ref (self->animation);
  if (self->pinned != NULL)
    frond_system_ref (self->pinned);
  return copy;
}

void
frond_export_plan_free (FrondExportPlan *self)
{
  frond_system_unref (self->system);
  g_array_unref (self->stops);
  g_free (self->text);
  g_clear_pointer (&self->pinned, frond_system_unref);
  g_clear_pointer (&self->animation, frond_animation_unref);
  g_free (self);
}

void
frond_export_plan_set_stops (FrondExportPlan *self, GArray *stops)
{
  g_array_unref (self->stops);
  self->export.stops = self->stops = stops;
}

/* Takes the animation. */
static void
set_animation (FrondExportPlan *self, FrondAnimation *animation, guint n_frames)
{
  g_clear_pointer (&self->animation, frond_animation_unref);
  self->export.animation = self->animation = animation;
  self->export.n_frames = n_frames;
  self->export.to_and_fro = TRUE;
  self->export.spell_system = frond_native_write;
}

void
frond_export_plan_animate (FrondExportPlan *self, const FrondParameter *parameter, guint n_frames)
{
  FrondConstant from, to;

  frond_parameter_get_path (parameter, &from, &to);
  set_animation (self, frond_animation_new_for_parameter (parameter->name, from.value, to.value),
                 n_frames);
}

gboolean
frond_export_plan_can_blend (FrondRenderController *render)
{
  const FrondScene scene = frond_render_controller_get_scene (render);

  return scene.comparison.pinned != NULL
         && frond_blend_check (scene.comparison.pinned, scene.system, NULL);
}

void
frond_export_plan_blend (FrondExportPlan *self, const FrondSystem *from, guint n_frames)
{
  set_animation (self, frond_animation_new_for_blend (from), n_frames);
}

void
frond_export_plan_compare (FrondExportPlan *self, const FrondComparison *comparison)
{
  if (comparison->pinned == NULL)
    return;
  g_clear_pointer (&self->pinned, frond_system_unref);
  self->export.pinned = self->pinned = frond_system_ref (comparison->pinned);
  self->export.compare = comparison->mode;
  self->export.width *= (int) frond_layout_new (&self->export).columns;
  frond_export_match_height (&self->export);
}

static gboolean
is_still_picture (FrondFileType type)
{
  return frond_file_type_is_picture (type) && type != FROND_FILE_GIF;
}

char *
frond_export_plan_accept_path (FrondExportPlan *self, const char *path)
{
  FrondExport *export = &self->export;
  const FrondFileType planned = export->type;
  FrondFileType named;

  export->keep_existing = export->form == FROND_EXPORT_SEQUENCE;
  if (frond_file_type_from_path (path, &named)
      && (named == planned || (is_still_picture (named) && is_still_picture (planned))))
    {
      export->type = named;
      /* A size in pixels makes no sense in points. */
      if (frond_file_type_is_vector (named) != frond_file_type_is_vector (planned))
        frond_export_choose_size (export, 0);
      return g_strdup (path);
    }
  export->keep_existing = TRUE;
  return g_strconcat (path, ".", frond_file_extensions[planned], NULL);
}

char *
frond_export_plan_summarise (const FrondExportPlan *self)
{
  const FrondExport *export = &self->export;
  const double centimetres_per_point = 2.54 / 72;
  const guint count = export->animation != NULL ? export->n_frames : export->stops->len;
  g_autofree char *what = NULL;

  if (export->type == FROND_FILE_GIF)
    what = g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "%u frame each way", "%u frames each way", count), count);
  else if (export->form == FROND_EXPORT_SINGLE)
    what = frond_stop_get_name (g_array_index (export->stops, guint, 0));
  else if (export->form == FROND_EXPORT_SHEET)
    what =
        g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u picture", "%u pictures", count), count);
  else
    what = g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%u file", "%u files", count), count);

  if (frond_export_is_of_points (export))
    return g_steal_pointer (&what);
  if (frond_file_type_is_vector (export->type))
    /* Translators: %s is what is exported, such as “Iteration 4” or “8 pictures” */
    return g_strdup_printf (_ ("%s · %.1f × %.1f cm"), what, export->width * centimetres_per_point,
                            export->height * centimetres_per_point);
  /* Translators: %s is what is exported, such as “Iteration 4” or “8 pictures” */
  return g_strdup_printf (_ ("%s · %d × %d pixels"), what, export->width, export->height);
}
