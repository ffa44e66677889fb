rack_sources = files(
  'channels.c',
  'modules.c',
  'rack.c',
  'settings.c',
)
