/* Carries a master's transactions in the Simplified protocol of MKSA modules. */
#include "controller/field/master/line.h"

#include "model/field/devices.h"
#include "model/mksa/simplified.h"

static gboolean carries(const AntTransaction *transaction)
{
    AntDatabaseSpan span;
    return transaction->slave != 0 && ant_simplified_map(transaction->function, transaction->offset,
                                                         transaction->count, &span);
}

static AntMasterOutcome ask(AntLine *line, AntSimplifiedRequest *request,
                            AntSimplifiedCommand command)
{
    request->command = command;
    g_autoptr(GByteArray) frame = ant_simplified_frame_request(request);
    g_autoptr(GByteArray) reply = g_byte_array_new();
    AntMasterOutcome outcome =
        ant_serial_line_converse(line, frame, ant_simplified_get_reply_size(request), reply);
    if (outcome != ANT_OUTCOME_GOOD) {
        return outcome;
    }
    return ant_simplified_parse_reply(request, reply->data, reply->len) ? ANT_OUTCOME_GOOD
                                                                        : ANT_OUTCOME_BAD_REPLY;
}

/* A 02M switches its outputs only on command 1, which takes one word on every module. */
static AntSimplifiedCommand choose_write(const AntDatabaseSpan *span)
{
    return span->offset == ANT_DATABASE_INPUTS && span->count == 1 ? ANT_SIMPLIFIED_WRITE_INPUTS
                                                                   : ANT_SIMPLIFIED_WRITE_DATABASE;
}

/* The protocol has only words, so those that a write covers in part are read first. */
static AntMasterOutcome attempt(AntLine *line, AntTransaction *transaction)
{
    AntDatabaseSpan span;
    ant_simplified_map(transaction->function, transaction->offset, transaction->count, &span);
    AntSimplifiedRequest request = {transaction->slave, .offset = span.offset, .count = span.count};
    gboolean writes = ant_modbus_function_writes(transaction->function);
    guint bits = ant_modbus_function_is_of_bits(transaction->function)
                     ? transaction->count
                     : transaction->count * ANT_REGISTER_BITS;
    if (!writes || bits != span.count * ANT_REGISTER_BITS) {
        AntMasterOutcome outcome = ask(line, &request, ANT_SIMPLIFIED_READ_DATABASE);
        if (outcome != ANT_OUTCOME_GOOD) {
            return outcome;
        }
    }
    if (!writes) {
        memset(transaction->data, 0, sizeof transaction->data);
        ant_words_copy_bits(transaction->data, 0, request.words, span.first_bit, bits);
        return ANT_OUTCOME_GOOD;
    }
    if (transaction->function == ANT_FUNCTION_WRITE_COIL) {
        transaction->data[0] = transaction->data[0] != 0;
    }
    ant_words_copy_bits(request.words, span.first_bit, transaction->data, 0, bits);
    return ask(line, &request, choose_write(&span));
}

const AntDialect ant_simplified_dialect = {carries, attempt};
