package = files(
  'hypersphere/__init__.py',
  'hypersphere/_calls.py',
  'hypersphere/_errors.py',
  'hypersphere/_library.py',
  'hypersphere/_operator.py',
  'hypersphere/_runs.py',
  'hypersphere/_step.py',
  'hypersphere/py.typed',
)

if get_option('wheel')
  python = import('python').find_installation(pure: false)
  python.install_sources(package, subdir: 'hypersphere')
  shared_library('hypersphere',
    link_whole: core,
    dependencies: core_deps,
    install: true,
    install_dir: python.get_install_dir() / 'hypersphere',
  )
else
  package_folder = run_command(system_python, files('site_folder.py'), get_option('prefix'),
    check: true,
  ).stdout().strip() / 'hypersphere'
  install_data(package, install_dir: package_folder)
  install_symlink('libhypersphere.so',
    pointing_to: get_option('prefix') / get_option('libdir') / 'libhypersphere.so.0',
    install_dir: package_folder,
  )
endif
