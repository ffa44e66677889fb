/* The client's half of a request: opening the link, sessions, timeouts and repeats. What the
 * payloads mean is left to client-requests.c. */
#pragma once

#include "service/client.h"

/* Returns the payload of the reply. `request` may be NULL for an empty one. */
GBytes *ant_client_exchange(AntClient *client, AntMessage message, const GByteArray *request,
                            GError **error);

/* The same, for a request whose reply is empty. */
gboolean ant_client_command(AntClient *client, AntMessage message, const GByteArray *request,
                            GError **error);

/* Sends data that the next command takes with ant_call_take_bulk(). `flags` are LOAD_BEGIN's. */
gboolean ant_client_send_bulk(AntClient *client, GBytes *bytes, guint8 flags, GError **error);
/* Asks a query that answers with ant_call_reply_portion() until it has all of at most `limit`
 * bytes. `operands` may be NULL. */
GBytes *ant_client_download(AntClient *client, AntMessage message, const GByteArray *operands,
                            gsize limit, GError **error);
void ant_client_report_progress(AntClient *client, gsize done, gsize total);

/* For a reply that `reader` has been through: FALSE with an error if it could not be read. */
gboolean ant_client_check_reply(const AntClient *client, const AntReader *reader, GError **error);

/* How many requests have gone unanswered, and been sent again or given up. */
guint64 ant_client_count_repeats(const AntClient *client);

/* The size to cut long transfers into: small enough that, on this line, a lost link is noticed
 * soon and a repeat costs little. */
gsize ant_client_get_portion_size(const AntClient *client);
