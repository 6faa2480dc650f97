/* A fixed number of seeded walks share the samples, and threads only count where those fall. So
 * the picture is the same on any number of threads. */

#include "frond-chaos.h"

#include "frond-list.h"
#include "frond-parallel.h"
#include "frond-walk.h"

#define SAMPLES_PER_PIXEL 100
#define MIN_SAMPLES 2e4
#define MAX_WORK 2.4e8 /* in samples of an affine map */

enum
{
  N_WALKS = 8,
  N_SCOUTS = 2, /* further walks that mark where weightless maps lead */
  ROUNDS = 32,
};

typedef struct
{
  double weight; /* in probability, a count */
  guint32 rank;  /* of the sample that owns the pixel; its low half is the owner */
  gboolean spotlit;
} Tally;

typedef struct
{
  FrondWalk *walk;
  guint64 quota, done;
  gboolean weightless;
  FrondRandom ranks;
} Stream;

typedef struct
{
  const FrondLimitJob *job;
  Stream streams[N_WALKS + N_SCOUTS];
  guint n_streams;
  Tally *tallies[N_WALKS + N_SCOUTS]; /* a picture's worth for each thread */
  guint n_tallies;
  guint round;
  guint64 samples;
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

  return MAX_WORK * job->effort / cost;
}

static inline void
merge_tally (Tally *tally, Tally other, FrondMeasure measure)
{
  tally->spotlit |= other.spotlit;
  if (measure == FROND_MEASURE_PROBABILITY)
    {
      tally->weight += other.weight;
      tally->rank = MAX (tally->rank, other.rank);
    }
  else if (tally->rank == 0 || other.weight > tally->weight
           || (other.weight == tally->weight && other.rank > tally->rank))
    {
      tally->weight = other.weight;
      tally->rank = other.rank;
    }
}

/* Gives the pixel of each point, or −1. */
FROND_KERNEL static void
find_pixels (FrondViewport viewport, const FrondBatch *points, int *restrict pixels)
{
  const double per_x = 1 / viewport.pixel_width, per_y = 1 / viewport.pixel_height;
  const double width = viewport.width, height = viewport.height;

  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    {
      double x = (points->x[i] - viewport.centre.x) * per_x + width / 2;
      double y = (viewport.centre.y - points->y[i]) * per_y + height / 2;
      gboolean inside = (x >= 0) & (x < width) & (y >= 0) & (y < height);

      pixels[i] = (int) (inside ? y : 0) * viewport.width + (int) (inside ? x : -1);
    }
}

static void
count_stride (const FrondLimitJob *job,
              Stream *stream,
              const FrondStride *stride,
              guint count,
              Tally *tallies)
{
  const FrondModelMap *maps = job->model->maps;
  const FrondMeasure measure = job->model->measure;
  const FrondOwner spotlit = job->spotlit;
  const double one = stream->weightless ? 0 : 1;
  guint32 rank = (guint32) frond_random_next (&stream->ranks);
  int pixels[FROND_BATCH_SIZE];
  guint16 hits[FROND_BATCH_SIZE + 1];
  guint n_hits = 0;

  find_pixels (job->viewport, &stride->points, pixels);
  for (guint i = 0; i < count; i++)
    {
      hits[n_hits] = i;
      n_hits += pixels[i] >= 0;
    }
  for (guint n = 0; n < n_hits; n++)
    {
      guint i = hits[n];
      FrondOwner owner = frond_owner_of (&maps[stride->maps[i]]);
      Tally sample = { stride->weights[i], owner, owner == spotlit };

      /* Random ranks give each map its share of the pixels where maps overlap. */
      if (measure == FROND_MEASURE_PROBABILITY)
        {
          rank = rank * 747796405U + 2891336453U;
          sample.weight = one;
          sample.rank |= stream->weightless ? 0 : rank & 0xffff0000U;
        }
      merge_tally (&tallies[pixels[i]], sample, measure);
    }
}

static void
play_round (gsize task, guint worker, gpointer data)
{
  Game *game = data;
  Stream *stream = &game->streams[task];
  guint64 goal = stream->quota - stream->quota / ROUNDS * (ROUNDS - 1 - game->round);

  while (stream->done < goal && !frond_control_is_cancelled (game->job->control))
    {
      guint count = MIN (stream->quota - stream->done, FROND_BATCH_SIZE);

      count_stride (game->job, stream, frond_walk_step (stream->walk), count,
                    game->tallies[worker]);
      stream->done += count;
    }
}

static void
clear_row (gsize row, guint worker, gpointer data)
{
  Game *game = data;
  gsize width = game->job->viewport.width;

  for (guint i = 0; i < game->n_tallies; i++)
    memset (game->tallies[i] + row * width, 0, width * sizeof (Tally));
}

static void
total_row (gsize row, guint worker, gpointer data)
{
  Game *game = data;
  FrondField *field = game->field;
  gsize width = field->viewport.width;
  double divisor = field->measure == FROND_MEASURE_MAX_PLUS ? 1 : (double) game->samples;

  for (gsize pixel = row * width; pixel < (row + 1) * width; pixel++)
    {
      Tally total = { 0 };

      for (guint i = 0; i < game->n_tallies; i++)
        if (game->tallies[i][pixel].rank != 0)
          merge_tally (&total, game->tallies[i][pixel], field->measure);
      if (total.rank == 0)
        continue;
      field->weight[pixel] = total.weight / divisor;
      field->owner[pixel] = total.spotlit ? game->job->spotlit : (FrondOwner) total.rank;
    }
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

  game->n_streams = N_WALKS + (needs_scouts (game->job) ? N_SCOUTS : 0);
  for (guint i = 0; i < game->n_streams; i++)
    {
      Stream *stream = &game->streams[i];
      gboolean exploring = i >= N_WALKS || model->measure == FROND_MEASURE_MAX_PLUS;

      stream->quota = game->samples / N_WALKS + (i < game->samples % N_WALKS);
      stream->weightless = i >= N_WALKS;
      stream->ranks.state = i;
      stream->walk = frond_walk_new (model, survey, exploring ? survey->explore : survey->settle, i,
                                     stream->quota / FROND_BATCH_SIZE, error);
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
  guint64 affordable = frond_control_get_budget (control) / 2 / (size * sizeof (Tally));
  guint useful = MIN (frond_control_get_threads (control), game->n_streams);

  game->n_tallies = CLAMP (affordable, 1, useful);
  for (guint i = 0; i < game->n_tallies; i++)
    if ((game->tallies[i] = frond_buffer_new (size, sizeof (Tally), error)) == NULL)
      return FALSE;
  frond_parallel_for (control, game->field->viewport.height, clear_row, game);
  return frond_control_proceed (control, error);
}

FrondField *
frond_chaos_draw (const FrondLimitJob *job,
                  const FrondSurvey *survey,
                  FrondLimitReport *report,
                  GError **error)
{
  double wanted = count_wanted_samples (job, survey), affordable = count_affordable_samples (job);
  double automatic = MAX (MIN (wanted, affordable), MIN_SAMPLES);
  g_auto (Game) game = { .job = job,
                         .samples = job->samples > 0 ? job->samples : (guint64) automatic };
  FrondControl players = *job->control;

  game.field = frond_field_new (&job->viewport, job->model->measure, error);
  if (game.field == NULL || !start_streams (&game, survey, error) || !start_tallies (&game, error))
    return NULL;

  players.threads = game.n_tallies;
  for (game.round = 0; game.round < ROUNDS; game.round++)
    if (frond_parallel_for (&players, game.n_streams, play_round, &game))
      frond_control_report (job->control, (game.round + 1.0) / ROUNDS);
  frond_parallel_for (job->control, job->viewport.height, total_row, &game);

  *report = (FrondLimitReport){
    .engine = FROND_ENGINE_CHAOS,
    .error_bound = NAN,
    .samples = game.samples,
    .too_coarse = job->samples == 0 && automatic < wanted / SAMPLES_PER_PIXEL,
  };
  return frond_control_proceed (job->control, error) ? g_steal_pointer (&game.field) : NULL;
}
