rack_sources = files(
  'channels.c',
  'modules.c',
  'moves.c',
  'process-image.c',
  'rack.c',
  'settings.c',
)
