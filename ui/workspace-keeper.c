#include "ui/workspace-keeper.h"

#include "model/files.h"
#include "ui/workspace-file.h"

#include <glib/gi18n-lib.h>

#define KEEP_SECONDS 2
#define LARGEST_FILE (1U << 20)
#define FOLDER_MODE 0700

struct _AntWorkspaceKeeper {
    GObject parent_instance;
    AntWorkspace *workspace;
    GThreadPool *disk; /* one thread, so that a read sees every earlier write; NULL once closed */
    guint timer;
    guint recalls; /* under way; until they end, the workspace is not yet this project's */
    char *kept_path;
    GBytes *kept_text; /* what that file holds; NULL if there is none */
    gboolean has_complained;
};

G_DEFINE_FINAL_TYPE(AntWorkspaceKeeper, ant_workspace_keeper, G_TYPE_OBJECT)

typedef struct {
    char *path;
    gboolean is_own; /* it is in the state folder, and need not exist */
    GBytes *text;    /* to write, or as it was read */
    GError *error;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_free(job->path);
    g_clear_pointer(&job->text, g_bytes_unref);
    g_clear_error(&job->error);
    g_free(job);
}

static void run_job(gpointer data, gpointer user_data)
{
    g_autoptr(GTask) task = data;
    Job *job = g_task_get_task_data(task);
    if (job->text != NULL) {
        g_autofree char *folder = g_path_get_dirname(job->path);
        if (job->is_own) {
            g_mkdir_with_parents(folder, FOLDER_MODE);
        }
        ant_file_replace(job->path, g_bytes_get_data(job->text, NULL), g_bytes_get_size(job->text),
                         &job->error);
    } else if (!job->is_own || g_file_test(job->path, G_FILE_TEST_EXISTS)) {
        job->text = ant_file_read(job->path, LARGEST_FILE, &job->error);
    }
    g_task_return_boolean(task, TRUE);
}

typedef void (*JobDone)(AntWorkspaceKeeper *self, Job *job);

static void on_job_done(GObject *source, GAsyncResult *result, gpointer done)
{
    AntWorkspaceKeeper *self = ANT_WORKSPACE_KEEPER(source);
    if (self->disk != NULL) {
        ((JobDone)done)(self, g_task_get_task_data(G_TASK(result)));
    }
}

/* Takes over what `job` holds. */
static void start_job(AntWorkspaceKeeper *self, Job job, JobDone done)
{
    GTask *task = g_task_new(self, NULL, on_job_done, done);
    g_task_set_task_data(task, g_memdup2(&job, sizeof job), free_job);
    g_thread_pool_push(self->disk, task, NULL);
}

static gboolean restore(AntWorkspaceKeeper *self, Job *job)
{
    if (job->text != NULL && !ant_workspace_restore(self->workspace, job->text, &job->error)) {
        ant_file_prefix_error(&job->error, job->path);
    }
    return job->error == NULL;
}

static void on_saved(AntWorkspaceKeeper *self, Job *job)
{
    if (job->error != NULL) {
        ant_workspace_fail(self->workspace, _("Could Not Save the Workspace"), job->error->message);
    } else {
        ant_workspace_notify(self->workspace, _("The workspace is saved"));
    }
}

void ant_workspace_keeper_save(AntWorkspaceKeeper *self, const char *path)
{
    start_job(self, (Job){g_strdup(path), .text = ant_workspace_capture(self->workspace)},
              on_saved);
}

static void on_opened(AntWorkspaceKeeper *self, Job *job)
{
    if (!restore(self, job)) {
        ant_workspace_fail(self->workspace, _("Could Not Open the Workspace"), job->error->message);
    }
}

void ant_workspace_keeper_open(AntWorkspaceKeeper *self, const char *path)
{
    start_job(self, (Job){g_strdup(path)}, on_opened);
}

/* NULL for a project that could not be told from other new ones. */
static char *dup_own_path(AntWorkspaceKeeper *self)
{
    const char *origin = ant_document_get_origin(ant_workspace_get_document(self->workspace));
    if (origin == NULL) {
        return NULL;
    }
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, origin, -1);
    g_autofree char *name = g_strconcat(digest, ANT_WORKSPACE_SUFFIX, NULL);
    return g_build_filename(g_get_user_state_dir(), "antares", "workspaces", name, NULL);
}

static void note_kept(AntWorkspaceKeeper *self, const char *path, GBytes *text)
{
    g_free(self->kept_path);
    self->kept_path = g_strdup(path);
    g_clear_pointer(&self->kept_text, g_bytes_unref);
    self->kept_text = g_bytes_ref(text);
}

static void on_kept(AntWorkspaceKeeper *self, Job *job)
{
    if (job->error != NULL && !self->has_complained) {
        g_autofree char *text =
            g_strdup_printf(_("The workspace cannot be remembered: %s"), job->error->message);
        ant_workspace_notify(self->workspace, text);
    }
    self->has_complained = job->error != NULL;
}

static gboolean keep(gpointer user_data)
{
    AntWorkspaceKeeper *self = user_data;
    g_autofree char *path = dup_own_path(self);
    if (path == NULL || self->recalls > 0 || self->disk == NULL) {
        return G_SOURCE_CONTINUE;
    }
    g_autoptr(GBytes) text = ant_workspace_capture(self->workspace);
    gboolean is_known = g_strcmp0(path, self->kept_path) == 0;
    if (is_known ? !g_bytes_equal(text, self->kept_text) : !ant_workspace_is_blank(text)) {
        note_kept(self, path, text);
        start_job(self, (Job){g_steal_pointer(&path), TRUE, g_steal_pointer(&text)}, on_kept);
    }
    return G_SOURCE_CONTINUE;
}

static void on_recalled(AntWorkspaceKeeper *self, Job *job)
{
    g_autofree char *path = dup_own_path(self);
    self->recalls--;
    if (g_strcmp0(path, job->path) != 0) {
        return;
    }
    if (!restore(self, job)) {
        g_autofree char *text =
            g_strdup_printf(_("The last workspace was not restored: %s"), job->error->message);
        ant_workspace_notify(self->workspace, text);
    }
    /* A file that could not be used stays until the user sets up something else. */
    if (job->text != NULL) {
        g_autoptr(GBytes) text = ant_workspace_capture(self->workspace);
        note_kept(self, path, text);
    }
}

static void recall(AntWorkspaceKeeper *self)
{
    g_autofree char *path = dup_own_path(self);
    if (path != NULL && self->disk != NULL) {
        self->recalls++;
        start_job(self, (Job){g_steal_pointer(&path), TRUE}, on_recalled);
    }
}

AntWorkspaceKeeper *ant_workspace_keeper_new(AntWorkspace *workspace)
{
    AntWorkspaceKeeper *self = g_object_new(ant_workspace_keeper_get_type(), NULL);
    self->workspace = g_object_ref(workspace);
    self->disk = g_thread_pool_new(run_job, NULL, 1, FALSE, NULL);
    self->timer = g_timeout_add_seconds(KEEP_SECONDS, keep, self);
    ant_observe(workspace, "document-leaving", keep, self);
    ant_observe(workspace, "document-replaced", recall, self);
    return self;
}

static void stop(AntWorkspaceKeeper *self, gboolean waits)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->disk != NULL) {
        g_thread_pool_free(g_steal_pointer(&self->disk), FALSE, waits);
    }
}

void ant_workspace_keeper_close(AntWorkspaceKeeper *self)
{
    keep(self);
    stop(self, TRUE);
}

static void ant_workspace_keeper_finalize(GObject *object)
{
    AntWorkspaceKeeper *self = ANT_WORKSPACE_KEEPER(object);
    stop(self, FALSE);
    g_free(self->kept_path);
    g_clear_pointer(&self->kept_text, g_bytes_unref);
    g_object_unref(self->workspace);
    G_OBJECT_CLASS(ant_workspace_keeper_parent_class)->finalize(object);
}

static void ant_workspace_keeper_class_init(AntWorkspaceKeeperClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_workspace_keeper_finalize;
}

static void ant_workspace_keeper_init(AntWorkspaceKeeper *self)
{
}
