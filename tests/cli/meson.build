cli_runner = static_library('frond-run', 'frond-run.c',
  c_args: '-DFROND_CLI_PATH="@0@"'.format(frond_cli.full_path()),
  dependencies: gio,
)

foreach name : [
  'animate',
  'convert',
  'fit',
  'info',
  'render',
  'iterate',
  'usage',
]
  program = executable(f'test-cli-@name@', f'test-@name@.c',
    link_with: cli_runner,
    dependencies: [support_dep, formats_dep, render_dep],
  )
  test(f'cli-@name@', program,
    suite: 'cli', protocol: 'tap', env: test_env, depends: frond_cli, timeout: 300)
endforeach
