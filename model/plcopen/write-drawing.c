/* Exports the elements and links of one diagram as an FBD body. */
#include "model/names.h"
#include "model/plcopen/block-mapping.h"
#include "model/plcopen/extension.h"
#include "model/plcopen/mapping.h"
#include "model/plcopen/writer.h"
#include "model/shape.h"
#include "model/tags.h"

/* An element with what is needed to write it, and to write the links that leave it. */
typedef struct {
    const AntElement *element;
    AntSignature *signature;
    AntRectangle bounds;
    GPtrArray *inputs;   /* the AntLink that end on it and that the standard can express */
    AntElement *implied; /* what the standard part written so far says */
} Figure;

typedef struct {
    const AntWriter *writer;
    const AntProject *project;
    AntId diagram;
    GHashTable *figures; /* by the element's id */
} Drawing;

static Figure *figure_new(const AntProject *project, const AntElement *element)
{
    Figure *figure = g_new0(Figure, 1);
    figure->element = element;
    figure->signature = ant_signature_of_element(project, element);
    figure->bounds = ant_shape_get_bounds(project, element, figure->signature);
    figure->inputs = g_ptr_array_new();
    figure->implied = ant_element_new(element->object.owner, element->kind, element->position);
    figure->implied->object.id = element->object.id;
    return figure;
}

static void figure_free(gpointer data)
{
    Figure *figure = data;
    ant_signature_unref(figure->signature);
    g_ptr_array_unref(figure->inputs);
    ant_object_unref(figure->implied);
    g_free(figure);
}

static Figure *get_figure(const Drawing *drawing, AntId element)
{
    return g_hash_table_lookup(drawing->figures, GUINT_TO_POINTER(element));
}

const char *ant_writer_get_type_name(const AntWriter *writer, const AntElement *block)
{
    const AntDiagram *composite = ant_project_get_diagram(writer->project, block->composite);
    return composite != NULL ? composite->name : block->type;
}

static gboolean has_instance(const AntWriter *writer, const AntElement *block)
{
    const AntDiagram *composite = ant_project_get_diagram(writer->project, block->composite);
    if (composite != NULL) {
        return composite->kind != ANT_DIAGRAM_FUNCTION;
    }
    const AntLibraryEntry *entry = ant_library_find(block->type, NULL);
    return entry != NULL ? ant_block_has_state(entry->block) : *block->name != '\0';
}

char *ant_writer_dup_instance_name(const AntWriter *writer, const AntElement *element)
{
    if (element->kind != ANT_ELEMENT_BLOCK || !has_instance(writer, element)) {
        return NULL;
    }
    if (*element->name != '\0') {
        return g_strdup(element->name);
    }
    return ant_block_mapping_dup_default_name(ant_writer_get_type_name(writer, element),
                                              element->object.id);
}

static void add_point(AntXmlNode *parent, const char *name, AntPoint point)
{
    AntXmlNode *node = ant_xml_add(parent, name);
    ant_xml_set_number(node, "x", point.x);
    ant_xml_set_number(node, "y", point.y);
}

static AntPoint get_pin_point(const Figure *figure, AntSide side, guint index)
{
    return ant_shape_get_pin_point(figure->element, figure->bounds, side, index);
}

static AntXmlNode *add_connection_point(AntXmlNode *parent, const Figure *figure, AntSide side,
                                        guint index)
{
    AntXmlNode *node =
        ant_xml_add(parent, side == ANT_SIDE_INPUT ? "connectionPointIn" : "connectionPointOut");
    AntPoint point = get_pin_point(figure, side, index);
    add_point(node, "relPosition",
              (AntPoint){point.x - figure->bounds.x, point.y - figure->bounds.y});
    node->is_compact = TRUE;
    return node;
}

static const char *get_parameter(const Drawing *drawing, const Figure *figure, AntSide side,
                                 guint index)
{
    const AntPin *pin = &figure->signature->pins[side][index];
    const AntTag *result = ant_mapping_find_result(
        drawing->project, ant_project_get_diagram(drawing->project, figure->element->composite));
    gboolean is_result = result != NULL && pin->tag == result->object.id &&
                         ant_signature_find(figure->signature, side, ANT_RESULT_PARAMETER) < 0;
    return is_result ? ANT_RESULT_PARAMETER : pin->name;
}

/* The points run from the input to the output. An automatic link has only its two ends. */
static void add_connection(const Drawing *drawing, AntXmlNode *point, const Figure *target,
                           guint input, const AntLink *link)
{
    const Figure *source = get_figure(drawing, link->source.element);
    guint output = ant_signature_find(source->signature, ANT_SIDE_OUTPUT, link->source.pin);
    AntXmlNode *connection = ant_xml_add_compact(point, "connection");
    ant_xml_set_number(connection, "refLocalId", link->source.element);
    if (source->element->kind == ANT_ELEMENT_BLOCK) {
        ant_xml_set(connection, "formalParameter",
                    get_parameter(drawing, source, ANT_SIDE_OUTPUT, output));
    }
    ant_mapping_set_id(connection, link->object.id);
    add_point(connection, "position", get_pin_point(target, ANT_SIDE_INPUT, input));
    for (guint i = link->bends != NULL ? link->bends->len : 0; i > 0; i--) {
        add_point(connection, "position", g_array_index(link->bends, AntPoint, i - 1));
    }
    add_point(connection, "position", get_pin_point(source, ANT_SIDE_OUTPUT, output));

    g_autoptr(AntLink) implied =
        ant_link_new(drawing->diagram, link->source.element,
                     source->signature->pins[ANT_SIDE_OUTPUT][output].name, link->target.element,
                     target->signature->pins[ANT_SIDE_INPUT][input].name);
    AntXmlNode *extension = ant_extension_new(connection, "link");
    ant_extension_set_differences(extension, ant_fields_of_object(ANT_OBJECT_LINK), link, implied);
    ant_extension_attach(connection, extension);
}

static void add_expression(const Drawing *drawing, AntXmlNode *parent, const AntBinding *binding,
                           AntBinding *implied)
{
    g_autofree char *text = ant_mapping_dup_expression(drawing->project, binding);
    ant_xml_add_text(ant_xml_add(parent, "expression"), text);
    ant_mapping_parse_expression(drawing->project, drawing->diagram, text, implied);
}

static void add_pin_binding(const Drawing *drawing, AntXmlNode *point, Figure *figure, AntSide side,
                            guint index)
{
    const char *pin = figure->signature->pins[side][index].name;
    const AntPinSetting *setting = ant_element_find_setting(figure->element, side, pin);
    if (setting != NULL && setting->binding.kind != ANT_BINDING_NONE) {
        add_expression(drawing, point, &setting->binding,
                       &ant_element_edit_setting(figure->implied, side, pin)->binding);
    }
}

/* The standard allows connections or an expression; with both, the binding goes in addData. */
static void add_input_point(const Drawing *drawing, AntXmlNode *parent, Figure *figure, guint index)
{
    AntXmlNode *point = add_connection_point(parent, figure, ANT_SIDE_INPUT, index);
    for (guint i = 0; i < figure->inputs->len; i++) {
        const AntLink *link = figure->inputs->pdata[i];
        if (ant_signature_find(figure->signature, ANT_SIDE_INPUT, link->target.pin) == (int)index) {
            add_connection(drawing, point, figure, index, link);
            point->is_compact = FALSE;
        }
    }
    if (point->is_compact) {
        add_pin_binding(drawing, point, figure, ANT_SIDE_INPUT, index);
    }
}

static void set_modifiers(AntXmlNode *node, Figure *figure, guint input)
{
    const char *pin = figure->signature->pins[ANT_SIDE_INPUT][input].name;
    const AntPinSetting *setting = ant_element_find_setting(figure->element, ANT_SIDE_INPUT, pin);
    if (setting == NULL) {
        return;
    }
    AntPinSetting *implied = ant_element_edit_setting(figure->implied, ANT_SIDE_INPUT, pin);
    implied->inverted = setting->inverted;
    implied->edge = setting->edge;
    if (setting->inverted) {
        ant_xml_set(node, "negated", "true");
    }
    if (setting->edge != ANT_EDGE_NONE) {
        ant_xml_set(node, "edge", ant_mapping_edges[setting->edge]);
    }
}

static void add_output_point(const Drawing *drawing, AntXmlNode *parent, Figure *figure,
                             guint index)
{
    AntXmlNode *point = add_connection_point(parent, figure, ANT_SIDE_OUTPUT, index);
    add_pin_binding(drawing, point, figure, ANT_SIDE_OUTPUT, index);
}

/* The index of the same pin on the other side if it is an in-out, else -1. */
static int find_other_side(const Figure *figure, AntSide side, guint index)
{
    const AntPin *pin = &figure->signature->pins[side][index];
    AntSide other = side == ANT_SIDE_INPUT ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
    int twin = pin->tag != ANT_NO_ID ? ant_signature_find(figure->signature, other, pin->name) : -1;
    return twin >= 0 && figure->signature->pins[other][twin].tag == pin->tag ? twin : -1;
}

static void add_pins(const Drawing *drawing, AntXmlNode *block, Figure *figure)
{
    AntXmlNode *inputs = ant_xml_add(block, "inputVariables");
    AntXmlNode *in_outs = ant_xml_add(block, "inOutVariables");
    AntXmlNode *outputs = ant_xml_add(block, "outputVariables");
    for (guint i = 0; i < figure->signature->counts[ANT_SIDE_INPUT]; i++) {
        int output = find_other_side(figure, ANT_SIDE_INPUT, i);
        AntXmlNode *pin = ant_xml_add(output >= 0 ? in_outs : inputs, "variable");
        ant_xml_set(pin, "formalParameter", get_parameter(drawing, figure, ANT_SIDE_INPUT, i));
        set_modifiers(pin, figure, i);
        add_input_point(drawing, pin, figure, i);
        if (output >= 0) {
            add_output_point(drawing, pin, figure, output);
        }
    }
    for (guint i = 0; i < figure->signature->counts[ANT_SIDE_OUTPUT]; i++) {
        if (find_other_side(figure, ANT_SIDE_OUTPUT, i) < 0) {
            AntXmlNode *pin = ant_xml_add_compact(outputs, "variable");
            ant_xml_set(pin, "formalParameter", get_parameter(drawing, figure, ANT_SIDE_OUTPUT, i));
            add_output_point(drawing, pin, figure, i);
        }
    }
}

static AntXmlNode *add_box(AntXmlNode *body, const char *name, const Figure *figure)
{
    AntXmlNode *node = ant_xml_add(body, name);
    gboolean is_frame = figure->element->kind == ANT_ELEMENT_FRAME;
    ant_xml_set_number(node, "localId", figure->element->object.id);
    ant_xml_set_number(node, "width", is_frame ? figure->element->width : figure->bounds.width);
    ant_xml_set_number(node, "height", is_frame ? figure->element->height : figure->bounds.height);
    add_point(node, "position", figure->element->position);
    return node;
}

static void set_order(AntXmlNode *node, Figure *figure)
{
    if (figure->element->order > 0) {
        ant_xml_set_number(node, "executionOrderId", figure->element->order);
        figure->implied->order = figure->element->order;
    }
}

static AntXmlNode *add_block(const Drawing *drawing, AntXmlNode *body, Figure *figure)
{
    AntXmlNode *node = add_box(body, "block", figure);
    ant_xml_set(node, "typeName", ant_writer_get_type_name(drawing->writer, figure->element));
    g_autofree char *instance = ant_writer_dup_instance_name(drawing->writer, figure->element);
    if (instance != NULL) {
        ant_xml_set(node, "instanceName", instance);
    }
    set_order(node, figure);
    add_pins(drawing, node, figure);
    ant_block_mapping_describe(drawing->project, node, TRUE, figure->implied);
    return node;
}

/* A named link that only the contacts of its own diagram use is what the standard calls a
 * connector. Returns that tag. */
static const AntTag *find_connector_tag(const Drawing *drawing, const AntElement *contact)
{
    const AntTag *tag = ant_project_get_tag(drawing->project, contact->binding.tag);
    gboolean is_connector =
        tag != NULL && contact->binding.kind == ANT_BINDING_TAG &&
        tag->kind == ANT_TAG_NAMED_LINK && tag->object.owner == drawing->diagram &&
        !g_hash_table_contains(drawing->writer->tags_on_pins, GUINT_TO_POINTER(tag->object.id));
    return is_connector ? tag : NULL;
}

static AntXmlNode *add_contact(const Drawing *drawing, AntXmlNode *body, Figure *figure)
{
    const AntTag *named_link = find_connector_tag(drawing, figure->element);
    AntXmlNode *node = NULL;
    if (figure->element->kind == ANT_ELEMENT_INPUT_CONTACT) {
        node = add_box(body, named_link != NULL ? "continuation" : "inVariable", figure);
        add_connection_point(node, figure, ANT_SIDE_OUTPUT, 0);
    } else {
        node = add_box(body, named_link != NULL ? "connector" : "outVariable", figure);
        add_input_point(drawing, node, figure, 0);
    }
    if (named_link != NULL) {
        ant_xml_set(node, "name", named_link->name);
        ant_binding_set(&figure->implied->binding, ANT_BINDING_TAG, named_link->object.id, "");
        return node;
    }
    set_order(node, figure);
    if (figure->element->kind == ANT_ELEMENT_OUTPUT_CONTACT) {
        set_modifiers(node, figure, 0);
    }
    add_expression(drawing, node, &figure->element->binding, &figure->implied->binding);
    return node;
}

static AntXmlNode *add_frame(AntXmlNode *body, Figure *figure)
{
    AntXmlNode *node = add_box(body, "comment", figure);
    figure->implied->width = figure->element->width;
    figure->implied->height = figure->element->height;
    ant_writer_add_formatted(node, "content", figure->element->comment);
    return node;
}

static void add_setting_differences(AntXmlNode *extension, Figure *figure)
{
    const AntField *fields = ant_fields_of_pin_setting();
    for (guint i = 0; i < ant_element_count_settings(figure->element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(figure->element, i);
        AntPinSetting *implied =
            ant_element_edit_setting(figure->implied, setting->side, setting->pin);
        AntXmlNode *node = ant_extension_new(extension, "pin");
        for (const AntField *field = fields; field->name != NULL; field++) {
            if (field->offset == offsetof(AntPinSetting, side) ||
                field->offset == offsetof(AntPinSetting, pin)) {
                ant_extension_set_field(node, field, setting);
            }
        }
        if (ant_extension_set_differences(node, fields, setting, implied)) {
            ant_xml_append(extension, node);
        }
    }
}

static void add_element(const Drawing *drawing, AntXmlNode *body, Figure *figure)
{
    const AntElement *element = figure->element;
    AntXmlNode *node = NULL;
    if (element->kind == ANT_ELEMENT_BLOCK) {
        node = add_block(drawing, body, figure);
    } else if (element->kind == ANT_ELEMENT_FRAME) {
        node = add_frame(body, figure);
    } else {
        node = add_contact(drawing, body, figure);
    }
    ant_text_set(&figure->implied->comment, element->comment);
    AntXmlNode *extension = ant_extension_new(node, "element");
    ant_extension_set_differences(extension, ant_fields_of_object(ANT_OBJECT_ELEMENT), element,
                                  figure->implied);
    add_setting_differences(extension, figure);
    ant_extension_attach(node, extension);
    if (element->kind != ANT_ELEMENT_FRAME) {
        ant_writer_add_documentation(node, element->comment);
    }
}

static gboolean ends_on_pin(const Drawing *drawing, const AntLinkEnd *end, AntSide side)
{
    const Figure *figure = get_figure(drawing, end->element);
    return figure != NULL && ant_signature_find(figure->signature, side, end->pin) >= 0;
}

/* Hands each link to its target, or to `extension` if an end is loose. */
static void share_out_links(const Drawing *drawing, const GPtrArray *links, AntXmlNode *extension)
{
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (ends_on_pin(drawing, &link->source, ANT_SIDE_OUTPUT) &&
            ends_on_pin(drawing, &link->target, ANT_SIDE_INPUT)) {
            g_ptr_array_add(get_figure(drawing, link->target.element)->inputs, (gpointer)link);
            continue;
        }
        AntXmlNode *node = ant_extension_add_object(extension, "link", link);
        node->is_compact = TRUE;
        for (guint j = 0; link->bends != NULL && j < link->bends->len; j++) {
            add_point(node, "bend", g_array_index(link->bends, AntPoint, j));
        }
    }
}

void ant_writer_add_body(const AntWriter *writer, AntXmlNode *unit, const AntDiagram *diagram)
{
    const AntProject *project = writer->project;
    AntId id = diagram->object.id;
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, id);
    g_autoptr(GPtrArray) links = ant_project_list(project, ANT_OBJECT_LINK, id);
    if (diagram->body == ANT_BODY_FOREIGN && elements->len == 0 && links->len == 0) {
        /* An empty drawing would tell other tools that the unit does nothing. */
        return;
    }
    g_autoptr(GHashTable) figures = g_hash_table_new_full(NULL, NULL, NULL, figure_free);
    for (guint i = 0; i < elements->len; i++) {
        const AntElement *element = elements->pdata[i];
        g_hash_table_insert(figures, GUINT_TO_POINTER(element->object.id),
                            figure_new(project, element));
    }
    Drawing drawing = {writer, project, id, figures};
    AntXmlNode *body = ant_xml_add(unit, "body");
    AntXmlNode *content = ant_xml_add(body, "FBD");
    AntXmlNode *extension = ant_extension_new(body, "links");
    share_out_links(&drawing, links, extension);
    for (guint i = 0; i < elements->len; i++) {
        const AntElement *element = elements->pdata[i];
        add_element(&drawing, content, get_figure(&drawing, element->object.id));
    }
    ant_extension_attach(body, extension);
}
