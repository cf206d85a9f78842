core_sources += files(
  'faces.c', 'gmsh.c', 'gmsh-write.c', 'lagrange-mesh.c', 'mesh-export.c', 'mesh-file.c', 'obj.c',
  'off.c', 'ply.c', 'points.c', 'rows.c', 'solids.c', 'stl.c', 'vtu.c',
)
