samples_dir = meson.current_source_dir() / 'samples'
cases_dir = meson.current_source_dir() / 'cases'
checks = static_library('frond-check', 'frond-check.c',
  c_args: f'-DFROND_SAMPLES_DIR="@samples_dir@"',
  dependencies: formats_dep,
)

test('formats-captions',
  executable('test-formats-captions', 'test-captions.c', dependencies: [formats_dep, engine_dep]),
  suite: 'formats', protocol: 'tap', env: test_env, timeout: 300)

foreach name : [
  'aifs',
  'cases',
  'examples',
  'flame',
  'formulas',
  'fractint',
  'framing',
  'gimp',
  'input',
  'native',
  'notation',
  'png',
  'sets',
  'table',
  'version-2',
  'writers',
]
  program = executable(f'test-formats-@name@', f'test-@name@.c',
    c_args: [
      f'-DFROND_CASES_DIR="@cases_dir@"',
      '-DFROND_EXAMPLES_DIR="@0@"'.format(meson.project_source_root() / 'data/examples'),
    ],
    link_with: checks,
    dependencies: [support_dep, formats_dep, libpng],
  )
  test(f'formats-@name@', program, suite: 'formats', protocol: 'tap', env: test_env, timeout: 300)
endforeach
