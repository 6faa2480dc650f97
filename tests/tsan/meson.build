# Read first, in builds with ThreadSanitizer, so that every program is linked with the annotations.
wrapped = [
  'g_atomic_rc_box_release_full',
  'g_cond_wait',
  'g_mutex_lock',
  'g_mutex_unlock',
  'g_once_impl',
]
foreach function : wrapped
  add_project_link_arguments(f'-Wl,--wrap=@function@', language: 'c')
endforeach
gio = declare_dependency(
  dependencies: gio,
  link_with: static_library('frond-tsan', 'frond-tsan.c', dependencies: gio),
)

race = executable('race', 'race.c', dependencies: gio)
test('sees-a-race', race, should_fail: true, suite: 'tsan')
test('trusts-a-mutex', race, args: 'locked', suite: 'tsan')
