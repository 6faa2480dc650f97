#include "frond-check.h"

#include "frond-analysis.h"
#include "frond-matrix.h"

#define PLANE "@\n$dim=2\n"
#define MAP(expression) PLANE "A=(" expression ")*A\n"
#define PHI 1.6180339887498949

static FrondPoint
get_centroid (const FrondModel *model)
{
  FrondPoint centroids[FROND_MAX_SETS] = { { 0 } };

  for (guint step = 0; step < 300; step++)
    for (guint set = 0; set < model->n_sets; set++)
      {
        FrondPoint sum = { 0 };

        for (const FrondModelMap *map = frond_model_begin (model, set);
             map < frond_model_end (model, set); map++)
          {
            const FrondPoint image =
                frond_affine_apply (&map->coefficients.first, centroids[map->from]);

            sum = (FrondPoint){ sum.x + map->weight * image.x, sum.y + map->weight * image.y };
          }
        centroids[set] = sum;
      }
  return centroids[0];
}

static void
check_figure (const FrondSystem *system, double dimension, FrondPoint centroid)
{
  g_autoptr (FrondModel) model = frond_model_new (system);

  g_assert_true (model->sets[0].shown && (model->n_sets == 1 || !model->sets[1].shown));
  g_assert_cmpfloat_with_epsilon (frond_model_get_similarity_dimension (model), dimension, 1e-9);
  g_assert_cmpfloat (frond_point_distance (get_centroid (model), centroid), <, 1e-9);
}

static void
test_library (void)
{
  g_autofree char *text = frond_check_get_sample ("tiles.aifs");
  g_autoptr (FrondLibrary) library = frond_check_parse (text);

  g_assert_cmpint (library->format, ==, FROND_FORMAT_AIFS);
  g_assert_cmpuint (library->n_entries, ==, 2);
  g_assert_cmpstr (library->entries[0].name, ==, "Two thirds");
  g_assert_cmpuint (library->entries[0].system->n_sets, ==, 0);
  check_figure (library->entries[0].system, log (2) / log (3), (FrondPoint){ 0.5, 0 });
  g_assert_cmpstr (library->entries[1].name, ==, "golden");
  g_assert_cmpuint (library->entries[1].notices->len, ==, 0);
  g_assert_cmpint (library->entries[1].system->look.display, ==, FROND_DISPLAY_MAPS);
  check_figure (library->entries[1].system, 2, (FrondPoint){ PHI / 2, 0.5 });
}

static void
test_expressions (void)
{
  static const char *const texts[] = {
    MAP ("[1,2]*[0,-0.5,0.5,0]"),
    MAP ("$companion([1,0])/2*[4,-2]"),
    MAP ("[1,2]*-s^-1*2^-1") "s=$exchange()*$diagonal([1,-1])",
    MAP ("[1,2]*(1+s)^2/4|$e") "&s=[0,-1,1,0]",
    MAP ("v[-1]*v[0][1]*$i") "v=[[0,[0,-.5,5e-1,0]],\n\n # a comment\n [7%3,-2^2+6]]\ne=A",
    MAP ("[if(1,0),if(-1,oops,if(2),2,oops)]*turn($pi/2)/2") "@turn\n$a=ch\nt=0\nm=[cos(t),-sin(t),"
                                                             "sin(t),cos(t)]",
    MAP ("[1,2]*s*half(1)") "s=[0,-1,1,0]\n@half\n$a=h\nn=0\nr=if(n,half(n-1)/2,1)",
    "@p\n$a=h\n$dim=2\nf=$vector(2)\nB=f*g*B\n@c:p\n$a=h\nf=[1,2]\n@:c\ng=[0,-0.5,0.5,0]",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    frond_check_reads_as (texts[i], "0 -.5 .5 0 1 2 1");
}

/* s is a primitive eighth root of 1: e^(iπ/4), or at the next index e^(3iπ/4). */
static void
test_subspace (void)
{
#define EIGHTHS(subspace)                                                                          \
  "@\n$dim=4\n$subspace=" subspace "\ns=$companion([1,0,0,0])\nA=[0,0,1,0]*(s-s^3)*s/4*A"
  frond_check_reads_as (EIGHTHS ("[s,0]"), ".25 -.25 .25 .25 0 1 1");
  frond_check_reads_as (EIGHTHS ("s 1"), ".25 .25 -.25 .25 0 -1 1");
  frond_check_refused (EIGHTHS ("[s,0,1]"), "Line 3: This system is 4D");
  frond_check_refused (EIGHTHS ("[s,2]"), "no eigenvalue with this index");
  frond_check_notice (EIGHTHS ("[s,0]") "|$diagonal([1,0,0,0])/2*A", "does not keep the plane");
  frond_check_reads_as ("@\n$dim=3\n$subspace=[m,2,0]\nm=$diagonal([2,8,4])\nA=[1,2,3]/m*A",
                        ".5 0 0 .125 1 2 1");
}

/* Of random polynomials' companions, and of cyclic shifts, on which a plain QR step stands still.
 */
static void
test_eigenvectors (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 200; trial++)
    {
      const gsize n = 1 + trial % 12;
      double matrix[12 * 12] = { 0 };
      double complex values[12], w[12];
      guint count, with_conjugates = 0;

      for (gsize i = 0; i < n; i++)
        {
          matrix[i * n + n - 1] = trial < 12 ? i == 0 : g_rand_double_range (random, -3, 3);
          if (i > 0)
            matrix[i * n + i - 1] = 1;
        }
      count = frond_matrix_get_eigenvalues (matrix, n, values);
      for (guint k = 0; k < count; k++)
        {
          double complex last = 0;

          /* The vector is 1, λ, λ²…, and the last column gives the next power. */
          frond_matrix_get_left_eigenvector (matrix, n, values[k], w);
          for (gsize i = 0; i < n; i++)
            last += w[i] * matrix[i * n + n - 1];
          g_assert_cmpfloat (cabs (last - cpow (values[k], (double) n)), <,
                             1e-8 * (1 + cabs (last)));
          g_assert_true (k == 0 || cabs (values[k]) < cabs (values[k - 1]) + 1e-6);
          with_conjugates += cimag (values[k]) > 0 ? 2 : 1;
        }
      g_assert_cmpuint (with_conjugates, ==, n);
    }
}

static void
test_set_of_lower_dimension (void)
{
  static const char text[] = PLANE "A=2^-1*(1|[1,0]|[0,1])*A|B\nB=(1/2|[3/4,0]/4)*B";

  /* 1/2^s + 1/4^s = 1 gives the golden section. */
  frond_check_reads_as (
      text, ".5 0 0 .5 0 0 nan | .5 0 0 .5 .5 0 nan | .5 0 0 .5 0 .5 nan | 1 0 0 1 0 0 0"
            "| .5 0 0 .5 0 0 0.6180339887 | .25 0 0 .25 .75 0 0.3819660113");
  frond_check_notice (text, "Map 4 gets the weight 0");
}

static void
test_camera (void)
{
  g_autoptr (FrondSystem) system = frond_check_system (MAP ("1/2") "$camera=[1,2,3,0]");

  g_assert_true (system->look.has_view && system->look.view.centre.y == 2
                 && system->look.view.width == 6);
  frond_check_notice (MAP ("1/2") "$camera=[1,2,3,45]", "turn of the $camera");
  frond_check_notice (MAP ("1/2") "$camera=[[1,2],3]", "$camera on line 4 was left out");
}

static void
test_problems (void)
{
  frond_check_refused ("@\n$dim=3\nA=1/2*A", "Line 2: This system is 3D");
  frond_check_refused ("export const a=1;\n@@\n" MAP ("1/2"),
                       "Line 1: This AIFS file begins with JavaScript");
  frond_check_refused ("@@import other.aifs\n" MAP ("1/2"), "@@import");
  frond_check_refused (MAP ("f") "f=[1,\n g]", "Line 5: “g” is not defined");
  frond_check_refused (MAP ("$number()"), "IFStile’s “$number”");
  frond_check_refused (MAP ("[1,2,3]"), "this list has 3");
  frond_check_refused (MAP ("[1,0,0,0]^-1"), "no inverse");
  frond_check_refused (MAP ("[1,0]+[0,1]"), "no translation");
  frond_check_refused (MAP ("[1,2][2]"), "no item");
  frond_check_refused (MAP ("1/0"), "not finite");
  frond_check_refused (MAP ("1 2"), "from “2)*A” on");
  frond_check_refused (MAP ("2|[1,0]*2"), "diverges");
  frond_check_refused (MAP ("f") "f=1/2\nf=1/3", "Line 5: This name was already defined on line 4");
  frond_check_refused (MAP ("1/2") "$root=B", "Line 4: $root is not");
  frond_check_refused (MAP ("1/2") "$a=h", "not hidden");
  frond_check_refused (PLANE "A=A*A", "only come last");
  frond_check_refused (PLANE "A=A/2|1", "only come last");
  frond_check_refused (PLANE "A=1/2*A|1", "applied to no set");
  frond_check_refused (PLANE "f=1/2", "defines no set");
  frond_check_refused ("@a:b\n$dim=2", "no block “b”");
}

static void
test_limits (void)
{
  g_autofree char *brackets = g_strnfill (100000, '(');
  g_autofree char *deep = g_strconcat (PLANE "A=", brackets, "A", NULL);

  frond_check_refused (deep, "nested too deeply");
  frond_check_refused ("@a:a\n$dim=2", "nested too deeply");
  frond_check_refused (MAP ("(1/2|1/3)^40"), "at most 1000 maps");
  frond_check_refused (MAP ("f(60)") "@f\nn=0\nr=if(n,f(n-1)*f(n-1),1)", "too long");
  frond_check_refused ("@\n$dim=33\nA=A", "from 1 to 32");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/aifs/library", test_library);
  g_test_add_func ("/aifs/expressions", test_expressions);
  g_test_add_func ("/aifs/subspace", test_subspace);
  g_test_add_func ("/aifs/eigenvectors", test_eigenvectors);
  g_test_add_func ("/aifs/set-of-lower-dimension", test_set_of_lower_dimension);
  g_test_add_func ("/aifs/camera", test_camera);
  g_test_add_func ("/aifs/problems", test_problems);
  g_test_add_func ("/aifs/limits", test_limits);
  return g_test_run ();
}
