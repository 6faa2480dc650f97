app_sources += files(
  'frond-canvas-input.c',
  'frond-canvas.c',
  'frond-handles-drawing.c',
  'frond-handles-keys.c',
  'frond-handles-layer.c',
  'frond-layer.c',
  'frond-marks.c',
  'frond-parameters-layer.c',
  'frond-projections-box.c',
  'frond-projections-layer.c',
  'frond-status.c',
  'frond-timeline.c',
)
