core_sources += files(
  'basis.c', 'bernstein.c', 'conditions.c', 'kinks.c', 'mass.c', 'quasi.c', 'smooth.c', 'space.c',
)
core_deps += cc.find_library('cholmod', has_headers: 'suitesparse/cholmod.h')
