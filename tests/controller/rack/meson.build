test(
  'rack',
  executable(
    'test-rack',
    ['analog.c', 'commands.c', 'discrete.c', 'kernel.c', 'stand.c', 'test-rack.c', 'valves.c'],
    dependencies: controller_support,
  ),
  depends: [antares, antares_controller],
  suite: 'controller',
  kwargs: test_options,
)
