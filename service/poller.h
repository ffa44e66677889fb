/* The worker thread behind an AntConnection. It owns a client, runs jobs and polls, and leaves
 * what it has learnt in a mailbox, where newer news replaces older. */
#pragma once

#include "service/connection.h"

typedef struct {
    AntWork work;
    GError *error; /* how it ended */
} AntJob;

void ant_job_free(AntJob *job);

/* A pointer is NULL where there is no news. */
typedef struct {
    AntConnectionState state;
    char *problem;  /* goes with ANT_CONNECTION_LOST */
    gboolean stale; /* like `state`, always set */
    AntStatus *status;
    GArray *forces;
    GArray *values; /* AntLiveValue, sorted by handle */
    guint32 values_checksum;
    AntProgressFunc progress;
    gpointer progress_data;
    gsize sent;
    gsize total;
    GQueue finished; /* AntJob */
} AntNews;

void ant_news_clear(AntNews *news);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntNews, ant_news_clear)

typedef struct AntPoller AntPoller;

/* Both make `doorbell` ready whenever there is news. */
AntPoller *ant_poller_new(const char *url, GSource *doorbell, GError **error);
AntPoller *ant_poller_new_with_opener(const char *name, AntSocketOpener opener,
                                      gpointer opener_data, GSource *doorbell);
/* Returns at once; the thread frees the poller as it ends. The doorbell and the opener are not
 * used after this. */
void ant_poller_abandon(AntPoller *poller);

/* These take over the job, and the array of AntLiveValue, whose handles are sorted. */
void ant_poller_submit(AntPoller *poller, AntJob *job);
void ant_poller_watch(AntPoller *poller, guint32 checksum, GArray *values);

AntNews ant_poller_take_news(AntPoller *poller);
