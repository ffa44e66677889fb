#include "editor/tools/landing.h"

#include "editor/drawing/renderer.h"
#include "editor/tools/routes.h"
#include "model/edits.h"
#include "model/link-edits.h"

#define GHOST_OPACITY 0.75
/* How near the pointer or the block's input must be to a link. */
#define SPLICE_REACH ANT_GRID
/* The length of the links on either side of a spliced block. */
#define SPLICE_GAP (3 * ANT_GRID)

typedef struct {
    AntRectangle area;
    AntId own;
    gint32 bottom; /* of what was found in the way */
} Probe;

static gboolean is_obstacle(const AntNode *node, const Probe *probe)
{
    return !ant_node_is_frame(node) && ant_node_get_id(node) != probe->own;
}

static gboolean covers(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    const Probe *probe = user_data;
    return is_obstacle(node, probe) && (ant_rectangle_contains(node->body, probe->area) ||
                                        ant_rectangle_contains(probe->area, node->body));
}

static gboolean takes(gpointer item, gpointer user_data)
{
    const AntNode *node = item;
    Probe *probe = user_data;
    probe->bottom = ant_rectangle_bottom(node->extent);
    return is_obstacle(node, probe) && ant_rectangle_intersects(node->extent, probe->area);
}

static gboolean search(const AntEditor *editor, AntSpatialVisitor visit, Probe *probe)
{
    return ant_spatial_index_search(ant_scene_get_node_index(editor->scene), probe->area, visit,
                                    probe);
}

gboolean ant_editor_is_covered(const AntEditor *editor, AntRectangle body, AntId own)
{
    return search(editor, covers, &(Probe){body, own});
}

gboolean ant_editor_is_taken(const AntEditor *editor, AntRectangle area, AntId own)
{
    return search(editor, takes, &(Probe){area, own});
}

gint32 ant_editor_find_room_below(const AntEditor *editor, AntRectangle area, AntId own)
{
    Probe probe = {area, own};
    while (search(editor, takes, &probe)) {
        probe.area.y += ant_snap(probe.bottom - probe.area.y + ANT_GRID);
    }
    return probe.area.y - area.y;
}

static gint32 find_first_target(const AntEditor *editor, const GArray *links)
{
    gint32 x = G_MAXINT32;
    for (guint i = 0; i < links->len; i++) {
        x = MIN(x, ant_editor_get_wire(editor, g_array_index(links, AntId, i))->target.root.x);
    }
    return x;
}

static gint32 get_source_x(const AntEditor *editor, const GArray *links)
{
    return ant_editor_get_wire(editor, g_array_index(links, AntId, 0))->source.root.x;
}

/* In a link that runs to the right, the block keeps between its ends. */
static gint32 fit_between_ends(const AntEditor *editor, const GArray *links, gint32 x, gint32 width)
{
    gint32 source = get_source_x(editor, links);
    gint32 target = find_first_target(editor, links);
    if (target <= source) {
        return x;
    }
    gint32 fitted = MIN(x, target - SPLICE_GAP - width);
    return MAX(fitted, source + SPLICE_GAP);
}

/* Returns how near the stroke is, or more than SPLICE_REACH if the block cannot go into it. */
static gint32 try_stroke(AntEditor *editor, const AntNode *node, const AntStroke *stroke,
                         AntPoint pointer, AntLanding *landing)
{
    AntPoint point = ant_segment_get_nearest(stroke->segment, pointer);
    AntSplice splice;
    landing->links = ant_editor_list_branches_at(editor, stroke->net->first_link, point);
    if (!ant_splice_find(editor->project, (const AntId *)landing->links->data, landing->links->len,
                         node->element, &splice)) {
        return G_MAXINT32;
    }
    gint32 distance = ant_point_distance(point, pointer);
    if (!ant_segment_is_vertical(stroke->segment)) {
        gint32 level = point.y - (node->pins[ANT_SIDE_INPUT][splice.input].root.y - node->body.y);
        distance = MIN(distance, ABS(level - landing->position.y));
        landing->position.y = level;
    }
    landing->position.x =
        fit_between_ends(editor, landing->links, landing->position.x, node->body.width);
    return distance;
}

static void find_splice(AntLanding *landing, AntEditor *editor, const AntNode *node,
                        AntPoint pointer)
{
    AntWiring *wiring = ant_scene_get_wiring(editor->scene);
    AntPoint position = landing->position;
    AntRectangle body = {position.x, position.y, node->body.width, node->body.height};
    gint32 least = SPLICE_REACH + 1;
    ant_wiring_settle(wiring, body, ANT_WORK_PER_FRAME);
    g_autoptr(GArray) strokes = ant_wiring_list_strokes(wiring, body);
    for (guint i = 0; i < strokes->len; i++) {
        g_auto(AntLanding) tried = {position};
        gint32 distance =
            try_stroke(editor, node, &g_array_index(strokes, AntStroke, i), pointer, &tried);
        if (distance < least) {
            least = distance;
            ant_landing_clear(landing);
            landing->position = tried.position;
            landing->links = g_steal_pointer(&tried.links);
        }
    }
}

void ant_landing_find(AntLanding *landing, AntEditor *editor, const AntNode *node, AntPoint wanted,
                      AntPoint pointer, gboolean is_plain)
{
    ant_landing_clear(landing);
    landing->position = is_plain ? ant_editor_snap(editor, wanted)
                                 : ant_guides_snap(editor, node, wanted, NULL, &landing->guides);
    if (!is_plain && ant_node_is_block(node) &&
        ant_detail_at_zoom(editor->viewport.zoom) >= ANT_DETAIL_LINKS) {
        find_splice(landing, editor, node, pointer);
    }
    AntId own = ant_node_get_id(node);
    AntPoint offset = ant_point_subtract(landing->position, node->element->position);
    if (landing->links == NULL && !ant_node_is_frame(node) &&
        ant_editor_is_covered(editor, ant_rectangle_shift(node->body, offset), own)) {
        landing->position.y +=
            ant_editor_find_room_below(editor, ant_rectangle_shift(node->extent, offset), own);
        landing->guides.is_shown[ANT_AXIS_Y] = FALSE;
    }
}

void ant_landing_clear(AntLanding *landing)
{
    g_clear_pointer(&landing->links, g_array_unref);
    landing->guides = (AntGuides){0};
}

void ant_landing_draw(const AntLanding *landing, const AntEditor *editor, const AntElement *element,
                      const AntPainter *painter)
{
    for (guint i = 0; landing->links != NULL && i < landing->links->len; i++) {
        g_autoptr(GArray) route =
            ant_editor_dup_route(editor, g_array_index(landing->links, AntId, i));
        ant_paint_add_path(painter, route, 2 * ANT_BOLD_WIDTH);
        ant_paint_fill(painter, painter->palette->accent);
    }
    ant_guides_draw(&landing->guides, painter);
    g_autoptr(AntElement) landed = ant_object_copy(element);
    landed->position = landing->position;
    g_autoptr(AntNode) ghost = ant_node_new(editor->project, landed);
    AntPainter plain = *painter;
    plain.annotations = (AntAnnotations){0};
    cairo_save(painter->cr);
    ant_paint_add_rectangle(painter, ant_rectangle_grow(ghost->extent, ANT_GRID));
    cairo_clip(painter->cr);
    cairo_push_group(painter->cr);
    ant_render_node(&plain, ghost);
    cairo_pop_group_to_source(painter->cr);
    cairo_paint_with_alpha(painter->cr, landing->links != NULL ? 1 : GHOST_OPACITY);
    cairo_restore(painter->cr);
}

/* The elements from `left` on that the block leads to, directly or not. */
static GArray *list_followers(const AntProject *project, AntId block, gint32 left)
{
    GArray *reached = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_array_append_val(reached, block);
    g_hash_table_add(seen, GUINT_TO_POINTER(block));
    for (guint i = 0; i < reached->len; i++) {
        g_autoptr(GPtrArray) links =
            ant_project_list_links_at(project, g_array_index(reached, AntId, i));
        for (guint j = 0; j < links->len; j++) {
            AntId id = ((const AntLink *)links->pdata[j])->target.element;
            const AntElement *target = ant_project_get_element(project, id);
            if (target != NULL && target->position.x >= left &&
                g_hash_table_add(seen, GUINT_TO_POINTER(id))) {
                g_array_append_val(reached, id);
            }
        }
    }
    return g_array_remove_index(reached, 0);
}

gboolean ant_landing_splice(const AntLanding *landing, AntEditor *editor, AntId element,
                            GError **error)
{
    const GArray *links = landing->links;
    AntProject *project = editor->project;
    if (links == NULL) {
        return TRUE;
    }
    if (!ant_edit_splice(project, (const AntId *)links->data, links->len, element, error)) {
        return FALSE;
    }
    gint32 target = find_first_target(editor, links);
    AntRectangle body = ant_shape_measure(project, ant_project_get_element(project, element));
    gint32 lacking = ant_rectangle_right(body) + SPLICE_GAP - target;
    if (lacking > 0 && target > get_source_x(editor, links)) {
        g_autoptr(GArray) followers = list_followers(project, element, target);
        ant_edit_move(project, (const AntId *)followers->data, followers->len, ant_snap(lacking),
                      0);
    }
    return TRUE;
}
