#include "model/extract.h"

#include <glib/gi18n-lib.h>

#include "model/edits.h"
#include "model/error.h"
#include "model/flow.h"
#include "model/link-rules.h"
#include "model/names.h"
#include "model/shape.h"
#include "model/tags.h"
#include "model/tidy.h"

#define CONTACT_GAP (6 * ANT_GRID)

/* How the blocks use a tag, through their own pins or the contacts linked to them. */
enum {
    TAG_IS_READ = 1 << 0,
    TAG_IS_WRITTEN = 1 << 1,
    TAG_IS_GUARDED = 1 << 2, /* written only while a block's EN is TRUE */
};

typedef struct {
    AntProject *project;
    const AntProject *before; /* for types and places, which the edit disturbs */
    AntPinTypeFunc get_type;
    gpointer user_data;
    AntId outer;
    AntId composite;
    AntElement *instance; /* put in the project at the end */
    GPtrArray *elements;  /* those that move, as they were, top to bottom */
    GHashTable *is_inside;
    GHashTable *tag_traffic;
    GHashTable *inner_tags;    /* an outer tag's id to the composite's that stands for it */
    GHashTable *pins;          /* "element.output" to the pin or inner contact that carries it */
    GHashTable *taken_rows[2]; /* by side: the heights at which a contact stands */
    AntRectangle bounds;
} Extraction;

static gboolean is_inside(const Extraction *extraction, AntId element)
{
    return g_hash_table_contains(extraction->is_inside, GUINT_TO_POINTER(element));
}

static guint get_traffic(const Extraction *extraction, AntId tag)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(extraction->tag_traffic, GUINT_TO_POINTER(tag)));
}

static void note_traffic(Extraction *extraction, const AntBinding *binding, gboolean writes,
                         const AntElement *block)
{
    if (binding->kind == ANT_BINDING_TAG) {
        guint written = TAG_IS_WRITTEN | (block->has_enable ? TAG_IS_GUARDED : 0);
        guint traffic = get_traffic(extraction, binding->tag) | (writes ? written : TAG_IS_READ);
        g_hash_table_insert(extraction->tag_traffic, GUINT_TO_POINTER(binding->tag),
                            GUINT_TO_POINTER(traffic));
    }
}

static void survey_block(Extraction *extraction, const AntElement *block)
{
    for (guint i = 0; i < ant_element_count_settings(block); i++) {
        const AntPinSetting *setting = ant_element_get_setting(block, i);
        note_traffic(extraction, &setting->binding, setting->side == ANT_SIDE_OUTPUT, block);
    }
    g_autoptr(GPtrArray) links = ant_project_list_links_at(extraction->before, block->object.id);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        gboolean writes = link->source.element == block->object.id;
        const AntElement *other = ant_project_get_element(
            extraction->before, writes ? link->target.element : link->source.element);
        if (other != NULL) {
            note_traffic(extraction, &other->binding, writes, block);
        }
    }
}

/* Whether plain pins would change when the tag is read or written, so its contacts must move in. */
static gboolean is_entangled(const Extraction *extraction, AntId tag)
{
    guint traffic = get_traffic(extraction, tag);
    return (traffic & TAG_IS_WRITTEN) && (traffic & (TAG_IS_READ | TAG_IS_GUARDED));
}

static AntType get_pin_type(const Extraction *extraction, AntPinRef pin)
{
    AntType type = extraction->get_type != NULL ? extraction->get_type(pin, extraction->user_data)
                                                : ANT_TYPE_NONE;
    AntTypeSet possible = type != ANT_TYPE_NONE
                              ? ANT_TYPE_BIT(type)
                              : ant_pin_get_possible_types(extraction->before, pin);
    return ant_type_set_get_usual(possible != 0 ? possible : ANT_ANY);
}

static const AntTag *add_inner_tag(Extraction *extraction, AntTag *tag)
{
    const AntProject *project = extraction->project;
    if (!ant_name_validate(tag->name, NULL)) {
        ant_text_set(&tag->name, "Value");
    }
    if (!ant_tag_validate(project, tag, NULL)) {
        g_autofree char *name = ant_project_suggest_name(project, extraction->composite, tag->name);
        ant_text_set(&tag->name, name);
    }
    return ant_project_get_tag(project, ant_project_put(extraction->project, tag));
}

static const AntTag *add_pin(Extraction *extraction, AntSide side, const char *name, AntType type)
{
    AntTagKind kind = side == ANT_SIDE_INPUT ? ANT_TAG_COMPOSITE_INPUT : ANT_TAG_COMPOSITE_OUTPUT;
    return add_inner_tag(extraction, ant_tag_new(extraction->composite, kind, name, type));
}

static AntTag *new_stand_in(const Extraction *extraction, const AntTag *outer, AntPinRef pin)
{
    guint traffic = get_traffic(extraction, outer->object.id);
    AntType type = outer->type != ANT_TYPE_NONE ? outer->type : get_pin_type(extraction, pin);
    AntTagKind kind =
        (traffic & TAG_IS_WRITTEN) ? ANT_TAG_COMPOSITE_OUTPUT : ANT_TAG_COMPOSITE_INPUT;
    AntTag *tag = ant_tag_new(extraction->composite, kind, outer->name, type);
    ant_text_set(&tag->comment, outer->comment);
    if (outer->kind == ANT_TAG_CONSTANT) {
        tag->kind = ANT_TAG_ATTRIBUTE;
        ant_text_set(&tag->value, outer->value);
    } else if (is_entangled(extraction, outer->object.id) &&
               !ant_tag_kind_get_info(outer->kind)->is_link) {
        tag->kind = ANT_TAG_VARIABLE;
        tag->usage = ANT_USAGE_IN_OUT;
    }
    return tag;
}

static void bind_instance(Extraction *extraction, const AntTag *inner, const AntBinding *binding)
{
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        if (ant_tag_is_on_side(inner, side)) {
            AntPinSetting *setting =
                ant_element_edit_setting(extraction->instance, side, inner->name);
            ant_binding_set(&setting->binding, binding->kind, binding->tag, NULL);
        }
    }
}

/* Rebinds an inner pin or contact to the composite's own tag, and the instance to the outer one. */
static void internalise(Extraction *extraction, AntBinding *binding, AntPinRef pin)
{
    const AntTag *outer = ant_project_get_tag(extraction->before, binding->tag);
    if (outer == NULL) {
        return;
    }
    if (pin.side == ANT_SIDE_ATTRIBUTE) {
        g_autofree char *value = binding->kind == ANT_BINDING_ADDRESS
                                     ? g_strdup_printf("%d", outer->address)
                                     : g_strdup(outer->value);
        ant_binding_set(binding, *value != '\0' ? ANT_BINDING_LITERAL : ANT_BINDING_NONE, ANT_NO_ID,
                        value);
        return;
    }
    gpointer key = GUINT_TO_POINTER(outer->object.id);
    gboolean is_address = binding->kind == ANT_BINDING_ADDRESS;
    const AntTag *inner = is_address ? NULL : g_hash_table_lookup(extraction->inner_tags, key);
    if (inner == NULL) {
        inner = is_address ? add_pin(extraction, ANT_SIDE_INPUT, pin.pin, ANT_TYPE_INT)
                           : add_inner_tag(extraction, new_stand_in(extraction, outer, pin));
        bind_instance(extraction, inner, binding);
    }
    if (!is_address) {
        g_hash_table_insert(extraction->inner_tags, key, (gpointer)inner);
    }
    ant_binding_set(binding, ANT_BINDING_TAG, inner->object.id, NULL);
}

static void move_in(Extraction *extraction, const AntElement *original)
{
    AntElement *element = ant_object_copy(original);
    element->object.owner = extraction->composite;
    ant_project_put(extraction->project, element);
}

static void internalise_settings(Extraction *extraction, AntId id)
{
    AntElement *element = ant_object_copy(ant_project_get_element(extraction->project, id));
    for (guint i = 0; i < ant_element_count_settings(element); i++) {
        AntPinSetting *setting = &g_array_index(element->settings, AntPinSetting, i);
        internalise(extraction, &setting->binding, (AntPinRef){id, setting->side, setting->pin});
    }
    ant_project_put(extraction->project, element);
}

/* Beside the blocks, level with the pin that it serves or as near below as there is room. */
static AntId add_contact(Extraction *extraction, const AntTag *tag, const AntLinkEnd *served,
                         AntSide side)
{
    gboolean reads = side == ANT_SIDE_INPUT;
    gint32 y = ant_shape_get_link_end(extraction->before, served, side).y - ANT_CONTACT_HEIGHT / 2;
    while (!g_hash_table_add(extraction->taken_rows[side],
                             GINT_TO_POINTER(y / (ANT_CONTACT_HEIGHT / 2))) ||
           !g_hash_table_add(extraction->taken_rows[side],
                             GINT_TO_POINTER(y / (ANT_CONTACT_HEIGHT / 2) + 1))) {
        y += ANT_GRID;
    }
    AntElement *contact = ant_element_new(
        extraction->composite, reads ? ANT_ELEMENT_INPUT_CONTACT : ANT_ELEMENT_OUTPUT_CONTACT,
        (AntPoint){0, y});
    ant_binding_set(&contact->binding, ANT_BINDING_TAG, tag->object.id, NULL);
    AntRectangle bounds = extraction->bounds;
    contact->position.x =
        reads ? bounds.x - CONTACT_GAP - ant_shape_measure(extraction->project, contact).width
              : bounds.x + bounds.width + CONTACT_GAP;
    return ant_project_put(extraction->project, contact);
}

/* A pin is called after the contact at its outer end, or else the inner pin. */
static const char *suggest_pin_name(const Extraction *extraction, const AntLinkEnd *outer,
                                    const AntLinkEnd *inner)
{
    const AntElement *element = ant_project_get_element(extraction->before, outer->element);
    const AntTag *tag = ant_project_get_tag(extraction->before, element->binding.tag);
    return tag != NULL ? tag->name : inner->pin;
}

static void add_link(Extraction *extraction, AntId diagram, const AntLinkEnd *source,
                     const AntLinkEnd *target)
{
    ant_project_put(extraction->project, ant_link_new(diagram, source->element, source->pin,
                                                      target->element, target->pin));
}

/* One pin serves all the links of one output. Returns the inner contact of the pin. */
static const AntElement *find_or_add_port(Extraction *extraction, const AntLink *link, AntSide side,
                                          gboolean *is_new)
{
    g_autofree char *key = g_strdup_printf("%u.%s", link->source.element, link->source.pin);
    AntId contact = GPOINTER_TO_UINT(g_hash_table_lookup(extraction->pins, key));
    *is_new = contact == ANT_NO_ID;
    if (*is_new) {
        const AntLinkEnd *inner = side == ANT_SIDE_INPUT ? &link->target : &link->source;
        const AntLinkEnd *outer = side == ANT_SIDE_INPUT ? &link->source : &link->target;
        AntType type = get_pin_type(extraction, (AntPinRef){inner->element, side, inner->pin});
        const AntTag *pin =
            add_pin(extraction, side, suggest_pin_name(extraction, outer, inner), type);
        contact = add_contact(extraction, pin, inner, side);
        g_hash_table_insert(extraction->pins, g_steal_pointer(&key), GUINT_TO_POINTER(contact));
    }
    return ant_project_get_element(extraction->project, contact);
}

static void cross_by_pin(Extraction *extraction, const AntLink *link, AntSide side)
{
    gboolean is_new = FALSE;
    const AntElement *contact = find_or_add_port(extraction, link, side, &is_new);
    const AntLinkEnd on_instance = {
        extraction->instance->object.id,
        ant_project_get_tag(extraction->project, contact->binding.tag)->name};
    gboolean comes_in = side == ANT_SIDE_INPUT;
    const AntLinkEnd on_contact = {contact->object.id,
                                   comes_in ? ANT_CONTACT_OUTPUT : ANT_CONTACT_INPUT};
    if (is_new) {
        add_link(extraction, comes_in ? extraction->outer : extraction->composite, &link->source,
                 comes_in ? &on_instance : &on_contact);
    }
    add_link(extraction, comes_in ? extraction->composite : extraction->outer,
             comes_in ? &on_contact : &on_instance, &link->target);
}

/* The contact is copied in, as it may also serve blocks that stay outside. */
static void cross_by_contact(Extraction *extraction, const AntLink *link, const AntElement *outer)
{
    AntId id = outer->object.id;
    gboolean reads = outer->kind == ANT_ELEMENT_INPUT_CONTACT;
    g_autofree char *key = g_strdup_printf("%u", id);
    AntId copy = GPOINTER_TO_UINT(g_hash_table_lookup(extraction->pins, key));
    if (copy == ANT_NO_ID) {
        AntElement *contact = ant_object_copy(outer);
        contact->object = (AntObject){ANT_OBJECT_ELEMENT, ANT_NO_ID, extraction->composite};
        internalise(extraction, &contact->binding,
                    reads ? (AntPinRef){id, ANT_SIDE_OUTPUT, ANT_CONTACT_OUTPUT}
                          : (AntPinRef){id, ANT_SIDE_INPUT, ANT_CONTACT_INPUT});
        copy = ant_project_put(extraction->project, contact);
        g_hash_table_insert(extraction->pins, g_steal_pointer(&key), GUINT_TO_POINTER(copy));
    }
    AntLink *inner = ant_object_copy(link);
    inner->object.owner = extraction->composite;
    (reads ? &inner->source : &inner->target)->element = copy;
    ant_project_put(extraction->project, inner);
    g_autoptr(GPtrArray) left = ant_project_list_links_at(extraction->project, id);
    if (left->len == 0) {
        ant_project_remove(extraction->project, id);
    }
}

static gboolean check_start_value(const Extraction *extraction, const AntLink *link, GError **error)
{
    const AntElement *source = ant_project_get_element(extraction->before, link->source.element);
    const AntElement *target = ant_project_get_element(extraction->before, link->target.element);
    const AntPinSetting *setting =
        ant_element_find_setting(target, ANT_SIDE_INPUT, link->target.pin);
    if (ant_element_is_feedback(source) && setting != NULL &&
        setting->binding.kind != ANT_BINDING_NONE) {
        return ant_fail(
            error, ANT_ERROR_INVALID,
            _("Select a Feedback block together with the blocks that give it a start value"));
    }
    return TRUE;
}

static gboolean rewire(Extraction *extraction, const AntLink *link, GError **error)
{
    gboolean comes_in = is_inside(extraction, link->target.element);
    AntId other = comes_in ? link->source.element : link->target.element;
    const AntElement *outer = ant_project_get_element(extraction->before, other);
    if (outer == NULL || is_inside(extraction, other)) {
        AntLink *inner = ant_object_copy(link);
        inner->object.owner = extraction->composite;
        ant_project_put(extraction->project, inner);
    } else if (outer->binding.kind == ANT_BINDING_LITERAL ||
               (outer->binding.kind == ANT_BINDING_TAG &&
                is_entangled(extraction, outer->binding.tag))) {
        cross_by_contact(extraction, link, outer);
    } else if (check_start_value(extraction, link, error)) {
        ant_project_remove(extraction->project, link->object.id);
        cross_by_pin(extraction, link, comes_in ? ANT_SIDE_INPUT : ANT_SIDE_OUTPUT);
    } else {
        return FALSE;
    }
    return TRUE;
}

static gboolean rewire_block(Extraction *extraction, AntId block, GError **error)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(extraction->before, block);
    for (guint i = 0; i < links->len; i++) {
        if (!rewire(extraction, links->pdata[i], error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static guint count_loops(const AntProject *project, AntId diagram)
{
    g_autoptr(AntFlow) flow = ant_flow_new(project, diagram);
    return flow->loops->len;
}

/* The instance has another shape than the blocks had, so the contacts that it alone uses follow.
 * Where Tidy cannot keep the order of execution, all stays where it is. */
static void tidy_instance(const Extraction *extraction)
{
    AntProject *project = extraction->project;
    AntId instance = extraction->instance->object.id;
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_array_append_val(ids, instance);
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, instance);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        AntId other =
            link->source.element == instance ? link->target.element : link->source.element;
        g_autoptr(GPtrArray) its_links = ant_project_list_links_at(project, other);
        if (ant_project_get_element(project, other)->kind != ANT_ELEMENT_BLOCK &&
            its_links->len == 1) {
            g_array_append_val(ids, other);
        }
    }
    ant_edit_tidy(project, extraction->outer, (const AntId *)ids->data, ids->len, NULL);
}

static gboolean extract(Extraction *extraction, const char *name, GError **error)
{
    AntProject *project = extraction->project;
    g_autoptr(AntDiagram) composite = ant_diagram_new(ANT_DIAGRAM_COMPOSITE, name);
    extraction->composite = ant_edit_put_diagram(project, composite, error);
    if (extraction->composite == ANT_NO_ID) {
        return FALSE;
    }
    const GPtrArray *elements = extraction->elements;
    for (guint i = 0; i < elements->len; i++) {
        survey_block(extraction, elements->pdata[i]);
        move_in(extraction, elements->pdata[i]);
    }
    AntPoint corner = {extraction->bounds.x, extraction->bounds.y};
    extraction->instance = ant_block_element_new(project, extraction->outer, name, corner, NULL);
    extraction->instance->object.id =
        ant_project_put(project, ant_object_copy(extraction->instance));
    for (guint i = 0; i < elements->len; i++) {
        AntId id = ((const AntObject *)elements->pdata[i])->id;
        internalise_settings(extraction, id);
        if (!rewire_block(extraction, id, error)) {
            return FALSE;
        }
    }
    ant_project_put(project, ant_object_copy(extraction->instance));
    if (count_loops(project, extraction->outer) >
        count_loops(extraction->before, extraction->outer)) {
        return ant_fail(
            error, ANT_ERROR_INVALID,
            _("A composite runs as a whole, and a signal leaves the selection and comes "
              "back: select the blocks on its way too"));
    }
    tidy_instance(extraction);
    return TRUE;
}

static int compare_heights(gconstpointer first, gconstpointer second)
{
    return (*(const AntElement *const *)first)->position.y -
           (*(const AntElement *const *)second)->position.y;
}

static gboolean choose_elements(Extraction *extraction, const AntId *ids, guint count,
                                GError **error)
{
    gboolean has_block = FALSE;
    for (guint i = 0; i < count; i++) {
        const AntElement *element = ant_project_get_element(extraction->before, ids[i]);
        if (element != NULL &&
            (element->kind == ANT_ELEMENT_BLOCK || element->kind == ANT_ELEMENT_FRAME) &&
            g_hash_table_add(extraction->is_inside, GUINT_TO_POINTER(ids[i]))) {
            g_ptr_array_add(extraction->elements, (gpointer)element);
            extraction->outer = element->object.owner;
            has_block |= element->kind == ANT_ELEMENT_BLOCK;
        }
    }
    g_ptr_array_sort(extraction->elements, compare_heights);
    extraction->bounds = ant_shape_enclose(extraction->before, extraction->elements);
    return has_block || ant_fail(error, ANT_ERROR_INVALID,
                                 _("Select the blocks that are to become a composite"));
}

static void clear_extraction(Extraction *extraction)
{
    g_clear_pointer(&extraction->instance, ant_object_unref);
    g_ptr_array_unref(extraction->elements);
    g_hash_table_unref(extraction->is_inside);
    g_hash_table_unref(extraction->tag_traffic);
    g_hash_table_unref(extraction->inner_tags);
    g_hash_table_unref(extraction->pins);
    g_hash_table_unref(extraction->taken_rows[ANT_SIDE_INPUT]);
    g_hash_table_unref(extraction->taken_rows[ANT_SIDE_OUTPUT]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Extraction, clear_extraction)

AntId ant_edit_make_composite(AntProject *project, const AntId *ids, guint count, const char *name,
                              AntPinTypeFunc get_type, gpointer user_data, GError **error)
{
    g_autoptr(AntSnapshot) snapshot = ant_project_take_snapshot(project);
    g_autoptr(AntProject) before = ant_project_new_from_snapshot(snapshot);
    g_auto(Extraction) extraction = {
        .project = project,
        .before = before,
        .get_type = get_type,
        .user_data = user_data,
        .elements = g_ptr_array_new(),
        .is_inside = g_hash_table_new(NULL, NULL),
        .tag_traffic = g_hash_table_new(NULL, NULL),
        .inner_tags = g_hash_table_new(NULL, NULL),
        .pins = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .taken_rows = {g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL)},
    };
    if (!choose_elements(&extraction, ids, count, error)) {
        return ANT_NO_ID;
    }
    ant_project_begin(project, _("Make composite"));
    gboolean is_made = extract(&extraction, name, error);
    ant_project_finish(project, is_made);
    return is_made ? extraction.instance->object.id : ANT_NO_ID;
}
