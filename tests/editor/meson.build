test(
  'editor',
  executable(
    'test-editor',
    'canvas.c',
    'test-drawing.c',
    'test-editor.c',
    'test-hit-testing.c',
    'test-linking.c',
    'test-routing.c',
    'test-spatial-index.c',
    'test-tools.c',
    'test-viewport.c',
    dependencies: [editor_layer, test_support],
  ),
  suite: 'editor',
  kwargs: test_options,
)
