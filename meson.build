project('frond', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=release'],
)

app_id = 'app.frond.Frond'
gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

libm = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
pangocairo = dependency('pangocairo', include_type: 'system')
libpng = dependency('libpng', include_type: 'system')
libdeflate = dependency('libdeflate', include_type: 'system')
zlib = dependency('zlib', include_type: 'system')
gdk_pixbuf = dependency('gdk-pixbuf-2.0', include_type: 'system')
giflib = cc.find_library('gif', has_headers: 'gif_lib.h') # it has no pkg-config file
gtk = dependency('gtk4', version: '>= 4.8', include_type: 'system')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DGETTEXT_PACKAGE="frond"',
  '-DG_LOG_DOMAIN="Frond"',
  f'-DFROND_APP_ID="@app_id@"',
  '-DFROND_VERSION="@0@"'.format(meson.project_version()),
  '-DFROND_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  # A fused multiply-add rounds once instead of twice, which changes which points are equal.
  '-ffp-contract=off',
  '-fno-math-errno',
  cc.get_supported_arguments(
    '-Wno-unused-parameter', '-Wno-missing-field-initializers',
    '-Wformat=2', '-Wmissing-prototypes', '-Wold-style-definition', '-Wpointer-arith', '-Wshadow',
    '-Wstrict-prototypes', '-Wundef', '-Wvla', '-Wwrite-strings', '-Wfloat-conversion',
    '-Wduplicated-cond', '-Wlogical-op', '-Wredundant-decls',
  ),
  language: 'c',
)
foreach library, version : {'GLIB': '2_74', 'GDK': '4_8'}
  foreach bound : ['MIN_REQUIRED', 'MAX_ALLOWED']
    add_project_arguments(f'-D@library@_VERSION_@bound@=@library@_VERSION_@version@', language: 'c')
  endforeach
endforeach

if get_option('b_sanitize') == 'thread'
  subdir('tests/tsan')
endif

# A part sees the headers of the parts that it depends on, and no others.
subdir('data')
subdir('src/base')
subdir('src/formula')
subdir('src/model')
subdir('src/edit')
subdir('src/engine')
subdir('src/render')
subdir('src/formats')
subdir('src/fitting')
subdir('src/cli')
subdir('ui')
subdir('src/app')
subdir('po')
if get_option('tests')
  subdir('tests')
endif

alias_target('programs', frond, frond_cli, catalogues)
