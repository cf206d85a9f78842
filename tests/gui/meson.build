# Each test_NAME.py drives the real window through harness.py, on an X server of its own.
gui_tests = ['export', 'stepping', 'looking', 'files', 'robustness', 'problem', 'data']
gui_tests += ['keys', 'keeping', 'screens', 'bodies', 'studies']

gui_env = test_env
gui_env.set('HYPERSPHERE', hypersphere.full_path())
gui_env.set('HYPERSPHERE_CLI', cli_program.full_path())
gui_env.set('PYTHONPATH', meson.project_source_root() / 'tests' / 'support')
gui_env.set('PYTHONDONTWRITEBYTECODE', '1')
foreach name : gui_tests
  test('window-' + name, system_python,
    args: files('test_@0@.py'.format(name)),
    depends: [hypersphere, cli_program],
    suite: 'window',
    env: gui_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

# Emulated OpenGL is slow, so only these cases are repeated on it.
opengl_env = gui_env
opengl_env.set('GSK_RENDERER', 'opengl')
foreach name, cases : {'stepping': ['solve_mark', 'xi_and'], 'bodies': ['morphs']}
  test('window-opengl-' + name, system_python,
    args: [files('test_@0@.py'.format(name)), cases],
    depends: hypersphere,
    suite: 'window',
    env: opengl_env,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

subdir('model')
