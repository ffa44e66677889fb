#include "controller/field/master/clients.h"

#include "model/field/devices.h"

#include <glib/gi18n-lib.h>

/* A device that is lost is asked this seldom, and only once, so that it leaves the line to others.
 */
#define LOST_INTERVAL (2 * G_TIME_SPAN_SECOND)

typedef struct {
    AntPolls *polls;
    const AntDevice *device;
    gint64 due;
    AntMasterOutcome outcome; /* the worst of the last poll */
    gboolean has_answered;    /* in it */
    gboolean sends_safe_state;
    gboolean is_leaving;
    gboolean is_current; /* the controller still runs the image */
    AntTransaction transactions[ANT_MAX_DEVICE_ROWS];
    gboolean is_good[ANT_MAX_DEVICE_ROWS];
} Poll;

struct AntPolls {
    AntLine *line;
    const AntImage *image;
    AntScanner *scanner;
    AntMailbox *mailbox;
    GArray *devices;
    GArray *polls; /* Poll: those of this line that have rows */
};

AntPolls *ant_polls_new(AntLine *line, guint number, const AntImage *image, GError **error)
{
    GArray *devices = ant_devices_bind(image, error);
    if (devices == NULL) {
        return NULL;
    }
    AntRuntime *runtime = line->port->runtime;
    AntPolls *polls = g_new(AntPolls, 1);
    *polls = (AntPolls){line,
                        image,
                        ant_runtime_get_scanner(runtime),
                        ant_live_rack_get_mailbox(ant_runtime_get_rack(runtime)),
                        devices,
                        g_array_new(FALSE, FALSE, sizeof(Poll))};
    for (guint i = 0; i < devices->len; i++) {
        const AntDevice *device = &g_array_index(devices, AntDevice, i);
        if (device->line == number && device->station == ant_runtime_get_site(runtime)->station &&
            device->rows->len > 0) {
            g_array_append_val(polls->polls, ((Poll){polls, device}));
        }
    }
    return polls;
}

void ant_polls_free(AntPolls *polls)
{
    g_array_unref(polls->polls);
    g_array_unref(polls->devices);
    g_free(polls);
}

static const AntDeviceRow *get_row(const Poll *poll, guint index)
{
    return &g_array_index(poll->device->rows, AntDeviceRow, index);
}

static AntValue get_output(const Poll *poll, const AntMachine *machine, AntHandle handle)
{
    AntChannelPlace place;
    if (ant_handle_get_channel(handle, &place)) {
        return (AntValue){
            .bits = ant_mailbox_get_output(poll->polls->mailbox, place, poll->is_leaving)};
    }
    return poll->sends_safe_state || !poll->is_current ? (AntValue){.bits = 0}
                                                       : ant_machine_read(machine, handle);
}

static gboolean runs_image(const Poll *poll, const AntMachine *machine)
{
    return machine != NULL && ant_machine_get_image(machine) == poll->polls->image;
}

static void take_outputs(AntMachine *machine, gpointer user_data)
{
    Poll *poll = user_data;
    poll->is_current = runs_image(poll, machine);
    for (guint i = 0; i < poll->device->rows->len; i++) {
        const AntDeviceRow *row = get_row(poll, i);
        AntTransaction *transaction = &poll->transactions[i];
        *transaction = (AntTransaction){poll->device->address, row->function, row->offset,
                                        ant_device_row_count_items(row)};
        for (guint k = 0; ant_modbus_function_writes(row->function) && k < row->count; k++) {
            AntValue value = get_output(poll, machine, g_array_index(row->handles, AntHandle, k));
            ant_device_row_encode(poll->device, row, k, value, transaction->data);
        }
    }
}

static void give_row(const Poll *poll, AntMachine *machine, guint index)
{
    const AntDeviceRow *row = get_row(poll, index);
    gboolean is_good = poll->is_good[index];
    gboolean reads = !ant_modbus_function_writes(row->function);
    AntChannelPlace place;
    gboolean is_of_channels =
        ant_handle_get_channel(g_array_index(row->handles, AntHandle, 0), &place);
    if (is_of_channels) {
        ant_mailbox_set_link(poll->polls->mailbox, (AntSlotAddress){place.rack, place.slot},
                             poll->outcome == ANT_OUTCOME_GOOD, poll->device->holds_on_loss);
    }
    for (guint k = 0; reads && (is_good || !poll->device->holds_on_loss) && k < row->count; k++) {
        AntHandle handle = g_array_index(row->handles, AntHandle, k);
        AntValue value =
            is_good ? ant_device_row_decode(poll->device, row, k, poll->transactions[index].data)
                    : (AntValue){.bits = 0};
        if (ant_handle_get_channel(handle, &place)) {
            ant_mailbox_put_input(poll->polls->mailbox, place, value.bits);
        } else if (runs_image(poll, machine)) {
            ant_machine_write(machine, handle, value);
        }
    }
}

/* All of a device's values and its quality land between the same two cycles. */
static void give_inputs(AntMachine *machine, gpointer user_data)
{
    const Poll *poll = user_data;
    for (guint i = 0; i < poll->device->rows->len; i++) {
        give_row(poll, machine, i);
    }
    if (poll->device->quality != ANT_NO_HANDLE && runs_image(poll, machine)) {
        ant_machine_write(machine, poll->device->quality,
                          (AntValue){.bits = poll->outcome == ANT_OUTCOME_GOOD});
    }
}

/* An exception spoils its own row; silence ends the poll. */
static void exchange_rows(Poll *poll, gboolean reads, gboolean writes)
{
    gboolean is_patient = poll->outcome < ANT_OUTCOME_NO_REPLY && !poll->is_leaving;
    poll->outcome = ANT_OUTCOME_GOOD;
    memset(poll->is_good, 0, sizeof poll->is_good);
    for (guint i = 0; i < poll->device->rows->len && poll->outcome < ANT_OUTCOME_NO_REPLY; i++) {
        if (ant_modbus_function_writes(get_row(poll, i)->function) ? writes : reads) {
            AntMasterOutcome outcome =
                ant_line_transact(poll->polls->line, &poll->transactions[i], is_patient);
            poll->is_good[i] = outcome == ANT_OUTCOME_GOOD;
            poll->outcome = MAX(poll->outcome, outcome);
        }
    }
    poll->has_answered = poll->outcome < ANT_OUTCOME_NO_REPLY;
}

static void run_poll(Poll *poll)
{
    AntScanner *scanner = poll->polls->scanner;
    gint64 start = g_get_monotonic_time();
    AntOutputState before = ant_scanner_get_output_state(scanner);
    poll->sends_safe_state = before == ANT_OUTPUTS_SAFE;
    ant_scanner_visit(scanner, take_outputs, poll);
    /* Between a restart and its first cycle the tags hold what nobody has commanded. */
    gboolean writes = poll->is_current && before != ANT_OUTPUTS_PENDING &&
                      ant_scanner_get_output_state(scanner) == before;
    exchange_rows(poll, TRUE, writes);
    if (!g_cancellable_is_cancelled(poll->polls->line->cancellable)) {
        ant_scanner_visit(scanner, give_inputs, poll);
    }
    poll->due = poll->has_answered
                    ? start + poll->device->period
                    : g_get_monotonic_time() + MAX(poll->device->period, LOST_INTERVAL);
}

gboolean ant_polls_serve(AntPolls *polls)
{
    Poll *first = NULL;
    for (guint i = 0; i < polls->polls->len; i++) {
        Poll *poll = &g_array_index(polls->polls, Poll, i);
        first = first == NULL || poll->due < first->due ? poll : first;
    }
    if (first == NULL || first->due > g_get_monotonic_time()) {
        return FALSE;
    }
    run_poll(first);
    return TRUE;
}

char *ant_polls_dup_fault(const AntPolls *polls)
{
    GString *fault = g_string_new(NULL);
    for (guint i = 0; i < polls->polls->len; i++) {
        const Poll *poll = &g_array_index(polls->polls, Poll, i);
        g_string_append(fault, fault->len > 0 && poll->outcome != ANT_OUTCOME_GOOD ? ", " : "");
        if (poll->outcome == ANT_OUTCOME_BAD_REQUEST) {
            g_string_append_printf(fault, _("device %u has a row that the line cannot carry"),
                                   poll->device->number);
        } else if (poll->outcome >= ANT_OUTCOME_NO_REPLY) {
            g_string_append_printf(fault, _("device %u does not answer"), poll->device->number);
        } else if (poll->outcome != ANT_OUTCOME_GOOD) {
            g_string_append_printf(fault, _("device %u answers with exception %u"),
                                   poll->device->number, poll->outcome);
        }
    }
    return g_string_free(fault, fault->len == 0);
}

void ant_polls_take_leave(AntPolls *polls)
{
    for (guint i = 0; i < polls->polls->len; i++) {
        Poll *poll = &g_array_index(polls->polls, Poll, i);
        poll->is_leaving = TRUE;
        poll->sends_safe_state = TRUE;
        ant_scanner_visit(polls->scanner, take_outputs, poll);
        /* A poll that was cut short by the port's end says nothing against the device. */
        exchange_rows(poll, FALSE, poll->outcome != ANT_OUTCOME_NO_REPLY);
        poll->outcome = ANT_OUTCOME_NO_LINE;
        memset(poll->is_good, 0, sizeof poll->is_good);
        ant_scanner_visit(polls->scanner, give_inputs, poll);
    }
}
