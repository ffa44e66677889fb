/* Checks the parameters, the tags, and who reads and writes each tag. */

#include <glib/gi18n-lib.h>

#include "compiler/report.h"
#include "model/parameters/faults.h"
#include "model/symbols.h"
#include "model/tags.h"

typedef struct {
    AntContext *context;
    GHashTable *written_cells; /* AntHandle */
    GHashTable *cell_owners;   /* AntHandle to the first tag there */
    GHashTable *drivers;       /* an output variable to the first node that always writes it */
    gboolean is_written_anywhere[ANT_BUFFER_COUNT];
} Survey;

static void check_parameters(AntContext *context)
{
    g_autoptr(GArray) faults =
        ant_parameters_list_faults(ant_project_get_settings(context->project)->parameters);
    for (guint i = 0; i < faults->len; i++) {
        const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, i);
        ant_report_fault(context, fault->is_warning ? ANT_FAULT_IEC_AREA : ANT_FAULT_PARAMETERS,
                         ant_place_of(ANT_SETTINGS_ID), "%s", fault->message);
    }
}

static gpointer get_cell_key(const AntTag *tag)
{
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    gboolean is_cell = ant_tag_get_buffer(tag, &buffer) && tag->address >= 0;
    return is_cell ? GUINT_TO_POINTER(ant_handle_of_cell(buffer, tag->address)) : NULL;
}

static AntTagTraffic *get_traffic(AntContext *context, AntId tag)
{
    AntTagTraffic *traffic = g_hash_table_lookup(context->traffic, GUINT_TO_POINTER(tag));
    if (traffic == NULL) {
        traffic = g_new0(AntTagTraffic, 1);
        g_hash_table_insert(context->traffic, GUINT_TO_POINTER(tag), traffic);
    }
    return traffic;
}

/* An in-out pin may give back just what it was given. */
static gboolean is_in_out(const AntNode *node, AntPinRef pin)
{
    return node->callee != NULL &&
           ant_signature_find(node->signature, ANT_SIDE_INPUT, pin.pin) >= 0;
}

static gboolean always_writes(const AntNode *node, AntPinRef pin)
{
    const AntNode *block = node->element->kind == ANT_ELEMENT_OUTPUT_CONTACT
                               ? node->ports[ANT_SIDE_INPUT]->source
                               : node;
    return block != NULL && !block->element->has_enable && !is_in_out(node, pin);
}

/* The usual cause is a pasted copy whose tags were not replaced. */
static void check_single_driver(Survey *survey, const AntNode *node, const AntTag *tag,
                                AntPinRef pin)
{
    if (tag->kind != ANT_TAG_OUTPUT || !ant_unit_is_used(node->unit) || !always_writes(node, pin)) {
        return;
    }
    const AntNode *first = g_hash_table_lookup(survey->drivers, tag);
    if (first == NULL) {
        g_hash_table_insert(survey->drivers, (gpointer)tag, (gpointer)node);
        return;
    }
    AntDiagnostic *diagnostic =
        ant_report_fault(survey->context, ANT_FAULT_OUTPUT_WRITTEN_TWICE, ant_place_of_pin(pin),
                         _("The output variable “%s” is also written elsewhere on “%s”, and only "
                           "the last value counts"),
                         tag->name, first->unit->diagram->name);
    g_array_append_val(diagnostic->related, first->element->object.id);
}

static void note_write(Survey *survey, const AntNode *node, const AntTag *tag, AntPinRef pin)
{
    AntContext *context = survey->context;
    AntTagTraffic *traffic = get_traffic(context, tag->object.id);
    g_hash_table_add(survey->written_cells, get_cell_key(tag));
    check_single_driver(survey, node, tag, pin);
    if (traffic->writer == NULL) {
        traffic->writer = node;
        traffic->written_at = pin;
    } else if (ant_tag_kind_get_info(tag->kind)->is_link) {
        g_autofree char *other = ant_describe_pin(context->project, traffic->written_at);
        ant_report_fault(context, ANT_FAULT_OUTPUTS_JOINED, ant_place_of_pin(pin),
                         _("Outputs are joined: %s also writes the named link “%s”"), other,
                         tag->name);
    }
}

/* A transmitter writes the cell whose address it is given, which may be known only as it runs. */
static void note_transmitter(Survey *survey, const AntNode *node)
{
    guint inputs = node->signature->counts[ANT_SIDE_INPUT];
    gboolean has_outputs = node->block != NULL && node->block->outputs != NULL;
    if (node->block == NULL || !(node->block->flags & ANT_BLOCK_USES_BUFFER) || has_outputs) {
        return;
    }
    const AntPort *address = &node->ports[ANT_SIDE_INPUT][inputs - 1];
    const AntBinding *binding = address->source != NULL ? &address->source->element->binding
                                                        : ant_port_get_binding(address);
    if (binding->kind == ANT_BINDING_ADDRESS) {
        const AntTag *tag = ant_project_get_tag(survey->context->project, binding->tag);
        g_hash_table_add(survey->written_cells, get_cell_key(tag));
    } else {
        survey->is_written_anywhere[node->block->buffer] = TRUE;
    }
}

static void survey_node(Survey *survey, const AntNode *node, GArray *uses)
{
    g_array_set_size(uses, 0);
    ant_element_append_tag_uses(node->element, uses);
    for (guint i = 0; i < uses->len; i++) {
        const AntTagUse *use = &g_array_index(uses, AntTagUse, i);
        AntTagTraffic *traffic = get_traffic(survey->context, use->tag);
        if (use->is_address) {
            traffic->is_addressed = TRUE;
        } else if (use->writes) {
            note_write(survey, node, ant_project_get_tag(survey->context->project, use->tag),
                       use->pin);
        } else if (traffic->reader == NULL) {
            traffic->reader = node;
            traffic->read_at = use->pin;
        }
    }
    note_transmitter(survey, node);
}

static void check_link_traffic(AntContext *context, const AntTag *tag, const AntTagTraffic *traffic)
{
    if (tag->kind == ANT_TAG_NAMED_LINK && traffic->writer != NULL && traffic->reader == NULL) {
        ant_report_fault(context, ANT_FAULT_LINK_NOT_READ, ant_place_of_pin(traffic->written_at),
                         _("The named link “%s” is written but never read"), tag->name);
    } else if (traffic->writer == NULL && traffic->reader != NULL) {
        ant_report_fault(context, ANT_FAULT_LINK_NOT_WRITTEN, ant_place_of_pin(traffic->read_at),
                         _("The named link “%s” is read but never written"), tag->name);
    } else if (traffic->writer == NULL && tag->kind == ANT_TAG_COMPOSITE_OUTPUT) {
        ant_report_fault(context, ANT_FAULT_LINK_NOT_WRITTEN, ant_place_of(tag->object.id),
                         _("The composite output “%s” is never written"), tag->name);
    }
}

static void check_traffic(Survey *survey, const AntTag *tag)
{
    AntContext *context = survey->context;
    const AntTagTraffic *traffic = get_traffic(context, tag->object.id);
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (ant_tag_kind_get_info(tag->kind)->is_link) {
        check_link_traffic(context, tag, traffic);
    } else if (tag->kind == ANT_TAG_OUTPUT && traffic->reader != NULL &&
               ant_tag_get_buffer(tag, &buffer) && !survey->is_written_anywhere[buffer] &&
               !g_hash_table_contains(survey->written_cells, get_cell_key(tag))) {
        ant_report_fault(context, ANT_FAULT_OUTPUT_NOT_WRITTEN, ant_place_of_pin(traffic->read_at),
                         _("The output variable “%s” is read but never written"), tag->name);
    }
    if (context->options.report_unused_tags && traffic->reader == NULL && traffic->writer == NULL &&
        !traffic->is_addressed) {
        ant_report_fault(context, ANT_FAULT_UNUSED_TAG, ant_place_of(tag->object.id),
                         _("The tag “%s” is not used"), tag->name);
    }
}

static void check_declaration(Survey *survey, const AntTag *tag)
{
    AntContext *context = survey->context;
    AntPlace place = ant_place_of(tag->object.id);
    g_autoptr(GError) error = NULL;
    if (!ant_tag_validate_declaration(context->project, tag, &error)) {
        ant_report_fault(context, ANT_FAULT_TAG, place, "%s", error->message);
        return;
    }
    gpointer cell = get_cell_key(tag);
    const AntTag *first = g_hash_table_lookup(survey->cell_owners, cell);
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (first != NULL && ant_tag_get_buffer(tag, &buffer)) {
        ant_report_fault(context, ANT_FAULT_SHARED_CELL, place, _("“%s” and “%s” are both %s[%d]"),
                         first->name, tag->name, ant_buffer_get_name(buffer), tag->address);
    } else if (cell != NULL) {
        g_hash_table_insert(survey->cell_owners, cell, (gpointer)tag);
    }
}

static void check_each(Survey *survey, const GPtrArray *tags, gboolean has_all_users)
{
    for (guint i = 0; i < tags->len; i++) {
        check_declaration(survey, tags->pdata[i]);
        if (has_all_users) {
            check_traffic(survey, tags->pdata[i]);
        }
    }
}

void ant_check_tags(AntContext *context)
{
    check_parameters(context);
    g_autoptr(GHashTable) written_cells = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) cell_owners = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) drivers = g_hash_table_new(NULL, NULL);
    Survey survey = {context, written_cells, cell_owners, drivers};
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    for (guint i = 0; i < context->units->len; i++) {
        const AntDiagramUnit *unit = context->units->pdata[i];
        for (guint k = 0; k < unit->nodes->len; k++) {
            survey_node(&survey, &g_array_index(unit->nodes, AntNode, k), uses);
        }
    }
    g_autoptr(GPtrArray) shared = ant_project_list_tags(context->project, ANT_NO_ID);
    check_each(&survey, shared, context->options.root == ANT_NO_ID);
    for (guint i = 0; i < context->units->len; i++) {
        const AntDiagramUnit *unit = context->units->pdata[i];
        check_each(&survey, unit->tags, unit->diagram->body == ANT_BODY_DRAWING);
    }
}
