test_env = {
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'app/leaks.supp',
}

subdir('support')
subdir('core')
subdir('steps')
subdir('limit')
subdir('study')
subdir('render')
subdir('formats')
subdir('fuzz')
subdir('cli')
subdir('app')
subdir('data')
subdir('bench')
