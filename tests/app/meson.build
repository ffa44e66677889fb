test(
  'target',
  executable('test-target', 'test-target.c', dependencies: controller_support),
  depends: [antares, antares_controller],
  suite: 'app',
  kwargs: test_options,
)
