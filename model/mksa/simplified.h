/* The Simplified protocol of MKSA modules: its frames, and where Modbus's four tables lie in the
 * one database of words that it reaches.
 *
 * A frame is an address, a body and a checksum. A reply has neither command nor length, so only who
 * sent the request can tell where it ends. Words go high byte first. */
#pragma once

#include "model/field/transaction.h"

typedef enum {
    ANT_SIMPLIFIED_READ_OUTPUTS,
    ANT_SIMPLIFIED_WRITE_INPUTS,
    ANT_SIMPLIFIED_READ_DATABASE,
    ANT_SIMPLIFIED_WRITE_DATABASE,
} AntSimplifiedCommand;

/* Offsets in the database. Inputs and outputs are the module's, so the master writes the inputs. */
enum {
    ANT_DATABASE_INPUTS = 17,
    ANT_DATABASE_INPUT_REGISTERS = 47,
    ANT_DATABASE_OUTPUTS = 54,
    ANT_DATABASE_SIZE = 256,
};

/* What the bytes of a sound frame come to, by exclusive or. */
#define ANT_SIMPLIFIED_SUM 0xFF

typedef struct {
    guint8 address;
    guint8 command;
    guint8 offset; /* only the commands of the database send these two */
    guint8 count;
    guint16 words[ANT_DATABASE_SIZE];
} AntSimplifiedRequest;

guint8 ant_simplified_sum(const guint8 *bytes, gsize size);
gboolean ant_simplified_command_writes(guint command);

/* For a master. The words of a read come back in the request. */
GByteArray *ant_simplified_frame_request(const AntSimplifiedRequest *request);
gsize ant_simplified_get_reply_size(const AntSimplifiedRequest *request);
gboolean ant_simplified_parse_reply(AntSimplifiedRequest *request, const guint8 *frame, gsize size);

/* For a slave, which knows how many words commands 0 and 1 carry. They get an offset and a count
 * too. FALSE unless the bytes are exactly one sound request. */
gboolean ant_simplified_parse_request(const guint8 *frame, gsize size, guint output_count,
                                      guint input_count, AntSimplifiedRequest *request);
GByteArray *ant_simplified_frame_reply(const AntSimplifiedRequest *request);

typedef struct {
    guint offset;
    guint count;
    guint first_bit; /* of a function of bits, within the first word */
} AntDatabaseSpan;

/* The words behind `count` items of a Modbus function. FALSE if they pass the database's end. */
gboolean ant_simplified_map(guint function, guint offset, guint count, AntDatabaseSpan *span);
