exact_deps = [support_dep, engine_private_dep, formats_dep]
exact_oracle = static_library('frond-oracle', 'frond-oracle.c', dependencies: exact_deps)
exact_oracle_dep = declare_dependency(
  link_with: exact_oracle,
  include_directories: '.',
  dependencies: exact_deps,
)

foreach name : [
  'budget',
  'buffers',
  'output',
  'queries',
  'reference',
  'searches',
  'sets',
  'vectors',
]
  test(f'exact-@name@',
    executable(f'test-exact-@name@', f'test-@name@.c',
      dependencies: [exact_oracle_dep, leak_check_dep]),
    suite: ['exact'] + (name == 'reference' ? ['large'] : []),
    protocol: 'tap', env: test_env, timeout: 900)
endforeach
