app_sources += files(
  'frond-badge.c',
  'frond-controls.c',
  'frond-geometry-view.c',
  'frond-handles-drawing.c',
  'frond-handles-keys.c',
  'frond-handles-layer.c',
  'frond-live-entry.c',
  'frond-map-editor.c',
  'frond-map-row.c',
  'frond-maps-actions.c',
  'frond-maps-panel.c',
  'frond-matrix-view.c',
  'frond-system-editor.c',
  'frond-typing.c',
  'frond-weight-bar.c',
  'frond-weight-slider.c',
)
app_includes += include_directories('.')
