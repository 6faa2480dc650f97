ui_resources = gnome.compile_resources('frond-resources', 'frond.gresource.xml',
  source_dir: ['.', meson.project_source_root() / 'data', meson.project_build_root() / 'data'],
  dependencies: compiled_schema,
  c_name: 'frond_ui',
)
