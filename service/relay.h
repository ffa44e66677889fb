/* A client's own transactions with the devices on a controller's serial lines, which its masters
 * fit in between theirs. Ports count from 1, as in model/field/devices.h. */
#pragma once

#include "model/bytes.h"
#include "model/field/devices.h"
#include "model/field/transaction.h"
#include "service/client.h"

/* The flag of a request that allows the port's retries. */
#define ANT_RELAY_RETRIES 0x01U

/* The link carries these numbers. */
typedef enum {
    ANT_LINE_CLOSED, /* it is no master, or could not be opened */
    ANT_LINE_MODBUS,
    ANT_LINE_SIMPLIFIED,
    ANT_LINE_PROTOCOL_COUNT,
} AntLineProtocol;

typedef struct {
    AntLineProtocol protocols[ANT_SERIAL_PORT_COUNT + 1]; /* by port */
} AntLines;

/* As its parameters begin: "com2", "interface.1.com1". */
char *ant_line_dup_name(guint port);
/* For people: "COM2". */
char *ant_line_dup_title(guint port);
gboolean ant_line_find(const char *name, guint *port, GError **error);

/* The data of a transaction on the link: a count, and so many words. */
void ant_words_put(const guint16 *words, guint count, GByteArray *bytes);
/* Fails the reader unless there are just `count`, and those fit a transaction. */
void ant_words_read(AntReader *reader, guint16 *words, guint count);

gboolean ant_client_list_lines(AntClient *client, AntLines *lines, GError **error);

/* Waits for the outcome. It fails only if the controller refuses or cannot be reached; what the
 * device did is in `outcome`. `is_patient` allows the port's retries. */
gboolean ant_client_transact(AntClient *client, guint port, AntTransaction *transaction,
                             gboolean is_patient, AntMasterOutcome *outcome, GError **error);
