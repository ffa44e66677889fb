/* A double click, or Enter: asks the host to bind or force a pin, to edit a frame's text or to open
 * a composite, and tells it where to put its entry. */
#include "editor/tools/tool.h"

#define ENTRY_WIDTH (10 * ANT_GRID)

static AntRectangle find_entry_area(const AntNode *node, const AntNodePin *pin, AntSide side)
{
    if (!ant_node_is_block(node)) {
        return node->body;
    }
    gint32 width = MAX(ENTRY_WIDTH, pin->label_area.width);
    return (AntRectangle){side == ANT_SIDE_INPUT ? pin->tip.x - width : pin->tip.x,
                          pin->tip.y - ANT_PIN_PITCH / 2, width, ANT_PIN_PITCH};
}

void ant_editor_activate_pin(AntEditor *editor, AntPinRef pin)
{
    /* The name may belong to a node, which the host's edit replaces. */
    g_autofree char *name = g_strdup(pin.pin);
    pin.pin = name;
    ant_editor_cancel(editor);
    const AntNode *node = ant_scene_get_node(editor->scene, pin.element);
    const AntNodePin *found = node != NULL ? ant_node_find_pin(node, pin.side, pin.pin) : NULL;
    void (*ask)(AntPinRef, AntArea, gpointer) =
        editor->is_live ? editor->host.force_pin : editor->host.edit_binding;
    if (found != NULL && ask != NULL) {
        ask(pin, ant_editor_to_widget(editor, find_entry_area(node, found, pin.side)),
            editor->host_data);
    }
}

static gboolean activate_node(AntEditor *editor, const AntNode *node)
{
    AntId id = ant_node_get_id(node);
    if (ant_node_is_frame(node)) {
        AntRectangle area = node->caption_area;
        area.width = MAX(area.width, node->body.width - 2 * ANT_FRAME_PADDING);
        if (ant_editor_check_editable(editor) && editor->host.edit_frame_text != NULL) {
            editor->host.edit_frame_text(id, ant_editor_to_widget(editor, area), editor->host_data);
        }
    } else if (!ant_node_is_block(node)) {
        ant_editor_activate_pin(editor, ant_node_describe_contact(node).ref);
    } else if (node->element->composite == ANT_NO_ID) {
        return FALSE;
    } else if (editor->host.open_composite != NULL) {
        editor->host.open_composite(id, editor->host_data);
    }
    return TRUE;
}

gboolean ant_editor_activate(AntEditor *editor, AntHit hit)
{
    if (hit.kind == ANT_HIT_ELEMENT) {
        return activate_node(editor, ant_scene_get_node(editor->scene, hit.object));
    }
    if (hit.kind == ANT_HIT_PIN || hit.kind == ANT_HIT_BINDING ||
        (hit.kind == ANT_HIT_LINK && editor->is_live && hit.pin.element != ANT_NO_ID)) {
        ant_editor_activate_pin(editor, hit.pin);
        return TRUE;
    }
    return FALSE;
}

gboolean ant_editor_activate_selection(AntEditor *editor)
{
    const AntNode *node = ant_editor_get_selected_node(editor);
    return node != NULL && activate_node(editor, node);
}
