datadir = get_option('datadir')
subdir('examples')

compiled_schema = gnome.compile_schemas(depend_files: f'@app_id@.gschema.xml')
install_data(f'@app_id@.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

desktop_file = i18n.merge_file(
  type: 'desktop',
  input: f'@app_id@.desktop.in',
  output: f'@app_id@.desktop',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'applications',
)
metainfo_file = i18n.merge_file(
  input: f'@app_id@.metainfo.xml.in',
  output: f'@app_id@.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: datadir / 'metainfo',
)
install_data(f'@app_id@.mime.xml', rename: f'@app_id@.xml', install_dir: datadir / 'mime/packages')
install_data(f'icons/@app_id@.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data(f'icons/@app_id@-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')

install_man('man/frond.1', 'man/frond-cli.1')
foreach program : ['frond', 'frond-cli']
  install_data('completion/frond.bash', rename: program,
    install_dir: datadir / 'bash-completion/completions')
endforeach
install_subdir('../docs', strip_directory: true, install_dir: datadir / 'doc/frond')

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)
