foreach name : ['diagnostics', 'language', 'modules', 'schedule']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: controller_support)
  test(name, program, suite: 'compiler', kwargs: test_options)
endforeach
