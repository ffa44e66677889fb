/* Turns the inversion of an input on or off. */
#include "editor/tools/tool.h"

#include "model/edits.h"

void ant_editor_toggle_inversion(AntEditor *editor, AntPinRef pin)
{
    /* The name may belong to a node, which the edit replaces. */
    g_autofree char *name = g_strdup(pin.pin);
    g_autoptr(GError) error = NULL;
    pin.pin = name;
    ant_editor_cancel(editor);
    const AntNodePin *found = ant_editor_find_pin(editor, pin);
    if (found != NULL && ant_editor_check_editable(editor) &&
        !ant_edit_set_inverted(editor->project, pin, !found->inverted, &error)) {
        ant_editor_show_message(editor, error->message);
    }
}
