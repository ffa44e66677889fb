/* An editor's life, its settings, and how it follows the project. */
#include "editor/editor-private.h"

#include "editor/drawing/renderer.h"
#include "editor/tools/tool.h"

#include <glib/gi18n-lib.h>

void ant_editor_redraw(AntEditor *editor)
{
    if (editor->host.redraw != NULL) {
        editor->host.redraw(editor->host_data);
    }
}

void ant_editor_show_message(AntEditor *editor, const char *message)
{
    if (editor->host.show_message != NULL) {
        editor->host.show_message(message, editor->host_data);
    }
}

const char *ant_editor_find_obstacle(const AntEditor *editor)
{
    const AntDiagram *diagram = ant_project_get_diagram(editor->project, editor->diagram);
    if (diagram == NULL) {
        return _("This diagram has been deleted.");
    }
    if (diagram->body != ANT_BODY_DRAWING) {
        return _("This unit is not a function block diagram, so it cannot be drawn on.");
    }
    return editor->is_live ? _("The drawing is locked in Live mode. Turn Live off to change it.")
                           : NULL;
}

gboolean ant_editor_check_editable(AntEditor *editor)
{
    const char *obstacle = ant_editor_find_obstacle(editor);
    if (obstacle != NULL) {
        ant_editor_show_message(editor, obstacle);
    }
    return obstacle == NULL;
}

void ant_editor_clear_fault(AntEditor *editor)
{
    if (editor->fault.object != ANT_NO_ID) {
        editor->fault.object = ANT_NO_ID;
        g_clear_pointer(&editor->fault.pin, g_free);
        ant_editor_redraw(editor);
    }
}

gboolean ant_editor_report(AntEditor *editor, const GError *error)
{
    if (error != NULL) {
        ant_editor_show_message(editor, error->message);
    }
    return error == NULL;
}

const AntNodePin *ant_editor_find_pin(const AntEditor *editor, AntPinRef pin)
{
    const AntNode *node = ant_scene_get_node(editor->scene, pin.element);
    return node != NULL && pin.pin != NULL ? ant_node_find_pin(node, pin.side, pin.pin) : NULL;
}

const AntSceneWire *ant_editor_get_wire(const AntEditor *editor, AntId link)
{
    return ant_wiring_get(ant_scene_get_wiring(editor->scene), link);
}

static void follow_project(AntProject *project, const AntChange *changes, guint count,
                           gpointer user_data)
{
    AntEditor *editor = user_data;
    gboolean has_changed = ant_scene_apply(editor->scene, changes, count);
    if (!has_changed && ant_project_get_diagram(project, editor->diagram) != NULL) {
        return;
    }
    /* A gesture cannot go on over a drawing that was changed under it, as by an undo. */
    ant_editor_cancel(editor);
    editor->hover = (AntHit){0};
    ant_editor_clear_fault(editor);
    ant_editor_prune_selection(editor);
    ant_editor_prune_focus(editor);
    if (editor->host.view_changed != NULL) {
        editor->host.view_changed(editor->host_data);
    }
    ant_editor_redraw(editor);
}

AntEditor *ant_editor_new(AntProject *project, AntId diagram, const AntEditorHost *host,
                          gpointer user_data)
{
    AntEditor *editor = g_new0(AntEditor, 1);
    editor->project = project;
    editor->diagram = diagram;
    editor->host = host != NULL ? *host : (AntEditorHost){0};
    editor->host_data = user_data;
    editor->scene = ant_scene_new(project, diagram);
    editor->texts = ant_text_cache_new();
    editor->grid = (AntGrid){.is_visible = TRUE, .snaps = TRUE, .step = {ANT_GRID, ANT_GRID}};
    editor->viewport.zoom = 1;
    editor->selection = g_hash_table_new(NULL, NULL);
    ant_project_add_observer(project, follow_project, editor);
    return editor;
}

void ant_editor_free(AntEditor *editor)
{
    ant_project_remove_observer(editor->project, follow_project, editor);
    g_clear_handle_id(&editor->redraw_source, g_source_remove);
    g_clear_pointer(&editor->tool, ant_tool_free);
    g_clear_pointer(&editor->pan_tool, ant_tool_free);
    ant_scene_free(editor->scene);
    ant_text_cache_free(editor->texts);
    g_hash_table_unref(editor->selection);
    g_free(editor->fault.pin);
    g_free(editor->focus.pin);
    g_free(editor);
}

AntProject *ant_editor_get_project(const AntEditor *editor)
{
    return editor->project;
}

AntId ant_editor_get_diagram(const AntEditor *editor)
{
    return editor->diagram;
}

void ant_editor_set_dark(AntEditor *editor, gboolean dark)
{
    editor->is_dark = dark;
    ant_editor_redraw(editor);
}

void ant_editor_set_grid_visible(AntEditor *editor, gboolean visible)
{
    editor->grid.is_visible = visible;
    ant_editor_redraw(editor);
}

AntGrid ant_editor_get_grid(const AntEditor *editor)
{
    return editor->grid;
}

void ant_editor_set_grid(AntEditor *editor, AntGrid grid)
{
    grid.step.x = CLAMP(grid.step.x, 1, ANT_MAX_GRID_STEP);
    grid.step.y = CLAMP(grid.step.y, 1, ANT_MAX_GRID_STEP);
    grid.offset.x %= grid.step.x;
    grid.offset.y %= grid.step.y;
    editor->grid = grid;
    ant_editor_redraw(editor);
}

AntPoint ant_editor_snap(const AntEditor *editor, AntPoint point)
{
    const AntGrid *grid = &editor->grid;
    if (!grid->snaps) {
        return point;
    }
    return (AntPoint){ant_snap_to(point.x, grid->step.x, grid->offset.x),
                      ant_snap_to(point.y, grid->step.y, grid->offset.y)};
}

void ant_editor_set_wheel(AntEditor *editor, gboolean plain_wheel_zooms, AntWheelZoom zoom)
{
    editor->wheel = (AntWheel){plain_wheel_zooms != FALSE, zoom};
}

void ant_editor_set_font(AntEditor *editor, const char *family)
{
    ant_text_cache_set_family(editor->texts, family);
    ant_editor_redraw(editor);
}

void ant_editor_set_mode(AntEditor *editor, AntMode mode)
{
    gboolean edits = mode != ANT_MODE_NONE && mode != ANT_MODE_PAN;
    if (mode == editor->mode || (edits && !ant_editor_check_editable(editor))) {
        return;
    }
    ant_editor_cancel(editor);
    editor->mode = mode;
    ant_editor_redraw(editor);
    if (editor->host.mode_changed != NULL) {
        editor->host.mode_changed(editor->host_data);
    }
}

AntMode ant_editor_get_mode(const AntEditor *editor)
{
    return editor->mode;
}

void ant_editor_set_annotations(AntEditor *editor, const AntAnnotations *annotations,
                                gpointer user_data)
{
    editor->annotations = annotations != NULL ? *annotations : (AntAnnotations){0};
    editor->annotations_data = user_data;
    ant_editor_redraw(editor);
}

void ant_editor_set_live(AntEditor *editor, gboolean live)
{
    if (editor->is_live != live) {
        ant_editor_cancel(editor);
        if (editor->mode != ANT_MODE_PAN) {
            ant_editor_set_mode(editor, ANT_MODE_NONE);
        }
        editor->is_live = live;
        ant_editor_redraw(editor);
    }
}

gboolean ant_editor_is_live(const AntEditor *editor)
{
    return editor->is_live;
}

GArray *ant_editor_list_visible_pins(AntEditor *editor)
{
    return ant_render_list_pins(editor->scene, ant_editor_get_view(editor), editor->viewport.zoom);
}

static gboolean find_bounds(AntEditor *editor, AntId object, AntRectangle *bounds)
{
    const AntNode *node = ant_scene_get_node(editor->scene, object);
    const AntSceneWire *wire = ant_wiring_get(ant_scene_get_wiring(editor->scene), object);
    if (node != NULL) {
        *bounds = node->body;
    } else if (wire != NULL) {
        g_autoptr(GArray) route = ant_scene_wire_dup_route(wire);
        *bounds = ant_path_get_bounds(route);
    }
    return node != NULL || wire != NULL;
}

AntRectangle ant_editor_measure_selection(AntEditor *editor)
{
    g_autoptr(GArray) ids = ant_editor_list_selection(editor);
    AntRectangle whole = {0};
    for (guint i = 0; i < ids->len; i++) {
        AntRectangle bounds = {0};
        find_bounds(editor, g_array_index(ids, AntId, i), &bounds);
        whole = i == 0 ? bounds : ant_rectangle_union(whole, bounds);
    }
    return whole;
}

gboolean ant_editor_get_object_area(AntEditor *editor, AntId object, AntArea *area)
{
    AntRectangle bounds = {0};
    gboolean found = find_bounds(editor, object, &bounds);
    *area = ant_editor_to_widget(editor, bounds);
    return found;
}

gboolean ant_editor_get_pin_position(AntEditor *editor, AntPinRef pin, double *x, double *y)
{
    const AntNodePin *found = ant_editor_find_pin(editor, pin);
    if (found == NULL) {
        return FALSE;
    }
    AntArea area = ant_editor_to_widget(editor, ant_rectangle_between(found->tip, found->tip));
    *x = area.x;
    *y = area.y;
    return TRUE;
}

void ant_editor_reveal(AntEditor *editor, AntId object, AntSide side, const char *pin,
                       gboolean faulty)
{
    const AntNode *node = ant_scene_get_node(editor->scene, object);
    const AntSceneWire *wire = ant_wiring_get(ant_scene_get_wiring(editor->scene), object);
    if (node == NULL && wire == NULL) {
        return;
    }
    /* All of a long link cannot be read at once, so go to the end that is likelier at fault. */
    AntRectangle area = node != NULL ? node->extent : (AntRectangle){0};
    const AntNodePin *at = node != NULL && pin != NULL ? ant_node_find_pin(node, side, pin) : NULL;
    if (wire != NULL) {
        AntPoint end = wire->source.element == ANT_NO_ID ? wire->source.root : wire->target.root;
        area = ant_rectangle_between(end, end);
    } else if (at != NULL && area.height > editor->viewport.height / 2) {
        area = (AntRectangle){area.x, at->root.y, area.width, 0};
    }
    char *faulty_pin = faulty ? g_strdup(pin) : NULL;
    g_free(editor->fault.pin);
    editor->fault = (AntFault){faulty ? object : ANT_NO_ID, side, faulty_pin};
    ant_editor_show_area(editor, area);
    ant_editor_set_selection(editor, &object, 1);
    ant_editor_redraw(editor);
}
