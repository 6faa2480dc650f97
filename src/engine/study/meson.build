engine_sources += files(
  'frond-box-count.c',
  'frond-box-slopes.c',
  'frond-even-weights.c',
  'frond-field-queries.c',
  'frond-iteration-stats.c',
  'frond-limit-queries.c',
  'frond-sweep.c',
)
