#include "model/plcopen/extension.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

static const char *const other_attributes[] = {
    ANT_EXTENSION_ID,
    ANT_EXTENSION_CELL,
    ANT_EXTENSION_CHECKSUM,
    NULL,
};

AntXmlNode *ant_extension_new(const AntXmlNode *neighbour, const char *name)
{
    return ant_xml_new(neighbour->document, ant_xml_antares, name);
}

void ant_extension_attach(AntXmlNode *parent, AntXmlNode *extension)
{
    if (extension->attributes == NULL && extension->children == NULL) {
        return;
    }
    AntXmlNode *holder = ant_xml_add(parent, "addData");
    holder->is_compact = extension->children == NULL;
    AntXmlNode *data = ant_xml_add(holder, "data");
    ant_xml_set(data, "name", ant_xml_antares);
    ant_xml_set(data, "handleUnknown", "preserve");
    ant_xml_append(data, extension);
}

const AntXmlNode *ant_extension_find(const AntXmlNode *parent)
{
    const AntXmlNode *data = ant_xml_find(ant_xml_find(parent, "addData"), "data");
    for (; data != NULL; data = ant_xml_find_next(data)) {
        const AntXmlNode *content = ant_xml_first(data);
        if (content != NULL && content->uri == ant_xml_antares) {
            return content;
        }
    }
    return NULL;
}

void ant_extension_set_field(AntXmlNode *extension, const AntField *field, gconstpointer record)
{
    if (field->kind == ANT_FIELD_TEXT) {
        ant_xml_set(extension, field->name, ant_field_get_text(field, record));
        return;
    }
    gint32 number = ant_field_get_number(field, record);
    if (field->kind == ANT_FIELD_CHOICE) {
        ant_xml_set(extension, field->name, field->choices[number]);
    } else if (field->kind == ANT_FIELD_FLAG) {
        ant_xml_set(extension, field->name, number ? "true" : "false");
    } else {
        ant_xml_set_number(extension, field->name, number);
    }
}

static gboolean field_differs(const AntField *field, gconstpointer first, gconstpointer second)
{
    if (field->kind == ANT_FIELD_TEXT) {
        return !g_str_equal(ant_field_get_text(field, first), ant_field_get_text(field, second));
    }
    return ant_field_get_number(field, first) != ant_field_get_number(field, second);
}

gboolean ant_extension_set_differences(AntXmlNode *extension, const AntField *fields,
                                       gconstpointer actual, gconstpointer implied)
{
    gboolean differs = FALSE;
    for (const AntField *field = fields; field->name != NULL; field++) {
        if (field_differs(field, actual, implied)) {
            ant_extension_set_field(extension, field, actual);
            differs = TRUE;
        }
    }
    return differs;
}

AntXmlNode *ant_extension_add_object(AntXmlNode *parent, const char *name, gconstpointer object)
{
    const AntObject *header = object;
    g_autoptr(AntObject) blank = ant_object_new(header->kind, header->owner);
    AntXmlNode *node = ant_xml_add(parent, name);
    ant_xml_set_number(node, ANT_EXTENSION_ID, header->id);
    ant_extension_set_differences(node, ant_fields_of_object(header->kind), object, blank);
    return node;
}

static gboolean parse_number(const AntField *field, const char *text, gint64 *number)
{
    if (field->kind == ANT_FIELD_CHOICE) {
        *number = ant_field_find_choice(field, text);
        return *number >= 0;
    }
    if (field->kind == ANT_FIELD_FLAG) {
        *number = g_str_equal(text, "true");
        return *number || g_str_equal(text, "false");
    }
    gint64 least = field->kind == ANT_FIELD_ID ? 0 : G_MININT32;
    return g_ascii_string_to_signed(text, 10, least, G_MAXINT32, number, NULL);
}

static gboolean apply_attribute(const AntXmlAttribute *attribute, const AntField *field,
                                gpointer record, GError **error)
{
    while (field->name != NULL && !g_str_equal(field->name, attribute->name)) {
        field++;
    }
    if (field->name == NULL) {
        return g_strv_contains(other_attributes, attribute->name) ||
               ant_fail(error, ANT_ERROR_NEWER,
                        _("the attribute “%s” is unknown; a newer release may have written it"),
                        attribute->name);
    }
    if (field->kind == ANT_FIELD_TEXT) {
        ant_field_set_text(field, record, attribute->value);
        return TRUE;
    }
    gint64 number = 0;
    if (!parse_number(field, attribute->value, &number)) {
        return ant_fail(error, ANT_ERROR_DAMAGED, _("“%s” is not a valid value of “%s”"),
                        attribute->value, attribute->name);
    }
    ant_field_set_number(field, record, (gint32)number);
    return TRUE;
}

gboolean ant_extension_apply(const AntXmlNode *extension, const AntField *fields, gpointer record,
                             GError **error)
{
    const AntXmlAttribute *attribute = extension != NULL ? extension->attributes : NULL;
    for (; attribute != NULL; attribute = attribute->next) {
        if (!apply_attribute(attribute, fields, record, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
