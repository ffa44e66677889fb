test(
  'editor',
  executable(
    'test-editor',
    'canvas.c',
    'test-commands.c',
    'test-drawing.c',
    'test-editor.c',
    'test-hit-testing.c',
    'test-keyboard.c',
    'test-link-shaping.c',
    'test-linking.c',
    'test-placing.c',
    'test-minimap.c',
    'test-printout.c',
    'test-routing.c',
    'test-spatial-index.c',
    'test-tools.c',
    'test-viewport.c',
    dependencies: [editor_layer, test_support],
  ),
  suite: 'editor',
  kwargs: test_options,
)

test(
  'plot',
  executable('test-plot', 'test-plot.c', dependencies: editor_layer),
  suite: 'editor',
  kwargs: test_options,
)
