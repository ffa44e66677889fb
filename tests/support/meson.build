support_sources = files(
  'builder.c',
)

support_needs = [headers['tests'], model_layer]
test_support = declare_dependency(
  link_with: static_library('test-support', support_sources, dependencies: support_needs),
  dependencies: support_needs,
)
