mksa_sources = files(
  'basic-modules.c',
  'gas-monitor.c',
  'profile.c',
  'simplified.c',
  'values.c',
  'well-controller.c',
)
