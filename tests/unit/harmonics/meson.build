core_tests += ['harmonics']
