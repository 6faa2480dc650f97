study_tests = [
  'box-ranges',
  'even-weights',
  'figures',
  'plot',
  'set-figures',
]
foreach name : study_tests
  test(name, executable(f'test-@name@', f'test-@name@.c', dependencies: [leak_check_dep, support_dep, render_dep, formats_dep]),
    suite: 'study', protocol: 'tap', env: test_env, timeout: 300)
endforeach
