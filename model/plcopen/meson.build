libxml = dependency('libxml-2.0', include_type: 'system')

plcopen_sources = files(
  'block-mapping.c',
  'extension.c',
  'grammar.c',
  'layout.c',
  'mapping.c',
  'read-drawing.c',
  'read-links.c',
  'read-project.c',
  'read-tasks.c',
  'read-variables.c',
  'reader.c',
  'write-drawing.c',
  'write-project.c',
  'write-variables.c',
  'xml-parse.c',
  'xml-print.c',
  'xml-tree.c',
)
