/* Places a new block, contact or frame: under a ghost that follows the pointer, at once, or at the
 * end of a link. */
#include "editor/tools/tool.h"

#include "editor/tools/landing.h"
#include "model/edits.h"
#include "model/error.h"
#include "model/fitting.h"
#include "model/link-edits.h"
#include "model/link-rules.h"

#include <glib/gi18n-lib.h>

#define NEW_FRAME_WIDTH (30 * ANT_GRID)
#define NEW_FRAME_HEIGHT (20 * ANT_GRID)
/* An element that is asked for no further than this above or below its pin is put level with it. */
#define LEVELLING_REACH (8 * ANT_GRID)
#define SHORTEST_LINK (3 * ANT_GRID)
/* How much further from its pin it may go to stay level and clear of others. */
#define LONGEST_DETOUR (20 * ANT_GRID)

typedef struct {
    AntTool tool;
    AntNode *node;
    AntLanding landing;
} PlaceTool;

static AntElement *make_element(AntEditor *editor, AntElementKind kind, const char *type)
{
    ant_editor_cancel(editor);
    if (!ant_editor_check_editable(editor)) {
        return NULL;
    }
    if (kind == ANT_ELEMENT_BLOCK) {
        g_autoptr(GError) error = NULL;
        AntElement *block = ant_block_element_new(editor->project, editor->diagram,
                                                  type != NULL ? type : "", (AntPoint){0}, &error);
        ant_editor_report(editor, error);
        return block;
    }
    AntElement *element = ant_element_new(editor->diagram, kind, (AntPoint){0});
    if (kind == ANT_ELEMENT_FRAME) {
        element->width = NEW_FRAME_WIDTH;
        element->height = NEW_FRAME_HEIGHT;
        ant_text_set(&element->comment, _("Comment"));
    }
    return element;
}

static AntElement *make_contact(AntEditor *editor, AntElementKind kind, const char *text)
{
    g_return_val_if_fail(kind == ANT_ELEMENT_INPUT_CONTACT || kind == ANT_ELEMENT_OUTPUT_CONTACT,
                         NULL);
    g_autoptr(AntElement) contact = make_element(editor, kind, NULL);
    g_autoptr(GError) error = NULL;
    if (contact != NULL) {
        ant_contact_set_text(editor->project, contact, text, &error);
    }
    return ant_editor_report(editor, error) ? g_steal_pointer(&contact) : NULL;
}

static void find_landing(AntLanding *landing, AntEditor *editor, const AntNode *node,
                         AntPoint centre, gboolean is_plain)
{
    AntPoint corner = {centre.x - node->body.width / 2, centre.y - node->body.height / 2};
    ant_landing_find(landing, editor, node, corner, centre, is_plain);
}

static AntId put_at(AntEditor *editor, const AntElement *element, AntPoint position, GError **error)
{
    g_autoptr(AntElement) placed = ant_object_copy(element);
    placed->position = position;
    return ant_edit_put_element(editor->project, placed, error);
}

static AntId select_placed(AntEditor *editor, AntId element, const GError *error)
{
    if (!ant_editor_report(editor, error)) {
        return ANT_NO_ID;
    }
    ant_editor_set_selection(editor, &element, 1);
    return element;
}

static AntId place(AntEditor *editor, const AntElement *element, const AntLanding *landing)
{
    g_autoptr(GError) error = NULL;
    if (landing->links == NULL) {
        AntId id = put_at(editor, element, landing->position, &error);
        return select_placed(editor, id, error);
    }
    ant_project_begin(editor->project, _("Insert block"));
    AntId id = put_at(editor, element, landing->position, &error);
    ant_project_finish(editor->project,
                       id != ANT_NO_ID && ant_landing_splice(landing, editor, id, &error));
    return select_placed(editor, id, error);
}

static AntToolAnswer handle(AntTool *tool, const AntEvent *event)
{
    PlaceTool *self = (PlaceTool *)tool;
    find_landing(&self->landing, tool->editor, self->node, tool->pointer,
                 (event->modifiers & ANT_MODIFIER_ALT) != 0);
    return event->kind == ANT_EVENT_PRESS ? ANT_TOOL_COMMIT : ANT_TOOL_CONTINUE;
}

static void commit(AntTool *tool)
{
    const PlaceTool *self = (PlaceTool *)tool;
    place(tool->editor, self->node->element, &self->landing);
}

static void draw(AntTool *tool, const AntPainter *painter)
{
    const PlaceTool *self = (PlaceTool *)tool;
    ant_landing_draw(&self->landing, tool->editor, self->node->element, painter);
}

static void clear(AntTool *tool)
{
    ant_node_free(((PlaceTool *)tool)->node);
    ant_landing_clear(&((PlaceTool *)tool)->landing);
}

static gboolean start(AntEditor *editor, const AntElement *element)
{
    static const AntToolClass class = {
        .handle = handle, .commit = commit, .draw = draw, .clear = clear};
    if (element == NULL) {
        return FALSE;
    }
    PlaceTool *self = ant_tool_new(&class, sizeof *self, editor, NULL);
    self->node = ant_node_new(editor->project, element);
    self->tool.cursor = "crosshair";
    find_landing(&self->landing, editor, self->node, self->tool.pointer, FALSE);
    ant_editor_start_tool(editor, &self->tool);
    return TRUE;
}

static AntId drop(AntEditor *editor, const AntElement *element, double x, double y)
{
    if (element == NULL) {
        return ANT_NO_ID;
    }
    g_autoptr(AntNode) node = ant_node_new(editor->project, element);
    g_auto(AntLanding) landing = {0};
    find_landing(&landing, editor, node, ant_editor_to_diagram(editor, x, y), FALSE);
    return place(editor, element, &landing);
}

gboolean ant_editor_start_placing(AntEditor *editor, AntElementKind kind, const char *type)
{
    g_autoptr(AntElement) element = make_element(editor, kind, type);
    return start(editor, element);
}

gboolean ant_editor_start_placing_contact(AntEditor *editor, AntElementKind kind, const char *text)
{
    g_autoptr(AntElement) contact = make_contact(editor, kind, text);
    return start(editor, contact);
}

AntId ant_editor_drop(AntEditor *editor, AntElementKind kind, const char *type, double x, double y)
{
    g_autoptr(AntElement) element = make_element(editor, kind, type);
    return drop(editor, element, x, y);
}

AntId ant_editor_drop_contact(AntEditor *editor, AntElementKind kind, const char *text, double x,
                              double y)
{
    g_autoptr(AntElement) contact = make_contact(editor, kind, text);
    return drop(editor, contact, x, y);
}

/* Where `node`, which is at the origin, goes for its pin `own` to be linked to `pin`. */
static AntPoint find_linked_position(const AntEditor *editor, const AntNode *node,
                                     const AntNodePin *own, const AntNodePin *pin, AntPoint point)
{
    gint32 outward = pin->tip.x > pin->root.x ? 1 : -1;
    gboolean is_ahead = (point.x - pin->root.x) * outward > 0;
    AntPoint root = ant_editor_snap(editor, point);
    if (is_ahead && (root.x - pin->root.x) * outward < SHORTEST_LINK) {
        root.x = pin->root.x + outward * SHORTEST_LINK;
    }
    /* The line of an output that has a link is taken. */
    if (is_ahead && ABS(point.y - pin->root.y) <= LEVELLING_REACH &&
        (outward < 0 || pin->link == ANT_NO_ID)) {
        root.y = pin->root.y;
    }
    AntPoint position = ant_point_subtract(root, own->root);
    for (gint32 detour = 0; detour <= LONGEST_DETOUR; detour += ANT_GRID) {
        AntPoint tried = {position.x + outward * detour, position.y};
        AntRectangle link = ant_rectangle_between(pin->tip, ant_point_add(tried, own->tip));
        if (!ant_editor_is_taken(editor, ant_rectangle_shift(node->extent, tried), ANT_NO_ID) &&
            (detour == 0 || !ant_editor_is_taken(editor, link, ANT_NO_ID))) {
            return tried;
        }
    }
    position.y +=
        ant_editor_find_room_below(editor, ant_rectangle_shift(node->extent, position), ANT_NO_ID);
    return position;
}

/* A pin that does not fit is tried all the same, for the reason that it is refused with. */
static AntId put_linked(AntEditor *editor, const AntElement *element, AntPinRef pin, AntPoint point,
                        GError **error)
{
    const AntNodePin *found = ant_editor_find_pin(editor, pin);
    g_autoptr(AntNode) node = ant_node_new(editor->project, element);
    AntSide side = ant_side_get_opposite(pin.side);
    if (found == NULL) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("There is no pin “%s” here"), pin.pin);
    }
    if (ant_node_count_pins(node, side) == 0) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        side == ANT_SIDE_INPUT ? _("“%s” has no input") : _("“%s” has no output"),
                        node->signature->title);
    }
    int fitting = ant_signature_find_fitting(node->signature, side,
                                             ant_pin_get_possible_types(editor->project, pin));
    guint index = (guint)MAX(fitting, 0);
    AntPinRef own = ant_node_describe_pin(node, side, index).ref;
    own.element =
        put_at(editor, element,
               find_linked_position(editor, node, &node->pins[side][index], found, point), error);
    return own.element != ANT_NO_ID && ant_edit_link(editor->project, pin, own, error) != ANT_NO_ID
               ? own.element
               : ANT_NO_ID;
}

static AntId finish_linked(AntEditor *editor, AntId element, const GError *error)
{
    ant_project_finish(editor->project, element != ANT_NO_ID);
    if (select_placed(editor, element, error) != ANT_NO_ID && editor->uses_keys) {
        ant_editor_move_focus(editor, (AntPinRef){element});
    }
    return element;
}

AntId ant_editor_drop_linked_block(AntEditor *editor, AntPinRef pin, const char *type, double x,
                                   double y)
{
    g_autoptr(AntElement) block = make_element(editor, ANT_ELEMENT_BLOCK, type);
    g_autoptr(GError) error = NULL;
    if (block == NULL) {
        return ANT_NO_ID;
    }
    ant_project_begin(editor->project, _("Add block"));
    AntId id = put_linked(editor, block, pin, ant_editor_to_diagram(editor, x, y), &error);
    return finish_linked(editor, id, error);
}

AntId ant_editor_drop_linked_contact(AntEditor *editor, AntPinRef pin, const char *text,
                                     const AntTag *new_tag, double x, double y)
{
    g_autoptr(AntElement) contact = make_element(
        editor, pin.side == ANT_SIDE_INPUT ? ANT_ELEMENT_INPUT_CONTACT : ANT_ELEMENT_OUTPUT_CONTACT,
        NULL);
    g_autoptr(GError) error = NULL;
    AntId id = ANT_NO_ID;
    if (contact == NULL) {
        return ANT_NO_ID;
    }
    ant_project_begin(editor->project, _("Add contact"));
    if ((new_tag == NULL || ant_edit_put_tag(editor->project, new_tag, &error) != ANT_NO_ID) &&
        ant_contact_set_text(editor->project, contact, text, &error)) {
        id = put_linked(editor, contact, pin, ant_editor_to_diagram(editor, x, y), &error);
    }
    return finish_linked(editor, id, error);
}
