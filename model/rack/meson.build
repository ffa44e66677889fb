rack_sources = files(
  'modules.c',
  'rack.c',
  'settings.c',
)
