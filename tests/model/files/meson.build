test(
  'files',
  executable(
    'test-files',
    'fixtures.c',
    'full-project.c',
    'test-bad-xml.c',
    'test-export.c',
    'test-import-drawing.c',
    'test-import-units.c',
    'test-store.c',
    dependencies: [test_support, libxml, sqlite],
  ),
  suite: 'model',
  kwargs: test_options,
)
