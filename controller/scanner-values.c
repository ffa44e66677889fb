/* Reads, writes and forces. Each request is checked against the image without the lock, and then
 * applied under it, where nothing allocates: a refusal gets its words afterwards. */
#include "controller/scanner-private.h"

#include <glib/gi18n-lib.h>

typedef enum {
    OUTCOME_DONE,
    OUTCOME_STALE,
    OUTCOME_OUTPUTS_ARE_SAFE,
    OUTCOME_TOO_MANY_FORCES,
} Outcome;

typedef struct {
    AntMessage command;
    const AntImage *image;
    const AntLiveValue *values;
    guint count;
    gboolean sets_output;
} Change;

static gboolean report(Outcome outcome, GError **error)
{
    switch (outcome) {
    case OUTCOME_STALE:
        return ant_refuse(error, ANT_RESULT_STALE_HANDLE,
                          _("the controller holds another algorithm"));
    case OUTCOME_OUTPUTS_ARE_SAFE:
        return ant_refuse(error, ANT_RESULT_WRONG_STATE,
                          _("outputs stay in their safe state while the kernel is not running"));
    case OUTCOME_TOO_MANY_FORCES:
        return ant_refuse(error, ANT_RESULT_LIMIT, _("at most %u values can be forced at once"),
                          ANT_MAX_FORCES);
    default:
        return TRUE;
    }
}

static AntImage *dup_expected_image(AntScanner *scanner, guint32 checksum, GError **error)
{
    g_autoptr(AntImage) image = ant_scanner_dup_image(scanner);
    if (image == NULL) {
        g_set_error_literal(error, ANT_REFUSAL, ANT_RESULT_STALE_HANDLE,
                            _("no algorithm is loaded"));
        return NULL;
    }
    Outcome outcome = image->checksum == checksum ? OUTCOME_DONE : OUTCOME_STALE;
    return report(outcome, error) ? g_steal_pointer(&image) : NULL;
}

static gboolean runs_image_locked(const AntScanner *scanner, const AntImage *image)
{
    return scanner->machine != NULL && ant_machine_get_image(scanner->machine) == image;
}

static gboolean describe(const AntImage *image, AntHandle handle, AntSymbol *symbol, GError **error)
{
    return ant_image_describe(image, handle, symbol) ||
           ant_refuse(error, ANT_RESULT_NOT_FOUND, _("the handle 0x%08X stands for no value"),
                      handle);
}

static Outcome copy_values(AntScanner *scanner, const AntImage *image, AntLiveValue *values,
                           guint count)
{
    ANT_HOLD(&scanner->monitor);
    if (!runs_image_locked(scanner, image)) {
        return OUTCOME_STALE;
    }
    for (guint i = 0; i < count; i++) {
        values[i].value = ant_machine_read(scanner->machine, values[i].handle);
        values[i].forced = ant_machine_is_forced(scanner->machine, values[i].handle);
    }
    return OUTCOME_DONE;
}

gboolean ant_scanner_read(AntScanner *scanner, guint32 checksum, AntLiveValue *values, guint count,
                          GError **error)
{
    g_autoptr(AntImage) image = dup_expected_image(scanner, checksum, error);
    if (image == NULL) {
        return FALSE;
    }
    for (guint i = 0; i < count; i++) {
        AntSymbol symbol;
        if (!describe(image, values[i].handle, &symbol, error)) {
            return FALSE;
        }
        values[i].type = symbol.type;
    }
    return report(copy_values(scanner, image, values, count), error);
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

static gboolean check_value(Change *change, const AntLiveValue *live, GError **error)
{
    const AntImage *image = change->image;
    AntSymbol symbol;
    if (!describe(image, live->handle, &symbol, error)) {
        return FALSE;
    }
    gboolean is_allowed = change->command == ANT_MESSAGE_WRITE
                              ? ant_machine_check_write(image, live->handle, error)
                              : ant_machine_check_force(image, live->handle, error);
    if (!is_allowed || change->command == ANT_MESSAGE_RELEASE) {
        return is_allowed;
    }
    if (live->type != symbol.type) {
        g_autofree char *name = ant_image_dup_name(image, live->handle);
        return ant_refuse(error, ANT_RESULT_INVALID, _("“%s” is %s, not %s"), name,
                          ant_type_get_name(symbol.type), ant_type_get_name(live->type));
    }
    change->sets_output |= is_in_output_buffer(image, symbol.address);
    return TRUE;
}

/* Two names of one cell count twice, which errs on the side of refusing. */
static gboolean has_room_for_forces(const AntMachine *machine, const Change *change)
{
    guint total = ant_machine_count_forces(machine);
    for (guint i = 0; i < change->count; i++) {
        total += ant_machine_is_forced(machine, change->values[i].handle) ? 0 : 1;
    }
    return total <= ANT_MAX_FORCES;
}

static Outcome apply(AntScanner *scanner, const Change *change)
{
    ANT_HOLD(&scanner->monitor);
    if (!runs_image_locked(scanner, change->image)) {
        return OUTCOME_STALE;
    }
    if (change->sets_output && !ant_scanner_is_on_locked(scanner)) {
        return OUTCOME_OUTPUTS_ARE_SAFE;
    }
    if (change->command == ANT_MESSAGE_FORCE && !has_room_for_forces(scanner->machine, change)) {
        return OUTCOME_TOO_MANY_FORCES;
    }
    for (guint i = 0; i < change->count; i++) {
        const AntLiveValue *live = &change->values[i];
        if (change->command == ANT_MESSAGE_WRITE) {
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
    g_autoptr(AntImage) image = dup_expected_image(scanner, checksum, error);
    if (image == NULL) {
        return FALSE;
    }
    Change change = {command, image, values, count};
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
        scanner->force_revision++;
    }
}

void ant_force_list_free(AntForceList *list)
{
    g_clear_pointer(&list->image, ant_image_unref);
    g_free(list);
}

static Outcome copy_forces(AntScanner *scanner, AntForceList *list)
{
    ANT_HOLD(&scanner->monitor);
    if (!runs_image_locked(scanner, list->image)) {
        return OUTCOME_STALE;
    }
    list->revision = scanner->force_revision;
    list->count = ant_machine_count_forces(scanner->machine);
    for (guint i = 0; i < list->count; i++) {
        AntHandle handle = ant_machine_get_force(scanner->machine, i);
        AntSymbol symbol = {0};
        ant_image_describe(list->image, handle, &symbol);
        list->values[i] =
            (AntLiveValue){handle, symbol.type, ant_machine_read(scanner->machine, handle), TRUE};
    }
    return OUTCOME_DONE;
}

AntForceList *ant_scanner_list_forces(AntScanner *scanner, guint32 checksum, GError **error)
{
    g_autoptr(AntForceList) list = g_new0(AntForceList, 1);
    list->image = dup_expected_image(scanner, checksum, error);
    if (list->image == NULL || !report(copy_forces(scanner, list), error)) {
        return NULL;
    }
    return g_steal_pointer(&list);
}
