#include "model/project-file.h"

#include "model/error.h"
#include "model/files.h"
#include "model/integrity.h"
#include "model/plcopen/plcopen.h"
#include "model/plcopen/xml.h"
#include "model/store/store.h"

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <string.h>

/* What can be saved can be opened, in either form. */
#define MAX_FILE_BYTES MIN(ANT_XML_MAX_BYTES, ANT_STORE_MAX_BYTES)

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
    if (!ant_project_store_is_likely(data)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED,
                            _("this is neither an Antares project nor PLCopen XML"));
        return NULL;
    }
    return check_no_journal(path, error) ? ant_project_store_read(data, error) : NULL;
}

AntProject *ant_project_open(const char *path, GPtrArray *notes, GError **error)
{
    g_autofree char *name = g_filename_display_name(path);
    g_autoptr(GBytes) data = ant_file_read(path, MAX_FILE_BYTES, error);
    if (data == NULL) {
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

gboolean ant_project_path_is_xml(const char *path)
{
    const char *suffix = strrchr(path, '.');
    return suffix != NULL && g_ascii_strcasecmp(suffix, ANT_XML_SUFFIX) == 0;
}

static GBytes *encode(const AntProject *project, const char *path, GError **error)
{
    /* A file that could not be opened again must not replace one that can. */
    if (!ant_project_check_integrity(project, error) || !check_no_journal(path, error)) {
        return NULL;
    }
    g_autoptr(GBytes) data = ant_project_path_is_xml(path)
                                 ? ant_plcopen_write(project)
                                 : ant_project_store_write(project, error);
    gboolean fits =
        data != NULL && ant_file_check_size(g_bytes_get_size(data), MAX_FILE_BYTES, error);
    return fits ? g_steal_pointer(&data) : NULL;
}

GBytes *ant_project_encode(const AntProject *project, const char *path, GError **error)
{
    GBytes *data = encode(project, path, error);
    if (data == NULL) {
        g_autofree char *name = g_filename_display_name(path);
        g_prefix_error(error, _("%s: cannot be saved: "), name);
    }
    return data;
}

gboolean ant_project_save(const AntProject *project, const char *path, GError **error)
{
    g_autoptr(GBytes) data = ant_project_encode(project, path, error);
    return data != NULL &&
           ant_file_replace(path, g_bytes_get_data(data, NULL), g_bytes_get_size(data), error);
}
