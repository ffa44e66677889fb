/* What lies under the pointer. Small things are tried before large ones, and upper before lower. */
#include "editor/editor-private.h"

#include <math.h>

#define TOLERANCE_PIXELS 4
/* A pin also answers this far into its body. */
#define PIN_INSET 3
#define PIN_REACH 6

typedef struct {
    AntEditor *editor;
    AntPoint point;
    gint32 tolerance;
    AntRectangle area;
    GPtrArray *nodes;
} Probe;

typedef gboolean (*NodeTest)(const Probe *probe, const AntNode *node, AntHit *hit);

static gboolean is_within(const Probe *probe, AntRectangle area, gint32 distance)
{
    return ant_rectangle_distance(area, probe->point) <= distance;
}

static gboolean is_at(const Probe *probe, AntPoint point)
{
    return is_within(probe, ant_rectangle_between(point, point), probe->tolerance + 1);
}

static gboolean test_corners(const Probe *probe, const AntNode *node, AntHit *hit)
{
    if (!ant_node_is_frame(node) || !ant_editor_is_selected(probe->editor, ant_node_get_id(node))) {
        return FALSE;
    }
    /* Bottom right first: that is the corner to pull a frame out of a point by. */
    for (guint i = 0; i < ANT_CORNER_COUNT; i++) {
        guint corner = (i + 2) % ANT_CORNER_COUNT;
        if (is_at(probe, ant_rectangle_get_corner(node->body, corner))) {
            *hit = (AntHit){ANT_HIT_FRAME_CORNER, ant_node_get_id(node), .part = corner};
            return TRUE;
        }
    }
    return FALSE;
}

static AntHitKind test_pin(const Probe *probe, const AntNodePin *pin, AntSide side)
{
    gint32 outward = side == ANT_SIDE_INPUT ? -1 : 1;
    AntPoint inner = {pin->root.x - outward * PIN_INSET, pin->root.y - PIN_REACH};
    AntPoint outer = {pin->tip.x + outward * PIN_INSET, pin->root.y + PIN_REACH};
    if (is_within(probe, ant_rectangle_between(inner, outer), 0)) {
        return ANT_HIT_PIN;
    }
    return pin->label != NULL && is_within(probe, pin->label_area, 0) ? ANT_HIT_BINDING
                                                                      : ANT_HIT_NOTHING;
}

static gboolean test_pins(const Probe *probe, const AntNode *node, AntHit *hit)
{
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            AntHitKind kind = test_pin(probe, &node->pins[side][i], side);
            if (kind != ANT_HIT_NOTHING) {
                *hit =
                    (AntHit){kind, ant_node_get_id(node), ant_node_describe_pin(node, side, i).ref};
                return TRUE;
            }
        }
    }
    return FALSE;
}

static gboolean test_element(const Probe *probe, const AntNode *node, AntHit *hit)
{
    AntDetail detail = ant_detail_at_zoom(probe->editor->viewport.zoom);
    if (ant_node_is_frame(node)) {
        return FALSE;
    }
    if (detail >= ANT_DETAIL_TITLES && test_pins(probe, node, hit)) {
        return TRUE;
    }
    if (!is_within(probe, node->body, detail == ANT_DETAIL_BOXES ? probe->tolerance : 0) &&
        (node->caption[0] == '\0' || !is_within(probe, node->caption_area, 0))) {
        return FALSE;
    }
    *hit = (AntHit){ANT_HIT_ELEMENT, ant_node_get_id(node)};
    if (!ant_node_is_block(node)) {
        hit->pin = ant_node_describe_contact(node).ref;
    }
    return TRUE;
}

static gboolean test_plus(const Probe *probe, const AntNode *node, AntHit *hit)
{
    if (!node->can_grow || probe->editor->is_live ||
        ant_detail_at_zoom(probe->editor->viewport.zoom) < ANT_DETAIL_FULL ||
        !is_within(probe, ant_rectangle_around(ant_node_get_plus(node), 0), PIN_REACH)) {
        return FALSE;
    }
    *hit = (AntHit){ANT_HIT_PLUS, ant_node_get_id(node)};
    return TRUE;
}

/* The inside of a frame is free canvas, where a rubber band can start. */
static gboolean test_frame(const Probe *probe, const AntNode *node, AntHit *hit)
{
    if (!ant_node_is_frame(node)) {
        return FALSE;
    }
    gboolean is_inside = is_within(probe, ant_rectangle_grow(node->body, -probe->tolerance - 1), 0);
    if (is_within(probe, node->caption_area, 0) ||
        (is_within(probe, node->body, probe->tolerance) && !is_inside)) {
        *hit = (AntHit){ANT_HIT_ELEMENT, ant_node_get_id(node)};
        return TRUE;
    }
    return FALSE;
}

static gboolean test_nodes(const Probe *probe, NodeTest test, AntHit *hit)
{
    for (guint i = probe->nodes->len; i > 0; i--) {
        if (test(probe, probe->nodes->pdata[i - 1], hit)) {
            return TRUE;
        }
    }
    return FALSE;
}

static AntHit hit_on_wire(const Probe *probe, AntHitKind kind, const AntSceneWire *wire)
{
    AntHit hit = {kind, wire->link->object.id};
    const AntNode *source = ant_scene_get_node(probe->editor->scene, wire->source.element);
    if (source != NULL) {
        hit.pin = ant_node_describe_pin(source, ANT_SIDE_OUTPUT, wire->source.index).ref;
    }
    return hit;
}

static gboolean test_loose_ends(const Probe *probe, AntHit *hit)
{
    AntWiring *wiring = ant_scene_get_wiring(probe->editor->scene);
    g_autoptr(GPtrArray) wires = ant_wiring_list_wires(wiring, probe->area);
    for (guint i = 0; i < wires->len; i++) {
        const AntSceneWire *wire = wires->pdata[i];
        wire = wire->link != NULL ? wire : ant_wiring_get(wiring, wire->net->first_link);
        gboolean at_target = wire->target.element == ANT_NO_ID && is_at(probe, wire->target.root);
        if (at_target || (wire->source.element == ANT_NO_ID && is_at(probe, wire->source.root))) {
            *hit = hit_on_wire(probe, ANT_HIT_LOOSE_END, wire);
            hit->end = at_target ? ANT_SIDE_INPUT : ANT_SIDE_OUTPUT;
            return TRUE;
        }
    }
    return FALSE;
}

static const AntStroke *find_nearest_stroke(const Probe *probe, const GArray *strokes,
                                            gint32 *distance)
{
    const AntStroke *nearest = NULL;
    for (guint i = 0; i < strokes->len; i++) {
        const AntStroke *stroke = &g_array_index(strokes, AntStroke, i);
        gint32 away = ant_rectangle_distance(ant_segment_get_bounds(stroke->segment), probe->point);
        if (nearest == NULL || away < *distance) {
            nearest = stroke;
            *distance = away;
        }
    }
    return nearest;
}

/* Of the links that share a line, the one with the lowest id answers. */
static gboolean test_links(const Probe *probe, AntHit *hit)
{
    g_autoptr(GArray) strokes =
        ant_wiring_list_strokes(ant_scene_get_wiring(probe->editor->scene), probe->area);
    gint32 distance = 0;
    const AntStroke *nearest = find_nearest_stroke(probe, strokes, &distance);
    for (guint i = 0; nearest != NULL && i < nearest->net->wires->len; i++) {
        const AntSceneWire *wire = nearest->net->wires->pdata[i];
        if (hit->kind == ANT_HIT_NOTHING || wire->link->object.id < hit->object) {
            g_autoptr(GArray) route = ant_scene_wire_dup_route(wire);
            int segment = ant_path_find_segment(route, probe->point, distance);
            if (segment >= 0) {
                *hit = hit_on_wire(probe, ANT_HIT_LINK, wire);
                hit->part = (guint)segment;
            }
        }
    }
    return hit->kind != ANT_HIT_NOTHING;
}

AntHit ant_editor_hit_test(AntEditor *editor, double x, double y)
{
    AntPoint point = ant_editor_to_diagram(editor, x, y);
    gint32 tolerance = (gint32)ceil(TOLERANCE_PIXELS / editor->viewport.zoom);
    AntRectangle area = ant_rectangle_grow(ant_rectangle_between(point, point), tolerance);
    g_autoptr(GPtrArray) nodes = ant_scene_list_nodes(
        editor->scene, ant_rectangle_grow(area, PIN_REACH + ANT_PIN_PITCH / 2));
    Probe probe = {editor, point, tolerance, area, nodes};
    gboolean shows_links = ant_detail_at_zoom(editor->viewport.zoom) >= ANT_DETAIL_LINKS;
    if (shows_links) {
        ant_wiring_settle(ant_scene_get_wiring(editor->scene), area, ANT_WORK_PER_FRAME);
    }
    AntHit hit = {0};
    gboolean found =
        test_nodes(&probe, test_corners, &hit) || (shows_links && test_loose_ends(&probe, &hit)) ||
        test_nodes(&probe, test_element, &hit) || (shows_links && test_links(&probe, &hit)) ||
        test_nodes(&probe, test_plus, &hit) || test_nodes(&probe, test_frame, &hit);
    return found ? hit : (AntHit){0};
}
