core_tests += ['hmatrix']
