/* Works out the type of every pin. Pins that must agree share a type variable, which holds the
 * types still possible; links and tags narrow it first, and untyped literals last. Going in the
 * order of execution puts the blame for a clash on the later link. */

#include <glib/gi18n-lib.h>

#include "compiler/report.h"
#include "model/link-rules.h"
#include "model/literal.h"
#include "model/tags.h"

typedef struct {
    guint parent;
    AntTypeSet types;
} Variable;

typedef struct {
    AntContext *context;
    GArray *variables; /* the first ones stand for the concrete types, by number */
    GHashTable *link_variables;
} Inference;

static Variable *get_variable(const Inference *inference, guint index)
{
    return &g_array_index(inference->variables, Variable, index);
}

static guint new_variable(Inference *inference, AntTypeSet types)
{
    Variable variable = {inference->variables->len, types};
    g_array_append_val(inference->variables, variable);
    return variable.parent;
}

static Variable *find_root(const Inference *inference, guint index)
{
    Variable *variable = get_variable(inference, index);
    while (get_variable(inference, variable->parent) != variable) {
        variable->parent = get_variable(inference, variable->parent)->parent;
        variable = get_variable(inference, variable->parent);
    }
    return variable;
}

static gboolean narrow(Inference *inference, guint index, AntTypeSet types)
{
    Variable *root = find_root(inference, index);
    if ((root->types & types) == 0) {
        return FALSE;
    }
    root->types &= types;
    return TRUE;
}

static gboolean unify(Inference *inference, guint first, guint second)
{
    if (!narrow(inference, first, find_root(inference, second)->types)) {
        return FALSE;
    }
    find_root(inference, second)->parent = find_root(inference, first)->parent;
    return TRUE;
}

static AntType choose_type(const Inference *inference, guint index)
{
    return ant_type_set_get_usual(find_root(inference, index)->types);
}

static char *describe(const Inference *inference, guint index)
{
    return ant_type_set_describe(find_root(inference, index)->types);
}

/* For a tag, or its address. */
static guint get_tag_variable(Inference *inference, const AntBinding *binding)
{
    const AntTag *tag = ant_project_get_tag(inference->context->project, binding->tag);
    if (binding->kind == ANT_BINDING_ADDRESS || tag->kind != ANT_TAG_NAMED_LINK) {
        return binding->kind == ANT_BINDING_ADDRESS ? ANT_TYPE_INT : tag->type;
    }
    gpointer key = GUINT_TO_POINTER(binding->tag);
    if (!g_hash_table_contains(inference->link_variables, key)) {
        g_hash_table_insert(inference->link_variables, key,
                            GUINT_TO_POINTER(new_variable(inference, ANT_ANY)));
    }
    return GPOINTER_TO_UINT(g_hash_table_lookup(inference->link_variables, key));
}

static guint get_port_variable(Inference *inference, AntNode *node, const AntPin *pin)
{
    const AntBinding *binding = &node->element->binding;
    if (node->element->kind != ANT_ELEMENT_BLOCK && binding->tag != ANT_NO_ID) {
        return get_tag_variable(inference, binding);
    }
    if (pin->type < ANT_TYPE_COUNT) {
        return pin->type;
    }
    guint *shared = &node->type_variables[pin->type == ANT_TYPE_SECOND];
    if (*shared == ANT_TYPE_NONE || node->signature->is_unknown) {
        *shared = new_variable(inference, pin->types);
    }
    return *shared;
}

static void give_variables(Inference *inference, AntNode *node)
{
    const AntLibraryEntry *entry = node->signature->entry;
    const AntBlockVariant *variant = entry != NULL ? entry->variant : NULL;
    node->type_variables[0] = variant != NULL ? variant->type : ANT_TYPE_NONE;
    node->type_variables[1] = variant != NULL ? variant->second : ANT_TYPE_NONE;
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < node->signature->counts[side]; i++) {
            AntPort *port = &node->ports[side][i];
            port->pin = &node->signature->pins[side][i];
            port->type_variable = get_port_variable(inference, node, port->pin);
        }
    }
}

static AntPort *get_source_port(const AntPort *input)
{
    return &input->source->ports[ANT_SIDE_OUTPUT][input->source_output];
}

/* What the port's value comes from or goes to, if not a link. A link overrides a bound value,
 * but that of a Feedback block leaves it the first cycle. */
static const AntBinding *get_effective_binding(const Inference *inference, const AntPort *port)
{
    const AntBinding *literal = ant_port_get_linked_literal(port);
    if (literal != NULL) {
        return literal;
    }
    gboolean is_overridden =
        port->source != NULL && ant_context_find_feedback(inference->context, port) == NULL;
    const AntBinding *binding = ant_port_get_binding(port);
    return is_overridden || binding->kind == ANT_BINDING_NONE ? NULL : binding;
}

static gboolean gives_time(const Inference *inference, const AntPort *input)
{
    const AntBinding *binding = get_effective_binding(inference, input);
    AntTypeSet types = ANT_ANY;
    if (binding != NULL) {
        types = ant_binding_get_types(inference->context->project, binding);
        guint link = GPOINTER_TO_UINT(
            g_hash_table_lookup(inference->link_variables, GUINT_TO_POINTER(binding->tag)));
        types = link != 0 ? find_root(inference, link)->types : types;
    } else if (input->source != NULL) {
        types = find_root(inference, get_source_port(input)->type_variable)->types;
    }
    return types == ANT_TYPE_BIT(ANT_TYPE_TIME);
}

/* MUL and DIV of a TIME are other blocks with the same pins. */
static void apply_time_overload(Inference *inference, AntNode *node)
{
    guint first = node->element->has_enable ? 1 : 0;
    if (node->block == NULL || node->block->time_overload == NULL ||
        node->signature->entry->variant != NULL ||
        node->signature->counts[ANT_SIDE_INPUT] != first + 2 ||
        !gives_time(inference, &node->ports[ANT_SIDE_INPUT][first])) {
        return;
    }
    const AntLibraryEntry *overload = ant_library_find(node->block->time_overload, NULL);
    ant_signature_unref(node->signature);
    node->signature = ant_signature_of_entry(overload, 0, node->element->has_enable);
    node->block = overload->block;
    give_variables(inference, node);
}

static void type_link(Inference *inference, const AntNode *node, guint index)
{
    const AntPort *input = &node->ports[ANT_SIDE_INPUT][index];
    guint given = get_source_port(input)->type_variable;
    if (unify(inference, given, input->type_variable)) {
        return;
    }
    AntPinRef source = ant_node_get_pin(input->source, ANT_SIDE_OUTPUT, input->source_output);
    g_autofree char *source_text = ant_describe_pin(inference->context->project, source);
    g_autofree char *given_text = describe(inference, given);
    g_autofree char *taken_text = describe(inference, input->type_variable);
    AntDiagnostic *diagnostic =
        ant_report_fault(inference->context, ANT_FAULT_LINK_TYPES,
                         ant_place_of_pin(ant_node_get_pin(node, ANT_SIDE_INPUT, index)),
                         _("Linked types differ: %s gives %s, and this input takes %s"),
                         source_text, given_text, taken_text);
    g_array_append_val(diagnostic->related, source.element);
}

static void type_tag(Inference *inference, const AntBinding *binding, guint variable, AntPinRef pin)
{
    guint tag_variable = get_tag_variable(inference, binding);
    if (!unify(inference, tag_variable, variable)) {
        g_autofree char *text = ant_binding_dup_text(inference->context->project, binding);
        g_autofree char *tag_types = describe(inference, tag_variable);
        g_autofree char *pin_types = describe(inference, variable);
        ant_report_fault(inference->context, ANT_FAULT_BINDING_TYPE, ant_place_of_pin(pin),
                         _("Types differ: “%s” is %s, and this pin takes %s"), text, tag_types,
                         pin_types);
    }
}

static void type_literal(Inference *inference, const char *literal, AntTypeSet types,
                         guint variable, AntPinRef pin)
{
    if (narrow(inference, variable, types)) {
        return;
    }
    AntType type = choose_type(inference, variable);
    AntValue value;
    g_autoptr(GError) error = NULL;
    ant_literal_parse(literal, type, &value, &error);
    ant_report_fault(inference->context,
                     type == ANT_TYPE_BOOL ? ANT_FAULT_LOGIC_VALUE : ANT_FAULT_LITERAL,
                     ant_place_of_pin(pin), "%s", error->message);
}

static void type_modifiers(Inference *inference, const AntPort *port, AntPinRef pin)
{
    if (port->setting == NULL ||
        (!port->setting->inverted && port->setting->edge == ANT_EDGE_NONE)) {
        return;
    }
    if (pin.side != ANT_SIDE_INPUT ||
        !narrow(inference, port->type_variable, ANT_TYPE_BIT(ANT_TYPE_BOOL))) {
        ant_report_fault(inference->context, ANT_FAULT_MODIFIER, ant_place_of_pin(pin),
                         _("Only a BOOL input can be inverted or take an edge"));
    }
}

typedef enum {
    ROUND_TYPED,   /* tags, and literals that can have one type only */
    ROUND_UNTYPED, /* the other literals */
} Round;

static void type_bindings(Inference *inference, const AntNode *node, Round round)
{
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < node->signature->counts[side]; i++) {
            const AntPort *port = &node->ports[side][i];
            AntPinRef pin = ant_node_get_pin(node, side, i);
            const AntBinding *binding = get_effective_binding(inference, port);
            if (binding != NULL && binding->kind == ANT_BINDING_LITERAL) {
                AntTypeSet types = ant_literal_get_types(binding->literal);
                if ((ant_type_set_get_single(types) != ANT_TYPE_NONE) == (round == ROUND_TYPED)) {
                    type_literal(inference, binding->literal, types, port->type_variable, pin);
                }
            } else if (binding != NULL && round == ROUND_TYPED) {
                type_tag(inference, binding, port->type_variable, pin);
            }
            if (round == ROUND_TYPED) {
                type_modifiers(inference, port, pin);
            }
        }
    }
}

static void type_links_and_tags(Inference *inference, AntNode *node)
{
    apply_time_overload(inference, node);
    for (guint i = 0; i < node->signature->counts[ANT_SIDE_INPUT]; i++) {
        const AntPort *input = &node->ports[ANT_SIDE_INPUT][i];
        if (input->source != NULL && ant_port_get_linked_literal(input) == NULL) {
            type_link(inference, node, i);
        }
    }
    type_bindings(inference, node, ROUND_TYPED);
}

static void type_untyped_literals(Inference *inference, AntNode *node)
{
    type_bindings(inference, node, ROUND_UNTYPED);
}

static void settle(Inference *inference, AntNode *node)
{
    for (guint i = 0; i < G_N_ELEMENTS(node->types); i++) {
        node->types[i] = node->type_variables[i] == ANT_TYPE_NONE
                             ? ANT_TYPE_NONE
                             : choose_type(inference, node->type_variables[i]);
    }
    gboolean is_literal = node->element->binding.kind == ANT_BINDING_LITERAL;
    for (AntSide side = 0; side < ANT_SIDE_COUNT && !is_literal; side++) {
        for (guint i = 0; i < node->signature->counts[side]; i++) {
            AntPort *port = &node->ports[side][i];
            port->type = choose_type(inference, port->type_variable);
            if (ant_port_get_linked_literal(port) != NULL) {
                get_source_port(port)->type = port->type;
            }
        }
    }
}

static void visit_nodes(Inference *inference, void (*visit)(Inference *inference, AntNode *node))
{
    const GPtrArray *units = inference->context->units;
    for (guint i = 0; i < units->len; i++) {
        const AntDiagramUnit *unit = units->pdata[i];
        for (guint k = 0; k < unit->order->len; k++) {
            visit(inference, unit->order->pdata[k]);
        }
    }
}

static void settle_link(gpointer tag, gpointer variable, gpointer data)
{
    const Inference *inference = data;
    AntType type = choose_type(inference, GPOINTER_TO_UINT(variable));
    g_hash_table_insert(inference->context->link_types, tag, GUINT_TO_POINTER(type));
}

void ant_infer_types(AntContext *context)
{
    g_autoptr(GArray) variables = g_array_new(FALSE, FALSE, sizeof(Variable));
    g_autoptr(GHashTable) link_variables = g_hash_table_new(NULL, NULL);
    Inference inference = {context, variables, link_variables};
    for (AntType type = ANT_TYPE_NONE; type < ANT_TYPE_COUNT; type++) {
        new_variable(&inference, ANT_TYPE_BIT(type));
    }
    visit_nodes(&inference, give_variables);
    visit_nodes(&inference, type_links_and_tags);
    visit_nodes(&inference, type_untyped_literals);
    visit_nodes(&inference, settle);
    g_hash_table_foreach(link_variables, settle_link, &inference);
}
