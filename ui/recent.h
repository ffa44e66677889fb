/* The files that were last opened or saved. They are kept among the preferences, a key each, so
 * that several studios add to one list. */
#pragma once

#include <gio/gio.h>

#define ANT_MAX_RECENT_FILES 8

typedef struct {
    char *uri;
    char *name; /* both for people */
    char *folder;
    gboolean is_missing;
} AntRecentFile;

void ant_recent_add(const char *path);
void ant_recent_forget(const char *uri);

/* Looks for the files in another thread. The result holds AntRecentFile, newest first. */
void ant_recent_list_async(GAsyncReadyCallback callback, gpointer user_data);
GPtrArray *ant_recent_list_finish(GAsyncResult *result);

/* A path for people, with ~ for the home folder. */
char *ant_path_dup_display(const char *path);
