#include "ui/autosave.h"

#include "ui/signals.h"

#define RETRY_DELAY_MS 3000

struct _AntAutosave {
    GObject parent_instance;
    AntDocument *document;
    AntRecovery *recovery; /* only jobs use it, in the worker */
    GThreadPool *worker;   /* of one thread, so that jobs keep their order */
    guint jobs_under_way;
    guint timer;
    gboolean has_copy; /* once the jobs under way are done */
    char *problem;
};

G_DEFINE_FINAL_TYPE(AntAutosave, ant_autosave, G_TYPE_OBJECT)

static guint changed_signal;

typedef enum {
    JOB_WRITE,
    JOB_REMOVE,
    JOB_RETIRE, /* removes the copy and frees its AntRecovery */
    JOB_REPORT,
} JobKind;

typedef struct {
    JobKind kind;
    AntAutosave *autosave;
    AntRecovery *recovery;
    AntSnapshot *snapshot;
    AntHome home;
    GTask *caller;
    GError *error;
} Job;

static void set_problem(AntAutosave *self, const char *problem)
{
    if (g_strcmp0(problem, self->problem) != 0) {
        g_free(self->problem);
        self->problem = g_strdup(problem);
        g_signal_emit(self, changed_signal, 0);
    }
}

static void schedule(AntAutosave *self, guint delay_ms);

static gboolean finish_job(gpointer data)
{
    g_autofree Job *job = data;
    g_autoptr(AntAutosave) self = job->autosave;
    self->jobs_under_way--;
    if (job->kind == JOB_WRITE && job->recovery == self->recovery && self->has_copy) {
        set_problem(self, job->error != NULL ? job->error->message : NULL);
        if (job->error != NULL) {
            schedule(self, RETRY_DELAY_MS);
        }
    } else if (job->kind == JOB_RETIRE) {
        ant_recovery_free(job->recovery);
    } else if (job->kind == JOB_REPORT) {
        g_task_return_boolean(job->caller, TRUE);
    }
    g_clear_pointer(&job->snapshot, ant_snapshot_free);
    ant_home_clear(&job->home);
    g_clear_object(&job->caller);
    g_clear_error(&job->error);
    return G_SOURCE_REMOVE;
}

static void work(gpointer data, gpointer user_data)
{
    Job *job = data;
    if (job->kind == JOB_WRITE) {
        g_autoptr(AntProject) project = ant_project_new_from_snapshot(job->snapshot);
        ant_recovery_write(job->recovery, project, &job->home, &job->error);
    } else if (job->kind != JOB_REPORT) {
        /* A copy that stays is only offered once too often. */
        ant_recovery_remove(job->recovery, NULL);
    }
    g_idle_add_full(G_PRIORITY_DEFAULT, finish_job, job, NULL);
}

static void start_job(AntAutosave *self, Job job)
{
    job.autosave = g_object_ref(self);
    job.recovery = self->recovery;
    self->jobs_under_way++;
    g_thread_pool_push(self->worker, g_memdup2(&job, sizeof job), NULL);
}

static void write_copy(AntAutosave *self)
{
    self->has_copy = TRUE;
    Job job = {
        .kind = JOB_WRITE,
        .snapshot = ant_project_take_snapshot(ant_document_get_project(self->document)),
        .home = ant_home_copy(ant_document_get_home(self->document)),
    };
    start_job(self, job);
}

static gboolean on_due(gpointer user_data)
{
    AntAutosave *self = user_data;
    /* On a slow disk, snapshots must not pile up. */
    if (self->jobs_under_way > 0) {
        return G_SOURCE_CONTINUE;
    }
    self->timer = 0;
    write_copy(self);
    return G_SOURCE_REMOVE;
}

static void schedule(AntAutosave *self, guint delay_ms)
{
    if (self->timer == 0) {
        self->timer = g_timeout_add(delay_ms, on_due, self);
    }
}

static void drop_copy(AntAutosave *self, JobKind kind)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->has_copy || kind == JOB_RETIRE) {
        start_job(self, (Job){.kind = kind});
    }
    self->has_copy = FALSE;
    set_problem(self, NULL);
}

static void on_document_changed(AntAutosave *self)
{
    if (ant_document_is_modified(self->document)) {
        schedule(self, ANT_AUTOSAVE_DELAY_MS);
    } else {
        drop_copy(self, JOB_REMOVE);
    }
}

AntAutosave *ant_autosave_new(void)
{
    return g_object_new(ANT_TYPE_AUTOSAVE, NULL);
}

void ant_autosave_follow(AntAutosave *self, AntDocument *document)
{
    if (self->document != NULL) {
        g_signal_handlers_disconnect_by_data(self->document, self);
        drop_copy(self, JOB_RETIRE);
        self->recovery = NULL;
    }
    g_set_object(&self->document, document);
    if (document == NULL) {
        return;
    }
    self->recovery = ant_document_steal_recovery(document);
    self->has_copy = self->recovery != NULL;
    if (self->recovery == NULL) {
        self->recovery = ant_recovery_new();
        on_document_changed(self);
    }
    ant_observe(document, "changed", on_document_changed, self);
}

const char *ant_autosave_get_problem(AntAutosave *self)
{
    return self->problem;
}

void ant_autosave_flush_async(AntAutosave *self, GAsyncReadyCallback callback, gpointer user_data)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    /* Even with no write waiting: the document announces an edit only later. */
    if (self->document != NULL && ant_document_is_modified(self->document)) {
        write_copy(self);
    }
    start_job(self,
              (Job){.kind = JOB_REPORT, .caller = g_task_new(self, NULL, callback, user_data)});
}

static void ant_autosave_finalize(GObject *object)
{
    AntAutosave *self = ANT_AUTOSAVE(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_thread_pool_free(self->worker, FALSE, FALSE);
    g_clear_pointer(&self->recovery, ant_recovery_free);
    g_clear_object(&self->document);
    g_free(self->problem);
    G_OBJECT_CLASS(ant_autosave_parent_class)->finalize(object);
}

static void ant_autosave_class_init(AntAutosaveClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_autosave_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_autosave_init(AntAutosave *self)
{
    self->worker = g_thread_pool_new(work, NULL, 1, FALSE, NULL);
}
