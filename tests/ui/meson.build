studio_support_needs = [controller_support, ui_layer, dependency('gtk4-x11', include_type: 'system')]
studio_support = declare_dependency(
  link_with: static_library(
    'studio-support',
    'display.c',
    'drawing.c',
    'studio-input.c',
    'studio.c',
    dependencies: studio_support_needs,
  ),
  dependencies: studio_support_needs,
)

window_tests = [
  'access',
  'canvas-commands',
  'canvas-placing',
  'composites',
  'controller-view',
  'debugging',
  'devices',
  'editing',
  'field',
  'files',
  'finding',
  'first-project',
  'interlock',
  'live',
  'modules',
  'monitors',
  'recovery',
  'tags',
  'tuning',
  'upkeep',
  'window',
]

# A precompiled header serves one target, so the programs are compiled as one and linked apart.
window_sources = []
foreach name : window_tests
  window_sources += 'test-@0@.c'.format(name)
endforeach
window_objects = static_library(
  'window-tests',
  window_sources,
  c_pch: toolkit_header,
  dependencies: studio_support_needs,
  build_by_default: false,
)

foreach name : window_tests
  program = executable(
    'test-' + name,
    objects: window_objects.extract_objects('test-@0@.c'.format(name)),
    dependencies: studio_support,
  )
  test(
    name,
    program,
    suite: 'ui',
    depends: [antares, antares_controller, antares_studio, translations],
    kwargs: test_options + {'timeout': 900},
  )
endforeach

test(
  'safekeeping',
  executable('test-safekeeping', 'test-safekeeping.c', dependencies: [controller_support, ui_layer]),
  suite: 'ui',
  kwargs: test_options,
)
