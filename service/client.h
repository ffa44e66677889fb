/* A blocking client of one controller, for one thread at a time.
 *
 * It opens the link when first used and again after losing it, and repeats a request that gets no
 * reply. A command is never applied twice. The controller's refusals are in the ANT_REFUSAL
 * domain and faults of the link in G_IO_ERROR. */
#pragma once

#include "service/messages.h"
#include "service/status.h"
#include "service/values.h"

#include <gio/gio.h>

typedef struct AntClient AntClient;

/* Returns a connected stream socket, which the client then owns, or -1 and an error. */
typedef int (*AntSocketOpener)(gpointer user_data, GError **error);

/* `url` is tcp://HOST:PORT or serial:DEVICE, with the options ?baud=N&address=N&key=FILE. TCP
 * without a key takes the one that ANT_KEY_VARIABLE names, if any. Fails only on a bad URL. */
AntClient *ant_client_new(const char *url, GError **error);
/* `name` stands for the controller in messages. */
AntClient *ant_client_new_with_opener(const char *name, AntSocketOpener opener, gpointer user_data);
/* Gives up the engineer's hold first. */
void ant_client_free(AntClient *client);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntClient, ant_client_free)

/* Before its first use. Fails for a serial line. */
gboolean ant_client_set_key_file(AntClient *client, const char *path, GError **error);
/* Makes a command that another engineer's hold refuses take the hold over and go ahead. */
void ant_client_set_takes_over(AntClient *client, gboolean takes_over);

/* Makes the call in progress, and all later ones, fail at once. Any thread may call it. */
void ant_client_cancel(AntClient *client);

/* Told whenever a request has gone unanswered, before it is repeated. */
typedef void (*AntSilenceFunc)(const GError *cause, gpointer user_data);

void ant_client_set_silence_func(AntClient *client, AntSilenceFunc func, gpointer user_data);

/* Tries a URL once, and says what is wrong with its key or the lack of one. NULL if nothing is, or
 * if the controller cannot be reached. */
char *ant_client_dup_key_problem(const char *url);

AntStatus *ant_client_read_status(AntClient *client, GError **error);

/* Sends a command that has no operands: ANT_MESSAGE_START, _STOP, _KERNEL_START, _KERNEL_STOP,
 * _RESTART, _DELETE, _RELEASE_ALL, _TAKE_OVER or _LEAVE. */
gboolean ant_client_control(AntClient *client, AntMessage command, GError **error);

typedef void (*AntProgressFunc)(gsize sent, gsize total, gpointer user_data);

/* Told after each portion of a long transfer, in either direction. `func` may be NULL. */
void ant_client_set_progress_func(AntClient *client, AntProgressFunc func, gpointer user_data);

/* Replaces the algorithm with an encoded image. */
gboolean ant_client_load(AntClient *client, GBytes *image, gboolean start, GError **error);

/* Fills in the handle and type of one of `values` for each name, and the checksum of the
 * algorithm that they belong to. */
gboolean ant_client_resolve(AntClient *client, const char *const *names, guint count,
                            AntLiveValue *values, guint32 *checksum, GError **error);

/* These take at most ANT_MAX_VALUES, and act between two cycles on all of them or on none. A read
 * and a release need only the handles; a read fills in the rest. */
gboolean ant_client_read(AntClient *client, guint32 checksum, AntLiveValue *values, guint count,
                         GError **error);
/* `command` is ANT_MESSAGE_WRITE, _FORCE or _RELEASE. */
gboolean ant_client_change(AntClient *client, AntMessage command, guint32 checksum,
                           const AntLiveValue *values, guint count, GError **error);

/* Reads an array of AntLiveValue of any length, in portions that may be of different cycles. */
gboolean ant_client_read_many(AntClient *client, guint32 checksum, GArray *values, GError **error);

/* For ant_image_compare(). */
GBytes *ant_client_read_outline(AntClient *client, guint32 checksum, GError **error);

/* An array of AntForce, for the algorithm that `status` tells of. */
GArray *ant_client_list_forces(AntClient *client, const AntStatus *status, GError **error);
