pictures = static_library('frond-pictures', 'frond-pictures.c',
  dependencies: [engine_dep, support_dep],
)

foreach name : ['agreement', 'awkward', 'chaos-game', 'control', 'density', 'measure', 'moved-weight', 'pairs', 'quick-maps', 'sets', 'support', 'zoom']
  test(name,
    executable(f'test-@name@', f'test-@name@.c',
      link_with: pictures,
      dependencies: [engine_private_dep, leak_check_dep, support_dep],
    ),
    suite: ['limit'] + (name == 'support' ? ['large'] : []),
    protocol: 'tap', env: test_env, timeout: 600,
  )
endforeach
