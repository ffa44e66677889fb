/* Moves one segment of a link sideways, by dragging or with the arrow keys, and stores the route.
 * Branches that share the segment move with it, so that they do not come apart. */
#include "editor/tools/tool.h"

#include "model/link-edits.h"

#include <glib/gi18n-lib.h>

/* How much of a link stays in line with its pin when the rest of that segment moves. */
#define STUB_LENGTH (2 * ANT_GRID)

typedef struct {
    AntId link;
    GArray *route; /* as it was */
    guint segment;
    gboolean has_source_pin;
    gboolean has_target_pin;
} Branch;

typedef struct {
    AntTool tool;
    GArray *branches; /* Branch; the first was grabbed */
    gboolean is_vertical;
    gint32 origin; /* the segment's x, or y if it is level */
    gint32 place;
    gint32 least;
    gint32 most;
} SegmentTool;

static AntPoint step_toward(AntPoint from, AntPoint to, gint32 length)
{
    return ant_segment_get_nearest(ant_segment_between(from, to),
                                   (AntPoint){from.x + (to.x > from.x ? length : -length), from.y});
}

static AntPoint displace(const SegmentTool *self, AntPoint point)
{
    return self->is_vertical ? (AntPoint){self->place, point.y} : (AntPoint){point.x, self->place};
}

static GArray *dup_moved_route(const SegmentTool *self, const Branch *branch)
{
    const GArray *old = branch->route;
    AntPoint from = ant_path_get(old, branch->segment);
    AntPoint to = ant_path_get(old, branch->segment + 1);
    gboolean is_first = branch->segment == 0;
    gboolean is_last = branch->segment + 2 == old->len;
    gint32 stub = ant_point_distance(from, to) > 2 * STUB_LENGTH ? STUB_LENGTH : ANT_PIN_LENGTH;
    AntPoint start = is_first && branch->has_source_pin ? step_toward(from, to, stub) : from;
    AntPoint end = is_last && branch->has_target_pin ? step_toward(to, from, stub) : to;
    GArray *route = ant_path_new();
    for (guint i = 0; i <= branch->segment; i++) {
        ant_path_add(route, ant_path_get(old, i));
    }
    ant_path_add(route, start);
    ant_path_add(route, displace(self, start));
    ant_path_add(route, displace(self, end));
    ant_path_add(route, end);
    for (guint i = branch->segment + 1; i < old->len; i++) {
        ant_path_add(route, ant_path_get(old, i));
    }
    return route;
}

static void preview(const SegmentTool *self)
{
    AntEditor *editor = self->tool.editor;
    g_autoptr(GPtrArray) copies = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (guint i = 0; i < self->branches->len; i++) {
        const Branch *branch = &g_array_index(self->branches, Branch, i);
        g_autoptr(GArray) route = dup_moved_route(self, branch);
        AntLink *copy = ant_object_copy(ant_project_get_link(editor->project, branch->link));
        ant_link_set_bends(copy, &g_array_index(route, AntPoint, 1), MAX(route->len, 2) - 2);
        g_ptr_array_add(copies, copy);
    }
    ant_scene_preview(editor->scene, copies);
}

/* The router sets bends aside that would take a link through an element. */
static gboolean is_obstructed(const SegmentTool *self)
{
    AntId link = g_array_index(self->branches, Branch, 0).link;
    const AntSceneWire *wire = ant_editor_get_wire(self->tool.editor, link);
    return self->place != self->origin && wire->link->bends != NULL &&
           wire->kind != ANT_WIRE_STORED && wire->kind != ANT_WIRE_STORED_FAR;
}

static void move_to(SegmentTool *self, gint32 place)
{
    place = CLAMP(place, MIN(self->least, self->origin), MAX(self->most, self->origin));
    if (place != self->place) {
        self->place = place;
        preview(self);
    }
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    SegmentTool *self = (SegmentTool *)tool;
    if (ant_tool_track_drag(tool, event)) {
        AntPoint point = ant_editor_snap(tool->editor, tool->pointer);
        tool->cursor = self->is_vertical ? "ew-resize" : "ns-resize";
        move_to(self, self->is_vertical ? point.x : point.y);
    }
    return event->kind == ANT_EVENT_RELEASE ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void commit(AntTool *tool)
{
    const SegmentTool *self = (SegmentTool *)tool;
    g_autoptr(GError) error = NULL;
    if (self->place == self->origin) {
        return;
    }
    if (is_obstructed(self)) {
        ant_editor_show_message(tool->editor,
                                _("A link cannot run through an element or a label."));
        return;
    }
    ant_project_begin(tool->editor->project, _("Move link"));
    for (guint i = 0; i < self->branches->len && error == NULL; i++) {
        const Branch *branch = &g_array_index(self->branches, Branch, i);
        g_autoptr(GArray) route = dup_moved_route(self, branch);
        ant_editor_store_route(tool->editor, branch->link, route, &error);
    }
    ant_project_finish(tool->editor->project, error == NULL);
    ant_editor_report(tool->editor, error);
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const SegmentTool *self = (SegmentTool *)tool;
    if (is_obstructed(self)) {
        g_autoptr(GArray) route = dup_moved_route(self, &g_array_index(self->branches, Branch, 0));
        ant_paint_add_path(painter, route, ANT_BOLD_WIDTH);
        ant_paint_fill(painter, painter->palette->error);
    }
}

static void clear(AntTool *tool)
{
    GArray *branches = ((SegmentTool *)tool)->branches;
    for (guint i = 0; i < branches->len; i++) {
        g_array_unref(g_array_index(branches, Branch, i).route);
    }
    g_array_unref(branches);
}

/* An upright line moves as a whole. Of a level one, only the branches at the pointer do. */
static int find_shared_segment(const GArray *route, AntSegment grabbed, AntPoint point)
{
    gboolean is_vertical = ant_segment_is_vertical(grabbed);
    AntRectangle area =
        is_vertical ? ant_segment_get_bounds(grabbed) : ant_rectangle_around(point, 0);
    for (guint i = 0; i + 1 < route->len; i++) {
        AntSegment segment = ant_path_get_segment(route, i);
        if (ant_segment_is_vertical(segment) == is_vertical &&
            ant_rectangle_touches(ant_segment_get_bounds(segment), area)) {
            return (int)i;
        }
    }
    return -1;
}

/* Takes over `route`. An upright segment next to a pin stays on that pin's side of its element. */
static void add_branch(SegmentTool *self, AntId link, GArray *route, guint segment)
{
    const AntSceneWire *wire = ant_editor_get_wire(self->tool.editor, link);
    Branch branch = {link, route, segment, wire->source.element != ANT_NO_ID,
                     wire->target.element != ANT_NO_ID};
    g_array_append_val(self->branches, branch);
    if (self->is_vertical && segment == 1 && branch.has_source_pin) {
        self->least = MAX(self->least, wire->source.tip.x);
    }
    if (self->is_vertical && segment + 3 == route->len && branch.has_target_pin) {
        self->most = MIN(self->most, wire->target.tip.x);
    }
}

AntTool *ant_segment_tool_new(AntEditor *editor, const AntEvent *press, AntLinkSpot spot)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    SegmentTool *self = ant_tool_new(&class, sizeof *self, editor, press);
    GArray *own = ant_editor_dup_route(editor, spot.link);
    AntSegment grabbed = ant_path_get_segment(own, spot.segment);
    self->branches = g_array_new(FALSE, FALSE, sizeof(Branch));
    self->is_vertical = ant_segment_is_vertical(grabbed);
    self->origin = self->is_vertical ? grabbed.start.x : grabbed.start.y;
    self->place = self->origin;
    self->least = -ANT_MAX_COORDINATE;
    self->most = ANT_MAX_COORDINATE;
    add_branch(self, spot.link, own, spot.segment);
    g_autoptr(GArray) links = ant_editor_list_branches(editor, spot.link);
    for (guint i = 1; i < links->len; i++) {
        AntId link = g_array_index(links, AntId, i);
        g_autoptr(GArray) route = ant_editor_dup_route(editor, link);
        int segment = find_shared_segment(route, grabbed, spot.point);
        if (segment >= 0) {
            add_branch(self, link, g_steal_pointer(&route), (guint)segment);
        }
    }
    return &self->tool;
}

gboolean ant_editor_nudge_link(AntEditor *editor, AntPoint offset)
{
    AntId link = ant_editor_find_selected_link(editor).link;
    if (link == ANT_NO_ID) {
        return FALSE;
    }
    g_autoptr(GArray) route = ant_editor_dup_route(editor, link);
    int longest = ant_route_find_longest(route, offset.x != 0);
    if (longest >= 0 && ant_editor_check_editable(editor)) {
        AntRectangle bounds = ant_segment_get_bounds(ant_path_get_segment(route, (guint)longest));
        AntLinkSpot spot = {link, (guint)longest, ant_rectangle_get_centre(bounds)};
        g_autoptr(AntTool) tool = ant_segment_tool_new(editor, NULL, spot);
        move_to((SegmentTool *)tool, ((SegmentTool *)tool)->origin + offset.x + offset.y);
        commit(tool);
        ant_scene_end_preview(editor->scene);
    }
    return TRUE;
}
