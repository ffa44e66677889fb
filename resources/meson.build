studio_resources = import('gnome').compile_resources(
  'studio-resources',
  'studio.gresource.xml',
  c_name: 'ant',
  extra_args: '--manual-register',
)

install_data('app.antares.Studio.desktop', install_dir: get_option('datadir') / 'applications')
install_data(
  'icons/app.antares.Studio.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)
