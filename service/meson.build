service_sources = files(
  'audit.c',
  'client-requests.c',
  'client.c',
  'clock.c',
  'connection-commands.c',
  'connection.c',
  'dial.c',
  'endpoint.c',
  'exchange.c',
  'faults.c',
  'frame.c',
  'identity.c',
  'keys.c',
  'link-counters.c',
  'messages.c',
  'monitor.c',
  'parameters.c',
  'patterns.c',
  'poller.c',
  'rack-signals.c',
  'rack-texts.c',
  'rack.c',
  'self-test-report.c',
  'self-tests.c',
  'serial.c',
  'socket.c',
  'source.c',
  'statistics.c',
  'status.c',
  'tally.c',
  'tls.c',
  'transfer.c',
  'values.c',
  'wire.c',
)

serialport = dependency('libserialport', include_type: 'system')
gnutls = dependency('gnutls', version: '>= 3.7', include_type: 'system')
service_needs = [headers['service'], model_layer, gio, threads, serialport]
service_layer = declare_dependency(
  link_with: static_library('service', service_sources, dependencies: [service_needs, gnutls]),
  dependencies: service_needs,
)
