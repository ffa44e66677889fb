/* Makes each diagram's nodes, joins them by its links, and checks what needs no types. */

#include <glib/gi18n-lib.h>

#include "compiler/report.h"
#include "model/link-rules.h"
#include "model/names.h"
#include "model/shape.h"
#include "model/tags.h"

static void add_ports(AntNode *node)
{
    const guint *counts = node->signature->counts;
    AntPort *next = g_new0(AntPort, counts[ANT_SIDE_INPUT] + counts[ANT_SIDE_OUTPUT] +
                                        counts[ANT_SIDE_ATTRIBUTE]);
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        node->ports[side] = next;
        for (guint i = 0; i < counts[side]; i++) {
            (next++)->pin = &node->signature->pins[side][i];
        }
    }
}

static AntNode *add_node(AntContext *context, AntDiagramUnit *unit, const AntElement *element)
{
    g_array_set_size(unit->nodes, unit->nodes->len + 1);
    AntNode *node = &g_array_index(unit->nodes, AntNode, unit->nodes->len - 1);
    node->element = element;
    node->unit = unit;
    node->signature = ant_signature_of_element(context->project, element);
    node->block = node->signature->entry != NULL ? node->signature->entry->block : NULL;
    node->callee = ant_context_find_unit(context, element->composite);
    add_ports(node);
    g_hash_table_insert(context->nodes_by_id, GUINT_TO_POINTER(element->object.id), node);
    return node;
}

/* The port's index, or -1 after reporting at `object`. */
static int find_port(AntContext *context, const AntNode *node, AntSide side, const char *pin,
                     AntId object)
{
    int index = ant_signature_find(node->signature, side, pin);
    if (index < 0) {
        g_autofree char *element = ant_describe_element(context->project, node->element->object.id);
        ant_report_fault(context, ANT_FAULT_UNKNOWN_PIN, ant_place_of(object),
                         side == ANT_SIDE_INPUT    ? _("%s has no input “%s”")
                         : side == ANT_SIDE_OUTPUT ? _("%s has no output “%s”")
                                                   : _("%s has no attribute “%s”"),
                         element, pin);
    }
    return index;
}

static void check_binding(AntContext *context, const AntBinding *binding, AntSide side,
                          AntPlace place)
{
    g_autoptr(GError) error = NULL;
    if (!ant_binding_check_use(context->project, binding, side, &error)) {
        ant_report_fault(context, ANT_FAULT_BINDING_USE, place, "%s", error->message);
    }
}

static void attach_settings(AntContext *context, AntNode *node)
{
    const AntElement *element = node->element;
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(element, i);
        int index = find_port(context, node, setting->side, setting->pin, element->object.id);
        if (index >= 0) {
            node->ports[setting->side][index].setting = setting;
            check_binding(context, &setting->binding, setting->side,
                          ant_place_of_pin(ant_node_get_pin(node, setting->side, index)));
        }
    }
}

static void check_contact(AntContext *context, const AntElement *contact)
{
    AntPlace place = ant_place_of(contact->object.id);
    if (contact->binding.kind == ANT_BINDING_NONE) {
        ant_report_fault(context, ANT_FAULT_EMPTY_CONTACT, place, _("The contact has no tag"));
    }
    /* Resetting a tag writes it. */
    gboolean writes = contact->kind == ANT_ELEMENT_OUTPUT_CONTACT || contact->reset_after_read;
    check_binding(context, &contact->binding, writes ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT, place);
}

static void check_block(AntContext *context, const AntNode *node)
{
    const AntElement *block = node->element;
    AntPlace place = ant_place_of(block->object.id);
    if (node->signature->is_unknown) {
        ant_report_fault(context, ANT_FAULT_UNKNOWN_BLOCK, place, _("Unknown block type “%s”"),
                         block->type);
    }
    if (ant_node_is_feedback(node) && block->has_enable) {
        ant_report_fault(context, ANT_FAULT_FEEDBACK_ENABLE, place,
                         _("A Feedback block runs in every cycle and cannot have EN and ENO"));
    }
    g_autoptr(GError) error = NULL;
    if (*block->name != '\0' &&
        !(ant_name_validate(block->name, &error) &&
          ant_project_check_name_is_free(context->project, &block->object, block->name, &error))) {
        ant_report_fault(context, ANT_FAULT_NAME, place, "%s", error->message);
    }
}

static void report_joined_outputs(AntContext *context, const AntLink *link, const AntPort *input)
{
    AntPinRef first = ant_node_get_pin(input->source, ANT_SIDE_OUTPUT, input->source_output);
    AntPinRef second = {link->source.element, ANT_SIDE_OUTPUT, link->source.pin};
    AntPinRef target = {link->target.element, ANT_SIDE_INPUT, link->target.pin};
    g_autofree char *first_text = ant_describe_pin(context->project, first);
    g_autofree char *second_text = ant_describe_pin(context->project, second);
    AntDiagnostic *diagnostic = ant_report_fault(
        context, ANT_FAULT_OUTPUTS_JOINED, ant_place_of_pin(target),
        _("Outputs are joined: %s and %s both drive this input"), first_text, second_text);
    g_array_append_val(diagnostic->related, first.element);
    g_array_append_val(diagnostic->related, second.element);
}

static void attach_link(AntContext *context, const AntLink *link)
{
    AntId id = link->object.id;
    AntNode *source = ant_context_find_node(context, link->source.element);
    AntNode *target = ant_context_find_node(context, link->target.element);
    if (source == NULL || target == NULL) {
        ant_report_fault(context, ANT_FAULT_LOOSE_END, ant_place_of(id),
                         _("The link has a loose end"));
        return;
    }
    int output = find_port(context, source, ANT_SIDE_OUTPUT, link->source.pin, id);
    int input = find_port(context, target, ANT_SIDE_INPUT, link->target.pin, id);
    if (output < 0 || input < 0) {
        return;
    }
    AntPort *port = &target->ports[ANT_SIDE_INPUT][input];
    if (port->source == NULL) {
        port->source = source;
        port->source_output = output;
        port->link = id;
    } else if (port->source != source || port->source_output != (guint)output) {
        report_joined_outputs(context, link, port);
    }
}

static void check_idle_contacts(AntContext *context, const AntDiagramUnit *unit)
{
    for (guint i = 0; i < unit->nodes->len; i++) {
        const AntNode *node = &g_array_index(unit->nodes, AntNode, i);
        if (node->element->kind != ANT_ELEMENT_OUTPUT_CONTACT) {
            continue;
        }
        const AntPort *input = node->ports[ANT_SIDE_INPUT];
        if (input->source == NULL && ant_port_get_binding(input)->kind == ANT_BINDING_NONE) {
            ant_report_fault(context, ANT_FAULT_IDLE_CONTACT,
                             ant_place_of(node->element->object.id),
                             _("Nothing is linked to the contact, so it writes nothing"));
        }
    }
}

typedef struct {
    AntRectangle bounds;
    AntId id;
    gboolean is_covered;
} Footprint;

/* Top to bottom, with a block before those that it could cover. */
static int compare_footprints(gconstpointer first, gconstpointer second)
{
    const AntRectangle *one = &((const Footprint *)first)->bounds;
    const AntRectangle *other = &((const Footprint *)second)->bounds;
    if (one->y != other->y) {
        return one->y - other->y;
    }
    if (one->x != other->x) {
        return one->x - other->x;
    }
    return one->height != other->height ? other->height - one->height : other->width - one->width;
}

static void report_covered(AntContext *context, AntId covered, AntId cover)
{
    g_autofree char *cover_text = ant_describe_element(context->project, cover);
    AntDiagnostic *diagnostic =
        ant_report_fault(context, ANT_FAULT_COVERED, ant_place_of(covered),
                         _("The block lies wholly within %s, so one hides the other"), cover_text);
    g_array_append_val(diagnostic->related, cover);
}

static void check_covering(AntContext *context, const AntDiagramUnit *unit)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(Footprint));
    for (guint i = 0; i < unit->nodes->len; i++) {
        const AntNode *node = &g_array_index(unit->nodes, AntNode, i);
        if (node->element->kind == ANT_ELEMENT_BLOCK) {
            Footprint block = {
                ant_shape_get_bounds(context->project, node->element, node->signature),
                node->element->object.id};
            g_array_append_val(blocks, block);
        }
    }
    g_array_sort(blocks, compare_footprints);
    for (guint i = 0; i < blocks->len; i++) {
        const Footprint *cover = &g_array_index(blocks, Footprint, i);
        for (guint k = i + 1; k < blocks->len && !cover->is_covered; k++) {
            Footprint *other = &g_array_index(blocks, Footprint, k);
            if (other->bounds.y >= cover->bounds.y + cover->bounds.height) {
                break;
            }
            if (!other->is_covered && ant_rectangle_contains(cover->bounds, other->bounds)) {
                other->is_covered = TRUE;
                report_covered(context, other->id, cover->id);
            }
        }
    }
}

static void check_interface(AntContext *context, const AntDiagramUnit *unit)
{
    guint counts[ANT_SIDE_COUNT] = {0};
    for (guint i = 0; i < unit->tags->len; i++) {
        for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
            counts[side] += ant_tag_is_on_side(unit->tags->pdata[i], side);
        }
    }
    /* A composite that runs alone, as a page, is no block. */
    if (unit->diagram->kind != ANT_DIAGRAM_PAGE && unit->path->len != 1 &&
        (counts[ANT_SIDE_INPUT] > ANT_MAX_PINS || counts[ANT_SIDE_OUTPUT] > ANT_MAX_PINS ||
         counts[ANT_SIDE_ATTRIBUTE] > ANT_MAX_ATTRIBUTES)) {
        ant_report_fault(context, ANT_FAULT_TOO_MANY_PINS, ant_place_of(unit->diagram->object.id),
                         _("A composite can have at most %d inputs, %d outputs and %d attributes"),
                         ANT_MAX_PINS, ANT_MAX_PINS, ANT_MAX_ATTRIBUTES);
    }
}

static void check_unit(AntContext *context, AntDiagramUnit *unit)
{
    const AntDiagram *diagram = unit->diagram;
    if (diagram->body == ANT_BODY_FOREIGN && ant_unit_is_used(unit)) {
        ant_report_fault(context, ANT_FAULT_FOREIGN_BODY, ant_place_of(diagram->object.id),
                         _("“%s” cannot run: %s"), diagram->name, diagram->obstacle);
    }
    check_interface(context, unit);
    for (guint i = 0; i < unit->elements->len; i++) {
        const AntElement *element = unit->elements->pdata[i];
        if (element->kind == ANT_ELEMENT_FRAME) {
            continue;
        }
        AntNode *node = add_node(context, unit, element);
        if (element->kind == ANT_ELEMENT_BLOCK) {
            check_block(context, node);
        } else {
            check_contact(context, element);
        }
        attach_settings(context, node);
    }
    g_autoptr(GPtrArray) links =
        ant_project_list(context->project, ANT_OBJECT_LINK, diagram->object.id);
    for (guint i = 0; i < links->len; i++) {
        attach_link(context, links->pdata[i]);
    }
    check_idle_contacts(context, unit);
    check_covering(context, unit);
}

void ant_check_diagrams(AntContext *context)
{
    for (guint i = 0; i < context->units->len; i++) {
        check_unit(context, context->units->pdata[i]);
    }
}
