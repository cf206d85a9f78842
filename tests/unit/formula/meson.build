core_tests += ['formula', 'meaning']
