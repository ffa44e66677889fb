/* A controller's standing with other controllers, as it crosses the service link: the partner of a
 * standby pair, and the stations of remote I/O. The link carries the numbers of all enumerations
 * here. The structs hold nothing to free. */
#pragma once

#include "model/field/stations.h"
#include "service/client.h"

#define ANT_LINE_COUNT 2
#define ANT_SIDE_A 0

typedef enum {
    ANT_LINE_UNUSED,
    ANT_LINE_DOWN,
    ANT_LINE_UP,
    ANT_LINE_STATE_COUNT,
} AntLineState;

/* Whether the Backup would take over, and if not, why. */
typedef enum {
    ANT_COVER_NONE, /* there is no pair */
    ANT_COVER_READY,
    ANT_COVER_SEARCHING,
    ANT_COVER_NO_PARTNER,
    ANT_COVER_OTHER_ALGORITHM,
    ANT_COVER_NOT_RUNNING,
    ANT_COVER_NO_COPY,
    ANT_COVER_MANUAL,
    ANT_COVER_COUNT,
} AntCover;

typedef enum {
    ANT_SWITCH_AUTOMATIC,
    ANT_SWITCH_PRIME,
    ANT_SWITCH_BACKUP,
    ANT_SWITCH_ORDER_COUNT,
} AntSwitchOrder;

typedef struct {
    AntLineState of[ANT_STATION_COUNT][ANT_LINE_COUNT];
} AntStationLines;

typedef struct {
    AntStandbyRole role;
    AntStandbyRole partner_role; /* none while it is not heard */
    guint8 side;
    gboolean is_manual;
    AntCover cover;
    AntLineState lines[ANT_LINE_COUNT];
    AntStationLines stations;
} AntPartnerState;

/* Names are for scripts, and titles are translated. */
const char *ant_standby_role_get_name(AntStandbyRole role);
const char *ant_cover_get_name(AntCover cover);
const char *ant_cover_get_title(AntCover cover);
const char *ant_line_state_get_name(AntLineState state);
const char *ant_switch_order_get_name(AntSwitchOrder order);

void ant_partner_state_put(const AntPartnerState *state, GByteArray *bytes);
gboolean ant_client_read_partners(AntClient *client, AntPartnerState *state, GError **error);
/* The roles follow within moments. */
gboolean ant_client_switch_standby(AntClient *client, AntSwitchOrder order, GError **error);
