core_tests += ['kernels', 'layer', 'pairs', 'reference']
