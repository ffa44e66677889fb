#include "controller/field/master/line.h"

#include "model/field/devices.h"
#include "service/wire.h"

#include <errno.h>
#include <unistd.h>

#define EXCEPTION_FLAG 0x80
#define COIL_ON 0xFF00
#define READ_SIZE 1024

/* Places in a reply, and sizes. */
enum {
    AT_FUNCTION = 1,
    AT_BYTE_COUNT,
    AT_DATA,
    ECHO_SIZE = 6,
};

void ant_line_free(AntLine *line)
{
    g_clear_error(&line->failure);
    line->kind->free(line);
}

gssize ant_line_receive(const AntLine *line, int descriptor, GByteArray *input, gint64 deadline)
{
    guint8 data[READ_SIZE];
    gssize size = -1;
    do {
        if (ant_wait_for_descriptor(descriptor, G_IO_IN, deadline, line->cancellable, NULL) == 0) {
            return 0;
        }
        size = read(descriptor, data, sizeof data);
    } while (size < 0 && (errno == EAGAIN || errno == EINTR));
    if (size <= 0) {
        return -1;
    }
    g_byte_array_append(input, data, size);
    return size;
}

static void put_word(GByteArray *bytes, guint16 word)
{
    ant_bytes_put_u16(bytes, GUINT16_SWAP_LE_BE(word));
}

static GByteArray *build_request(const AntTransaction *transaction)
{
    guint function = transaction->function;
    GByteArray *request = g_byte_array_new();
    ant_bytes_put_u8(request, transaction->slave);
    ant_bytes_put_u8(request, function);
    put_word(request, transaction->offset);
    if (ant_modbus_function_get_most(function) == 1) {
        guint16 value = transaction->data[0];
        put_word(request, ant_modbus_function_is_of_bits(function) && value != 0 ? COIL_ON : value);
        return request;
    }
    put_word(request, transaction->count);
    if (ant_modbus_function_writes(function)) {
        ant_transaction_put_bytes(transaction, request);
    }
    return request;
}

static AntMasterOutcome read_reply(AntTransaction *transaction, const GByteArray *request,
                                   const GByteArray *reply)
{
    if (reply->len < AT_DATA || reply->data[0] != transaction->slave) {
        return reply->len == 0 && transaction->slave == 0 ? ANT_OUTCOME_GOOD
                                                          : ANT_OUTCOME_BAD_REPLY;
    }
    if (reply->data[AT_FUNCTION] == (transaction->function | EXCEPTION_FLAG) &&
        reply->len == AT_DATA && reply->data[AT_BYTE_COUNT] != 0) {
        return reply->data[AT_BYTE_COUNT];
    }
    if (ant_modbus_function_writes(transaction->function)) {
        return reply->len == ECHO_SIZE && memcmp(reply->data, request->data, ECHO_SIZE) == 0
                   ? ANT_OUTCOME_GOOD
                   : ANT_OUTCOME_BAD_REPLY;
    }
    guint size = ant_transaction_count_bytes(transaction);
    if (reply->data[AT_FUNCTION] != transaction->function || reply->data[AT_BYTE_COUNT] != size ||
        reply->len != AT_DATA + size) {
        return ANT_OUTCOME_BAD_REPLY;
    }
    ant_transaction_take_bytes(transaction, reply->data + AT_DATA);
    return ANT_OUTCOME_GOOD;
}

static AntMasterOutcome attempt_modbus(AntLine *line, AntTransaction *transaction)
{
    g_autoptr(GByteArray) request = build_request(transaction);
    g_autoptr(GByteArray) reply = g_byte_array_new();
    AntMasterOutcome outcome = line->kind->exchange(line, request, reply);
    return outcome == ANT_OUTCOME_GOOD ? read_reply(transaction, request, reply) : outcome;
}

static AntMasterOutcome try_once(AntLine *line, AntTransaction *transaction)
{
    AntTally *tally = line->port->tally;
    gint64 start = g_get_monotonic_time();
    AntMasterOutcome outcome = line->dialect != NULL ? line->dialect->attempt(line, transaction)
                                                     : attempt_modbus(line, transaction);
    ant_tally_add(tally, ANT_MASTER_COUNTER_REQUESTS, 1);
    if (outcome == ANT_OUTCOME_GOOD) {
        ant_tally_time(tally, ANT_MASTER_COUNTER_REPLIES, g_get_monotonic_time() - start);
    } else if (outcome < ANT_OUTCOME_NO_REPLY) {
        ant_tally_add(tally, ANT_MASTER_COUNTER_EXCEPTIONS, 1);
    } else {
        ant_tally_add(tally,
                      outcome == ANT_OUTCOME_BAD_REPLY ? ANT_MASTER_COUNTER_BAD_REPLIES
                                                       : ANT_MASTER_COUNTER_SILENCES,
                      1);
    }
    return outcome;
}

AntMasterOutcome ant_line_transact(AntLine *line, AntTransaction *transaction, gboolean is_patient)
{
    if (line->dialect != NULL && !line->dialect->carries(transaction)) {
        return ANT_OUTCOME_BAD_REQUEST;
    }
    AntMasterOutcome outcome = ANT_OUTCOME_NO_REPLY;
    gboolean has_failed = FALSE;
    for (guint left = is_patient ? line->retries + 1 : 1;
         left > 0 && outcome >= ANT_OUTCOME_NO_REPLY; left--) {
        if (line->failure != NULL || g_cancellable_is_cancelled(line->cancellable)) {
            return ANT_OUTCOME_NO_LINE;
        }
        outcome = try_once(line, transaction);
        has_failed |= outcome >= ANT_OUTCOME_NO_REPLY;
    }
    if (has_failed) {
        line->kind->settle(line);
    }
    return outcome;
}
