controller_sources = files(
  'answers/control.c',
  'answers/load.c',
  'answers/parameters.c',
  'answers/statistics.c',
  'answers/values.c',
  'call.c',
  'clock.c',
  'configurator.c',
  'controller.c',
  'factory.c',
  'folder.c',
  'forces.c',
  'machine.c',
  'records.c',
  'requests.c',
  'retained.c',
  'runtime-commands.c',
  'runtime-saving.c',
  'runtime.c',
  'scanner-values.c',
  'scanner.c',
  'server.c',
  'sessions.c',
  'stimulus.c',
  'store.c',
  'tallies.c',
)

controller_needs = [headers['controller'], service_layer]
controller_layer = declare_dependency(
  link_with: static_library('controller', controller_sources, dependencies: controller_needs),
  dependencies: controller_needs,
)
