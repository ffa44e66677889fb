#include "model/setpoints.h"

#include "model/edits.h"
#include "model/error.h"
#include "model/literal.h"

#include <glib/gi18n-lib.h>

static const AntSymbol *get_symbol(const AntImage *image, guint32 index)
{
    return &g_array_index(image->symbols, AntSymbol, index);
}

GArray *ant_image_list_setpoints(const AntImage *image)
{
    g_autoptr(GHashTable) initials = ant_image_map_initial_values(image);
    GArray *setpoints = g_array_new(FALSE, FALSE, sizeof(AntSetpoint));
    for (guint32 i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = get_symbol(image, i);
        if (symbol->flags & ANT_SYMBOL_SETPOINT) {
            const AntInitialValue *initial =
                g_hash_table_lookup(initials, GUINT_TO_POINTER(symbol->address));
            AntSetpoint setpoint = {i, symbol->type,
                                    initial != NULL ? initial->value : (AntValue){.bits = 0}};
            g_array_append_val(setpoints, setpoint);
        }
    }
    return setpoints;
}

/* Where the project holds an initial value: in a tag, or in an attribute of an element. The
 * instances of a composite share all that is inside it. */
typedef struct {
    AntId object;
    const char *attribute; /* NULL for a tag */
} Origin;

static Origin find_origin(const AntProject *project, const AntImage *image, AntHandle handle)
{
    const AntSymbol *symbol = get_symbol(image, handle);
    const AntSymbol *parent =
        symbol->parent != ANT_NO_INDEX ? get_symbol(image, symbol->parent) : NULL;
    const AntTag *tag = ant_project_get_tag(project, symbol->id);
    if (parent != NULL && parent->kind == ANT_SYMBOL_ELEMENT &&
        (tag == NULL || tag->kind == ANT_TAG_ATTRIBUTE)) {
        return (Origin){parent->id, symbol->name};
    }
    return (Origin){symbol->id, NULL};
}

static gboolean are_equal(const AntSetpoint *first, const AntSetpoint *second)
{
    return ant_value_to_bits(first->type, first->value) ==
           ant_value_to_bits(second->type, second->value);
}

static gboolean reads_back(const char *literal, const AntSetpoint *setpoint)
{
    AntSetpoint read = {.type = setpoint->type};
    return ant_literal_parse(literal, read.type, &read.value, NULL) && are_equal(&read, setpoint);
}

/* The short form, unless it would round the value. */
static gboolean spell(const AntSetpoint *setpoint, char text[ANT_VALUE_TEXT_SIZE], GError **error)
{
    if (reads_back(ant_value_display(setpoint->type, setpoint->value, text), setpoint)) {
        return TRUE;
    }
    ant_value_format(setpoint->type, setpoint->value, text);
    return reads_back(text, setpoint) ||
           ant_fail(error, ANT_ERROR_INVALID, _("%s cannot be written as a literal"), text);
}

static gboolean put_literal(AntProject *project, Origin origin, const char *literal, GError **error)
{
    const AntObject *object = ant_project_get(project, origin.object);
    AntObjectKind expected = origin.attribute == NULL ? ANT_OBJECT_TAG : ANT_OBJECT_ELEMENT;
    if (object == NULL || object->kind != expected) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("it is no longer in the project"));
    }
    if (origin.attribute == NULL) {
        g_autoptr(AntTag) tag = ant_object_copy(object);
        ant_text_set(&tag->value, literal);
        return ant_edit_put_tag(project, tag, error) != ANT_NO_ID;
    }
    g_autoptr(AntElement) element = ant_object_copy(object);
    AntBinding *binding =
        &ant_element_edit_setting(element, ANT_SIDE_ATTRIBUTE, origin.attribute)->binding;
    const AntTag *constant = ant_project_get_tag(project, binding->tag);
    if (constant != NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("its value comes from “%s”"), constant->name);
    }
    ant_binding_set(binding, ANT_BINDING_LITERAL, ANT_NO_ID, literal);
    return ant_edit_put_element(project, element, error) != ANT_NO_ID;
}

static char *dup_origin_key(const AntProject *project, const AntImage *image, AntHandle handle)
{
    Origin origin = find_origin(project, image, handle);
    return g_strdup_printf("%u.%s", origin.object, origin.attribute ? origin.attribute : "");
}

/* The keys of the origins whose setpoints do not all want one value. */
static GHashTable *find_disputes(const AntProject *project, const AntImage *image,
                                 const GArray *wanted)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GHashTable *disputes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < wanted->len; i++) {
        AntSetpoint *setpoint = &g_array_index(wanted, AntSetpoint, i);
        g_autofree char *key = dup_origin_key(project, image, setpoint->handle);
        const AntSetpoint *first = g_hash_table_lookup(firsts, key);
        if (first == NULL) {
            g_hash_table_insert(firsts, g_steal_pointer(&key), setpoint);
        } else if (!are_equal(first, setpoint)) {
            g_hash_table_add(disputes, g_steal_pointer(&key));
        }
    }
    return disputes;
}

static gboolean take(AntProject *project, const AntImage *image, const AntSetpoint *setpoint,
                     GHashTable *disputes, GError **error)
{
    g_autofree char *key = dup_origin_key(project, image, setpoint->handle);
    if (g_hash_table_contains(disputes, key)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("it is set inside a composite whose other instances have other values"));
    }
    char literal[ANT_VALUE_TEXT_SIZE];
    return spell(setpoint, literal, error) &&
           put_literal(project, find_origin(project, image, setpoint->handle), literal, error);
}

static int compare_setpoints(gconstpointer first, gconstpointer second)
{
    const AntSetpoint *one = first;
    const AntSetpoint *other = second;
    return (one->handle > other->handle) - (one->handle < other->handle);
}

guint ant_edit_take_setpoints(AntProject *project, const AntImage *image, const AntSetpoint *values,
                              guint count, GString *omissions)
{
    g_autoptr(GArray) wanted = ant_image_list_setpoints(image);
    g_autoptr(GPtrArray) changed = g_ptr_array_new();
    for (guint i = 0; i < count; i++) {
        guint index = 0;
        if (g_array_binary_search(wanted, &values[i], compare_setpoints, &index) &&
            !are_equal(&g_array_index(wanted, AntSetpoint, index), &values[i])) {
            g_array_index(wanted, AntSetpoint, index) = values[i];
            g_ptr_array_add(changed, (gpointer)&values[i]);
        }
    }
    g_autoptr(GHashTable) disputes = find_disputes(project, image, wanted);
    guint taken = 0;
    ant_project_begin(project, _("Take setpoints"));
    for (guint i = 0; i < changed->len; i++) {
        const AntSetpoint *setpoint = changed->pdata[i];
        g_autoptr(GError) error = NULL;
        if (take(project, image, setpoint, disputes, &error)) {
            taken++;
        } else {
            g_autofree char *name = ant_image_dup_name(image, setpoint->handle);
            g_string_append_printf(omissions, "%s: %s\n", name, error->message);
        }
    }
    ant_project_commit(project);
    return taken;
}
