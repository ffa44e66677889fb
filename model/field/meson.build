field_sources = files(
  'devices.c',
  'iec-map.c',
  'modbus-map.c',
  'point-list.c',
  'registers.c',
  'stations.c',
  'transaction.c',
)
