#include "service/monitor.h"

#include <errno.h>

#define NANOSECONDS_PER_MICROSECOND 1000

void ant_monitor_init(AntMonitor *monitor)
{
    pthread_mutexattr_t mutex_attributes;
    pthread_mutexattr_init(&mutex_attributes);
    pthread_mutexattr_setprotocol(&mutex_attributes, PTHREAD_PRIO_INHERIT);
    if (pthread_mutex_init(&monitor->mutex, &mutex_attributes) != 0) {
        /* Some sandboxes have no priority inheritance. */
        pthread_mutex_init(&monitor->mutex, NULL);
    }
    pthread_mutexattr_destroy(&mutex_attributes);

    pthread_condattr_t condition_attributes;
    pthread_condattr_init(&condition_attributes);
    pthread_condattr_setclock(&condition_attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&monitor->condition, &condition_attributes);
    pthread_condattr_destroy(&condition_attributes);
}

void ant_monitor_clear(AntMonitor *monitor)
{
    pthread_cond_destroy(&monitor->condition);
    pthread_mutex_destroy(&monitor->mutex);
}

AntLock *ant_monitor_lock(AntMonitor *monitor)
{
    pthread_mutex_lock(&monitor->mutex);
    return monitor;
}

void ant_monitor_unlock(AntMonitor *monitor)
{
    pthread_mutex_unlock(&monitor->mutex);
}

gboolean ant_monitor_wait(AntMonitor *monitor, gint64 deadline)
{
    if (deadline == ANT_NO_DEADLINE) {
        pthread_cond_wait(&monitor->condition, &monitor->mutex);
        return TRUE;
    }
    struct timespec until = {
        .tv_sec = deadline / G_USEC_PER_SEC,
        .tv_nsec = deadline % G_USEC_PER_SEC * NANOSECONDS_PER_MICROSECOND,
    };
    return pthread_cond_timedwait(&monitor->condition, &monitor->mutex, &until) != ETIMEDOUT;
}

void ant_monitor_notify(AntMonitor *monitor)
{
    pthread_cond_broadcast(&monitor->condition);
}
