/* The chaos game as an engine: for any system that does not diverge.
 * A fixed number of seeded streams share the samples, and threads only count where those fall. So
 * the picture is the same on any number of threads. */

#include "frond-chaos-zoom.h"
#include "frond-density.h"
#include "frond-engine-class.h"
#include "frond-graph.h"
#include "frond-hit-counts.h"
#include "frond-parallel.h"
#include "frond-resample.h"

#include <glib/gi18n-lib.h>

#define SAMPLES_PER_PIXEL 100
#define SAMPLES_PER_SOFT_PIXEL 4
#define MIN_SAMPLES 2e4
#define MAX_WORK 1.6e8 /* in samples of an affine map */

enum
{
  N_STREAMS = 8,
  N_WEIGHTLESS_STREAMS = 2, /* further ones that mark where weightless maps lead */
  ROUNDS = 32,
  SAMPLES_PER_BASE = 64,
};

typedef struct
{
  FrondChaosStream *orbits;
  guint64 quota, done;
  gboolean weightless;
  FrondRandom random;
} Stream;

typedef struct
{
  const FrondLimitJob *job;
  Stream streams[N_STREAMS + N_WEIGHTLESS_STREAMS];
  guint n_streams;
  FrondHitCounts counts[N_STREAMS + N_WEIGHTLESS_STREAMS]; /* a picture's worth for each thread */
  guint n_counts;
  guint round;
  guint64 samples;
  FrondChaosZoom *zoom;              /* or NULL */
  FrondAliasTable *settle, *explore; /* with several sets, in place of the sample's */
  FrondField *field;
} Game;

static void
game_clear (Game *game)
{
  for (guint i = 0; i < G_N_ELEMENTS (game->streams); i++)
    {
      g_clear_pointer (&game->streams[i].orbits, frond_chaos_stream_free);
      frond_hit_counts_clear (&game->counts[i]);
    }
  g_free (game->settle);
  g_free (game->explore);
  g_clear_pointer (&game->zoom, frond_chaos_zoom_free);
  g_clear_pointer (&game->field, frond_field_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Game, game_clear)

/* From the size of the pixels and not their number, so that the tiles of a picture match. */
static double
count_wanted_samples (const FrondLimitJob *job, const FrondOrbitSample *sample)
{
  double columns = frond_rect_width (sample->bounds) / job->viewport.pixel_width;
  double rows = frond_rect_height (sample->bounds) / job->viewport.pixel_height;

  return SAMPLES_PER_PIXEL * (columns + 16) * (rows + 16);
}

static double
count_affordable_samples (const FrondLimitJob *job)
{
  double cost = frond_batch_get_cost (job->model) + (job->model->order - 1) * 0.5
                + (job->model->measure == FROND_MEASURE_MAX_PLUS ? 2 * job->model->order : 0);

  /* Formulas are slow on the few points that each of many maps gets from a batch. */
  if (!job->model->affine)
    cost += (job->model->memory ? job->model->n_sets : job->model->n_maps) / 40.0;
  if (job->model->n_sets > 1)
    cost += 1;
  return MAX_WORK * job->effort / cost;
}

static void
play_step (const Game *game, Stream *stream, guint turn, FrondHitCounts *counts)
{
  const FrondChaosPoints *plotted = frond_chaos_stream_step (stream->orbits);
  FrondSamples samples = { plotted, MIN (stream->quota - stream->done, plotted->count),
                           stream->weightless, turn };
  FrondViewport viewport = game->job->viewport;
  FrondChaosPoints magnified;

  if (game->zoom != NULL)
    {
      frond_chaos_zoom_apply (game->zoom, samples.plotted, stream->weightless, &stream->random,
                              &magnified);
      samples.plotted = &magnified;
      viewport = frond_chaos_zoom_get_viewport (game->zoom);
    }
  frond_hit_counts_add (counts, &samples, &viewport, game->job);
  stream->done += samples.count;
}

static void
play_round (gsize task, guint worker, gpointer data)
{
  Game *game = data;
  Stream *stream = &game->streams[task];
  guint64 goal = stream->quota - stream->quota / ROUNDS * (ROUNDS - 1 - game->round);

  while (stream->done < goal && !frond_control_is_cancelled (game->job->control))
    play_step (game, stream, game->round * game->n_streams + task, &game->counts[worker]);
}

static void
clear_row (gsize row, guint worker, gpointer data)
{
  Game *game = data;

  for (guint i = 0; i < game->n_counts; i++)
    frond_hit_counts_empty_row (&game->counts[i], (int) row, game->field);
}

/* The weight of one sample. */
static double
get_unit (const Game *game)
{
  const double mass = game->zoom != NULL ? frond_chaos_zoom_get_mass (game->zoom) : 1;

  return game->field->measure == FROND_MEASURE_MAX_PLUS ? 1 : mass / (double) game->samples;
}

static void
total_row (gsize row, guint worker, gpointer data)
{
  Game *game = data;

  frond_hit_counts_write_row (game->counts, game->n_counts, (int) row, get_unit (game),
                              game->job->spotlit, game->field);
}

/* Samples go only where the measure is, and are grainy. Once the whole attractor is lit, they can
 * be spread over it. A given number of them is shown as it fell. */
static gboolean
finish (const Game *game, FrondLimitReport *report, GError **error)
{
  const FrondLimitJob *job = game->job;

  if (job->samples > 0 || job->model->order != FROND_ORDER_ONE)
    return TRUE;
  if (!frond_graph_complete (game->field, job, report, error))
    return FALSE;
  return job->model->measure != FROND_MEASURE_PROBABILITY
         || frond_density_smooth (game->field, get_unit (game), job, report, error);
}

static gboolean
needs_weightless_streams (const FrondLimitJob *job)
{
  if (job->model->measure == FROND_MEASURE_MAX_PLUS || job->samples > 0)
    return FALSE;
  for (guint i = 0; i < job->model->n_maps; i++)
    if (job->model->maps[i].weight == 0)
      return TRUE;
  return FALSE;
}

static gboolean
start_streams (Game *game, const FrondOrbitSample *sample, GError **error)
{
  const FrondModel *model =
      game->zoom != NULL ? frond_chaos_zoom_get_model (game->zoom) : game->job->model;
  const gsize room = frond_limit_job_get_room (game->job, N_STREAMS * sizeof (FrondPoint));
  const FrondAliasTable *settle = sample->settle, *explore = sample->explore;

  if (model->n_sets > 1)
    {
      if (model->measure == FROND_MEASURE_PROBABILITY)
        settle = game->settle =
            frond_alias_table_new_for_picture (model, FROND_PICK_BY_PROBABILITY);
      explore = game->explore = frond_alias_table_new_for_picture (model, FROND_PICK_BY_AREA);
    }

  game->n_streams = N_STREAMS + (needs_weightless_streams (game->job) ? N_WEIGHTLESS_STREAMS : 0);
  for (guint i = 0; i < game->n_streams; i++)
    {
      Stream *stream = &game->streams[i];
      gboolean exploring = i >= N_STREAMS || model->measure == FROND_MEASURE_MAX_PLUS;

      stream->quota = game->samples / N_STREAMS + (i < game->samples % N_STREAMS);
      stream->weightless = i >= N_STREAMS;
      stream->random.state = i;
      stream->orbits = frond_chaos_stream_new (model, sample, exploring ? explore : settle, i,
                                               MIN (stream->quota / SAMPLES_PER_BASE, room), error);
      if (stream->orbits == NULL)
        return FALSE;
    }
  return TRUE;
}

static gboolean
start_counts (Game *game, GError **error)
{
  const FrondControl *control = game->job->control;
  gsize size =
      frond_field_get_size (game->field) * frond_hit_counts_get_pixel_size (game->field->measure);
  guint64 affordable = frond_control_get_budget (control) / 2 / size;
  guint useful = MIN (frond_control_get_threads (control), game->n_streams);

  game->n_counts = CLAMP (affordable, 1, useful);
  for (guint i = 0; i < game->n_counts; i++)
    if (!frond_hit_counts_init (&game->counts[i], game->field, error))
      return FALSE;
  frond_parallel_for (control, game->field->viewport.height, clear_row, game);
  return frond_control_proceed (control, error);
}

static gboolean
plan_game (Game *game, const FrondOrbitSample *sample, FrondLimitReport *report, GError **error)
{
  const FrondLimitJob *job = game->job;
  double wanted = count_wanted_samples (job, sample), affordable = count_affordable_samples (job);

  *report = (FrondLimitReport){ .engine = FROND_ENGINE_CHAOS, .error_bound = NAN };
  if (job->samples == 0 && frond_chaos_zoom_helps (job, sample))
    {
      game->zoom = frond_chaos_zoom_new (job, sample, error);
      if (game->zoom == NULL)
        return FALSE;
      wanted = SAMPLES_PER_PIXEL * (double) frond_field_get_size (game->field)
               / frond_chaos_zoom_get_hit_rate (game->zoom);
      report->too_coarse = frond_chaos_zoom_is_blurred (game->zoom);
    }
  else if (job->samples == 0)
    report->too_coarse = affordable < wanted / SAMPLES_PER_PIXEL;
  game->samples =
      job->samples > 0 ? job->samples : (guint64) MAX (MIN (wanted, affordable), MIN_SAMPLES);
  report->samples = game->samples;
  return TRUE;
}

static FrondField *
play (const FrondLimitJob *job,
      const FrondOrbitSample *sample,
      FrondLimitReport *report,
      GError **error)
{
  g_auto (Game) game = { .job = job };
  FrondControl players = *job->control;

  game.field = frond_field_new (&job->viewport, job->model->measure, error);
  if (game.field == NULL || !plan_game (&game, sample, report, error)
      || !start_streams (&game, sample, error) || !start_counts (&game, error))
    return NULL;

  players.threads = game.n_counts;
  for (game.round = 0; game.round < ROUNDS; game.round++)
    if (frond_parallel_for (&players, game.n_streams, play_round, &game))
      frond_control_report (job->control, (game.round + 1.0) / ROUNDS);
  frond_parallel_for (job->control, job->viewport.height, total_row, &game);
  if (!frond_control_proceed (job->control, error) || !finish (&game, report, error))
    return NULL;
  return g_steal_pointer (&game.field);
}

/* Where neither the samples nor the graph can fill the pixels, a soft picture is truer than dots.
 */
static FrondField *
draw (const FrondLimitJob *job, gpointer state, FrondLimitReport *report, GError **error)
{
  const FrondOrbitSample *sample = state;
  const double area = frond_rect_width (sample->bounds) * frond_rect_height (sample->bounds);
  const double pitch = sqrt (SAMPLES_PER_SOFT_PIXEL * area / count_affordable_samples (job));
  FrondLimitJob coarse = *job;
  gboolean soft = FALSE;

  if (job->samples == 0 && job->model->order == FROND_ORDER_ONE
      && pitch > frond_limit_job_get_pixel (job) && !frond_graph_cannot_zoom (job, &soft, error))
    return NULL;
  if (soft)
    coarse = frond_limit_job_coarsen (job, frond_rect_centre (sample->bounds), pitch);
  return frond_resample (play (&coarse, sample, report, error), job, report, error);
}

static gpointer
prepare (const FrondLimitJob *job, GError **error)
{
  return (gpointer) frond_limit_job_get_sample (job, error);
}

const FrondEngineClass frond_chaos_engine = {
  .info = { "chaos", N_ ("Chaos game"), N_ ("Limit by the chaos game"),
            N_ ("The limit was found by the chaos game.") },
  .prepare = prepare,
  .draw = draw,
};
