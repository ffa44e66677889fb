/* The edits that link, bind and modify pins. */

#include <glib/gi18n-lib.h>

#include "model/edits.h"
#include "model/error.h"
#include "model/link-rules.h"
#include "model/literal.h"
#include "model/names.h"
#include "model/shape.h"
#include "model/tags.h"

#define FEEDBACK_CLEARANCE (2 * ANT_GRID)

/* The pin's name as its signature spells it, or NULL. */
static char *dup_pin_name(const AntProject *project, AntPinRef pin, GError **error)
{
    const AntElement *element = ant_project_get_element(project, pin.element);
    g_autoptr(AntSignature) signature =
        element == NULL ? NULL : ant_signature_of_element(project, element);
    int index = signature == NULL ? -1 : ant_signature_find(signature, pin.side, pin.pin);
    if (index < 0) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND, _("There is no pin “%s” here"), pin.pin);
        return NULL;
    }
    return g_strdup(signature->pins[pin.side][index].name);
}

/* A loose link on the input would lie under the new one, unseen. */
static void remove_loose_links(AntProject *project, AntId element, const char *input)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (link->source.element == ANT_NO_ID && ant_name_equal(link->target.pin, input)) {
            ant_project_remove(project, link->object.id);
        }
    }
}

AntId ant_edit_link(AntProject *project, AntPinRef first, AntPinRef second, GError **error)
{
    if (!ant_link_check(project, first, second, error)) {
        return ANT_NO_ID;
    }
    AntPinRef source = first.side == ANT_SIDE_OUTPUT ? first : second;
    AntPinRef target = first.side == ANT_SIDE_OUTPUT ? second : first;
    g_autofree char *output = dup_pin_name(project, source, NULL);
    g_autofree char *input = dup_pin_name(project, target, NULL);
    AntId diagram = ant_project_get(project, source.element)->owner;
    ant_project_begin(project, _("Link"));
    remove_loose_links(project, target.element, input);
    AntId id = ant_project_put(
        project, ant_link_new(diagram, source.element, output, target.element, input));
    ant_project_commit(project);
    return id;
}

static int compare_tops(gconstpointer first, gconstpointer second)
{
    gint32 one = ((const AntRectangle *)first)->y;
    gint32 other = ((const AntRectangle *)second)->y;
    return (one > other) - (one < other);
}

/* Moves `element` down until it is clear of every block and contact. */
static void move_clear(const AntProject *project, AntElement *element)
{
    g_autoptr(GPtrArray) others =
        ant_project_list(project, ANT_OBJECT_ELEMENT, element->object.owner);
    g_autoptr(GArray) obstacles = g_array_new(FALSE, FALSE, sizeof(AntRectangle));
    for (guint i = 0; i < others->len; i++) {
        const AntElement *other = others->pdata[i];
        if (other->kind != ANT_ELEMENT_FRAME) {
            AntRectangle bounds = ant_shape_measure(project, other);
            AntRectangle padded = {bounds.x - FEEDBACK_CLEARANCE, bounds.y - FEEDBACK_CLEARANCE,
                                   bounds.width + 2 * FEEDBACK_CLEARANCE,
                                   bounds.height + 2 * FEEDBACK_CLEARANCE};
            g_array_append_val(obstacles, padded);
        }
    }
    g_array_sort(obstacles, compare_tops);
    AntRectangle own = ant_shape_measure(project, element);
    for (guint i = 0; i < obstacles->len; i++) {
        AntRectangle obstacle = g_array_index(obstacles, AntRectangle, i);
        if (ant_rectangle_intersects(own, obstacle)) {
            own.y = MIN(obstacle.y + obstacle.height, ANT_MAX_COORDINATE);
        }
    }
    element->position.y = own.y;
}

AntId ant_edit_insert_feedback(AntProject *project, AntId link_id, GError **error)
{
    const AntLink *old = ant_project_get_link(project, link_id);
    if (old == NULL || old->source.element == ANT_NO_ID || old->target.element == ANT_NO_ID) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND,
                        _("The link is gone or loose: compile again to see what is left to mend"));
    }
    AntId diagram = old->object.owner;
    AntPoint from = ant_project_get_element(project, old->source.element)->position;
    AntPoint to = ant_project_get_element(project, old->target.element)->position;
    AntPoint middle = {(from.x + to.x) / 2 / ANT_GRID * ANT_GRID, MAX(from.y, to.y)};
    AntElement *feedback = ant_element_new(diagram, ANT_ELEMENT_BLOCK, middle);
    ant_text_set(&feedback->type, "FEEDBACK");
    move_clear(project, feedback);

    g_autoptr(AntLink) link = ant_object_ref(old);
    ant_project_begin(project, _("Insert Feedback"));
    AntId id = ant_project_put(project, feedback);
    ant_project_remove(project, link_id);
    ant_project_put(project,
                    ant_link_new(diagram, link->source.element, link->source.pin, id, "IN"));
    ant_project_put(project,
                    ant_link_new(diagram, id, "OUT", link->target.element, link->target.pin));
    ant_project_commit(project);
    return id;
}

static AntBinding *edit_binding(AntElement *element, AntPinRef pin)
{
    return element->kind == ANT_ELEMENT_BLOCK
               ? &ant_element_edit_setting(element, pin.side, pin.pin)->binding
               : &element->binding;
}

static gboolean read_binding(const AntProject *project, AntId diagram, const char *text,
                             AntBinding *binding, GError **error)
{
    if (*text == '\0' || ant_literal_is_meant(text)) {
        ant_binding_set(binding, *text == '\0' ? ANT_BINDING_NONE : ANT_BINDING_LITERAL, ANT_NO_ID,
                        text);
        return TRUE;
    }
    gboolean is_address = *text == '&';
    const char *name = is_address ? text + 1 : text;
    if (!ant_name_validate(name, error)) {
        return FALSE;
    }
    const AntTag *tag = ant_project_resolve_tag(project, diagram, name);
    if (tag == NULL) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("There is no tag called “%s”"), name);
    }
    ant_binding_set(binding, is_address ? ANT_BINDING_ADDRESS : ANT_BINDING_TAG, tag->object.id,
                    NULL);
    return TRUE;
}

gboolean ant_binding_check_type(const AntProject *project, const AntBinding *binding,
                                AntTypeSet possible, GError **error)
{
    AntTypeSet offered = ant_binding_get_types(project, binding);
    if ((offered & possible) != 0) {
        return TRUE;
    }
    AntType only = ant_type_set_get_single(possible);
    AntValue value;
    if (binding->kind == ANT_BINDING_LITERAL && only != ANT_TYPE_NONE) {
        return ant_literal_parse(binding->literal, only, &value, error);
    }
    g_autofree char *text = ant_binding_dup_text(project, binding);
    if (offered == 0) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is not a literal; some that are: 5, -1.5, 16#1F, TRUE, T#1m30s"),
                        text);
    }
    g_autofree char *offered_text = ant_type_set_describe(offered);
    g_autofree char *possible_text = ant_type_set_describe(possible);
    return ant_fail(error, ANT_ERROR_INVALID,
                    _("Incompatible types: “%s” is %s, and the pin takes %s"), text, offered_text,
                    possible_text);
}

AntTypeSet ant_pin_get_unbound_types(AntProject *project, AntPinRef pin)
{
    AntElement *element = ant_object_copy(ant_project_get_element(project, pin.element));
    ant_binding_set(edit_binding(element, pin), ANT_BINDING_NONE, ANT_NO_ID, NULL);
    ant_project_begin(project, "");
    ant_project_put(project, element);
    AntTypeSet types = ant_pin_get_possible_types(project, pin);
    ant_project_rollback(project);
    return types;
}

gboolean ant_edit_bind(AntProject *project, AntPinRef pin, const char *text, GError **error)
{
    g_autofree char *name = dup_pin_name(project, pin, error);
    if (name == NULL) {
        return FALSE;
    }
    pin.pin = name;
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    g_autoptr(AntElement) element = ant_object_copy(ant_project_get_element(project, pin.element));
    AntBinding *binding = edit_binding(element, pin);
    /* A contact's pin faces the diagram, so its tag is on the other side. */
    AntSide side = element->kind == ANT_ELEMENT_INPUT_CONTACT    ? ANT_SIDE_INPUT
                   : element->kind == ANT_ELEMENT_OUTPUT_CONTACT ? ANT_SIDE_OUTPUT
                                                                 : pin.side;
    if (!read_binding(project, element->object.owner, trimmed, binding, error) ||
        !ant_binding_check_use(project, binding, side, error) ||
        !ant_binding_check_type(project, binding, ant_pin_get_unbound_types(project, pin), error)) {
        return FALSE;
    }
    ant_project_begin(project, *trimmed == '\0' ? _("Unbind") : _("Bind"));
    ant_project_put(project, g_steal_pointer(&element));
    ant_project_commit(project);
    return TRUE;
}

gboolean ant_contact_set_text(const AntProject *project, AntElement *contact, const char *text,
                              GError **error)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    AntBinding *binding = &contact->binding;
    AntSide side = contact->kind == ANT_ELEMENT_INPUT_CONTACT ? ANT_SIDE_INPUT : ANT_SIDE_OUTPUT;
    if (read_binding(project, contact->object.owner, trimmed, binding, error) &&
        ant_binding_check_use(project, binding, side, error) &&
        ant_binding_check_type(project, binding, ANT_ANY, error)) {
        return TRUE;
    }
    ant_binding_set(binding, ANT_BINDING_NONE, ANT_NO_ID, NULL);
    return FALSE;
}

AntTag *ant_tag_new_for_types(const AntProject *project, AntId diagram_id, AntTypeSet types,
                              AntTagKind kind, const char *name)
{
    const AntTagKindInfo *info = ant_tag_kind_get_info(kind);
    const AntDiagram *diagram = ant_project_get_diagram(project, diagram_id);
    gboolean is_own = diagram->kind != ANT_DIAGRAM_PAGE && info->in_composite;
    AntId owner = is_own ? diagram->object.id : ANT_NO_ID;
    AntTypeSet fitting = types & info->types;
    AntTag *tag = ant_tag_new(owner, kind, name,
                              ant_type_set_get_usual(fitting != 0 ? fitting : info->types));
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (ant_tag_get_buffer(tag, &buffer)) {
        tag->address = ant_project_find_free_address(project, buffer);
    }
    /* Ties go by id, so sharing the highest position puts a new pin last. */
    tag->position = is_own ? ant_project_get_last_position(project, owner) : 0;
    return tag;
}

AntTag *ant_tag_new_for_pin(const AntProject *project, AntPinRef pin, AntTagKind kind,
                            const char *name)
{
    return ant_tag_new_for_types(project, ant_project_get(project, pin.element)->owner,
                                 ant_pin_get_possible_types(project, pin), kind, name);
}

/* A changeable copy of the element, if the pin can take an inversion or an edge. */
static AntElement *copy_for_modifier(const AntProject *project, AntPinRef pin, gboolean is_setting,
                                     AntPinSetting **setting, GError **error)
{
    g_autofree char *name = dup_pin_name(project, pin, error);
    if (name == NULL) {
        return NULL;
    }
    if (pin.side != ANT_SIDE_INPUT ||
        (is_setting && !ant_type_is_in(ANT_TYPE_BOOL, ant_pin_get_possible_types(project, pin)))) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    _("Only a BOOL input can be inverted or take an edge"));
        return NULL;
    }
    AntElement *element = ant_object_copy(ant_project_get_element(project, pin.element));
    *setting = ant_element_edit_setting(element, pin.side, name);
    return element;
}

gboolean ant_edit_set_inverted(AntProject *project, AntPinRef pin, gboolean inverted,
                               GError **error)
{
    AntPinSetting *setting = NULL;
    AntElement *element = copy_for_modifier(project, pin, inverted, &setting, error);
    if (element == NULL) {
        return FALSE;
    }
    setting->inverted = inverted;
    ant_project_begin(project, _("Change inversion"));
    ant_project_put(project, element);
    ant_project_commit(project);
    return TRUE;
}

gboolean ant_edit_set_edge(AntProject *project, AntPinRef pin, AntEdge edge, GError **error)
{
    AntPinSetting *setting = NULL;
    AntElement *element = copy_for_modifier(project, pin, edge != ANT_EDGE_NONE, &setting, error);
    if (element == NULL) {
        return FALSE;
    }
    setting->edge = edge;
    ant_project_begin(project, _("Change edge"));
    ant_project_put(project, element);
    ant_project_commit(project);
    return TRUE;
}
