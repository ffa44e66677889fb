#include "controller/rack/live-rack.h"

#include "controller/rack/calibration.h"
#include "controller/rack/simulation-check.h"
#include "controller/rack/simulator.h"
#include "model/field/devices.h"
#include "model/field/stations.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define RECORD "calibration"
#define RECORD_VERSION 1

typedef struct {
    AntModuleSetup setup;
    guint device;  /* that stands in for its module; 0 where that is simulated */
    guint station; /* that has the module; 0 for this controller */
    /* Of a calibration that is under way. */
    gboolean has_first_point[ANT_MAX_MEASURING_INPUTS];
    AntCalibrationPoint first_points[ANT_MAX_MEASURING_INPUTS];
} Slot;

struct AntLiveRack {
    AntScanner *scanner;
    AntRecords *records;
    guint station;
    AntRemoteRacks *remote;
    AntMailbox *mailbox;
    AntSimulator *simulator;                       /* like it, under the scan's lock */
    Slot slots[ANT_RACK_COUNT][ANT_LAST_SLOT + 1]; /* the commanding thread's */
    gboolean is_record_damaged;                    /* likewise */

    /* Replaced under the monitor. The commanding thread reads it without. */
    AntMonitor monitor;
    GArray *memories;
};

static GArray *read_memories(AntLiveRack *rack)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) bytes = ant_records_read(rack->records, RECORD, RECORD_VERSION, &error);
    GArray *memories = bytes != NULL ? ant_memories_decode(bytes, &error) : NULL;
    if (memories == NULL) {
        rack->is_record_damaged = TRUE;
        g_message(_("All inputs count as not calibrated: %s"), error->message);
        return g_array_new(FALSE, FALSE, sizeof(AntModuleMemory));
    }
    return memories;
}

AntLiveRack *ant_live_rack_new(AntScanner *scanner, AntRecords *records, guint station)
{
    AntLiveRack *rack = g_new0(AntLiveRack, 1);
    rack->scanner = scanner;
    rack->records = records;
    rack->station = station;
    rack->remote = ant_remote_racks_new();
    rack->mailbox = ant_mailbox_new();
    rack->simulator = ant_simulator_new();
    rack->memories = read_memories(rack);
    ant_monitor_init(&rack->monitor);
    return rack;
}

void ant_live_rack_free(AntLiveRack *rack)
{
    ant_remote_racks_free(rack->remote);
    ant_mailbox_free(rack->mailbox);
    ant_simulator_free(rack->simulator);
    g_array_unref(rack->memories);
    ant_monitor_clear(&rack->monitor);
    g_free(rack);
}

AntMailbox *ant_live_rack_get_mailbox(const AntLiveRack *rack)
{
    return rack->mailbox;
}

AntRemoteRacks *ant_live_rack_get_remote(const AntLiveRack *rack)
{
    return rack->remote;
}

static AntDriver *choose_driver(const AntLiveRack *rack, const Slot *slot)
{
    if (slot->station != 0) {
        return ant_remote_racks_get_driver(rack->remote);
    }
    return slot->device != 0 ? ant_mailbox_get_driver(rack->mailbox)
                             : ant_simulator_get_driver(rack->simulator);
}

/* All slots at once, so that no cycle sees half of a change. */
static void install_slots(AntBus *bus, gint64 now, gpointer user_data)
{
    AntLiveRack *rack = user_data;
    for (guint number = 0; number < ANT_RACK_COUNT; number++) {
        for (guint slot = ANT_SUPPLY_SLOT; slot <= ANT_LAST_SLOT; slot++) {
            AntSlotAddress address = {number, slot};
            const AntModuleSetup *setup = &rack->slots[number][slot].setup;
            AntDriver *driver = choose_driver(rack, &rack->slots[number][slot]);
            ant_bus_configure(bus, address, driver, setup, now);
            if (driver == ant_simulator_get_driver(rack->simulator) &&
                ant_analog_inputs_count(setup->type) > 0) {
                AntModuleMemory memory = ant_memories_get(rack->memories, address, setup->type);
                ant_simulator_set_trims(rack->simulator, address, memory.inputs, now);
            }
        }
    }
    ant_bus_read(bus, now);
}

void ant_live_rack_configure(const AntParameters *active, gboolean is_restart, gpointer user_data)
{
    AntLiveRack *rack = user_data;
    for (guint number = 0; number < ANT_RACK_COUNT; number++) {
        AntRack layout = ant_rack_read(active, number);
        for (guint slot = ANT_SUPPLY_SLOT; slot <= ANT_LAST_SLOT; slot++) {
            if (is_restart) {
                rack->slots[number][slot] = (Slot){0};
            }
            ant_module_setup_read(active, &layout, slot, &rack->slots[number][slot].setup);
            /* The studio's simulator reaches no device, so it simulates those slots too. */
            if (layout.slots[slot] != NULL && ant_records_get_folder(rack->records) != NULL) {
                rack->slots[number][slot].device = ant_devices_find_for_slot(active, number, slot);
                gboolean is_elsewhere =
                    number != rack->station && ant_station_count_lines(active, number) > 0;
                rack->slots[number][slot].station = is_elsewhere ? number : 0;
            }
        }
    }
    ant_scanner_visit_bus(rack->scanner, install_slots, rack);
}

/* The operands and results of what is done under the scan's lock. */
typedef struct {
    AntSimulator *simulator;
    AntSlotAddress address;
    AntRackState *rack_state;
    AntModuleState *module_state;
    const AntSimulation *simulation;
    guint input;
    double raw;
    gboolean has_measured;
} Visit;

static void describe_rack(AntBus *bus, gint64 now, gpointer user_data)
{
    const Visit *visit = user_data;
    ant_bus_read(bus, now);
    for (guint slot = 0; slot <= ANT_LAST_SLOT; slot++) {
        visit->rack_state->slots[slot] =
            ant_bus_describe_slot(bus, (AntSlotAddress){visit->address.rack, slot});
    }
}

void ant_live_rack_read(AntLiveRack *rack, guint number, AntRackState *state)
{
    Visit visit = {.address.rack = number, .rack_state = state};
    ant_scanner_visit_bus(rack->scanner, describe_rack, &visit);
}

static void describe_module(AntBus *bus, gint64 now, gpointer user_data)
{
    const Visit *visit = user_data;
    ant_bus_read(bus, now);
    ant_bus_describe_module(bus, visit->address, visit->module_state);
    ant_simulator_describe(visit->simulator, visit->address, visit->module_state, now);
}

void ant_live_rack_read_module(AntLiveRack *rack, guint number, guint slot, AntModuleState *state)
{
    *state = (AntModuleState){0};
    Visit visit = {rack->simulator, {number, slot}, .module_state = state};
    ant_scanner_visit_bus(rack->scanner, describe_module, &visit);
}

/* Takes over `memories`. The disk comes first. */
static gboolean replace_memories(AntLiveRack *rack, GArray *memories, GError **error)
{
    g_autoptr(GByteArray) bytes = ant_memories_encode(memories);
    if (!ant_records_write(rack->records, RECORD, RECORD_VERSION, bytes, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        g_array_unref(memories);
        return FALSE;
    }
    rack->is_record_damaged = FALSE;
    ant_monitor_lock(&rack->monitor);
    g_array_unref(rack->memories);
    rack->memories = memories;
    ant_monitor_unlock(&rack->monitor);
    ant_scanner_visit_bus(rack->scanner, install_slots, rack);
    return TRUE;
}

static gboolean store_memory(AntLiveRack *rack, const AntModuleMemory *memory, GError **error)
{
    GArray *memories = g_array_copy(rack->memories);
    ant_memories_set(memories, memory);
    return replace_memories(rack, memories, error);
}

static gboolean check_simulated(const Slot *slot, GError **error)
{
    if (slot->station != 0) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("this module is in station %u; connect to that"), slot->station);
    }
    return slot->device == 0 ||
           ant_refuse(error, ANT_RESULT_WRONG_STATE,
                      _("this module is device %u, and not simulated"), slot->device);
}

static void apply_simulation(AntBus *bus, gint64 now, gpointer user_data)
{
    const Visit *visit = user_data;
    ant_simulator_apply(visit->simulator, visit->simulation, now);
    ant_bus_read(bus, now);
}

gboolean ant_live_rack_simulate(AntLiveRack *rack, const AntSimulation *simulation, GError **error)
{
    AntSlotAddress address = {simulation->rack, simulation->slot};
    const AntModuleSetup *setup = &rack->slots[address.rack][address.slot].setup;
    if (!check_simulated(&rack->slots[address.rack][address.slot], error) ||
        !ant_simulation_check(simulation, setup, error)) {
        return FALSE;
    }
    if (simulation->kind == ANT_SIMULATE_INPUT_ERROR) {
        AntModuleMemory memory = ant_memories_get(rack->memories, address, setup->type);
        memory.inputs[simulation->number - 1].error =
            (AntTrim){simulation->gain, simulation->offset};
        return store_memory(rack, &memory, error);
    }
    Visit visit = {rack->simulator, .simulation = simulation};
    ant_scanner_visit_bus(rack->scanner, apply_simulation, &visit);
    return TRUE;
}

static void measure(AntBus *bus, gint64 now, gpointer user_data)
{
    Visit *visit = user_data;
    visit->has_measured =
        ant_simulator_measure(visit->simulator, visit->address, visit->input, &visit->raw);
}

static gboolean take_step(Slot *slot, const AntCalibrationRequest *request, double raw,
                          AntInputTrims *trims, GError **error)
{
    guint input = request->number - 1;
    AntCalibrationPoint point = {request->reference, raw};
    switch (request->step) {
    case ANT_CALIBRATE_FIRST_POINT:
        slot->first_points[input] = point;
        return TRUE;
    case ANT_CALIBRATE_SECOND_POINT:
        if (!slot->has_first_point[input]) {
            return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("save the first point first"));
        }
        return ant_calibrate_by_points(slot->first_points[input], point,
                                       ant_analog_input_get_unit(slot->setup.type, input), trims,
                                       error);
    case ANT_CALIBRATE_ZERO:
        return ant_calibrate_zero(raw, trims, error);
    default:
        *trims = (AntInputTrims){trims->error, ANT_NO_TRIM};
        return TRUE;
    }
}

static gboolean calibrate(AntLiveRack *rack, const AntCalibrationRequest *request, GError **error)
{
    Slot *slot = &rack->slots[request->rack][request->slot];
    const AntModuleType *type = slot->setup.type;
    Visit visit = {rack->simulator, {request->rack, request->slot}, .input = request->number - 1};
    if (!check_simulated(slot, error) || !ant_check_analog_input(type, request->number, error) ||
        !ant_calibration_check(request, ant_analog_input_get_unit(type, visit.input), error)) {
        return FALSE;
    }
    ant_scanner_visit_bus(rack->scanner, measure, &visit);
    if (!visit.has_measured) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("the input or its module is faulty or absent"));
    }
    AntModuleMemory memory = ant_memories_get(rack->memories, visit.address, type);
    gboolean is_first = request->step == ANT_CALIBRATE_FIRST_POINT;
    if (!take_step(slot, request, visit.raw, &memory.inputs[visit.input], error) ||
        (!is_first && !store_memory(rack, &memory, error))) {
        return FALSE;
    }
    slot->has_first_point[visit.input] = is_first;
    return TRUE;
}

gboolean ant_live_rack_calibrate(AntLiveRack *rack, const AntCalibrationRequest *request,
                                 GError **error)
{
    if (!calibrate(rack, request, error)) {
        ant_prefix_error_with_input(error, request->rack, request->slot, request->number);
        return FALSE;
    }
    return TRUE;
}

gboolean ant_live_rack_has_lost_calibration(const AntLiveRack *rack)
{
    return rack->is_record_damaged;
}

GBytes *ant_live_rack_encode_calibration(AntLiveRack *rack)
{
    ANT_HOLD(&rack->monitor);
    return g_byte_array_free_to_bytes(ant_memories_encode(rack->memories));
}

gboolean ant_live_rack_check_calibration(GBytes *bytes, GError **error)
{
    g_autoptr(GArray) memories = ant_memories_decode(bytes, error);
    return memories != NULL;
}

gboolean ant_live_rack_restore_calibration(AntLiveRack *rack, GBytes *bytes, GError **error)
{
    g_autoptr(GArray) restored = ant_memories_decode(bytes, error);
    return restored != NULL &&
           replace_memories(rack, ant_memories_merge(rack->memories, restored), error);
}
