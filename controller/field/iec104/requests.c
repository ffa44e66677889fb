#include "controller/field/iec104/station.h"

#define GLOBAL_ADDRESS 0xFFFF
#define ADDRESS_SIZE 3
#define STATION_INTERROGATION 20
/* The qualifier of a counter interrogation: which counters, and what to do with them. */
#define COUNTER_GROUP_MASK 0x3F
#define ALL_COUNTERS 5
#define FREEZE_SHIFT 6
#define READ_COUNTERS 0
#define FREEZE_COUNTERS 1

static AntIecStation *get_station(const AntIecRequest *request)
{
    return request->connection->station;
}

/* A request to all stations is answered with this one's own address. */
void ant_iec_mirror(const AntIecRequest *request, AntCause cause)
{
    const AntIecStation *station = get_station(request);
    guint8 asdu[ANT_IEC_LONGEST_ASDU];
    memcpy(asdu, request->asdu, request->size);
    asdu[ANT_ASDU_CAUSE] = cause | (asdu[ANT_ASDU_CAUSE] & ANT_CAUSE_TEST);
    if ((cause & ANT_CAUSE_MASK) != ANT_CAUSE_UNKNOWN_COMMON_ADDRESS) {
        guint16 own = GUINT16_TO_LE(station->common_address);
        memcpy(asdu + ANT_ASDU_COMMON_ADDRESS, &own, sizeof own);
    }
    ant_iec_link_queue(request->connection->link, asdu, request->size);
    if (cause & ANT_CAUSE_NEGATIVE) {
        ant_tally_add(station->port->tally, ANT_IEC_COUNTER_REFUSALS, 1);
    }
}

static gboolean confirm(const AntIecRequest *request, gboolean is_accepted)
{
    ant_iec_mirror(request, ANT_CAUSE_CONFIRMATION | (is_accepted ? 0 : ANT_CAUSE_NEGATIVE));
    return is_accepted;
}

/* Sends `count` objects of a kind from `first` on: their present values, or else `values`. */
static void send_data(const AntIecRequest *request, AntCause cause, AntIecKind kind, guint32 first,
                      guint32 count, const AntIecValue *values)
{
    const AntIecStation *station = get_station(request);
    g_autoptr(GPtrArray) links = g_ptr_array_new();
    g_ptr_array_add(links, request->connection->link);
    g_auto(AntIecPacker) packer = {links, station->common_address,
                                   cause | request->asdu[ANT_ASDU_ORIGINATOR] << CHAR_BIT};
    guint32 first_address = station->map.areas[ANT_IEC_DATA][kind].first_address;
    for (guint32 index = first; index < first + count; index++) {
        ant_iec_packer_add(&packer, kind, first_address + index,
                           values != NULL ? values[index]
                                          : ant_iec_points_get(station->points, kind, index));
    }
}

static guint32 count_data(const AntIecRequest *request, AntIecKind kind)
{
    return get_station(request)->map.areas[ANT_IEC_DATA][kind].count;
}

static void interrogate(const AntIecRequest *request)
{
    if (!confirm(request, request->element[0] == STATION_INTERROGATION)) {
        return;
    }
    for (AntIecKind kind = 0; kind < ANT_IEC_COUNTER; kind++) {
        send_data(request, ANT_CAUSE_INTERROGATED, kind, 0, count_data(request, kind), NULL);
    }
    ant_iec_mirror(request, ANT_CAUSE_TERMINATION);
}

/* The algorithm owns the counters, so they cannot be reset from here. */
static void interrogate_counters(const AntIecRequest *request)
{
    guint freeze = request->element[0] >> FREEZE_SHIFT;
    if (!confirm(request, (request->element[0] & COUNTER_GROUP_MASK) == ALL_COUNTERS &&
                              freeze <= FREEZE_COUNTERS)) {
        return;
    }
    GArray *frozen = request->connection->frozen_counters;
    guint32 count = count_data(request, ANT_IEC_COUNTER);
    if (freeze == READ_COUNTERS) {
        send_data(request, ANT_CAUSE_COUNTERS_INTERROGATED, ANT_IEC_COUNTER, 0, count,
                  frozen->len > 0 ? (const AntIecValue *)(gpointer)frozen->data : NULL);
    }
    g_array_set_size(frozen, freeze == FREEZE_COUNTERS ? count : 0);
    for (guint32 i = 0; i < frozen->len; i++) {
        g_array_index(frozen, AntIecValue, i) =
            ant_iec_points_get(get_station(request)->points, ANT_IEC_COUNTER, i);
    }
    ant_iec_mirror(request, ANT_CAUSE_TERMINATION);
}

static void read_object(const AntIecRequest *request)
{
    for (AntIecKind kind = 0; kind < ANT_IEC_KIND_COUNT; kind++) {
        guint32 index = 0;
        if (ant_iec_area_find(&get_station(request)->map.areas[ANT_IEC_DATA][kind],
                              request->address, &index)) {
            send_data(request, ANT_CAUSE_REQUEST, kind, index, 1, NULL);
            return;
        }
    }
    ant_iec_mirror(request, ANT_CAUSE_UNKNOWN_OBJECT | ANT_CAUSE_NEGATIVE);
}

static void set_clock(const AntIecRequest *request)
{
    const AntIecStation *station = get_station(request);
    AntWallClock *clock = ant_runtime_get_clock(station->port->runtime);
    AntMoment time = ant_wall_clock_read(clock);
    gboolean is_test = (request->asdu[ANT_ASDU_CAUSE] & ANT_CAUSE_TEST) != 0;
    confirm(request, station->takes_time && ant_iec_time_read(request->element, &time) &&
                         (is_test || ant_wall_clock_set(clock, time, NULL)));
}

static void answer_test(const AntIecRequest *request)
{
    confirm(request, TRUE);
}

/* What is not a command. All but the read command have the object address 0. */
typedef struct {
    guint8 type;
    gsize size;
    AntCause cause;
    gboolean may_be_global;
    void (*answer)(const AntIecRequest *request);
} Service;

static const Service services[] = {
    {100, 1, ANT_CAUSE_ACTIVATION, TRUE, interrogate},
    {101, 1, ANT_CAUSE_ACTIVATION, TRUE, interrogate_counters},
    {102, 0, ANT_CAUSE_REQUEST, FALSE, read_object},
    {103, ANT_IEC_TIME_SIZE, ANT_CAUSE_ACTIVATION, TRUE, set_clock},
    {107, sizeof(guint16) + ANT_IEC_TIME_SIZE, ANT_CAUSE_ACTIVATION, FALSE, answer_test},
};

static const Service *find_service(guint8 type)
{
    for (guint i = 0; i < G_N_ELEMENTS(services); i++) {
        if (services[i].type == type) {
            return &services[i];
        }
    }
    return NULL;
}

static void dispatch(const AntIecRequest *request, const Service *service)
{
    guint32 common = ant_iec_read_number(request->asdu + ANT_ASDU_COMMON_ADDRESS, sizeof(guint16));
    if (common != get_station(request)->common_address &&
        !(common == GLOBAL_ADDRESS && service != NULL && service->may_be_global)) {
        ant_iec_mirror(request, ANT_CAUSE_UNKNOWN_COMMON_ADDRESS | ANT_CAUSE_NEGATIVE);
    } else if (service == NULL) {
        ant_iec_command_answer(request);
    } else if (request->cause != service->cause) {
        ant_iec_mirror(request, ANT_CAUSE_UNKNOWN_CAUSE | ANT_CAUSE_NEGATIVE);
    } else if (request->address != 0 && service->answer != read_object) {
        ant_iec_mirror(request, ANT_CAUSE_UNKNOWN_OBJECT | ANT_CAUSE_NEGATIVE);
    } else {
        service->answer(request);
    }
}

gboolean ant_iec_answer(const guint8 *asdu, gsize size, gpointer connection)
{
    if (size < ANT_ASDU_OBJECTS) {
        return FALSE;
    }
    AntIecRequest request = {connection, asdu, size, asdu[ANT_ASDU_CAUSE] & ~ANT_CAUSE_TEST};
    ant_tally_add(get_station(&request)->port->tally, ANT_IEC_COUNTER_RECEIVED, 1);
    const Service *service = find_service(asdu[ANT_ASDU_TYPE]);
    gsize element = service != NULL ? service->size : ant_iec_command_get_size(asdu[ANT_ASDU_TYPE]);
    if (service == NULL && element == 0) {
        ant_iec_mirror(&request, ANT_CAUSE_UNKNOWN_TYPE | ANT_CAUSE_NEGATIVE);
        return TRUE;
    }
    /* One object, with or without the flag that says that addresses follow in sequence. */
    if ((asdu[ANT_ASDU_STRUCTURE] & G_MAXINT8) != 1 || size != ANT_ASDU_FIRST_ELEMENT + element) {
        return FALSE;
    }
    request.address = ant_iec_read_number(asdu + ANT_ASDU_OBJECTS, ADDRESS_SIZE);
    request.element = asdu + ANT_ASDU_FIRST_ELEMENT;
    dispatch(&request, service);
    return TRUE;
}
