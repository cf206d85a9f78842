# netCDF is not linked but loaded on first use, by the soname that goes with its headers.
netcdf_dep = dependency('netcdf', include_type: 'system')
netcdf_dump = run_command(
  find_program('objdump'), '-p', netcdf_dep.get_variable('libdir') / 'libnetcdf.so',
  env: {'LC_ALL': 'C'},
  check: true,
)
netcdf_soname = netcdf_dump.stdout().split('SONAME')[1].split()[0]
configure_file(
  output: 'netcdf-soname.h',
  configuration: {'HS_NETCDF_SONAME': '"@0@"'.format(netcdf_soname)},
)
core_deps += [netcdf_dep.partial_dependency(compile_args: true, includes: true), dependency('dl')]

core_sources += files(
  'candidates.c', 'coefficients.c', 'constants.c', 'csv.c', 'data-file.c', 'gdf.c', 'icgem.c',
  'layers.c', 'markers.c', 'model.c', 'netcdf.c', 'netcdf-axis.c', 'netcdf-classic.c',
  'netcdf-label.c', 'netcdf-library.c', 'netcdf-variable.c', 'quantity.c', 'remarks.c', 'samples.c',
)
