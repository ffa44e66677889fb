#include "controller/field/iec104/station.h"

#include <math.h>

#define SELECT_FLAG 0x80
#define WORD_BITS 16
/* A type with a time tag is this much above the same without. */
#define TIMED_TYPE_SHIFT 13
#define LAST_PLAIN_COMMAND 51
/* The kind of a parameter, in its qualifier. */
#define PARAMETER_KIND_MASK 0x3F
#define THRESHOLD 1

/* The two bits of a double or step command; 0 and 3 are not allowed. */
enum {
    OFF_OR_LOWER = 1,
    ON_OR_HIGHER = 2,
    TWO_BITS = 3,
};

typedef struct {
    guint8 type;
    AntIecKind kind;
    guint8 value_size; /* 0 where the value is a part of the qualifier */
    gboolean has_qualifier;
    gboolean is_parameter;
} Type;

static const Type types[] = {
    {45, ANT_IEC_SINGLE_POINT, 0, TRUE},  {46, ANT_IEC_DOUBLE_POINT, 0, TRUE},
    {47, ANT_IEC_STEP, 0, TRUE},          {48, ANT_IEC_NORMALISED, 2, TRUE},
    {49, ANT_IEC_SCALED, 2, TRUE},        {50, ANT_IEC_FLOAT, 4, TRUE},
    {51, ANT_IEC_BIT_STRING, 4, FALSE},   {110, ANT_IEC_NORMALISED, 2, TRUE, TRUE},
    {111, ANT_IEC_SCALED, 2, TRUE, TRUE}, {112, ANT_IEC_FLOAT, 4, TRUE, TRUE},
};

typedef struct {
    const AntIecRequest *request;
    AntIecStation *station;
    const Type *type;
    const AntIecArea *area;
    guint32 index;
    guint32 bits; /* of its cells, the first lowest */
    gboolean selects;
    gboolean has_landed;
} Command;

static const Type *find_type(guint8 number, gboolean *is_timed)
{
    for (const Type *type = types; type < types + G_N_ELEMENTS(types); type++) {
        *is_timed = type->type <= LAST_PLAIN_COMMAND && number == type->type + TIMED_TYPE_SHIFT;
        if (number == type->type || *is_timed) {
            return type;
        }
    }
    return NULL;
}

gsize ant_iec_command_get_size(guint8 type)
{
    gboolean is_timed = FALSE;
    const Type *found = find_type(type, &is_timed);
    return found != NULL
               ? found->value_size + found->has_qualifier + (is_timed ? ANT_IEC_TIME_SIZE : 0)
               : 0;
}

/* A deadband is set as a parameter or as a set point. */
static gboolean find_object(Command *command)
{
    for (AntIecRole role = 0; role < ANT_IEC_ROLE_COUNT; role++) {
        command->area = &command->station->map.areas[role][command->type->kind];
        if ((role == ANT_IEC_DEADBANDS ||
             (role == ANT_IEC_COMMANDS && !command->type->is_parameter)) &&
            ant_iec_area_find(command->area, command->request->address, &command->index)) {
            return TRUE;
        }
    }
    return FALSE;
}

/* FALSE for a value that is not allowed. */
static gboolean read_value(Command *command)
{
    const Type *type = command->type;
    const guint8 *element = command->request->element;
    guint8 qualifier = type->has_qualifier ? element[type->value_size] : 0;
    guint state = qualifier & TWO_BITS;
    command->bits = ant_iec_read_number(element, type->value_size);
    command->selects = !type->is_parameter && (qualifier & SELECT_FLAG) != 0;
    if (type->kind == ANT_IEC_SINGLE_POINT) {
        command->bits = state & 1;
    } else if (type->kind == ANT_IEC_DOUBLE_POINT || type->kind == ANT_IEC_STEP) {
        gint16 step = state == ON_OR_HIGHER ? 1 : -1;
        command->bits = type->kind == ANT_IEC_STEP ? (guint16)step : state;
        return state == OFF_OR_LOWER || state == ON_OR_HIGHER;
    }
    return (!type->is_parameter || (qualifier & PARAMETER_KIND_MASK) == THRESHOLD) &&
           (type->kind != ANT_IEC_FLOAT ||
            isfinite(ant_value_from_bits(ANT_TYPE_REAL, command->bits).real));
}

/* A command that a network has held back must not act when it turns up at last. */
static gboolean is_in_time(const Command *command)
{
    const AntIecStation *station = command->station;
    const AntIecRequest *request = command->request;
    if (station->oldest_command == 0 || request->asdu[ANT_ASDU_TYPE] == command->type->type) {
        return TRUE;
    }
    AntMoment now = ant_wall_clock_read(ant_runtime_get_clock(station->port->runtime));
    AntMoment sent = now;
    return ant_iec_time_read(request->asdu + request->size - ANT_IEC_TIME_SIZE, &sent) &&
           ABS(now.time - sent.time) <= station->oldest_command;
}

static void land(AntMachine *machine, gpointer user_data)
{
    Command *command = user_data;
    const AntIecArea *area = command->area;
    AntType type = ant_buffer_get_type(area->buffer);
    guint32 first = area->first_cell + command->index * area->width;
    command->has_landed =
        machine != NULL &&
        first + area->width <= ant_machine_get_image(machine)->buffers[area->buffer].count;
    gboolean is_test = (command->request->asdu[ANT_ASDU_CAUSE] & ANT_CAUSE_TEST) != 0;
    for (guint32 i = 0; command->has_landed && !command->selects && !is_test && i < area->width;
         i++) {
        guint32 bits =
            type == ANT_TYPE_BOOL ? command->bits >> i & 1 : command->bits >> (i * WORD_BITS);
        ant_machine_write(machine, ant_handle_of_cell(area->buffer, first + i),
                          ant_value_from_bits(type, bits));
    }
}

/* Whether the selection lets the command through. Any command of its owner ends it. */
static gboolean pass_selection(const Command *command)
{
    AntIecSelection *selection = &command->station->selection;
    const AntIecRequest *request = command->request;
    AntIecSelection held =
        g_get_monotonic_time() < selection->expiry ? *selection : (AntIecSelection){0};
    gboolean is_own = held.owner == request->connection;
    gboolean is_selected = held.owner != NULL && held.address == request->address;
    if (is_own) {
        *selection = (AntIecSelection){0};
    }
    if (command->selects) {
        return is_own || held.owner == NULL;
    }
    if (is_selected) {
        return is_own && held.bits == command->bits;
    }
    /* A bit string and a parameter have no way of being selected. */
    return !command->station->needs_selection || !command->type->has_qualifier ||
           command->type->is_parameter;
}

/* A stopped algorithm would find the command when it starts, perhaps hours later. */
static void activate(Command *command)
{
    const AntIecRequest *request = command->request;
    AntIecStation *station = command->station;
    if (read_value(command) && pass_selection(command) && is_in_time(command) &&
        ant_iec_points_are_topical(station->points)) {
        ant_scanner_visit(ant_runtime_get_scanner(station->port->runtime), land, command);
    }
    ant_iec_mirror(request,
                   ANT_CAUSE_CONFIRMATION | (command->has_landed ? 0 : ANT_CAUSE_NEGATIVE));
    if (command->has_landed && command->selects) {
        station->selection = (AntIecSelection){request->address, command->bits,
                                               g_get_monotonic_time() + station->selection_time,
                                               request->connection};
    } else if (command->has_landed) {
        ant_tally_add(station->port->tally, ANT_IEC_COUNTER_COMMANDS, 1);
        if (!command->type->is_parameter) {
            ant_iec_mirror(request, ANT_CAUSE_TERMINATION);
        }
    }
}

static void deactivate(const Command *command)
{
    AntIecSelection *selection = &command->station->selection;
    gboolean is_selected = selection->owner == command->request->connection &&
                           selection->address == command->request->address;
    if (is_selected) {
        *selection = (AntIecSelection){0};
    }
    ant_iec_mirror(command->request,
                   ANT_CAUSE_DEACTIVATED | (is_selected ? 0 : ANT_CAUSE_NEGATIVE));
}

void ant_iec_command_answer(const AntIecRequest *request)
{
    gboolean is_timed = FALSE;
    Command command = {request, request->connection->station,
                       find_type(request->asdu[ANT_ASDU_TYPE], &is_timed)};
    g_return_if_fail(command.type != NULL);
    if (request->cause != ANT_CAUSE_ACTIVATION && request->cause != ANT_CAUSE_DEACTIVATION) {
        ant_iec_mirror(request, ANT_CAUSE_UNKNOWN_CAUSE | ANT_CAUSE_NEGATIVE);
    } else if (!find_object(&command)) {
        ant_iec_mirror(request, ANT_CAUSE_UNKNOWN_OBJECT | ANT_CAUSE_NEGATIVE);
    } else if (request->cause == ANT_CAUSE_DEACTIVATION) {
        deactivate(&command);
    } else {
        activate(&command);
    }
}
