#include "frond-orbit-sample.h"

#include "frond-analysis.h"
#include "frond-error.h"
#include "frond-orbit.h"

#include <glib/gi18n-lib.h>

#define FAR_AWAY 100 /* times the size of the region */

enum
{

  N_MOVES = 2000,
};

/* The numbers of the maps on cycles that stretch by at least `factor`, as a list for people. */
static char *
list_maps (const FrondModel *model, double factor, guint *count)
{
  gboolean judged[FROND_MAX_MAPS] = { FALSE }, listed[FROND_MAX_MAPS] = { FALSE };
  guint indices[FROND_MAX_MAPS];

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    if (frond_model_is_on_cycle (model, map) && !judged[map->index])
      {
        judged[map->index] = TRUE;
        listed[map->index] =
            !(frond_map_get_contraction (&(FrondMap){ .x = map->x, .y = map->y }, model->region)
              < factor);
      }
  *count = 0;
  for (guint i = 0; i < FROND_MAX_MAPS; i++)
    if (listed[i])
      indices[(*count)++] = i;
  return frond_format_map_numbers (indices, *count);
}

static void
blame_expansion (const FrondModel *model, GError **error)
{
  guint n_expanding, n_rigid;
  g_autofree char *expanding = list_maps (model, 1 + 1e-6, &n_expanding);
  g_autofree char *rigid = list_maps (model, 1 - 1e-6, &n_rigid);

  if (n_expanding > 0)
    g_set_error (error, FROND_ERROR, FROND_ERROR_DIVERGES,
                 /* Translators: %s is the number of a map, or a list such as "1, 3" */
                 g_dngettext (GETTEXT_PACKAGE, "The system diverges: map %s expands",
                              "The system diverges: maps %s expand", n_expanding),
                 expanding);
  else if (n_rigid > 0)
    g_set_error (error, FROND_ERROR, FROND_ERROR_DIVERGES,
                 /* Translators: %s is the number of a map, or a list such as "1, 3" */
                 g_dngettext (GETTEXT_PACKAGE, "The system diverges: map %s does not contract",
                              "The system diverges: maps %s do not contract", n_rigid),
                 rigid);
  else
    g_set_error_literal (error, FROND_ERROR, FROND_ERROR_DIVERGES,
                         _ ("The system diverges: its points leave the region and never settle"));
}

static gboolean
find_undefined_move (const FrondModel *model, FrondOrbitMove *move)
{
  g_autoptr (FrondOrbit) game = frond_orbit_new (model, 1);
  double size = frond_rect_width (model->region) + frond_rect_height (model->region);

  for (guint n = 0; n < N_MOVES && frond_orbit_move (game, move); n++)
    if (!frond_point_is_finite (move->to))
      return frond_point_distance (move->from, model->start[0]) < FAR_AWAY * size;
  return FALSE;
}

void
frond_divergence_explain (const FrondModel *model, GError **error)
{
  FrondOrbitMove move;

  if (find_undefined_move (model, &move))
    {
      g_autofree char *x = frond_format_value (move.from.x, 3);
      g_autofree char *y = frond_format_value (move.from.y, 3);

      g_set_error (
          error, FROND_ERROR, FROND_ERROR_NOT_FINITE,
          /* Translators: %u is the number of a map, and each %s a coordinate */
          _ ("There is no limit: the points reach x = %s, y = %s, where map %u is undefined"), x, y,
          move.map->index + 1);
    }
  else
    blame_expansion (model, error);
}
