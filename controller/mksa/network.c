#include "controller/mksa/network.h"

#include "controller/mksa/modbus-frames.h"
#include "controller/mksa/receiver.h"
#include "model/error.h"
#include "model/mksa/simplified.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define DECIMAL 10
#define BROADCAST 0

struct AntSimNetwork {
    AntSimLine line;
    AntMonitor monitor;
    GPtrArray *devices;
    guint requests;
    guint refusals;
    guint bad_frames;
};

AntSimNetwork *ant_sim_network_new(AntSimLine line)
{
    AntSimNetwork *network = g_new0(AntSimNetwork, 1);
    network->line = line;
    network->devices = g_ptr_array_new_with_free_func((GDestroyNotify)ant_sim_device_free);
    ant_monitor_init(&network->monitor);
    return network;
}

void ant_sim_network_free(AntSimNetwork *network)
{
    ant_monitor_clear(&network->monitor);
    g_ptr_array_unref(network->devices);
    g_free(network);
}

static AntSimDevice *find_locked(const AntSimNetwork *network, guint address, gboolean needs_power)
{
    for (guint i = 0; i < network->devices->len; i++) {
        AntSimDevice *device = network->devices->pdata[i];
        if (ant_sim_device_get_address(device) == address &&
            (!needs_power || ant_sim_device_is_powered(device))) {
            return device;
        }
    }
    return NULL;
}

gboolean ant_sim_network_add(AntSimNetwork *network, const char *description, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(description, ":", 2);
    guint64 address = 0;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_unsigned(parts[0], DECIMAL, 1, ANT_MKSA_LAST_ADDRESS, &address, NULL)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is not ADDRESS:MODEL, with an address from 1 to %d"), description,
                        ANT_MKSA_LAST_ADDRESS);
    }
    ANT_HOLD(&network->monitor);
    if (find_locked(network, address, FALSE) != NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("another device has the address %u"),
                        (guint)address);
    }
    const AntMksaProfile *profile = ant_mksa_find_profile(parts[1], error);
    AntSimDevice *device =
        profile != NULL ? ant_sim_device_new(profile, address, network->line, error) : NULL;
    if (device != NULL) {
        g_ptr_array_add(network->devices, device);
    }
    return device != NULL;
}

static gboolean obey_word(AntSimDevice *device, const char *word, GString *lines, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(word, "=", 2);
    gboolean is_done = parts[1] != NULL ? ant_sim_device_set(device, parts[0], parts[1], error)
                                        : ant_sim_device_describe(device, word, lines, error);
    if (!is_done) {
        g_prefix_error(error, "%s: ", word);
    }
    return is_done;
}

gboolean ant_sim_network_obey(AntSimNetwork *network, const char *order, GString *lines,
                              GError **error)
{
    g_autofree char *text = g_strstrip(g_utf8_make_valid(order, -1));
    if (*text == '\0') {
        return TRUE;
    }
    ANT_HOLD(&network->monitor);
    if (g_str_equal(text, "statistics")) {
        g_string_append_printf(lines, "requests=%u\nrefusals=%u\nbad-frames=%u\n",
                               network->requests, network->refusals, network->bad_frames);
        return TRUE;
    }
    g_auto(GStrv) words = g_strsplit_set(text, " \t", -1);
    guint64 address = 0;
    AntSimDevice *device =
        g_ascii_string_to_unsigned(words[0], DECIMAL, 0, G_MAXUINT8, &address, NULL)
            ? find_locked(network, address, FALSE)
            : NULL;
    if (device == NULL) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s” is not the address of a device here"),
                        words[0]);
    }
    for (char **word = words + 1; *word != NULL; word++) {
        if (**word != '\0' && !obey_word(device, *word, lines, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean parse_simplified(const AntSimDevice *device, const guint8 *frame, gsize size,
                                 AntSimplifiedRequest *request)
{
    return ant_simplified_parse_request(frame, size, ant_sim_device_count_outputs(device),
                                        ant_sim_device_count_inputs(device), request);
}

static gboolean is_request(const guint8 *frame, gsize size, gpointer user_data)
{
    AntSimNetwork *network = user_data;
    ANT_HOLD(&network->monitor);
    const AntSimDevice *device = find_locked(network, frame[0], TRUE);
    if (!network->line.is_simplified) {
        return (device != NULL || frame[0] == BROADCAST) && ant_sim_is_modbus_request(frame, size);
    }
    AntSimplifiedRequest request;
    return device != NULL && parse_simplified(device, frame, size, &request);
}

/* NULL for a request beyond the database, which the protocol has no way to refuse. */
static GByteArray *answer_simplified(AntSimDevice *device, const GByteArray *frame)
{
    AntSimplifiedRequest request = {0};
    if (!parse_simplified(device, frame->data, frame->len, &request)) {
        return NULL;
    }
    guint function = ant_simplified_command_writes(request.command)
                         ? ANT_FUNCTION_WRITE_REGISTERS
                         : ANT_FUNCTION_READ_HOLDING_REGISTERS;
    return ant_sim_device_transfer(device, function, request.offset, request.count, request.words)
               ? ant_simplified_frame_reply(&request)
               : NULL;
}

static void obey_broadcast_locked(const AntSimNetwork *network, const GByteArray *frame)
{
    for (guint i = 0; i < network->devices->len; i++) {
        gboolean is_exception = FALSE;
        if (ant_sim_device_is_powered(network->devices->pdata[i])) {
            g_byte_array_unref(
                ant_sim_answer_modbus(network->devices->pdata[i], frame->data, &is_exception));
        }
    }
}

/* NULL for silence. */
static GByteArray *answer(AntSimNetwork *network, const GByteArray *frame, gint64 *delay)
{
    ANT_HOLD(&network->monitor);
    network->requests++;
    if (frame->data[0] == BROADCAST && !network->line.is_simplified) {
        obey_broadcast_locked(network, frame);
        return NULL;
    }
    AntSimDevice *device = find_locked(network, frame->data[0], TRUE);
    if (device == NULL) {
        return NULL;
    }
    *delay = ant_sim_device_get_reply_delay(device);
    gboolean is_exception = FALSE;
    GByteArray *reply = network->line.is_simplified
                            ? answer_simplified(device, frame)
                            : ant_sim_answer_modbus(device, frame->data, &is_exception);
    network->refusals += reply == NULL || is_exception;
    return reply;
}

static void count_rest(AntSimNetwork *network, AntHeard heard, const GByteArray *frame)
{
    ANT_HOLD(&network->monitor);
    network->bad_frames +=
        heard == ANT_HEARD_NOISE || find_locked(network, frame->data[0], TRUE) != NULL;
}

gboolean ant_sim_network_serve(AntSimNetwork *network, int descriptor, GCancellable *cancellable,
                               GError **error)
{
    AntReceiver receiver = {descriptor,  network->line.baud, network->line.is_simplified,
                            cancellable, is_request,         network};
    g_autoptr(GByteArray) frame = g_byte_array_new();
    AntHeard heard = ANT_HEARD_NOTHING;
    while ((heard = ant_receiver_listen(&receiver, frame, error)) != ANT_HEARD_NOTHING) {
        if (heard != ANT_HEARD_REQUEST) {
            count_rest(network, heard, frame);
            continue;
        }
        gint64 delay = 0;
        g_autoptr(GByteArray) reply = answer(network, frame, &delay);
        if (reply != NULL) {
            ant_receiver_reply(&receiver, reply, delay);
        }
    }
    return g_cancellable_is_cancelled(cancellable);
}
