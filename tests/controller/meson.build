controller_access = static_library('access', 'access.c', dependencies: controller_support)

foreach name : ['audit', 'connection', 'machine', 'partners', 'requests', 'roles', 'runtime', 'scanner', 'sessions', 'trend', 'trend-link']
  program = executable(
    'test-' + name,
    'test-@0@.c'.format(name),
    link_with: controller_access,
    dependencies: controller_support,
  )
  test(name, program, depends: antares_controller, suite: 'controller', kwargs: test_options)
endforeach

subdir('rack')
