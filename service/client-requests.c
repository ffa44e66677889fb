/* The client's side of each message's payload. Bytes after those it knows are ignored, so that
 * replies can grow. */
#include "service/exchange.h"

#include <glib/gi18n-lib.h>

/* How often a list of forces is begun again because they changed between its pages. */
#define MAX_LISTING_RESTARTS 8

gboolean ant_client_command(AntClient *client, AntMessage message, const GByteArray *request,
                            GError **error)
{
    g_autoptr(GBytes) reply = ant_client_exchange(client, message, request, error);
    return reply != NULL;
}

AntStatus *ant_client_read_status(AntClient *client, GError **error)
{
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_STATUS, NULL, error);
    if (reply == NULL) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    g_autoptr(AntStatus) status = ant_status_read(&reader);
    return ant_client_check_reply(client, &reader, error) ? g_steal_pointer(&status) : NULL;
}

static void stop_trying(const GError *cause, gpointer client)
{
    ant_client_cancel(client);
}

char *ant_client_dup_key_problem(const char *url)
{
    g_autoptr(AntClient) client = ant_client_new(url, NULL);
    if (client == NULL) {
        return NULL;
    }
    ant_client_set_silence_func(client, stop_trying, client);
    g_autoptr(GError) error = NULL;
    ant_client_command(client, ANT_MESSAGE_STATUS, NULL, &error);
    gboolean is_denied = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED);
    return is_denied ? g_strdup(error->message) : NULL;
}

gboolean ant_client_control(AntClient *client, AntMessage command, GError **error)
{
    return ant_client_command(client, command, NULL, error);
}

gboolean ant_client_load(AntClient *client, GBytes *image, gboolean start, GError **error)
{
    return ant_client_send_bulk(client, image, start ? ANT_LOAD_START : 0, error) &&
           ant_client_command(client, ANT_MESSAGE_LOAD_COMMIT, NULL, error);
}

gboolean ant_client_resolve(AntClient *client, const char *const *names, guint count,
                            AntLiveValue *values, guint32 *checksum, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, count);
    for (guint i = 0; i < count; i++) {
        g_autofree char *name = g_utf8_make_valid(names[i], -1);
        ant_bytes_put_text(request, name);
    }
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_RESOLVE, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    *checksum = ant_reader_get_u32(&reader);
    for (guint i = 0; i < count; i++) {
        values[i] = (AntLiveValue){.handle = ant_reader_get_u32(&reader)};
        values[i].type = ant_reader_get_u8(&reader);
        reader.failed |= values[i].type == ANT_TYPE_NONE || values[i].type >= ANT_TYPE_COUNT;
    }
    return ant_client_check_reply(client, &reader, error);
}

static GBytes *exchange_values(AntClient *client, AntMessage message, guint32 checksum,
                               const AntLiveValue *values, guint count, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, checksum);
    ant_bytes_put_u32(request, count);
    for (guint i = 0; i < count; i++) {
        ant_bytes_put_u32(request, values[i].handle);
        if (ant_message_carries_values(message)) {
            AntLiveValue plain = {.type = values[i].type, .value = values[i].value};
            ant_live_value_put(&plain, request);
        }
    }
    return ant_client_exchange(client, message, request, error);
}

gboolean ant_client_read(AntClient *client, guint32 checksum, AntLiveValue *values, guint count,
                         GError **error)
{
    g_autoptr(GBytes) reply =
        exchange_values(client, ANT_MESSAGE_READ, checksum, values, count, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    for (guint i = 0; i < count; i++) {
        ant_live_value_read(&values[i], &reader);
    }
    return ant_client_check_reply(client, &reader, error);
}

gboolean ant_client_read_many(AntClient *client, guint32 checksum, GArray *values, GError **error)
{
    guint portion = MIN(ant_client_get_portion_size(client) / sizeof(AntHandle), ANT_MAX_VALUES);
    for (guint first = 0; first < values->len; first += portion) {
        guint count = MIN(portion, values->len - first);
        if (!ant_client_read(client, checksum, &g_array_index(values, AntLiveValue, first), count,
                             error)) {
            return FALSE;
        }
        ant_client_report_progress(client, first + count, values->len);
    }
    return TRUE;
}

GBytes *ant_client_read_outline(AntClient *client, guint32 checksum, GError **error)
{
    g_autoptr(GByteArray) operands = g_byte_array_new();
    ant_bytes_put_u32(operands, checksum);
    return ant_client_download(client, ANT_MESSAGE_READ_OUTLINE, operands, ANT_IMAGE_MAX_BYTES,
                               error);
}

gboolean ant_client_change(AntClient *client, AntMessage command, guint32 checksum,
                           const AntLiveValue *values, guint count, GError **error)
{
    g_autoptr(GBytes) reply = exchange_values(client, command, checksum, values, count, error);
    return reply != NULL;
}

typedef struct {
    GArray *forces;
    guint32 revision;
    guint32 total;
    guint restarts;
} Listing;

static gboolean list_next_page(AntClient *client, guint32 checksum, Listing *listing,
                               GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, checksum);
    ant_bytes_put_u32(request, listing->forces->len);
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_LIST_FORCES, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    guint32 revision = ant_reader_get_u32(&reader);
    listing->total = ant_reader_get_u32(&reader);
    if (listing->forces->len > 0 && revision != listing->revision) {
        g_array_set_size(listing->forces, 0);
        return ++listing->restarts <= MAX_LISTING_RESTARTS ||
               ant_refuse(error, ANT_RESULT_WRONG_STATE, _("the forces keep changing"));
    }
    listing->revision = revision;
    guint32 count = ant_reader_get_count(&reader, sizeof(AntHandle));
    reader.failed |= listing->total > ANT_MAX_VALUES || (count == 0 && listing->total > 0);
    for (guint32 i = 0; i < count; i++) {
        AntForce force = {.live.handle = ant_reader_get_u32(&reader)};
        ant_live_value_read(&force.live, &reader);
        force.name = ant_reader_dup_text(&reader);
        g_array_append_val(listing->forces, force);
    }
    return ant_client_check_reply(client, &reader, error);
}

GArray *ant_client_list_forces(AntClient *client, const AntStatus *status, GError **error)
{
    g_autoptr(GArray) forces = ant_force_array_new();
    Listing listing = {.forces = forces, .total = status->force_count};
    while (forces->len < listing.total) {
        if (!list_next_page(client, status->checksum, &listing, error)) {
            return NULL;
        }
    }
    return g_steal_pointer(&forces);
}
