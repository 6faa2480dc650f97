fit_cases = static_library('frond-fit-cases', 'frond-fit-cases.c',
  dependencies: [fitting_dep, formats_dep])
fit_cases_dep = declare_dependency(link_with: fit_cases, include_directories: '.',
  dependencies: [fitting_dep, formats_dep])
