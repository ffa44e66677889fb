#include "ui/recent.h"

#include "ui/preferences.h"

#include <stdlib.h>

/* The rest of a key is the file's URI, escaped once more; its value is the time of the last use. */
#define KEY_PREFIX "recent-"
#define DECIMAL 10

static char *dup_key(const char *uri)
{
    g_autofree char *escaped = g_uri_escape_string(uri, "/:", FALSE);
    return g_strconcat(KEY_PREFIX, escaped, NULL);
}

static gint64 get_time(const char *key)
{
    g_autofree char *text = ant_preferences_dup(key, "");
    return g_ascii_strtoll(text, NULL, DECIMAL);
}

static int compare_newest_first(const void *first, const void *second)
{
    gint64 first_time = get_time(*(char *const *)first);
    gint64 second_time = get_time(*(char *const *)second);
    return (first_time < second_time) - (first_time > second_time);
}

/* Forgets those beyond the limit. */
static char **list_keys(void)
{
    char **keys = ant_preferences_list_keys(KEY_PREFIX);
    guint count = g_strv_length(keys);
    qsort(keys, count, sizeof(char *), compare_newest_first);
    for (guint i = ANT_MAX_RECENT_FILES; i < count; i++) {
        ant_preferences_set(keys[i], NULL);
        g_clear_pointer(&keys[i], g_free);
    }
    return keys;
}

void ant_recent_add(const char *path)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
    g_autofree char *key = dup_key(uri);
    g_autofree char *now = g_strdup_printf("%" G_GINT64_FORMAT, g_get_real_time());
    ant_preferences_set(key, now);
}

void ant_recent_forget(const char *uri)
{
    g_autofree char *key = dup_key(uri);
    ant_preferences_set(key, NULL);
}

char *ant_path_dup_display(const char *path)
{
    const char *home = g_get_home_dir();
    const char *rest = g_str_has_prefix(path, home) ? path + strlen(home) : NULL;
    if (rest == NULL || (*rest != '\0' && *rest != G_DIR_SEPARATOR)) {
        return g_filename_display_name(path);
    }
    g_autofree char *shortened = g_strconcat("~", rest, NULL);
    return g_filename_display_name(shortened);
}

static void free_file(gpointer data)
{
    AntRecentFile *file = data;
    g_free(file->uri);
    g_free(file->name);
    g_free(file->folder);
    g_free(file);
}

static void list_in_thread(GTask *task, gpointer source, gpointer keys, GCancellable *unused)
{
    GPtrArray *files = g_ptr_array_new_with_free_func(free_file);
    for (char **key = keys; *key != NULL; key++) {
        g_autofree char *uri = g_uri_unescape_string(*key + strlen(KEY_PREFIX), NULL);
        g_autofree char *path =
            uri != NULL && g_str_is_ascii(uri) ? g_filename_from_uri(uri, NULL, NULL) : NULL;
        if (path == NULL) {
            continue;
        }
        g_autofree char *folder = g_path_get_dirname(path);
        AntRecentFile *file = g_new0(AntRecentFile, 1);
        file->uri = g_steal_pointer(&uri);
        file->name = g_filename_display_basename(path);
        file->folder = ant_path_dup_display(folder);
        file->is_missing = !g_file_test(path, G_FILE_TEST_IS_REGULAR);
        g_ptr_array_add(files, file);
    }
    g_task_return_pointer(task, files, (GDestroyNotify)g_ptr_array_unref);
}

void ant_recent_list_async(GAsyncReadyCallback callback, gpointer user_data)
{
    g_autoptr(GTask) task = g_task_new(NULL, NULL, callback, user_data);
    g_task_set_task_data(task, list_keys(), (GDestroyNotify)g_strfreev);
    g_task_run_in_thread(task, list_in_thread);
}

GPtrArray *ant_recent_list_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}
