# The peers are other people's programs, from Debian's packages, so these tests are in its Python.
make_plant = executable('make-plant', 'make-plant.c', dependencies: test_support)

foreach name : ['archive', 'iec104', 'master', 'mksa', 'modbus', 'partners', 'switchover', 'time']
  test(
    'field-' + name,
    find_program('test_@0@.py'.format(name)),
    depends: [antares, antares_controller, make_plant],
    suite: 'field',
    kwargs: test_options,
  )
endforeach

benchmark(
  'field',
  find_program('benchmark.py'),
  depends: [antares, antares_controller, make_plant],
  env: test_options['env'],
  timeout: 300,
  verbose: true,
)
