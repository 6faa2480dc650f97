#include "frond-run.h"

#include <cairo.h>
#include <gif_lib.h>
#include <string.h>

/* A point at c; and the unit square, with a share p of its weight in the left half. */
static const char DOT[] =
    "[System]\nRegion=0;1;0;1\n[Parameters]\nc=0.5+0.5i\n[Map 1]\nZ=z/2+c/2\n";
static const char SQUARE[] =
    "[System]\nRegion=0;1;0;1\n[Parameters]\nλ=0.5\np=0.5\n[Map 1]\nZ=λz\nProbability=p\n"
    "[Map 2]\nZ=λz+λi\nProbability=p\n[Map 3]\nZ=λz+λ\nProbability=1-p\n"
    "[Map 4]\nZ=λz+λ+λi\nProbability=1-p\n";

static GifFileType *
read_gif (const char *name)
{
  g_autofree char *path = frond_run_get_path (name);
  GifFileType *gif = DGifOpenFileName (path, NULL);

  g_assert_nonnull (gif);
  g_assert_cmpint (DGifSlurp (gif), ==, GIF_OK);
  return gif;
}

static guint32
get_colour (const GifFileType *gif, int frame, int x, int y)
{
  const SavedImage *image = &gif->SavedImages[frame];
  const GifColorType colour =
      image->ImageDesc.ColorMap->Colors[image->RasterBits[y * gif->SWidth + x]];

  return (guint32) colour.Red << 16 | (guint32) colour.Green << 8 | colour.Blue;
}

static void
test_set (void)
{
  frond_run_expect ("info dot.frond --set c=1/4+i --json", 0, "\"fixed_point\": [0.25, 1]");
  frond_run_expect ("info dot.frond --set c=2 --json", 0, "\"parameters\": {\"c\": [2, 0]}");
  frond_run_expect ("convert square.frond --set λ=1/3 --set p=0.2 -o -", 0, "λ=1/3\np=0.2\n");
  frond_run_expect ("iterate dot.frond --set c=i -n 1 --points -", 0, "0.25,0.75,1");
  frond_run_expect ("iterate dot.frond --set k=1", 2, "no parameter “k”, only: c");
  frond_run_expect ("sweep example:koch-curve --set k=1", 2, "has no parameters");
  frond_run_expect ("iterate dot.frond --set c", 2, "NAME=VALUE");
  frond_run_expect ("iterate square.frond --set p=2", 2, "map 3: A probability cannot be negative");
}

static void
test_gif_moves (void)
{
  static const int places[] = { 20, 50, 80, 50 };
  const ExtensionBlock *first;
  GifFileType *gif;

  frond_run_expect ("render dot.frond --limit --view=0,1,0,1 --size 100x100 --count 3 --to-and-fro "
                    "--animate c=0.2+0.8i:0.8+0.2i -o dot.gif",
                    0, "");
  gif = read_gif ("dot.gif");
  first = gif->SavedImages[0].ExtensionBlocks;
  g_assert_cmpmem (first->Bytes, first->ByteCount, "NETSCAPE2.0", 11);
  g_assert_cmpmem (first[1].Bytes, first[1].ByteCount, "\1\0\0", 3);
  g_assert_cmpint (gif->ImageCount, ==, G_N_ELEMENTS (places));
  for (int frame = 0; frame < gif->ImageCount; frame++)
    for (int place = 20; place <= 80; place += 30)
      g_assert_cmpint (get_colour (gif, frame, place, place) != 0xffffff, ==,
                       place == places[frame]);
  DGifCloseFile (gif, NULL);
}

/* With a range of its own, the even square would be as dark as the uneven one's heavier half. */
static void
test_one_colour_range (void)
{
  g_autofree char *path = frond_run_get_path ("f-00.png");
  cairo_surface_t *png;
  GifFileType *gif;
  guint32 left, even, right;

  frond_run_expect ("render square.frond --limit --view=0,1,0,1 --size 32x32 --palette grey "
                    "--scale linear --animate p=0.2:0.5 --count 2 -o p.gif",
                    0, "");
  gif = read_gif ("p.gif");
  g_assert_cmpint (gif->ImageCount, ==, 2);
  left = get_colour (gif, 0, 8, 8);
  right = get_colour (gif, 0, 31, 8);
  even = get_colour (gif, 1, 8, 8);
  g_assert_cmpuint (left, >, even);
  g_assert_cmpuint (even, >, right);
  DGifCloseFile (gif, NULL);

  frond_run_expect ("render square.frond --limit --view=0,1,0,1 --size 32x32 --palette grey "
                    "--scale linear --animate p=0.2:0.5 --count 2 --frames -o f.png",
                    0, "");
  png = cairo_image_surface_create_from_png (path);
  g_assert_cmphex (((const guint32 *) cairo_image_surface_get_data (png))[8 * 32 + 8] & 0xffffff,
                   ==, left);
  cairo_surface_destroy (png);
}

static void
test_frames_hold_their_systems (void)
{
  g_auto (FrondRun) first = { 0 };
  g_auto (FrondRun) last = { 0 };

  frond_run_expect ("render square.frond --limit --size 16 --animate λ=0.5:0.8 --count 4 --frames "
                    "-o g.png",
                    0, "");
  g_assert_null (frond_run_read_file ("g-04.png", NULL));
  frond_run_expect ("convert g-01.png -o -", 0, "Version=2");
  frond_run_expect ("convert g-01.png -o -", 0, "\nλ=0.6\n");

  /* One view, which holds the last frame's square of side 4. */
  first = frond_run ("convert g-00.png -o -");
  last = frond_run ("convert g-03.png -o -");
  g_assert_cmpstr (strstr (first.out, "View="), ==, strstr (last.out, "View="));
  g_assert_cmpfloat (g_ascii_strtod (strrchr (first.out, ';') + 1, NULL), >, 4);
}

/* A complex value that was dragged off its range takes the slider along. */
static void
test_follows_the_slider (void)
{
  frond_run_write_file ("dragged.frond", "[Parameters]\nc=0.5+0.25i\n[Parameter Ranges]\n"
                                         "c=0+0i;1+0i\n[Map 1]\nZ=z/2+c/2\n");
  frond_run_expect ("render dragged.frond --size 16 --animate c --count 2 --frames -o d.png", 0,
                    "");
  frond_run_expect ("info d-01.png --json", 0, "\"c\": [1, 0.25]");
}

static void
test_refusals (void)
{
  frond_run_expect ("render dot.frond -o x.gif", 2, "for an animation");
  frond_run_expect ("render dot.frond --animate c -o x.png", 2, "either one GIF");
  frond_run_expect ("render dot.frond --animate c --frames -o x.gif", 2, "either one GIF");
  frond_run_expect ("render dot.frond --animate c=1 -o x.gif", 2, "NAME=FROM:TO");
  frond_run_expect ("render dot.frond --animate '' -o x.gif", 2, "only: c");
  frond_run_expect ("render dot.frond --animate c --count 1 -o x.gif", 2, "from 2 to 1000");
  frond_run_expect ("render dot.frond --animate c --size 5000 -o x.gif", 2, "at most 2048");
  frond_run_expect ("render dot.frond --animate c --transparent -o x.gif", 2, "background");
  frond_run_expect ("render square.frond --animate p=0:2 --count 5 -o x.gif", 1, "p cannot be 1.5");
  frond_run_expect ("render square.frond --limit --animate λ=0.5:2 --count 2 -o x.gif", 1,
                    "Frame 1: ");
  g_assert_null (frond_run_read_file ("x.gif", NULL));
}

static void
test_compare (void)
{
  const char *both = "render square.frond --set p=0.8 --compare square.frond";
  g_auto (FrondRun) pair = frond_run ("%s -n 1 --json -o pair.svg", both);
  g_auto (FrondRun) difference = frond_run ("%s -n 2 --difference --json -o difference.pdf", both);
  g_auto (FrondRun) blend =
      frond_run ("%s -n 1 --blend --count 3 --frames --size 32 -o blend.png", both);

  g_assert_cmpfloat_with_epsilon (frond_run_get_number (pair.out, "total_variation"), 0.3, 1e-12);
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (difference.out, "total_variation"),
                                  0.8 * 0.8 - 0.25, 1e-12);
  g_assert_cmpint (blend.status, ==, 0);
  frond_run_expect ("info blend-01.png --json", 0, "\"p\": 0.65");

  frond_run_expect ("render dot.frond --compare square.frond --blend -o a.gif", 1, "4 and 1 maps");
  frond_run_expect ("render dot.frond --compare square.frond -o a.npy", 2, "PNG, SVG or PDF");
  frond_run_expect ("render dot.frond --compare pair.png -o a.png", 1, "pair.png");
  frond_run_expect ("render dot.frond --compare blend-00.png -o blend-00.png", 1, "another name");
  frond_run_expect ("render dot.frond --difference -o a.png", 2, "--compare");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  frond_run_write_file ("dot.frond", DOT);
  frond_run_write_file ("square.frond", SQUARE);
  g_test_add_func ("/animate/set", test_set);
  g_test_add_func ("/animate/gif-moves", test_gif_moves);
  g_test_add_func ("/animate/one-colour-range", test_one_colour_range);
  g_test_add_func ("/animate/frames-hold-their-systems", test_frames_hold_their_systems);
  g_test_add_func ("/animate/follows-the-slider", test_follows_the_slider);
  g_test_add_func ("/animate/compare", test_compare);
  g_test_add_func ("/animate/refusals", test_refusals);
  return g_test_run ();
}
