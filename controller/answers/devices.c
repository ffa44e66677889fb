/* A client's own requests to the devices on the masters' serial lines. */
#include "controller/answers/families.h"
#include "controller/relay.h"

#include <glib/gi18n-lib.h>

/* Well within a client's timeout. A query holds up only its own link. */
#define LONGEST_WAIT (200 * G_TIME_SPAN_MILLISECOND)

static gboolean answer_list(AntCall *call, GError **error)
{
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    ant_bytes_put_u8(call->reply, ANT_SERIAL_PORT_COUNT);
    for (guint port = 1; port <= ANT_SERIAL_PORT_COUNT; port++) {
        ant_bytes_put_u8(call->reply,
                         ant_relay_get_protocol(ant_runtime_get_relay(call->runtime), port));
    }
    return TRUE;
}

static void put_state(const AntRelayed *relayed, GByteArray *reply)
{
    const AntTransaction *transaction = &relayed->transaction;
    gboolean has_data = relayed->has_ended && relayed->outcome == ANT_OUTCOME_GOOD &&
                        !ant_modbus_function_writes(transaction->function);
    ant_bytes_put_u32(reply, relayed->ticket);
    ant_bytes_put_u8(reply, relayed->has_ended);
    ant_bytes_put_u16(reply, relayed->outcome);
    ant_words_put(transaction->data, has_data ? ant_transaction_count_words(transaction) : 0,
                  reply);
}

static gboolean await_and_reply(AntCall *call, AntRelayed *relayed, GError **error)
{
    if (!ant_relay_await(ant_runtime_get_relay(call->runtime), relayed,
                         g_get_monotonic_time() + LONGEST_WAIT, error)) {
        return FALSE;
    }
    put_state(relayed, call->reply);
    return TRUE;
}

static gboolean read_request(AntCall *call, gboolean writes, AntRelayed *relayed, GError **error)
{
    AntTransaction *transaction = &relayed->transaction;
    relayed->port = ant_reader_get_u8(&call->reader);
    guint8 flags = ant_reader_get_u8(&call->reader);
    relayed->is_patient = (flags & ANT_RELAY_RETRIES) != 0;
    call->reader.failed |= (flags & ~ANT_RELAY_RETRIES) != 0;
    transaction->slave = ant_reader_get_u8(&call->reader);
    transaction->function = ant_reader_get_u8(&call->reader);
    transaction->offset = ant_reader_get_u16(&call->reader);
    transaction->count = ant_reader_get_u16(&call->reader);
    if (writes) {
        ant_words_read(&call->reader, transaction->data, ant_transaction_count_words(transaction));
    }
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    if (relayed->port < 1 || relayed->port > ANT_SERIAL_PORT_COUNT || transaction->slave == 0 ||
        ant_modbus_function_writes(transaction->function) != writes || transaction->count == 0 ||
        transaction->count > ant_modbus_function_get_most(transaction->function) ||
        transaction->offset + transaction->count > ANT_MODBUS_ADDRESS_COUNT) {
        return ant_refuse(error, ANT_RESULT_INVALID,
                          _("the port, address, function or count of the request is not allowed"));
    }
    return !ant_scanner_is_backup(call->scanner) ||
           ant_refuse(error, ANT_RESULT_WRONG_STATE,
                      _("a Backup leaves the lines to the Prime; connect to the Prime"));
}

static gboolean answer_read(AntCall *call, GError **error)
{
    AntRelayed relayed = {0};
    return read_request(call, FALSE, &relayed, error) &&
           ant_relay_submit(ant_runtime_get_relay(call->runtime), &relayed, error) &&
           await_and_reply(call, &relayed, error);
}

static void describe_write(const AntRelayed *relayed, GString *details)
{
    const AntTransaction *transaction = &relayed->transaction;
    g_autofree char *port = ant_line_dup_name(relayed->port);
    g_string_printf(details, "port=%s address=%u function=%u offset=%u count=%u data=", port,
                    transaction->slave, transaction->function, transaction->offset,
                    transaction->count);
    for (guint i = 0; i < ant_transaction_count_words(transaction); i++) {
        g_string_append_printf(details, "%s0x%04X", i > 0 ? "," : "", transaction->data[i]);
    }
}

/* It does not wait, as all clients' commands share one thread. */
static gboolean answer_write(AntCall *call, GError **error)
{
    AntRelayed relayed = {0};
    if (!read_request(call, TRUE, &relayed, error)) {
        return FALSE;
    }
    describe_write(&relayed, call->details);
    if (!ant_relay_submit(ant_runtime_get_relay(call->runtime), &relayed, error)) {
        return FALSE;
    }
    put_state(&relayed, call->reply);
    return TRUE;
}

static gboolean answer_await(AntCall *call, GError **error)
{
    AntRelayed relayed = {.ticket = ant_reader_get_u32(&call->reader)};
    return ant_call_check_end(call, error) && await_and_reply(call, &relayed, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_LIST_LINES, answer_list},
    {ANT_MESSAGE_READ_DEVICE, answer_read},
    {ANT_MESSAGE_WRITE_DEVICE, answer_write},
    {ANT_MESSAGE_AWAIT_DEVICE, answer_await},
    {0},
};

const AntAnswerFamily ant_device_answers = {answers};
