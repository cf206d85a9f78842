core_tests += ['formula']
