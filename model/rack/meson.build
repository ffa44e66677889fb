rack_sources = files(
  'channels.c',
  'modules.c',
  'process-image.c',
  'rack.c',
  'settings.c',
)
