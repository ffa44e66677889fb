subdir('blocks')
subdir('field')
subdir('mksa')
subdir('layout')
subdir('parameters')
subdir('plcopen')
subdir('rack')
subdir('store')
subdir('trend')

model_sources = files(
  'arrange.c',
  'buffers.c',
  'bytes.c',
  'catalogue.c',
  'checksum.c',
  'completion.c',
  'composites.c',
  'csv.c',
  'duration.c',
  'edit-links.c',
  'edit-objects.c',
  'edit-pins.c',
  'error.c',
  'extract.c',
  'fields.c',
  'files.c',
  'fitting.c',
  'flow.c',
  'fragment.c',
  'image-format.c',
  'image-verify.c',
  'image.c',
  'integrity.c',
  'libraries.c',
  'link-rules.c',
  'literal.c',
  'names.c',
  'objects.c',
  'offers.c',
  'operation.c',
  'outline.c',
  'project-file.c',
  'project.c',
  'radix.c',
  'replace.c',
  'rights.c',
  'search.c',
  'setpoints.c',
  'shape.c',
  'signature.c',
  'symbols.c',
  'tag-addresses.c',
  'tag-index.c',
  'tag-proposals.c',
  'tags.c',
  'tidy.c',
  'transplant.c',
  'types.c',
)

model_needs = [headers['model'], glib, maths]
model_layer = declare_dependency(
  link_with: static_library(
    'model',
    model_sources,
    [block_sources, layout_sources, parameter_sources, plcopen_sources, rack_sources, store_sources],
    [field_sources, mksa_sources, trend_sources],
    dependencies: [model_needs, libxml, sqlite],
  ),
  dependencies: model_needs,
)
