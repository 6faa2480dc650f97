/* Exact steps with memory or several sets, against sums over paths. */
#include "frond-buffer.h"
#include "frond-directed.h"
#include "frond-error.h"
#include "frond-oracle.h"
#include "frond-query.h"

#include <string.h>

enum
{
  N_SYSTEMS = 300,
  N_STEPS = 4,
};

static const FrondControl *const unlimited = &frond_no_control;

static int
compare_atoms (gconstpointer a, gconstpointer b)
{
  const FrondAtom *p = a, *q = b;

  if (p->set != q->set)
    return p->set > q->set ? 1 : -1;
  if (p->point.x != q->point.x)
    return p->point.x > q->point.x ? 1 : -1;
  return (p->point.y > q->point.y) - (p->point.y < q->point.y);
}

static void
follow_paths (const FrondModel *model, FrondAtom atom, guint length, GArray *ends)
{
  if (length == 0 && model->sets[atom.set].shown)
    {
      atom.weight = frond_measure_chain (model->measure, atom.weight, model->sets[atom.set].share);
      g_array_append_val (ends, atom);
    }
  for (guint i = 0; i < model->n_maps && length > 0; i++)
    {
      const FrondModelMap *map = &model->maps[i];

      if (map->from == atom.set)
        follow_paths (model,
                      (FrondAtom){ frond_model_map_apply (map, atom.point, atom.point),
                                   frond_measure_chain (model->measure, atom.weight, map->weight),
                                   map->index + 1, map->to },
                      length - 1, ends);
    }
}

/* Nothing merges until every path has come to its end. */
static GArray *
sum_over_paths (const FrondModel *model, guint length)
{
  const double weight =
      model->measure == FROND_MEASURE_MAX_PLUS ? 0 : 1.0 / (double) model->n_start;
  GArray *atoms = g_array_new (FALSE, FALSE, sizeof (FrondAtom));
  FrondAtom *all;
  guint count = 0;

  for (guint set = 0; set < model->n_sets; set++)
    for (gsize i = 0; i < model->n_start; i++)
      follow_paths (model, (FrondAtom){ model->start[i], weight, FROND_OWNER_START, set }, length,
                    atoms);
  g_array_sort (atoms, compare_atoms);
  all = (FrondAtom *) atoms->data;
  for (guint i = 0; i < atoms->len; i++)
    if (count > 0 && compare_atoms (&all[count - 1], &all[i]) == 0)
      {
        all[count - 1].weight =
            frond_measure_merge (model->measure, all[count - 1].weight, all[i].weight);
        all[count - 1].owner = MIN (all[count - 1].owner, all[i].owner);
      }
    else
      all[count++] = all[i];
  return g_array_set_size (atoms, count);
}

static void
assert_weight (double weight, double truth)
{
  if (weight != truth)
    g_assert_cmpfloat_with_epsilon (weight, truth, 1e-12);
}

static void
assert_holds (const FrondIterate *iterate, const GArray *truth)
{
  g_autoptr (GArray) atoms = frond_read_atoms (iterate);

  g_array_sort (atoms, compare_atoms);
  g_assert_cmpuint (atoms->len, ==, truth->len);
  for (guint i = 0; i < atoms->len; i++)
    {
      g_assert_cmpint (compare_atoms (frond_atom_at (atoms, i), frond_atom_at (truth, i)), ==, 0);
      g_assert_cmpuint (frond_atom_at (atoms, i)->owner, ==, frond_atom_at (truth, i)->owner);
      assert_weight (frond_atom_at (atoms, i)->weight, frond_atom_at (truth, i)->weight);
    }
}

/* Both measures and precisions by turns, and some from several points. */
static FrondModel *
draw_model (FrondRandom *random, guint turn)
{
  static const FrondPoint start[] = { { 0, 0 }, { 0.25, 0.75 }, { 0, 0 } };
  g_autoptr (FrondSystem) system = frond_directed_draw (random, turn % 2);

  system->precision = turn / 2 % 2;
  if (turn % 5 == 0)
    system->start_set = g_bytes_new_static (start, sizeof start);
  return frond_model_new (system);
}

static FrondModel *
make_square (FrondMeasure measure, const char *forbidden)
{
  g_autoptr (FrondSystem) system = frond_directed_square (measure);

  frond_directed_forbid (system, forbidden);
  return frond_model_new (system);
}

static void
test_random_systems (void)
{
  FrondRandom random = { 1 };
  guint64 merged = 0, hidden = 0;

  for (guint i = 0; i < 2 * N_SYSTEMS; i++)
    {
      g_autoptr (FrondModel) model = draw_model (&random, i);
      const guint length = i % 7 == 0 ? i % 2 : N_STEPS;
      g_autoptr (GArray) truth = sum_over_paths (model, length);
      FrondStepStats stats[3];

      for (FROND_EACH_SEARCH (search))
        {
          g_autoptr (FrondIterate) iterate =
              frond_try_steps (model, length, search, 2, unlimited, NULL);

          assert_holds (iterate, truth);
          stats[search] = *frond_iterate_get_stats (iterate);
          g_assert_cmpuint (stats[search].merged, ==, stats[0].merged);
          g_assert_cmpuint (stats[search].hidden_points, ==, stats[0].hidden_points);
        }
      g_assert_cmpuint (stats[FROND_SEARCH_QUADTREE].height, ==, stats[FROND_SEARCH_BULK].height);
      g_assert_cmpuint (stats[FROND_SEARCH_QUADTREE].linear_comparisons, ==,
                        stats[FROND_SEARCH_LINEAR].comparisons);
      merged += stats[0].merged;
      hidden += stats[0].hidden_points;
    }
  g_assert_true (merged > 0 && hidden > 0);
}

/* Sets of many buckets and of very different sizes, with formulas, outside the region. */
static void
test_large_sets (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI
                         "| x/2 + 1/4 @ y/2 | x/2 @ 3 | x + 2 @ sin(y) | x y @ -y | x/2 @ y/2");
  g_autoptr (FrondModel) model = NULL;
  g_autoptr (GArray) truth = NULL;

  frond_directed_name_sets (system, "AA AA AA AA BB AC BC CA", "B");
  model = frond_model_new (system);
  truth = sum_over_paths (model, 8);
  for (guint threads = 1; threads <= 3; threads++)
    {
      g_autoptr (FrondIterate) iterate =
          frond_try_steps (model, 8, threads < 3 ? FROND_SEARCH_BULK : FROND_SEARCH_QUADTREE, 16,
                           &(FrondControl){ threads }, NULL);

      assert_holds (iterate, truth);
    }
}

/* Words without "11" number a(n) = 3 a(n − 1) + 3 a(n − 2). */
static void
test_allowed_words (void)
{
  g_autoptr (FrondModel) model = make_square (FROND_MEASURE_PROBABILITY, "11");
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, 1, FROND_SEARCH_BULK);
  guint64 counts[10] = { 1, 4 };

  for (guint n = 2; n < G_N_ELEMENTS (counts); n++)
    {
      g_autoptr (FrondIterate) previous = iterate;

      counts[n] = 3 * counts[n - 1] + 3 * counts[n - 2];
      g_assert_cmpuint (frond_iterate_count_candidates (previous, model), ==, counts[n]);
      iterate = frond_iterate_step (previous, model, FROND_SEARCH_BULK, 64, unlimited, NULL);
      g_assert_cmpuint (frond_iterate_get_stats (iterate)->points, ==, counts[n]);
      g_assert_cmpuint (frond_iterate_get_stats (iterate)->merged, ==, 0);
    }
}

/* With no map after its opposite, a square weighs as much as the chain takes its three maps. */
static void
test_masses (void)
{
  const FrondViewport viewport =
      frond_viewport_stretch (frond_view_from_rect ((FrondRect){ 0, 1, 0, 1 }), 8, 8);
  g_autoptr (FrondModel) model = make_square (FROND_MEASURE_PROBABILITY, "14 41 23 32");
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, 6, FROND_SEARCH_BULK);
  g_autoptr (FrondField) field =
      frond_iterate_bin (iterate, &viewport, FROND_NO_MAP, unlimited, NULL);

  for (guint word = 0; word < 64; word++)
    {
      const guint first = word % 4, second = word / 4 % 4, last = word / 16;
      const guint column = last % 2 * 4 + second % 2 * 2 + first % 2;
      const guint row = last / 2 * 4 + second / 2 * 2 + first / 2;
      const gboolean allowed = first + second != 3 && second + last != 3;
      const double mass =
          allowed ? (first + 1) * (second + 1) / 80.0 * (last + 1) / (6 + second) : 0;
      const FrondRect square = { column / 8.0, (column + 1) / 8.0, row / 8.0, (row + 1) / 8.0 };
      FrondPortion portion;

      g_assert_true (frond_iterate_measure (iterate, square, unlimited, &portion, NULL));
      assert_weight (portion.weight, mass);
      g_assert_cmpuint (portion.n_points, ==, allowed ? 27 : 0);
      assert_weight (field->weight[(7 - row) * 8 + column], mass);
      g_assert_cmpuint (field->owner[(7 - row) * 8 + column], ==, allowed ? last + 1 : 0);
    }
}

static double
find_distance (const GArray *atoms, FrondPoint point)
{
  double least = INFINITY;

  for (guint i = 0; i < atoms->len; i++)
    least = fmin (least, frond_point_distance (frond_atom_at (atoms, i)->point, point));
  return least;
}

static double
find_farthest (const GArray *from, const GArray *to)
{
  double most = 0;

  for (guint i = 0; i < from->len; i++)
    most = fmax (most, find_distance (to, frond_atom_at (from, i)->point));
  return most;
}

static GArray *
select_set (const GArray *atoms, guint set)
{
  GArray *selected = g_array_new (FALSE, FALSE, sizeof (FrondAtom));

  for (guint i = 0; i < atoms->len; i++)
    if (frond_atom_at (atoms, i)->set == set)
      g_array_append_vals (selected, frond_atom_at (atoms, i), 1);
  return selected;
}

/* A random model, with its iterates from the start on, and the atoms of the last. */
typedef struct
{
  FrondModel *model;
  FrondIterate *iterates[N_STEPS + 1];
  FrondIterate *last;
  GArray *truth;
} Run;

static void
check_whole (const Run *run)
{
  const FrondModel *model = run->model;
  const FrondViewport speck =
      frond_viewport_stretch (frond_view_from_rect ((FrondRect){ -1, 2, -1, 2 }), 1, 1);
  g_autoptr (FrondField) field =
      frond_iterate_bin (run->last, &speck, FROND_NO_MAP, unlimited, NULL);
  g_autoptr (GArray) before = sum_over_paths (model, N_STEPS - 1);
  double distance;

  assert_weight (field->weight[0], frond_measure_one (model->measure));
  g_assert_true (frond_iterate_get_distance (run->iterates[N_STEPS - 1], run->last, unlimited,
                                             &distance, NULL));
  assert_weight (distance,
                 fmax (find_farthest (before, run->truth), find_farthest (run->truth, before)));
}

typedef struct
{
  gsize in_roots;
  guint n_roots;
} Census;

static gboolean
count_node (const FrondNode *node, gpointer data)
{
  Census *census = data;

  g_assert_cmpint (node->is_leaf, ==, node->n_points <= 3);
  census->n_roots += node->depth == 0;
  census->in_roots += node->depth == 0 ? node->n_points : 0;
  return TRUE;
}

static void
check_trees (const Run *run, const FrondAtom *atom)
{
  g_autoptr (FrondTree) tree = frond_iterate_get_tree (run->last, 3, unlimited, NULL);
  g_autoptr (FrondTrace) trace = frond_trace_new (run->last, tree, atom->point, unlimited, NULL);
  g_autoptr (GArray) own = select_set (run->truth, trace->set);
  Census census = { 0 };
  guint n_shown = 0;

  for (guint set = 0; set < run->model->n_sets; set++)
    n_shown += run->model->sets[set].shown;
  frond_tree_walk (tree, count_node, &census);
  g_assert_cmpuint (census.n_roots, ==, n_shown);
  g_assert_cmpuint (census.in_roots, ==, run->truth->len);

  g_assert_true (trace->found);
  g_assert_cmpfloat (find_distance (own, atom->point), ==, 0);
  g_assert_cmpuint (g_array_index (trace->nodes, FrondNode, 0).n_points, ==, own->len);
  g_assert_cmpuint (g_array_index (trace->nodes, FrondNode, trace->nodes->len - 1).n_points, ==,
                    trace->atoms->len);
}

static void
check_origin (const Run *run, const FrondAtom *atom)
{
  const FrondModel *model = run->model;
  g_autoptr (FrondOrigin) origin = frond_origin_find (run->iterates[N_STEPS - 1], model, atom->set,
                                                      atom->point, 9, unlimited, NULL);
  g_autoptr (GArray) address =
      frond_address_find ((const FrondIterate *const *) run->iterates, N_STEPS, model, atom->set,
                          atom->point, unlimited, NULL);
  FrondAtom end = *atom;

  assert_weight (frond_measure_chain (model->measure, origin->share, origin->weight), atom->weight);
  g_assert_cmpuint (address->len, ==, N_STEPS);
  for (guint i = 0; i < address->len; i++)
    {
      const FrondContribution *step = &g_array_index (address, FrondContribution, i);
      const FrondModelMap *map = &model->maps[step->model_map];
      const FrondAtom *parent = step->parents;
      const FrondAtom image = { frond_model_map_apply (map, parent->point, parent->point),
                                .set = map->to };

      g_assert_cmpuint (step->map, ==, map->index);
      g_assert_cmpuint (parent->set, ==, map->from);
      g_assert_cmpint (compare_atoms (&image, &end), ==, 0);
      assert_weight (step->weight,
                     frond_measure_chain (model->measure, step->map_weight, parent->weight));
      end = *parent;
    }
}

static void
check_point (const Run *run, FrondPoint point)
{
  FrondAtom atom;
  guint place;

  g_assert_true (frond_iterate_find_nearest (run->last, point, INFINITY, unlimited, &atom));
  assert_weight (frond_point_distance (atom.point, point), find_distance (run->truth, point));
  g_assert_true (g_array_binary_search (run->truth, &atom, compare_atoms, &place));
  assert_weight (atom.weight, frond_atom_at (run->truth, place)->weight);
  check_trees (run, &atom);
  check_origin (run, &atom);
}

static void
test_queries (void)
{
  FrondRandom random = { 2 };

  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (FrondModel) model = draw_model (&random, i);
      g_autoptr (GArray) truth = sum_over_paths (model, N_STEPS);
      Run run = { model, .truth = truth };

      if (model->n_maps == 0)
        continue;
      for (guint n = 0; n <= N_STEPS; n++)
        run.last = run.iterates[n] = frond_run_steps (model, n, i % 3);
      check_whole (&run);
      for (guint trial = 0; trial < 3; trial++)
        {
          const double x = frond_random_unit (&random);

          check_point (&run, (FrondPoint){ x, frond_random_unit (&random) });
        }
      for (guint n = 0; n <= N_STEPS; n++)
        frond_iterate_unref (run.iterates[n]);
    }
}

static void
assert_csv (const FrondSystem *system, const char *truth)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, 1, FROND_SEARCH_LINEAR);

  g_assert_true (frond_iterate_write_csv (iterate, system, stream, unlimited, NULL));
  g_assert_cmpint (g_output_stream_write (stream, "", 1, NULL, NULL), ==, 1);
  g_assert_cmpstr (g_memory_output_stream_get_data (G_MEMORY_OUTPUT_STREAM (stream)), ==, truth);
}

static void
test_csv (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, "0 @ 1 | 2 @ 3");

  frond_directed_name_sets (system, "AA AA", "");
  assert_csv (system, "x,y,weight\n0,1,0.5\n2,3,0.5\n");
  frond_directed_forbid (system, "11 22");
  assert_csv (system, "x,y,weight,last_map\n0,1,0.5,1\n2,3,0.5,2\n");
  system->maps[0].to = system->maps[1].from = frond_system_add_set (system, "=1,\"b\"");
  assert_csv (system, "x,y,weight,set,last_map\n0,1,0.5,\"'=1,\"\"b\"\"\",1\n2,3,0.5,A,2\n");
  g_clear_pointer (&system->memory, g_free);
  system->sets[1].shown = FALSE;
  assert_csv (system, "x,y,weight,set\n2,3,1,A\n");
  system->sets[0].shown = FALSE;
  assert_csv (system, "x,y,weight\n");
}

static void
note_progress (double fraction, gpointer greatest)
{
  g_assert_true (fraction >= 0 && fraction <= 1);
  *(double *) greatest = fmax (*(double *) greatest, fraction);
}

/* Any one of its sets would fit. */
static void
test_refusal (void)
{
  g_autoptr (FrondModel) model = make_square (FROND_MEASURE_PROBABILITY, "14 41 23 32");
  g_autoptr (FrondIterate) last = frond_run_steps (model, 9, FROND_SEARCH_BULK);

  for (FROND_EACH_SEARCH (search))
    {
      g_autoptr (GError) error = NULL;
      double progress = -1;

      g_assert_null (frond_iterate_step (
          last, model, search, 64, &(FrondControl){ 1, 1200000, NULL, note_progress, &progress },
          &error));
      g_assert_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE);
      g_assert_nonnull (strstr (error->message, "78,732"));
      g_assert_cmpfloat (progress, ==, -1);
    }
}

/* Whatever the budget, a step is either refused or right, and all its sets together keep to it. */
static void
test_every_budget (void)
{
  g_autoptr (FrondModel) model = make_square (FROND_MEASURE_MAX_PLUS, "11");
  g_autoptr (GArray) truth = sum_over_paths (model, 6);

  for (FROND_EACH_SEARCH (search))
    {
      gboolean fitted = FALSE;

      for (guint64 budget = 1; budget < 500000; budget += budget / 4 + 1)
        {
          g_autoptr (GError) error = NULL;
          g_autoptr (FrondIterate) last =
              frond_try_steps (model, 6, search, 4, &(FrondControl){ 2, budget }, &error);

          fitted = last != NULL;
          if (fitted)
            {
              assert_holds (last, truth);
              g_assert_cmpuint (frond_iterate_get_stats (last)->bytes, <=, budget);
            }
          else
            g_assert_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE);
        }
      g_assert_true (fitted);
    }
}

/* Though its set is hidden. */
static void
test_not_finite (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x @ y | 1/(x - 0.5) @ y");
  g_autoptr (FrondModel) model = NULL;

  frond_directed_name_sets (system, "BA BB", "B");
  model = frond_model_new (system);
  for (FROND_EACH_SEARCH (search))
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (frond_try_steps (model, 1, search, 4, unlimited, &error));
      g_assert_error (error, FROND_ERROR, FROND_ERROR_NOT_FINITE);
      g_assert_true (g_str_has_prefix (error->message, "Map 2 "));
    }
}

static gboolean
use_everything (const FrondModel *model, FrondSearch search, GError **error)
{
  const FrondControl control = { 2 };
  g_autoptr (FrondIterate) last = frond_try_steps (model, 2, search, 2, &control, error);
  g_autoptr (FrondTree) tree =
      last != NULL ? frond_iterate_get_tree (last, 1, &control, error) : NULL;
  double distance;

  return tree != NULL && frond_iterate_get_distance (last, last, &control, &distance, error);
}

static void
test_failed_allocations (void)
{
  g_autoptr (FrondModel) model = make_square (FROND_MEASURE_PROBABILITY, "11");

  for (FROND_EACH_SEARCH (search))
    for (int successes = 0;; successes++)
      {
        g_autoptr (GError) error = NULL;
        gboolean done;

        frond_buffer_fail_after (successes);
        done = use_everything (model, search, &error);
        if (frond_buffer_fail_after (-1))
          {
            g_assert_no_error (error);
            g_assert_cmpint (successes, >, 10);
            break;
          }
        g_assert_false (done);
        g_assert_error (error, FROND_ERROR, FROND_ERROR_NO_MEMORY);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sets/random-systems", test_random_systems);
  g_test_add_func ("/sets/large-sets", test_large_sets);
  g_test_add_func ("/sets/allowed-words", test_allowed_words);
  g_test_add_func ("/sets/masses", test_masses);
  g_test_add_func ("/sets/queries", test_queries);
  g_test_add_func ("/sets/csv", test_csv);
  g_test_add_func ("/sets/refusal", test_refusal);
  g_test_add_func ("/sets/every-budget", test_every_budget);
  g_test_add_func ("/sets/not-finite", test_not_finite);
  g_test_add_func ("/sets/failed-allocations", test_failed_allocations);
  return g_test_run ();
}
