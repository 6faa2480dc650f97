render_tests = [
  'comparison',
  'export',
  'paint',
  'png-writer',
  'projections',
  'report-text',
  'worker',
]
foreach name : render_tests
  test(name, executable(f'test-@name@', f'test-@name@.c', dependencies: [render_dep, formats_dep, support_dep, leak_check_dep, libpng]),
    suite: 'render', protocol: 'tap', env: test_env, timeout: 300)
endforeach
