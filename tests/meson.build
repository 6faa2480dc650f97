test_env = {
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  # No test needs a module, and GLib leaks each one that is newer than the machine's cache of them.
  'GIO_MODULE_DIR': meson.current_build_dir() / 'no-modules',
  'GIO_USE_VFS': 'local',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'app/leaks.supp',
}

subdir('support')

foreach suite, names : {
  'base': ['atomic-file'],
  'formula': ['complex', 'formula', 'jet'],
  'model': ['analysis', 'blend', 'contraction-proof', 'measure-dimensions', 'sets', 'system'],
  'edit': ['handle-drag', 'parameter-edit', 'set-edit', 'system-edit', 'weight-edit'],
}
  foreach name : names
    program = executable(f'test-@name@', f'@suite@/test-@name@.c', dependencies: [support_dep, edit_dep])
    test(name, program, suite: suite, protocol: 'tap', env: test_env, timeout: 300)
  endforeach
endforeach

subdir('exact')
subdir('limit')
subdir('study')
subdir('fit')
subdir('render')
subdir('formats')
subdir('fuzz')
subdir('cli')
subdir('app')
subdir('data')
subdir('bench')
