engine_sources += files(
  'frond-boxes.c',
  'frond-course.c',
  'frond-field-probe.c',
  'frond-limit-probe.c',
)
