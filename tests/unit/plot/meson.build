render_tests += ['convergence', 'export', 'marking-chart', 'page', 'ticks', 'web-page']
