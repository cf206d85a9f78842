core_tests += ['kernels', 'operator', 'wu']
