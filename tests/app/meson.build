test(
  'target',
  executable('test-target', 'test-target.c', dependencies: controller_support),
  depends: [antares, antares_controller],
  suite: 'app',
  kwargs: test_options,
)

test(
  'command-blocks',
  executable('test-command-blocks', 'test-command-blocks.c', dependencies: glib),
  depends: antares,
  suite: 'app',
  kwargs: test_options,
)

test(
  'simulate',
  executable('test-simulate', 'test-simulate.c', dependencies: test_support),
  depends: antares,
  suite: 'app',
  kwargs: test_options,
)

test(
  'import-export',
  executable('test-import-export', 'test-import-export.c', dependencies: test_support),
  depends: antares,
  suite: 'app',
  kwargs: test_options,
)
