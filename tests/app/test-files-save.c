#include "frond-driver-files.h"

#include <errno.h>
#include <signal.h>
#include <sys/resource.h>

static const char TRIANGLE[] = "[System]\nName=Mine\n"
                               "[Map 1]\nX=x/2\nY=y/2\n"
                               "[Map 2]\nX=x/2 + 1/2\nY=y/2\n"
                               "[Map 3]\nX=x/2 + 1/4\nY=y/2 + sqrt(3)/4\n";

static FrondWindow *
open_and_edit (GFile *file)
{
  FrondWindow *window = frond_driver_open_example ("cantor-set");

  frond_driver_open_file (window, file);
  FROND_WAIT_UNTIL (frond_document_get_file (frond_window_get_document (window)) != NULL);
  frond_driver_edit (window);
  return window;
}

static void
assert_holds (GFile *file, const char *text)
{
  g_autofree char *held = frond_driver_read (file);

  g_assert_cmpstr (held, ==, text);
}

static void
assert_saved (GFile *file, const FrondSystem *system)
{
  g_autoptr (FrondSystem) saved = frond_driver_read_system (file);

  g_assert_true (frond_system_equal (saved, system));
}

static void
test_reopen (void)
{
  g_autoptr (GFile) bare = frond_driver_file ("Köch & <b>", NULL);
  g_autoptr (GFile) file = frond_driver_file ("Köch & <b>.frond", NULL);
  FrondWindow *window = frond_driver_open_example ("koch-curve");
  g_autoptr (FrondSystem) before = frond_document_edit (frond_window_get_document (window));

  before->maps[1].colour = (FrondColour){ 1, 2, 3 };
  before->look.palette = FROND_PALETTE_OCEAN;
  *before->name = '\0';
  frond_document_commit (frond_window_get_document (window), before, NULL);
  frond_system_unref (before);
  frond_driver_xdotool ("key plus Left a ctrl+s");
  before = frond_system_ref (frond_driver_get_system (window));
  g_assert_true (before->look.has_view && before->look.show_axes);
  frond_driver_choose (bare);
  frond_driver_expect_message (window, "Saved as “Köch & <b>.frond”");
  g_assert_false (frond_driver_is_modified (window));
  frond_driver_close (window);

  window = frond_driver_open_example ("cantor-set");
  frond_driver_click (frond_driver_find (window, "Recent Files"));
  frond_driver_xdotool ("key Return");
  FROND_WAIT_UNTIL (frond_document_get_file (frond_window_get_document (window)) != NULL);
  g_assert_true (frond_system_equal (frond_driver_get_system (window), before));

  frond_driver_edit (window);
  frond_driver_click (frond_driver_find (window, "Save"));
  FROND_WAIT_UNTIL (!frond_driver_is_modified (window));
  assert_saved (file, frond_driver_get_system (window));
  frond_driver_close (window);
}

static void
test_edit_while_saving (void)
{
  g_autoptr (GFile) file = frond_driver_file ("busy.frond", TRIANGLE);
  FrondWindow *window = open_and_edit (file);
  g_autoptr (FrondSystem) first = frond_system_ref (frond_driver_get_system (window));

  g_action_group_activate_action (G_ACTION_GROUP (window), "save", NULL);
  frond_driver_edit (window);
  frond_driver_expect_message (window, "Saved");
  g_assert_true (frond_driver_is_modified (window));
  assert_saved (file, first);

  for (guint i = 0; i < 20; i++)
    {
      frond_driver_edit (window);
      g_action_group_activate_action (G_ACTION_GROUP (window), "save", NULL);
    }
  FROND_WAIT_UNTIL (!frond_driver_is_modified (window));
  assert_saved (file, frond_driver_get_system (window));
  frond_driver_close (window);
}

/* A cap on the size of files stands in for a full disk, and binds root too. */
static void
test_full_disk (void)
{
  g_autoptr (GFile) file = frond_driver_file ("full.frond", TRIANGLE);
  FrondWindow *window = open_and_edit (file);
  struct rlimit usual;

  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &usual));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 40, usual.rlim_max }));
  frond_driver_xdotool ("key ctrl+w");
  frond_driver_answer ("Save");
  frond_driver_expect_message (window, g_strerror (EFBIG));
  frond_driver_expect_message (window, "Not saved");
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &usual));
  assert_holds (file, TRIANGLE);
  g_assert_true (frond_driver_is_modified (window));

  frond_driver_focus (GTK_WINDOW (window));
  frond_driver_xdotool ("key ctrl+s");
  FROND_WAIT_UNTIL (!frond_driver_is_modified (window));
  assert_saved (file, frond_driver_get_system (window));
  g_assert_cmpuint (frond_driver_count_windows (), ==, 1);
  frond_driver_close (window);
}

static void
test_folder_gone (void)
{
  g_autoptr (GFile) folder = frond_driver_file ("stick", NULL);
  g_autoptr (GFile) elsewhere = frond_driver_file ("rescued.frond", NULL);
  g_autoptr (GFile) file = NULL;
  FrondWindow *window;

  g_assert_true (g_file_make_directory (folder, NULL, NULL));
  file = frond_driver_file ("stick/work.frond", TRIANGLE);
  window = open_and_edit (file);
  g_assert_true (g_file_delete (file, NULL, NULL) && g_file_delete (folder, NULL, NULL));
  frond_driver_xdotool ("key ctrl+s");
  frond_driver_expect_message (window, g_strerror (ENOENT));
  frond_driver_click (frond_driver_find (frond_window_get_banner (window), "Save As…"));
  frond_driver_choose (elsewhere);
  FROND_WAIT_UNTIL (!frond_driver_is_modified (window));
  assert_saved (elsewhere, frond_driver_get_system (window));
  frond_driver_close (window);
}

static void
assert_refused (FrondWindow *window, const char *name, const char *text)
{
  g_autoptr (GFile) file = frond_driver_file (name, text);

  frond_driver_focus (GTK_WINDOW (window));
  frond_driver_xdotool ("key ctrl+s");
  frond_driver_choose (file);
  frond_driver_expect_message (window, name);
  frond_driver_expect_message (window, "Not saved");
  assert_holds (file, text);
}

static void
test_foreign_files (void)
{
  static const char one[] = "one {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 .5 0 .5\n}\n";
  g_autofree char *two = g_strconcat (one, one, NULL);
  g_autoptr (GFile) imported = frond_driver_file ("one.ifs", one);
  g_autoptr (GFile) taken = frond_driver_file ("taken.frond", TRIANGLE);
  g_autoptr (GFile) bare = frond_driver_file ("taken", NULL);
  FrondWindow *window = frond_driver_open_example ("cantor-set");

  frond_driver_open_file (window, imported);
  frond_driver_expect_name (window, "one");
  frond_driver_edit (window);
  assert_refused (window, "one.ifs", one);
  assert_refused (window, "disguised.frond", two);
  assert_refused (window, "photo.png", "\x89PNG\r\n\x1a\n");

  frond_driver_focus (GTK_WINDOW (window));
  frond_driver_xdotool ("key ctrl+shift+s");
  frond_driver_choose (bare);
  frond_driver_expect_message (window, "“taken.frond” exists already");
  assert_holds (taken, TRIANGLE);
  g_assert_true (frond_driver_is_modified (window));
  frond_driver_close (window);
}

static void
test_changed_elsewhere (void)
{
  static const char theirs[] = "[Map 1]\nX=x/3\nY=y/3\n";
  g_autoptr (GFile) file = frond_driver_file ("shared.frond", TRIANGLE);
  FrondWindow *window = open_and_edit (file);

  g_object_unref (frond_driver_file ("shared.frond", theirs));
  g_assert_true (g_file_set_attribute_uint64 (file, G_FILE_ATTRIBUTE_TIME_MODIFIED, 1000,
                                              G_FILE_QUERY_INFO_NONE, NULL, NULL));
  frond_driver_xdotool ("key ctrl+s");
  frond_driver_expect_message (window, "changed elsewhere");
  assert_holds (file, theirs);

  frond_driver_xdotool ("key ctrl+shift+s");
  frond_driver_choose (file);
  FROND_WAIT_UNTIL (!frond_driver_is_modified (window));
  assert_saved (file, frond_driver_get_system (window));
  frond_driver_close (window);
}

static void
test_close (void)
{
  g_autoptr (GFile) file = frond_driver_file ("close.frond", TRIANGLE);
  FrondWindow *window = open_and_edit (file);
  g_autoptr (FrondSystem) edited = frond_system_ref (frond_driver_get_system (window));

  frond_driver_xdotool ("key ctrl+w");
  frond_driver_answer ("Cancel");
  g_assert_true (frond_driver_is_modified (window));
  frond_driver_xdotool ("key ctrl+w");
  frond_driver_answer ("Discard");
  g_assert_cmpuint (frond_driver_count_windows (), ==, 0);
  assert_holds (file, TRIANGLE);

  open_and_edit (file);
  frond_driver_xdotool ("key ctrl+w");
  frond_driver_answer ("Save");
  FROND_WAIT_UNTIL (frond_driver_count_windows () == 0);
  assert_saved (file, edited);
}

static void
test_quit (void)
{
  FrondWindow *first = frond_driver_open_example ("koch-curve");
  FrondWindow *second = frond_driver_open_example ("cantor-set");

  frond_driver_open_example ("cantor-dust");
  frond_driver_edit (first);
  frond_driver_edit (second);
  frond_driver_xdotool ("key ctrl+q");
  frond_driver_answer ("Discard");
  frond_driver_answer ("Cancel");
  g_assert_cmpuint (frond_driver_count_windows (), ==, 2);
  frond_driver_xdotool ("key ctrl+q");
  frond_driver_answer ("Discard");
  g_assert_cmpuint (frond_driver_count_windows (), ==, 0);
}

static void
test_open_over_unsaved (void)
{
  g_autoptr (GFile) file = frond_driver_file ("kept.frond", TRIANGLE);
  FrondWindow *window = open_and_edit (file);
  g_autoptr (FrondSystem) edited = frond_system_ref (frond_driver_get_system (window));

  frond_driver_xdotool ("key ctrl+n");
  frond_driver_answer ("Cancel");
  g_assert_true (frond_system_equal (frond_driver_get_system (window), edited));

  frond_driver_xdotool ("key ctrl+n");
  frond_driver_answer ("Save");
  FROND_WAIT_UNTIL (frond_driver_get_system (window)->n_maps == 1);
  assert_saved (file, edited);
  g_assert_null (frond_document_get_file (frond_window_get_document (window)));
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/files/save/reopen", test_reopen);
  g_test_add_func ("/files/save/edit-while-saving", test_edit_while_saving);
  g_test_add_func ("/files/save/full-disk", test_full_disk);
  g_test_add_func ("/files/save/folder-gone", test_folder_gone);
  g_test_add_func ("/files/save/foreign-files", test_foreign_files);
  g_test_add_func ("/files/save/changed-elsewhere", test_changed_elsewhere);
  g_test_add_func ("/files/save/close", test_close);
  g_test_add_func ("/files/save/quit", test_quit);
  g_test_add_func ("/files/save/open-over-unsaved", test_open_over_unsaved);
  return g_test_run ();
}
