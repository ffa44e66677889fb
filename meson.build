project(
  'antares',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

compiler = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DANT_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="antares"',
  '-DG_LOG_DOMAIN="antares"',
  # A fused multiply-add rounds once, so results would differ between processors.
  '-ffp-contract=off',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wshadow',
  '-Wstrict-prototypes',
  '-Wvla',
  '-Wno-missing-field-initializers',
  '-Wno-unused-parameter',
  language: 'c',
)
# Where there is one, this linker joins the many test programs in a third of the time.
add_project_link_arguments(compiler.get_supported_link_arguments('-fuse-ld=gold'), language: 'c')

glib = dependency('glib-2.0', version: '>= 2.74', include_type: 'system')
gio = dependency('gio-unix-2.0', include_type: 'system')
maths = compiler.find_library('m')
threads = dependency('threads')

# Each layer's headers are reached through a folder that holds a link to that layer alone.
# An include of a layer that is not among a library's dependencies therefore finds no file.
headers = {}
foreach layer : ['model', 'compiler', 'service', 'controller', 'editor', 'ui', 'app', 'tests']
  folder = meson.project_build_root() / 'layers' / layer
  run_command('mkdir', '-p', folder, check: true)
  run_command('ln', '-sfn', meson.project_source_root() / layer, folder / layer, check: true)
  headers += {layer: declare_dependency(compile_args: '-I' + folder)}
endforeach

subdir('po')
subdir('model')
subdir('compiler')
subdir('service')
subdir('controller')
subdir('editor')
subdir('resources')
subdir('ui')
subdir('app')
subdir('tests')
