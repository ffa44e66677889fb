/* Breaks links, and detaches them from their pins. */
#include "editor/tools/tool.h"

#include "model/edits.h"
#include "model/link-edits.h"

#include <glib/gi18n-lib.h>

static AntPoint step_along(AntSegment segment, AntPoint point, AntPoint toward)
{
    AntPoint step = {CLAMP(toward.x - point.x, -ANT_GRID, ANT_GRID),
                     CLAMP(toward.y - point.y, -ANT_GRID, ANT_GRID)};
    return ant_segment_get_nearest(segment, ant_point_add(point, step));
}

/* One step of the grid along the segment at the spot, and off the pins at its ends. */
static void find_gap(const AntEditor *editor, AntLinkSpot spot, AntPoint *stop, AntPoint *restart)
{
    g_autoptr(GArray) route = ant_editor_dup_route(editor, spot.link);
    AntSegment whole = ant_path_get_segment(route, spot.segment);
    AntPoint from = ant_path_get(route, spot.segment);
    AntPoint to = ant_path_get(route, spot.segment + 1);
    if (spot.segment == 0) {
        from = step_along(whole, from, to);
    }
    if (spot.segment + 2 == route->len) {
        to = step_along(whole, to, from);
    }
    AntSegment room = ant_segment_between(from, to);
    *restart = step_along(room, ant_segment_get_nearest(room, spot.point), to);
    *stop = step_along(room, *restart, from);
}

void ant_editor_break_link(AntEditor *editor)
{
    AntLinkSpot spot = ant_editor_find_pointed_link(editor);
    AntPoint stop;
    AntPoint restart;
    find_gap(editor, spot, &stop, &restart);
    g_autoptr(GArray) links = ant_editor_list_branches_at(editor, spot.link, restart);
    g_autoptr(GArray) route = ant_editor_dup_route(editor, spot.link);
    g_autoptr(GArray) head = ant_route_dup_head(route, stop);
    g_autoptr(GError) error = NULL;
    ant_project_begin(editor->project, _("Break link"));
    AntId stub = ant_edit_break_links(editor->project, (const AntId *)links->data, links->len, stop,
                                      restart, &error);
    if (stub != ANT_NO_ID) {
        ant_editor_store_route(editor, stub, head, &error);
    }
    /* The scene still has the routes of before. */
    for (guint i = 0; i < links->len && error == NULL; i++) {
        g_autoptr(GArray) old = ant_editor_dup_route(editor, g_array_index(links, AntId, i));
        g_autoptr(GArray) tail = ant_route_dup_tail(old, restart);
        ant_editor_store_route(editor, g_array_index(links, AntId, i), tail, &error);
    }
    ant_project_finish(editor->project, error == NULL);
    ant_editor_report(editor, error);
}

/* Takes the last segment off a loose end, and with the only one the whole link. */
static void peel(AntEditor *editor, AntId link, AntSide side)
{
    g_autoptr(GArray) route = ant_editor_dup_route(editor, link);
    g_autoptr(GError) error = NULL;
    if (route->len <= 2) {
        ant_edit_delete(editor->project, &link, 1);
        return;
    }
    g_array_remove_index(route, side == ANT_SIDE_OUTPUT ? 0 : route->len - 1);
    AntLinkEnd end = {.point = ant_path_get(route, side == ANT_SIDE_OUTPUT ? 0 : route->len - 1)};
    ant_project_begin(editor->project, _("Shorten link"));
    ant_project_finish(editor->project,
                       ant_edit_move_link_end(editor->project, link, side, end, &error) &&
                           ant_editor_store_route(editor, link, route, &error));
    ant_editor_report(editor, error);
}

static void detach_link(AntEditor *editor, AntLinkSpot spot)
{
    const AntSceneWire *wire = ant_editor_get_wire(editor, spot.link);
    gboolean is_source_loose = wire->source.element == ANT_NO_ID;
    gboolean is_target_loose = wire->target.element == ANT_NO_ID;
    gboolean at_source = ant_point_distance(spot.point, wire->source.root) <
                         ant_point_distance(spot.point, wire->target.root);
    /* Repeated, it goes on at the end that it has freed. */
    if (is_source_loose != is_target_loose) {
        at_source = is_source_loose;
    }
    AntSide side = at_source ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
    ant_editor_set_selection(editor, &spot.link, 1);
    if (is_source_loose || is_target_loose) {
        peel(editor, spot.link, side);
    } else {
        ant_edit_detach_link(editor->project, spot.link, side);
    }
}

void ant_editor_detach(AntEditor *editor)
{
    g_autoptr(GArray) elements = ant_editor_list_selected(editor, ANT_OBJECT_ELEMENT);
    if (elements->len > 0) {
        ant_edit_detach(editor->project, (const AntId *)elements->data, elements->len);
        return;
    }
    AntLinkSpot spot = ant_editor_find_selected_link(editor);
    detach_link(editor, spot.link != ANT_NO_ID ? spot : ant_editor_find_pointed_link(editor));
}
