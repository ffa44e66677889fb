#include "ui/preferences.h"

#include <glib/gi18n-lib.h>

#define GROUP "studio"
#define FOLDER_MODE 0700

static GKeyFile *key_file;
static GThreadPool *writer; /* of one thread, so that the last change is written last */

static char *dup_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "antares", "studio.ini", NULL);
}

static void write_file(gpointer data, gpointer user_data)
{
    g_autofree char *text = data;
    g_autofree char *path = dup_path();
    g_autofree char *folder = g_path_get_dirname(path);
    g_autoptr(GError) error = NULL;
    g_mkdir_with_parents(folder, FOLDER_MODE);
    if (!g_file_set_contents(path, text, -1, &error)) {
        g_message(_("Could not save the preferences: %s"), error->message);
    }
}

void ant_preferences_load(void)
{
    g_autofree char *path = dup_path();
    key_file = g_key_file_new();
    g_key_file_load_from_file(key_file, path, G_KEY_FILE_KEEP_COMMENTS, NULL);
    writer = g_thread_pool_new(write_file, NULL, 1, FALSE, NULL);
}

void ant_preferences_close(void)
{
    g_thread_pool_free(g_steal_pointer(&writer), FALSE, TRUE);
    g_clear_pointer(&key_file, g_key_file_unref);
}

char *ant_preferences_dup(const char *key, const char *fallback)
{
    char *value = g_key_file_get_string(key_file, GROUP, key, NULL);
    return value != NULL ? value : g_strdup(fallback);
}

void ant_preferences_set(const char *key, const char *value)
{
    g_key_file_set_string(key_file, GROUP, key, value);
    g_thread_pool_push(writer, g_key_file_to_data(key_file, NULL, NULL), NULL);
}
