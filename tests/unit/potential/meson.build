core_tests += ['potential']
