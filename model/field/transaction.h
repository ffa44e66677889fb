/* One request of a master to a slave, in the terms of Modbus, and what it reads or writes. */
#pragma once

#include "model/blocks/masters.h"

#include <glib.h>

#define ANT_MODBUS_MOST_WORDS 125
#define ANT_REGISTER_BITS 16

typedef enum {
    ANT_FUNCTION_READ_COILS = 1,
    ANT_FUNCTION_READ_DISCRETE_INPUTS,
    ANT_FUNCTION_READ_HOLDING_REGISTERS,
    ANT_FUNCTION_READ_INPUT_REGISTERS,
    ANT_FUNCTION_WRITE_COIL,
    ANT_FUNCTION_WRITE_REGISTER,
    ANT_FUNCTION_WRITE_COILS = 15,
    ANT_FUNCTION_WRITE_REGISTERS,
} AntModbusFunction;

typedef struct {
    guint8 slave;
    guint8 function;
    guint16 offset;
    guint16 count;
    /* What is written, or was read: a register in each, or 16 bits from the lowest. */
    guint16 data[ANT_MODBUS_MOST_WORDS];
} AntTransaction;

/* How much of `data` it uses. */
guint ant_transaction_count_words(const AntTransaction *transaction);

/* Its data as a Modbus frame has them. They are put after their count, and taken without it. */
guint ant_transaction_count_bytes(const AntTransaction *transaction);
void ant_transaction_put_bytes(const AntTransaction *transaction, GByteArray *frame);
void ant_transaction_take_bytes(AntTransaction *transaction, const guint8 *bytes);

/* Copies bits between arrays of words, in which they count from the lowest of the first. */
void ant_words_copy_bits(guint16 *to, guint to_bit, const guint16 *from, guint from_bit,
                         guint count);
