render_sources = files(
  'frond-axes.c',
  'frond-caption.c',
  'frond-comparison-text.c',
  'frond-comparison.c',
  'frond-difference.c',
  'frond-rendering.c',
  'frond-image.c',
  'frond-legend.c',
  'frond-painter.c',
  'frond-palette.c',
  'frond-plot.c',
  'frond-report-text.c',
  'frond-start-set.c',
  'frond-text.c',
  'frond-theme.c',
  'frond-ticks.c',
  'frond-tone.c',
  'frond-tree-overlay.c',
  'frond-worker.c',
)
render_includes = [include_directories('.')]
subdir('export')
subdir('projections')

render = static_library('frond-render', render_sources,
  include_directories: render_includes,
  dependencies: [engine_dep, pangocairo, libdeflate, zlib, giflib],
)
render_dep = declare_dependency(
  link_with: render,
  include_directories: render_includes,
  dependencies: [engine_dep, pangocairo, libdeflate, zlib, giflib],
)
