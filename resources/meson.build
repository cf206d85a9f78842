application_id = 'org.hypersphere.Hypersphere'
share = get_option('datadir')

install_data('desktop' / application_id + '.desktop', install_dir: share / 'applications')
install_data('desktop' / application_id + '.metainfo.xml', install_dir: share / 'metainfo')
install_data('desktop' / application_id + '.mime.xml',
  rename: application_id + '.xml',
  install_dir: share / 'mime/packages',
)
install_data('icons' / application_id + '.svg', install_dir: share / 'icons/hicolor/scalable/apps')
install_data('icons' / application_id + '-symbolic.svg',
  install_dir: share / 'icons/hicolor/symbolic/apps',
)
install_data('completion.bash', 'completion.bash',
  rename: ['hypersphere', 'hypersphere-cli'],
  install_dir: share / 'bash-completion/completions',
)

import('pkgconfig').generate(
  name: 'hypersphere',
  description: 'Adaptive boundary elements on the sphere',
  version: meson.project_version(),
  requires: 'gio-2.0',
  libraries: ['-L${libdir}', '-lhypersphere'],
)

install_man('man/hypersphere.1')
man_page = custom_target('man-page',
  input: 'man/hypersphere-cli.1.in',
  output: 'hypersphere-cli.1',
  command: [find_program('../scripts/make_man.py'), '@INPUT@', cli_program],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)

meson.add_install_script('desktop/refresh-caches.sh', share)
