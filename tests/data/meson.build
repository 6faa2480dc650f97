# Each check runs where its validator is installed.
validators = {
  'desktop-file': ['desktop-file-validate', [desktop_file]],
  'metainfo': ['appstreamcli', ['validate', '--no-net', metainfo_file]],
  'schema': ['glib-compile-schemas', ['--strict', '--dry-run', meson.project_source_root() / 'data']],
  'icons': ['xmllint', ['--noout', files(f'../../data/icons/@app_id@.svg', f'../../data/icons/@app_id@-symbolic.svg')]],
}
foreach name, validator : validators
  program = find_program(validator[0], required: false)
  if program.found()
    test(name, program, args: validator[1], suite: 'data')
  endif
endforeach

test('translations', find_program('../../po/update'), args: '--check', suite: 'data', timeout: 300)

if find_program('groff', required: false).found() and find_program('update-mime-database', required: false).found()
  test('installed-files', find_program('check-data.py'),
    args: [meson.project_source_root(), frond, frond_cli], suite: 'data', env: test_env, timeout: 120)
endif
