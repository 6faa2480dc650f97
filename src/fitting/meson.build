fitting = static_library('frond-fitting',
  'frond-collage-picture.c',
  'frond-figure-file.c',
  'frond-fit-system.c',
  'frond-fit-text.c',
  'frond-npy-reader.c',
  dependencies: [edit_dep, engine_dep, gdk_pixbuf, libpng],
)
fitting_dep = declare_dependency(
  link_with: fitting,
  include_directories: '.',
  dependencies: [edit_dep, engine_dep, gdk_pixbuf, libpng],
)
