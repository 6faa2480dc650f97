foreach name : ['limit-chaos', 'limit-convolution', 'limit-descent']
  benchmark(name,
    executable(f'bench-@name@', f'bench-@name@.c', 'bench-limit-timing.c',
      dependencies: [engine_private_dep, formats_dep]),
    timeout: 600)
endforeach

benchmark('typical',
  executable('bench-typical', 'bench-typical.c', 'bench-limit-timing.c',
    dependencies: [engine_private_dep, formats_dep, support_dep]),
  args: frond_cli, timeout: 900)

benchmark('scaling', executable('bench-scaling', 'bench-scaling.c', dependencies: formats_dep),
  timeout: 300)

benchmark('steps', executable('bench-steps', 'bench-steps.c', dependencies: exact_oracle_dep),
  timeout: 900)

if has_display
  benchmark('editors', with_display,
    args: executable('bench-editors', 'bench-editors.c', dependencies: driver_dep),
    env: app_test_env, timeout: 600)
  benchmark('window', with_display,
    args: executable('bench-window', 'bench-window.c', dependencies: driver_dep),
    env: app_test_env, timeout: 600)
endif
benchmark('export', executable('bench-export', 'bench-export.c', 'bench-export-libpng.c',
    dependencies: [formats_dep, render_dep, support_dep, libpng]),
  args: frond_cli, timeout: 300)
if has_display and has_atspi
  benchmark('soak', with_display, args: [files('soak.py'), frond],
    env: atspi_env + {'PYTHONPATH': meson.project_source_root() / 'tests/app'}, timeout: 1200)
endif
benchmark('fit', executable('bench-fit', 'bench-fit.c', dependencies: fit_cases_dep), timeout: 1800)
