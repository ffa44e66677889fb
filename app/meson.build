program_support = declare_dependency(
  link_with: static_library(
    'program',
    'program.c',
    c_args: '-DANT_LOCALE_FOLDER="@0@"'.format(get_option('prefix') / get_option('localedir')),
    dependencies: [headers['app'], glib],
  ),
  dependencies: headers['app'],
)

command_sources = files(
  'command-access.c',
  'command-archive.c',
  'command-backup.c',
  'command-blocks.c',
  'command-compile.c',
  'command-control.c',
  'command-dump.c',
  'command-load.c',
  'command-mksa-sim.c',
  'command-mksa.c',
  'command-parameters.c',
  'command-partners.c',
  'command-points.c',
  'command-project.c',
  'command-rack.c',
  'command-self-test.c',
  'command-simulate.c',
  'command-target.c',
  'command-trend.c',
  'command.c',
  'facts.c',
  'json.c',
  'main.c',
)

antares = executable(
  'antares',
  command_sources,
  dependencies: [program_support, compiler_layer, controller_layer, editor_layer],
  install: true,
)

antares_controller = executable(
  'antares-controller',
  'controller-main.c',
  dependencies: [program_support, controller_layer],
  install: true,
)

antares_studio = executable(
  'antares-studio',
  'studio-main.c',
  dependencies: [program_support, ui_layer, controller_layer],
  install: true,
)
