render_sources += files(
  'frond-animation.c',
  'frond-drawing.c',
  'frond-export-bands.c',
  'frond-export-frames.c',
  'frond-export-job.c',
  'frond-export-notes.c',
  'frond-export-panel.c',
  'frond-export.c',
  'frond-gif-writer.c',
  'frond-layout.c',
  'frond-npy.c',
  'frond-page.c',
  'frond-png-writer.c',
  'frond-projection-csv.c',
  'frond-stops.c',
  'frond-tone-sample.c',
)
render_includes += include_directories('.')
