#include "service/connection.h"

#include "service/poller.h"

/* A connection is its own event source, which GLib keeps alive while a callback runs. */
struct AntConnection {
    GSource source;
    AntPoller *poller;
    AntConnectionChangedFunc changed;
    gpointer user_data;
    guint32 watch_checksum;
    AntNews known; /* the sum of all news so far */
};

static gboolean are_values_equal(const GArray *first, const GArray *second)
{
    if (first->len != second->len) {
        return FALSE;
    }
    for (guint i = 0; i < first->len; i++) {
        const AntLiveValue *one = &g_array_index(first, AntLiveValue, i);
        const AntLiveValue *other = &g_array_index(second, AntLiveValue, i);
        if (!ant_live_values_equal(one, other)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean are_statuses_equal(const AntStatus *first, const AntStatus *second)
{
    g_autoptr(GByteArray) one = g_byte_array_new();
    g_autoptr(GByteArray) other = g_byte_array_new();
    ant_status_put(first, one);
    ant_status_put(second, other);
    return one->len == other->len && memcmp(one->data, other->data, one->len) == 0;
}

static AntConnectionChanges find_changes(const AntNews *known, const AntNews *news)
{
    AntConnectionChanges changes = 0;
    if (news->state != known->state || g_strcmp0(news->problem, known->problem) != 0) {
        changes |= ANT_CONNECTION_CHANGED_STATE;
    }
    if (news->status != NULL &&
        (known->status == NULL || !are_statuses_equal(known->status, news->status))) {
        changes |= ANT_CONNECTION_CHANGED_STATUS;
    }
    if (news->stale != known->stale ||
        (news->values != NULL && (news->values_checksum != known->values_checksum ||
                                  !are_values_equal(known->values, news->values)))) {
        changes |= ANT_CONNECTION_CHANGED_VALUES;
    }
    if (news->forces != NULL) {
        changes |= ANT_CONNECTION_CHANGED_FORCES;
    }
    return changes;
}

static void absorb(AntNews *known, AntNews *news)
{
    known->state = news->state;
    known->stale = news->stale;
    g_free(known->problem);
    known->problem = g_steal_pointer(&news->problem);
    if (news->status != NULL) {
        g_clear_pointer(&known->status, ant_status_free);
        known->status = g_steal_pointer(&news->status);
    }
    if (news->values != NULL) {
        g_array_unref(known->values);
        known->values = g_steal_pointer(&news->values);
        known->values_checksum = news->values_checksum;
    }
    if (news->forces != NULL) {
        g_array_unref(known->forces);
        known->forces = g_steal_pointer(&news->forces);
    }
}

static gboolean deliver_news(GSource *source, GSourceFunc callback, gpointer user_data)
{
    AntConnection *connection = (AntConnection *)source;
    g_source_set_ready_time(source, -1);
    g_auto(AntNews) news = ant_poller_take_news(connection->poller);
    AntConnectionChanges changes = find_changes(&connection->known, &news);
    absorb(&connection->known, &news);

    if (changes != 0 && connection->changed != NULL) {
        connection->changed(changes, connection->user_data);
    }
    if (news.progress != NULL && !g_source_is_destroyed(source)) {
        news.progress(news.sent, news.total, news.progress_data);
    }
    for (GList *next = news.finished.head; next != NULL; next = next->next) {
        const AntJob *job = next->data;
        if (job->work.done != NULL && !g_source_is_destroyed(source)) {
            job->work.done(job->error, job->work.user_data);
        }
    }
    return G_SOURCE_CONTINUE;
}

static void finalize_connection(GSource *source)
{
    ant_news_clear(&((AntConnection *)source)->known);
}

static AntConnection *new_connection(AntConnectionChangedFunc changed, gpointer user_data)
{
    static GSourceFuncs functions = {.dispatch = deliver_news, .finalize = finalize_connection};
    AntConnection *connection = (AntConnection *)g_source_new(&functions, sizeof(AntConnection));
    connection->changed = changed;
    connection->user_data = user_data;
    connection->known.stale = TRUE;
    connection->known.forces = ant_force_array_new();
    connection->known.values = g_array_new(FALSE, TRUE, sizeof(AntLiveValue));
    g_source_attach(&connection->source, g_main_context_get_thread_default());
    return connection;
}

AntConnection *ant_connection_new(const char *url, AntConnectionChangedFunc changed,
                                  gpointer user_data, GError **error)
{
    g_autoptr(AntConnection) connection = new_connection(changed, user_data);
    connection->poller = ant_poller_new(url, &connection->source, error);
    return connection->poller != NULL ? g_steal_pointer(&connection) : NULL;
}

AntConnection *ant_connection_new_with_opener(const char *name, AntSocketOpener opener,
                                              gpointer opener_data,
                                              AntConnectionChangedFunc changed, gpointer user_data)
{
    AntConnection *connection = new_connection(changed, user_data);
    connection->poller = ant_poller_new_with_opener(name, opener, opener_data, &connection->source);
    return connection;
}

void ant_connection_free(AntConnection *connection)
{
    g_clear_pointer(&connection->poller, ant_poller_abandon);
    g_source_destroy(&connection->source);
    g_source_unref(&connection->source);
}

AntConnectionState ant_connection_get_state(const AntConnection *connection)
{
    return connection->known.state;
}

const char *ant_connection_get_problem(const AntConnection *connection)
{
    return connection->known.state == ANT_CONNECTION_LOST ? connection->known.problem : NULL;
}

const AntStatus *ant_connection_get_status(const AntConnection *connection)
{
    return connection->known.status;
}

const GArray *ant_connection_get_forces(const AntConnection *connection)
{
    return connection->known.forces;
}

gboolean ant_connection_is_stale(const AntConnection *connection)
{
    return connection->known.stale;
}

static int compare_handles(gconstpointer first, gconstpointer second)
{
    const AntLiveValue *one = first;
    const AntLiveValue *other = second;
    return (one->handle > other->handle) - (one->handle < other->handle);
}

void ant_connection_watch(AntConnection *connection, guint32 checksum, const AntHandle *handles,
                          guint count)
{
    GArray *values = g_array_sized_new(FALSE, TRUE, sizeof(AntLiveValue), count);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        if (g_hash_table_add(seen, GUINT_TO_POINTER(handles[i]))) {
            AntLiveValue value = {.handle = handles[i]};
            g_array_append_val(values, value);
        }
    }
    g_array_sort(values, compare_handles);
    connection->watch_checksum = checksum;
    ant_poller_watch(connection->poller, checksum, values);
}

const AntLiveValue *ant_connection_get_value(const AntConnection *connection, AntHandle handle)
{
    GArray *values = connection->known.values;
    AntLiveValue wanted = {.handle = handle};
    guint index = 0;
    if (connection->known.values_checksum != connection->watch_checksum ||
        !g_array_binary_search(values, &wanted, compare_handles, &index)) {
        return NULL;
    }
    return &g_array_index(values, AntLiveValue, index);
}

void ant_connection_run(AntConnection *connection, const AntWork *work)
{
    AntJob *job = g_new0(AntJob, 1);
    job->work = *work;
    ant_poller_submit(connection->poller, job);
}
