core_tests += ['body', 'kernels', 'operator', 'wu']
