/* The client's side of data too long for one frame, both ways. */
#include "service/exchange.h"

#include "model/files.h"

#include <glib/gi18n-lib.h>

/* How often a download is begun again because the data changed between its portions. */
#define MAX_RESTARTS 8

gboolean ant_client_send_bulk(AntClient *client, GBytes *bytes, guint8 flags, GError **error)
{
    gsize total = 0;
    const guint8 *data = g_bytes_get_data(bytes, &total);
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, MIN(total, G_MAXUINT32));
    ant_bytes_put_u8(request, flags);
    if (!ant_client_command(client, ANT_MESSAGE_LOAD_BEGIN, request, error)) {
        return FALSE;
    }
    for (gsize sent = 0; sent < total;) {
        gsize size = MIN(total - sent, ant_client_get_portion_size(client));
        g_byte_array_set_size(request, 0);
        ant_bytes_put_u32(request, sent);
        g_byte_array_append(request, data + sent, size);
        if (!ant_client_command(client, ANT_MESSAGE_LOAD_CHUNK, request, error)) {
            return FALSE;
        }
        sent += size;
        ant_client_report_progress(client, sent, total);
    }
    return TRUE;
}

typedef struct {
    AntMessage message;
    const GByteArray *operands;
    GByteArray *received;
    guint32 stamp;
    guint32 total;
    guint restarts;
} Download;

static gboolean receive_portion(AntClient *client, Download *download, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, download->received->len);
    ant_bytes_put_u32(request, ant_client_get_portion_size(client));
    if (download->operands != NULL) {
        g_byte_array_append(request, download->operands->data, download->operands->len);
    }
    g_autoptr(GBytes) reply = ant_client_exchange(client, download->message, request, error);
    if (reply == NULL) {
        return FALSE;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    guint32 stamp = ant_reader_get_u32(&reader);
    download->total = ant_reader_get_u32(&reader);
    guint32 size = ant_reader_get_count(&reader, 1);
    if (download->received->len > 0 && stamp != download->stamp) {
        g_byte_array_set_size(download->received, 0);
        return ++download->restarts <= MAX_RESTARTS ||
               ant_refuse(error, ANT_RESULT_WRONG_STATE, _("the data keep changing"));
    }
    download->stamp = stamp;
    g_byte_array_append(download->received, ant_reader_get_bytes(&reader, size), size);
    reader.failed |= download->received->len > download->total;
    reader.failed |= size == 0 && download->received->len < download->total;
    return ant_client_check_reply(client, &reader, error);
}

GBytes *ant_client_download(AntClient *client, AntMessage message, const GByteArray *operands,
                            gsize limit, GError **error)
{
    g_autoptr(GByteArray) received = g_byte_array_new();
    Download download = {message, operands, received};
    do {
        if (!receive_portion(client, &download, error) ||
            !ant_file_check_size(download.total, limit, error)) {
            return NULL;
        }
        ant_client_report_progress(client, received->len, download.total);
    } while (received->len < download.total);
    return g_byte_array_free_to_bytes(g_steal_pointer(&received));
}
