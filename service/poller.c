#include "service/poller.h"

#include "service/exchange.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>

#define POLL_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)
#define RECONNECT_INTERVAL (500 * G_TIME_SPAN_MILLISECOND)
/* Nothing is polled during a long transfer, so values are stale once it has taken this long. */
#define LONGEST_POLLING_GAP G_TIME_SPAN_SECOND

struct AntPoller {
    AntClient *client;
    AntSocketOpener opener;
    gpointer opener_data;

    /* Under the monitor. */
    AntMonitor monitor;
    GSource *doorbell; /* NULL once abandoned */
    GQueue jobs;
    GQueue readings;
    gboolean watch_changed;
    guint32 watch_checksum;
    GArray *watch;
    AntNews news;

    /* The thread's own. */
    AntJob *running;
    GQueue unshown; /* jobs that have run since the last poll began */
    gint64 last_poll_time;
    gboolean has_forces;
    guint32 force_revision;
};

void ant_job_free(AntJob *job)
{
    if (job->work.free_data != NULL) {
        job->work.free_data(job->work.data);
    }
    g_clear_error(&job->error);
    g_free(job);
}

void ant_news_clear(AntNews *news)
{
    g_clear_pointer(&news->problem, g_free);
    g_clear_pointer(&news->status, ant_status_free);
    g_clear_pointer(&news->forces, g_array_unref);
    g_clear_pointer(&news->values, g_array_unref);
    g_queue_clear_full(&news->finished, (GDestroyNotify)ant_job_free);
}

static void free_poller(AntPoller *poller)
{
    g_clear_pointer(&poller->client, ant_client_free);
    g_queue_clear_full(&poller->jobs, (GDestroyNotify)ant_job_free);
    g_queue_clear_full(&poller->readings, (GDestroyNotify)ant_job_free);
    g_queue_clear_full(&poller->unshown, (GDestroyNotify)ant_job_free);
    g_array_unref(poller->watch);
    ant_news_clear(&poller->news);
    ant_monitor_clear(&poller->monitor);
    g_free(poller);
}

static void ring_locked(AntPoller *poller)
{
    if (poller->doorbell != NULL) {
        g_source_set_ready_time(poller->doorbell, 0);
    }
}

static void report_loss(const GError *cause, gpointer user_data)
{
    AntPoller *poller = user_data;
    ANT_HOLD(&poller->monitor);
    poller->news.state = ANT_CONNECTION_LOST;
    poller->news.stale = TRUE;
    g_free(poller->news.problem);
    poller->news.problem = g_strdup(cause->message);
    ring_locked(poller);
}

static void report_progress(gsize sent, gsize total, gpointer user_data)
{
    AntPoller *poller = user_data;
    ANT_HOLD(&poller->monitor);
    poller->news.stale |= g_get_monotonic_time() - poller->last_poll_time > LONGEST_POLLING_GAP;
    if (poller->last_poll_time != 0) {
        poller->news.state = ANT_CONNECTION_UP;
    }
    poller->news.progress = poller->running->work.progress;
    poller->news.progress_data = poller->running->work.user_data;
    poller->news.sent = sent;
    poller->news.total = total;
    ring_locked(poller);
}

/* Takes over the three results; `forces` is NULL when they have not changed. */
static void report_poll(AntPoller *poller, AntStatus *status, GArray *forces, GArray *values)
{
    ANT_HOLD(&poller->monitor);
    AntNews *news = &poller->news;
    news->state = ANT_CONNECTION_UP;
    news->stale = FALSE;
    news->values_checksum = status->checksum;
    g_clear_pointer(&news->status, ant_status_free);
    news->status = status;
    g_clear_pointer(&news->values, g_array_unref);
    news->values = values;
    if (forces != NULL) {
        g_clear_pointer(&news->forces, g_array_unref);
        news->forces = forces;
    }
    ring_locked(poller);
}

/* FALSE after a fault of the link. */
static gboolean run_job(AntPoller *poller, AntJob *job, GError **error)
{
    poller->running = job;
    job->work.func(poller->client, job->work.data, &job->error);
    poller->running = NULL;
    if (job->error != NULL && job->error->domain == G_IO_ERROR) {
        g_propagate_error(error, g_error_copy(job->error));
        return FALSE;
    }
    return TRUE;
}

static void move_jobs(GQueue *from, GQueue *to)
{
    while (!g_queue_is_empty(from)) {
        g_queue_push_tail(to, g_queue_pop_head(from));
    }
}

static AntJob *take_job(AntPoller *poller, GQueue *queue)
{
    ANT_HOLD(&poller->monitor);
    return g_queue_pop_head(queue);
}

/* FALSE after a fault of the link, and then no further job is sent. */
static gboolean run_waiting_jobs(AntPoller *poller, GError **error)
{
    AntJob *job = NULL;
    while ((job = take_job(poller, &poller->jobs)) != NULL) {
        g_queue_push_tail(&poller->unshown, job);
        if (!run_job(poller, job, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* A reading is no command, so its error speaks of the link alone. */
static void fail_reading(AntJob *job, const GError *fault)
{
    g_clear_error(&job->error);
    gboolean says_so = g_error_matches(fault, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED);
    job->error = says_so ? g_error_copy(fault)
                         : g_error_new(G_IO_ERROR, G_IO_ERROR_NOT_CONNECTED,
                                       _("The link was lost: %s"), fault->message);
}

/* They are handed back when the round ends, so none can come again and keep it from ending. */
static gboolean run_readings(AntPoller *poller, GQueue *finished, GError **error)
{
    AntJob *job = NULL;
    while ((job = take_job(poller, &poller->readings)) != NULL) {
        g_queue_push_tail(finished, job);
        if (!run_job(poller, job, error)) {
            fail_reading(job, *error);
            return FALSE;
        }
        if (!run_waiting_jobs(poller, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static GArray *copy_watch(AntPoller *poller, const AntStatus *status)
{
    ANT_HOLD(&poller->monitor);
    poller->watch_changed = FALSE;
    if (status->algorithm != ANT_ALGORITHM_NONE && status->checksum == poller->watch_checksum) {
        return g_array_copy(poller->watch);
    }
    return g_array_new(FALSE, TRUE, sizeof(AntLiveValue));
}

/* A refusal after the status means that the algorithm has just been replaced. That is no fault of
 * the link, and the next poll will show it. */
static gboolean pass_link_fault(GError *cause, GError **error)
{
    if (cause->domain == ANT_REFUSAL) {
        g_error_free(cause);
        return TRUE;
    }
    g_propagate_error(error, cause);
    return FALSE;
}

static gboolean read_values(AntPoller *poller, guint32 checksum, GArray *values, GError **error)
{
    guint portion = ant_client_get_portion_size(poller->client) / sizeof(AntHandle);
    portion = MIN(portion, ANT_MAX_VALUES);
    for (guint first = 0; first < values->len; first += portion) {
        /* On a slow line a whole poll can take seconds, which a stop must not wait for. */
        if (first > 0 && !run_waiting_jobs(poller, error)) {
            return FALSE;
        }
        GError *cause = NULL;
        if (!ant_client_read(poller->client, checksum, &g_array_index(values, AntLiveValue, first),
                             MIN(portion, values->len - first), &cause)) {
            g_array_set_size(values, 0);
            return pass_link_fault(cause, error);
        }
    }
    return TRUE;
}

static gboolean read_forces(AntPoller *poller, const AntStatus *status, GArray **forces,
                            GError **error)
{
    if (poller->has_forces && status->force_revision == poller->force_revision) {
        return TRUE;
    }
    GError *cause = NULL;
    *forces = ant_client_list_forces(poller->client, status, &cause);
    poller->has_forces = *forces != NULL;
    poller->force_revision = status->force_revision;
    return cause == NULL || pass_link_fault(cause, error);
}

static gboolean poll_controller(AntPoller *poller, GError **error)
{
    g_autoptr(AntStatus) status = ant_client_read_status(poller->client, error);
    if (status == NULL) {
        return FALSE;
    }
    g_autoptr(GArray) values = copy_watch(poller, status);
    GArray *forces = NULL;
    if (!read_values(poller, status->checksum, values, error) ||
        !read_forces(poller, status, &forces, error)) {
        return FALSE;
    }
    poller->last_poll_time = g_get_monotonic_time();
    report_poll(poller, g_steal_pointer(&status), forces, g_steal_pointer(&values));
    return TRUE;
}

/* A job is handed back only after a poll that began after it, so that its effect shows. */
static gboolean run_round(AntPoller *poller)
{
    g_autoptr(GError) fault = NULL;
    gboolean is_linked = run_waiting_jobs(poller, &fault);
    GQueue shown = G_QUEUE_INIT;
    move_jobs(&poller->unshown, &shown);
    is_linked =
        is_linked && poll_controller(poller, &fault) && run_readings(poller, &shown, &fault);
    if (!is_linked) {
        report_loss(fault, poller);
        move_jobs(&poller->unshown, &shown);
    }
    ANT_HOLD(&poller->monitor);
    move_jobs(&shown, &poller->news.finished);
    while (!is_linked && !g_queue_is_empty(&poller->readings)) {
        AntJob *job = g_queue_pop_head(&poller->readings);
        fail_reading(job, fault);
        g_queue_push_tail(&poller->news.finished, job);
    }
    /* Those that have waited through the loss must not reach the plant much later. */
    while (!is_linked && !g_queue_is_empty(&poller->jobs)) {
        AntJob *job = g_queue_pop_head(&poller->jobs);
        job->error = g_error_new(G_IO_ERROR, G_IO_ERROR_NOT_CONNECTED,
                                 _("The command was not sent: %s"), fault->message);
        g_queue_push_tail(&poller->news.finished, job);
    }
    ring_locked(poller);
    return is_linked;
}

/* FALSE once abandoned. */
static gboolean await_round(AntPoller *poller, gboolean is_linked)
{
    gint64 deadline = g_get_monotonic_time() + (is_linked ? POLL_INTERVAL : RECONNECT_INTERVAL);
    ANT_HOLD(&poller->monitor);
    while (poller->doorbell != NULL && g_queue_is_empty(&poller->jobs) &&
           g_queue_is_empty(&poller->unshown) && !(is_linked && poller->watch_changed) &&
           ant_monitor_wait(&poller->monitor, deadline)) {
        continue;
    }
    return poller->doorbell != NULL;
}

static gpointer run_poller(gpointer data)
{
    AntPoller *poller = data;
    while (await_round(poller, run_round(poller))) {
        continue;
    }
    free_poller(poller);
    return NULL;
}

static AntPoller *new_poller(GSource *doorbell)
{
    AntPoller *poller = g_new0(AntPoller, 1);
    ant_monitor_init(&poller->monitor);
    poller->doorbell = doorbell;
    poller->watch = g_array_new(FALSE, TRUE, sizeof(AntLiveValue));
    poller->news.stale = TRUE;
    return poller;
}

static AntPoller *start_poller(AntPoller *poller)
{
    ant_client_set_silence_func(poller->client, report_loss, poller);
    ant_client_set_progress_func(poller->client, report_progress, poller);
    g_thread_unref(g_thread_new("connection", run_poller, poller));
    return poller;
}

AntPoller *ant_poller_new(const char *url, GSource *doorbell, GError **error)
{
    AntPoller *poller = new_poller(doorbell);
    poller->client = ant_client_new(url, error);
    if (poller->client == NULL) {
        free_poller(poller);
        return NULL;
    }
    return start_poller(poller);
}

/* The lock keeps ant_poller_abandon() from returning while the opener runs. */
static int open_unless_abandoned(gpointer user_data, GError **error)
{
    AntPoller *poller = user_data;
    ANT_HOLD(&poller->monitor);
    if (poller->doorbell == NULL) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("the connection is closed"));
        return -1;
    }
    return poller->opener(poller->opener_data, error);
}

AntPoller *ant_poller_new_with_opener(const char *name, AntSocketOpener opener,
                                      gpointer opener_data, GSource *doorbell)
{
    AntPoller *poller = new_poller(doorbell);
    poller->opener = opener;
    poller->opener_data = opener_data;
    poller->client = ant_client_new_with_opener(name, open_unless_abandoned, poller);
    return start_poller(poller);
}

void ant_poller_abandon(AntPoller *poller)
{
    ANT_HOLD(&poller->monitor);
    poller->doorbell = NULL;
    ant_client_cancel(poller->client);
    ant_monitor_notify(&poller->monitor);
}

void ant_poller_submit(AntPoller *poller, AntJob *job)
{
    ANT_HOLD(&poller->monitor);
    g_queue_push_tail(job->work.is_reading ? &poller->readings : &poller->jobs, job);
    ant_monitor_notify(&poller->monitor);
}

void ant_poller_watch(AntPoller *poller, guint32 checksum, GArray *values)
{
    ANT_HOLD(&poller->monitor);
    g_array_unref(poller->watch);
    poller->watch = values;
    poller->watch_checksum = checksum;
    poller->watch_changed = TRUE;
    ant_monitor_notify(&poller->monitor);
}

AntNews ant_poller_take_news(AntPoller *poller)
{
    ANT_HOLD(&poller->monitor);
    AntNews news = poller->news;
    poller->news = (AntNews){
        .state = news.state,
        .problem = g_strdup(news.problem),
        .stale = news.stale,
    };
    return news;
}
