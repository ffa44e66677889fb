#include "model/objects.h"

#include <string.h>

#include "model/fields.h"
#include "model/names.h"

/* Most text fields are empty, so they share one string. */
static const char empty_text[] = "";

static const gsize object_sizes[ANT_OBJECT_KIND_COUNT] = {
    sizeof(AntSettings), sizeof(AntDiagram), sizeof(AntTag), sizeof(AntElement), sizeof(AntLink),
};

static const char *copy_text(const char *text)
{
    return text == NULL || *text == '\0' ? empty_text : g_strdup(text);
}

void ant_text_set(const char **field, const char *value)
{
    const char *old = *field;
    *field = copy_text(value);
    if (old != empty_text) {
        g_free((char *)old);
    }
}

static void initialise_record(const AntField *fields, gpointer record)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        if (field->kind == ANT_FIELD_TEXT) {
            G_STRUCT_MEMBER(const char *, record, field->offset) = empty_text;
        } else if (field->initial != 0) {
            ant_field_set_number(field, record, field->initial);
        }
    }
}

/* After a shallow copy, gives the record texts of its own. */
static void own_texts(const AntField *fields, gpointer record)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        if (field->kind == ANT_FIELD_TEXT) {
            const char **text = G_STRUCT_MEMBER_P(record, field->offset);
            *text = copy_text(*text);
        }
    }
}

static void clear_texts(const AntField *fields, gpointer record)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        if (field->kind == ANT_FIELD_TEXT) {
            ant_field_set_text(field, record, NULL);
        }
    }
}

static gboolean records_equal(const AntField *fields, gconstpointer first, gconstpointer second)
{
    for (const AntField *field = fields; field->name != NULL; field++) {
        gboolean same =
            field->kind == ANT_FIELD_TEXT
                ? g_str_equal(ant_field_get_text(field, first), ant_field_get_text(field, second))
                : ant_field_get_number(field, first) == ant_field_get_number(field, second);
        if (!same) {
            return FALSE;
        }
    }
    return TRUE;
}

static void clear_setting(gpointer setting)
{
    clear_texts(ant_fields_of_pin_setting(), setting);
}

static GArray *new_settings(void)
{
    GArray *settings = g_array_new(FALSE, FALSE, sizeof(AntPinSetting));
    g_array_set_clear_func(settings, clear_setting);
    return settings;
}

static GArray *copy_settings(const GArray *original)
{
    if (original == NULL) {
        return NULL;
    }
    GArray *settings = g_array_append_vals(new_settings(), original->data, original->len);
    for (guint i = 0; i < settings->len; i++) {
        own_texts(ant_fields_of_pin_setting(), &g_array_index(settings, AntPinSetting, i));
    }
    return settings;
}

gpointer ant_object_new(AntObjectKind kind, AntId owner)
{
    AntObject *object = g_atomic_rc_box_alloc0(object_sizes[kind]);
    object->kind = kind;
    object->owner = owner;
    initialise_record(ant_fields_of_object(kind), object);
    if (kind == ANT_OBJECT_SETTINGS) {
        object->id = ANT_SETTINGS_ID;
        ((AntSettings *)object)->parameters = ant_parameters_new();
    }
    return object;
}

gpointer ant_object_copy(gconstpointer object)
{
    AntObjectKind kind = ((const AntObject *)object)->kind;
    gpointer copy = g_atomic_rc_box_dup(object_sizes[kind], (gpointer)object);
    own_texts(ant_fields_of_object(kind), copy);
    if (kind == ANT_OBJECT_ELEMENT) {
        AntElement *element = copy;
        element->settings = copy_settings(element->settings);
    } else if (kind == ANT_OBJECT_LINK) {
        AntLink *link = copy;
        link->bends = link->bends == NULL ? NULL : g_array_copy(link->bends);
    } else if (kind == ANT_OBJECT_SETTINGS) {
        AntSettings *settings = copy;
        settings->parameters = ant_parameters_copy(settings->parameters);
    }
    return copy;
}

gpointer ant_object_ref(gconstpointer object)
{
    return g_atomic_rc_box_acquire((gpointer)object);
}

static void clear_object(gpointer object)
{
    AntObjectKind kind = ((AntObject *)object)->kind;
    clear_texts(ant_fields_of_object(kind), object);
    if (kind == ANT_OBJECT_ELEMENT) {
        g_clear_pointer(&((AntElement *)object)->settings, g_array_unref);
    } else if (kind == ANT_OBJECT_LINK) {
        g_clear_pointer(&((AntLink *)object)->bends, g_array_unref);
    } else if (kind == ANT_OBJECT_SETTINGS) {
        ant_parameters_free(((AntSettings *)object)->parameters);
    }
}

void ant_object_unref(gconstpointer object)
{
    g_atomic_rc_box_release_full((gpointer)object, clear_object);
}

static gboolean settings_equal(const AntElement *first, const AntElement *second)
{
    guint count = ant_element_count_settings(first);
    if (count != ant_element_count_settings(second)) {
        return FALSE;
    }
    for (guint i = 0; i < count; i++) {
        if (!records_equal(ant_fields_of_pin_setting(), ant_element_get_setting(first, i),
                           ant_element_get_setting(second, i))) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean bends_equal(const AntLink *first, const AntLink *second)
{
    if (first->bends == NULL || second->bends == NULL) {
        return first->bends == second->bends;
    }
    return first->bends->len == second->bends->len &&
           memcmp(first->bends->data, second->bends->data, first->bends->len * sizeof(AntPoint)) ==
               0;
}

static gboolean parameters_equal(const AntSettings *first, const AntSettings *second)
{
    return ant_parameters_equal(first->parameters, second->parameters);
}

gboolean ant_object_equal(gconstpointer first, gconstpointer second)
{
    const AntObject *one = first;
    const AntObject *other = second;
    if (one == other) {
        return TRUE;
    }
    if (one == NULL || other == NULL || one->kind != other->kind || one->id != other->id ||
        one->owner != other->owner ||
        !records_equal(ant_fields_of_object(one->kind), first, second)) {
        return FALSE;
    }
    switch (one->kind) {
    case ANT_OBJECT_SETTINGS:
        return parameters_equal(first, second);
    case ANT_OBJECT_ELEMENT:
        return settings_equal(first, second);
    case ANT_OBJECT_LINK:
        return bends_equal(first, second);
    default:
        return TRUE;
    }
}

AntDiagram *ant_diagram_new(AntDiagramKind kind, const char *name)
{
    AntDiagram *diagram = ant_object_new(ANT_OBJECT_DIAGRAM, ANT_NO_ID);
    diagram->kind = kind;
    ant_text_set(&diagram->name, name);
    return diagram;
}

AntTag *ant_tag_new(AntId owner, AntTagKind kind, const char *name, AntType type)
{
    AntTag *tag = ant_object_new(ANT_OBJECT_TAG, owner);
    tag->kind = kind;
    tag->type = type;
    ant_text_set(&tag->name, name);
    return tag;
}

AntElement *ant_element_new(AntId diagram, AntElementKind kind, AntPoint position)
{
    AntElement *element = ant_object_new(ANT_OBJECT_ELEMENT, diagram);
    element->kind = kind;
    element->position = position;
    return element;
}

AntLink *ant_link_new(AntId diagram, AntId source, const char *output, AntId target,
                      const char *input)
{
    AntLink *link = ant_object_new(ANT_OBJECT_LINK, diagram);
    link->source.element = source;
    link->target.element = target;
    ant_text_set(&link->source.pin, output);
    ant_text_set(&link->target.pin, input);
    return link;
}

void ant_binding_set(AntBinding *binding, AntBindingKind kind, AntId tag, const char *literal)
{
    binding->kind = kind;
    binding->tag = kind == ANT_BINDING_TAG || kind == ANT_BINDING_ADDRESS ? tag : ANT_NO_ID;
    if (kind != ANT_BINDING_LITERAL || literal == NULL) {
        literal = "";
    }
    ant_text_set(&binding->literal, *literal == '#' ? literal + 1 : literal);
}

guint ant_element_count_settings(const AntElement *element)
{
    return element->settings == NULL ? 0 : element->settings->len;
}

const AntPinSetting *ant_element_get_setting(const AntElement *element, guint index)
{
    return &g_array_index(element->settings, AntPinSetting, index);
}

const AntPinSetting *ant_element_find_setting(const AntElement *element, AntSide side,
                                              const char *pin)
{
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(element, i);
        if (setting->side == side && ant_name_equal(setting->pin, pin)) {
            return setting;
        }
    }
    return NULL;
}

static int compare_settings(gconstpointer first, gconstpointer second)
{
    const AntPinSetting *one = first;
    const AntPinSetting *other = second;
    return one->side != other->side ? (int)one->side - (int)other->side
                                    : strcmp(one->pin, other->pin);
}

AntPinSetting *ant_element_edit_setting(AntElement *element, AntSide side, const char *pin)
{
    if (ant_element_find_setting(element, side, pin) == NULL) {
        AntPinSetting setting = {.side = side};
        initialise_record(ant_fields_of_pin_setting(), &setting);
        ant_text_set(&setting.pin, pin);
        if (element->settings == NULL) {
            element->settings = new_settings();
        }
        g_array_append_val(element->settings, setting);
        g_array_sort(element->settings, compare_settings);
    }
    return (AntPinSetting *)ant_element_find_setting(element, side, pin);
}

void ant_element_remove_setting(AntElement *element, AntSide side, const char *pin)
{
    const AntPinSetting *setting = ant_element_find_setting(element, side, pin);
    if (setting != NULL) {
        g_array_remove_index(element->settings, setting - ant_element_get_setting(element, 0));
    }
}

void ant_element_prune_settings(AntElement *element)
{
    for (guint i = ant_element_count_settings(element); i > 0; i--) {
        const AntPinSetting *setting = ant_element_get_setting(element, i - 1);
        if (setting->binding.kind == ANT_BINDING_NONE && !setting->inverted &&
            setting->edge == ANT_EDGE_NONE && setting->flash_address == ANT_NO_ADDRESS) {
            g_array_remove_index(element->settings, i - 1);
        }
    }
    if (ant_element_count_settings(element) == 0) {
        g_clear_pointer(&element->settings, g_array_unref);
    } else {
        g_array_sort(element->settings, compare_settings);
    }
}

void ant_link_set_bends(AntLink *link, const AntPoint *points, guint count)
{
    GArray *old = link->bends;
    link->bends = NULL;
    if (count > 0) {
        link->bends = g_array_sized_new(FALSE, FALSE, sizeof(AntPoint), count);
        g_array_append_vals(link->bends, points, count);
    }
    g_clear_pointer(&old, g_array_unref);
}
