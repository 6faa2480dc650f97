render_tests = [
  'paint',
  'worker',
]
foreach name : render_tests
  test(name, executable(f'test-@name@', f'test-@name@.c', dependencies: [render_dep, formats_dep, support_dep]),
    suite: 'render', protocol: 'tap', env: test_env, timeout: 300)
endforeach
test('render-export', executable('test-render-export', 'test-export.c',
    dependencies: [support_dep, render_dep]),
  suite: 'render', protocol: 'tap', env: test_env, timeout: 600)
