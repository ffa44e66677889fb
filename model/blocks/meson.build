block_sources = files(
  'latches.c',
  'library.c',
  'logic.c',
  'selection.c',
  'transfer.c',
)
