fit_cases = static_library('frond-fit-cases', 'frond-fit-cases.c',
  dependencies: [fitting_dep, formats_dep])
fit_cases_dep = declare_dependency(link_with: fit_cases, include_directories: '.',
  dependencies: [fitting_dep, formats_dep])

foreach name : ['figure', 'fit']
  test(name, executable(f'test-@name@', f'test-@name@.c',
      dependencies: [fit_cases_dep, leak_check_dep, support_dep]),
    suite: 'fit', protocol: 'tap', env: test_env, timeout: 300)
endforeach
