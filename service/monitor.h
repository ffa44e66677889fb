/* A lock with a condition, for state that threads share.
 *
 * GMutex will not do here: a thread that holds this lock inherits the priority of a scan thread
 * waiting for it, and the thread sanitizer can follow it. */
#pragma once

#include <glib.h>
#include <pthread.h>

/* Deadlines are on the clock of g_get_monotonic_time(). */
#define ANT_NO_DEADLINE G_MAXINT64

typedef struct {
    pthread_mutex_t mutex;
    pthread_cond_t condition;
} AntMonitor;

void ant_monitor_init(AntMonitor *monitor);
void ant_monitor_clear(AntMonitor *monitor);

/* Returns `monitor`, so that `g_autoptr(AntLock) lock = ant_monitor_lock(...)` holds it to the
 * end of the block. */
typedef AntMonitor AntLock;
AntLock *ant_monitor_lock(AntMonitor *monitor);
void ant_monitor_unlock(AntMonitor *monitor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntLock, ant_monitor_unlock)

/* Holds the lock to the end of the block. */
#define ANT_HOLD(monitor) G_GNUC_UNUSED g_autoptr(AntLock) held_lock = ant_monitor_lock(monitor)

/* Gives up the lock while it waits, and may wake early. FALSE once the deadline has passed. */
gboolean ant_monitor_wait(AntMonitor *monitor, gint64 deadline);
void ant_monitor_notify(AntMonitor *monitor);
