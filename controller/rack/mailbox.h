/* The driver of slots whose modules are real devices. It only holds values: the thread of a port
 * brings the inputs and takes the outputs. All but the first two functions are called under the
 * scan's lock. Channels go by AntChannel.index. */
#pragma once

#include "controller/rack/driver.h"
#include "model/bytes.h"

typedef struct AntMailbox AntMailbox;

AntMailbox *ant_mailbox_new(void);
void ant_mailbox_free(AntMailbox *mailbox);
AntDriver *ant_mailbox_get_driver(AntMailbox *mailbox);

/* These pass over a channel that the slot does not have at present. */
void ant_mailbox_put_input(AntMailbox *mailbox, AntChannelPlace place, guint16 value);
/* With `is_last`, what the output should be left at when no more commands can follow. */
guint16 ant_mailbox_get_output(const AntMailbox *mailbox, AntChannelPlace place, gboolean is_last);

/* A module that is not linked is absent. Its inputs read 0, or with `holds` what they last were. */
void ant_mailbox_set_link(AntMailbox *mailbox, AntSlotAddress address, gboolean is_linked,
                          gboolean holds);

/* For a Backup, which polls no device and must yet have their inputs when it takes over. `bytes`
 * needs 10 KiB to spare. */
void ant_mailbox_save(const AntMailbox *mailbox, GByteArray *bytes);
void ant_mailbox_load(AntMailbox *mailbox, AntReader *reader);
