#include "controller/backup.h"

#include "controller/rack/calibration.h"
#include "model/setpoints.h"
#include "service/backup-sections.h"

#include <glib/gi18n-lib.h>

#define OF_THE_ALGORITHM                                                                           \
    (ANT_BACKUP_BIT(ANT_BACKUP_ALGORITHM) | ANT_BACKUP_BIT(ANT_BACKUP_SETPOINTS))

static GBytes *take_configuration(AntRuntime *runtime)
{
    g_autoptr(AntParameterState) state =
        ant_configurator_dup_state(ant_runtime_get_configurator(runtime));
    return ant_backup_encode_configuration(state->stored);
}

static void list_detected(AntRuntime *runtime, guint rack, GArray *modules)
{
    AntRackState state = {0};
    ant_live_rack_read(ant_runtime_get_rack(runtime), rack, &state);
    for (guint slot = ANT_SUPPLY_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const AntModuleIdentity *found = &state.slots[slot].detected;
        if (found->type != NULL) {
            AntListedModule module = {rack, slot, found->type->name, found->firmware,
                                      found->serial};
            g_array_append_val(modules, module);
        }
    }
}

static GBytes *take_inventory(AntRuntime *runtime)
{
    g_autoptr(GArray) modules = g_array_new(FALSE, FALSE, sizeof(AntListedModule));
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        list_detected(runtime, rack, modules);
    }
    g_autoptr(AntIdentity) identity = ant_runtime_dup_identity(runtime);
    GByteArray *bytes = g_byte_array_new();
    ant_module_list_put(modules, bytes);
    ant_bytes_put_text(bytes, ANT_VERSION);
    ant_identity_put(identity, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

static GBytes *take_algorithm(AntRuntime *runtime)
{
    g_auto(AntAlgorithm) algorithm = ant_runtime_dup_algorithm(runtime);
    return ant_algorithm_encode(&algorithm);
}

/* A force is a passing thing, so it is the value beneath that is kept. */
static void capture_setpoints(AntMachine *machine, gpointer user_data)
{
    GArray *setpoints = user_data;
    for (guint i = 0; i < setpoints->len; i++) {
        AntSetpoint *setpoint = &g_array_index(setpoints, AntSetpoint, i);
        setpoint->value = ant_machine_read_unforced(machine, setpoint->handle);
    }
}

static GBytes *take_setpoints(AntRuntime *runtime)
{
    AntScanner *scanner = ant_runtime_get_scanner(runtime);
    g_autoptr(AntImage) image = ant_scanner_dup_image(scanner);
    g_autoptr(GArray) setpoints = ant_image_list_setpoints(image);
    ant_scanner_visit(scanner, capture_setpoints, setpoints);
    g_autoptr(AntSavedSetpoints) saved = ant_saved_setpoints_new(image->name);
    for (guint i = 0; i < setpoints->len; i++) {
        const AntSetpoint *setpoint = &g_array_index(setpoints, AntSetpoint, i);
        AntNamedValue named = {ant_image_dup_name(image, setpoint->handle), setpoint->type,
                               setpoint->value};
        g_array_append_val(saved->values, named);
    }
    return ant_saved_setpoints_encode(saved);
}

static GArray *list_calibrated(GBytes *calibration)
{
    GArray *modules = g_array_new(FALSE, FALSE, sizeof(AntListedModule));
    g_autoptr(GArray) memories = ant_memories_decode(calibration, NULL);
    for (guint i = 0; i < memories->len; i++) {
        const AntModuleMemory *memory = &g_array_index(memories, AntModuleMemory, i);
        AntListedModule module = {memory->address.rack, memory->address.slot, memory->type->name};
        for (guint input = 0; input < G_N_ELEMENTS(memory->inputs); input++) {
            module.calibrated_inputs |= memory->inputs[input].is_calibrated ? 1U << input : 0;
        }
        if (module.calibrated_inputs != 0) {
            g_array_append_val(modules, module);
        }
    }
    return modules;
}

static GBytes *take_modules(AntRuntime *runtime)
{
    g_autoptr(GBytes) calibration = ant_live_rack_encode_calibration(ant_runtime_get_rack(runtime));
    g_autoptr(GArray) modules = list_calibrated(calibration);
    GByteArray *bytes = g_byte_array_new();
    ant_module_list_put(modules, bytes);
    g_byte_array_append(bytes, g_bytes_get_data(calibration, NULL), g_bytes_get_size(calibration));
    return g_byte_array_free_to_bytes(bytes);
}

/* What stands in for a damaged record must not pass for it, least of all over a good backup. */
static gboolean check_choice(AntRuntime *runtime, const AntStatus *status, AntBackupChoice choice,
                             GError **error)
{
    AntFault fault = status->error_code;
    if ((fault == ANT_FAULT_STORED_CONFIGURATION &&
         ant_backup_is_chosen(choice, ANT_BACKUP_CONFIGURATION)) ||
        (fault == ANT_FAULT_STORED_ALGORITHM && (choice & OF_THE_ALGORITHM) != 0)) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("the kernel is in error %u: %s"), fault,
                          status->error);
    }
    if (ant_backup_is_chosen(choice, ANT_BACKUP_MODULES) &&
        ant_live_rack_has_lost_calibration(ant_runtime_get_rack(runtime))) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("the stored calibration is damaged; restore it, calibrate again, or "
                            "leave out the section “modules”"));
    }
    return TRUE;
}

GBytes *ant_runtime_back_up(AntRuntime *runtime, AntBackupChoice choice, GError **error)
{
    static GBytes *(*const takers[])(AntRuntime *) = {
        [ANT_BACKUP_CONFIGURATION] = take_configuration,
        [ANT_BACKUP_INVENTORY] = take_inventory,
        [ANT_BACKUP_ALGORITHM] = take_algorithm,
        [ANT_BACKUP_SETPOINTS] = take_setpoints,
        [ANT_BACKUP_MODULES] = take_modules,
    };
    g_autoptr(AntStatus) status = ant_runtime_dup_status(runtime);
    AntBackupChoice wanted = choice == ANT_BACKUP_AVAILABLE ? ANT_BACKUP_EVERYTHING : choice;
    AntBackupChoice lacking = status->algorithm == ANT_ALGORITHM_NONE ? OF_THE_ALGORITHM : 0;
    if (!check_choice(runtime, status, wanted, error)) {
        return NULL;
    }
    if ((choice & lacking) != 0) {
        g_set_error_literal(error, ANT_REFUSAL, ANT_RESULT_WRONG_STATE,
                            _("no algorithm is loaded"));
        return NULL;
    }
    g_autoptr(AntIdentity) identity = ant_runtime_dup_identity(runtime);
    AntMoment now = ant_wall_clock_read(ant_runtime_get_clock(runtime));
    g_autoptr(AntBackup) backup = ant_backup_new();
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        if (ant_backup_is_chosen(wanted & ~lacking, section)) {
            backup->parts[section] =
                (AntBackupPart){takers[section](runtime), now, identity->serial};
        }
    }
    return ant_backup_encode(backup);
}
