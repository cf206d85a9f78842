# The window's state, with no widget in it, so that it can be tested without a display.
model = static_library('hypersphere-model',
  'brush.c', 'comparison.c', 'goal.c', 'look.c', 'painting.c', 'player.c', 'run-jobs.c',
  'scene-cache.c', 'session.c', 'shelf.c', 'sources.c', 'study-wording.c', 'undo.c', 'variations.c',
  'worker.c', 'workspace.c',
  dependencies: render_dep,
)
model_dep = declare_dependency(link_with: model, dependencies: render_dep)
