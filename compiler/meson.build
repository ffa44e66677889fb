compiler_sources = files(
  'allocate.c',
  'check-diagrams.c',
  'check-flash.c',
  'check-modules.c',
  'check-tags.c',
  'compiler.c',
  'context.c',
  'diagnostics.c',
  'emit.c',
  'findings.c',
  'flatten.c',
  'lower-values.c',
  'lower.c',
  'order.c',
  'outputs.c',
  'program.c',
  'reach.c',
  'report.c',
  'schedule.c',
  'type.c',
)

compiler_needs = [headers['compiler'], model_layer]
compiler_layer = declare_dependency(
  link_with: static_library('compiler', compiler_sources, dependencies: compiler_needs),
  dependencies: compiler_needs,
)
