subdir('blocks')
subdir('files')

foreach name : ['edits', 'values']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: test_support)
  test(name, program, suite: 'model', kwargs: test_options)
endforeach
