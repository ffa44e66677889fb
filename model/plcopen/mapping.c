#include "model/plcopen/mapping.h"

#include "model/literal.h"

#include <string.h>

#define ID_PREFIX "ant"
#define CHECKSUM_DIGITS 16

const char *const ant_mapping_unit_types[] = {
    [ANT_DIAGRAM_PAGE] = "program",
    [ANT_DIAGRAM_COMPOSITE] = "functionBlock",
    [ANT_DIAGRAM_FUNCTION] = "function",
    NULL,
};

const char *const ant_mapping_variable_lists[] = {
    [ANT_USAGE_LOCAL] = "localVars",    [ANT_USAGE_INPUT] = "inputVars",
    [ANT_USAGE_OUTPUT] = "outputVars",  [ANT_USAGE_IN_OUT] = "inOutVars",
    [ANT_USAGE_TEMPORARY] = "tempVars", NULL,
};

const char *const ant_mapping_edges[] = {
    [ANT_EDGE_NONE] = "none",
    [ANT_EDGE_RISING] = "rising",
    [ANT_EDGE_FALLING] = "falling",
    NULL,
};

static const struct {
    const char *prefix;
    AntTagKind kind;
} cell_areas[] = {{"%I", ANT_TAG_INPUT}, {"%Q", ANT_TAG_OUTPUT}, {"%M", ANT_TAG_INTERNAL}};

int ant_mapping_find(const char *const *table, const char *name)
{
    for (int i = 0; table[i] != NULL; i++) {
        if (g_strcmp0(table[i], name) == 0) {
            return i;
        }
    }
    return -1;
}

void ant_mapping_set_id(AntXmlNode *node, AntId id)
{
    g_autofree char *text = g_strdup_printf(ID_PREFIX "%u", id);
    ant_xml_set(node, "globalId", text);
}

AntId ant_mapping_get_id(const AntXmlNode *node)
{
    const char *text = ant_xml_get(node, "globalId");
    guint64 id = ANT_NO_ID;
    if (text != NULL && g_str_has_prefix(text, ID_PREFIX) &&
        g_ascii_string_to_unsigned(text + strlen(ID_PREFIX), 10, 1, ANT_MAX_ID, &id, NULL)) {
        return (AntId)id;
    }
    return ANT_NO_ID;
}

gint32 ant_sequence_get_position(const AntSequence *sequence, AntId id, gint32 wanted)
{
    if (sequence->id == ANT_NO_ID) {
        return wanted;
    }
    gboolean may_share = id > sequence->id || sequence->position == G_MAXINT32;
    return MAX(wanted, sequence->position + (may_share ? 0 : 1));
}

void ant_sequence_advance(AntSequence *sequence, AntId id, gint32 position)
{
    *sequence = (AntSequence){id, position};
}

char *ant_mapping_dup_cell_address(const AntTag *tag)
{
    const char *size = tag->type == ANT_TYPE_BOOL ? "X" : tag->type == ANT_TYPE_INT ? "W" : "D";
    for (guint i = 0; i < G_N_ELEMENTS(cell_areas); i++) {
        if (cell_areas[i].kind == tag->kind && tag->address >= 0) {
            return g_strdup_printf("%s%s%d", cell_areas[i].prefix, size, tag->address);
        }
    }
    return NULL;
}

gboolean ant_mapping_parse_cell_address(const char *text, AntTag *tag)
{
    for (guint i = 0; i < G_N_ELEMENTS(cell_areas); i++) {
        if (!g_str_has_prefix(text, cell_areas[i].prefix)) {
            continue;
        }
        const char *size = text + strlen(cell_areas[i].prefix);
        guint64 cell = 0;
        if (strspn(size, "XWD") == 1 &&
            g_ascii_string_to_unsigned(size + 1, 10, 0, G_MAXINT32, &cell, NULL)) {
            tag->kind = cell_areas[i].kind;
            tag->address = (gint32)cell;
            return TRUE;
        }
    }
    return FALSE;
}

char *ant_mapping_dup_expression(const AntProject *project, const AntBinding *binding)
{
    if (binding->kind == ANT_BINDING_LITERAL) {
        return g_strconcat(ant_literal_is_meant(binding->literal) ? "" : "#", binding->literal,
                           NULL);
    }
    const AntTag *tag = ant_project_get_tag(project, binding->tag);
    if (binding->kind == ANT_BINDING_NONE || tag == NULL) {
        return g_strdup("");
    }
    return g_strconcat(binding->kind == ANT_BINDING_ADDRESS ? "&" : "", tag->name, NULL);
}

gboolean ant_mapping_parse_expression(const AntProject *project, AntId diagram,
                                      const char *expression, AntBinding *binding)
{
    g_autofree char *text = g_strstrip(g_strdup(expression));
    if (*text == '\0') {
        ant_binding_set(binding, ANT_BINDING_NONE, ANT_NO_ID, "");
        return TRUE;
    }
    if (ant_literal_is_meant(text)) {
        ant_binding_set(binding, ANT_BINDING_LITERAL, ANT_NO_ID, *text == '#' ? text + 1 : text);
        return TRUE;
    }
    gboolean is_address = *text == '&';
    const AntTag *tag = ant_project_resolve_tag(project, diagram, is_address ? text + 1 : text);
    if (tag == NULL) {
        return FALSE;
    }
    ant_binding_set(binding, is_address ? ANT_BINDING_ADDRESS : ANT_BINDING_TAG, tag->object.id,
                    "");
    return TRUE;
}

const AntTag *ant_mapping_find_result(const AntProject *project, const AntDiagram *diagram)
{
    if (diagram == NULL || diagram->kind != ANT_DIAGRAM_FUNCTION) {
        return NULL;
    }
    const AntTag *tag = ant_project_find_tag(project, diagram->object.id, diagram->name);
    return tag != NULL && tag->kind == ANT_TAG_VARIABLE && tag->usage == ANT_USAGE_OUTPUT ? tag
                                                                                          : NULL;
}

char *ant_mapping_dup_checksum(const char *unit_text)
{
    char *checksum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, unit_text, -1);
    checksum[CHECKSUM_DIGITS] = '\0';
    return checksum;
}
