/* What a controller tells about itself. One table of its fields serves the link and `antares
 * status`. */
#pragma once

#include "model/bytes.h"

/* The link carries the numbers of these four enumerations. */
typedef enum {
    ANT_KERNEL_STOPPED,
    ANT_KERNEL_RUNNING,
    ANT_KERNEL_FAULT, /* `error_code` says why */
} AntKernelState;

typedef enum {
    ANT_ALGORITHM_NONE,
    ANT_ALGORITHM_STOPPED,
    ANT_ALGORITHM_RUNNING,
} AntAlgorithmState;

typedef enum {
    ANT_STANDBY_NONE,
    ANT_STANDBY_PRIME,
    ANT_STANDBY_BACKUP,
    ANT_STANDBY_ROLE_COUNT,
} AntStandbyRole;

/* Codes up to 17 mean what they do on the KSA-02. */
typedef enum {
    ANT_FAULT_NONE = 0,
    ANT_FAULT_STORED_CONFIGURATION = 2,
    ANT_FAULT_STORED_ALGORITHM = 3,
    ANT_FAULT_CONFIGURATION = 5,
    ANT_FAULT_REMOTE_LINK = 9,
    ANT_FAULT_NO_STATIONS = 10,
    ANT_FAULT_INTERFACES = 12,
    ANT_FAULT_FACTORY_DATA = 17,
    ANT_FAULT_WATCHDOG = 18,
} AntFault;

/* Texts are never NULL in a status that was read. Times are in microseconds. The counts run from
 * the last load or restart. */
typedef struct {
    char *controller_version;
    guint32 protocol_version;
    guint32 image_format; /* the newest that the controller can load */
    guint32 address;
    guint32 kernel;     /* AntKernelState */
    guint32 algorithm;  /* AntAlgorithmState */
    guint32 error_code; /* AntFault */
    char *error;        /* the code in words; "" without one */
    char *name;         /* of the algorithm; this and the next four are empty or 0 without one */
    char *version;      /* "1.0" */
    guint32 checksum;   /* equals AntImage.checksum */
    guint32 block_count;
    guint32 period_ms;
    guint64 cycle_count;
    guint64 last_scan_time;
    guint64 longest_scan_time;
    guint64 late_wakeups;
    guint64 skipped_cycles;
    guint64 block_faults;
    guint32 force_count;
    guint32 force_revision;        /* changes whenever the forces do */
    char *store_fault;             /* why the store cannot be written; "" when it can */
    guint32 parameter_revision;    /* changes whenever the stored or active parameters do */
    guint32 needs_restart;         /* to put the stored parameters in effect */
    guint32 simulated_fault_count; /* of the rack's simulated hardware */
    guint32 source_size;           /* in bytes; 0 when the algorithm has no source */
    char *error_cause;             /* the particulars within `error`; may be "" */
    char *port_fault;              /* what is wrong with field ports; "" when nothing is */
    guint32 standby;               /* AntStandbyRole */
    guint32 station;               /* the remote rack that it serves, or 0 */

    /* As the client that asked sees it. */
    guint32 role; /* AntRole */
    guint32 is_encrypted;
    char *engineer;       /* who has the hold, which lets one engineer at a time make changes */
    char *engineer_since; /* both are "" when nobody has */
    guint32 has_hold;     /* that engineer is this client */
} AntStatus;

void ant_status_free(AntStatus *status);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntStatus, ant_status_free)

/* Whether another engineer has the hold. */
gboolean ant_status_has_rival(const AntStatus *status);
/* Whether the role and the hold let the client that asked send this AntMessage. */
gboolean ant_status_allows(const AntStatus *status, guint8 message);

void ant_status_put(const AntStatus *status, GByteArray *bytes);
/* Check `reader->failed` afterwards. */
AntStatus *ant_status_read(AntReader *reader);

/* One printed field, untranslated. */
typedef struct {
    const char *key;
    enum {
        ANT_FACT_TEXT,
        ANT_FACT_COUNT,
        ANT_FACT_FLAG
    } kind;
    const char *text; /* NULL or "" for none */
    guint64 number;
} AntFact;

/* Calls `func` for each field in turn. */
void ant_status_list(const AntStatus *status, void (*func)(AntFact fact, gpointer user_data),
                     gpointer user_data);
