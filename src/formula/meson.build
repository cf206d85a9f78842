core_deps += dependency('muparser', include_type: 'system')
core_sources += files('formula.c', 'lexer.c', 'names.c', 'parser.c', 'polyline.c', 'span.c')
