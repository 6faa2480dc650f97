/* One iteration of the paper's deterministic algorithms: the body of the loop on line 4 of each.
 * Lines 2 and 3 are frond_iterate_new_start(), and each call of frond_iterate_step() is one i.
 *
 *                 linear search    quadtree search
 *     IFS         Algorithm 1      Algorithm 3
 *     GIFS        Algorithm 4      Algorithm 5 */
#include "frond-paper.h"

enum
{
  COMPARISONS_PER_REPORT = 1 << 20,
};

typedef struct
{
  FrondTriplets T;
  FrondQuadtree *R;    /* NULL for the linear search */
  guint64 n_done;      /* of the candidates */
  guint64 next_report; /* in comparisons */
} Step;

/* Not in the paper: reports progress, and looks whether to stop. */
static gboolean
proceed (Step *self)
{
  FrondTriplets *T = &self->T;

  if (T->stats->comparisons >= self->next_report)
    {
      const double done = (double) self->n_done / (double) T->candidates->count;

      self->next_report = T->stats->comparisons + COMPARISONS_PER_REPORT;
      /* The linear search slows down as T grows. */
      frond_control_report (T->context->control, self->R != NULL ? done : done * done);
      return frond_context_is_alive (T->context);
    }
  return self->n_done % FROND_BLOCK_SIZE != 0 || frond_context_is_alive (T->context);
}

/* All that sets Algorithm 3 apart from 1, and 5 from 4. */
static inline gboolean
search_and_insert (Step *self, const FrondCandidate *uvr)
{
  const gboolean done = self->R != NULL ? frond_quadtree_search_and_insert (self->R, uvr)
                                        : frond_linear_search_and_insert (&self->T, uvr);

  self->n_done++;
  return done && proceed (self);
}

/* Algorithm 1, lines 6 to 19; Algorithm 3, lines 7 to 13. With several sets, D is the one that φⱼ
 * takes from. */
static void
iterate_ifs (Step *self, const FrondCandidates *phi, guint L)
{
  FrondBlock block = { 0 };

  for (guint j = 0; j < L; j++)
    {
      const FrondAtoms *D = frond_candidates_get_parents (phi, &phi->maps[j]);

      for (gsize k = 0; k < D->count; k++)
        {
          /* (u, v) ← φⱼ(D[k].x, D[k].y); r ← the weights of φⱼ and D[k], chained */
          const FrondCandidate uvr = frond_candidates_get (phi, &block, j, k, 0);

          if (!search_and_insert (self, &uvr))
            return;
        }
    }
}

/* Algorithm 4, lines 6 to 21; Algorithm 5, lines 7 to 15. */
static void
iterate_gifs (Step *self, const FrondCandidates *phi, guint L)
{
  const FrondAtoms *D = &phi->sources->atoms;
  FrondBlock block = { 0 };

  for (guint j = 0; j < L; j++)
    for (gsize k = 0; k < D->count; k++)
      for (gsize l = 0; l < D->count; l++)
        {
          /* (u, v) ← φⱼ(D[k].x, D[k].y, D[l].x, D[l].y); r likewise from three weights */
          const FrondCandidate uvr = frond_candidates_get (phi, &block, j, k, l);

          if (!search_and_insert (self, &uvr))
            return;
        }
}

void
frond_paper_step (FrondSetIterate *result,
                  const FrondCandidates *candidates,
                  FrondSearch search,
                  guint leaf_size,
                  FrondContext *context)
{
  const FrondModel *model = candidates->model;
  FrondQuadtree tree;
  Step self = { .R = search == FROND_SEARCH_QUADTREE ? &tree : NULL };

  /* 5: T.n ← 0. T is made in `result`, which is the next D. */
  if (!frond_triplets_init (&self.T, result, candidates, self.R != NULL ? leaf_size : 0, context))
    return;
  /* 6 of Algorithms 3 and 5: create the root R */
  if (self.R == NULL || frond_quadtree_init (self.R, &self.T, leaf_size))
    (model->order == FROND_ORDER_ONE ? iterate_ifs : iterate_gifs) (&self, candidates,
                                                                    candidates->n_maps);
  frond_triplets_finish (&self.T);
  if (self.R != NULL)
    result->tree = frond_quadtree_finish (self.R);
}
