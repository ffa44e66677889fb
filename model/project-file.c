#include "model/project-file.h"

#include "model/error.h"
#include "model/integrity.h"
#include "model/plcopen/plcopen.h"
#include "model/plcopen/xml.h"
#include "model/store/store.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What can be saved can be opened, in either form. */
#define MAX_FILE_BYTES MIN(ANT_XML_MAX_BYTES, ANT_STORE_MAX_BYTES)
#define NEW_FILE_MODE 0666

static gboolean check_size(guint64 size, GError **error)
{
    if (size <= MAX_FILE_BYTES) {
        return TRUE;
    }
    g_autofree char *limit = g_format_size_full(MAX_FILE_BYTES, G_FORMAT_SIZE_IEC_UNITS);
    return ant_fail(error, ANT_ERROR_LIMIT, _("a project file can be at most %s"), limit);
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

static GBytes *read_file(const char *path, GError **error)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0 || g_access(path, R_OK) != 0) {
        fail_with_errno(error);
        return NULL;
    }
    if (!check_is_file(&status, error) || !check_size(status.st_size, error)) {
        return NULL;
    }
    char *data = NULL;
    gsize size = 0;
    g_autoptr(GError) fault = NULL;
    if (!g_file_get_contents(path, &data, &size, &fault)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_STORAGE, fault->message);
        return NULL;
    }
    return g_bytes_new_take(data, size);
}

/* Antares makes no journals. With another program's beside it, the file alone is not the truth. */
static gboolean check_no_journal(const char *path, GError **error)
{
    static const char *const suffixes[] = {"-wal", "-journal"};
    for (guint i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *journal = g_strconcat(path, suffixes[i], NULL);
        GStatBuf status;
        if (g_stat(journal, &status) == 0 && status.st_size > 0) {
            g_autofree char *name = g_filename_display_basename(journal);
            return ant_fail(error, ANT_ERROR_STORAGE,
                            _("another program has unfinished changes in %s; close the database "
                              "in that program first"),
                            name);
        }
    }
    return TRUE;
}

static AntProject *read_store(const char *path, GBytes *data, GError **error)
{
    if (g_bytes_get_size(data) == 0) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("the file is empty"));
        return NULL;
    }
    if (!ant_store_is_likely(data)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED,
                            _("this is neither an Antares project nor PLCopen XML"));
        return NULL;
    }
    return check_no_journal(path, error) ? ant_store_read(data, error) : NULL;
}

AntProject *ant_project_open(const char *path, GPtrArray *notes, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autoptr(GBytes) data = read_file(path, error);
    if (data == NULL) {
        g_prefix_error(error, _("%s: cannot be read: "), name);
        return NULL;
    }
    if (ant_xml_is_likely(g_bytes_get_data(data, NULL), g_bytes_get_size(data))) {
        return ant_plcopen_read(data, name, notes, error);
    }
    AntProject *project = read_store(path, data, error);
    if (project == NULL) {
        g_prefix_error(error, "%s: ", name);
    }
    return project;
}

AntProject *ant_project_read_xml(GBytes *xml, const char *origin, GPtrArray *notes, GError **error)
{
    return ant_plcopen_read(xml, origin, notes, error);
}

/* Writes a new file beside the old one, flushes it, and renames it into place. */
static gboolean replace_file(const char *path, GBytes *data, GError **error)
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
    if (!g_file_set_contents_full(
            target, g_bytes_get_data(data, NULL), (gssize)g_bytes_get_size(data),
            G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE, mode, &fault)) {
        return ant_fail(error, ANT_ERROR_STORAGE, "%s", fault->message);
    }
    if (exists) {
        /* The umask may have narrowed it. The data is safe whether or not this works. */
        g_chmod(target, mode);
    }
    return TRUE;
}

gboolean ant_project_path_is_xml(const char *path)
{
    const char *suffix = strrchr(path, '.');
    return suffix != NULL && g_ascii_strcasecmp(suffix, ANT_XML_SUFFIX) == 0;
}

static gboolean save(const AntProject *project, const char *path, GError **error)
{
    /* A file that could not be opened again must not replace one that can. */
    if (!ant_project_check_integrity(project, error) || !check_no_journal(path, error)) {
        return FALSE;
    }
    g_autoptr(GBytes) data = ant_project_path_is_xml(path) ? ant_plcopen_write(project)
                                                           : ant_store_write(project, error);
    return data != NULL && check_size(g_bytes_get_size(data), error) &&
           replace_file(path, data, error);
}

gboolean ant_project_save(const AntProject *project, const char *path, GError **error)
{
    if (save(project, path, error)) {
        return TRUE;
    }
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, _("%s: cannot be saved: "), name);
    return FALSE;
}
