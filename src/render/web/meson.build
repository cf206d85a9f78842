render_sources += files('json.c', 'payload.c', 'web-page.c', 'web-step.c')
