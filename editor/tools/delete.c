/* Deletes the selection. */
#include "editor/tools/tool.h"

#include "model/edits.h"

void ant_editor_delete_selection(AntEditor *editor)
{
    ant_editor_cancel(editor);
    g_autoptr(GArray) ids = ant_editor_list_selection(editor);
    if (ids->len > 0 && ant_editor_check_editable(editor)) {
        ant_edit_delete(editor->project, (const AntId *)ids->data, ids->len);
    }
}
