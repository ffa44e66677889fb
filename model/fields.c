#include "model/fields.h"

#include <string.h>

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Enumerations are read and written as 32-bit numbers. */
G_STATIC_ASSERT(sizeof(AntTagKind) == sizeof(gint32));

static const char *const types[] = {
    "none",  "BOOL", "SINT", "INT",   "DINT",  "LINT", "USINT", "UINT", "UDINT",
    "ULINT", "BYTE", "WORD", "DWORD", "LWORD", "REAL", "LREAL", "TIME", NULL,
};
G_STATIC_ASSERT(G_N_ELEMENTS(types) == ANT_TYPE_COUNT + 1);

static const char *const binding_kinds[] = {"none", "tag", "address", "literal", NULL};

static const AntField settings_fields[] = {
    {"name", ANT_FIELD_TEXT, offsetof(AntSettings, name)},
    {"comment", ANT_FIELD_TEXT, offsetof(AntSettings, comment)},
    {"version_major", ANT_FIELD_INTEGER, offsetof(AntSettings, version_major), 1},
    {"version_minor", ANT_FIELD_INTEGER, offsetof(AntSettings, version_minor)},
    {NULL},
};

static const AntField diagram_fields[] = {
    {"kind", ANT_FIELD_CHOICE, offsetof(AntDiagram, kind), 0,
     CHOICES("page", "composite", "function")},
    {"name", ANT_FIELD_TEXT, offsetof(AntDiagram, name)},
    {"comment", ANT_FIELD_TEXT, offsetof(AntDiagram, comment)},
    {"position", ANT_FIELD_INTEGER, offsetof(AntDiagram, position)},
    {"period_ms", ANT_FIELD_INTEGER, offsetof(AntDiagram, period_ms), ANT_DEFAULT_PERIOD_MS},
    {"enabled", ANT_FIELD_FLAG, offsetof(AntDiagram, enabled), TRUE},
    {"body", ANT_FIELD_CHOICE, offsetof(AntDiagram, body), 0, CHOICES("drawing", "foreign")},
    {"text", ANT_FIELD_TEXT, offsetof(AntDiagram, text)},
    {"obstacle", ANT_FIELD_TEXT, offsetof(AntDiagram, obstacle)},
    {"version_major", ANT_FIELD_INTEGER, offsetof(AntDiagram, version_major)},
    {"version_minor", ANT_FIELD_INTEGER, offsetof(AntDiagram, version_minor)},
    {"origin", ANT_FIELD_CHOICE, offsetof(AntDiagram, origin), 0,
     CHOICES("project", "system", "common")},
    {"library", ANT_FIELD_TEXT, offsetof(AntDiagram, library)},
    {"library_name", ANT_FIELD_TEXT, offsetof(AntDiagram, library_name)},
    {"library_checksum", ANT_FIELD_TEXT, offsetof(AntDiagram, library_checksum)},
    {NULL},
};

static const AntField tag_fields[] = {
    {"kind", ANT_FIELD_CHOICE, offsetof(AntTag, kind), 0,
     CHOICES("named_link", "input", "output", "internal", "composite_input", "composite_output",
             "constant", "attribute", "variable")},
    {"name", ANT_FIELD_TEXT, offsetof(AntTag, name)},
    {"comment", ANT_FIELD_TEXT, offsetof(AntTag, comment)},
    {"type", ANT_FIELD_CHOICE, offsetof(AntTag, type), 0, types},
    {"address", ANT_FIELD_INTEGER, offsetof(AntTag, address), ANT_NO_ADDRESS},
    {"position", ANT_FIELD_INTEGER, offsetof(AntTag, position)},
    {"value", ANT_FIELD_TEXT, offsetof(AntTag, value)},
    {"retained", ANT_FIELD_FLAG, offsetof(AntTag, retained)},
    {"usage", ANT_FIELD_CHOICE, offsetof(AntTag, usage), 0,
     CHOICES("local", "input", "output", "in_out", "temporary")},
    {"location", ANT_FIELD_TEXT, offsetof(AntTag, location)},
    {NULL},
};

static const AntField element_fields[] = {
    {"kind", ANT_FIELD_CHOICE, offsetof(AntElement, kind), 0,
     CHOICES("block", "input_contact", "output_contact", "frame")},
    {"x", ANT_FIELD_INTEGER, offsetof(AntElement, position.x)},
    {"y", ANT_FIELD_INTEGER, offsetof(AntElement, position.y)},
    {"width", ANT_FIELD_INTEGER, offsetof(AntElement, width)},
    {"height", ANT_FIELD_INTEGER, offsetof(AntElement, height)},
    {"name", ANT_FIELD_TEXT, offsetof(AntElement, name)},
    {"comment", ANT_FIELD_TEXT, offsetof(AntElement, comment)},
    {"order_number", ANT_FIELD_INTEGER, offsetof(AntElement, order)},
    {"type", ANT_FIELD_TEXT, offsetof(AntElement, type)},
    {"composite", ANT_FIELD_ID, offsetof(AntElement, composite)},
    {"input_count", ANT_FIELD_INTEGER, offsetof(AntElement, input_count)},
    {"has_enable", ANT_FIELD_FLAG, offsetof(AntElement, has_enable)},
    {"binding", ANT_FIELD_CHOICE, offsetof(AntElement, binding.kind), 0, binding_kinds},
    {"tag", ANT_FIELD_ID, offsetof(AntElement, binding.tag)},
    {"literal", ANT_FIELD_TEXT, offsetof(AntElement, binding.literal)},
    {"reset_after_read", ANT_FIELD_FLAG, offsetof(AntElement, reset_after_read)},
    {NULL},
};

static const AntField link_fields[] = {
    {"source", ANT_FIELD_ID, offsetof(AntLink, source.element)},
    {"source_pin", ANT_FIELD_TEXT, offsetof(AntLink, source.pin)},
    {"source_x", ANT_FIELD_INTEGER, offsetof(AntLink, source.point.x)},
    {"source_y", ANT_FIELD_INTEGER, offsetof(AntLink, source.point.y)},
    {"target", ANT_FIELD_ID, offsetof(AntLink, target.element)},
    {"target_pin", ANT_FIELD_TEXT, offsetof(AntLink, target.pin)},
    {"target_x", ANT_FIELD_INTEGER, offsetof(AntLink, target.point.x)},
    {"target_y", ANT_FIELD_INTEGER, offsetof(AntLink, target.point.y)},
    {NULL},
};

static const AntField pin_setting_fields[] = {
    {"side", ANT_FIELD_CHOICE, offsetof(AntPinSetting, side), 0,
     CHOICES("input", "output", "attribute")},
    {"pin", ANT_FIELD_TEXT, offsetof(AntPinSetting, pin)},
    {"binding", ANT_FIELD_CHOICE, offsetof(AntPinSetting, binding.kind), 0, binding_kinds},
    {"tag", ANT_FIELD_ID, offsetof(AntPinSetting, binding.tag)},
    {"literal", ANT_FIELD_TEXT, offsetof(AntPinSetting, binding.literal)},
    {"inverted", ANT_FIELD_FLAG, offsetof(AntPinSetting, inverted)},
    {"edge", ANT_FIELD_CHOICE, offsetof(AntPinSetting, edge), 0,
     CHOICES("none", "rising", "falling")},
    {"flash_address", ANT_FIELD_INTEGER, offsetof(AntPinSetting, flash_address), ANT_NO_ADDRESS},
    {NULL},
};

const AntField *ant_fields_of_object(AntObjectKind kind)
{
    static const AntField *const tables[ANT_OBJECT_KIND_COUNT] = {
        settings_fields, diagram_fields, tag_fields, element_fields, link_fields,
    };
    return tables[kind];
}

const AntField *ant_fields_of_pin_setting(void)
{
    return pin_setting_fields;
}

const char *ant_field_get_text(const AntField *field, gconstpointer record)
{
    return G_STRUCT_MEMBER(const char *, record, field->offset);
}

void ant_field_set_text(const AntField *field, gpointer record, const char *text)
{
    ant_text_set(G_STRUCT_MEMBER_P(record, field->offset), text);
}

gint32 ant_field_get_number(const AntField *field, gconstpointer record)
{
    gint32 number = 0;
    memcpy(&number, (const guint8 *)record + field->offset, sizeof number);
    return field->kind == ANT_FIELD_FLAG ? number != 0 : number;
}

void ant_field_set_number(const AntField *field, gpointer record, gint32 number)
{
    memcpy((guint8 *)record + field->offset, &number, sizeof number);
}

gint32 ant_field_find_choice(const AntField *field, const char *name)
{
    for (gint32 i = 0; field->choices[i] != NULL; i++) {
        if (g_str_equal(field->choices[i], name)) {
            return i;
        }
    }
    return -1;
}
