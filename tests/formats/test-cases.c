/* Each file of cases/ stands for a kind of text that is easy to misread, or to refuse wrongly. */
#include "frond-check.h"

#define TWO_MAPS(p, q) ".4 -.3 .3 .4 0 0 " p " | .6 0 0 .6 1 .2 " q
#define TWO TWO_MAPS ("nan", "nan")
#define GASKET(p, q, r) ".5 0 0 .5 0 0 " p " | .5 0 0 .5 1 0 " q " | .5 0 0 .5 0 1 " r
#define FLAME_MAPS(p) ".5 0 0 .5 0 -1 " p " | .5 0 0 .5 1 0 " p

typedef struct
{
  const char *file;
  const char *rows;  /* or NULL if it is refused */
  const char *words; /* of its notice, or of its refusal */
  FrondReading reading;
  const char *other_rows;
} Case;

/* clang-format off */
static const Case cases[] = {
  { "two-maps-call-rows.txt", TWO, "a b c d e f" },
  { "two-maps-code-names.txt", TWO },
  { "two-maps-complex.txt", TWO },
  { "two-maps-homogeneous.txt", TWO },
  { "two-maps-json-keys.txt", TWO_MAPS (".4", ".6") },
  { "two-maps-json-matrix.txt", TWO_MAPS (".4", ".6") },
  { "two-maps-lambda.txt", TWO },
  { "two-maps-latex-matrix.txt", TWO },
  { "two-maps-maps-as-columns.txt", TWO, "Each column" },
  { "two-maps-matlab-pairs.txt", TWO },
  { "two-maps-matlab-product.txt", TWO },
  { "two-maps-one-line-list.txt", TWO, "a b c d e f",
    FROND_READING_ACBDEF, ".4 .3 -.3 .4 0 0 nan | .6 0 0 .6 1 .2 nan" },

  { "misread-3d-mark-after-brace.ifs", NULL, "3D" },
  { "misread-angles-in-radians.txt",
    ".4384053991 -.4384070095 .4384070095 .4384053991 0 1 nan"
    "| .4750633496 .3327383565 -.3327383565 .4750633496 0 1 nan | .04 0 0 .55 0 0 nan",
    "read as radians", FROND_READING_DEGREES,
    ".6199417506 -.0084985797 .0084985797 .6199417506 0 1 nan"
    "| .5799670215 .0061849806 -.0061849806 .5799670215 0 1 nan | .04 0 0 .55 0 0 nan" },
  { "misread-brace-rows.txt", ".45 0 0 .45 0 0 .5 | .45 0 0 .45 1 0 .3 | .45 0 0 .45 0 1 .2" },
  { "misread-label-with-number-and-empty-p.csv",
    ".5 0 0 .5 0 0 .4 | .5 0 0 .5 0 1 .3 | .5 0 0 .5 1 0 .3", "Map 3 has no probability" },
  { "misread-letter-o-in-first-number.ifs", NULL, "Line 2: “O.5” is not a number" },
  { "misread-long-headings-become-title.csv",
    ".5 0 0 0 .5 0 nan | .5 0 .5 0 .5 0 nan | .5 0 0 0 .5 .5 nan", "“scale_x,shear_x",
    FROND_READING_ABECDF, ".5 0 0 .5 0 0 nan | .5 0 0 .5 .5 0 nan | .5 0 0 .5 0 .5 nan" },
  { "misread-order-a-b-e-c-d-f.txt",
    ".5 0 0 0 .5 0 .33 | .5 0 .5 0 .5 0 .33 | .5 0 .25 0 .5 .5 .34", "a b c d e f",
    FROND_READING_ABECDF, ".5 0 0 .5 0 0 .33 | .5 0 0 .5 .5 0 .33 | .5 0 0 .5 .25 .5 .34" },
  { "misread-percent-in-heading.txt", GASKET (".7", ".2", ".1"), "percentages" },
  { "misread-percent-probabilities.ifs", GASKET ("1", "0", "0"), "running-sum",
    FROND_READING_RELATIVE, GASKET (".3", ".3", ".4") },
  { "misread-post-symmetry.flame", NULL, "post_symmetry" },
  { "misread-rows-of-2x3.txt",
    ".6 -.1 .1 .6 .2 .9 nan | .4 .2 -.2 .4 -.5 .1 nan | .3 0 0 .45 .7 0 nan" },
  { "misread-six-maps-as-columns.txt",
    ".3 0 0 .3 0 0 nan | .3430233022 -.0695342658 .0695342658 .3430233022 .5 .1 nan"
    "| .3684243976 -.1557673369 .1557673369 .3684243976 .9 .3 nan | .3 0 0 .3 0 .8 nan"
    "| .3430233022 .0695342658 -.0695342658 .3430233022 -.5 .1 nan"
    "| .3684243976 .1557673369 -.1557673369 .3684243976 -.9 .3 nan", "read as radians" },
  { "misread-splits-shear-dropped.flame", NULL, "“splits_lshear”" },
  { "misread-start-becomes-map.txt",
    ".4 0 0 .4 0 1 nan | .4 0 0 .4 1 2 nan | .4 0 0 .4 2 1 nan", "(5, 5) on line 4" },
  { "misread-variation-group.flame", NULL, "<variationGroup>" },
  { "misread-variation-taken-for-parameter.flame", NULL, "“waves2_wf”" },
  { "misread-weight-heading-unknown.csv", GASKET (".1", ".2", ".7") },
  { "misread-xaos-with-symmetry.flame",
    ".5 0 0 .5 0 -1 nan | .5 0 0 .5 1 0 nan | -1 0 0 -1 0 0 nan" },

  { "refused-empty-cell-blames-label.csv", NULL, "Line 2: The cell in column a is empty" },
  { "refused-layered.flame", ".45 0 0 .45 0 0 .5 | .45 0 0 .45 1 -.4 .5" },
  { "refused-note-with-number.csv", ".5 0 0 .5 0 0 .5 | .5 0 0 .5 1 0 .5", "“note”" },
  { "refused-one-dimension.txt", ".25 0 0 0 0 0 .5 | .25 0 0 0 .75 0 .5", "x axis" },
  { "refused-pairs-without-brackets.txt", ".45 -.2 .2 .45 .1 0 .4 | .5 0 0 .5 .6 .3 .6" },
  { "refused-pandas-header.csv", ".5 0 0 .5 0 0 .3 | .5 0 0 .5 .5 0 .3 | .5 0 0 .5 0 .5 .4",
    "“0,1,2,3,4,5,6”" },
  { "refused-two-symmetries.flame",
    FLAME_MAPS (".2") "| -.5 .8660254038 -.8660254038 -.5 0 0 .2"
    "| -.5 -.8660254038 .8660254038 -.5 0 0 .2 | -1 0 0 1 0 0 .2" },
  { "refused-unused-parameter.flame", FLAME_MAPS (".5") },
  { "refused-weight-zero-xform.flame", FLAME_MAPS (".5"), "weight 0" },
};
/* clang-format on */

static char *
get_text (const char *file)
{
  g_autofree char *path = g_build_filename (FROND_CASES_DIR, file, NULL);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static void
test_case (gconstpointer data)
{
  const Case *self = data;
  g_autofree char *text = get_text (self->file);

  if (self->rows == NULL)
    {
      frond_check_refused (text, self->words);
      return;
    }
  frond_check_reads_as (text, self->rows);
  if (self->words != NULL)
    frond_check_notice (text, self->words);
  if (self->other_rows != NULL)
    frond_check_offers (text, self->reading, self->other_rows);
}

static void
test_start (void)
{
  g_autofree char *text = get_text ("misread-start-becomes-map.txt");
  g_autoptr (FrondSystem) system = frond_check_system (text);

  g_assert_true (system->start[0].value == 5 && system->start[1].value == 5);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = g_strconcat ("/cases/", cases[i].file, NULL);

      g_test_add_data_func (path, &cases[i], test_case);
    }
  g_test_add_func ("/cases/start", test_start);
  return g_test_run ();
}
