benchmark('scaling', executable('bench-scaling', 'bench-scaling.c', dependencies: formats_dep),
  timeout: 300)
