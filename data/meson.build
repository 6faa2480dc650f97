subdir('examples')

compiled_schema = gnome.compile_schemas(depend_files: f'@app_id@.gschema.xml')
install_data(f'@app_id@.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')
