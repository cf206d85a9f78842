core_tests += ['spec', 'sources', 'neumann', 'solutions', 'warnings']
