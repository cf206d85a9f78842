core_tests += ['files', 'table', 'icgem', 'units', 'angles', 'values', 'models', 'foreign']

# This one links netCDF, to write its samples.
test('io-data-netcdf',
  executable('test-io-data-netcdf', 'test-netcdf.c', dependencies: [support_dep, core_dep, netcdf_dep]),
  suite: 'library',
  env: test_env,
  protocol: 'tap',
)
