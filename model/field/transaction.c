#include "model/field/transaction.h"

#include "model/bytes.h"
#include "model/field/devices.h"

guint ant_transaction_count_words(const AntTransaction *transaction)
{
    return ant_modbus_function_is_of_bits(transaction->function)
               ? (transaction->count + ANT_REGISTER_BITS - 1) / ANT_REGISTER_BITS
               : transaction->count;
}

guint ant_transaction_count_bytes(const AntTransaction *transaction)
{
    return ant_modbus_function_is_of_bits(transaction->function)
               ? (transaction->count + CHAR_BIT - 1) / CHAR_BIT
               : transaction->count * 2;
}

/* How far byte `index` of the data lies up its word: registers are big-endian, and bits not. */
static guint get_shift(const AntTransaction *transaction, guint index)
{
    return (index % 2 == 1) == ant_modbus_function_is_of_bits(transaction->function) ? CHAR_BIT : 0;
}

/* The bits of that byte that count. */
static guint8 get_mask(const AntTransaction *transaction, guint index)
{
    guint left = transaction->count - index * CHAR_BIT;
    return ant_modbus_function_is_of_bits(transaction->function) && left < CHAR_BIT
               ? (1U << left) - 1
               : G_MAXUINT8;
}

void ant_transaction_put_bytes(const AntTransaction *transaction, GByteArray *frame)
{
    guint size = ant_transaction_count_bytes(transaction);
    ant_bytes_put_u8(frame, size);
    for (guint i = 0; i < size; i++) {
        ant_bytes_put_u8(frame, transaction->data[i / 2] >> get_shift(transaction, i) &
                                    get_mask(transaction, i));
    }
}

void ant_transaction_take_bytes(AntTransaction *transaction, const guint8 *bytes)
{
    memset(transaction->data, 0, sizeof transaction->data);
    for (guint i = 0; i < ant_transaction_count_bytes(transaction); i++) {
        transaction->data[i / 2] |= (bytes[i] & get_mask(transaction, i))
                                    << get_shift(transaction, i);
    }
}

void ant_words_copy_bits(guint16 *to, guint to_bit, const guint16 *from, guint from_bit,
                         guint count)
{
    for (guint i = 0; i < count; i++, to_bit++, from_bit++) {
        guint16 mask = 1U << to_bit % ANT_REGISTER_BITS;
        guint16 *word = &to[to_bit / ANT_REGISTER_BITS];
        gboolean is_set = from[from_bit / ANT_REGISTER_BITS] >> from_bit % ANT_REGISTER_BITS & 1;
        *word = is_set ? *word | mask : *word & ~mask;
    }
}
