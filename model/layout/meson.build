layout_sources = files(
  'columns.c',
  'lanes.c',
  'levelling.c',
  'network.c',
  'plan.c',
  'space.c',
  'stack.c',
)
