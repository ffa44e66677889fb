#include "model/link-rules.h"

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/flow.h"
#include "model/literal.h"
#include "model/names.h"
#include "model/signature.h"
#include "model/tags.h"

/* A type that no nearer pin fixes is left to the compiler. */
#define MOST_PINS_SEARCHED 512

typedef struct {
    const AntProject *project;
    GArray *pins; /* AntPinRef: those found to share one type */
    GPtrArray *signatures;
    AntTypeSet types;
} Search;

static gboolean is_same_pin(AntPinRef one, AntPinRef other)
{
    return one.element == other.element && one.side == other.side &&
           ant_name_equal(one.pin, other.pin);
}

static AntPinRef get_end(const AntLink *link, AntSide side)
{
    const AntLinkEnd *end = side == ANT_SIDE_OUTPUT ? &link->source : &link->target;
    return (AntPinRef){end->element, side, end->pin};
}

const AntLink *ant_project_find_driver(const AntProject *project, AntPinRef input)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, input.element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (link->source.element != ANT_NO_ID &&
            is_same_pin(get_end(link, ANT_SIDE_INPUT), input)) {
            return link;
        }
    }
    return NULL;
}

AntTypeSet ant_binding_get_types(const AntProject *project, const AntBinding *binding)
{
    const AntTag *tag = ant_project_get_tag(project, binding->tag);
    if (binding->kind == ANT_BINDING_LITERAL) {
        return ant_literal_get_types(binding->literal);
    }
    if (binding->kind == ANT_BINDING_ADDRESS) {
        return ANT_TYPE_BIT(ANT_TYPE_INT);
    }
    return tag != NULL && tag->type != ANT_TYPE_NONE ? ANT_TYPE_BIT(tag->type) : ANT_ANY;
}

gboolean ant_binding_check_use(const AntProject *project, const AntBinding *binding, AntSide side,
                               GError **error)
{
    const AntTag *tag = ant_project_get_tag(project, binding->tag);
    const AntTagKindInfo *kind = tag == NULL ? NULL : ant_tag_kind_get_info(tag->kind);
    if (binding->kind == ANT_BINDING_NONE) {
        return TRUE;
    }
    if (side == ANT_SIDE_OUTPUT && (binding->kind != ANT_BINDING_TAG || tag == NULL)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("An output writes a tag, not a literal or an address"));
    }
    if (tag == NULL) {
        return TRUE;
    }
    if (side == ANT_SIDE_OUTPUT && !kind->is_writable) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” (%s) cannot be written"), tag->name,
                        _(kind->title));
    }
    if (binding->kind == ANT_BINDING_ADDRESS && !kind->is_cell) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” has no address: only input, output and internal variables do"),
                        tag->name);
    }
    if (side == ANT_SIDE_ATTRIBUTE && binding->kind == ANT_BINDING_TAG &&
        tag->kind != ANT_TAG_CONSTANT) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("An attribute takes a literal or a constant, and “%s” is neither"),
                        tag->name);
    }
    return TRUE;
}

static void add_pin(Search *search, AntPinRef pin)
{
    for (guint i = 0; i < search->pins->len; i++) {
        if (is_same_pin(g_array_index(search->pins, AntPinRef, i), pin)) {
            return;
        }
    }
    if (pin.element != ANT_NO_ID && search->pins->len < MOST_PINS_SEARCHED) {
        g_array_append_val(search->pins, pin);
    }
}

static void add_linked_pins(Search *search, AntPinRef pin)
{
    AntSide other_side = pin.side == ANT_SIDE_INPUT ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
    g_autoptr(GPtrArray) links = ant_project_list_links_at(search->project, pin.element);
    for (guint i = 0; i < links->len; i++) {
        if (is_same_pin(get_end(links->pdata[i], pin.side), pin)) {
            add_pin(search, get_end(links->pdata[i], other_side));
        }
    }
}

/* MUL and DIV of two inputs also scale a TIME, and their second input then has a type of its own.
 */
static const AntPin *get_factor_pin(const AntElement *element, const AntSignature *signature)
{
    guint first = element->has_enable ? 1 : 0;
    gboolean can_scale_time = signature->entry != NULL && signature->entry->variant == NULL &&
                              signature->entry->block->time_overload != NULL &&
                              signature->counts[ANT_SIDE_INPUT] == first + 2;
    return can_scale_time ? &signature->pins[ANT_SIDE_INPUT][first + 1] : NULL;
}

static void add_pins_of_same_variable(Search *search, const AntElement *element,
                                      const AntSignature *signature, const AntPin *own)
{
    const AntPin *factor = get_factor_pin(element, signature);
    if (own == factor || signature->is_unknown) {
        return;
    }
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < signature->counts[side]; i++) {
            const AntPin *pin = &signature->pins[side][i];
            if (pin->type == own->type && pin != factor) {
                add_pin(search, (AntPinRef){element->object.id, side, pin->name});
            }
        }
    }
}

static void narrow_by_setting(Search *search, const AntElement *element, AntPinRef pin,
                              gboolean is_start)
{
    const AntPinSetting *setting = ant_element_find_setting(element, pin.side, pin.pin);
    if (setting == NULL) {
        return;
    }
    if (setting->inverted || setting->edge != ANT_EDGE_NONE) {
        search->types &= ANT_TYPE_BIT(ANT_TYPE_BOOL);
    }
    /* A link overrides what is bound to an input, and one may be about to be drawn to the start. */
    if (pin.side != ANT_SIDE_INPUT ||
        (!is_start && ant_project_find_driver(search->project, pin) == NULL)) {
        search->types &= ant_binding_get_types(search->project, &setting->binding);
    }
}

/* Returns the types that the pin could take if it stood alone. */
static AntTypeSet examine(Search *search, AntPinRef ref, gboolean is_start)
{
    const AntElement *element = ant_project_get_element(search->project, ref.element);
    if (element == NULL) {
        return 0;
    }
    AntSignature *signature = ant_signature_of_element(search->project, element);
    g_ptr_array_add(search->signatures, signature);
    int index = ant_signature_find(signature, ref.side, ref.pin);
    if (index < 0) {
        return 0;
    }
    const AntPin *pin = &signature->pins[ref.side][index];
    const AntPin *factor = get_factor_pin(element, signature);
    AntTypeSet own = pin->types & ant_binding_get_types(search->project, &element->binding);
    if (factor != NULL && pin != factor && pin->type == ANT_TYPE_GENERIC) {
        own |= ANT_TYPE_BIT(ANT_TYPE_TIME);
    }
    search->types &= own;
    /* A literal in a contact takes its type from each reader apart. */
    if (ant_type_set_get_single(own) == ANT_TYPE_NONE &&
        element->binding.kind != ANT_BINDING_LITERAL) {
        narrow_by_setting(search, element, ref, is_start);
        add_pins_of_same_variable(search, element, signature, pin);
        add_linked_pins(search, ref);
    }
    return own;
}

static AntTypeSet search_types(const AntProject *project, AntPinRef start)
{
    g_autoptr(GArray) pins = g_array_new(FALSE, FALSE, sizeof(AntPinRef));
    g_autoptr(GPtrArray) signatures =
        g_ptr_array_new_with_free_func((GDestroyNotify)ant_signature_unref);
    Search search = {project, pins, signatures, ANT_ANY};
    add_pin(&search, start);
    AntTypeSet own = examine(&search, start, TRUE);
    for (guint i = 1; i < pins->len && (search.types & (search.types - 1)) != 0; i++) {
        examine(&search, g_array_index(pins, AntPinRef, i), FALSE);
    }
    /* Where the neighbours already disagree, the user must be free to relink. */
    return search.types != 0 && own != 0 ? search.types : own;
}

AntTypeSet ant_pin_get_possible_types(const AntProject *project, AntPinRef pin)
{
    AntTypeSet types = search_types(project, pin);
    if ((types & (types - 1)) == 0) {
        return types;
    }
    const AntElement *element = ant_project_get_element(project, pin.element);
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    const AntPin *factor = get_factor_pin(element, signature);
    if (factor == NULL) {
        return types;
    }
    const AntTypeSet time = ANT_TYPE_BIT(ANT_TYPE_TIME);
    AntPinRef factor_ref = {pin.element, ANT_SIDE_INPUT, factor->name};
    AntTypeSet allowed = 0;
    if (is_same_pin(pin, factor_ref)) {
        allowed = search_types(project, (AntPinRef){pin.element, ANT_SIDE_INPUT, factor[-1].name});
        allowed = (allowed & time) ? ANT_ANY : allowed;
    } else {
        allowed = search_types(project, factor_ref) | time;
    }
    return (types & allowed) != 0 ? types & allowed : types;
}

static gboolean check_sides(const AntProject *project, AntPinRef first, AntPinRef second,
                            GError **error)
{
    const AntElement *one = ant_project_get_element(project, first.element);
    const AntElement *other = ant_project_get_element(project, second.element);
    if (one == NULL || other == NULL || one->object.owner != other->object.owner ||
        first.side == ANT_SIDE_ATTRIBUTE || second.side == ANT_SIDE_ATTRIBUTE) {
        return ant_fail(error, ANT_ERROR_INVALID, _("A link joins two pins of one diagram"));
    }
    if (first.side == second.side) {
        return ant_fail(error, ANT_ERROR_INVALID, "%s",
                        first.side == ANT_SIDE_OUTPUT
                            ? _("Outputs cannot be joined")
                            : _("Two inputs cannot be joined: a link needs an output"));
    }
    return TRUE;
}

gboolean ant_link_check(const AntProject *project, AntPinRef first, AntPinRef second,
                        GError **error)
{
    if (!check_sides(project, first, second, error)) {
        return FALSE;
    }
    AntPinRef output = first.side == ANT_SIDE_OUTPUT ? first : second;
    AntPinRef input = first.side == ANT_SIDE_OUTPUT ? second : first;
    const AntLink *driver = ant_project_find_driver(project, input);
    if (driver != NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, "%s",
                        is_same_pin(get_end(driver, ANT_SIDE_OUTPUT), output)
                            ? _("These pins are already linked")
                            : _("Outputs cannot be joined: another one already drives this input"));
    }
    AntTypeSet given = ant_pin_get_possible_types(project, output);
    AntTypeSet taken = ant_pin_get_possible_types(project, input);
    if (given == 0 || taken == 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("There is no pin “%s” with a valid type"),
                        given == 0 ? output.pin : input.pin);
    }
    if ((given & taken) == 0) {
        g_autofree char *given_text = ant_type_set_describe(given);
        g_autofree char *taken_text = ant_type_set_describe(taken);
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("Incompatible types: the output gives %s, and the input takes %s"),
                        given_text, taken_text);
    }
    return TRUE;
}

gboolean ant_link_would_loop(const AntProject *project, AntId source, AntId target)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_array_append_val(reached, target);
    for (guint i = 0; i < reached->len; i++) {
        AntId id = g_array_index(reached, AntId, i);
        const AntElement *element = ant_project_get_element(project, id);
        if (element == NULL || !g_hash_table_add(seen, GUINT_TO_POINTER(id)) ||
            ant_element_is_feedback(element)) {
            continue;
        }
        if (id == source) {
            return TRUE;
        }
        g_autoptr(GPtrArray) links = ant_project_list_links_at(project, id);
        for (guint k = 0; k < links->len; k++) {
            const AntLink *link = links->pdata[k];
            if (link->source.element == id) {
                g_array_append_val(reached, link->target.element);
            }
        }
    }
    return FALSE;
}
