/* Imports what stands on pins: connections, expressions, negations and edges. */
#include "model/names.h"
#include "model/plcopen/block-mapping.h"
#include "model/plcopen/extension.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/sheet.h"

#include <glib/gi18n-lib.h>

typedef struct {
    gboolean negated;
    AntEdge edge;
} Modifiers;

/* The names of the attributes that hold them. */
typedef struct {
    const char *negated;
    const char *edge;
    const char *storage;
} ModifierNames;

static const ModifierNames plain_names = {"negated", "edge", "storage"};
static const ModifierNames in_names = {"negatedIn", "edgeIn", "storageIn"};
static const ModifierNames out_names = {"negatedOut", "edgeOut", "storageOut"};

/* One end of a connection. */
typedef struct {
    AntElement *element; /* NULL for a source that stands for nothing */
    const char *pin;
    Modifiers modifiers;
} End;

static gboolean read_modifiers(const AntSheet *sheet, const AntXmlNode *node,
                               const ModifierNames *names, Modifiers *modifiers, GError **error)
{
    const char *storage = ant_xml_get(node, names->storage);
    if (storage != NULL && !g_str_equal(storage, "none")) {
        return ant_importer_fail(sheet->reader, node, error, ANT_ERROR_UNSUPPORTED,
                                 _("set and reset on a pin are not supported"));
    }
    const char *edge_name = ant_xml_get(node, names->edge);
    int edge = edge_name != NULL ? ant_mapping_find(ant_mapping_edges, edge_name) : ANT_EDGE_NONE;
    if (edge < 0) {
        return ant_importer_fail(sheet->reader, node, error, ANT_ERROR_DAMAGED,
                                 _("%s is “%s” but must be none, rising or falling"), names->edge,
                                 edge_name);
    }
    *modifiers = (Modifiers){FALSE, (AntEdge)edge};
    return ant_importer_get_flag(sheet->reader, node, names->negated, &modifiers->negated, error);
}

static gboolean is_plain(Modifiers modifiers)
{
    return !modifiers.negated && modifiers.edge == ANT_EDGE_NONE;
}

/* Our name for a formal parameter of the block; NULL with an error when it has no such pin. */
static const char *name_pin(const AntSheet *sheet, const AntItem *item, AntSide side,
                            const char *parameter, const AntXmlNode *place, GError **error)
{
    if (item->signature == NULL) {
        gboolean is_result = *parameter == '\0' && side == ANT_SIDE_OUTPUT && !sheet->unit->is_ours;
        return is_result ? ANT_RESULT_PARAMETER : parameter;
    }
    int index = ant_block_mapping_find_pin(sheet->reader->project, item->node, item->element,
                                           item->signature, side, parameter);
    if (index < 0) {
        ant_importer_set_error(sheet->reader, place, error, ANT_ERROR_INVALID,
                               side == ANT_SIDE_INPUT ? _("the block %s has no usable input “%s”")
                                                      : _("the block %s has no usable output “%s”"),
                               item->signature->title, parameter);
        return NULL;
    }
    return item->signature->pins[side][index].name;
}

static gboolean is_parameter(const AntXmlNode *pin, const char *name)
{
    return ant_name_equal(ant_xml_get_or_empty(pin, "formalParameter"), name);
}

static const AntXmlNode *find_listed(const AntItem *item, const char *list, const char *parameter)
{
    const AntXmlNode *pin = ant_block_mapping_get_first_pin(item->node, list);
    while (pin != NULL && !is_parameter(pin, parameter)) {
        pin = ant_xml_find_next(pin);
    }
    return pin;
}

/* Whether the connection's line begins at this output of the block. */
static gboolean starts_at(const AntSheet *sheet, const AntXmlNode *connection, const AntItem *item,
                          const AntXmlNode *output)
{
    const AntXmlNode *start = ant_xml_find(connection, "position");
    while (ant_xml_find_next(start) != NULL) {
        start = ant_xml_find_next(start);
    }
    const AntXmlNode *offset =
        ant_xml_find(ant_xml_find(output, "connectionPointOut"), "relPosition");
    AntPoint line = {0};
    AntPoint pin = {0};
    return start != NULL && offset != NULL &&
           ant_importer_get_point(sheet->reader, start, &line, NULL) &&
           ant_importer_get_point(sheet->reader, offset, &pin, NULL) &&
           line.y == item->element->position.y + pin.y;
}

/* For a connection that names no output: the one that its line touches, else the first. */
static const AntXmlNode *guess_output(const AntSheet *sheet, const AntXmlNode *connection,
                                      const AntItem *item)
{
    const AntXmlNode *first = NULL;
    guint count = 0;
    const AntXmlNode *pin = ant_block_mapping_get_first_pin(item->node, "outputVariables");
    for (; pin != NULL; pin = ant_xml_find_next(pin)) {
        if (starts_at(sheet, connection, item, pin)) {
            return pin;
        }
        if (!is_parameter(pin, ANT_ENABLE_OUTPUT) && count++ == 0) {
            first = pin;
        }
    }
    if (count > 1) {
        ant_importer_note(sheet->reader, connection->line,
                          _("%s: a link does not say which output of %s it leaves, so it got %s"),
                          sheet->unit->diagram->name, ant_xml_get_or_empty(item->node, "typeName"),
                          ant_xml_get_or_empty(first, "formalParameter"));
    }
    return first;
}

static gboolean find_block_output(const AntSheet *sheet, const AntXmlNode *connection,
                                  const AntItem *item, End *source, GError **error)
{
    const char *parameter = ant_xml_get_or_empty(connection, "formalParameter");
    const AntXmlNode *listed = find_listed(item, "outputVariables", parameter);
    if (listed == NULL && *parameter == '\0') {
        listed = guess_output(sheet, connection, item);
        parameter = ant_xml_get_or_empty(listed, "formalParameter");
    }
    source->pin = name_pin(sheet, item, ANT_SIDE_OUTPUT, parameter, connection, error);
    if (source->pin == NULL) {
        return FALSE;
    }
    /* The block may list the pin under another of its names, and negate it there. */
    const AntXmlNode *pin = ant_block_mapping_get_first_pin(item->node, "outputVariables");
    for (; listed == NULL && pin != NULL; pin = ant_xml_find_next(pin)) {
        const char *other = ant_xml_get_or_empty(pin, "formalParameter");
        if (g_strcmp0(name_pin(sheet, item, ANT_SIDE_OUTPUT, other, pin, NULL), source->pin) == 0) {
            listed = pin;
        }
    }
    return read_modifiers(sheet, listed, &plain_names, &source->modifiers, error);
}

static AntElement *obtain_reading(const AntSheet *sheet, AntItem *item)
{
    if (item->element != NULL && item->reading == NULL) {
        const AntBinding *binding = &item->element->binding;
        item->reading =
            ant_element_new(sheet->diagram, ANT_ELEMENT_INPUT_CONTACT, item->element->position);
        item->reading->object.id = ant_importer_claim_id(sheet->reader, ANT_NO_ID);
        ant_binding_set(&item->reading->binding, binding->kind, binding->tag, binding->literal);
    }
    return item->reading;
}

static gboolean find_source(const AntSheet *sheet, const AntXmlNode *connection, End *source,
                            GError **error)
{
    guint64 local_id = G_MAXUINT64;
    if (!ant_importer_get_number(sheet->reader, connection, "refLocalId", &local_id, error)) {
        return FALSE;
    }
    AntItem *item = g_hash_table_lookup(sheet->items_by_id, &local_id);
    const AntXmlNode *node = item != NULL ? item->node : NULL;
    *source = (End){item != NULL ? item->element : NULL, ANT_CONTACT_OUTPUT};
    if (item != NULL && ant_xml_is(node, "block")) {
        return find_block_output(sheet, connection, item, source, error);
    }
    if (item != NULL && ant_xml_is(node, "inOutVariable")) {
        source->element = obtain_reading(sheet, item);
        return read_modifiers(sheet, node, &out_names, &source->modifiers, error);
    }
    if (ant_xml_is(node, "inVariable") || ant_xml_is(node, "continuation")) {
        return read_modifiers(sheet, node, &plain_names, &source->modifiers, error);
    }
    return ant_importer_fail(sheet->reader, connection, error, ANT_ERROR_INVALID,
                             _("a link comes from localId “%s”, which is nothing with an output"),
                             ant_xml_get_or_empty(connection, "refLocalId"));
}

/* Only inputs have modifiers here, so a source's move to what it feeds. The inversion comes before
 * the edge, which leaves no way to say what follows an edge. */
static gboolean move_modifiers(const AntSheet *sheet, const AntXmlNode *connection, Modifiers from,
                               Modifiers *to, GError **error)
{
    if (from.edge != ANT_EDGE_NONE && !is_plain(*to)) {
        return ant_importer_fail(
            sheet->reader, connection, error, ANT_ERROR_UNSUPPORTED,
            _("an edge that is then negated or sensed again is not supported"));
    }
    to->negated = to->negated != from.negated;
    to->edge = from.edge != ANT_EDGE_NONE ? from.edge : to->edge;
    return TRUE;
}

/* The points go from the input to the output, and the first and last are the pins. */
static gboolean read_bends(const AntSheet *sheet, const AntXmlNode *connection, AntLink *link,
                           GError **error)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(AntPoint));
    const AntXmlNode *node = ant_xml_find_next(ant_xml_find(connection, "position"));
    for (; ant_xml_find_next(node) != NULL; node = ant_xml_find_next(node)) {
        AntPoint point = {0};
        if (!ant_importer_get_point(sheet->reader, node, &point, error)) {
            return FALSE;
        }
        g_array_append_val(points, point);
    }
    AntPoint *bends = (AntPoint *)points->data;
    for (guint i = 0; i < points->len / 2; i++) {
        AntPoint other = bends[points->len - 1 - i];
        bends[points->len - 1 - i] = bends[i];
        bends[i] = other;
    }
    ant_link_set_bends(link, bends, points->len);
    return TRUE;
}

static gboolean read_connection(const AntSheet *sheet, const AntXmlNode *connection, End *target,
                                GError **error)
{
    AntImporter *reader = sheet->reader;
    End source = {0};
    if (!find_source(sheet, connection, &source, error)) {
        return FALSE;
    }
    if (source.element == NULL) {
        return TRUE;
    }
    g_autoptr(AntLink) link = ant_link_new(sheet->diagram, source.element->object.id, source.pin,
                                           target->element->object.id, target->pin);
    /* Another tool's points were drawn for its own shapes, so its links are routed afresh. */
    if (!move_modifiers(sheet, connection, source.modifiers, &target->modifiers, error) ||
        (sheet->unit->is_ours && !read_bends(sheet, connection, link, error)) ||
        !ant_importer_apply(reader, ant_extension_find(connection),
                            ant_fields_of_object(ANT_OBJECT_LINK), link, error)) {
        return FALSE;
    }
    link->object.id = ant_importer_claim_id(reader, ant_mapping_get_id(connection));
    ant_project_put(reader->project, g_steal_pointer(&link));
    return TRUE;
}

static gboolean bind_pin(AntSheet *sheet, const AntXmlNode *point, AntElement *element,
                         AntSide side, const char *pin, GError **error)
{
    const AntXmlNode *expression = ant_xml_find(point, "expression");
    return expression == NULL ||
           ant_sheet_read_binding(sheet, expression,
                                  &ant_element_edit_setting(element, side, pin)->binding, error);
}

/* `node` holds the connectionPointIn and the modifiers. */
static gboolean read_input(AntSheet *sheet, const AntXmlNode *node, const ModifierNames *names,
                           End target, GError **error)
{
    if (!read_modifiers(sheet, node, names, &target.modifiers, error)) {
        return FALSE;
    }
    const AntXmlNode *point = ant_xml_find(node, "connectionPointIn");
    const AntXmlNode *connection = ant_xml_find(point, "connection");
    for (; connection != NULL; connection = ant_xml_find_next(connection)) {
        if (!read_connection(sheet, connection, &target, error)) {
            return FALSE;
        }
    }
    if (!is_plain(target.modifiers)) {
        AntPinSetting *setting =
            ant_element_edit_setting(target.element, ANT_SIDE_INPUT, target.pin);
        setting->inverted = target.modifiers.negated;
        setting->edge = target.modifiers.edge;
    }
    return bind_pin(sheet, point, target.element, ANT_SIDE_INPUT, target.pin, error);
}

/* `name` is NULL for an input that the block has lost. */
static void note_open_input(const AntSheet *sheet, const AntItem *item, const AntXmlNode *pin,
                            const char *name)
{
    const AntLibraryEntry *entry = item->signature != NULL ? item->signature->entry : NULL;
    if (sheet->unit->is_ours || entry == NULL ||
        (entry->block->flags & ANT_BLOCK_EXTENSIBLE) == 0 || is_parameter(pin, ANT_ENABLE_INPUT)) {
        return;
    }
    ant_importer_note(sheet->reader, pin->line,
                      name != NULL ? _("%s: the input %s of %s is not connected, and counts as 0")
                                   : _("%s: the input %s of %s is not connected, and was left out"),
                      sheet->unit->diagram->name, ant_xml_get_or_empty(pin, "formalParameter"),
                      entry->name);
}

static gboolean read_block_input(AntSheet *sheet, AntItem *item, const AntXmlNode *pin,
                                 GError **error)
{
    const char *parameter = ant_xml_get_or_empty(pin, "formalParameter");
    gboolean is_used = ant_block_mapping_is_used(pin);
    const char *name =
        name_pin(sheet, item, ANT_SIDE_INPUT, parameter, pin, is_used ? error : NULL);
    if (!is_used) {
        note_open_input(sheet, item, pin, name);
    }
    if (name == NULL) {
        return !is_used;
    }
    return read_input(sheet, pin, &plain_names, (End){item->element, name}, error);
}

static gboolean read_block_output(AntSheet *sheet, AntItem *item, const AntXmlNode *pin,
                                  GError **error)
{
    const AntXmlNode *point = ant_xml_find(pin, "connectionPointOut");
    if (*ant_xml_get_text(ant_xml_find(point, "expression")) == '\0') {
        return TRUE;
    }
    Modifiers modifiers = {0};
    if (!read_modifiers(sheet, pin, &plain_names, &modifiers, error)) {
        return FALSE;
    }
    if (!is_plain(modifiers) && ant_xml_find(pin, "connectionPointIn") == NULL) {
        return ant_importer_fail(sheet->reader, pin, error, ANT_ERROR_UNSUPPORTED,
                                 _("a negated output that is stored directly is not supported"));
    }
    const char *name = name_pin(sheet, item, ANT_SIDE_OUTPUT,
                                ant_xml_get_or_empty(pin, "formalParameter"), pin, error);
    return name != NULL && bind_pin(sheet, point, item->element, ANT_SIDE_OUTPUT, name, error);
}

/* The variable that an in-out pin is given, directly or through the in-outs of other blocks. */
static const AntXmlNode *trace_variable(const AntSheet *sheet, const AntXmlNode *pin)
{
    for (guint steps = 0; pin != NULL && steps < sheet->items->len; steps++) {
        const AntXmlNode *point = ant_xml_find(pin, "connectionPointIn");
        const AntXmlNode *connection = ant_xml_find(point, "connection");
        if (connection == NULL) {
            return ant_xml_find(point, "expression");
        }
        guint64 local_id = G_MAXUINT64;
        ant_importer_get_number(sheet->reader, connection, "refLocalId", &local_id, NULL);
        const AntItem *source = g_hash_table_lookup(sheet->items_by_id, &local_id);
        if (source == NULL || !ant_xml_is(source->node, "block")) {
            return source != NULL ? ant_xml_find(source->node, "expression") : NULL;
        }
        pin = find_listed(source, "inOutVariables",
                          ant_xml_get_or_empty(connection, "formalParameter"));
    }
    return NULL;
}

/* The standard passes an in-out by reference. Here it is an input and an output, so the output is
 * bound to the variable that feeds the input. */
static gboolean read_block_in_out(AntSheet *sheet, AntItem *item, const AntXmlNode *pin,
                                  GError **error)
{
    if (!read_block_input(sheet, item, pin, error) || !read_block_output(sheet, item, pin, error)) {
        return FALSE;
    }
    const AntXmlNode *variable = sheet->unit->is_ours ? NULL : trace_variable(sheet, pin);
    if (variable == NULL) {
        return TRUE;
    }
    const char *name = name_pin(sheet, item, ANT_SIDE_OUTPUT,
                                ant_xml_get_or_empty(pin, "formalParameter"), pin, error);
    return name != NULL &&
           ant_sheet_read_binding(
               sheet, variable,
               &ant_element_edit_setting(item->element, ANT_SIDE_OUTPUT, name)->binding, error);
}

static gboolean read_block_pins(AntSheet *sheet, AntItem *item, GError **error)
{
    static const struct {
        const char *list;
        gboolean (*read)(AntSheet *sheet, AntItem *item, const AntXmlNode *pin, GError **error);
    } lists[] = {
        {"inputVariables", read_block_input},
        {"inOutVariables", read_block_in_out},
        {"outputVariables", read_block_output},
    };
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        const AntXmlNode *pin = ant_block_mapping_get_first_pin(item->node, lists[i].list);
        for (; pin != NULL; pin = ant_xml_find_next(pin)) {
            if (!lists[i].read(sheet, item, pin, error)) {
                return FALSE;
            }
        }
    }
    return TRUE;
}

static gboolean apply_pin_extension(AntSheet *sheet, AntElement *element, const AntXmlNode *node,
                                    GError **error)
{
    const AntField *fields = ant_fields_of_pin_setting();
    /* The first pass, on a scratch setting, only learns which pin is meant. */
    g_autoptr(AntElement) scratch = ant_object_new(ANT_OBJECT_ELEMENT, sheet->diagram);
    AntPinSetting *key = ant_element_edit_setting(scratch, ANT_SIDE_INPUT, "");
    return ant_importer_apply(sheet->reader, node, fields, key, error) &&
           ant_importer_apply(sheet->reader, node, fields,
                              ant_element_edit_setting(element, key->side, key->pin), error);
}

gboolean ant_sheet_read_pins(AntSheet *sheet, AntItem *item, GError **error)
{
    AntElement *element = item->element;
    if (element->kind == ANT_ELEMENT_BLOCK && !read_block_pins(sheet, item, error)) {
        return FALSE;
    }
    const ModifierNames *names = ant_xml_is(item->node, "inOutVariable") ? &in_names : &plain_names;
    if (element->kind == ANT_ELEMENT_OUTPUT_CONTACT &&
        !read_input(sheet, item->node, names, (End){element, ANT_CONTACT_INPUT}, error)) {
        return FALSE;
    }
    const AntXmlNode *node = ant_xml_find(ant_extension_find(item->node), "pin");
    for (; node != NULL; node = ant_xml_find_next(node)) {
        if (!apply_pin_extension(sheet, element, node, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* An element's id differs from its localId when a merge gave the same one out twice. */
static gboolean resolve_end(const AntSheet *sheet, const AntXmlNode *node, AntLinkEnd *end,
                            GError **error)
{
    guint64 local_id = end->element;
    if (local_id == ANT_NO_ID) {
        return TRUE;
    }
    const AntItem *item = g_hash_table_lookup(sheet->items_by_id, &local_id);
    if (item == NULL || item->element == NULL) {
        return ant_importer_fail(sheet->reader, node, error, ANT_ERROR_INVALID,
                                 _("a link ends on localId %u, which does not exist"),
                                 end->element);
    }
    end->element = item->element->object.id;
    return TRUE;
}

static gboolean read_loose_link(AntSheet *sheet, const AntXmlNode *node, GError **error)
{
    AntImporter *reader = sheet->reader;
    g_autoptr(AntLink) link = ant_object_new(ANT_OBJECT_LINK, sheet->diagram);
    g_autoptr(GArray) bends = g_array_new(FALSE, FALSE, sizeof(AntPoint));
    for (const AntXmlNode *bend = ant_xml_find(node, "bend"); bend != NULL;
         bend = ant_xml_find_next(bend)) {
        AntPoint point = {0};
        if (!ant_importer_get_point(reader, bend, &point, error)) {
            return FALSE;
        }
        g_array_append_val(bends, point);
    }
    if (!ant_importer_apply(reader, node, ant_fields_of_object(ANT_OBJECT_LINK), link, error) ||
        !resolve_end(sheet, node, &link->source, error) ||
        !resolve_end(sheet, node, &link->target, error)) {
        return FALSE;
    }
    ant_link_set_bends(link, (const AntPoint *)bends->data, bends->len);
    link->object.id = ant_importer_claim_recorded_id(reader, node);
    ant_project_put(reader->project, g_steal_pointer(&link));
    return TRUE;
}

gboolean ant_sheet_read_loose_links(AntSheet *sheet, const AntXmlNode *body, GError **error)
{
    const AntXmlNode *node = ant_xml_find(ant_extension_find(body), "link");
    for (; node != NULL; node = ant_xml_find_next(node)) {
        if (!read_loose_link(sheet, node, error)) {
            return FALSE;
        }
    }
    return TRUE;
}
