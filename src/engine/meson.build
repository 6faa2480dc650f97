# The headers in this folder are the engine's interface. Those in the folders below are its own.
engine_private_includes = []
engine_sources = files(
  'frond-field.c',
  'frond-solver.c',
)
subdir('runtime')
subdir('exact')
subdir('limit')
subdir('study')
subdir('fit')

engine = static_library('frond-engine', engine_sources,
  include_directories: engine_private_includes,
  dependencies: [model_dep, dependency('threads')],
)
engine_dep = declare_dependency(
  link_with: engine,
  include_directories: '.',
  dependencies: [model_dep, dependency('threads')],
)
# For tests and benchmarks of its parts.
engine_private_dep = declare_dependency(
  include_directories: engine_private_includes,
  dependencies: engine_dep,
)
