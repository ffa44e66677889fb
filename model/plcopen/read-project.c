/* Imports a whole file: finds its parts, and takes each unit through the steps of the import. */
#include "model/integrity.h"
#include "model/names.h"
#include "model/plcopen/extension.h"
#include "model/plcopen/grammar.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/plcopen.h"
#include "model/plcopen/reader.h"
#include "model/tags.h"

#include <glib/gi18n-lib.h>

/* The parts of a file, as AntXmlNode in the order of the file. */
typedef struct {
    GPtrArray *units;
    GPtrArray *resources;
    GPtrArray *global_lists;
    GHashTable *records; /* our addData about the foreign units, by folded name */
} Parts;

static const struct {
    const char *element;
    const char *obstacle;
} other_languages[] = {
    {"ST", N_("Structured Text is not supported")},
    {"IL", N_("Instruction List is not supported")},
    {"LD", N_("Ladder Diagram is not supported")},
    {"SFC", N_("Sequential Function Chart is not supported")},
};

/* The names of the addData in which CODESYS and TwinCAT extend a unit with more code. */
static const char *const object_oriented_suffixes[] = {"/method", "/property", "/pouinheritance"};

static void unit_free(gpointer data)
{
    AntUnit *unit = data;
    ant_object_unref(unit->diagram);
    g_free(unit->obstacle);
    g_free(unit);
}

/* Searches everywhere, because CODESYS and TwinCAT put these inside their addData. */
static void find_parts(AntImporter *reader, AntXmlNode *parent, Parts *parts)
{
    for (AntXmlNode *node = ant_xml_first(parent); node != NULL; node = ant_xml_next(node)) {
        if (node->uri != ant_xml_plcopen) {
            continue;
        }
        if (ant_xml_is(node, "pou") || ant_xml_is(node, "dataType")) {
            g_ptr_array_add(parts->units, node);
        } else if (ant_xml_is(node, "globalVars")) {
            g_ptr_array_add(parts->global_lists, node);
        } else if (ant_xml_is(node, "configVars") || ant_xml_is(node, "accessVars")) {
            ant_importer_note(reader, node->line, _("<%s> is not supported and was left out"),
                              node->name);
        } else {
            if (ant_xml_is(node, "resource")) {
                g_ptr_array_add(parts->resources, node);
            }
            find_parts(reader, node, parts);
        }
    }
}

static void read_version(AntImporter *reader, const AntXmlNode *header, AntSettings *settings)
{
    const char *text = ant_xml_get_or_empty(header, "version");
    g_auto(GStrv) parts = g_strsplit(text, ".", 2);
    gint64 numbers[2] = {0};
    for (guint i = 0; i < G_N_ELEMENTS(numbers) && parts[i] != NULL; i++) {
        if (!g_ascii_string_to_signed(parts[i], 10, 0, G_MAXUINT16, &numbers[i], NULL)) {
            ant_importer_note(reader, header->line,
                              _("the version “%s” is not two numbers and was left out"), text);
            return;
        }
    }
    if (*text != '\0') {
        settings->version_major = (gint32)numbers[0];
        settings->version_minor = (gint32)numbers[1];
    }
}

static int compare_parameter_keys(gconstpointer first, gconstpointer second)
{
    return strcmp(ant_xml_get_or_empty(first, "key"), ant_xml_get_or_empty(second, "key"));
}

static gboolean read_parameters(AntImporter *reader, const AntXmlNode *extension,
                                AntParameters *parameters, GError **error)
{
    g_autoptr(GSList) nodes = NULL;
    const AntXmlNode *node = ant_xml_find(extension, "parameter");
    for (; node != NULL; node = ant_xml_find_next(node)) {
        nodes = g_slist_prepend(nodes, (gpointer)node);
    }
    nodes = g_slist_sort(g_slist_reverse(nodes), compare_parameter_keys);
    for (GSList *next = nodes; next != NULL; next = next->next) {
        const char *key = ant_xml_get_or_empty(next->data, "key");
        if (next->next != NULL && compare_parameter_keys(next->data, next->next->data) == 0) {
            return ant_importer_fail(reader, next->next->data, error, ANT_ERROR_DAMAGED,
                                     _("the parameter “%s” is given twice"), key);
        }
        if (!ant_parameters_restore(parameters, key, ant_xml_get_or_empty(next->data, "value"),
                                    error)) {
            return ant_importer_blame(reader, next->data);
        }
    }
    return TRUE;
}

static gboolean read_settings(AntImporter *reader, const AntXmlNode *root, GError **error)
{
    const AntXmlNode *header = ant_xml_find(root, "contentHeader");
    const AntXmlNode *extension = ant_xml_find(ant_extension_find(root), "settings");
    g_autoptr(AntSettings) settings = ant_object_copy(ant_project_get_settings(reader->project));
    ant_text_set(&settings->name, ant_xml_get_or_empty(header, "name"));
    ant_text_set(&settings->comment,
                 ant_xml_get_or_empty(ant_xml_find(root, "fileHeader"), "contentDescription"));
    ant_importer_read_formatted(header, "Comment", reader->is_ours, &settings->comment);
    read_version(reader, header, settings);
    if (!ant_importer_apply(reader, extension, ant_fields_of_object(ANT_OBJECT_SETTINGS), settings,
                            error)) {
        return FALSE;
    }
    if (!read_parameters(reader, extension, settings->parameters, error)) {
        return FALSE;
    }
    ant_project_put(reader->project, g_steal_pointer(&settings));
    return TRUE;
}

static gboolean read_bookkeeping(AntImporter *reader, const AntXmlNode *root, Parts *parts,
                                 GError **error)
{
    const AntXmlNode *extension = ant_extension_find(root);
    guint64 next_id = 0;
    if (!ant_importer_get_number(reader, extension, "next_id", &next_id, error)) {
        return FALSE;
    }
    if (extension != NULL && next_id > ANT_MAX_ID) {
        return ant_importer_fail(reader, extension, error, ANT_ERROR_DAMAGED,
                                 _("next_id can be at most %u"), ANT_MAX_ID);
    }
    reader->is_ours = extension != NULL;
    reader->id_limit = (AntId)next_id;
    ant_project_reserve_ids(reader->project, reader->id_limit);
    AntXmlNode *record = ant_xml_find(extension, "kept");
    for (; record != NULL; record = ant_xml_find_next(record)) {
        g_hash_table_insert(parts->records, ant_name_fold(ant_xml_get_or_empty(record, "name")),
                            record);
    }
    return TRUE;
}

/* Code that a unit has besides one drawing; NULL when there is none. */
static const AntXmlNode *find_other_code(const AntXmlNode *unit)
{
    const AntXmlNode *data = ant_xml_find(ant_xml_find(unit, "addData"), "data");
    for (; data != NULL; data = ant_xml_find_next(data)) {
        for (guint i = 0; i < G_N_ELEMENTS(object_oriented_suffixes); i++) {
            if (g_str_has_suffix(ant_xml_get_or_empty(data, "name"), object_oriented_suffixes[i])) {
                return data;
            }
        }
    }
    const AntXmlNode *code = ant_xml_first(ant_xml_find(unit, "actions"));
    code = code != NULL ? code : ant_xml_first(ant_xml_find(unit, "transitions"));
    return code != NULL ? code : ant_xml_find_next(ant_xml_find(unit, "body"));
}

static void check_language(AntUnit *unit)
{
    const AntXmlNode *body = ant_xml_find(unit->node, "body");
    if (ant_xml_is(unit->node, "dataType")) {
        ant_unit_block(unit, unit->node->line, _("data types are not supported"));
    }
    for (guint i = 0; i < G_N_ELEMENTS(other_languages); i++) {
        if (ant_xml_find(body, other_languages[i].element) != NULL) {
            ant_unit_block(unit, unit->node->line, _(other_languages[i].obstacle));
        }
    }
    if (ant_xml_first(body) != NULL && ant_xml_find(body, "FBD") == NULL) {
        ant_unit_block(unit, body->line, _("its body is in an unknown language"));
    }
    const AntXmlNode *code = find_other_code(unit->node);
    if (code != NULL) {
        ant_unit_block(unit, code->line,
                       _("actions, methods, inheritance and further bodies are not supported"));
    }
}

/* A foreign unit that was edited in the file keeps its id, and is otherwise imported afresh. */
static gboolean restore_kept_unit(AntImporter *reader, AntUnit *unit, const AntXmlNode *record,
                                  GError **error)
{
    AntDiagram *diagram = unit->diagram;
    g_autofree char *text = ant_xml_print_fragment(unit->node);
    g_autofree char *checksum = ant_mapping_dup_checksum(text);
    diagram->object.id = ant_importer_claim_recorded_id(reader, record);
    if (!g_str_equal(checksum, ant_xml_get_or_empty(record, ANT_EXTENSION_CHECKSUM))) {
        return TRUE;
    }
    unit->record = record;
    diagram->body = ANT_BODY_FOREIGN;
    ant_text_set(&diagram->text, text);
    ant_text_set(&diagram->comment, "");
    return ant_importer_apply(reader, record, ant_fields_of_object(ANT_OBJECT_DIAGRAM), diagram,
                              error);
}

static gboolean declare_unit(AntImporter *reader, AntXmlNode *node, const Parts *parts,
                             GError **error)
{
    const char *name = ant_xml_get_or_empty(node, "name");
    const char *type = ant_xml_get_or_empty(node, "pouType");
    int kind = ant_xml_is(node, "pou") ? ant_mapping_find(ant_mapping_unit_types, type)
                                       : ANT_DIAGRAM_COMPOSITE;
    if (!ant_name_validate(name, error)) {
        return ant_importer_blame(reader, node);
    }
    if (kind < 0) {
        return ant_importer_fail(
            reader, node, error, ANT_ERROR_DAMAGED,
            _("pouType is “%s” but must be program, functionBlock or function"), type);
    }
    AntUnit *unit = g_new0(AntUnit, 1);
    unit->node = node;
    unit->diagram = ant_diagram_new((AntDiagramKind)kind, name);
    g_ptr_array_add(reader->units, unit);
    if (!g_hash_table_insert(reader->units_by_name, ant_name_fold(name), unit)) {
        return ant_importer_fail(reader, node, error, ANT_ERROR_INVALID,
                                 _("“%s” is declared twice"), name);
    }
    g_autofree char *key = ant_name_fold(name);
    const AntXmlNode *record = g_hash_table_lookup(parts->records, key);
    unit->is_ours = reader->is_ours && record == NULL && ant_mapping_get_id(node) != ANT_NO_ID;
    ant_importer_read_formatted(node, "documentation", unit->is_ours, &unit->diagram->comment);
    if (record != NULL) {
        return restore_kept_unit(reader, unit, record, error);
    }
    unit->diagram->object.id = ant_importer_claim_id(reader, ant_mapping_get_id(node));
    return ant_importer_apply(reader, ant_extension_find(node),
                              ant_fields_of_object(ANT_OBJECT_DIAGRAM), unit->diagram, error);
}

static gboolean declare_units(AntImporter *reader, Parts *parts, GError **error)
{
    for (guint i = 0; i < parts->units->len; i++) {
        if (!declare_unit(reader, parts->units->pdata[i], parts, error)) {
            return FALSE;
        }
        AntUnit *unit = reader->units->pdata[i];
        check_language(unit);
        AntXmlNode *list = ant_xml_find(ant_xml_find(unit->node, "interface"), "globalVars");
        for (; list != NULL && unit->record == NULL; list = ant_xml_find_next(list)) {
            g_ptr_array_add(parts->global_lists, list);
        }
    }
    ant_importer_read_tasks(reader, parts->resources);
    for (guint i = 0; i < reader->units->len; i++) {
        const AntUnit *unit = reader->units->pdata[i];
        ant_project_put(reader->project, ant_object_copy(unit->diagram));
    }
    return TRUE;
}

static gboolean restore_kept_tags(AntImporter *reader, const AntUnit *unit, GError **error)
{
    const AntXmlNode *node = ant_xml_find(unit->record, "tag");
    for (; node != NULL; node = ant_xml_find_next(node)) {
        g_autoptr(AntTag) tag = ant_object_new(ANT_OBJECT_TAG, unit->diagram->object.id);
        if (!ant_importer_apply(reader, node, ant_fields_of_object(ANT_OBJECT_TAG), tag, error)) {
            return FALSE;
        }
        tag->object.id = ant_importer_claim_recorded_id(reader, node);
        ant_project_put(reader->project, g_steal_pointer(&tag));
    }
    return TRUE;
}

static gboolean read_body(AntImporter *reader, AntUnit *unit, GError **error)
{
    const AntXmlNode *body = ant_xml_find(unit->node, "body");
    if (body == NULL || unit->obstacle != NULL || unit->record != NULL) {
        return TRUE;
    }
    guint note_count = reader->notes->len;
    g_autoptr(GError) fault = NULL;
    ant_project_begin(reader->project, "");
    if (ant_importer_read_drawing(reader, unit, body, &fault)) {
        ant_project_commit(reader->project);
        return TRUE;
    }
    ant_project_rollback(reader->project);
    g_ptr_array_set_size(reader->notes, (gint)note_count);
    return ant_importer_absorb(reader, unit, fault, error);
}

static void keep_as_foreign(AntImporter *reader, AntUnit *unit)
{
    AntDiagram *diagram = unit->diagram;
    ant_grammar_repair_texts(unit->node);
    g_autofree char *text = ant_xml_print_fragment(unit->node);
    diagram->body = ANT_BODY_FOREIGN;
    ant_text_set(&diagram->text, text);
    ant_text_set(&diagram->obstacle, unit->obstacle);
    ant_project_put(reader->project, ant_object_copy(diagram));

    g_autoptr(GPtrArray) tags =
        ant_project_list(reader->project, ANT_OBJECT_TAG, diagram->object.id);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        gboolean is_pin =
            ant_tag_is_on_side(tag, ANT_SIDE_INPUT) || ant_tag_is_on_side(tag, ANT_SIDE_OUTPUT);
        if (diagram->kind == ANT_DIAGRAM_PAGE || !is_pin) {
            ant_project_remove(reader->project, tag->object.id);
        }
    }
    ant_importer_note(reader, unit->obstacle_line, _("%s is kept as it is, but cannot run: %s"),
                      diagram->name, unit->obstacle);
}

/* All interfaces come first, because a drawing needs the pins of the units that it calls. */
static gboolean read_units(AntImporter *reader, GError **error)
{
    for (guint i = 0; i < reader->units->len; i++) {
        AntUnit *unit = reader->units->pdata[i];
        if (unit->record != NULL ? !restore_kept_tags(reader, unit, error)
                                 : !ant_importer_read_interface(reader, unit, error)) {
            return FALSE;
        }
    }
    for (guint i = 0; i < reader->units->len; i++) {
        AntUnit *unit = reader->units->pdata[i];
        if (!read_body(reader, unit, error)) {
            return FALSE;
        }
        if (unit->obstacle != NULL) {
            keep_as_foreign(reader, unit);
        }
    }
    return TRUE;
}

static gboolean read_root(AntImporter *reader, AntXmlNode *root, GError **error)
{
    if (!ant_xml_is(root, "project") || root->uri != ant_xml_plcopen) {
        return ant_importer_fail(reader, root, error, ANT_ERROR_UNSUPPORTED,
                                 _("this is not a PLCopen project of version 1.0, 2.0 or 2.01: it "
                                   "begins with <%s> in the namespace “%s”"),
                                 root->name, root->uri);
    }
    g_autoptr(GPtrArray) units = g_ptr_array_new();
    g_autoptr(GPtrArray) resources = g_ptr_array_new();
    g_autoptr(GPtrArray) global_lists = g_ptr_array_new();
    g_autoptr(GHashTable) records = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    Parts parts = {units, resources, global_lists, records};
    find_parts(reader, root, &parts);
    return read_bookkeeping(reader, root, &parts, error) && read_settings(reader, root, error) &&
           declare_units(reader, &parts, error) &&
           ant_importer_read_globals(reader, global_lists, error) && read_units(reader, error);
}

AntProject *ant_plcopen_read(GBytes *xml, const char *origin, GPtrArray *notes, GError **error)
{
    g_autoptr(AntXmlDocument) document = ant_xml_document_new();
    AntXmlNode *root =
        ant_xml_parse(document, g_bytes_get_data(xml, NULL), g_bytes_get_size(xml), origin, error);
    if (root == NULL) {
        return NULL;
    }
    g_autoptr(AntProject) project = ant_project_new();
    g_autoptr(GPtrArray) new_notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) claimed_ids = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) units = g_ptr_array_new_with_free_func(unit_free);
    g_autoptr(GHashTable) by_name = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) lost = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    AntImporter reader = {
        .project = project,
        .origin = origin,
        .notes = new_notes,
        .claimed_ids = claimed_ids,
        .units = units,
        .units_by_name = by_name,
        .lost_globals = lost,
    };
    ant_project_begin(project, "");
    if (!read_root(&reader, root, error)) {
        g_prefix_error(error, "%s:%u: ", origin, reader.fault_line);
        return NULL;
    }
    ant_project_commit(project);
    ant_project_forget_history(project);
    if (!ant_project_check_integrity(project, error)) {
        g_prefix_error(error, "%s: ", origin);
        return NULL;
    }
    for (guint i = 0; notes != NULL && i < new_notes->len; i++) {
        g_ptr_array_add(notes, g_strdup(new_notes->pdata[i]));
    }
    return g_steal_pointer(&project);
}
