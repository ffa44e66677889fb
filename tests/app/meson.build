foreach name : [
  'backup',
  'command-blocks',
  'commissioning',
  'control',
  'dump',
  'gas-valve',
  'import-export',
  'keys',
  'simulate',
  'target',
]
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: controller_support)
  test(name, program, depends: [antares, antares_controller], suite: 'app', kwargs: test_options)
endforeach

test(
  'export-drawings',
  executable('test-export-drawings', 'test-export-drawings.c', dependencies: test_support),
  depends: antares,
  suite: 'app',
  kwargs: test_options,
)
