seeds_dir = meson.current_source_dir() / 'seeds'
fuzz_format = '-DFROND_FUZZ_FORMAT=FROND_FORMAT_@0@'

foreach name, folders : {
  'formula': [seeds_dir / 'formula'],
  'reader': [seeds_dir / 'reader', samples_dir, cases_dir],
}
  program = executable(f'replay-@name@', f'fuzz-@name@.c', 'replay.c',
    c_args: fuzz_format.format('NATIVE'),
    dependencies: [formats_dep, edit_dep],
  )
  test(f'fuzz-@name@', program,
    args: folders, suite: 'fuzz', protocol: 'tap', env: test_env, timeout: 300)
endforeach

# tests/fuzz/run sets up a build with this argument.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  foreach name : ['formula', 'native', 'png', 'fractint', 'gimp', 'flame', 'aifs', 'table', 'formulas']
    executable(f'fuzz-@name@', name == 'formula' ? 'fuzz-formula.c' : 'fuzz-reader.c',
      c_args: fuzz_format.format(name.to_upper()),
      link_args: '-fsanitize=fuzzer',
      dependencies: [formats_dep, edit_dep],
      build_by_default: false,
    )
  endforeach
endif
