#include "ui/document.h"

#include "model/edits.h"
#include "model/files.h"
#include "model/libraries.h"
#include "model/project-file.h"
#include "ui/fingerprint.h"
#include "ui/preferences.h"
#include "ui/resources.h"
#include "ui/signals.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

/* Long enough for a burst of edits to be compiled once. */
#define COMPILE_DELAY_MS 150
#define IMAGE_SUFFIX ".sc"
#define NO_REVISION G_MAXUINT64

struct _AntDocument {
    GObject parent_instance;
    AntProject *project;
    AntHome home;
    char *real_path; /* the path with its links resolved */
    char *imported_path;
    char *opened_name; /* the path, or the name of the example */
    AntRecovery *recovery;
    GPtrArray *notes;
    guint64 saved_revision;
    gboolean is_stranded;
    guint saves_under_way;

    AntCompilation *compilation;
    guint64 edit_count;
    guint64 compiled_edit_count;
    gboolean is_compiling_unasked;
    guint changed_source;
    guint compile_source;
};

G_DEFINE_FINAL_TYPE(AntDocument, ant_document, G_TYPE_OBJECT)

enum {
    SIGNAL_CHANGED,
    SIGNAL_SAVED,
    SIGNAL_COMPILED,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

/* What a worker thread is given, and what it leaves behind. */
typedef struct {
    char *path;
    AntSnapshot *snapshot;
    guint64 state; /* the revision that is saved, or the edit count that is compiled */
    AntSaveMode mode;
    AntCompileOptions options;
    AntHome home;
    char *real_path;
    gboolean is_import;
    AntRecovery *recovery;
    AntProject *project;
    GPtrArray *notes;
    AntCompilation *compilation;
    GError *error;
} Job;

static void free_job(gpointer data)
{
    Job *job = data;
    g_free(job->path);
    ant_home_clear(&job->home);
    g_free(job->real_path);
    g_clear_pointer(&job->recovery, ant_recovery_free);
    g_clear_pointer(&job->snapshot, ant_snapshot_free);
    g_clear_pointer(&job->project, ant_project_free);
    g_clear_pointer(&job->notes, g_ptr_array_unref);
    g_clear_pointer(&job->compilation, ant_compilation_free);
    g_clear_error(&job->error);
    g_free(job);
}

/* Runs `work` in a thread, then `adopt` in this one with the caller's task as its data. The
 * thread's task has no source object, so that a document is never finalized in a worker. */
static void run_job(Job *job, GTaskThreadFunc work, GAsyncReadyCallback adopt, GTask *caller)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, adopt, caller);
    g_task_set_task_data(task, job, free_job);
    g_task_run_in_thread(task, work);
}

static void return_outcome(GTask *caller, Job *job)
{
    if (job->error != NULL) {
        g_task_return_error(caller, g_steal_pointer(&job->error));
    } else {
        g_task_return_boolean(caller, TRUE);
    }
}

static char *dup_stem(const char *path)
{
    char *stem = g_filename_display_basename(path);
    char *dot = strrchr(stem, '.');
    if (dot != NULL && dot != stem) {
        *dot = '\0';
    }
    return stem;
}

static void compile_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    g_autoptr(AntProject) project = ant_project_new_from_snapshot(job->snapshot);
    job->compilation = ant_compile(project, &job->options);
    if (job->path != NULL) {
        ant_compilation_write_files(job->compilation, job->path, &job->error);
    }
    g_task_return_boolean(task, TRUE);
}

static void adopt_compilation(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(GTask) caller = user_data;
    AntDocument *self = g_task_get_source_object(caller);
    Job *job = g_task_get_task_data(G_TASK(result));
    if (self->compilation == NULL || job->state > self->compiled_edit_count) {
        g_autoptr(AntCompilation) previous = self->compilation;
        self->compilation = g_steal_pointer(&job->compilation);
        self->compiled_edit_count = job->state;
        g_signal_emit(self, signals[SIGNAL_COMPILED], 0);
    }
    return_outcome(caller, job);
}

void ant_document_compile_async(AntDocument *self, gboolean write_files,
                                GAsyncReadyCallback callback, gpointer user_data)
{
    Job *job = g_new0(Job, 1);
    job->snapshot = ant_project_take_snapshot(self->project);
    job->state = self->edit_count;
    job->options.report_unused_tags = ant_preferences_get_flag(ANT_PREFERENCE_REPORT_UNUSED_TAGS);
    if (write_files && self->home.path != NULL) {
        g_autofree char *folder = g_path_get_dirname(self->home.path);
        g_autofree char *name = g_strconcat(self->home.title, IMAGE_SUFFIX, NULL);
        job->path = g_build_filename(folder, name, NULL);
    }
    run_job(job, compile_in_thread, adopt_compilation, g_task_new(self, NULL, callback, user_data));
}

gboolean ant_document_compile_finish(AntDocument *self, GAsyncResult *result, GError **error)
{
    return g_task_propagate_boolean(G_TASK(result), error);
}

static void catch_up(AntDocument *self);

static void on_caught_up(GObject *source, GAsyncResult *result, gpointer user_data)
{
    AntDocument *self = ANT_DOCUMENT(source);
    self->is_compiling_unasked = FALSE;
    if (self->compile_source == 0) {
        catch_up(self);
    }
}

/* One at a time, so that editing a large project does not pile up threads. */
static void catch_up(AntDocument *self)
{
    if (!self->is_compiling_unasked && !ant_document_is_compiled(self)) {
        self->is_compiling_unasked = TRUE;
        ant_document_compile_async(self, FALSE, on_caught_up, NULL);
    }
}

static gboolean on_edits_paused(gpointer user_data)
{
    AntDocument *self = user_data;
    self->compile_source = 0;
    catch_up(self);
    return G_SOURCE_REMOVE;
}

static gboolean announce_change(gpointer user_data)
{
    AntDocument *self = user_data;
    self->changed_source = 0;
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    return G_SOURCE_REMOVE;
}

static void on_project_edited(AntProject *project, const AntChange *changes, guint count,
                              gpointer user_data)
{
    AntDocument *self = user_data;
    self->edit_count++;
    if (self->changed_source == 0) {
        /* Ahead of input events, which therefore never meet a panel that is out of date. */
        self->changed_source = g_idle_add_full(G_PRIORITY_HIGH, announce_change, self, NULL);
    }
    g_clear_handle_id(&self->compile_source, g_source_remove);
    self->compile_source = g_timeout_add(COMPILE_DELAY_MS, on_edits_paused, self);
}

static void on_options_changed(AntDocument *self)
{
    self->edit_count++;
    catch_up(self);
}

static AntDocument *new_for_project(AntProject *project, const AntHome *home)
{
    AntDocument *self = g_object_new(ANT_TYPE_DOCUMENT, NULL);
    self->project = project;
    self->home = ant_home_copy(home);
    ant_project_forget_history(project);
    self->saved_revision = ant_project_get_revision(project);
    ant_project_add_observer(project, on_project_edited, self);
    ant_observe(ant_preferences_get(), "notify::" ANT_PREFERENCE_REPORT_UNUSED_TAGS,
                on_options_changed, self);
    catch_up(self);
    return self;
}

AntDocument *ant_document_new(void)
{
    return new_for_project(ant_project_new_with_page(_("Untitled")), &(AntHome){_("Untitled")});
}

AntDocument *ant_document_new_unsaved(AntProject *project)
{
    /* The title is proposed as the name of a file. */
    g_autofree char *title =
        g_strdelimit(g_strdup(ant_project_get_settings(project)->name), "/", '-');
    AntDocument *self =
        new_for_project(project, &(AntHome){*title != '\0' ? title : _("Untitled")});
    self->saved_revision = NO_REVISION;
    return self;
}

static void read_file(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    job->home.title = dup_stem(job->path);
    job->is_import = !g_str_has_suffix(job->path, ANT_PROJECT_SUFFIX);
    if (!job->is_import) {
        job->home.path = g_strdup(job->path);
        job->real_path = realpath(job->path, NULL);
        /* First, so that a change in between is reported and not taken for our own version. */
        job->home.fingerprint = ant_fingerprint_of_file(job->path);
    }
    job->project = ant_project_open(job->path, job->notes, &job->error);
    if (job->project != NULL) {
        ant_project_rebase_libraries(job->project, job->path, NULL);
    }
    g_task_return_boolean(task, TRUE);
}

static void read_example(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    job->home.title = g_strdup(job->path);
    g_autoptr(GBytes) xml = ant_example_read(job->path, &job->error);
    if (xml != NULL) {
        job->project = ant_project_read_xml(xml, job->path, job->notes, &job->error);
    }
    g_task_return_boolean(task, TRUE);
}

static void read_recovery(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    job->recovery = ant_recovery_adopt(job->path, &job->error);
    if (job->recovery != NULL) {
        job->project = ant_recovery_read(job->recovery, &job->home, &job->error);
    }
    if (job->home.path != NULL) {
        job->real_path = realpath(job->home.path, NULL);
    }
    g_task_return_boolean(task, TRUE);
}

static void adopt_project(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(GTask) caller = user_data;
    Job *job = g_task_get_task_data(G_TASK(result));
    if (job->project == NULL) {
        g_clear_pointer(&job->recovery, ant_recovery_free);
        return_outcome(caller, job);
        return;
    }
    AntDocument *self = new_for_project(g_steal_pointer(&job->project), &job->home);
    g_ptr_array_extend_and_steal(self->notes, g_steal_pointer(&job->notes));
    self->real_path = g_steal_pointer(&job->real_path);
    self->imported_path = job->is_import ? g_strdup(job->path) : NULL;
    self->recovery = g_steal_pointer(&job->recovery);
    self->opened_name = self->recovery == NULL ? g_strdup(job->path) : NULL;
    if (self->recovery != NULL) {
        self->saved_revision = NO_REVISION;
    }
    g_task_return_pointer(caller, self, g_object_unref);
}

static void start_opening(const char *path, GTaskThreadFunc read, GAsyncReadyCallback callback,
                          gpointer user_data)
{
    Job *job = g_new0(Job, 1);
    job->path = g_strdup(path);
    job->notes = g_ptr_array_new_with_free_func(g_free);
    run_job(job, read, adopt_project, g_task_new(NULL, NULL, callback, user_data));
}

void ant_document_open_async(const char *path, GAsyncReadyCallback callback, gpointer user_data)
{
    start_opening(path, read_file, callback, user_data);
}

void ant_document_open_example_async(const char *name, GAsyncReadyCallback callback,
                                     gpointer user_data)
{
    start_opening(name, read_example, callback, user_data);
}

void ant_document_restore_async(const char *name, GAsyncReadyCallback callback, gpointer user_data)
{
    start_opening(name, read_recovery, callback, user_data);
}

AntDocument *ant_document_open_finish(GAsyncResult *result, GError **error)
{
    return g_task_propagate_pointer(G_TASK(result), error);
}

static gboolean is_own_file(const Job *job)
{
    g_autofree char *real_path = realpath(job->path, NULL);
    return g_strcmp0(job->path, job->home.path) == 0 ||
           (real_path != NULL && g_strcmp0(real_path, job->real_path) == 0);
}

/* A file that has gone holds nobody's work. */
static gboolean check_unchanged(const Job *job, GError **error)
{
    g_autofree char *found = ant_fingerprint_of_file(job->path);
    if (found == NULL || g_strcmp0(found, job->home.fingerprint) == 0) {
        return TRUE;
    }
    g_autofree char *name = g_filename_display_basename(job->path);
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG,
                _("Another program has changed “%s” since it was opened here."), name);
    return FALSE;
}

/* Leaves the job with the home that the document has after it. */
static void write_project(Job *job, const AntProject *project, GError **error)
{
    g_autoptr(GBytes) bytes = ant_project_encode(project, job->path, error);
    if (bytes == NULL) {
        return;
    }
    if (job->mode != ANT_SAVE_OVERWRITE && is_own_file(job)) {
        job->mode = ANT_SAVE_ADOPT;
        if (!check_unchanged(job, error)) {
            return;
        }
    }
    if (ant_file_replace(job->path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes),
                         error)) {
        ant_home_clear(&job->home);
        job->home =
            (AntHome){dup_stem(job->path), g_strdup(job->path), ant_fingerprint_of_bytes(bytes)};
        g_free(job->real_path);
        job->real_path = realpath(job->path, NULL);
    }
}

static void save_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Job *job = data;
    g_autoptr(AntProject) project = ant_project_new_from_snapshot(job->snapshot);
    ant_project_rebase_libraries(project, NULL, job->path);
    write_project(job, project, &job->error);
    g_task_return_boolean(task, TRUE);
}

static void adopt_file(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(GTask) caller = user_data;
    AntDocument *self = g_task_get_source_object(caller);
    Job *job = g_task_get_task_data(G_TASK(result));
    self->saves_under_way--;
    if (job->error == NULL && job->mode != ANT_SAVE_COPY) {
        ant_home_clear(&self->home);
        g_free(self->real_path);
        self->home = ant_home_copy(&job->home);
        self->real_path = g_steal_pointer(&job->real_path);
        self->saved_revision = job->state;
        self->is_stranded = FALSE;
        g_signal_emit(self, signals[SIGNAL_SAVED], 0);
    }
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    return_outcome(caller, job);
}

void ant_document_save_async(AntDocument *self, const char *path, AntSaveMode mode,
                             GAsyncReadyCallback callback, gpointer user_data)
{
    Job *job = g_new0(Job, 1);
    job->path = g_strdup(path);
    job->mode = mode;
    job->home = ant_home_copy(&self->home);
    job->real_path = g_strdup(self->real_path);
    job->snapshot = ant_project_take_snapshot(self->project);
    job->state = ant_project_get_revision(self->project);
    self->saves_under_way++;
    run_job(job, save_in_thread, adopt_file, g_task_new(self, NULL, callback, user_data));
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

gboolean ant_document_save_finish(AntDocument *self, GAsyncResult *result, GError **error)
{
    return g_task_propagate_boolean(G_TASK(result), error);
}

gboolean ant_document_is_saving(AntDocument *self)
{
    return self->saves_under_way > 0;
}

AntProject *ant_document_get_project(AntDocument *self)
{
    return self->project;
}

const char *ant_document_get_path(AntDocument *self)
{
    return self->home.path;
}

const char *ant_document_get_title(AntDocument *self)
{
    return self->home.title;
}

char *ant_document_dup_folder(AntDocument *self)
{
    const char *path = self->home.path != NULL ? self->home.path : self->imported_path;
    return path != NULL ? g_path_get_dirname(path) : NULL;
}

const char *ant_document_get_origin(AntDocument *self)
{
    return self->real_path != NULL ? self->real_path : self->opened_name;
}

const AntHome *ant_document_get_home(AntDocument *self)
{
    return &self->home;
}

gboolean ant_document_has_same_file(AntDocument *self, AntDocument *other)
{
    return self->real_path != NULL && g_strcmp0(self->real_path, other->real_path) == 0 &&
           g_strcmp0(self->home.fingerprint, other->home.fingerprint) == 0;
}

AntRecovery *ant_document_steal_recovery(AntDocument *self)
{
    return g_steal_pointer(&self->recovery);
}

gboolean ant_document_is_modified(AntDocument *self)
{
    return self->is_stranded || ant_project_get_revision(self->project) != self->saved_revision;
}

void ant_document_set_stranded(AntDocument *self, gboolean stranded)
{
    if (stranded != self->is_stranded) {
        self->is_stranded = stranded;
        g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
    }
}

const GPtrArray *ant_document_get_notes(AntDocument *self)
{
    return self->notes;
}

const AntCompilation *ant_document_get_compilation(AntDocument *self)
{
    return self->compilation;
}

AntImage *ant_document_get_image(AntDocument *self)
{
    return self->compilation != NULL ? self->compilation->image : NULL;
}

gboolean ant_document_is_compiled(AntDocument *self)
{
    return self->compilation != NULL && self->compiled_edit_count == self->edit_count;
}

static void ant_document_finalize(GObject *object)
{
    AntDocument *self = ANT_DOCUMENT(object);
    g_clear_handle_id(&self->changed_source, g_source_remove);
    g_clear_handle_id(&self->compile_source, g_source_remove);
    g_clear_pointer(&self->compilation, ant_compilation_free);
    ant_project_remove_observer(self->project, on_project_edited, self);
    ant_project_free(self->project);
    g_ptr_array_unref(self->notes);
    ant_home_clear(&self->home);
    g_free(self->real_path);
    g_free(self->imported_path);
    g_free(self->opened_name);
    g_clear_pointer(&self->recovery, ant_recovery_free);
    G_OBJECT_CLASS(ant_document_parent_class)->finalize(object);
}

static void ant_document_class_init(AntDocumentClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_document_finalize;
    signals[SIGNAL_CHANGED] = ant_signal_new(klass, "changed", 0);
    signals[SIGNAL_SAVED] = ant_signal_new(klass, "saved", 0);
    signals[SIGNAL_COMPILED] = ant_signal_new(klass, "compiled", 0);
}

static void ant_document_init(AntDocument *self)
{
    self->notes = g_ptr_array_new_with_free_func(g_free);
}
