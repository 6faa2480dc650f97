/* The plane is cut into squares, and the pairs of squares whose images miss the view are dropped.
 * Then, over and over, the chaos game gives a fresh crowd of points, these are sorted into the
 * squares, and each pair that is left is sampled in proportion to the pairs of points in it. */

#include "frond-pair-sampling.h"

#include "frond-density.h"
#include "frond-orbit-sample.h"
#include "frond-parallel.h"

#define SAMPLES_PER_PIXEL 120
#define MOST_SAMPLING 5e7 /* in images of an affine map */
#define MOST_MOVING 3e7
#define FEWEST_SAMPLES 1e6
#define FEWEST_PAIRS                                                                               \
  1e3                  /* of points, that a crowd is taken to have: the trial may have had none    \
                        */
#define SMALL_VIEW 30  /* one with less than this part of the measure needs more points a sample */
#define MOST_PAIRS 6e4 /* of squares */
#define LARGEST_CROWD 1.3e5
#define SMALL_IMAGE 0.2 /* of the view: a pair of squares that need not be cut */

enum
{
  DEPTH = 8,
  SIDE = 1 << DEPTH,
  N_CELLS = SIDE * SIDE,
  N_STREAMS = 8,
  PARTING_STEPS = 6,
};

/* The cells from `first` on, in Morton order. */
typedef struct
{
  guint16 first;
  guint8 column, row; /* of that cell */
  guint8 order;       /* its side is 2 to this power */
} Square;

typedef struct
{
  Square squares[2];
  guint16 map;
  guint8 major;     /* the argument that counts for more */
  guint8 halved[2]; /* which squares to cut next; neither if it is done */
} SquarePair;

FROND_DEFINE_LIST (SquarePairs, square_pairs, SquarePair)

/* A game of its own, with a crowd of its latest points sorted by cell. */
typedef struct
{
  FrondRandom random;
  FrondBatch orbits;
  gboolean parted;
  double owed; /* the fraction of a sample that is left over */
} Stream;

typedef struct
{
  FrondPoint *unsorted, *points;
  guint16 *cells;
  guint32 *starts; /* of each cell in `points`, and one more */
  FrondBatch arguments[2], images;
  guint n_waiting;
} Crowd;

typedef struct
{
  const FrondLimitJob *job;
  const FrondOrbitSample *sample;
  FrondField *field;
  FrondPoint corner;
  double cell;
  guint32 *occupied; /* how many cells before each are */
  gboolean all_in_view;
  SquarePairs pairs;

  Stream *streams;
  Crowd *crowds; /* one for each thread */
  guint n_crowds;
  gsize crowd_size;
  double rate; /* the samples for each pair of points, if a map had all the probability */
  guint32 *counts;
  guint16 *owners; /* of the pixels that had none */
} Sampling;

static void
sampling_clear (Sampling *self)
{
  for (guint i = 0; self->crowds != NULL && i < self->n_crowds; i++)
    frond_buffer_free (self->crowds[i].unsorted);
  frond_buffer_free (self->occupied);
  frond_buffer_free (self->streams);
  frond_buffer_free (self->crowds);
  frond_buffer_free (self->counts);
  frond_buffer_free (self->owners);
  square_pairs_clear (&self->pairs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Sampling, sampling_clear)

static inline guint
interleave (guint column, guint row)
{
  guint bits = column | row << 16;

  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  bits = (bits | bits << 1) & 0x55555555;
  return (bits | bits >> 15) & 0xffff;
}

static inline guint
find_line (const Sampling *self, double offset)
{
  const double line = offset / self->cell;

  return line > 0 ? (guint) MIN (line, SIDE - 1) : 0;
}

static inline guint32
count_in (const guint32 *starts, Square square)
{
  return starts[square.first + (1 << 2 * square.order)] - starts[square.first];
}

static gboolean
is_in_view (const Sampling *self, FrondRect box)
{
  const FrondRect view = frond_viewport_get_rect (&self->job->viewport);

  return box.x0 >= view.x0 && box.x1 <= view.x1 && box.y0 >= view.y0 && box.y1 <= view.y1;
}

static void
mark_cells (const Sampling *self, const FrondPoolNode *node, double margin)
{
  const FrondRect box = frond_rect_pad (frond_pool_node_get_box (node), margin, margin);

  if (node->n_children > 1 && frond_rect_side (node->reach) > 2 * MAX (self->cell, margin))
    for (guint i = 0; i < node->n_children; i++)
      mark_cells (self, &node->children[i], margin);
  else
    for (guint row = find_line (self, box.y0 - self->corner.y);
         row <= find_line (self, box.y1 - self->corner.y); row++)
      for (guint column = find_line (self, box.x0 - self->corner.x);
           column <= find_line (self, box.x1 - self->corner.x); column++)
        self->occupied[interleave (column, row) + 1] = 1;
}

static gboolean
lay_grid (Sampling *self, const FrondPoolNode *root, double pitch, GError **error)
{
  const FrondRect box = frond_rect_pad (frond_pool_node_get_box (root), 2 * pitch, 2 * pitch);

  self->all_in_view = is_in_view (self, box);
  self->corner = (FrondPoint){ box.x0, box.y0 };
  self->cell = frond_rect_side (box) / SIDE;
  self->occupied = frond_buffer_new_cleared (N_CELLS + 1, sizeof *self->occupied, error);
  if (self->occupied == NULL)
    return FALSE;
  mark_cells (self, root, 2 * pitch);
  for (int i = 0; i < N_CELLS; i++)
    self->occupied[i + 1] += self->occupied[i];
  return TRUE;
}

static FrondRect
get_box (const Sampling *self, Square square)
{
  const double x = self->corner.x + square.column * self->cell;
  const double y = self->corner.y + square.row * self->cell;
  const double side = (1 << square.order) * self->cell;

  return (FrondRect){ x, x + side, y, y + side };
}

/* Returns whether its image may meet the view, and decides how to cut it. */
static gboolean
examine (const Sampling *self, SquarePair *pair, const FrondSlopes *slopes)
{
  const FrondRect view = frond_viewport_get_rect (&self->job->viewport);
  FrondPoint centres[2], at;
  FrondRect moves[2], image;

  for (int i = 0; i < 2; i++)
    {
      const FrondRect box = get_box (self, pair->squares[i]);
      const double radius = frond_rect_width (box) / 2;

      centres[i] = frond_rect_centre (box);
      moves[i] = frond_slopes_apply (slopes, i, (FrondRect){ -radius, radius, -radius, radius });
    }
  at = frond_model_map_apply (&self->job->model->maps[pair->map], centres[0], centres[1]);
  image = frond_rect_pad (frond_rect_around (&at, 1), moves[0].x1 + moves[1].x1,
                          moves[0].y1 + moves[1].y1);
  pair->major = frond_slopes_get_gain (slopes, 1) > frond_slopes_get_gain (slopes, 0);
  for (int i = 0; i < 2; i++)
    pair->halved[i] =
        pair->squares[i].order > 0
        && !(2 * frond_rect_side (moves[i]) < frond_rect_side (moves[1 - i]))
        && !(slopes->tight && frond_rect_side (image) < SMALL_IMAGE * frond_rect_side (view))
        && !is_in_view (self, image);
  /* Written so that NaN, where nothing is known, keeps it. */
  return !(image.x1 < view.x0 || image.x0 > view.x1 || image.y1 < view.y0 || image.y0 > view.y1);
}

static Square
get_quarter (Square square, int i)
{
  const int order = square.order - 1;

  return (Square){ square.first + (i << 2 * order), square.column + ((i & 1) << order),
                   square.row + (i >> 1 << order), order };
}

static gboolean
cut_pair (const Sampling *self, const SquarePair *pair, SquarePairs *parts, GError **error)
{
  const int counts[2] = { pair->halved[0] ? 4 : 1, pair->halved[1] ? 4 : 1 };
  const FrondModelMap *map = &self->job->model->maps[pair->map];
  const FrondRect p = get_box (self, pair->squares[0]), q = get_box (self, pair->squares[1]);
  FrondSlopes slopes;

  if (counts[0] * counts[1] == 1)
    return square_pairs_append (parts, pair, error);
  slopes = frond_slopes_find (map, NULL, p, q);
  frond_slopes_distrust (&slopes, map, p, q, SIDE * self->cell);
  for (int n = 0; n < counts[0] * counts[1]; n++)
    {
      SquarePair part = *pair;

      for (int i = 0; i < 2; i++)
        if (pair->halved[i])
          part.squares[i] = get_quarter (pair->squares[i], i == 0 ? n / counts[1] : n % counts[1]);
      if (count_in (self->occupied, part.squares[0]) > 0
          && count_in (self->occupied, part.squares[1]) > 0 && examine (self, &part, &slopes)
          && !square_pairs_append (parts, &part, error))
        return FALSE;
    }
  return TRUE;
}

/* They stay in the order of their maps. */
static gboolean
find_pairs (Sampling *self, GError **error)
{
  const Square all = { .order = DEPTH };
  const double most = MOST_PAIRS * self->job->effort;

  for (guint map = 0; map < self->job->model->n_maps; map++)
    if (self->job->model->maps[map].weight > 0
        && !square_pairs_append (&self->pairs, &(SquarePair){ { all, all }, map, 0, { 1, 1 } },
                                 error))
      return FALSE;
  for (int round = 0; round < 2 * DEPTH && !self->all_in_view; round++)
    {
      g_auto (SquarePairs) parts = { 0 };

      for (gsize i = 0; i < self->pairs.count; i++)
        if (!cut_pair (self, &self->pairs.items[i], &parts, error)
            || !frond_control_proceed_at (self->job->control, i, error))
          return FALSE;
        else if ((double) parts.count > most)
          return TRUE;
      FROND_SWAP (self->pairs, parts);
    }
  return TRUE;
}

static void
move_orbits (const Sampling *self, Stream *stream)
{
  guint16 choices[FROND_BATCH_SIZE];

  frond_batch_move (&stream->orbits, FROND_BATCH_SIZE, NULL, self->job->model, self->sample->maps,
                    self->sample->settle, &stream->random, choices);
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    if (G_UNLIKELY (
            frond_orbit_sample_is_lost (self->sample, frond_batch_get (&stream->orbits, i))))
      frond_batch_set (&stream->orbits, i,
                       frond_batch_get (&self->sample->pool,
                                        frond_random_below (&stream->random, FROND_BATCH_SIZE)));
}

static void
gather_crowd (const Sampling *self, Stream *stream, Crowd *crowd)
{
  guint32 *ends = crowd->starts + 1;

  for (int n = 0; n < PARTING_STEPS && !stream->parted; n++)
    move_orbits (self, stream);
  stream->parted = TRUE;
  memset (crowd->starts, 0, (N_CELLS + 2) * sizeof *crowd->starts);
  for (gsize first = 0; first < self->crowd_size; first += FROND_BATCH_SIZE)
    {
      move_orbits (self, stream);
      for (guint i = 0; i < FROND_BATCH_SIZE; i++)
        {
          const FrondPoint at = crowd->unsorted[first + i] = frond_batch_get (&stream->orbits, i);
          const guint cell = crowd->cells[first + i] = interleave (
              find_line (self, at.x - self->corner.x), find_line (self, at.y - self->corner.y));

          ends[cell + 1]++;
        }
    }
  for (int cell = 0; cell < N_CELLS; cell++)
    ends[cell + 1] += ends[cell];
  for (gsize i = 0; i < self->crowd_size; i++)
    crowd->points[ends[crowd->cells[i]]++] = crowd->unsorted[i];
}

static void
claim_pixel (guint16 *owner, guint16 claimant)
{
  guint16 seen = __atomic_load_n (owner, __ATOMIC_RELAXED);

  while (seen < claimant
         && !__atomic_compare_exchange_n (owner, &seen, claimant, TRUE, __ATOMIC_RELAXED,
                                          __ATOMIC_RELAXED))
    continue;
}

static void
plot_waiting (const Sampling *self, Crowd *crowd, const FrondModelMap *map)
{
  const FrondViewport view = self->job->viewport;
  const FrondPoint scale = { 1 / view.pixel_width, -1 / view.pixel_height };

  frond_batch_apply (map, &crowd->arguments[0], &crowd->arguments[1], 0, crowd->n_waiting,
                     &crowd->images);
  for (guint i = 0; i < crowd->n_waiting; i++)
    {
      const double x = (crowd->images.x[i] - view.centre.x) * scale.x + view.width / 2.0;
      const double y = (crowd->images.y[i] - view.centre.y) * scale.y + view.height / 2.0;
      gsize pixel;

      if (!(x >= 0 && x < view.width && y >= 0 && y < view.height))
        continue;
      pixel = (gsize) (int) y * view.width + (int) x;
      __atomic_fetch_add (&self->counts[pixel], 1, __ATOMIC_RELAXED);
      if (G_UNLIKELY (self->field->owner[pixel] == FROND_OWNER_NONE))
        claim_pixel (&self->owners[pixel], frond_owner_of (map));
    }
  crowd->n_waiting = 0;
}

static double
weigh_pair (const Sampling *self, const Crowd *crowd, const SquarePair *pair)
{
  return self->job->model->maps[pair->map].weight * count_in (crowd->starts, pair->squares[0])
         * count_in (crowd->starts, pair->squares[1]);
}

/* The major argument takes its points in turn, so that each counts alike. */
static void
sample_pair (
    const Sampling *self, Crowd *crowd, const SquarePair *pair, guint count, FrondRandom random)
{
  const Square major = pair->squares[pair->major], minor = pair->squares[!pair->major];
  const FrondPoint *majors = crowd->points + crowd->starts[major.first];
  const FrondPoint *minors = crowd->points + crowd->starts[minor.first];
  const guint n_majors = count_in (crowd->starts, major),
              n_minors = count_in (crowd->starts, minor);
  const double stride = (double) n_majors / count, start = frond_random_unit (&random);

  for (guint i = 0; i < count; i++)
    {
      const guint turn = (guint) ((i + start) * stride);

      frond_batch_set (&crowd->arguments[pair->major], crowd->n_waiting,
                       majors[MIN (turn, n_majors - 1)]);
      frond_batch_set (&crowd->arguments[!pair->major], crowd->n_waiting,
                       minors[frond_random_below (&random, n_minors)]);
      if (++crowd->n_waiting == FROND_BATCH_SIZE)
        plot_waiting (self, crowd, &self->job->model->maps[pair->map]);
    }
}

static void
run_stream (gsize task, guint worker, gpointer data)
{
  const Sampling *self = data;
  const SquarePair *end = self->pairs.items + self->pairs.count;
  Stream *stream = &self->streams[task];
  Crowd *crowd = &self->crowds[worker];

  gather_crowd (self, stream, crowd);
  for (const SquarePair *pair = self->pairs.items; pair < end; pair++)
    {
      const guint count = (guint) (stream->owed += self->rate * weigh_pair (self, crowd, pair));

      stream->owed -= count;
      if (count > 0)
        sample_pair (self, crowd, pair, count,
                     (FrondRandom){ frond_random_next (&stream->random) });
      if (pair + 1 == end || pair[1].map != pair->map)
        plot_waiting (self, crowd, &self->job->model->maps[pair->map]);
    }
}

static gboolean
allocate (Sampling *self, GError **error)
{
  const gsize size = frond_field_get_size (self->field), n = self->crowd_size;

  if ((self->counts = frond_buffer_new_cleared (size, sizeof *self->counts, error)) == NULL
      || (self->owners = frond_buffer_new_cleared (size, sizeof *self->owners, error)) == NULL
      || (self->streams = frond_buffer_new (N_STREAMS + 1, sizeof (Stream), error)) == NULL
      || (self->crowds = frond_buffer_new_cleared (self->n_crowds, sizeof (Crowd), error)) == NULL)
    return FALSE;
  for (guint i = 0; i <= N_STREAMS; i++)
    self->streams[i] =
        (Stream){ { frond_random_next (&(FrondRandom){ i }) }, self->sample->pool, .owed = 0.5 };
  for (Crowd *crowd = self->crowds; crowd < self->crowds + self->n_crowds; crowd++)
    {
      guint8 *rest = frond_buffer_new (n * (2 * sizeof (FrondPoint) + sizeof (guint16))
                                           + (N_CELLS + 2) * sizeof (guint32) + FROND_ARENA_PADDING,
                                       1, error);

      if (rest == NULL)
        return FALSE;
      crowd->unsorted = frond_arena_take (&rest, n, sizeof (FrondPoint));
      crowd->points = frond_arena_take (&rest, n, sizeof (FrondPoint));
      crowd->cells = frond_arena_take (&rest, n, sizeof (guint16));
      crowd->starts = frond_arena_take (&rest, N_CELLS + 2, sizeof (guint32));
    }
  return TRUE;
}

/* How often a point may be used. Its images would be no independent samples unless the other
 * argument spread them over as many pixels. */
static double
count_uses (const Sampling *self)
{
  const FrondModel *model = self->job->model;
  const FrondRect box = get_box (self, (Square){ .order = DEPTH });
  const double pixels = frond_rect_side (box) / frond_limit_job_get_pixel (self->job) / 16;
  double uses = 0;

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    {
      const FrondSlopes slopes = frond_slopes_find (map, NULL, box, box);
      double gains[2];

      for (int i = 0; i < 2; i++)
        gains[i] = frond_slopes_get_gain (&slopes, i) + frond_affine_norm (&slopes.radius[i]) / 2;
      uses += map->weight / fmax (fmin (gains[0], gains[1]) * pixels, 1);
    }
  return 1 / (uses * uses);
}

/* Sets the rate from a trial crowd, and returns the rounds to play. */
static guint
plan (Sampling *self, double cost)
{
  const double n = (double) self->crowd_size, effort = self->job->effort;
  double n_lit = 0, pairs = 0, samples, rounds;

  for (gsize i = 0; i < frond_field_get_size (self->field); i++)
    n_lit += self->field->owner[i] != FROND_OWNER_NONE;
  gather_crowd (self, &self->streams[N_STREAMS], self->crowds);
  for (const SquarePair *pair = self->pairs.items; pair < self->pairs.items + self->pairs.count;
       pair++)
    pairs += weigh_pair (self, self->crowds, pair);
  pairs = MAX (pairs, FEWEST_PAIRS);
  samples =
      MIN (SAMPLES_PER_PIXEL * n_lit + FEWEST_SAMPLES * effort, MOST_SAMPLING * effort / cost);
  rounds = ceil (
      MIN (samples / 2 * MAX (1, n * n / pairs / SMALL_VIEW), MOST_MOVING * effort / (cost + 1))
      / (N_STREAMS * n));
  self->rate = MIN (samples / (rounds * N_STREAMS * pairs), MIN (count_uses (self) / n, 0.5));
  return (guint) rounds;
}

gboolean
frond_pair_sampling_run (FrondField *field,
                         const FrondPoolNode *root,
                         double pitch,
                         const FrondLimitJob *job,
                         FrondLimitReport *report,
                         GError **error)
{
  const double cost = frond_batch_get_cost (job->model);
  const double crowd =
      MIN (MIN (LARGEST_CROWD, MOST_MOVING * job->effort / (cost + 1) / N_STREAMS / 4),
           (double) frond_limit_job_get_room (job, N_STREAMS * sizeof (FrondPoint)));
  FrondControl control = *job->control;
  g_auto (Sampling) self = { .job = job,
                             .sample = frond_limit_job_get_sample (job, error),
                             .field = field };
  double unit;
  guint rounds;

  control.threads = self.n_crowds = MIN (frond_control_get_threads (&control), N_STREAMS);
  self.crowd_size = (gsize) ceil (crowd / FROND_BATCH_SIZE) * FROND_BATCH_SIZE;
  if (self.sample == NULL || !lay_grid (&self, root, pitch, error) || !find_pairs (&self, error)
      || !allocate (&self, error))
    return FALSE;
  rounds = plan (&self, cost);
  for (guint n = 0; n < rounds && self.pairs.count > 0
                    && frond_parallel_for (&control, N_STREAMS, run_stream, &self);
       n++)
    frond_control_report (&control, (n + 1.0) / rounds);

  report->samples = 0;
  for (gsize i = 0; i < frond_field_get_size (field); i++)
    report->samples += self.counts[i];
  unit = 1
         / (self.all_in_view ? (double) MAX (report->samples, 1)
                             : self.rate * rounds * N_STREAMS * pow ((double) self.crowd_size, 2));
  for (gsize i = 0; i < frond_field_get_size (field); i++)
    {
      field->weight[i] = self.counts[i] * unit;
      field->owner[i] = field->owner[i] != FROND_OWNER_NONE ? field->owner[i] : self.owners[i];
    }
  return frond_control_proceed (&control, error)
         && frond_density_smooth (field, unit, job, report, error);
}
