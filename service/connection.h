/* The studio's link to a controller. No call blocks: a worker thread polls the controller, sends
 * the commands in order, and reconnects when the link is lost.
 *
 * Use it from one thread. Callbacks run in the main context that was that thread's default when
 * the connection was made, never from within one of these calls, and never after
 * ant_connection_free(), which a callback may call. */
#pragma once

#include "service/source.h"

typedef struct AntConnection AntConnection;

typedef enum {
    ANT_CONNECTION_OPENING, /* until the first attempt has ended */
    ANT_CONNECTION_UP,
    ANT_CONNECTION_LOST, /* what was last read is stale; it keeps trying */
} AntConnectionState;

typedef enum {
    ANT_CONNECTION_CHANGED_STATE = 1 << 0, /* or the reason for it */
    ANT_CONNECTION_CHANGED_STATUS = 1 << 1,
    ANT_CONNECTION_CHANGED_VALUES = 1 << 2,
    ANT_CONNECTION_CHANGED_FORCES = 1 << 3,
} AntConnectionChanges;

typedef void (*AntConnectionChangedFunc)(AntConnectionChanges changes, gpointer user_data);
/* `error` is NULL on success. The status, values and forces then already show the effect. */
typedef void (*AntDoneFunc)(const GError *error, gpointer user_data);

/* Fails only on a bad URL; see ant_client_new(). */
AntConnection *ant_connection_new(const char *url, AntConnectionChangedFunc changed,
                                  gpointer user_data, GError **error);
/* `opener` runs in the worker thread, must not block, and is not called once
 * ant_connection_free() has returned. */
AntConnection *ant_connection_new_with_opener(const char *name, AntSocketOpener opener,
                                              gpointer opener_data,
                                              AntConnectionChangedFunc changed, gpointer user_data);
/* Returns at once. Commands that have not been sent are dropped. */
void ant_connection_free(AntConnection *connection);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntConnection, ant_connection_free)

/* What the getters return stays valid until control returns to the main loop. */
AntConnectionState ant_connection_get_state(const AntConnection *connection);
/* Why the link is lost; NULL when it is not. */
const char *ant_connection_get_problem(const AntConnection *connection);
/* The last status read; NULL before the first. */
const AntStatus *ant_connection_get_status(const AntConnection *connection);
/* AntForce; never NULL. */
const GArray *ant_connection_get_forces(const AntConnection *connection);

/* Replaces the set of polled values. They are read only while the controller holds the algorithm
 * with this checksum. Every handle must stand for a value of it. */
void ant_connection_watch(AntConnection *connection, guint32 checksum, const AntHandle *handles,
                          guint count);
/* The last value read; NULL when there is none, or the controller holds another algorithm. */
const AntLiveValue *ant_connection_get_value(const AntConnection *connection, AntHandle handle);
/* TRUE within two seconds of losing the link, and until values have been read again. */
gboolean ant_connection_is_stale(const AntConnection *connection);

/* Commands. `done` and `progress` may be NULL. A command fails if the controller cannot be
 * reached when its turn comes: it is never kept for later. */

/* Any use of the client, in the worker thread. It may touch nothing but `data`. */
typedef gboolean (*AntWorkFunc)(AntClient *client, gpointer data, GError **error);

typedef struct {
    AntWorkFunc func;
    gpointer data;
    GDestroyNotify free_data; /* in either thread, after `done` or in its place */
    /* It only reads, and can wait: it runs with the next poll, after every command. */
    gboolean is_reading;
    AntProgressFunc progress;
    AntDoneFunc done;
    gpointer user_data;
} AntWork;

void ant_connection_run(AntConnection *connection, const AntWork *work);

/* As ant_client_control(). */
void ant_connection_control(AntConnection *connection, AntMessage command, AntDoneFunc done,
                            gpointer user_data);
/* Takes over `source`: the project that the image was compiled from, or NULL to store none. */
void ant_connection_load(AntConnection *connection, AntImage *image, AntSnapshot *source,
                         gboolean start, AntProgressFunc progress, AntDoneFunc done,
                         gpointer user_data);
/* As ant_client_change(). */
void ant_connection_change(AntConnection *connection, AntMessage command, guint32 checksum,
                           const AntLiveValue *values, guint count, AntDoneFunc done,
                           gpointer user_data);
