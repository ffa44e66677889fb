#include "ui/workspace-file.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

#define HEADER_GROUP "Antares Workspace"
#define VERSION_KEY "version"
#define VERSION 1
#define PARTS_KEY "ant-workspace-parts"

typedef struct {
    const AntWorkspacePart *part;
    GObject *owner; /* weak */
} Member;

static void free_member(gpointer data)
{
    Member *member = data;
    g_clear_weak_pointer(&member->owner);
    g_free(member);
}

/* Those whose owners are still there. */
static GPtrArray *get_members(AntWorkspace *workspace)
{
    GPtrArray *members = g_object_get_data(G_OBJECT(workspace), PARTS_KEY);
    if (members == NULL) {
        members = g_ptr_array_new_with_free_func(free_member);
        g_object_set_data_full(G_OBJECT(workspace), PARTS_KEY, members,
                               (GDestroyNotify)g_ptr_array_unref);
    }
    for (guint i = members->len; i-- > 0;) {
        const Member *member = members->pdata[i];
        if (member->owner == NULL) {
            g_ptr_array_remove_index(members, i);
        }
    }
    return members;
}

void ant_workspace_add_part(AntWorkspace *workspace, const AntWorkspacePart *part, gpointer owner)
{
    Member *member = g_new0(Member, 1);
    member->part = part;
    g_set_weak_pointer(&member->owner, owner);
    g_ptr_array_add(get_members(workspace), member);
}

GBytes *ant_workspace_capture(AntWorkspace *workspace)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_set_integer(file, HEADER_GROUP, VERSION_KEY, VERSION);
    const GPtrArray *members = get_members(workspace);
    for (guint i = 0; i < members->len; i++) {
        const Member *member = members->pdata[i];
        member->part->save(member->owner, file);
    }
    gsize size = 0;
    char *text = g_key_file_to_data(file, &size, NULL);
    return g_bytes_new_take(text, size);
}

gboolean ant_workspace_is_blank(GBytes *text)
{
    gsize size = 0;
    const char *characters = g_bytes_get_data(text, &size);
    return g_strstr_len(characters, (gssize)size, "\n[") == NULL;
}

static gboolean parse(GKeyFile *file, GBytes *text, GError **error)
{
    if (g_bytes_get_size(text) > 0 &&
        !g_key_file_load_from_bytes(file, text, G_KEY_FILE_NONE, error)) {
        g_prefix_error(error, "%s: ", _("This is not a workspace file"));
        return FALSE;
    }
    int version = g_key_file_get_integer(file, HEADER_GROUP, VERSION_KEY, NULL);
    if (version < 1) {
        return ant_fail(error, ANT_ERROR_DAMAGED,
                        _("This is not a workspace file: it has no group [%s] with a version"),
                        HEADER_GROUP);
    }
    return version <= VERSION ||
           ant_fail(error, ANT_ERROR_NEWER,
                    _("The workspace has version %d, and this Antares reads up to version %d"),
                    version, VERSION);
}

gboolean ant_workspace_restore(AntWorkspace *workspace, GBytes *text, GError **error)
{
    g_autoptr(GKeyFile) file = g_key_file_new();
    if (!parse(file, text, error)) {
        return FALSE;
    }
    const GPtrArray *members = get_members(workspace);
    for (guint i = 0; i < members->len; i++) {
        const Member *member = members->pdata[i];
        if (member->part->check != NULL && !member->part->check(member->owner, file, error)) {
            return FALSE;
        }
    }
    for (guint i = 0; i < members->len; i++) {
        const Member *member = members->pdata[i];
        member->part->restore(member->owner, file);
    }
    return TRUE;
}
