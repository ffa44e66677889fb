field_sources = files(
  'iec-map.c',
  'modbus-map.c',
  'point-list.c',
)
