#include "editor/node.h"

#include "model/link-edits.h"
#include "model/tags.h"

static AntNodePin *find_pin(const AntNode *node, AntSide side, const char *pin)
{
    int index = side < ANT_DRAWN_SIDES ? ant_signature_find(node->signature, side, pin) : -1;
    return index < 0 ? NULL : &node->pins[side][index];
}

static void place_pins(AntNode *node, AntSide side)
{
    guint count = ant_node_count_pins(node, side);
    node->pins[side] = g_new0(AntNodePin, count);
    for (guint i = 0; i < count; i++) {
        AntNodePin *pin = &node->pins[side][i];
        pin->root = ant_shape_get_pin_point(node->element, node->body, side, i);
        pin->tip = pin->root;
        pin->tip.x += side == ANT_SIDE_INPUT ? -ANT_PIN_LENGTH : ANT_PIN_LENGTH;
        node->extent = ant_rectangle_union(node->extent, ant_rectangle_between(pin->tip, pin->tip));
    }
}

static void note_link_end(AntNode *node, const AntLink *link, AntSide side)
{
    const AntLinkEnd *end = side == ANT_SIDE_INPUT ? &link->target : &link->source;
    AntNodePin *pin = end->element == ant_node_get_id(node) ? find_pin(node, side, end->pin) : NULL;
    if (pin != NULL) {
        pin->link = link->object.id;
        pin->driver = side == ANT_SIDE_INPUT ? link->source.element : ANT_NO_ID;
    }
}

static void note_links(AntNode *node, const AntProject *project)
{
    if (ant_node_get_id(node) == ANT_NO_ID) {
        return;
    }
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, ant_node_get_id(node));
    for (guint i = 0; i < links->len; i++) {
        note_link_end(node, links->pdata[i], ANT_SIDE_INPUT);
        note_link_end(node, links->pdata[i], ANT_SIDE_OUTPUT);
    }
}

/* A label stands above a link, or below it where the label of the pin above would touch it. */
static gint32 find_label_top(const AntNode *node, AntSide side, guint index)
{
    const AntNodePin *pin = &node->pins[side][index];
    if (pin->link == ANT_NO_ID) {
        return pin->tip.y - ANT_LABEL_HEIGHT / 2;
    }
    gboolean is_crowded = index > 0 && pin[-1].label != NULL && pin[-1].link == ANT_NO_ID;
    gboolean has_room_below = index + 1 == ant_node_count_pins(node, side) || pin[1].label == NULL;
    return pin->tip.y +
           (is_crowded && has_room_below ? ANT_LABEL_GAP : -ANT_LABEL_HEIGHT - ANT_LABEL_GAP);
}

static void place_labels(AntNode *node, AntSide side)
{
    for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
        AntNodePin *pin = &node->pins[side][i];
        if (pin->label != NULL) {
            gint32 width = ant_shape_measure_label(pin->label);
            pin->label_area =
                (AntRectangle){side == ANT_SIDE_INPUT ? pin->tip.x - width : pin->tip.x,
                               find_label_top(node, side, i), width, ANT_LABEL_HEIGHT};
            node->extent = ant_rectangle_union(node->extent, pin->label_area);
        }
    }
}

static void apply_setting(AntNode *node, const AntProject *project, const AntPinSetting *setting)
{
    AntNodePin *pin = find_pin(node, setting->side, setting->pin);
    if (pin == NULL) {
        return;
    }
    pin->inverted = setting->inverted;
    pin->edge = setting->edge;
    pin->binding = setting->binding.kind;
    if (pin->binding != ANT_BINDING_NONE && pin->label == NULL) {
        pin->label = ant_binding_dup_text(project, &setting->binding);
    }
}

static void caption_block(AntNode *node)
{
    node->caption = g_strdup(node->element->name);
    gint32 width = ant_shape_measure_label(node->caption);
    node->caption_area =
        (AntRectangle){node->body.x + (node->body.width - width) / 2,
                       node->body.y - ANT_LABEL_HEIGHT - ANT_LABEL_GAP, width, ANT_LABEL_HEIGHT};
}

static void caption_contact(AntNode *node, const AntProject *project)
{
    const AntBinding *binding = &node->element->binding;
    const AntTag *tag = ant_project_get_tag(project, binding->tag);
    node->tag = tag != NULL ? ant_object_ref(tag) : NULL;
    node->caption = ant_binding_dup_text(project, binding);
    node->caption_area = node->body;
    if (binding->kind == ANT_BINDING_TAG) {
        node->caption_area.width -= ANT_CONTACT_BADGE_WIDTH;
    }
}

static void caption_frame(AntNode *node)
{
    node->caption = g_strdup(node->element->comment);
    node->caption_area = ant_shape_get_frame_text(node->body, node->caption);
}

AntNode *ant_node_new(const AntProject *project, const AntElement *element)
{
    AntNode *node = g_new0(AntNode, 1);
    node->element = ant_object_ref(element);
    node->signature = ant_signature_of_element(project, element);
    node->body = ant_shape_get_bounds(project, element, node->signature);
    node->extent = node->body;
    place_pins(node, ANT_SIDE_INPUT);
    place_pins(node, ANT_SIDE_OUTPUT);
    note_links(node, project);
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        apply_setting(node, project, ant_element_get_setting(element, i));
    }
    place_labels(node, ANT_SIDE_INPUT);
    place_labels(node, ANT_SIDE_OUTPUT);
    if (ant_node_is_block(node)) {
        node->can_grow = ant_signature_can_grow(node->signature, element);
        caption_block(node);
    } else if (ant_node_is_frame(node)) {
        caption_frame(node);
    } else {
        caption_contact(node, project);
    }
    if (node->caption[0] != '\0' || ant_node_is_frame(node)) {
        node->extent = ant_rectangle_union(node->extent, node->caption_area);
    }
    return node;
}

void ant_node_free(AntNode *node)
{
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            g_free(node->pins[side][i].label);
        }
        g_free(node->pins[side]);
    }
    g_clear_pointer(&node->tag, ant_object_unref);
    ant_signature_unref(node->signature);
    ant_object_unref(node->element);
    g_free(node->caption);
    g_free(node);
}

gboolean ant_node_is_bare_text(const AntNode *node)
{
    return ant_node_is_frame(node) && ant_shape_is_bare_frame(node->body);
}

AntPoint ant_node_get_plus(const AntNode *node)
{
    AntPoint root = ant_shape_get_pin_point(node->element, node->body, ANT_SIDE_INPUT,
                                            ant_node_count_pins(node, ANT_SIDE_INPUT));
    return (AntPoint){root.x - ANT_PIN_LENGTH, root.y};
}

AntCanvasPin ant_node_describe_pin(const AntNode *node, AntSide side, guint index)
{
    return (AntCanvasPin){{ant_node_get_id(node), side, node->signature->pins[side][index].name},
                          index};
}

AntCanvasPin ant_node_describe_contact(const AntNode *node)
{
    gboolean is_input = node->element->kind == ANT_ELEMENT_INPUT_CONTACT;
    return ant_node_describe_pin(node, is_input ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT, 0);
}

const AntNodePin *ant_node_find_pin(const AntNode *node, AntSide side, const char *pin)
{
    return find_pin(node, side, pin);
}

static gboolean is_among(GHashTable *ids, AntId id)
{
    return id != ANT_NO_ID && g_hash_table_contains(ids, GUINT_TO_POINTER(id));
}

gboolean ant_node_depends_on(const AntNode *node, GHashTable *ids)
{
    const AntElement *element = node->element;
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        if (is_among(ids, ant_element_get_setting(element, i)->binding.tag)) {
            return TRUE;
        }
    }
    return is_among(ids, element->composite) || is_among(ids, element->binding.tag);
}

void ant_node_list_labels(const AntNode *node, GArray *areas)
{
    if (node->caption[0] != '\0' && (ant_node_is_block(node) || ant_node_is_frame(node))) {
        g_array_append_val(areas, node->caption_area);
    }
    for (AntSide side = 0; side < ANT_DRAWN_SIDES; side++) {
        for (guint i = 0; i < ant_node_count_pins(node, side); i++) {
            if (node->pins[side][i].label != NULL) {
                g_array_append_val(areas, node->pins[side][i].label_area);
            }
        }
    }
}
