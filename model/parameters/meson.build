parameter_sources = files(
  'configuration.c',
  'description.c',
  'faults.c',
  'memory.c',
  'parameters.c',
  'sections.c',
  'staging.c',
  'tables.c',
)
