/* Imports the objects of an FBD body as elements. */
#include "model/edits.h"
#include "model/flow.h"
#include "model/literal.h"
#include "model/names.h"
#include "model/plcopen/block-mapping.h"
#include "model/plcopen/extension.h"
#include "model/plcopen/layout.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/sheet.h"

#include <glib/gi18n-lib.h>

/* CODESYS and TwinCAT begin each drawing with their editor's options. */
#define EDITOR_OPTIONS_SUFFIX "/implementationattributes"

static void item_free(gpointer data)
{
    AntItem *item = data;
    g_clear_pointer(&item->element, ant_object_unref);
    g_clear_pointer(&item->reading, ant_object_unref);
    g_clear_pointer(&item->signature, ant_signature_unref);
    g_free(item);
}

/* What only looks like a literal is, in another tool's file, an expression or a value of a type
 * that Antares lacks. In ours it is a mistake that the compiler reports. */
static gboolean is_acceptable(const AntSheet *sheet, const AntBinding *binding, const char *text)
{
    if (sheet->unit->is_ours || binding->kind != ANT_BINDING_LITERAL) {
        return TRUE;
    }
    return ant_literal_get_types(text) != 0;
}

gboolean ant_sheet_read_binding(AntSheet *sheet, const AntXmlNode *expression, AntBinding *binding,
                                GError **error)
{
    g_autofree char *name = g_strstrip(g_strdup(ant_xml_get_text(expression)));
    if (ant_mapping_parse_expression(sheet->reader->project, sheet->diagram, name, binding) &&
        is_acceptable(sheet, binding, name)) {
        return TRUE;
    }
    if (ant_name_validate(name, NULL)) {
        return ant_importer_fail(sheet->reader, expression, error, ANT_ERROR_INVALID,
                                 _("“%s” is not a variable that was declared or imported"), name);
    }
    return ant_importer_fail(sheet->reader, expression, error, ANT_ERROR_UNSUPPORTED,
                             _("the expression “%s” is not supported: only names and literals are"),
                             name);
}

/* Our own files give such fields in addData where the standard part would mislead. */
static gboolean apply_extension(AntSheet *sheet, AntItem *item, GError **error)
{
    return ant_importer_apply(sheet->reader, ant_extension_find(item->node),
                              ant_fields_of_object(ANT_OBJECT_ELEMENT), item->element, error);
}

static gboolean check_instance_name(AntSheet *sheet, const AntItem *item, GError **error)
{
    const char *name = item->element->name;
    if (*name == '\0' || sheet->unit->is_ours) {
        return TRUE;
    }
    if (!ant_name_validate(name, error)) {
        return ant_importer_blame(sheet->reader, item->node);
    }
    if (!g_hash_table_add(sheet->instances, ant_name_fold(name))) {
        return ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_INVALID,
                                 _("the instance “%s” is called twice"), name);
    }
    if (ant_project_find_tag(sheet->reader->project, sheet->diagram, name) != NULL) {
        return ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_INVALID,
                                 _("“%s” is both a variable and an instance"), name);
    }
    g_autofree char *key = ant_name_fold(name);
    return !g_hash_table_contains(sheet->reader->lost_globals, key) ||
           ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_UNSUPPORTED,
                             _("the global instance “%s” is not supported"), name);
}

static gboolean read_block(AntSheet *sheet, AntItem *item, GError **error)
{
    const AntProject *project = sheet->reader->project;
    AntElement *block = item->element;
    ant_block_mapping_describe(project, item->node, sheet->unit->is_ours, block);
    gint32 listed_inputs = block->input_count;
    if (!apply_extension(sheet, item, error) || !check_instance_name(sheet, item, error)) {
        return FALSE;
    }
    block->input_count = MAX(block->input_count, listed_inputs);
    if (block->composite != ANT_NO_ID || ant_library_find(block->type, NULL) != NULL) {
        item->signature = ant_signature_of_element(project, block);
        return TRUE;
    }
    if (sheet->unit->is_ours) {
        return TRUE;
    }
    if (*block->type == '\0') {
        return ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_INVALID,
                                 _("a block has no typeName"));
    }
    if (ant_project_find_diagram(project, block->type) != NULL) {
        return ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_UNSUPPORTED,
                                 _("calling the program %s as a block is not supported"),
                                 block->type);
    }
    if (g_str_equal(block->type, "EXECUTE")) {
        return ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_UNSUPPORTED,
                                 _("Structured Text in an EXECUTE box is not supported"));
    }
    ant_importer_note(sheet->reader, item->node->line,
                      _("%s: the block type “%s” is unknown; it is drawn but will not compile"),
                      sheet->unit->diagram->name, block->type);
    return TRUE;
}

static gboolean read_variable(AntSheet *sheet, AntItem *item, GError **error)
{
    const AntXmlNode *expression = ant_xml_find(item->node, "expression");
    if (expression != NULL &&
        !ant_sheet_read_binding(sheet, expression, &item->element->binding, error)) {
        return FALSE;
    }
    /* Some tools draw an empty box at each pin that is not connected. */
    if (!sheet->unit->is_ours && item->element->binding.kind == ANT_BINDING_NONE) {
        g_clear_pointer(&item->element, ant_object_unref);
        return TRUE;
    }
    return apply_extension(sheet, item, error);
}

/* Connectors have names of their own, which may be no valid name or that of a variable. */
static AntId add_named_link(AntSheet *sheet, const AntItem *item, const char *wanted)
{
    AntProject *project = sheet->reader->project;
    g_autofree char *key = ant_name_fold(wanted);
    gboolean is_valid = ant_name_validate(wanted, NULL);
    gboolean is_free = ant_project_resolve_tag(project, sheet->diagram, wanted) == NULL &&
                       !g_hash_table_contains(sheet->instances, key);
    g_autofree char *name = g_strdup(wanted);
    for (guint number = 1; !is_valid || !is_free; number++) {
        g_free(name);
        name = g_strdup_printf("link_%" G_GUINT64_FORMAT "_%u", item->local_id, number);
        is_valid = TRUE;
        is_free = ant_project_resolve_tag(project, sheet->diagram, name) == NULL &&
                  !g_hash_table_contains(sheet->instances, name);
    }
    AntTag *tag = ant_tag_new(sheet->diagram, ANT_TAG_NAMED_LINK, name, ANT_TYPE_NONE);
    if (!g_str_equal(name, wanted)) {
        ant_text_set(&tag->comment, wanted);
        ant_importer_note(sheet->reader, item->node->line,
                          _("%s: the connector “%s” became the named link “%s”"),
                          sheet->unit->diagram->name, wanted, name);
    }
    return ant_project_put(project, tag);
}

static gboolean read_connector(AntSheet *sheet, AntItem *item, GError **error)
{
    const char *name = ant_xml_get_or_empty(item->node, "name");
    g_autofree char *key = ant_name_fold(name);
    AntId id = GPOINTER_TO_UINT(g_hash_table_lookup(sheet->connectors, key));
    if (id == ANT_NO_ID) {
        const AntTag *tag = ant_project_find_tag(sheet->reader->project, sheet->diagram, name);
        gboolean is_declared =
            sheet->unit->is_ours && tag != NULL && tag->kind == ANT_TAG_NAMED_LINK;
        id = is_declared ? tag->object.id : add_named_link(sheet, item, name);
        g_hash_table_insert(sheet->connectors, g_steal_pointer(&key), GUINT_TO_POINTER(id));
    }
    ant_binding_set(&item->element->binding, ANT_BINDING_TAG, id, "");
    return apply_extension(sheet, item, error);
}

static gboolean read_frame(AntSheet *sheet, AntItem *item, const char *text_name, GError **error)
{
    AntElement *frame = item->element;
    ant_importer_read_formatted(item->node, text_name, sheet->unit->is_ours, &frame->comment);
    if (!ant_importer_get_coordinate(sheet->reader, item->node, "width", &frame->width, error) ||
        !ant_importer_get_coordinate(sheet->reader, item->node, "height", &frame->height, error)) {
        return FALSE;
    }
    frame->width = MAX(frame->width, 0);
    frame->height = MAX(frame->height, 0);
    if (!sheet->unit->is_ours && *frame->comment == '\0' &&
        frame->width * (gint64)frame->height == 0) {
        g_clear_pointer(&item->element, ant_object_unref);
        return TRUE;
    }
    return apply_extension(sheet, item, error);
}

static gboolean read_comment(AntSheet *sheet, AntItem *item, GError **error)
{
    return read_frame(sheet, item, "content", error);
}

/* Without pins it can only be a caption, such as a network's title. */
static gboolean read_vendor_element(AntSheet *sheet, AntItem *item, GError **error)
{
    static const char *const lists[] = {"inputVariables", "inOutVariables", "outputVariables"};
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        if (ant_block_mapping_get_first_pin(item->node, lists[i]) != NULL) {
            return ant_importer_fail(sheet->reader, item->node, error, ANT_ERROR_UNSUPPORTED,
                                     _("a vendor's own element with pins is not supported"));
        }
    }
    const AntXmlNode *data = ant_xml_find(ant_xml_find(item->node, "addData"), "data");
    if (g_str_has_suffix(ant_xml_get_or_empty(data, "name"), EDITOR_OPTIONS_SUFFIX)) {
        g_clear_pointer(&item->element, ant_object_unref);
        return TRUE;
    }
    return read_frame(sheet, item, "alternativeText", error);
}

typedef struct {
    const char *name;
    AntElementKind kind;
    gboolean is_late; /* it is read after the others, whose names it must avoid */
    gboolean (*read)(AntSheet *sheet, AntItem *item, GError **error);
} ItemKind;

static const ItemKind item_kinds[] = {
    {"block", ANT_ELEMENT_BLOCK, FALSE, read_block},
    {"inVariable", ANT_ELEMENT_INPUT_CONTACT, FALSE, read_variable},
    {"outVariable", ANT_ELEMENT_OUTPUT_CONTACT, FALSE, read_variable},
    {"inOutVariable", ANT_ELEMENT_OUTPUT_CONTACT, FALSE, read_variable},
    {"connector", ANT_ELEMENT_OUTPUT_CONTACT, TRUE, read_connector},
    {"continuation", ANT_ELEMENT_INPUT_CONTACT, TRUE, read_connector},
    {"comment", ANT_ELEMENT_FRAME, FALSE, read_comment},
    {"vendorElement", ANT_ELEMENT_FRAME, FALSE, read_vendor_element},
};

static const ItemKind *find_item_kind(const AntXmlNode *node)
{
    for (guint i = 0; i < G_N_ELEMENTS(item_kinds); i++) {
        if (ant_xml_is(node, item_kinds[i].name)) {
            return &item_kinds[i];
        }
    }
    return NULL;
}

static gboolean add_item(AntSheet *sheet, const AntXmlNode *node, GError **error)
{
    AntImporter *reader = sheet->reader;
    const ItemKind *kind = find_item_kind(node);
    if (kind == NULL) {
        return ant_importer_fail(reader, node, error, ANT_ERROR_UNSUPPORTED,
                                 _("<%s> in a drawing is not supported"), node->name);
    }
    AntItem *item = g_new0(AntItem, 1);
    item->node = node;
    g_ptr_array_add(sheet->items, item);
    AntPoint position = {0};
    guint64 order = 0;
    if (!ant_importer_get_number(reader, node, "localId", &item->local_id, error) ||
        !ant_importer_get_number(reader, node, "executionOrderId", &order, error) ||
        !ant_importer_get_point(reader, ant_xml_find(node, "position"), &position, error)) {
        return FALSE;
    }
    if (order > G_MAXINT32) {
        return ant_importer_fail(reader, node, error, ANT_ERROR_LIMIT,
                                 _("executionOrderId can be at most %d"), G_MAXINT32);
    }
    if (!g_hash_table_insert(sheet->items_by_id, &item->local_id, item)) {
        return ant_importer_fail(reader, node, error, ANT_ERROR_INVALID,
                                 _("localId “%s” is used twice"),
                                 ant_xml_get_or_empty(node, "localId"));
    }
    gboolean is_ours = sheet->unit->is_ours;
    item->element = ant_element_new(sheet->diagram, kind->kind, position);
    item->element->object.id = ant_importer_claim_id(reader, is_ours ? item->local_id : ANT_NO_ID);
    item->element->order = (gint32)order;
    ant_importer_read_formatted(node, "documentation", is_ours, &item->element->comment);
    return kind->is_late || kind->read(sheet, item, error);
}

static gboolean read_items(AntSheet *sheet, const AntXmlNode *body, GError **error)
{
    const AntXmlNode *node = ant_xml_first(ant_xml_find(body, "FBD"));
    for (; node != NULL; node = ant_xml_next(node)) {
        if (!add_item(sheet, node, error)) {
            return FALSE;
        }
    }
    for (guint i = 0; i < sheet->items->len; i++) {
        AntItem *item = sheet->items->pdata[i];
        const ItemKind *kind = find_item_kind(item->node);
        if (kind->is_late && !kind->read(sheet, item, error)) {
            return FALSE;
        }
    }
    for (guint i = 0; i < sheet->items->len; i++) {
        AntItem *item = sheet->items->pdata[i];
        if (item->element != NULL && !ant_sheet_read_pins(sheet, item, error)) {
            return FALSE;
        }
    }
    return ant_sheet_read_loose_links(sheet, body, error);
}

/* In other tools a variable box that nothing feeds leaves its variable alone; an output contact
 * would clear it in every cycle. */
static void drop_if_unfed(const AntSheet *sheet, AntItem *item)
{
    const AntElement *contact = item->element;
    if (contact == NULL || contact->kind != ANT_ELEMENT_OUTPUT_CONTACT ||
        ant_xml_is(item->node, "connector")) {
        return;
    }
    const AntPinSetting *setting =
        ant_element_find_setting(contact, ANT_SIDE_INPUT, ANT_CONTACT_INPUT);
    g_autoptr(GPtrArray) links =
        ant_project_list_links_at(sheet->reader->project, contact->object.id);
    if (links->len > 0 || (setting != NULL && setting->binding.kind != ANT_BINDING_NONE)) {
        return;
    }
    if (item->reading == NULL) {
        ant_importer_note(sheet->reader, item->node->line,
                          _("%s: nothing is linked to the box of “%s”, so it was left out"),
                          sheet->unit->diagram->name,
                          ant_xml_get_text(ant_xml_find(item->node, "expression")));
    }
    ant_object_unref(item->element);
    item->element = g_steal_pointer(&item->reading);
}

static AntLayoutKind fit_to_our_shapes(const AntSheet *sheet)
{
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(AntLayoutBox));
    for (guint i = 0; i < sheet->items->len; i++) {
        AntItem *item = sheet->items->pdata[i];
        drop_if_unfed(sheet, item);
        AntLayoutBox box = {.element = item->element, .companion = item->reading};
        /* A size that cannot be read is only an unknown one. */
        ant_importer_get_coordinate(sheet->reader, item->node, "width", &box.width, NULL);
        ant_importer_get_coordinate(sheet->reader, item->node, "height", &box.height, NULL);
        if (item->element != NULL) {
            g_array_append_val(boxes, box);
        }
    }
    return ant_layout_fit(sheet->reader->project, boxes);
}

static void put_elements(const AntSheet *sheet)
{
    for (guint i = 0; i < sheet->items->len; i++) {
        AntItem *item = sheet->items->pdata[i];
        if (item->element != NULL) {
            ant_project_put(sheet->reader->project, g_steal_pointer(&item->element));
        }
        if (item->reading != NULL) {
            ant_project_put(sheet->reader->project, g_steal_pointer(&item->reading));
        }
    }
}

static gboolean break_loop(const AntSheet *sheet, const AntLoop *loop, guint line)
{
    AntProject *project = sheet->reader->project;
    const AntLink *link = ant_project_get_link(project, loop->link);
    if (link == NULL) {
        return FALSE;
    }
    const AntElement *source = ant_project_get_element(project, link->source.element);
    const AntElement *target = ant_project_get_element(project, link->target.element);
    /* Another loop may have had the same link. */
    if (ant_element_is_feedback(source) || ant_element_is_feedback(target)) {
        return FALSE;
    }
    g_autofree char *from = ant_element_dup_label(project, source);
    g_autofree char *to = ant_element_dup_label(project, target);
    if (ant_edit_insert_feedback(project, loop->link, NULL) == ANT_NO_ID) {
        return FALSE;
    }
    ant_importer_note(sheet->reader, line,
                      _("%s: the link from %s to %s closes a loop, so it got a Feedback block"),
                      sheet->unit->diagram->name, from, to);
    return TRUE;
}

static void break_loops(const AntSheet *sheet, guint line)
{
    gboolean may_have_more = TRUE;
    while (may_have_more) {
        g_autoptr(AntFlow) flow = ant_flow_new(sheet->reader->project, sheet->diagram);
        may_have_more = FALSE;
        for (guint i = 0; i < flow->loops->len; i++) {
            may_have_more |= break_loop(sheet, &g_array_index(flow->loops, AntLoop, i), line);
        }
    }
}

gboolean ant_importer_read_drawing(AntImporter *reader, const AntUnit *unit, const AntXmlNode *body,
                                   GError **error)
{
    g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(item_free);
    g_autoptr(GHashTable) items_by_id = g_hash_table_new(g_int64_hash, g_int64_equal);
    g_autoptr(GHashTable) instances = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) connectors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    AntSheet sheet = {reader,    unit,      unit->diagram->object.id, items, items_by_id,
                      instances, connectors};
    if (!read_items(&sheet, body, error)) {
        return FALSE;
    }
    if (unit->is_ours) {
        put_elements(&sheet);
        return TRUE;
    }
    AntLayoutKind layout = fit_to_our_shapes(&sheet);
    put_elements(&sheet);
    break_loops(&sheet, body->line);
    ant_layout_finish(reader->project, sheet.diagram, layout);
    return TRUE;
}
