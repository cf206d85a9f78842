core_sources += files(
  'cell.c', 'cones.c', 'density.c', 'edge-graded.c', 'functional.c', 'grid.c', 'log-fit.c',
  'nodes.c',
  'panel.c', 'product.c', 'quadtree.c', 'rule.c', 'sweep.c',
)
simd_sources += files('simd/charges.c', 'simd/nodes.c')
