engine_sources = files(
  'frond-buffer.c',
  'frond-control.c',
  'frond-field.c',
  'frond-nursery.c',
  'frond-pages.c',
  'frond-parallel.c',
  'frond-solver.c',
)
engine_includes = include_directories('.', 'steps', 'limit', 'study')
subdir('steps')
subdir('limit')
subdir('study')

engine = static_library('frond-engine', engine_sources,
  include_directories: engine_includes,
  dependencies: [core_dep, dependency('threads')],
)
engine_dep = declare_dependency(
  link_with: engine,
  include_directories: engine_includes,
  dependencies: [core_dep, dependency('threads')],
)
