support = static_library('frond-test', 'frond-directed.c', 'frond-scratch.c', 'frond-test.c', dependencies: model_dep)
support_dep = declare_dependency(link_with: support, include_directories: '.', dependencies: model_dep)
leak_check_dep = declare_dependency(sources: files('frond-leak-check.c'), dependencies: engine_dep)
