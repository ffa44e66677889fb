#include "model/tags.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/literal.h"
#include "model/names.h"

#define BUFFER_TYPES                                                                               \
    (ANT_TYPE_BIT(ANT_TYPE_BOOL) | ANT_TYPE_BIT(ANT_TYPE_INT) | ANT_TYPE_BIT(ANT_TYPE_REAL))

static const AntTagKindInfo kinds[ANT_TAG_KIND_COUNT] = {
    [ANT_TAG_NAMED_LINK] = {N_("Named link"), 0, .in_algorithm = TRUE, .in_composite = TRUE,
                            .is_link = TRUE, .is_writable = TRUE},
    [ANT_TAG_INPUT] = {N_("Input variable"), BUFFER_TYPES, .in_algorithm = TRUE, .is_cell = TRUE,
                       .is_writable = TRUE},
    [ANT_TAG_OUTPUT] = {N_("Output variable"), BUFFER_TYPES, .in_algorithm = TRUE, .is_cell = TRUE,
                        .is_writable = TRUE},
    [ANT_TAG_INTERNAL] = {N_("Internal variable"), ANT_TYPE_BIT(ANT_TYPE_INT), .in_algorithm = TRUE,
                          .is_cell = TRUE, .is_writable = TRUE},
    [ANT_TAG_COMPOSITE_INPUT] = {N_("Composite input"), ANT_ANY, .in_composite = TRUE,
                                 .has_value = TRUE},
    [ANT_TAG_COMPOSITE_OUTPUT] = {N_("Composite output"), ANT_ANY, .in_composite = TRUE,
                                  .is_link = TRUE, .is_writable = TRUE},
    [ANT_TAG_CONSTANT] = {N_("Constant"), ANT_ANY, .in_algorithm = TRUE, .in_composite = TRUE,
                          .has_value = TRUE},
    [ANT_TAG_ATTRIBUTE] = {N_("Attribute"), ANT_ANY, .in_composite = TRUE, .is_writable = TRUE,
                           .has_value = TRUE, .can_be_retained = TRUE},
    [ANT_TAG_VARIABLE] = {N_("Variable"), ANT_ANY, .in_algorithm = TRUE, .in_composite = TRUE,
                          .is_writable = TRUE, .has_value = TRUE, .can_be_retained = TRUE},
};

const AntTagKindInfo *ant_tag_kind_get_info(AntTagKind kind)
{
    return &kinds[kind];
}

gboolean ant_tag_get_buffer(const AntTag *tag, AntBuffer *buffer)
{
    if (!kinds[tag->kind].is_cell) {
        return FALSE;
    }
    *buffer = tag->kind == ANT_TAG_INPUT    ? ANT_BUFFER_IN_LOGIC
              : tag->kind == ANT_TAG_OUTPUT ? ANT_BUFFER_OUT_LOGIC
                                            : ANT_BUFFER_INTERNAL;
    if (tag->kind != ANT_TAG_INTERNAL) {
        *buffer += tag->type == ANT_TYPE_INT ? 1 : tag->type == ANT_TYPE_REAL ? 2 : 0;
    }
    return ant_buffer_get_type(*buffer) == tag->type;
}

static gboolean is_variable_with(const AntTag *tag, AntUsage usage)
{
    return tag->kind == ANT_TAG_VARIABLE && (tag->usage == usage || tag->usage == ANT_USAGE_IN_OUT);
}

gboolean ant_tag_is_on_side(const AntTag *tag, AntSide side)
{
    switch (side) {
    case ANT_SIDE_INPUT:
        return tag->kind == ANT_TAG_COMPOSITE_INPUT || is_variable_with(tag, ANT_USAGE_INPUT);
    case ANT_SIDE_OUTPUT:
        return tag->kind == ANT_TAG_COMPOSITE_OUTPUT || is_variable_with(tag, ANT_USAGE_OUTPUT);
    default:
        return tag->kind == ANT_TAG_ATTRIBUTE;
    }
}

gboolean ant_tag_is_output(const AntTag *tag)
{
    return tag->kind == ANT_TAG_OUTPUT || ant_tag_is_on_side(tag, ANT_SIDE_OUTPUT) ||
           g_ascii_strncasecmp(tag->location, "%Q", 2) == 0;
}

gboolean ant_project_check_name_is_free(const AntProject *project, const AntObject *object,
                                        const char *name, GError **error)
{
    const AntTag *tag = ant_project_find_tag(project, object->owner, name);
    const AntElement *block = ant_project_find_element(project, object->owner, name);
    if (tag != NULL && tag->object.id != object->id) {
        return ant_fail(error, ANT_ERROR_INVALID, _("There is already a tag called “%s”"),
                        tag->name);
    }
    if (block != NULL && block->object.id != object->id) {
        return ant_fail(error, ANT_ERROR_INVALID, _("There is already a block called “%s”"),
                        block->name);
    }
    return TRUE;
}

static gboolean validate_place(const AntProject *project, const AntTag *tag, GError **error)
{
    const AntDiagram *owner = ant_project_get_diagram(project, tag->object.owner);
    gboolean in_composite = owner != NULL && owner->kind != ANT_DIAGRAM_PAGE;
    if (in_composite && !kinds[tag->kind].in_composite) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is a buffer cell and cannot belong to a composite"), tag->name);
    }
    if (!in_composite && !kinds[tag->kind].in_algorithm) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” is a pin or an attribute and must belong to a composite"),
                        tag->name);
    }
    gboolean is_pin =
        ant_tag_is_on_side(tag, ANT_SIDE_INPUT) || ant_tag_is_on_side(tag, ANT_SIDE_OUTPUT);
    if (in_composite && is_pin &&
        (ant_name_equal(tag->name, ANT_ENABLE_INPUT) ||
         ant_name_equal(tag->name, ANT_ENABLE_OUTPUT))) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("A pin cannot be called “%s”: every block can have EN and ENO"),
                        tag->name);
    }
    return TRUE;
}

static gboolean validate_address(const AntProject *project, const AntTag *tag, GError **error)
{
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (!ant_tag_get_buffer(tag, &buffer)) {
        return TRUE;
    }
    gint32 size = (gint32)ant_parameters_get_buffer_size(
        ant_project_get_settings(project)->parameters, buffer);
    if (tag->address < 0) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” needs an address in the buffer %s, whose size is %d"), tag->name,
                        ant_buffer_get_name(buffer), size);
    }
    if (tag->address >= size) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("The address %d of “%s” is outside the buffer %s, whose size is %d"),
                        tag->address, tag->name, ant_buffer_get_name(buffer), size);
    }
    return TRUE;
}

gboolean ant_tag_validate_declaration(const AntProject *project, const AntTag *tag, GError **error)
{
    const AntTagKindInfo *kind = &kinds[tag->kind];
    if (!validate_place(project, tag, error)) {
        return FALSE;
    }
    if (kind->types != 0 && !ant_type_is_in(tag->type, kind->types)) {
        g_autofree char *allowed = ant_type_set_describe(kind->types);
        return ant_fail(error, ANT_ERROR_INVALID, _("The type of “%s” must be %s"), tag->name,
                        allowed);
    }
    AntValue value;
    if (kind->has_value && *tag->value != '\0' &&
        !ant_literal_parse(tag->value, tag->type, &value, error)) {
        return FALSE;
    }
    return validate_address(project, tag, error);
}

gboolean ant_tag_validate(const AntProject *project, const AntTag *tag, GError **error)
{
    return ant_name_validate(tag->name, error) &&
           ant_project_check_name_is_free(project, &tag->object, tag->name, error) &&
           ant_tag_validate_declaration(project, tag, error);
}

static gint32 find_free_address_from(const AntProject *project, AntBuffer buffer, gint32 first)
{
    gint32 size = (gint32)ant_parameters_get_buffer_size(
        ant_project_get_settings(project)->parameters, buffer);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) tags = ant_project_list_all(project, ANT_OBJECT_TAG);
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *tag = tags->pdata[i];
        AntBuffer own = buffer;
        if (ant_tag_get_buffer(tag, &own) && own == buffer) {
            g_hash_table_add(taken, GINT_TO_POINTER(tag->address));
        }
    }
    for (gint32 address = first; address < size; address++) {
        if (!g_hash_table_contains(taken, GINT_TO_POINTER(address))) {
            return address;
        }
    }
    return ANT_NO_ADDRESS;
}

gint32 ant_project_find_free_address(const AntProject *project, AntBuffer buffer)
{
    return find_free_address_from(project, buffer, 0);
}

gboolean ant_project_is_address_free(const AntProject *project, AntBuffer buffer, gint32 address)
{
    return address >= 0 && find_free_address_from(project, buffer, address) == address;
}

static void append_use(GArray *uses, const AntBinding *binding, AntPinRef pin, gboolean writes)
{
    if (binding->tag != ANT_NO_ID) {
        AntTagUse use = {binding->tag, pin, writes, binding->kind == ANT_BINDING_ADDRESS};
        g_array_append_val(uses, use);
    }
}

void ant_element_append_tag_uses(const AntElement *element, GArray *uses)
{
    AntId id = element->object.id;
    if (element->kind == ANT_ELEMENT_INPUT_CONTACT) {
        append_use(uses, &element->binding, (AntPinRef){id, ANT_SIDE_OUTPUT, ANT_CONTACT_OUTPUT},
                   FALSE);
    } else if (element->kind == ANT_ELEMENT_OUTPUT_CONTACT) {
        append_use(uses, &element->binding, (AntPinRef){id, ANT_SIDE_INPUT, ANT_CONTACT_INPUT},
                   TRUE);
    }
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(element, i);
        append_use(uses, &setting->binding, (AntPinRef){id, setting->side, setting->pin},
                   setting->side == ANT_SIDE_OUTPUT);
    }
}

GArray *ant_project_list_tag_uses(const AntProject *project, AntId tag)
{
    const AntTag *wanted = ant_project_get_tag(project, tag);
    g_autoptr(GPtrArray) elements =
        wanted != NULL && wanted->object.owner != ANT_NO_ID
            ? ant_project_list(project, ANT_OBJECT_ELEMENT, wanted->object.owner)
            : ant_project_list_all(project, ANT_OBJECT_ELEMENT);
    GArray *uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    for (guint i = 0; i < elements->len; i++) {
        ant_element_append_tag_uses(elements->pdata[i], uses);
    }
    guint kept = 0;
    for (guint i = 0; i < uses->len; i++) {
        if (tag == ANT_NO_ID || g_array_index(uses, AntTagUse, i).tag == tag) {
            g_array_index(uses, AntTagUse, kept++) = g_array_index(uses, AntTagUse, i);
        }
    }
    return g_array_set_size(uses, kept);
}

char *ant_binding_dup_text(const AntProject *project, const AntBinding *binding)
{
    const AntTag *tag = ant_project_get_tag(project, binding->tag);
    if (tag != NULL) {
        return g_strconcat(binding->kind == ANT_BINDING_ADDRESS ? "&" : "", tag->name, NULL);
    }
    if (binding->kind != ANT_BINDING_LITERAL) {
        return g_strdup("");
    }
    const char *literal = binding->literal;
    gboolean reads_as_literal = strchr(literal, '#') != NULL ||
                                g_ascii_strcasecmp(literal, "TRUE") == 0 ||
                                g_ascii_strcasecmp(literal, "FALSE") == 0;
    return g_strconcat(reads_as_literal ? "" : "#", literal, NULL);
}

gint32 ant_project_get_last_position(const AntProject *project, AntId owner)
{
    gint32 position = 0;
    g_autoptr(GPtrArray) tags = ant_project_list(project, ANT_OBJECT_TAG, owner);
    for (guint i = 0; i < tags->len; i++) {
        position = MAX(position, ((const AntTag *)tags->pdata[i])->position);
    }
    return position;
}

char *ant_tag_dup_cell_name(const AntTag *tag)
{
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (!ant_tag_get_buffer(tag, &buffer)) {
        return g_strdup("");
    }
    return g_strdup_printf("%s[%d]", ant_buffer_get_name(buffer), tag->address);
}

char *ant_pin_dup_binding_text(const AntProject *project, AntPinRef pin)
{
    const AntElement *element = ant_project_get_element(project, pin.element);
    if (element->kind != ANT_ELEMENT_BLOCK) {
        return ant_binding_dup_text(project, &element->binding);
    }
    const AntPinSetting *setting = ant_element_find_setting(element, pin.side, pin.pin);
    return setting != NULL ? ant_binding_dup_text(project, &setting->binding) : g_strdup("");
}
