#include "compiler/context.h"

#include "compiler/program.h"
#include "model/tags.h"

static void clear_node(gpointer data)
{
    AntNode *node = data;
    ant_signature_unref(node->signature);
    g_free(node->ports[0]);
}

static void free_unit(gpointer data)
{
    AntDiagramUnit *unit = data;
    g_ptr_array_unref(unit->elements);
    g_ptr_array_unref(unit->tags);
    g_array_unref(unit->path);
    g_array_unref(unit->nodes);
    g_ptr_array_unref(unit->order);
    g_clear_pointer(&unit->routine, ant_routine_free);
    g_free(unit);
}

AntContext *ant_context_new(const AntProject *project, const AntCompileOptions *options)
{
    AntContext *context = g_new0(AntContext, 1);
    context->project = project;
    if (options != NULL) {
        context->options = *options;
    }
    context->diagnostics = g_ptr_array_new_with_free_func((GDestroyNotify)ant_diagnostic_free);
    context->is_expandable = TRUE;
    context->units = g_ptr_array_new();
    context->roots = g_ptr_array_new();
    context->units_by_id = g_hash_table_new_full(NULL, NULL, NULL, free_unit);
    context->nodes_by_id = g_hash_table_new(NULL, NULL);
    context->traffic = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    context->link_types = g_hash_table_new(NULL, NULL);
    context->shared_flash_addresses = g_hash_table_new(NULL, NULL);
    return context;
}

void ant_context_free(AntContext *context)
{
    g_ptr_array_unref(context->diagnostics);
    g_ptr_array_unref(context->units);
    g_ptr_array_unref(context->roots);
    g_hash_table_unref(context->units_by_id);
    g_hash_table_unref(context->nodes_by_id);
    g_hash_table_unref(context->traffic);
    g_hash_table_unref(context->link_types);
    g_hash_table_unref(context->shared_flash_addresses);
    g_free(context);
}

AntDiagramUnit *ant_context_add_unit(AntContext *context, const AntDiagram *diagram)
{
    AntId id = diagram->object.id;
    AntDiagramUnit *unit = g_new0(AntDiagramUnit, 1);
    unit->diagram = diagram;
    unit->elements = ant_project_list(context->project, ANT_OBJECT_ELEMENT, id);
    unit->tags = ant_project_list_tags(context->project, id);
    unit->path = g_array_new(FALSE, FALSE, sizeof(AntId));
    /* Sized once, as ports and tables point into it. */
    unit->nodes = g_array_sized_new(FALSE, TRUE, sizeof(AntNode), unit->elements->len);
    g_array_set_clear_func(unit->nodes, clear_node);
    unit->order = g_ptr_array_new();
    g_hash_table_insert(context->units_by_id, GUINT_TO_POINTER(id), unit);
    return unit;
}

AntDiagramUnit *ant_context_find_unit(const AntContext *context, AntId diagram)
{
    return g_hash_table_lookup(context->units_by_id, GUINT_TO_POINTER(diagram));
}

AntNode *ant_context_find_node(const AntContext *context, AntId element)
{
    return g_hash_table_lookup(context->nodes_by_id, GUINT_TO_POINTER(element));
}

gboolean ant_unit_is_used(const AntDiagramUnit *unit)
{
    return unit->path->len > 0;
}

AntPinRef ant_node_get_pin(const AntNode *node, AntSide side, guint index)
{
    return (AntPinRef){node->element->object.id, side, node->signature->pins[side][index].name};
}

gboolean ant_node_is_feedback(const AntNode *node)
{
    return node->block != NULL && (node->block->flags & ANT_BLOCK_FEEDBACK) != 0;
}

const AntBinding *ant_port_get_binding(const AntPort *port)
{
    static const AntBinding nothing = {ANT_BINDING_NONE, ANT_NO_ID, ""};
    return port->setting != NULL ? &port->setting->binding : &nothing;
}

const AntBinding *ant_port_get_linked_literal(const AntPort *input)
{
    const AntBinding *binding = input->source == NULL ? NULL : &input->source->element->binding;
    return binding != NULL && binding->kind == ANT_BINDING_LITERAL ? binding : NULL;
}

const AntNode *ant_context_find_feedback(const AntContext *context, const AntPort *input)
{
    const AntNode *source = input->source;
    if (source != NULL && source->element->kind == ANT_ELEMENT_INPUT_CONTACT) {
        AntId id = source->element->binding.tag;
        const AntTag *tag = ant_project_get_tag(context->project, id);
        const AntTagTraffic *traffic = g_hash_table_lookup(context->traffic, GUINT_TO_POINTER(id));
        gboolean is_link = tag != NULL && ant_tag_kind_get_info(tag->kind)->is_link;
        source = is_link && traffic != NULL ? traffic->writer : NULL;
    }
    if (source != NULL && source->element->kind == ANT_ELEMENT_OUTPUT_CONTACT) {
        source = source->ports[ANT_SIDE_INPUT][0].source;
    }
    gboolean is_feedback =
        source != NULL && ant_node_is_feedback(source) && source->unit == input->source->unit;
    return is_feedback ? source : NULL;
}

gint32 ant_context_get_flash_address(const AntContext *context, const AntPort *attribute)
{
    const AntSettings *settings = ant_project_get_settings(context->project);
    if (!attribute->pin->retained ||
        ant_parameters_get_integer(settings->parameters, ANT_KEY_AUTOMATIC_FLASH)) {
        return ANT_NO_ADDRESS;
    }
    if (attribute->setting != NULL && attribute->setting->flash_address != ANT_NO_ADDRESS) {
        return attribute->setting->flash_address;
    }
    const AntTag *tag = ant_project_get_tag(context->project, attribute->pin->tag);
    return tag != NULL ? tag->address : ANT_NO_ADDRESS;
}
