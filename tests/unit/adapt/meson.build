core_tests += ['digits', 'loop', 'marking', 'reference', 'step']
