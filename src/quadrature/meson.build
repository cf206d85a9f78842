core_sources += files(
  'cell.c',
  'edge-graded.c',
  'functional.c',
  'grid.c',
  'nodes.c',
  'panel.c',
  'product.c',
  'quadtree.c',
  'rule.c',
  'sweep.c',
)
