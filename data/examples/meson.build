# In the order of the gallery. The first is what Frond shows at its first start.
example_names = [
  'classic-fern',
  'maple-leaf',
  'barnsley-fern',
  'gifs-jms',
  'gifs-cos',
  'sierpinski-triangle',
  'sierpinski-carpet',
  'sierpinski-pentagon',
  'koch-curve',
  'koch-snowflake',
  'gosper-island',
  'cantor-set',
  'cantor-dust',
  'heighway-dragon',
  'twindragon',
  'golden-dragon',
  'levy-curve',
  'golden-tree',
  'branching-tree',
  'windswept-tree',
  'spiral',
  'sunflower',
  'takagi-curve',
  'mcmullen-carpet',
  'multinomial-square',
  'bernoulli-line',
  'bernoulli-convolution',
  'bernoulli-family',
  'complex-bernoulli',
  'julia-rabbit',
  'apollonian-gasket',
  'wavy-triangle',
  'silk',
  'forbidden-pairs',
  'penrose-triangles',
  'twindragon-boundary',
  'pythagoras-tree',
  'two-point-dust',
  'two-point-flower',
  'two-point-product',
  'max-plus-square',
  'max-plus-dragon',
]

example_elements = []
foreach name : example_names
  example_elements += f'<file>@name@.frond</file>'
endforeach
example_list = configure_file(
  input: 'gallery.gresource.xml.in',
  output: 'gallery.gresource.xml',
  configuration: {'FILES': ' '.join(example_elements)},
)
configure_file(
  output: 'frond-example-names.h',
  configuration: {'FROND_EXAMPLE_NAMES': '"' + '", "'.join(example_names) + '"'},
)
examples_dep = declare_dependency(
  sources: gnome.compile_resources('frond-gallery', example_list, c_name: 'frond_gallery'),
  include_directories: '.',
)
