test(
  'blocks',
  executable(
    'test-blocks',
    'bench.c',
    'test-arithmetic.c',
    'test-blocks.c',
    'test-cells.c',
    'test-conversion.c',
    'test-library.c',
    'test-logic.c',
    'test-selection.c',
    'test-timers.c',
    dependencies: test_support,
  ),
  suite: 'model',
  kwargs: test_options,
)
