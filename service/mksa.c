#include "service/mksa.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

/* The maker gives no limit, and a short request leaves the line to the master sooner. */
#define MOST_WORDS_READ 32
/* For a device to store a value, or to restart. */
#define SETTLING_TIME (2 * G_TIME_SPAN_SECOND)
#define SETTLING_PAUSE (50 * G_TIME_SPAN_MILLISECOND)

static gboolean blame(const AntMksaDevice *device, GError **error)
{
    g_autofree char *port = ant_line_dup_title(device->port);
    g_prefix_error(error, _("%s, address %u: "), port, device->address);
    return FALSE;
}

static gboolean check_outcome(const AntMksaDevice *device, AntMasterOutcome outcome, GError **error)
{
    if (outcome == ANT_OUTCOME_GOOD) {
        return TRUE;
    }
    if (outcome < ANT_OUTCOME_NO_REPLY) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("the device refuses with exception %u"),
                    outcome);
    } else if (outcome == ANT_OUTCOME_NO_REPLY) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_NOT_FOUND, _("the device does not answer"));
    } else if (outcome == ANT_OUTCOME_BAD_REPLY) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_DAMAGED,
                            _("the reply is damaged; two devices may have this address"));
    } else {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED,
                            _("the line has closed, or cannot carry the request"));
    }
    return blame(device, error);
}

static gboolean transact(AntClient *client, const AntMksaDevice *device,
                         AntTransaction *transaction, GError **error)
{
    AntMasterOutcome outcome = ANT_OUTCOME_GOOD;
    transaction->slave = device->address;
    return ant_client_transact(client, device->port, transaction, TRUE, &outcome, error) &&
           check_outcome(device, outcome, error);
}

/* Where the others have their type code, an 08M has a year, which is never so great. */
static gboolean identify(AntClient *client, AntMksaDevice *device, gboolean is_patient,
                         AntMasterOutcome *outcome, GError **error)
{
    const guint last = ANT_MKSA_AT_MODIFICATION - ANT_MKSA_AT_TYPE_CODE;
    AntTransaction read = {device->address, ANT_FUNCTION_READ_HOLDING_REGISTERS,
                           ANT_MKSA_AT_TYPE_CODE, last + 1};
    device->profile = NULL;
    if (!ant_client_transact(client, device->port, &read, is_patient, outcome, error)) {
        return FALSE;
    }
    if (*outcome == ANT_OUTCOME_GOOD) {
        device->profile = ant_mksa_identify(read.data[0], read.data[last]);
    }
    if (*outcome >= ANT_OUTCOME_NO_REPLY || device->profile != NULL) {
        return TRUE;
    }
    read.offset = ANT_MKSA_AT_WELL_TYPE_CODE;
    read.count = 1;
    AntMasterOutcome second = ANT_OUTCOME_GOOD;
    if (!ant_client_transact(client, device->port, &read, is_patient, &second, error)) {
        return FALSE;
    }
    const AntMksaProfile *found =
        second == ANT_OUTCOME_GOOD ? ant_mksa_identify(read.data[0], 0) : NULL;
    device->profile = found != NULL && found->family == ANT_MKSA_WELL ? found : NULL;
    return TRUE;
}

gboolean ant_mksa_probe(AntClient *client, AntMksaDevice *device, gboolean *answers, GError **error)
{
    AntMasterOutcome outcome = ANT_OUTCOME_GOOD;
    if (!identify(client, device, FALSE, &outcome, error) ||
        (outcome == ANT_OUTCOME_BAD_REPLY && !identify(client, device, TRUE, &outcome, error))) {
        return FALSE;
    }
    *answers = outcome != ANT_OUTCOME_NO_REPLY;
    return outcome != ANT_OUTCOME_NO_LINE || check_outcome(device, outcome, error);
}

gboolean ant_mksa_connect(AntClient *client, AntMksaDevice *device, GError **error)
{
    AntMksaDevice found = *device;
    AntMasterOutcome outcome = ANT_OUTCOME_GOOD;
    if (!identify(client, &found, TRUE, &outcome, error) ||
        (outcome >= ANT_OUTCOME_NO_REPLY && !check_outcome(device, outcome, error))) {
        return FALSE;
    }
    if (found.profile == NULL) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED,
                            _("what answers is not an MKSA device"));
        return blame(device, error);
    }
    *device = found;
    return TRUE;
}

static gboolean check_identity(AntClient *client, const AntMksaDevice *device, GError **error)
{
    AntMksaDevice found = *device;
    if (!ant_mksa_connect(client, &found, error)) {
        return FALSE;
    }
    if (found.profile != device->profile) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("the device is now a %s, not a %s"),
                    found.profile->name, device->profile->name);
        return blame(device, error);
    }
    return TRUE;
}

static gboolean read_words(AntClient *client, const AntMksaDevice *device, AntMksaTable table,
                           guint first, guint count, AntMksaRegisters *registers, GError **error)
{
    guint function = table == ANT_MKSA_HOLDING ? ANT_FUNCTION_READ_HOLDING_REGISTERS
                                               : ANT_FUNCTION_READ_INPUT_REGISTERS;
    AntTransaction read = {device->address, function, first, count};
    if (!transact(client, device, &read, error)) {
        return FALSE;
    }
    memcpy(&registers->words[table][first], read.data, count * sizeof *read.data);
    return TRUE;
}

gboolean ant_mksa_read_point(AntClient *client, const AntMksaDevice *device, AntMksaPoint point,
                             AntMksaRegisters *registers, GError **error)
{
    guint first = 0;
    guint count = 0;
    ant_mksa_point_get_extent(point, &first, &count);
    return read_words(client, device, point.field->table, first, count, registers, error);
}

/* For each register of the table, the end of the longest field that starts there; 0 for none. */
static guint16 *find_ends(const AntMksaProfile *profile, AntMksaTable table, guint accesses)
{
    guint16 *ends = g_new0(guint16, ANT_MKSA_REGISTER_COUNT + 1);
    const AntMksaField *field = NULL;
    for (guint i = 0; (field = ant_mksa_get_field(profile, i)) != NULL; i++) {
        if (field->table == table && (accesses & ANT_MKSA_ACCESS_BIT(field->access)) != 0) {
            guint first = 0;
            guint count = 0;
            ant_mksa_point_get_extent((AntMksaPoint){field, ANT_MKSA_ALL_CHANNELS}, &first, &count);
            ends[first] = MAX(ends[first], first + count);
        }
    }
    return ends;
}

/* Fields that touch share a request. None is cut in two, as its halves could be of two samples. */
static gboolean read_table(AntClient *client, const AntMksaDevice *device, AntMksaTable table,
                           guint accesses, AntMksaRegisters *registers, GError **error)
{
    g_autofree guint16 *ends = find_ends(device->profile, table, accesses);
    for (guint next = 0; next < ANT_MKSA_REGISTER_COUNT;) {
        guint first = next++;
        guint end = ends[first];
        while (next <= end && ends[next] <= first + MOST_WORDS_READ) {
            end = MAX(end, ends[next]);
            next++;
        }
        if (end > 0 && !read_words(client, device, table, first, end - first, registers, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

gboolean ant_mksa_read(AntClient *client, AntMksaDevice *device, guint accesses,
                       AntMksaRegisters *registers, GError **error)
{
    accesses &= ANT_MKSA_ALL_READABLE;
    return ant_mksa_connect(client, device, error) &&
           read_table(client, device, ANT_MKSA_HOLDING, accesses, registers, error) &&
           read_table(client, device, ANT_MKSA_INPUT, accesses, registers, error);
}

gboolean ant_mksa_check_write(const AntMksaField *field, const char *text, gint64 *raw,
                              GError **error)
{
    if (!ant_mksa_field_is_writable(field)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("it can only be read"));
    }
    return ant_mksa_raw_parse(field, text, raw, error);
}

static gboolean run_procedure(AntClient *client, const AntMksaDevice *device,
                              const AntMksaWrite *procedure, guint channel, gint64 raw,
                              GError **error)
{
    for (const AntMksaWrite *step = procedure; step->offset != 0; step++) {
        AntTransaction write = {device->address, ANT_FUNCTION_WRITE_REGISTER, step->offset, 1,
                                .data = {ant_mksa_write_get_word(step, channel, raw)}};
        if (!transact(client, device, &write, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* Its registers may hold other fields too, so they are read first. */
static gboolean write_in_place(AntClient *client, const AntMksaDevice *device, AntMksaPoint point,
                               gint64 raw, GError **error)
{
    g_autofree AntMksaRegisters *registers = g_new0(AntMksaRegisters, 1);
    if (!ant_mksa_read_point(client, device, point, registers, error)) {
        return FALSE;
    }
    ant_mksa_set_raw(registers, point, raw);
    guint first = 0;
    guint count = 0;
    ant_mksa_point_get_extent(point, &first, &count);
    guint function = count == 1 ? ANT_FUNCTION_WRITE_REGISTER : ANT_FUNCTION_WRITE_REGISTERS;
    AntTransaction write = {device->address, function, first, count};
    memcpy(write.data, &registers->words[ANT_MKSA_HOLDING][first], count * sizeof *write.data);
    return transact(client, device, &write, error);
}

static gboolean send_value(AntClient *client, const AntMksaDevice *device, AntMksaPoint point,
                           gint64 raw, GError **error)
{
    if (point.field->procedure != NULL) {
        return run_procedure(client, device, point.field->procedure, point.channel, raw, error);
    }
    if (point.field->coil == 0) {
        return write_in_place(client, device, point, raw, error);
    }
    AntTransaction write = {device->address, ANT_FUNCTION_WRITE_COIL,
                            ant_mksa_point_get_coil(point), 1, .data = {raw}};
    return transact(client, device, &write, error);
}

/* Reads until it has the value or the time is up, and gives what was read last. A device that is
 * restarting is silent meanwhile. */
static gboolean await_value(AntClient *client, const AntMksaDevice *device, AntMksaPoint point,
                            gint64 wanted, gint64 *found, GError **error)
{
    g_autofree AntMksaRegisters *registers = g_new0(AntMksaRegisters, 1);
    gint64 deadline = g_get_monotonic_time() + SETTLING_TIME;
    for (;; g_usleep(SETTLING_PAUSE)) {
        gboolean is_last = g_get_monotonic_time() >= deadline;
        g_autoptr(GError) cause = NULL;
        if (ant_mksa_read_point(client, device, point, registers, &cause)) {
            *found = ant_mksa_get_raw(registers, point);
            if (*found == wanted || is_last) {
                return TRUE;
            }
        } else if (is_last || cause->domain != ANT_ERROR) {
            g_propagate_error(error, g_steal_pointer(&cause));
            return FALSE;
        }
    }
}

static gboolean check_read_back(AntClient *client, const AntMksaDevice *device, AntMksaPoint point,
                                gint64 raw, GError **error)
{
    gint64 found = 0;
    if (!await_value(client, device, point, raw, &found, error)) {
        return FALSE;
    }
    if (found != raw) {
        g_autofree char *name = ant_mksa_point_dup_name(point);
        g_autofree char *written = ant_mksa_raw_format(point.field, raw);
        g_autofree char *read = ant_mksa_raw_format(point.field, found);
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    _("%s was set to %s, but reads back as %s"), name, written, read);
        return blame(device, error);
    }
    return TRUE;
}

/* It is not known when a device takes up its new address, so both are tried. */
static gboolean change_address(AntClient *client, AntMksaDevice *device, AntMksaPoint point,
                               guint8 address, GError **error)
{
    AntMksaDevice moved = {device->port, address};
    gboolean answers = FALSE;
    if (!ant_mksa_probe(client, &moved, &answers, error)) {
        return FALSE;
    }
    if (answers) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID, _("another device has the address %u"),
                    address);
        return blame(device, error);
    }
    if (!send_value(client, device, point, address, error)) {
        return FALSE;
    }
    if (ant_mksa_connect(client, &moved, NULL)) {
        *device = moved;
    }
    return check_read_back(client, device, point, address, error);
}

gboolean ant_mksa_write(AntClient *client, AntMksaDevice *device, AntMksaPoint point, gint64 raw,
                        GError **error)
{
    if (!check_identity(client, device, error)) {
        return FALSE;
    }
    if (g_str_equal(point.field->name, "address") && raw != device->address) {
        return change_address(client, device, point, raw, error);
    }
    if (!send_value(client, device, point, raw, error)) {
        return FALSE;
    }
    return point.field->access == ANT_MKSA_COMMAND ||
           (check_read_back(client, device, point, raw, error) &&
            ant_mksa_connect(client, device, error));
}

static gboolean check_step(const AntMksaProfile *profile, const AntMksaStep *step, guint channel,
                           const char *reference, gint64 *raw, GError **error)
{
    guint channels = ant_mksa_find_field(profile, profile->calibrated_field)->channels;
    if (channel >= channels) {
        return ant_fail(error, ANT_ERROR_INVALID, _("the %s has channels 1 to %u"), profile->name,
                        channels);
    }
    if (step->reference == NULL) {
        return reference == NULL ||
               ant_fail(error, ANT_ERROR_INVALID, _("the step “%s” takes no value"), step->name);
    }
    if (reference == NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("the step “%s” needs a value in %s"),
                        step->name, _(step->reference->unit));
    }
    return ant_mksa_raw_parse(step->reference, reference, raw, error);
}

gboolean ant_mksa_calibrate(AntClient *client, AntMksaDevice *device, const AntMksaStep *step,
                            guint channel, const char *reference, GError **error)
{
    gint64 raw = 0;
    if (!check_step(device->profile, step, channel, reference, &raw, error) ||
        !check_identity(client, device, error) ||
        !run_procedure(client, device, step->procedure, channel, raw, error)) {
        return FALSE;
    }
    AntMksaPoint flag = {ant_mksa_find_field(device->profile, "calibrated"), channel};
    gint64 is_calibrated = TRUE;
    if (step->completes && !await_value(client, device, flag, TRUE, &is_calibrated, error)) {
        return FALSE;
    }
    if (!is_calibrated) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    _("the device has not accepted the calibration of channel %u"), channel + 1);
        return blame(device, error);
    }
    return TRUE;
}
