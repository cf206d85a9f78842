core_tests += ['samples']
