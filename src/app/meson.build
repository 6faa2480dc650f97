app_sources = files(
  'frond-actions.c',
  'frond-application.c',
  'frond-background-task.c',
  'frond-settings.c',
  'frond-window.c',
)
app_includes = [include_directories('.')]
foreach folder : ['canvas', 'compare', 'document', 'editors', 'export', 'files', 'gallery', 'study', 'widgets']
  subdir(folder)
  app_includes += include_directories(folder)
endforeach

app = static_library('frond-app', app_sources, ui_resources,
  include_directories: app_includes,
  dependencies: [edit_dep, fitting_dep, render_dep, formats_dep, fitting_dep, gtk],
)
# Whole, since only a constructor refers to the resources.
app_dep = declare_dependency(
  link_whole: app,
  include_directories: app_includes,
  dependencies: [edit_dep, fitting_dep, render_dep, formats_dep, fitting_dep, gtk],
)

frond = executable('frond', 'frond-main.c', dependencies: app_dep, install: true)
