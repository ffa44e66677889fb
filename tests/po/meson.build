test('translations', find_program('test-complete.sh'), suite: 'po', kwargs: test_options)
