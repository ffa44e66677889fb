/* The table of commands, and those that are too small for a file of their own. */
#include "editor/tools/tool.h"

#include "model/edits.h"
#include "model/link-edits.h"

#include <glib/gi18n-lib.h>

typedef struct {
    void (*run)(AntEditor *editor);
    gboolean edits;
    gboolean (*applies)(AntEditor *editor); /* NULL for always */
    const char *advice;                     /* for when it does not */
} Command;

static gboolean has_link(AntEditor *editor)
{
    return ant_editor_find_pointed_link(editor).link != ANT_NO_ID;
}

static gboolean has_elements(AntEditor *editor)
{
    g_autoptr(GArray) elements = ant_editor_list_selected(editor, ANT_OBJECT_ELEMENT);
    return elements->len > 0;
}

/* The pin or contact with the focus while keys are in use, else the one that the pointer was on. */
static AntHit find_pin(AntEditor *editor)
{
    AntHit hit = editor->uses_keys
                     ? ant_editor_get_focus(editor)
                     : ant_editor_hit_test(editor, editor->pointer_x, editor->pointer_y);
    gboolean is_at_hand =
        editor->uses_keys || editor->has_pointer || ant_editor_is_selected(editor, hit.object);
    return is_at_hand && hit.pin.element == hit.object ? hit : (AntHit){0};
}

static gboolean can_branch(AntEditor *editor)
{
    return ant_editor_is_linking(editor) || find_pin(editor).object != ANT_NO_ID ||
           has_link(editor);
}

static void add_branch(AntEditor *editor)
{
    AntHit hit = find_pin(editor);
    const AntNodePin *pin = ant_editor_find_pin(editor, hit.pin);
    if (pin != NULL && (hit.pin.side == ANT_SIDE_OUTPUT || pin->link == ANT_NO_ID)) {
        ant_editor_start_tool(editor, ant_link_tool_new(editor, NULL, hit));
        return;
    }
    AntLinkSpot spot = ant_editor_find_pointed_link(editor);
    if (pin != NULL) {
        AntPoint before = {pin->tip.x - ANT_GRID, pin->tip.y};
        spot = ant_editor_locate_on_link(editor, pin->link, before);
    }
    if (spot.link != ANT_NO_ID) {
        ant_editor_start_tool(editor, ant_branch_tool_new(editor, NULL, spot));
    }
}

/* AntId: the selected links and those of the selected elements; else the one under the pointer. */
static GArray *list_concerned_links(AntEditor *editor)
{
    GArray *links = ant_editor_list_selected(editor, ANT_OBJECT_LINK);
    g_autoptr(GArray) elements = ant_editor_list_selected(editor, ANT_OBJECT_ELEMENT);
    for (guint i = 0; i < elements->len; i++) {
        g_autoptr(GPtrArray) own =
            ant_project_list_links_at(editor->project, g_array_index(elements, AntId, i));
        for (guint j = 0; j < own->len; j++) {
            g_array_append_vals(links, &((const AntObject *)own->pdata[j])->id, 1);
        }
    }
    if (g_hash_table_size(editor->selection) == 0 && has_link(editor)) {
        AntId pointed = ant_editor_find_pointed_link(editor).link;
        g_array_append_val(links, pointed);
    }
    return links;
}

static gboolean can_detach(AntEditor *editor)
{
    g_autoptr(GArray) links = list_concerned_links(editor);
    return links->len > 0 && (has_elements(editor) || has_link(editor));
}

static gboolean can_reroute(AntEditor *editor)
{
    g_autoptr(GArray) links = list_concerned_links(editor);
    for (guint i = 0; i < links->len; i++) {
        if (ant_project_get_link(editor->project, g_array_index(links, AntId, i))->bends != NULL) {
            return TRUE;
        }
    }
    return FALSE;
}

static void reroute(AntEditor *editor)
{
    g_autoptr(GArray) links = list_concerned_links(editor);
    ant_project_begin(editor->project, _("Route automatically"));
    for (guint i = 0; i < links->len; i++) {
        ant_edit_set_bends(editor->project, g_array_index(links, AntId, i), NULL, 0, NULL);
    }
    ant_project_commit(editor->project);
}

static void select_link(AntEditor *editor)
{
    g_autoptr(GArray) links =
        ant_editor_list_branches(editor, ant_editor_find_pointed_link(editor).link);
    ant_editor_set_selection(editor, (const AntId *)links->data, links->len);
}

static gboolean has_whole_link(AntEditor *editor)
{
    const AntLink *link =
        ant_project_get_link(editor->project, ant_editor_find_pointed_link(editor).link);
    return link != NULL && link->source.element != ANT_NO_ID && link->target.element != ANT_NO_ID;
}

static void insert_feedback(AntEditor *editor)
{
    g_autoptr(GError) error = NULL;
    AntId block = ant_edit_insert_feedback(editor->project,
                                           ant_editor_find_pointed_link(editor).link, &error);
    if (ant_editor_report(editor, error)) {
        ant_editor_set_selection(editor, &block, 1);
    }
}

static gboolean has_input(AntEditor *editor)
{
    AntHit hit = find_pin(editor);
    return hit.object != ANT_NO_ID && hit.pin.side == ANT_SIDE_INPUT;
}

static void invert(AntEditor *editor)
{
    ant_editor_toggle_inversion(editor, find_pin(editor).pin);
}

static gboolean can_grow(AntEditor *editor)
{
    const AntNode *node = ant_editor_get_selected_node(editor);
    return node != NULL && node->can_grow;
}

void ant_editor_add_input(AntEditor *editor, AntId block)
{
    g_autoptr(GError) error = NULL;
    if (ant_editor_check_editable(editor)) {
        ant_edit_add_input(editor->project, block, &error);
        ant_editor_report(editor, error);
    }
}

static void add_input(AntEditor *editor)
{
    ant_editor_add_input(editor, ant_node_get_id(ant_editor_get_selected_node(editor)));
}

static gboolean has_frame(AntEditor *editor)
{
    g_autoptr(GArray) elements = ant_editor_list_selected(editor, ANT_OBJECT_ELEMENT);
    for (guint i = 0; i < elements->len; i++) {
        if (ant_node_is_frame(
                ant_scene_get_node(editor->scene, g_array_index(elements, AntId, i)))) {
            return TRUE;
        }
    }
    return FALSE;
}

/* With the links between those elements. */
static void select_under_frame(AntEditor *editor)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(editor);
    g_autoptr(GHashTable) inside = g_hash_table_new(NULL, NULL);
    ant_editor_add_frame_contents(editor, ids);
    guint count = ids->len;
    for (guint i = 0; i < count; i++) {
        g_hash_table_add(inside, GUINT_TO_POINTER(g_array_index(ids, AntId, i)));
    }
    for (guint i = 0; i < count; i++) {
        g_autoptr(GPtrArray) links =
            ant_project_list_links_at(editor->project, g_array_index(ids, AntId, i));
        for (guint j = 0; j < links->len; j++) {
            const AntLink *link = links->pdata[j];
            if (g_hash_table_contains(inside, GUINT_TO_POINTER(link->source.element)) &&
                g_hash_table_contains(inside, GUINT_TO_POINTER(link->target.element))) {
                g_array_append_val(ids, link->object.id);
            }
        }
    }
    ant_editor_set_selection(editor, (const AntId *)ids->data, ids->len);
}

static gboolean can_set_guides(AntEditor *editor)
{
    return editor->has_fixed_guides || g_hash_table_size(editor->selection) > 0;
}

static void set_guides(AntEditor *editor)
{
    editor->has_fixed_guides = g_hash_table_size(editor->selection) > 0;
    if (editor->has_fixed_guides) {
        editor->fixed_guides = ant_rectangle_get_corner(ant_editor_measure_selection(editor), 0);
    }
    ant_editor_redraw(editor);
}

static void zoom_in(AntEditor *editor)
{
    ant_editor_set_zoom(editor, editor->viewport.zoom * ANT_ZOOM_STEP);
}

static void zoom_out(AntEditor *editor)
{
    ant_editor_set_zoom(editor, editor->viewport.zoom / ANT_ZOOM_STEP);
}

static void centre_selection(AntEditor *editor)
{
    if (g_hash_table_size(editor->selection) > 0) {
        ant_editor_go_to(editor, ant_rectangle_get_centre(ant_editor_measure_selection(editor)));
    }
}

static void zoom_in_selection(AntEditor *editor)
{
    zoom_in(editor);
    centre_selection(editor);
}

static void zoom_out_selection(AntEditor *editor)
{
    zoom_out(editor);
    centre_selection(editor);
}

static void remember_place(AntEditor *editor)
{
    editor->remembered = editor->viewport;
}

static gboolean has_place(AntEditor *editor)
{
    return editor->remembered.zoom > 0;
}

#define POINT_AT_LINK N_("Point at a link, or select one.")

static const Command commands[ANT_COMMAND_COUNT] = {
    [ANT_COMMAND_ADD_BRANCH] = {add_branch, TRUE, can_branch, N_("Point at a link or a pin.")},
    [ANT_COMMAND_BREAK_LINK] = {ant_editor_break_link, TRUE, has_link, POINT_AT_LINK},
    [ANT_COMMAND_JOIN] = {ant_editor_join, TRUE, ant_editor_can_join,
                          N_("No loose end here touches just one other end or pin.")},
    [ANT_COMMAND_DETACH] = {ant_editor_detach, TRUE, can_detach,
                            N_("Select a link, or an element that has links.")},
    [ANT_COMMAND_SELECT_LINK] = {select_link, FALSE, has_link, POINT_AT_LINK},
    [ANT_COMMAND_REROUTE] = {reroute, TRUE, can_reroute,
                             N_("Select a link whose bends were set by hand.")},
    [ANT_COMMAND_INSERT_FEEDBACK] = {insert_feedback, TRUE, has_whole_link,
                                     N_("Select a link that joins two pins.")},
    [ANT_COMMAND_INVERT] = {invert, TRUE, has_input, N_("Point at an input.")},
    [ANT_COMMAND_ADD_INPUT] = {add_input, TRUE, can_grow,
                               N_("Select one block that can take more inputs, such as AND.")},
    [ANT_COMMAND_DUPLICATE] = {ant_editor_duplicate, TRUE, has_elements,
                               N_("Select the elements to duplicate.")},
    [ANT_COMMAND_SELECT_UNDER_FRAME] = {select_under_frame, FALSE, has_frame,
                                        N_("Select a frame.")},
    [ANT_COMMAND_SET_GUIDES] = {set_guides, FALSE, can_set_guides,
                                N_("Select the element to align others to.")},
    [ANT_COMMAND_ZOOM_IN] = {zoom_in},
    [ANT_COMMAND_ZOOM_OUT] = {zoom_out},
    [ANT_COMMAND_ZOOM_IN_SELECTION] = {zoom_in_selection},
    [ANT_COMMAND_ZOOM_OUT_SELECTION] = {zoom_out_selection},
    [ANT_COMMAND_REMEMBER_PLACE] = {remember_place},
    [ANT_COMMAND_RETURN_TO_PLACE] = {ant_editor_return_to_place, FALSE, has_place,
                                     N_("No place has been remembered yet.")},
};

gboolean ant_editor_can_run(AntEditor *editor, AntCommand command)
{
    g_return_val_if_fail(command < ANT_COMMAND_COUNT, FALSE);
    const Command *found = &commands[command];
    return (!found->edits || ant_editor_find_obstacle(editor) == NULL) &&
           (found->applies == NULL || found->applies(editor));
}

void ant_editor_run(AntEditor *editor, AntCommand command)
{
    g_return_if_fail(command < ANT_COMMAND_COUNT);
    const Command *found = &commands[command];
    /* While a link is being drawn, the keys of these two keep the meanings that they have there. */
    if (ant_editor_is_linking(editor) &&
        (command == ANT_COMMAND_ADD_BRANCH || command == ANT_COMMAND_DETACH)) {
        AntKey key = command == ANT_COMMAND_DETACH ? ANT_KEY_BACKSPACE : ANT_KEY_ENTER;
        ant_editor_offer_key(editor, &(AntEvent){ANT_EVENT_KEY_PRESS, .key = key});
        return;
    }
    if (found->edits) {
        ant_editor_cancel(editor);
    }
    if (found->edits && !ant_editor_check_editable(editor)) {
        return;
    }
    if (found->applies != NULL && !found->applies(editor)) {
        ant_editor_show_message(editor, _(found->advice));
    } else {
        found->run(editor);
    }
}
