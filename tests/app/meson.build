# These drive the real window, each on a display of its own.
with_display = find_program('with-display')
gtk_x11 = dependency('gtk4-x11', required: false, include_type: 'system')
has_display = gtk_x11.found()
foreach tool : ['Xvfb', 'xdotool', 'dbus-run-session']
  has_display = has_display and find_program(tool, required: false).found()
endforeach
if not has_display
  warning('The tests of the window need Xvfb, xdotool and dbus-run-session, and are left out.')
  subdir_done()
endif

app_test_env = test_env + {
  'FROND_PROGRAM': frond.full_path(),
  'GDK_BACKEND': 'x11',
  'GDK_DEBUG': 'gl-disable',
  'GSK_RENDERER': 'cairo',
  'GTK_A11Y': 'test',
  'GTK_USE_PORTAL': '0',
}
driver = static_library('frond-driver', 'frond-driver-files.c', 'frond-driver.c', dependencies: [app_dep.partial_dependency(compile_args: true, includes: true), gtk_x11])
driver_dep = declare_dependency(link_with: driver, include_directories: '.', dependencies: [app_dep, support_dep, gtk_x11])

app_tests = [
  'background-task',
  'collage',
  'compare',
  'document',
  'export',
  'files-open',
  'files-save',
  'gallery',
  'handles',
  'lessons',
  'maps-panel',
  'parameters',
  'projections',
  'random-edits',
  'recovery',
  'sets',
  'study',
  'window',
]
# GTK's file chooser and Mesa leak, with no frame of their own on the stack for a suppression to match.
# The driver still checks that each window, document and worker is freed.
leaks_unchecked = {'LSAN_OPTIONS': 'detect_leaks=0'}
opens_chooser = ['export', 'files-open', 'files-save']

app_test_programs = {}
foreach name : app_tests
  app_test_programs += {name: executable(f'test-@name@', f'test-@name@.c', dependencies: driver_dep)}
  test(name, with_display, args: app_test_programs[name], depends: frond,
    suite: 'app', protocol: 'tap', timeout: 900,
    env: app_test_env + (name in opens_chooser ? leaks_unchecked : {}))
endforeach

foreach name, variables : {
  'gl': {'GSK_RENDERER': 'gl', 'GDK_DEBUG': ''} + leaks_unchecked,
  'scale-2': {'FROND_TEST_SCALE': '2', 'FROND_TEST_SCREEN': '2800x1800'},
}
  test(f'window-@name@', with_display, args: [app_test_programs['window'], '-p', '/window/sharp'],
    suite: 'app', protocol: 'tap', env: app_test_env + variables, timeout: 900)
endforeach

# These watch the program itself from outside.
python = find_program('/usr/bin/python3', required: false)
has_atspi = python.found() and run_command(python, '-c', 'import pyatspi', check: false).returncode() == 0
# The AT-SPI client makes warnings fatal for the program, but draws harmless ones itself.
atspi_env = app_test_env + {'G_DEBUG': ''}
if has_atspi
  test('accessible-names', with_display, args: [files('accessible-names.py'), frond],
    suite: 'app', env: atspi_env, timeout: 900)
endif
if has_atspi and find_program('weston', required: false).found()
  test('wayland', with_display, args: [files('on-wayland', 'atspi_client.py'), frond],
    suite: 'app', env: atspi_env + {'GSK_RENDERER': 'gl', 'GDK_DEBUG': ''}, timeout: 900)
endif
