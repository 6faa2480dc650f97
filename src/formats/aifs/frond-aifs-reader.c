/* IFStile's AIFS. Each block that is not hidden is an entry: its root set, and the sets that it is
 * made of. */
#include "frond-import.h"

#include "frond-aifs-evaluator.h"
#include "frond-aifs-plane.h"
#include "frond-cycles.h"
#include "frond-notices.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A few lines can stand for any amount of work, so each block has a limit, and so has the file. */
enum
{
  BLOCK_WORK = 8000000,
  WORK_PER_BYTE = 500,
  MAX_WEIGHT_ROUNDS = 8,
};

static FrondAifsBinding *
find_root (FrondAifsScope *scope, const FrondAifsBlock *block)
{
  const FrondAifsBinding *root = frond_aifs_scope_find (scope, "$root");
  FrondAifsBinding *named;

  scope->space->line = root != NULL ? root->definition->line : block->line;
  for (guint i = 0; root == NULL && i < scope->variables->len; i++)
    if (frond_aifs_scope_is_set (scope, scope->variables->pdata[i]))
      return scope->variables->pdata[i];
  named = root != NULL ? frond_aifs_scope_find (scope, root->definition->text) : NULL;
  if (named != NULL && frond_aifs_scope_is_set (scope, named))
    return named;
  frond_aifs_fail (scope->space, FROND_ERROR_INVALID, "%s",
                   root != NULL ? _ ("$root is not the name of a set")
                                : _ ("The block defines no set, as A=(f|g)*A would"));
  return NULL;
}

static void
add_maps (FrondAifsScope *scope, const FrondAifsPlane *plane, guint set, FrondEntryBuilder *builder)
{
  const FrondAifsDefinition *definition =
      ((FrondAifsBinding *) scope->sets->pdata[set])->definition;
  const FrondAifsValue *value =
      frond_aifs_to_union (scope->space, frond_aifs_evaluate (scope, definition));
  gboolean all_keep_plane = TRUE;

  for (guint i = 0; value != NULL && i < value->count; i++)
    {
      FrondAffine affine;
      FrondMap *map;

      if (value->terms[i].set == FROND_NO_SET)
        {
          frond_aifs_fail (scope->space, FROND_ERROR_INVALID,
                           _ ("A map in this union is applied to no set"));
          return;
        }
      all_keep_plane &= frond_aifs_plane_project (plane, &value->terms[i], &affine);
      affine = frond_import_round (&affine);
      map = frond_entry_builder_add_affine (builder, &affine, definition->line);
      if (map == NULL)
        return;
      map->from = value->terms[i].set;
      map->to = set;
      map->probability = frond_number_from_value (1);
    }
  if (!all_keep_plane)
    frond_notice (builder->notices,
                  _ ("A map on line %u does not keep the plane of $subspace, so its projection is "
                     "only approximate."),
                  definition->line);
}

/* Weighs the maps into the set that is shown, and into those of the same dimension that it is made
 * of. Returns FALSE if the cycles do not shrink areas. */
static gboolean
weigh_shown_set (FrondSystem *system, gboolean *weighed)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autofree double *ratios = g_new0 (double, model->n_maps);
  double perron[FROND_MAX_SETS], dimension;

  if (model->n_maps == 0)
    return TRUE;
  for (guint i = 0; i < model->n_maps; i++)
    ratios[i] = sqrt (fabs (frond_affine_determinant (&model->maps[i].coefficients.first)));
  if (!(frond_model_get_cycle_mean (model, ratios) < 1 - 1e-9))
    return FALSE;
  dimension = frond_model_find_exponent (model, NULL, ratios);
  for (guint i = 0; i < model->n_maps; i++)
    ratios[i] = pow (ratios[i], dimension);
  frond_model_get_spectral_radius (model, ratios, perron);
  for (guint i = 0; i < model->n_maps; i++)
    {
      const FrondModelMap *map = &model->maps[i];
      const double share = ratios[i] * perron[map->from] / perron[map->to];

      if (perron[map->to] > 1e-9 && isfinite (share) && !weighed[model->sets[map->to].named])
        system->maps[map->index].probability =
            frond_number_from_rounded (share > 1e-11 || perron[map->from] > 1e-9 ? share : 0, 11);
    }
  for (guint set = 0; set < model->n_sets; set++)
    weighed[model->sets[set].named] |= perron[set] > 1e-9;
  return TRUE;
}

static void
show_only (FrondSystem *system, guint shown)
{
  for (guint set = 0; set < system->n_sets; set++)
    system->sets[set].shown = set == shown;
}

static void
notice_weightless (const FrondSystem *system, GPtrArray *notices)
{
  for (guint i = 0; i < system->n_maps; i++)
    if (system->maps[i].probability.value == 0)
      frond_notice (
          notices,
          _ ("Map %u gets the weight 0, so its part is in the attractor but not in the measure."),
          i + 1);
}

/* AIFS has no probabilities. These are IFStile's: |det|^(s/2) times the Perron vector, with s the
 * dimension. A set of lower dimension has 0 in that vector, and gets a round of its own. */
static void
weigh (FrondEntryBuilder *builder)
{
  FrondSystem *system = builder->system;
  gboolean weighed[FROND_MAX_SETS] = { FALSE }, shrinks = TRUE;

  for (guint set = 0, round = 0; shrinks && set < system->n_sets && round < MAX_WEIGHT_ROUNDS;
       set++)
    if (!weighed[set])
      {
        show_only (system, set);
        shrinks = weigh_shown_set (system, weighed);
        round++;
      }
  show_only (system, 0);
  frond_entry_builder_normalise (builder);
  if (!shrinks)
    frond_notice (
        builder->notices,
        _ ("A cycle of maps does not shrink areas, so the probabilities were made equal."));
  notice_weightless (system, builder->notices);
}

/* $camera=[x, y, radius, degrees]. One that cannot be read costs only the view. */
static void
read_camera (FrondAifsScope *scope, FrondEntryBuilder *builder)
{
  const FrondAifsBinding *camera = frond_aifs_scope_find (scope, "$camera");
  const FrondAifsValue *list =
      camera != NULL ? frond_aifs_evaluate (scope, camera->definition) : NULL;
  FrondLook *look = &builder->system->look;
  double n[4] = { 0 };

  for (guint i = 0; list != NULL && list->kind == FROND_AIFS_LIST && i < MIN (list->count, 4); i++)
    frond_aifs_get_number (scope->space, list->items[i], &n[i]);
  look->has_view =
      scope->space->error == NULL && frond_rect_has_area ((FrondRect){ 0, 2 * n[2], 0, 2 * n[2] });
  if (look->has_view)
    look->view = (FrondView){ { n[0], n[1] }, 2 * n[2], 2 * n[2] };
  if (camera != NULL && !look->has_view)
    frond_notice (builder->notices, _ ("The $camera on line %u was left out."),
                  camera->definition->line);
  else if (n[3] != 0)
    frond_notice (builder->notices, _ ("The turn of the $camera was left out."));
  g_clear_error (&scope->space->error);
}

static void
convert (const FrondAifsFile *file,
         const FrondAifsBlock *block,
         FrondAifsSpace *space,
         FrondEntryBuilder *builder)
{
  g_auto (FrondAifsScope) scope = frond_aifs_scope_begin (file, block, space);
  FrondAifsBinding *root;
  FrondAifsPlane plane;

  space->line = block->line;
  if (space->error != NULL || !frond_aifs_plane_read (&plane, &scope))
    return;
  root = find_root (&scope, block);
  if (root == NULL || frond_aifs_use (&scope, root) == NULL)
    return;
  for (guint set = 0; set < scope.sets->len && space->error == NULL && builder->problem == NULL;
       set++)
    {
      frond_system_add_set (builder->system,
                            ((FrondAifsBinding *) scope.sets->pdata[set])->definition->name);
      add_maps (&scope, &plane, set, builder);
    }
  if (space->error != NULL || builder->problem != NULL)
    return;
  weigh (builder);
  if (builder->system->n_sets == 1)
    frond_system_remove_set (builder->system, 0);
  /* A tile's measure is even, so only its pieces' colours show how it is made. */
  builder->system->look.display = FROND_DISPLAY_MAPS;
  read_camera (&scope, builder);
}

/* `work` is what the file may still spend. */
static gboolean
read_block (FrondImport *import,
            const FrondAifsFile *file,
            const FrondAifsBlock *block,
            gsize *work,
            GError **error)
{
  const FrondAifsDefinition *name = frond_aifs_block_find (block, "$n");
  g_auto (FrondEntryBuilder) builder =
      frond_entry_builder_begin (name != NULL ? name->text : block->id, block->line);
  g_auto (FrondAifsSpace) space = frond_aifs_space_begin (MIN (*work, BLOCK_WORK));

  *work -= space.work;
  convert (file, block, &space, &builder);
  *work += space.work;
  if (builder.problem == NULL)
    builder.problem = g_steal_pointer (&space.error);
  return frond_import_add (import, &builder, error);
}

static gboolean
is_hidden (const FrondAifsBlock *block)
{
  const FrondAifsDefinition *attributes = frond_aifs_block_find (block, "$a");

  /* That block holds IFStile's own settings. */
  return g_strcmp0 (block->id, "IFStile") == 0
         || (attributes != NULL && strchr (attributes->text, 'h') != NULL);
}

static gboolean
read_entries (FrondImport *import, const char *text, GError **error)
{
  g_auto (FrondAifsFile) file = { NULL };
  gsize work =
      (gsize) MIN (4.0 * BLOCK_WORK + (double) WORK_PER_BYTE * (double) strlen (text), G_MAXUINT32);

  if (!frond_aifs_file_parse (&file, text, error))
    return FALSE;
  for (guint i = 0; i < file.blocks->len; i++)
    if (!is_hidden (file.blocks->pdata[i])
        && !read_block (import, &file, file.blocks->pdata[i], &work, error))
      return FALSE;
  return import->entries->len > 0
         || frond_fail (error, FROND_ERROR_INVALID,
                        _ ("This AIFS file has no block that is not hidden"));
}

const FrondReader frond_aifs_reader = { FROND_FORMAT_AIFS, frond_aifs_recognise, read_entries };
