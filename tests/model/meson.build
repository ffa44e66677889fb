subdir('blocks')
subdir('files')
