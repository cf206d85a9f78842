project('hypersphere', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized', 'b_pch=false'],
)

cc = meson.get_compiler('c')
gnome = import('gnome')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2', '-Wundef', '-Wvla',
    '-Wwrite-strings', '-Wpointer-arith', '-Wno-unused-parameter', '-fno-math-errno',
  ),
  '-D_GNU_SOURCE',
  '-DHS_VERSION="@0@"'.format(meson.project_version()),
  language: 'c',
)

# Where the compiler could fuse a product into a sum, as on arm64, terms that should cancel exactly
# would leave the product's rounding. Only the vector kernels ask for fusing.
if cc.get_define('__FP_FAST_FMA') != ''
  add_project_arguments('-ffp-contract=off', language: 'c')
endif

with_avx = get_option('avx') and host_machine.cpu_family() == 'x86_64'
if with_avx
  add_project_arguments('-DHS_WITH_AVX', language: 'c')
endif

includes = include_directories('include', 'src')

# Not every distribution ships a pkg-config file for these. Fedora keeps OpenBLAS's headers in a
# folder of their own, and LAPACKE inside OpenBLAS.
openblas = dependency('openblas', include_type: 'system', required: false)
if not openblas.found()
  openblas_headers = []
  foreach folder : ['/usr/include/openblas', '/usr/local/include/openblas']
    if import('fs').is_dir(folder)
      openblas_headers = ['-isystem', folder]
    endif
  endforeach
  openblas = declare_dependency(
    compile_args: openblas_headers,
    dependencies: cc.find_library('openblas', has_headers: 'cblas.h', header_args: openblas_headers),
  )
endif
lapacke = dependency('lapacke', include_type: 'system', required: false)
if not lapacke.found() and not cc.has_function('LAPACKE_dpotrf_work', dependencies: openblas)
  lapacke = cc.find_library('lapacke')
endif

core_deps = [
  cc.find_library('m'),
  dependency('openmp'),
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  openblas,
  lapacke,
]
core_sources = []
core_kernels = []
foreach part : [
  'base', 'harmonics', 'formula', 'mesh', 'hmatrix', 'spline', 'quadrature', 'surface', 'element',
  'samples', 'geodesy', 'operator', 'solver', 'potential', 'problem', 'estimator', 'adapt',
  'options', 'io', 'api',
]
  subdir('src' / part)
endforeach

# The programs and the tests link this archive, and so reach the private headers too.
core = static_library('hypersphere-core', core_sources,
  include_directories: includes,
  dependencies: core_deps,
  link_whole: core_kernels,
  c_pch: 'pch/with-gio.h',
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core_dep = declare_dependency(link_with: core, include_directories: includes, dependencies: core_deps)

if get_option('wheel')
  subdir('src/python')
  subdir_done()
endif

# Outside programs link this, which exports only what include/ declares.
library = shared_library('hypersphere',
  link_whole: core,
  dependencies: core_deps,
  version: meson.project_version(),
  install: true,
)
install_subdir('include/hypersphere', install_dir: get_option('includedir'))

install_data('LICENSE', 'docs/licences.md', install_dir: get_option('datadir') / 'doc/hypersphere')

system_python = find_program('/usr/bin/python3', 'python3')

subdir('src/python')
subdir('src/render')
subdir('src/app')
subdir('src/cli')
subdir('resources')
subdir('tests')
