#include "model/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "model/error.h"

#define NEW_FILE_MODE 0666

gboolean ant_file_check_size(guint64 size, gsize limit, GError **error)
{
    if (size <= limit) {
        return TRUE;
    }
    g_autofree char *most = g_format_size_full(limit, G_FORMAT_SIZE_IEC_UNITS);
    return ant_fail(error, ANT_ERROR_LIMIT, _("such a file can be at most %s"), most);
}

static gboolean fail_with_errno(GError **error)
{
    const char *cause = g_strerror(errno);
    return ant_fail(error, ANT_ERROR_STORAGE, "%s", cause);
}

/* A device could give data for ever, and must not be replaced by a file. */
static gboolean check_is_file(const GStatBuf *status, GError **error)
{
    return S_ISREG(status->st_mode) ||
           ant_fail(error, ANT_ERROR_STORAGE,
                    S_ISDIR(status->st_mode) ? _("it is a folder") : _("it is not a regular file"));
}

static GBytes *read_file(const char *path, gsize limit, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        fail_with_errno(error);
        return NULL;
    }
    if ((!S_ISFIFO(status.st_mode) && !check_is_file(&status, error)) ||
        !ant_file_check_size(status.st_size, limit, error)) {
        return NULL;
    }
    char *data = NULL;
    gsize size = 0;
    g_autoptr(GError) fault = NULL;
    if (!g_file_get_contents(path, &data, &size, &fault)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_STORAGE, fault->message);
        return NULL;
    }
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
    return ant_file_check_size(size, limit, error) ? g_steal_pointer(&bytes) : NULL;
}

GBytes *ant_file_read(const char *path, gsize limit, GError **error)
{
    GBytes *bytes = read_file(path, limit, error);
    if (bytes == NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, _("%s: cannot be read: "), name);
    }
    return bytes;
}

/* Writes a new file beside the old one, flushes it, and renames it into place. */
static gboolean replace_file(const char *path, gconstpointer data, gsize size, GError **error)
{
    /* Renaming would replace a symbolic link, not the file that it leads to. */
    g_autofree char *resolved = realpath(path, NULL);
    const char *target = resolved != NULL ? resolved : path;
    GStatBuf status;
    gboolean exists = g_stat(target, &status) == 0;
    if (exists && !check_is_file(&status, error)) {
        return FALSE;
    }
    g_autofree char *folder = g_path_get_dirname(target);
    if ((exists && g_access(target, W_OK) != 0) || g_access(folder, W_OK) != 0) {
        return fail_with_errno(error);
    }
    int mode = exists ? (int)(status.st_mode & ACCESSPERMS) : NEW_FILE_MODE;
    g_autoptr(GError) fault = NULL;
    if (!g_file_set_contents_full(target, data, (gssize)size,
                                  G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                  mode, &fault)) {
        return ant_fail(error, ANT_ERROR_STORAGE, "%s", fault->message);
    }
    if (exists) {
        /* The umask may have narrowed it. The data is safe whether or not this works. */
        g_chmod(target, mode);
    }
    return TRUE;
}

gboolean ant_file_replace(const char *path, gconstpointer data, gsize size, GError **error)
{
    if (replace_file(path, data, size, error)) {
        return TRUE;
    }
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("%s: cannot be saved: "), name);
    return FALSE;
}

void ant_file_prefix_error(GError **error, const char *path)
{
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

char *ant_path_replace_suffix(const char *path, const char *suffix)
{
    const char *separator = strrchr(path, G_DIR_SEPARATOR);
    const char *point = strrchr(separator != NULL ? separator : path, '.');
    g_autofree char *stem = g_strndup(path, point != NULL ? (gsize)(point - path) : strlen(path));
    return g_strconcat(stem, suffix, NULL);
}
