support_sources = files(
  'builder.c',
  'program.c',
)

support_needs = [headers['tests'], model_layer]
test_support = declare_dependency(
  link_with: static_library('test-support', support_sources, dependencies: support_needs),
  dependencies: support_needs,
)

controller_support_needs = [test_support, compiler_layer, controller_layer]
controller_support = declare_dependency(
  link_with: static_library(
    'controller-support',
    'bench.c',
    'daemon.c',
    'plant.c',
    'station.c',
    dependencies: controller_support_needs,
  ),
  dependencies: controller_support_needs,
)
