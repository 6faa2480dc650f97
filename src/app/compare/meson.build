app_sources += files(
  'frond-compare-bar.c',
  'frond-pair-view.c',
  'frond-pin-controller.c',
  'frond-pinned-picture.c',
)
