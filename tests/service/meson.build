foreach name, helpers : {'endpoint': [], 'frame': [], 'memory-format': [], 'serial': ['serialport-double.c']}
  program = executable(
    'test-' + name,
    'test-@0@.c'.format(name),
    helpers,
    dependencies: [headers['tests'], service_layer],
  )
  test(name, program, suite: 'service', kwargs: test_options)
endforeach
