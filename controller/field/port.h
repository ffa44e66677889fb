/* A port on which a field protocol runs, in a thread of its own. A protocol touches the algorithm
 * only between two cycles, to copy values, so no peer can delay the scan. */
#pragma once

#include "controller/runtime.h"

#include "service/wire.h"

typedef struct AntPort AntPort;

typedef struct {
    const char *name; /* as its option has it */
    const AntTallyKind *tally;
    /* The prefixes of the parameters beyond its section's that it reads; NULL ends them. */
    const char *const *prefixes;
    gboolean is_tcp_server;
    /* Serves until the port is cancelled. After a failure it is called again in a moment. */
    gboolean (*serve)(AntPort *port, GError **error);
    const char *key; /* of the parameter that chooses it; NULL for `protocol` */
    /* If not NULL, it says in place of `key` which sections have such a port. */
    gboolean (*is_wanted)(const AntSite *site, const AntParameters *active,
                          const AntSection *section);
} AntProtocol;

/* Protocols read these; none changes while the port runs. */
struct AntPort {
    const AntProtocol *protocol;
    AntRuntime *runtime;
    AntParameters *parameters;
    const AntSection *section;
    char *place;       /* for people */
    GSocket *listener; /* of a TCP server; it does not block */
    gboolean is_fixed; /* the command line asked for it */
    AntTally *tally;
    GCancellable *cancellable;
};

/* `listener`, if not NULL, is the command line's, in place of the parameters' address. It returns
 * once the port is open, or has failed to open for the first time. */
AntPort *ant_port_start(const AntProtocol *protocol, AntRuntime *runtime,
                        const AntParameters *parameters, const AntSection *section,
                        GSocket *listener);
void ant_port_stop(AntPort *port);

/* Whether it would start just as it is with these parameters. */
gboolean ant_port_suits(const AntPort *port, const AntParameters *parameters);

/* For protocols. */

/* What is wrong with it, for the status; NULL says that it works. */
void ant_port_report(AntPort *port, const char *fault);
/* A parameter of its section. */
gint32 ant_port_get_integer(const AntPort *port, const char *name);
const char *ant_port_get_text(const AntPort *port, const char *name);
/* One that is a time in `unit`, in microseconds. */
gint64 ant_port_get_time(const AntPort *port, const char *name, GTimeSpan unit);
/* Opens its `device` at its speed, parity and stop bits. */
AntWire *ant_port_open_serial(const AntPort *port, guint data_bits, GError **error);
/* FALSE, at once, when it is cancelled. */
gboolean ant_port_wait(const AntPort *port, gint64 deadline);

extern const AntProtocol ant_iec104_station;
extern const AntProtocol ant_mksa_master;
extern const AntProtocol ant_mksa_slave;
extern const AntProtocol ant_modbus_rtu_slave;
extern const AntProtocol ant_modbus_serial_master;
extern const AntProtocol ant_modbus_tcp_master;
extern const AntProtocol ant_modbus_tcp_slave;
extern const AntProtocol ant_sntp_client;
