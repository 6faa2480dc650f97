app_sources = files(
  'frond-actions.c',
  'frond-appearance.c',
  'frond-application.c',
  'frond-banner.c',
  'frond-canvas-input.c',
  'frond-canvas.c',
  'frond-dialogs.c',
  'frond-display-panel.c',
  'frond-document.c',
  'frond-histogram-view.c',
  'frond-layer.c',
  'frond-player.c',
  'frond-range-editor.c',
  'frond-settings.c',
  'frond-snapshot.c',
  'frond-stage.c',
  'frond-status.c',
  'frond-timeline.c',
  'frond-widgets.c',
  'frond-window.c',
)
app_includes = [include_directories('.')]

# Each folder adds to app_sources and app_includes.
subdir('editors')
subdir('export')
subdir('files')
subdir('study')

app = static_library('frond-app', app_sources, ui_resources,
  include_directories: app_includes,
  dependencies: [render_dep, formats_dep, gtk],
)
# Whole, since only a constructor refers to the resources.
app_dep = declare_dependency(
  link_whole: app,
  include_directories: app_includes,
  dependencies: [render_dep, formats_dep, gtk],
)

frond = executable('frond', 'frond-main.c', dependencies: app_dep, install: true)
