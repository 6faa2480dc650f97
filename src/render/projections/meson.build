render_sources += files(
  'frond-projection-curve.c',
  'frond-projection-plot.c',
  'frond-projection-style.c',
  'frond-projection.c',
)
render_includes += include_directories('.')
