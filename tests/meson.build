# Tests find the built programs and the source tree through these variables.
test_environment = environment(
  {
    'G_TEST_SRCDIR': meson.project_source_root(),
    'G_TEST_BUILDDIR': meson.project_build_root(),
    'G_DEBUG': 'fatal-warnings',
    'LC_ALL': 'C.UTF-8',
    'LANGUAGE': '',
  },
)
test_options = {'env': test_environment, 'protocol': 'tap', 'timeout': 300}

subdir('support')
subdir('model')
subdir('compiler')
subdir('service')
subdir('controller')
subdir('editor')
subdir('app')
subdir('field')
subdir('po')
subdir('ui')
