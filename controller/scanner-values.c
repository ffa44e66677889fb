/* Reads, writes and forces, of the algorithm's values and of channels. Each request is checked
 * against the image and the racks' layout without the lock, and then applied under it, where
 * nothing allocates: a refusal gets its words afterwards. */
#include "controller/scanner-private.h"
#include "controller/scanner-scope.h"

#include <glib/gi18n-lib.h>

typedef enum {
    OUTCOME_DONE,
    OUTCOME_STALE,
    OUTCOME_OUTPUTS_ARE_SAFE,
    OUTCOME_MODULE_IS_SAFE,
    OUTCOME_TOO_MANY_FORCES,
    OUTCOME_IS_BACKUP,
    OUTCOME_IS_STATION,
} Outcome;

typedef struct {
    AntMessage command;
    const AntScope *scope;
    const AntLiveValue *values;
    guint count;
    gboolean sets_output;
} Change;

static gboolean report(Outcome outcome, GError **error)
{
    switch (outcome) {
    case OUTCOME_STALE:
        return ant_scope_refuse_stale(error);
    case OUTCOME_OUTPUTS_ARE_SAFE:
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("outputs stay in their safe state while the kernel is not running"));
    case OUTCOME_MODULE_IS_SAFE:
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("outputs stay in their safe state while their module is faulty, absent "
                            "or of another type"));
    case OUTCOME_TOO_MANY_FORCES:
        return ant_refuse(error, ANT_RESULT_LIMIT, _("at most %u values can be forced at once"),
                          ANT_MAX_FORCES);
    case OUTCOME_IS_BACKUP:
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("this controller is the Backup; change values in the Prime"));
    case OUTCOME_IS_STATION:
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("this controller is a station; change values in the main one"));
    default:
        return TRUE;
    }
}

static gboolean is_forced_locked(const AntScanner *scanner, AntHandle handle)
{
    return ant_handle_is_channel(handle) ? ant_bus_get_value(scanner->bus, handle).forced
                                         : ant_machine_is_forced(scanner->machine, handle);
}

static Outcome copy_values(AntScanner *scanner, const AntScope *scope, AntLiveValue *values,
                           guint count)
{
    ANT_HOLD(&scanner->monitor);
    if (!ant_scope_is_current_locked(scanner, scope)) {
        return OUTCOME_STALE;
    }
    for (guint i = 0; i < count; i++) {
        AntHandle handle = values[i].handle;
        values[i].value = ant_handle_is_channel(handle)
                              ? ant_bus_get_value(scanner->bus, handle).value
                              : ant_machine_read(scanner->machine, handle);
        values[i].forced = is_forced_locked(scanner, handle);
    }
    return OUTCOME_DONE;
}

gboolean ant_scanner_read(AntScanner *scanner, guint32 checksum, AntLiveValue *values, guint count,
                          GError **error)
{
    g_auto(AntScope) scope = ant_scope_take(scanner);
    if (!ant_scope_check_checksum(&scope, checksum, error)) {
        return FALSE;
    }
    for (guint i = 0; i < count; i++) {
        AntSymbol symbol;
        if (!ant_scope_describe(&scope, values[i].handle, &symbol, error)) {
            return FALSE;
        }
        values[i].type = symbol.type;
    }
    return report(copy_values(scanner, &scope, values, count), error);
}

static gboolean is_in_output_buffer(const AntImage *image, guint32 address)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const AntImageBuffer *cells = &image->buffers[buffer];
        guint32 size = cells->count * ant_type_get_size(ant_buffer_get_type(buffer));
        if (ant_buffer_is_output(buffer) && address >= cells->address &&
            address - cells->address < size) {
            return TRUE;
        }
    }
    return FALSE;
}

/* A user who could write the algorithm's commands would get round a valve's mode. */
static gboolean check_channel(Change *change, AntChannelPlace place, GError **error)
{
    const AntChannelInfo *info = ant_channel_get_info(place.kind);
    change->sets_output |=
        change->command != ANT_MESSAGE_RELEASE && info->direction == ANT_CHANNEL_OUTPUT;
    if (change->command != ANT_MESSAGE_WRITE || place.kind == ANT_CHANNEL_OUT ||
        info->is_momentary) {
        return TRUE;
    }
    g_autofree char *name = ant_channel_dup_name(place);
    return info->direction == ANT_CHANNEL_INPUT
               ? ant_refuse(error, ANT_RESULT_INVALID,
                            _("“%s” comes from its module: force it, or set its signal"), name)
               : ant_refuse(error, ANT_RESULT_INVALID,
                            _("“%s” is the algorithm’s command: write operator_%s instead"), name,
                            info->name);
}

static gboolean check_symbol(Change *change, AntHandle handle, const AntSymbol *symbol,
                             GError **error)
{
    const AntImage *image = change->scope->image;
    change->sets_output |=
        change->command != ANT_MESSAGE_RELEASE && is_in_output_buffer(image, symbol->address);
    return change->command == ANT_MESSAGE_WRITE ? ant_machine_check_write(image, handle, error)
                                                : ant_machine_check_force(image, handle, error);
}

static gboolean check_value(Change *change, const AntLiveValue *live, GError **error)
{
    AntSymbol symbol;
    if (!ant_scope_describe(change->scope, live->handle, &symbol, error)) {
        return FALSE;
    }
    AntChannelPlace place;
    gboolean is_allowed = ant_handle_get_channel(live->handle, &place)
                              ? check_channel(change, place, error)
                              : check_symbol(change, live->handle, &symbol, error);
    if (!is_allowed || change->command == ANT_MESSAGE_RELEASE || live->type == symbol.type) {
        return is_allowed;
    }
    g_autofree char *name = ant_handle_dup_name(change->scope->image, live->handle);
    return ant_refuse(error, ANT_RESULT_INVALID, _("“%s” is %s, not %s"), name,
                      ant_type_get_name(symbol.type), ant_type_get_name(live->type));
}

/* Two names of one cell count twice, which errs on the side of refusing. */
static gboolean has_room_for_forces_locked(const AntScanner *scanner, const Change *change)
{
    guint total = ant_scanner_count_forces_locked(scanner);
    for (guint i = 0; i < change->count; i++) {
        total += is_forced_locked(scanner, change->values[i].handle) ? 0 : 1;
    }
    return total <= ANT_MAX_FORCES;
}

static Outcome admit_locked(const AntScanner *scanner, const Change *change)
{
    if (!ant_scope_is_current_locked(scanner, change->scope)) {
        return OUTCOME_STALE;
    }
    if (scanner->duty != ANT_DUTY_ACTIVE && change->command != ANT_MESSAGE_RELEASE) {
        return scanner->duty == ANT_DUTY_STATION ? OUTCOME_IS_STATION : OUTCOME_IS_BACKUP;
    }
    if (change->sets_output && !ant_scanner_is_on_locked(scanner)) {
        return OUTCOME_OUTPUTS_ARE_SAFE;
    }
    for (guint i = 0; change->sets_output && i < change->count; i++) {
        AntHandle handle = change->values[i].handle;
        if (ant_handle_is_channel(handle) && ant_bus_is_held_safe(scanner->bus, handle)) {
            return OUTCOME_MODULE_IS_SAFE;
        }
    }
    return change->command != ANT_MESSAGE_FORCE || has_room_for_forces_locked(scanner, change)
               ? OUTCOME_DONE
               : OUTCOME_TOO_MANY_FORCES;
}

static void change_channel_locked(AntScanner *scanner, AntMessage command, const AntLiveValue *live)
{
    if (command == ANT_MESSAGE_WRITE) {
        ant_bus_set_value(scanner->bus, live, ant_scanner_is_scanning_locked(scanner),
                          scanner->clock.get_time(scanner->clock.user_data));
    } else if (command == ANT_MESSAGE_FORCE) {
        ant_bus_force(scanner->bus, live);
    } else {
        ant_bus_release(scanner->bus, live->handle);
    }
}

static Outcome apply(AntScanner *scanner, const Change *change)
{
    ANT_HOLD(&scanner->monitor);
    Outcome outcome = admit_locked(scanner, change);
    if (outcome != OUTCOME_DONE) {
        return outcome;
    }
    for (guint i = 0; i < change->count; i++) {
        const AntLiveValue *live = &change->values[i];
        if (ant_handle_is_channel(live->handle)) {
            change_channel_locked(scanner, change->command, live);
        } else if (change->command == ANT_MESSAGE_WRITE) {
            ant_machine_write(scanner->machine, live->handle, live->value);
        } else if (change->command == ANT_MESSAGE_FORCE) {
            ant_machine_force(scanner->machine, live->handle, live->value);
        } else {
            ant_machine_release(scanner->machine, live->handle);
        }
    }
    scanner->force_revision += change->command == ANT_MESSAGE_WRITE ? 0 : 1;
    return OUTCOME_DONE;
}

gboolean ant_scanner_change(AntScanner *scanner, AntMessage command, guint32 checksum,
                            const AntLiveValue *values, guint count, GError **error)
{
    g_auto(AntScope) scope = ant_scope_take(scanner);
    if (!ant_scope_check_checksum(&scope, checksum, error)) {
        return FALSE;
    }
    Change change = {command, &scope, values, count};
    for (guint i = 0; i < count; i++) {
        if (!check_value(&change, &values[i], error)) {
            return FALSE;
        }
    }
    return report(apply(scanner, &change), error);
}

void ant_scanner_release_all(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    if (scanner->machine != NULL) {
        ant_machine_release_all(scanner->machine);
    }
    ant_bus_release_all(scanner->bus);
    scanner->force_revision++;
}

void ant_force_list_free(AntForceList *list)
{
    g_clear_pointer(&list->image, ant_image_unref);
    g_free(list);
}

static Outcome copy_forces(AntScanner *scanner, const AntScope *scope, AntForceList *list)
{
    ANT_HOLD(&scanner->monitor);
    if (!ant_scope_is_current_locked(scanner, scope)) {
        return OUTCOME_STALE;
    }
    list->revision = scanner->force_revision;
    list->count = scanner->machine != NULL ? ant_machine_count_forces(scanner->machine) : 0;
    for (guint i = 0; i < list->count; i++) {
        AntHandle handle = ant_machine_get_force(scanner->machine, i);
        AntSymbol symbol = {0};
        ant_image_describe(scope->image, handle, &symbol);
        list->values[i] =
            (AntLiveValue){handle, symbol.type, ant_machine_read(scanner->machine, handle), TRUE};
    }
    list->count += ant_bus_list_forces(scanner->bus, list->values + list->count);
    return OUTCOME_DONE;
}

AntForceList *ant_scanner_list_forces(AntScanner *scanner, guint32 checksum, GError **error)
{
    g_auto(AntScope) scope = ant_scope_take(scanner);
    g_autoptr(AntForceList) list = g_new0(AntForceList, 1);
    if (!ant_scope_check_checksum(&scope, checksum, error) ||
        !report(copy_forces(scanner, &scope, list), error)) {
        return NULL;
    }
    list->image = g_steal_pointer(&scope.image);
    return g_steal_pointer(&list);
}
