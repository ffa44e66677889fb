#include "ui/file-watch.h"

#include "ui/claim.h"
#include "ui/fingerprint.h"
#include "ui/signals.h"

#include <glib/gstdio.h>

#define PERIOD_SECONDS 1

/* What is known of the file. While a look is under way, it belongs to the worker. */
typedef struct {
    char *path;
    AntClaim *claim;
    GStatBuf status;
    char *fingerprint; /* NULL when there is no file */
    gboolean is_shared;
} Sighting;

struct _AntFileWatch {
    GObject parent_instance;
    AntDocument *document;
    guint timer;
    Sighting sighting;
    gboolean is_looking;
    gboolean is_look_stale; /* the document was saved or replaced during the look */
    guint look_count;

    AntFileState state;
    char *found; /* the fingerprint that the state stands on, "" for no file */
    char *kept;  /* the one that the user has seen and kept the document over */
    gboolean is_shared;
};

G_DEFINE_FINAL_TYPE(AntFileWatch, ant_file_watch, G_TYPE_OBJECT)

static guint changed_signal;

static void clear_sighting(Sighting *sighting)
{
    g_free(sighting->path);
    g_free(sighting->fingerprint);
    g_clear_pointer(&sighting->claim, ant_claim_free);
    *sighting = (Sighting){NULL};
}

/* No program can write to a file and leave its time of change. */
static gboolean is_untouched(const GStatBuf *before, const GStatBuf *now)
{
    return before->st_ino == now->st_ino && before->st_size == now->st_size &&
           before->st_ctim.tv_sec == now->st_ctim.tv_sec &&
           before->st_ctim.tv_nsec == now->st_ctim.tv_nsec;
}

static void look_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
    Sighting *sighting = data;
    GStatBuf status = {0};
    if (g_stat(sighting->path, &status) != 0 || !is_untouched(&sighting->status, &status)) {
        /* The folder may be another one by now. */
        g_autoptr(AntClaim) previous = sighting->claim;
        sighting->claim = ant_claim_new(sighting->path);
        g_free(sighting->fingerprint);
        sighting->fingerprint = ant_fingerprint_of_file(sighting->path);
    }
    sighting->status = status;
    sighting->is_shared = sighting->claim != NULL && ant_claim_is_shared(sighting->claim);
    g_task_return_boolean(task, TRUE);
}

static void report(AntFileWatch *self, AntFileState state, gboolean is_shared)
{
    if (state != self->state || is_shared != self->is_shared) {
        self->state = state;
        self->is_shared = is_shared;
        g_signal_emit(self, changed_signal, 0);
    }
}

static void judge(AntFileWatch *self)
{
    const Sighting *sighting = &self->sighting;
    gboolean is_deleted = sighting->fingerprint == NULL;
    g_free(self->found);
    self->found = g_strdup(is_deleted ? "" : sighting->fingerprint);
    AntFileState state = is_deleted ? ANT_FILE_DELETED : ANT_FILE_CHANGED;
    if (g_strcmp0(self->found, ant_document_get_home(self->document)->fingerprint) == 0) {
        state = ANT_FILE_UNCHANGED;
        g_clear_pointer(&self->kept, g_free);
    } else if (g_strcmp0(self->found, self->kept) == 0) {
        state = ANT_FILE_UNCHANGED;
    }
    ant_document_set_stranded(self->document, is_deleted || self->kept != NULL);
    self->look_count++;
    report(self, state, sighting->is_shared);
}

static void look(AntFileWatch *self);

static void on_looked(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntFileWatch) self = user_data;
    self->is_looking = FALSE;
    if (self->is_look_stale) {
        look(self);
    } else {
        judge(self);
    }
}

static void look(AntFileWatch *self)
{
    if (self->is_looking || ant_document_is_saving(self->document)) {
        return;
    }
    const char *path = ant_document_get_path(self->document);
    if (g_strcmp0(path, self->sighting.path) != 0) {
        clear_sighting(&self->sighting);
        self->sighting.path = g_strdup(path);
    }
    if (path != NULL) {
        self->is_looking = TRUE;
        self->is_look_stale = FALSE;
        g_autoptr(GTask) task = g_task_new(NULL, NULL, on_looked, g_object_ref(self));
        g_task_set_task_data(task, &self->sighting, NULL);
        g_task_run_in_thread(task, look_in_thread);
    }
}

static gboolean on_tick(gpointer self)
{
    look(self);
    return G_SOURCE_CONTINUE;
}

static void start_afresh(AntFileWatch *self, gboolean is_shared)
{
    self->is_look_stale = TRUE;
    g_clear_pointer(&self->kept, g_free);
    report(self, ANT_FILE_UNCHANGED, is_shared);
    look(self);
}

static void on_saved(AntFileWatch *self)
{
    start_afresh(self, self->is_shared);
}

/* A look that overlaps a save may see the new file before the document knows it as its own. */
static void on_document_changed(AntFileWatch *self)
{
    if (ant_document_is_saving(self->document)) {
        self->is_look_stale = TRUE;
    }
}

AntFileWatch *ant_file_watch_new(void)
{
    return g_object_new(ANT_TYPE_FILE_WATCH, NULL);
}

void ant_file_watch_follow(AntFileWatch *self, AntDocument *document)
{
    if (self->document != NULL) {
        g_signal_handlers_disconnect_by_data(self->document, self);
    } else {
        self->timer = g_timeout_add_seconds(PERIOD_SECONDS, on_tick, self);
    }
    g_set_object(&self->document, document);
    ant_observe(document, "changed", on_document_changed, self);
    ant_observe(document, "saved", on_saved, self);
    start_afresh(self, FALSE);
}

AntFileState ant_file_watch_get_state(AntFileWatch *self)
{
    return self->state;
}

gboolean ant_file_watch_is_shared(AntFileWatch *self)
{
    return self->is_shared;
}

void ant_file_watch_keep(AntFileWatch *self)
{
    if (self->state != ANT_FILE_UNCHANGED) {
        g_free(self->kept);
        self->kept = g_strdup(self->found);
        ant_document_set_stranded(self->document, TRUE);
        report(self, ANT_FILE_UNCHANGED, self->is_shared);
    }
}

guint ant_file_watch_count_looks(AntFileWatch *self)
{
    return self->look_count;
}

static void ant_file_watch_finalize(GObject *object)
{
    AntFileWatch *self = ANT_FILE_WATCH(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    clear_sighting(&self->sighting);
    g_clear_object(&self->document);
    g_free(self->found);
    g_free(self->kept);
    G_OBJECT_CLASS(ant_file_watch_parent_class)->finalize(object);
}

static void ant_file_watch_class_init(AntFileWatchClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_file_watch_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_file_watch_init(AntFileWatch *self)
{
}
