/* Tests of serial ports: what is sent must come back through a loopback plug, or arrive at the port
 * that is wired to it. A port that has a protocol may lead to live devices, and is left alone. */
#include "controller/self-tests/trial.h"

#include "model/rack/rack.h"
#include "service/serial.h"

#include <glib/gi18n-lib.h>

#define FRAME_WORDS 16
#define PATIENCE G_TIME_SPAN_SECOND

static const guint32 com1_speeds[] = {1200, 9600, 19200, 115200, 0};
static const guint32 com2_speeds[] = {1200, 9600, 19200, 0};
static const guint32 interface_speeds[] = {9600, 38400, 0};

typedef struct {
    char *title;
    const char *device;
} Port;

static void clear_port(Port *port)
{
    g_free(port->title);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Port, clear_port)

static gboolean find_port(const AntTrial *trial, const AntParameters *parameters,
                          const char *prefix, Port *port)
{
    g_autofree char *key = g_strconcat(prefix, "device", NULL);
    AntParameter device;
    ant_parameters_find(parameters, key, &device);
    *port = (Port){ant_section_dup_title(device.section),
                   ant_parameters_get_text(parameters, "%s", key)};
    if (*port->device == '\0') {
        ant_trial_remark(trial, _("%s has no device in the parameters"), port->title);
        return FALSE;
    }
    if (!g_str_equal(ant_parameters_get_text(parameters, "%sprotocol", prefix), "none")) {
        ant_trial_remark(trial, _("%s is in use by a protocol"), port->title);
        return FALSE;
    }
    return TRUE;
}

/* The frame is a reply, which a controller at the other end by mistake would ignore. */
static gboolean pass_pattern(const AntTrial *trial, AntWire *sender, AntWire *receiver,
                             AntPattern pattern, GError **error)
{
    g_autoptr(GBytes) bytes = ant_pattern_dup_bytes(pattern, FRAME_WORDS);
    AntFrame sent = {.kind = ANT_FRAME_REPLY, .sequence = g_random_int()};
    sent.payload = g_bytes_get_data(bytes, &sent.payload_size);
    if (!ant_wire_send(sender, &sent, trial->cancellable, error)) {
        return FALSE;
    }
    AntPatience patience = {g_get_monotonic_time() + PATIENCE, 2 * sent.payload_size};
    AntFrame received = {.sequence = ~sent.sequence};
    while (received.sequence != sent.sequence) {
        if (!ant_wire_receive(receiver, &received, &patience, trial->cancellable, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean pass_patterns(const AntTrial *trial, const Port *from, const Port *to, guint32 baud,
                              GError **error)
{
    g_autoptr(AntWire) sender = ant_serial_open(from->device, baud, error);
    g_autoptr(AntWire) other =
        sender != NULL && to != from ? ant_serial_open(to->device, baud, error) : NULL;
    AntWire *receiver = to != from ? other : sender;
    for (AntPattern pattern = 0; pattern < ANT_PATTERN_COUNT; pattern++) {
        if (receiver == NULL || !pass_pattern(trial, sender, receiver, pattern, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static void test_line(const AntTrial *trial, const Port *from, const Port *to,
                      const guint32 *speeds)
{
    for (const guint32 *baud = speeds; *baud != 0; baud++) {
        ant_trial_remark(trial, _("%s at %u bit/s"), from->device, *baud);
        g_autoptr(GError) error = NULL;
        if (!pass_patterns(trial, from, to, *baud, &error)) {
            gboolean is_silent = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT);
            ant_trial_fail(trial, _("%s (%s) at %u bit/s: %s"), from->title, from->device, *baud,
                           is_silent ? _("what was sent did not arrive intact") : error->message);
        }
    }
}

static AntParameterState *dup_parameters(const AntTrial *trial)
{
    return ant_configurator_dup_state(ant_runtime_get_configurator(trial->runtime));
}

gboolean ant_test_processor_port(const AntTrial *trial)
{
    gboolean is_first = trial->test == ANT_TEST_COM1;
    g_autoptr(AntParameterState) parameters = dup_parameters(trial);
    g_auto(Port) port = {0};
    if (!find_port(trial, parameters->active, is_first ? "com1." : "com2.", &port)) {
        return FALSE;
    }
    test_line(trial, &port, &port, is_first ? com1_speeds : com2_speeds);
    ant_trial_remark(trial, "%s", port.device);
    return TRUE;
}

static gboolean test_interface(const AntTrial *trial, const AntParameters *parameters,
                               guint interface)
{
    g_autofree char *first_prefix = g_strdup_printf("interface.%u.com1.", interface);
    g_autofree char *second_prefix = g_strdup_printf("interface.%u.com2.", interface);
    g_auto(Port) first = {0};
    g_auto(Port) second = {0};
    if (!find_port(trial, parameters, first_prefix, &first) ||
        !find_port(trial, parameters, second_prefix, &second)) {
        return FALSE;
    }
    test_line(trial, &first, &second, interface_speeds);
    test_line(trial, &second, &first, interface_speeds);
    return TRUE;
}

gboolean ant_test_interface_ports(const AntTrial *trial)
{
    g_autoptr(AntParameterState) parameters = dup_parameters(trial);
    AntRack rack = ant_rack_read(parameters->active, ANT_MAIN_RACK);
    guint present = 0;
    guint tested = 0;
    for (guint interface = 1; interface <= ANT_MAX_INTERFACES; interface++) {
        const AntModuleType *type = rack.slots[ant_rack_find_interface(&rack, interface)];
        if (type != NULL && type->kind == ANT_MODULE_SERIAL_INTERFACE) {
            present++;
            tested += test_interface(trial, parameters->active, interface);
        }
    }
    if (present == 0) {
        ant_trial_remark(trial, _("The rack has no interface module with serial ports"));
    } else if (tested > 0) {
        ant_trial_remark(trial, _("Modules tested: %u of %u"), tested, present);
    }
    return tested > 0;
}
