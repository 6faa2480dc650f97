core_tests = [
  'analysis',
  'balance',
  'edits',
  'formula',
  'grip',
  'system',
]
foreach name : core_tests
  test(name, executable(f'test-@name@', f'test-@name@.c', dependencies: support_dep),
    suite: 'core', protocol: 'tap', env: test_env, timeout: 300)
endforeach
