#include "model/plcopen/reader.h"

#include "model/plcopen/extension.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DECIMAL 10

void ant_importer_set_error(AntImporter *reader, const AntXmlNode *node, GError **error,
                            AntError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(ANT_ERROR, code, format, arguments));
    va_end(arguments);
    reader->fault_line = node->line;
}

gboolean ant_importer_blame(AntImporter *reader, const AntXmlNode *node)
{
    reader->fault_line = node->line;
    return FALSE;
}

void ant_importer_note(AntImporter *reader, guint line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_ptr_array_add(reader->notes, g_strdup_printf("%s:%u: %s", reader->origin, line, text));
}

void ant_unit_block(AntUnit *unit, guint line, const char *obstacle)
{
    if (unit->obstacle == NULL && unit->record == NULL) {
        unit->obstacle = g_strdup(obstacle);
        unit->obstacle_line = line;
    }
}

gboolean ant_importer_absorb(AntImporter *reader, AntUnit *unit, const GError *fault,
                             GError **error)
{
    gboolean is_about_file = fault->code == ANT_ERROR_DAMAGED || fault->code == ANT_ERROR_NEWER;
    if (is_about_file || (unit->is_ours && fault->code != ANT_ERROR_UNSUPPORTED)) {
        return ant_fail(error, fault->code, "%s: %s", unit->diagram->name, fault->message);
    }
    ant_unit_block(unit, reader->fault_line, fault->message);
    return TRUE;
}

AntId ant_importer_claim_id(AntImporter *reader, guint64 wanted)
{
    if (wanted > ANT_SETTINGS_ID && wanted < reader->id_limit &&
        g_hash_table_add(reader->claimed_ids, GUINT_TO_POINTER((AntId)wanted))) {
        return (AntId)wanted;
    }
    AntId id = ant_project_get_next_id(reader->project);
    ant_project_reserve_ids(reader->project, id + 1);
    return id;
}

AntId ant_importer_claim_recorded_id(AntImporter *reader, const AntXmlNode *extension)
{
    guint64 id = ANT_NO_ID;
    ant_importer_get_number(reader, extension, ANT_EXTENSION_ID, &id, NULL);
    return ant_importer_claim_id(reader, id);
}

static const char *skip_space(const char *text)
{
    while (g_ascii_isspace(*text)) {
        text++;
    }
    return text;
}

/* Files are mostly such numbers, and this is several times quicker than the general readers.
 * Returns where it stopped, which is at a digit if the number is too large. */
static const char *read_digits(const char *text, guint64 *number)
{
    *number = 0;
    for (; g_ascii_isdigit(*text); text++) {
        guint digit = *text - '0';
        if (*number > (G_MAXUINT64 - digit) / DECIMAL) {
            break;
        }
        *number = *number * DECIMAL + digit;
    }
    return text;
}

gboolean ant_importer_get_number(AntImporter *reader, const AntXmlNode *node, const char *name,
                                 guint64 *count, GError **error)
{
    const char *text = ant_xml_get(node, name);
    if (text == NULL) {
        return TRUE;
    }
    const char *start = skip_space(text);
    guint64 number = 0;
    const char *end = read_digits(start, &number);
    if (end == start || *skip_space(end) != '\0') {
        return ant_importer_fail(reader, node, error, ANT_ERROR_DAMAGED,
                                 _("%s is “%s” but must be a whole number, 0 or more"), name, text);
    }
    *count = number;
    return TRUE;
}

gboolean ant_importer_get_coordinate(AntImporter *reader, const AntXmlNode *node, const char *name,
                                     gint32 *coordinate, GError **error)
{
    const char *text = ant_xml_get(node, name);
    if (text == NULL) {
        return TRUE;
    }
    guint64 whole = 0;
    char *end = (char *)read_digits(text, &whole);
    double number = *end == '\0' ? (double)whole : g_ascii_strtod(text, &end);
    if (end == text || *skip_space(end) != '\0' || !(fabs(number) <= ANT_MAX_COORDINATE)) {
        return ant_importer_fail(reader, node, error, ANT_ERROR_DAMAGED,
                                 _("%s is “%s” but must be a number from %d to %d"), name, text,
                                 -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
    }
    *coordinate = (gint32)lround(number);
    return TRUE;
}

gboolean ant_importer_get_flag(AntImporter *reader, const AntXmlNode *node, const char *name,
                               gboolean *flag, GError **error)
{
    const char *text = ant_xml_get(node, name);
    if (text == NULL) {
        return TRUE;
    }
    g_autofree char *word = g_strstrip(g_ascii_strdown(text, -1));
    *flag = g_str_equal(word, "true") || g_str_equal(word, "1");
    return *flag || g_str_equal(word, "false") || g_str_equal(word, "0") ||
           ant_importer_fail(reader, node, error, ANT_ERROR_DAMAGED,
                             _("%s is “%s” but must be true or false"), name, text);
}

gboolean ant_importer_get_point(AntImporter *reader, const AntXmlNode *node, AntPoint *point,
                                GError **error)
{
    return ant_importer_get_coordinate(reader, node, "x", &point->x, error) &&
           ant_importer_get_coordinate(reader, node, "y", &point->y, error);
}

void ant_importer_read_formatted(const AntXmlNode *parent, const char *name, gboolean is_ours,
                                 const char **field)
{
    const AntXmlNode *node = ant_xml_find(parent, name);
    if (node != NULL) {
        g_autofree char *text = ant_xml_dup_all_text(node);
        ant_text_set(field, is_ours ? text : g_strstrip(text));
    }
}

gboolean ant_importer_apply(AntImporter *reader, const AntXmlNode *extension,
                            const AntField *fields, gpointer record, GError **error)
{
    return extension == NULL || ant_extension_apply(extension, fields, record, error) ||
           ant_importer_blame(reader, extension);
}
