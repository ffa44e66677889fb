subdir('blocks')
subdir('files')

foreach name : ['arrange', 'edits', 'link-edits', 'mksa', 'offers', 'parameters', 'random-edits', 'reuse', 'setpoints', 'system-library', 'tidy', 'tag-index', 'tag-proposals', 'values']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: controller_support)
  test(name, program, suite: 'model', kwargs: test_options)
endforeach
