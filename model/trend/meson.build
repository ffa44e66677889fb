trend_sources = files(
  'lookup.c',
  'table.c',
  'timeline.c',
)
