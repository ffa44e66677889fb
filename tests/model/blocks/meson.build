test(
  'blocks',
  executable(
    'test-blocks',
    'harness.c',
    'test-arithmetic.c',
    'test-blocks.c',
    'test-cells.c',
    'test-conversion.c',
    'test-library.c',
    'test-logic.c',
    'test-modules.c',
    'test-selection.c',
    'test-timers.c',
    dependencies: [headers['tests'], model_layer],
  ),
  suite: 'model',
  kwargs: test_options,
)
