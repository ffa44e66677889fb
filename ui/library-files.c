#include "ui/library-files.h"

#include "model/project-file.h"
#include "ui/signals.h"

typedef struct {
    AntLibraryFile file;
    GFileMonitor *monitor;
    gboolean is_stale; /* it changed while it was being read */
} Entry;

struct _AntLibraryFiles {
    GObject parent_instance;
    GHashTable *entries; /* by path */
};

G_DEFINE_FINAL_TYPE(AntLibraryFiles, ant_library_files, G_TYPE_OBJECT)

static guint changed_signal;

static void forget_contents(Entry *entry)
{
    g_clear_pointer((AntProject **)&entry->file.library.project, ant_project_free);
    g_clear_pointer(&entry->file.problem, g_free);
}

static void free_entry(gpointer data)
{
    Entry *entry = data;
    forget_contents(entry);
    if (entry->monitor != NULL) {
        g_file_monitor_cancel(entry->monitor);
        g_object_unref(entry->monitor);
    }
    g_free(entry);
}

static void read_in_thread(GTask *task, gpointer source, gpointer path, GCancellable *unused)
{
    GError *error = NULL;
    AntProject *project = ant_project_open(path, NULL, &error);
    if (project == NULL) {
        g_task_return_error(task, error);
    } else {
        g_task_return_pointer(task, project, (GDestroyNotify)ant_project_free);
    }
}

static void start_reading(AntLibraryFiles *self, Entry *entry);

static void on_read(GObject *source, GAsyncResult *result, gpointer user_data)
{
    g_autoptr(AntLibraryFiles) self = user_data;
    Entry *entry = g_hash_table_lookup(self->entries, g_task_get_task_data(G_TASK(result)));
    g_autoptr(GError) error = NULL;
    forget_contents(entry);
    entry->file.library.project = g_task_propagate_pointer(G_TASK(result), &error);
    entry->file.problem = error != NULL ? g_strdup(error->message) : NULL;
    entry->file.is_reading = FALSE;
    if (entry->is_stale) {
        start_reading(self, entry);
    }
    g_signal_emit(self, changed_signal, 0);
}

static void start_reading(AntLibraryFiles *self, Entry *entry)
{
    entry->is_stale = entry->file.is_reading;
    if (entry->file.is_reading) {
        return;
    }
    entry->file.is_reading = TRUE;
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_read, g_object_ref(self));
    g_task_set_task_data(task, g_strdup(entry->file.library.path), g_free);
    g_task_run_in_thread(task, read_in_thread);
}

static void on_file_changed(AntLibraryFiles *self, GFile *file, GFile *other,
                            GFileMonitorEvent event, GFileMonitor *monitor)
{
    /* A hint that the writing is done follows each run of changes. */
    if (event != G_FILE_MONITOR_EVENT_CHANGED) {
        start_reading(self, g_object_get_data(G_OBJECT(monitor), "entry"));
    }
}

const AntLibraryFile *ant_library_files_get(AntLibraryFiles *self, const char *path)
{
    Entry *entry = g_hash_table_lookup(self->entries, path);
    if (entry != NULL) {
        return &entry->file;
    }
    char *key = g_strdup(path);
    entry = g_new0(Entry, 1);
    entry->file.library = (AntLibrary){NULL, ANT_ORIGIN_COMMON, key};
    g_hash_table_insert(self->entries, key, entry);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    entry->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL);
    if (entry->monitor != NULL) {
        g_object_set_data(G_OBJECT(entry->monitor), "entry", entry);
        ant_observe(entry->monitor, "changed", on_file_changed, self);
    }
    start_reading(self, entry);
    return &entry->file;
}

void ant_library_files_read_again(AntLibraryFiles *self, const char *path)
{
    Entry *entry = g_hash_table_lookup(self->entries, path);
    if (entry != NULL) {
        start_reading(self, entry);
    } else {
        ant_library_files_get(self, path);
    }
}

static gboolean is_being_read(gpointer path, gpointer entry, gpointer unused)
{
    return ((const Entry *)entry)->file.is_reading;
}

gboolean ant_library_files_is_reading(AntLibraryFiles *self)
{
    return g_hash_table_find(self->entries, is_being_read, NULL) != NULL;
}

static void ant_library_files_finalize(GObject *object)
{
    g_hash_table_unref(ANT_LIBRARY_FILES(object)->entries);
    G_OBJECT_CLASS(ant_library_files_parent_class)->finalize(object);
}

static void ant_library_files_class_init(AntLibraryFilesClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_library_files_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_library_files_init(AntLibraryFiles *self)
{
    self->entries = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_entry);
}
