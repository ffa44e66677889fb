sqlite = dependency('sqlite3', version: '>= 3.36', include_type: 'system')

store_sources = files(
  'database.c',
  'schema.c',
  'store-read.c',
  'store-write.c',
)
