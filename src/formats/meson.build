formats = static_library('frond-formats',
  'frond-defaults.c',
  'frond-examples.c',
  'frond-import.c',
  'frond-input.c',
  'frond-key-file.c',
  'frond-key-reader.c',
  'frond-library.c',
  'frond-native-reader.c',
  'frond-native-writer.c',
  'frond-report.c',
  dependencies: [core_dep, examples_dep],
)
formats_dep = declare_dependency(link_with: formats, include_directories: '.', dependencies: core_dep)
