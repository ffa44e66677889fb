controller_sources = files(
  'controller.c',
  'forces.c',
  'machine.c',
  'requests.c',
  'retained.c',
  'runtime.c',
  'scanner-values.c',
  'scanner.c',
  'server.c',
  'sessions.c',
  'stimulus.c',
  'store.c',
)

controller_needs = [headers['controller'], service_layer]
controller_layer = declare_dependency(
  link_with: static_library('controller', controller_sources, dependencies: controller_needs),
  dependencies: controller_needs,
)
