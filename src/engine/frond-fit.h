/* The inverse problem: affine maps whose attractor is a given figure. docs/fitting.md has the
 * method. The part src/fitting reads picture files, and passes maps to and from a system. */
#pragma once

#include "frond-affine.h"
#include "frond-control.h"
#include "frond-figure.h"

enum
{
  FROND_FIT_MAX_MAPS = 32,
  FROND_FIT_MAX_CHOSEN_MAPS = 10, /* where the number is left to the search */
};

/* How near a point must be to count as matched, in cells of the figure. */
#define FROND_FIT_TOLERANCE 1.5

typedef enum
{
  FROND_FIT_FIND,    /* from nothing but the held maps of the start */
  FROND_FIT_POLISH,  /* moves the maps of the start */
  FROND_FIT_WEIGHTS, /* finds their probabilities alone */
} FrondFitTask;

typedef struct
{
  FrondAffine affine;
  double probability;
  gboolean held; /* its coefficients stay exactly as they are */
  guint origin;  /* 1 + its index in the system that it came from, or 0 if it is new */
} FrondFitMap;

typedef struct
{
  guint count;
  FrondFitMap maps[FROND_FIT_MAX_MAPS];
} FrondFitMaps;

typedef enum
{
  FROND_FIT_POOR,
  FROND_FIT_ROUGH,
  FROND_FIT_CLOSE, /* 98% of each of figure and attractor is within the tolerance of the other */
} FrondFitVerdict;

/* A plain value. Every map contracts. All is measured on the attractor, not on the collage. */
typedef struct
{
  FrondFitMaps maps;
  FrondRect view;       /* the part of the plane that the picture shows */
  gboolean has_weights; /* the probabilities were fitted; otherwise they go by area */
  FrondFitVerdict verdict;
  double tolerance;                         /* FROND_FIT_TOLERANCE, in the picture's pixels */
  double figure_matched, attractor_matched; /* the share of each that is so near the other */
  double mean_distance;                     /* Chamfer's, in the picture's pixels */
  double greatest_distance;                 /* Hausdorff's, likewise */
  double misplaced_mass;                    /* from 0 to 1, or NAN unless it has weights */
  guint rounds;
} FrondFit;

/* Called on the thread of frond_fit_run(), whenever the best so far has changed. */
typedef void (*FrondFitFunc) (const FrondFit *best, gpointer data);

/* All zeros is valid: it finds maps within the default time. */
typedef struct
{
  FrondFitTask task;
  /* The part of the plane that the picture shows. If no map of the start is used it may be all
   * zeros: then the attractor is put with its lower left corner at the origin, and is 1 wide. */
  FrondRect view;
  FrondFitMaps start;
  guint n_maps;          /* to find, the held among them; 0 for as few as will do */
  gboolean similarities; /* the maps that move are kept to these */
  gboolean weights;      /* match the figure's mass, and so fit the probabilities too */

  /* The search ends by itself once nothing is left to gain, and otherwise at a limit. With `rounds`
   * and no `seconds`, the result depends on the seed, but not on the clock or the threads. */
  guint64 seed;
  guint rounds;
  double seconds;    /* 0 for FROND_FIT_DEFAULT_SECONDS, or for no limit if `rounds` is given */
  gboolean cpu_time; /* `seconds` counts the time that the process works, over all its threads */

  FrondFitFunc improved;
  gpointer improved_data;
} FrondFitOptions;

#define FROND_FIT_DEFAULT_SECONDS 20.0

/* Cancelling is no failure: it gives the best so far, within some tens of milliseconds. It fails
 * for want of memory, or with FROND_ERROR_INVALID if the options leave nothing to do, or hold a map
 * that does not contract. */
gboolean frond_fit_run (const FrondFigure *figure,
                        const FrondFitOptions *options,
                        const FrondControl *control,
                        FrondFit *fit,
                        GError **error);
