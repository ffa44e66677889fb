#include "editor/tools/routes.h"

#include "model/link-edits.h"
#include "model/link-rules.h"

#include <glib/gi18n-lib.h>

GArray *ant_editor_dup_route(const AntEditor *editor, AntId link)
{
    return ant_scene_wire_dup_route(ant_editor_get_wire(editor, link));
}

GArray *ant_route_dup_head(const GArray *route, AntPoint point)
{
    GArray *head = ant_path_new();
    int segment = ant_path_find_nearest(route, point);
    g_array_append_vals(head, route->data, (guint)MAX(segment, 0) + 1);
    ant_path_add(head, point);
    return head;
}

GArray *ant_route_dup_tail(const GArray *route, AntPoint point)
{
    GArray *tail = ant_path_new();
    ant_path_add(tail, point);
    for (guint i = (guint)(ant_path_find_nearest(route, point) + 1); i < route->len; i++) {
        ant_path_add(tail, ant_path_get(route, i));
    }
    return tail;
}

int ant_route_find_longest(const GArray *route, gboolean vertical)
{
    int longest = -1;
    gint32 most = 0;
    for (guint i = 0; i + 1 < route->len; i++) {
        AntSegment segment = ant_path_get_segment(route, i);
        gint32 length = ant_point_distance(segment.start, segment.end);
        if (ant_segment_is_vertical(segment) == vertical && length > most) {
            most = length;
            longest = (int)i;
        }
    }
    return longest;
}

gboolean ant_editor_store_route(AntEditor *editor, AntId link, const GArray *route, GError **error)
{
    guint corners = route->len > 2 ? route->len - 2 : 0;
    return ant_edit_set_bends(editor->project, link,
                              corners > 0 ? &g_array_index(route, AntPoint, 1) : NULL, corners,
                              error);
}

AntLinkSpot ant_editor_locate_on_link(AntEditor *editor, AntId link, AntPoint point)
{
    g_autoptr(GArray) route = ant_editor_dup_route(editor, link);
    int segment = ant_path_find_nearest(route, point);
    if (segment < 0) {
        return (AntLinkSpot){0};
    }
    return (AntLinkSpot){link, (guint)segment,
                         ant_segment_get_nearest(ant_path_get_segment(route, (guint)segment),
                                                 ant_editor_snap(editor, point))};
}

AntLinkSpot ant_editor_find_selected_link(AntEditor *editor)
{
    /* The pointer's last place holds while a context menu is open. */
    AntPoint point = editor->uses_keys
                         ? ant_editor_locate_spot(editor)
                         : ant_editor_to_diagram(editor, editor->pointer_x, editor->pointer_y);
    g_autoptr(GArray) links = ant_editor_list_selected(editor, ANT_OBJECT_LINK);
    AntLinkSpot nearest = {0};
    ant_wiring_settle(ant_scene_get_wiring(editor->scene), ant_rectangle_around(point, 0),
                      ANT_WORK_PER_FRAME);
    for (guint i = 0; i < links->len; i++) {
        AntLinkSpot spot = ant_editor_locate_on_link(editor, g_array_index(links, AntId, i), point);
        if (nearest.link == ANT_NO_ID ||
            (spot.link != ANT_NO_ID &&
             ant_point_distance(spot.point, point) < ant_point_distance(nearest.point, point))) {
            nearest = spot;
        }
    }
    return nearest;
}

AntLinkSpot ant_editor_find_pointed_link(AntEditor *editor)
{
    if (editor->has_pointer && !editor->uses_keys) {
        AntHit hit = ant_editor_hit_test(editor, editor->pointer_x, editor->pointer_y);
        if (hit.kind == ANT_HIT_LINK || hit.kind == ANT_HIT_LOOSE_END) {
            return ant_editor_locate_on_link(editor, hit.object, ant_editor_locate_spot(editor));
        }
    }
    return ant_editor_find_selected_link(editor);
}

GArray *ant_editor_list_branches(const AntEditor *editor, AntId link)
{
    const GPtrArray *wires = ant_editor_get_wire(editor, link)->net->wires;
    GArray *links = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_array_append_val(links, link);
    for (guint i = 0; i < wires->len; i++) {
        AntId id = ((const AntSceneWire *)wires->pdata[i])->link->object.id;
        if (id != link) {
            g_array_append_val(links, id);
        }
    }
    return links;
}

GArray *ant_editor_list_branches_at(const AntEditor *editor, AntId link, AntPoint point)
{
    g_autoptr(GArray) all = ant_editor_list_branches(editor, link);
    GArray *links = g_array_new(FALSE, FALSE, sizeof(AntId));
    for (guint i = 0; i < all->len; i++) {
        g_autoptr(GArray) route = ant_editor_dup_route(editor, g_array_index(all, AntId, i));
        if (ant_path_find_segment(route, point, 0) >= 0) {
            g_array_append_val(links, g_array_index(all, AntId, i));
        }
    }
    return links;
}

void ant_editor_warn_of_ring(AntEditor *editor, const GArray *links)
{
    const char *message = _("Ring: this link brings a result back to where it came from. Put a "
                            "Feedback block into the ring, or the diagram will not compile.");
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = ant_project_get_link(editor->project, g_array_index(links, AntId, i));
        if (link == NULL ||
            !ant_link_would_loop(editor->project, link->source.element, link->target.element)) {
            continue;
        }
        ant_editor_clear_fault(editor);
        editor->fault.object = link->object.id;
        ant_editor_redraw(editor);
        if (editor->host.offer_feedback != NULL) {
            editor->host.offer_feedback(link->object.id, message, editor->host_data);
        } else {
            ant_editor_show_message(editor, message);
        }
        return;
    }
}
