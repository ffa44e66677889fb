#include "model/plcopen/block-mapping.h"

#include "model/names.h"
#include "model/plcopen/mapping.h"

#include <string.h>

/* EN and the selector of MUX are counted too. */
#define HIGHEST_PIN_NUMBER (ANT_MAX_PINS + 2)

/* CODESYS and TwinCAT number the pins of operators by their place: In1, In2, Out1. */
static const char *const numbered_stems[] = {[ANT_SIDE_INPUT] = "In", [ANT_SIDE_OUTPUT] = "Out"};
static const char *const pin_lists[] = {
    [ANT_SIDE_INPUT] = "inputVariables",
    [ANT_SIDE_OUTPUT] = "outputVariables",
};
static const char *const enable_pins[] = {
    [ANT_SIDE_INPUT] = ANT_ENABLE_INPUT,
    [ANT_SIDE_OUTPUT] = ANT_ENABLE_OUTPUT,
};

/* Their names for the inputs of the standard latches and counters. */
static const struct {
    const char *vendor;
    const char *standard;
} input_aliases[] = {
    {"SET", "S"}, {"SET1", "S1"}, {"RESET", "R"}, {"RESET1", "R1"}, {"LOAD", "LD"},
};

const AntXmlNode *ant_block_mapping_get_first_pin(const AntXmlNode *block, const char *list)
{
    return ant_xml_find(ant_xml_find(block, list), "variable");
}

static gboolean lists_pin(const AntXmlNode *block, AntSide side, const char *name)
{
    const AntXmlNode *pin = ant_block_mapping_get_first_pin(block, pin_lists[side]);
    for (; pin != NULL; pin = ant_xml_find_next(pin)) {
        if (g_ascii_strcasecmp(ant_xml_get_or_empty(pin, "formalParameter"), name) == 0) {
            return TRUE;
        }
    }
    return FALSE;
}

/* The number that `digits` spells, or -1 if it is none that a pin could have. */
static int parse_pin_number(const char *digits)
{
    guint64 number = 0;
    gboolean is_number =
        g_ascii_isdigit(*digits) &&
        g_ascii_string_to_unsigned(digits, 10, 0, HIGHEST_PIN_NUMBER, &number, NULL);
    return is_number ? (int)number : -1;
}

/* The place, from 0 and not counting EN or ENO, that a vendor's numbered name stands for; or -1. */
static int find_numbered_place(const AntXmlNode *block, AntSide side, const char *parameter)
{
    const char *stem = numbered_stems[side];
    int number =
        g_str_has_prefix(parameter, stem) ? parse_pin_number(parameter + strlen(stem)) : -1;
    if (number < 1) {
        return -1;
    }
    g_autofree char *first = g_strconcat(stem, "1", NULL);
    gboolean enable_is_first =
        lists_pin(block, side, enable_pins[side]) && !lists_pin(block, side, first);
    return number - (enable_is_first ? 2 : 1);
}

/* How many repeated inputs the block needs for `parameter` to be one of them. */
static int count_repeats_up_to(const AntXmlNode *block, const AntBlock *definition,
                               const char *parameter)
{
    int place = find_numbered_place(block, ANT_SIDE_INPUT, parameter);
    if (place >= 0) {
        int fixed_inputs = (int)ant_pin_definitions_count(definition->inputs) - 1;
        return place + 1 - fixed_inputs;
    }
    int number = parse_pin_number(parameter + strcspn(parameter, "0123456789"));
    return number + 1 - (int)definition->first_number;
}

gboolean ant_block_mapping_is_used(const AntXmlNode *input)
{
    const AntXmlNode *point = ant_xml_find(input, "connectionPointIn");
    return ant_xml_find(point, "connection") != NULL || ant_xml_find(point, "expression") != NULL;
}

static gint32 count_repeats(const AntXmlNode *block, const AntBlock *definition, int count,
                            gboolean only_used)
{
    const AntXmlNode *pin = ant_block_mapping_get_first_pin(block, pin_lists[ANT_SIDE_INPUT]);
    for (; pin != NULL; pin = ant_xml_find_next(pin)) {
        if (!only_used || ant_block_mapping_is_used(pin)) {
            const char *parameter = ant_xml_get_or_empty(pin, "formalParameter");
            int needed = count_repeats_up_to(block, definition, parameter);
            count = MAX(count, needed);
        }
    }
    return count > ANT_FEWEST_REPEATED_INPUTS ? MIN(count, ANT_MAX_PINS) : 0;
}

char *ant_block_mapping_dup_default_name(const char *type_name, AntId id)
{
    return g_strdup_printf("%s__%u", type_name, id);
}

static void describe_name(const AntXmlNode *block, AntElement *element)
{
    const char *name = ant_xml_get_or_empty(block, "instanceName");
    if (*name != '\0') {
        g_autofree char *default_name = ant_block_mapping_dup_default_name(
            ant_xml_get_or_empty(block, "typeName"), element->object.id);
        ant_text_set(&element->name, g_str_equal(name, default_name) ? "" : name);
    }
}

void ant_block_mapping_describe(const AntProject *project, const AntXmlNode *block,
                                gboolean is_ours, AntElement *element)
{
    const char *type_name = ant_xml_get_or_empty(block, "typeName");
    const AntDiagram *unit = ant_project_find_diagram(project, type_name);
    if (unit != NULL && unit->kind != ANT_DIAGRAM_PAGE) {
        element->composite = unit->object.id;
    } else {
        guint count = 0;
        const AntLibraryEntry *entry = ant_library_find(type_name, &count);
        ant_text_set(&element->type, entry != NULL ? entry->name : type_name);
        if (entry != NULL && (entry->block->flags & ANT_BLOCK_EXTENSIBLE) != 0) {
            element->input_count = count_repeats(block, entry->block, (int)count, !is_ours);
        }
    }
    element->has_enable = lists_pin(block, ANT_SIDE_INPUT, ANT_ENABLE_INPUT) ||
                          lists_pin(block, ANT_SIDE_OUTPUT, ANT_ENABLE_OUTPUT);
    describe_name(block, element);
}

static int find_input_by_alias(const AntSignature *signature, const char *parameter)
{
    for (guint i = 0; i < G_N_ELEMENTS(input_aliases); i++) {
        if (g_ascii_strcasecmp(parameter, input_aliases[i].vendor) == 0) {
            return ant_signature_find(signature, ANT_SIDE_INPUT, input_aliases[i].standard);
        }
    }
    return -1;
}

/* A result has no name in the standard: files call it OUT, nothing, or as the function. */
static int find_result(const AntProject *project, const AntElement *element,
                       const AntSignature *signature, const char *parameter)
{
    if (*parameter != '\0' && !ant_name_equal(parameter, ANT_RESULT_PARAMETER) &&
        !ant_name_equal(parameter, element->type)) {
        return -1;
    }
    const AntTag *result =
        ant_mapping_find_result(project, ant_project_get_diagram(project, element->composite));
    if (result != NULL) {
        return ant_signature_find(signature, ANT_SIDE_OUTPUT, result->name);
    }
    int first = element->has_enable ? 1 : 0;
    return (int)signature->counts[ANT_SIDE_OUTPUT] == first + 1 ? first : -1;
}

int ant_block_mapping_find_pin(const AntProject *project, const AntXmlNode *block,
                               const AntElement *element, const AntSignature *signature,
                               AntSide side, const char *parameter)
{
    int index = ant_signature_find(signature, side, parameter);
    if (index >= 0 &&
        (signature->entry == NULL || g_str_equal(signature->pins[side][index].name, parameter))) {
        return index;
    }
    /* Before names in another case: In1 of SEL is its first input, G, and not IN1. */
    int place = signature->entry != NULL ? find_numbered_place(block, side, parameter) : -1;
    if (place >= 0) {
        place += element->has_enable ? 1 : 0;
        return place < (int)signature->counts[side] ? place : -1;
    }
    if (index >= 0) {
        return index;
    }
    if (side == ANT_SIDE_OUTPUT) {
        return find_result(project, element, signature, parameter);
    }
    return signature->entry != NULL ? find_input_by_alias(signature, parameter) : -1;
}
