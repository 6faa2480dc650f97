/* A fixed number of seeded walks share the samples, and threads only count where those fall. So
 * the picture is the same on any number of threads. */

#include "frond-chaos.h"

#include "frond-buffer.h"
#include "frond-lens.h"
#include "frond-parallel.h"
#include "frond-tally.h"

#define SAMPLES_PER_PIXEL 100
#define MIN_SAMPLES 2e4
#define MAX_WORK 1.6e8 /* in samples of an affine map */

enum
{
  N_WALKS = 8,
  N_SCOUTS = 2, /* further walks that mark where weightless maps lead */
  ROUNDS = 32,
  SAMPLES_PER_BASE = 64,
};

typedef struct
{
  FrondWalk *walk;
  guint64 quota, done;
  gboolean weightless;
  FrondRandom random;
} Stream;

typedef struct
{
  const FrondLimitJob *job;
  Stream streams[N_WALKS + N_SCOUTS];
  guint n_streams;
  FrondTally *tallies[N_WALKS + N_SCOUTS]; /* a picture's worth for each thread */
  guint n_tallies;
  guint round;
  guint64 samples;
  FrondLens *lens; /* or NULL */
  FrondField *field;
} Game;

static void
game_clear (Game *game)
{
  for (guint i = 0; i < G_N_ELEMENTS (game->streams); i++)
    {
      g_clear_pointer (&game->streams[i].walk, frond_walk_free);
      frond_buffer_free (game->tallies[i]);
    }
  g_clear_pointer (&game->lens, frond_lens_free);
  g_clear_pointer (&game->field, frond_field_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Game, game_clear)

/* From the size of the pixels and not their number, so that the tiles of a picture match. */
static double
count_wanted_samples (const FrondLimitJob *job, const FrondSurvey *survey)
{
  double columns = frond_rect_width (survey->bounds) / job->viewport.pixel_width;
  double rows = frond_rect_height (survey->bounds) / job->viewport.pixel_height;

  return SAMPLES_PER_PIXEL * (columns + 16) * (rows + 16);
}

static double
count_affordable_samples (const FrondLimitJob *job)
{
  double cost = frond_batch_get_cost (job->model) + (job->model->order - 1) * 0.5
                + (job->model->measure == FROND_MEASURE_MAX_PLUS ? 2 * job->model->order : 0);

  /* Formulas are slow on the few points that each of many maps gets from a batch. */
  if (!job->model->affine)
    cost += job->model->n_maps / 40.0;
  return MAX_WORK * job->effort / cost;
}

static void
play_stride (const Game *game, Stream *stream, FrondTally *tallies)
{
  FrondSamples samples = { frond_walk_step (stream->walk),
                           MIN (stream->quota - stream->done, FROND_BATCH_SIZE), stream->weightless,
                           (guint32) frond_random_next (&stream->random) };
  FrondViewport viewport = game->job->viewport;
  FrondStride magnified;

  if (game->lens != NULL)
    {
      frond_lens_apply (game->lens, samples.stride, stream->weightless, &stream->random,
                        &magnified);
      samples.stride = &magnified;
      viewport = frond_lens_get_viewport (game->lens);
    }
  frond_tally_add (tallies, &samples, &viewport, game->job);
  stream->done += samples.count;
}

static void
play_round (gsize task, guint worker, gpointer data)
{
  Game *game = data;
  Stream *stream = &game->streams[task];
  guint64 goal = stream->quota - stream->quota / ROUNDS * (ROUNDS - 1 - game->round);

  while (stream->done < goal && !frond_control_is_cancelled (game->job->control))
    play_stride (game, stream, game->tallies[worker]);
}

static void
clear_row (gsize row, guint worker, gpointer data)
{
  Game *game = data;
  gsize width = game->job->viewport.width;

  for (guint i = 0; i < game->n_tallies; i++)
    memset (game->tallies[i] + row * width, 0, width * sizeof (FrondTally));
}

static void
total_row (gsize row, guint worker, gpointer data)
{
  Game *game = data;
  double mass = game->lens != NULL ? frond_lens_get_mass (game->lens) : 1;
  double unit = game->field->measure == FROND_MEASURE_MAX_PLUS ? 1 : mass / (double) game->samples;

  frond_tally_write_row (game->tallies, game->n_tallies, (int) row, unit, game->job->spotlit,
                         game->field);
}

static gboolean
needs_scouts (const FrondLimitJob *job)
{
  if (job->model->measure == FROND_MEASURE_MAX_PLUS || job->samples > 0)
    return FALSE;
  for (guint i = 0; i < job->model->n_maps; i++)
    if (job->model->maps[i].weight == 0)
      return TRUE;
  return FALSE;
}

static gboolean
start_streams (Game *game, const FrondSurvey *survey, GError **error)
{
  const FrondModel *model = game->job->model;
  const gsize room = frond_limit_job_get_room (game->job, N_WALKS * sizeof (FrondPoint));

  game->n_streams = N_WALKS + (needs_scouts (game->job) ? N_SCOUTS : 0);
  for (guint i = 0; i < game->n_streams; i++)
    {
      Stream *stream = &game->streams[i];
      gboolean exploring = i >= N_WALKS || model->measure == FROND_MEASURE_MAX_PLUS;

      stream->quota = game->samples / N_WALKS + (i < game->samples % N_WALKS);
      stream->weightless = i >= N_WALKS;
      stream->random.state = i;
      stream->walk = frond_walk_new (model, survey, exploring ? survey->explore : survey->settle, i,
                                     MIN (stream->quota / SAMPLES_PER_BASE, room), error);
      if (stream->walk == NULL)
        return FALSE;
    }
  return TRUE;
}

static gboolean
start_tallies (Game *game, GError **error)
{
  const FrondControl *control = game->job->control;
  gsize size = frond_field_get_size (game->field);
  guint64 affordable = frond_control_get_budget (control) / 2 / (size * sizeof (FrondTally));
  guint useful = MIN (frond_control_get_threads (control), game->n_streams);

  game->n_tallies = CLAMP (affordable, 1, useful);
  for (guint i = 0; i < game->n_tallies; i++)
    if ((game->tallies[i] = frond_buffer_new (size, sizeof (FrondTally), error)) == NULL)
      return FALSE;
  frond_parallel_for (control, game->field->viewport.height, clear_row, game);
  return frond_control_proceed (control, error);
}

static gboolean
plan_game (Game *game, const FrondSurvey *survey, FrondLimitReport *report, GError **error)
{
  const FrondLimitJob *job = game->job;
  double wanted = count_wanted_samples (job, survey), affordable = count_affordable_samples (job);

  *report = (FrondLimitReport){ .engine = FROND_ENGINE_CHAOS, .error_bound = NAN };
  if (job->samples == 0 && frond_lens_helps (job, survey))
    {
      game->lens = frond_lens_new (job, survey, error);
      if (game->lens == NULL)
        return FALSE;
      wanted = SAMPLES_PER_PIXEL * (double) frond_field_get_size (game->field)
               / frond_lens_get_yield (game->lens);
      report->too_coarse = frond_lens_is_blurred (game->lens);
    }
  else if (job->samples == 0)
    report->too_coarse = affordable < wanted / SAMPLES_PER_PIXEL;
  game->samples =
      job->samples > 0 ? job->samples : (guint64) MAX (MIN (wanted, affordable), MIN_SAMPLES);
  report->samples = game->samples;
  return TRUE;
}

FrondField *
frond_chaos_draw (const FrondLimitJob *job,
                  const FrondSurvey *survey,
                  FrondLimitReport *report,
                  GError **error)
{
  g_auto (Game) game = { .job = job };
  FrondControl players = *job->control;

  game.field = frond_field_new (&job->viewport, job->model->measure, error);
  if (game.field == NULL || !plan_game (&game, survey, report, error)
      || !start_streams (&game, survey, error) || !start_tallies (&game, error))
    return NULL;

  players.threads = game.n_tallies;
  for (game.round = 0; game.round < ROUNDS; game.round++)
    if (frond_parallel_for (&players, game.n_streams, play_round, &game))
      frond_control_report (job->control, (game.round + 1.0) / ROUNDS);
  frond_parallel_for (job->control, job->viewport.height, total_row, &game);
  return frond_control_proceed (job->control, error) ? g_steal_pointer (&game.field) : NULL;
}
