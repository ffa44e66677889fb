#include "service/relay.h"

#include "model/error.h"
#include "model/parameters/sections.h"
#include "service/exchange.h"

#include <glib/gi18n-lib.h>

char *ant_line_dup_name(guint port)
{
    const char *prefix = ant_serial_port_get_prefix(port);
    return g_strndup(prefix, strlen(prefix) - 1);
}

char *ant_line_dup_title(guint port)
{
    guint count = 0;
    const AntSection *section = ant_sections_get_all(&count);
    while (!g_str_equal(section->prefix, ant_serial_port_get_prefix(port))) {
        section++;
    }
    return ant_section_dup_title(section);
}

gboolean ant_line_find(const char *name, guint *port, GError **error)
{
    for (*port = 1; *port <= ANT_SERIAL_PORT_COUNT; ++*port) {
        g_autofree char *candidate = ant_line_dup_name(*port);
        if (g_ascii_strcasecmp(candidate, name) == 0) {
            return TRUE;
        }
    }
    return ant_fail(error, ANT_ERROR_NOT_FOUND,
                    _("“%s” is not a serial port, such as com2 or interface.1.com1"), name);
}

void ant_words_put(const guint16 *words, guint count, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, count);
    for (guint i = 0; i < count; i++) {
        ant_bytes_put_u16(bytes, words[i]);
    }
}

void ant_words_read(AntReader *reader, guint16 *words, guint count)
{
    if (ant_reader_get_u8(reader) != count || count > ANT_MODBUS_MOST_WORDS) {
        reader->failed = TRUE;
        return;
    }
    for (guint i = 0; i < count; i++) {
        words[i] = ant_reader_get_u16(reader);
    }
}

gboolean ant_client_list_lines(AntClient *client, AntLines *lines, GError **error)
{
    g_autoptr(GBytes) reply = ant_client_exchange(client, ANT_MESSAGE_LIST_LINES, NULL, error);
    if (reply == NULL) {
        return FALSE;
    }
    *lines = (AntLines){0};
    AntReader reader = ant_reader_of_bytes(reply);
    guint count = ant_reader_get_u8(&reader);
    for (guint port = 1; port <= MIN(count, ANT_SERIAL_PORT_COUNT); port++) {
        guint protocol = ant_reader_get_u8(&reader);
        lines->protocols[port] = protocol < ANT_LINE_PROTOCOL_COUNT ? protocol : ANT_LINE_CLOSED;
    }
    return ant_client_check_reply(client, &reader, error);
}

static GByteArray *build_request(guint port, const AntTransaction *transaction, gboolean is_patient)
{
    GByteArray *request = g_byte_array_new();
    ant_bytes_put_u8(request, port);
    ant_bytes_put_u8(request, is_patient ? ANT_RELAY_RETRIES : 0);
    ant_bytes_put_u8(request, transaction->slave);
    ant_bytes_put_u8(request, transaction->function);
    ant_bytes_put_u16(request, transaction->offset);
    ant_bytes_put_u16(request, transaction->count);
    if (ant_modbus_function_writes(transaction->function)) {
        ant_words_put(transaction->data, ant_transaction_count_words(transaction), request);
    }
    return request;
}

gboolean ant_client_transact(AntClient *client, guint port, AntTransaction *transaction,
                             gboolean is_patient, AntMasterOutcome *outcome, GError **error)
{
    gboolean writes = ant_modbus_function_writes(transaction->function);
    AntMessage message = writes ? ANT_MESSAGE_WRITE_DEVICE : ANT_MESSAGE_READ_DEVICE;
    g_autoptr(GByteArray) request = build_request(port, transaction, is_patient);
    for (gboolean has_ended = FALSE; !has_ended; message = ANT_MESSAGE_AWAIT_DEVICE) {
        g_autoptr(GBytes) reply = ant_client_exchange(client, message, request, error);
        if (reply == NULL) {
            return FALSE;
        }
        AntReader reader = ant_reader_of_bytes(reply);
        g_byte_array_set_size(request, 0);
        ant_bytes_put_u32(request, ant_reader_get_u32(&reader));
        has_ended = ant_reader_get_u8(&reader) != 0;
        *outcome = ant_reader_get_u16(&reader);
        if (has_ended && *outcome == ANT_OUTCOME_GOOD && !writes) {
            ant_words_read(&reader, transaction->data, ant_transaction_count_words(transaction));
        }
        if (!ant_client_check_reply(client, &reader, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
