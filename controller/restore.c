/* Restoring a backup. A new algorithm stands still until all else is in place, so it never scans
 * with half of what belongs to it, even after a power cut. */
#include "controller/backup.h"

#include "model/error.h"
#include "model/names.h"
#include "model/setpoints.h"
#include "service/backup-sections.h"

#include <glib/gi18n-lib.h>

typedef struct {
    AntRuntime *runtime;
    AntImage *image; /* that the controller will hold; NULL for none */

    /* What the sections hold. */
    AntAlgorithm algorithm;
    AntConfiguration *configuration;
    GArray *modules; /* AntListedModule */
    GBytes *calibration;
    GArray *setpoints; /* AntLiveValue: those that can be placed */

    GByteArray *remarks;
    guint32 remark_count;
} Plan;

static void clear_plan(Plan *plan)
{
    g_clear_pointer(&plan->image, ant_image_unref);
    ant_algorithm_clear(&plan->algorithm);
    g_clear_pointer(&plan->configuration, ant_configuration_free);
    g_clear_pointer(&plan->modules, g_array_unref);
    g_clear_pointer(&plan->calibration, g_bytes_unref);
    g_array_unref(plan->setpoints);
    g_byte_array_unref(plan->remarks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, clear_plan)

static void remark(Plan *plan, AntRemark reason, const char *subject)
{
    ant_bytes_put_u8(plan->remarks, reason);
    ant_bytes_put_text(plan->remarks, subject);
    plan->remark_count++;
}

static gboolean plan_algorithm(Plan *plan, GBytes *bytes, GError **error)
{
    if (!ant_algorithm_decode(bytes, &plan->algorithm, error)) {
        return FALSE;
    }
    g_clear_pointer(&plan->image, ant_image_unref);
    plan->image = ant_image_ref(plan->algorithm.image);
    return TRUE;
}

static gboolean plan_configuration(Plan *plan, GBytes *bytes, GError **error)
{
    plan->configuration = ant_backup_decode_configuration(bytes, error);
    return plan->configuration != NULL &&
           ant_configuration_check(plan->configuration,
                                   plan->image != NULL ? plan->image->parameters : NULL, error);
}

static gboolean plan_modules(Plan *plan, GBytes *bytes, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    plan->modules = ant_module_list_read(&reader);
    plan->calibration = g_bytes_new(reader.data, reader.remaining);
    ant_reader_get_bytes(&reader, reader.remaining);
    return ant_backup_check_section_end(&reader, error) &&
           ant_live_rack_check_calibration(plan->calibration, error);
}

/* `initial` maps the handle of each setpoint to its AntSetpoint. Returns whether the value is one
 * that a restart would undo. */
static gboolean plan_setpoint(Plan *plan, const AntNamedValue *named, GHashTable *initial)
{
    AntLiveValue live = {ANT_NO_HANDLE, named->type, named->value};
    AntSymbol symbol;
    if (!ant_image_resolve(plan->image, named->name, &live.handle, NULL) ||
        !ant_image_describe(plan->image, live.handle, &symbol)) {
        remark(plan, ANT_REMARK_UNKNOWN_NAME, named->name);
        return FALSE;
    }
    const AntSetpoint *setpoint = g_hash_table_lookup(initial, GUINT_TO_POINTER(live.handle));
    if (setpoint == NULL || !ant_machine_check_write(plan->image, live.handle, NULL)) {
        remark(plan, ANT_REMARK_NO_SETPOINT, named->name);
        return FALSE;
    }
    if (symbol.type != live.type) {
        remark(plan, ANT_REMARK_OTHER_TYPE, named->name);
        return FALSE;
    }
    g_array_append_val(plan->setpoints, live);
    return (symbol.flags & ANT_SYMBOL_RETAINED) == 0 &&
           ant_value_to_bits(live.type, live.value) !=
               ant_value_to_bits(live.type, setpoint->value);
}

static void place_setpoints(Plan *plan, const GArray *values)
{
    g_autoptr(GArray) setpoints = ant_image_list_setpoints(plan->image);
    g_autoptr(GHashTable) initial = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < setpoints->len; i++) {
        AntSetpoint *setpoint = &g_array_index(setpoints, AntSetpoint, i);
        g_hash_table_insert(initial, GUINT_TO_POINTER(setpoint->handle), setpoint);
    }
    guint fleeting = 0;
    for (guint i = 0; i < values->len; i++) {
        fleeting += plan_setpoint(plan, &g_array_index(values, AntNamedValue, i), initial) ? 1 : 0;
    }
    if (fleeting > 0) {
        g_autofree char *count = g_strdup_printf("%u", fleeting);
        remark(plan, ANT_REMARK_FLEETING, count);
    }
}

static gboolean plan_setpoints(Plan *plan, GBytes *bytes, GError **error)
{
    g_autoptr(AntSavedSetpoints) saved = ant_saved_setpoints_decode(bytes, error);
    if (saved == NULL) {
        return FALSE;
    }
    if (plan->image == NULL) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("no algorithm is loaded"));
    }
    if (!ant_name_equal(saved->algorithm_name, plan->image->name)) {
        remark(plan, ANT_REMARK_OTHER_ALGORITHM, saved->algorithm_name);
    }
    place_setpoints(plan, saved->values);
    return TRUE;
}

static gboolean apply_algorithm(Plan *plan, GError **error)
{
    AntReplacement replacement = {plan->algorithm, plan->configuration};
    return ant_runtime_replace(plan->runtime, &replacement, error);
}

static gboolean apply_configuration(Plan *plan, GError **error)
{
    /* With an algorithm, it has been stored as part of that. */
    return plan->algorithm.image != NULL ||
           ant_configurator_write(ant_runtime_get_configurator(plan->runtime), plan->configuration,
                                  error);
}

static gboolean apply_modules(Plan *plan, GError **error)
{
    AntLiveRack *rack = ant_runtime_get_rack(plan->runtime);
    for (guint i = 0; i < plan->modules->len; i++) {
        const AntListedModule *module = &g_array_index(plan->modules, AntListedModule, i);
        AntRackState state = {0};
        ant_live_rack_read(rack, module->rack, &state);
        const AntModuleType *fitted = state.slots[module->slot].detected.type;
        if (fitted == NULL || !g_str_equal(fitted->name, module->type)) {
            g_autofree char *place = ant_listed_module_dup_place(module);
            g_autofree char *subject = g_strdup_printf("%s: %s", place, module->type);
            remark(plan, ANT_REMARK_ABSENT_MODULE, subject);
        }
    }
    return ant_live_rack_restore_calibration(rack, plan->calibration, error);
}

static gboolean apply_setpoints(Plan *plan, GError **error)
{
    return ant_runtime_change(plan->runtime, ANT_MESSAGE_WRITE, plan->image->checksum,
                              (const AntLiveValue *)plan->setpoints->data, plan->setpoints->len,
                              error);
}

/* The algorithm comes first, as the others are checked against it. */
static const struct {
    AntBackupSection section;
    gboolean (*plan)(Plan *plan, GBytes *bytes, GError **error);
    gboolean (*apply)(Plan *plan, GError **error);
} steps[] = {
    {ANT_BACKUP_ALGORITHM, plan_algorithm, apply_algorithm},
    {ANT_BACKUP_CONFIGURATION, plan_configuration, apply_configuration},
    {ANT_BACKUP_MODULES, plan_modules, apply_modules},
    {ANT_BACKUP_SETPOINTS, plan_setpoints, apply_setpoints},
};

static gboolean make_plan(Plan *plan, const AntBackup *backup, gboolean start, GError **error)
{
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        GBytes *bytes = backup->parts[steps[i].section].bytes;
        if (bytes != NULL && !steps[i].plan(plan, bytes, error)) {
            ant_backup_prefix_error(error, steps[i].section);
            return FALSE;
        }
    }
    if (start && plan->algorithm.image == NULL) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("only an algorithm that is restored can be started with it"));
    }
    return ant_runtime_check_load(plan->runtime, start, error);
}

/* By now only the disk can fail, or the first step before it has changed anything. */
static gboolean apply_plan(Plan *plan, AntBackupChoice sections, gboolean start, GError **error)
{
    gboolean has_begun = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(steps); i++) {
        if (!ant_backup_is_chosen(sections, steps[i].section)) {
            continue;
        }
        if (!steps[i].apply(plan, error)) {
            ant_backup_prefix_error(error, steps[i].section);
            g_prefix_error(error, "%s",
                           has_begun ? _("the backup was restored only in part: ") : "");
            return FALSE;
        }
        has_begun = TRUE;
    }
    if (start && !ant_runtime_control(plan->runtime, ANT_MESSAGE_START, error)) {
        g_prefix_error(error, _("the backup was restored, but starting failed: "));
        return FALSE;
    }
    return TRUE;
}

static GBytes *encode_report(const Plan *plan, AntBackupChoice sections)
{
    g_autoptr(AntStatus) status = ant_runtime_dup_status(plan->runtime);
    gboolean may_end_fault = plan->configuration != NULL && status->kernel == ANT_KERNEL_FAULT &&
                             status->error_code != ANT_FAULT_STORED_ALGORITHM;
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_u8(bytes, sections);
    ant_bytes_put_u8(bytes, status->needs_restart || may_end_fault);
    ant_bytes_put_u32(bytes, plan->setpoints->len);
    ant_bytes_put_u32(bytes, plan->remark_count);
    g_byte_array_append(bytes, plan->remarks->data, plan->remarks->len);
    return g_byte_array_free_to_bytes(bytes);
}

GBytes *ant_runtime_restore(AntRuntime *runtime, const AntBackup *backup, gboolean start,
                            GError **error)
{
    g_auto(Plan) plan = {
        .runtime = runtime,
        .image = ant_scanner_dup_image(ant_runtime_get_scanner(runtime)),
        .setpoints = g_array_new(FALSE, FALSE, sizeof(AntLiveValue)),
        .remarks = g_byte_array_new(),
    };
    if (!make_plan(&plan, backup, start, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        return NULL;
    }
    AntBackupChoice sections = ant_backup_get_sections(backup) & ANT_BACKUP_RESTORABLE;
    return apply_plan(&plan, sections, start, error) ? encode_report(&plan, sections) : NULL;
}
