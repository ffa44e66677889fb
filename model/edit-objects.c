/* The edits that add, change, move and delete whole objects. */

#include <glib/gi18n-lib.h>

#include "model/composites.h"
#include "model/edits.h"
#include "model/error.h"
#include "model/flow.h"
#include "model/integrity.h"
#include "model/names.h"
#include "model/shape.h"
#include "model/tags.h"

/* Takes over `object`. */
static AntId put_as_step(AntProject *project, const char *label, gpointer object)
{
    ant_project_begin(project, label);
    AntId id = ant_project_put(project, object);
    ant_project_commit(project);
    return id;
}

AntProject *ant_project_new_with_page(const char *name)
{
    AntProject *project = ant_project_new();
    AntSettings *settings = ant_object_copy(ant_project_get_settings(project));
    ant_text_set(&settings->name, name);
    put_as_step(project, "", settings);
    put_as_step(project, "", ant_diagram_new(ANT_DIAGRAM_PAGE, "Main"));
    ant_project_forget_history(project);
    return project;
}

gboolean ant_edit_put_settings(AntProject *project, const AntSettings *settings, GError **error)
{
    if (!ant_object_check_integrity(project, &settings->object, error)) {
        return FALSE;
    }
    put_as_step(project, _("Change settings"), ant_object_copy(settings));
    return TRUE;
}

AntId ant_edit_put_diagram(AntProject *project, const AntDiagram *diagram, GError **error)
{
    const AntDiagram *old = ant_project_get_diagram(project, diagram->object.id);
    gboolean is_page = diagram->kind == ANT_DIAGRAM_PAGE;
    if (!ant_object_check_integrity(project, &diagram->object, error)) {
        return ANT_NO_ID;
    }
    if (old != NULL && (old->kind == ANT_DIAGRAM_PAGE) != is_page) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("A page cannot become a composite, nor a composite a page"));
    }
    if (!is_page && (old == NULL || !ant_name_equal(old->name, diagram->name)) &&
        ant_library_find(diagram->name, NULL) != NULL) {
        return ant_fail(error, ANT_ERROR_INVALID, _("The library already has a block called “%s”"),
                        diagram->name);
    }
    const char *label = is_page ? (old == NULL ? _("Add page") : _("Change page"))
                                : (old == NULL ? _("Add composite") : _("Change composite"));
    return put_as_step(project, label, ant_object_copy(diagram));
}

/* Moves the links on a pin to the pin `new_name`, or for NULL leaves them loose where it was. */
static void move_links(AntProject *project, AntPinRef pin, const char *new_name)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, pin.element);
    for (guint i = 0; i < links->len; i++) {
        g_autoptr(AntLink) link = ant_object_copy(links->pdata[i]);
        AntLinkEnd *end = pin.side == ANT_SIDE_OUTPUT ? &link->source : &link->target;
        if (end->element != pin.element || !ant_name_equal(end->pin, pin.pin)) {
            continue;
        }
        if (new_name == NULL) {
            end->point = ant_shape_get_link_end(project, end, pin.side);
            end->point.x += pin.side == ANT_SIDE_OUTPUT ? ANT_GRID : -ANT_GRID;
            end->element = ANT_NO_ID;
        }
        ant_text_set(&end->pin, new_name);
        if (link->source.element == ANT_NO_ID && link->target.element == ANT_NO_ID) {
            ant_project_remove(project, link->object.id);
        } else {
            ant_project_put(project, g_steal_pointer(&link));
        }
    }
}

static void follow_pin(AntProject *project, AntPinRef pin, const char *new_name)
{
    if (pin.side != ANT_SIDE_ATTRIBUTE) {
        move_links(project, pin, new_name);
    }
    AntElement *instance = ant_object_copy(ant_project_get_element(project, pin.element));
    if (new_name == NULL) {
        ant_element_remove_setting(instance, pin.side, pin.pin);
    } else {
        ant_text_set(&ant_element_edit_setting(instance, pin.side, pin.pin)->pin, new_name);
    }
    ant_project_put(project, instance);
}

/* Runs before `old` is replaced by `tag`, which is NULL when it is being deleted. */
static void update_instances(AntProject *project, const AntTag *old, const AntTag *tag)
{
    for (AntSide side = 0; side < ANT_SIDE_COUNT && old->object.owner != ANT_NO_ID; side++) {
        gboolean stays =
            tag != NULL && tag->object.owner == old->object.owner && ant_tag_is_on_side(tag, side);
        if (!ant_tag_is_on_side(old, side) || (stays && g_str_equal(old->name, tag->name))) {
            continue;
        }
        g_autoptr(GPtrArray) instances = ant_composite_list_instances(project, old->object.owner);
        for (guint i = 0; i < instances->len; i++) {
            AntId instance = ((const AntObject *)instances->pdata[i])->id;
            follow_pin(project, (AntPinRef){instance, side, old->name}, stays ? tag->name : NULL);
        }
    }
}

static AntTag *copy_without_foreign_fields(const AntTag *original)
{
    AntTag *tag = ant_object_copy(original);
    const AntTagKindInfo *kind = ant_tag_kind_get_info(tag->kind);
    tag->retained = tag->retained && kind->can_be_retained;
    if (kind->types == 0) {
        tag->type = ANT_TYPE_NONE;
    }
    if (!kind->is_cell && !(tag->kind == ANT_TAG_ATTRIBUTE && tag->retained)) {
        tag->address = ANT_NO_ADDRESS;
    }
    ant_text_set(&tag->value, kind->has_value ? tag->value + (*tag->value == '#') : "");
    if (tag->kind != ANT_TAG_VARIABLE) {
        tag->usage = ANT_USAGE_LOCAL;
        ant_text_set(&tag->location, "");
    }
    return tag;
}

static gboolean check_uses_stay_in_reach(const AntProject *project, const AntTag *tag,
                                         GError **error)
{
    g_autoptr(GArray) uses = ant_project_list_tag_uses(project, tag->object.id);
    for (guint i = 0; i < uses->len && tag->object.owner != ANT_NO_ID; i++) {
        AntId user = g_array_index(uses, AntTagUse, i).pin.element;
        AntId diagram = ant_project_get(project, user)->owner;
        if (diagram != tag->object.owner) {
            return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is still used on “%s”"), tag->name,
                            ant_project_get_diagram(project, diagram)->name);
        }
    }
    return TRUE;
}

AntId ant_edit_put_tag(AntProject *project, const AntTag *given, GError **error)
{
    g_autoptr(AntTag) tag = copy_without_foreign_fields(given);
    const AntTag *old = ant_project_get_tag(project, tag->object.id);
    if (!ant_tag_validate(project, tag, error) ||
        !ant_object_check_integrity(project, &tag->object, error) ||
        (old != NULL && old->object.owner != tag->object.owner &&
         !check_uses_stay_in_reach(project, tag, error))) {
        return ANT_NO_ID;
    }
    ant_project_begin(project, old == NULL ? _("Add tag") : _("Change tag"));
    if (old != NULL) {
        update_instances(project, old, tag);
    }
    AntId id = ant_project_put(project, g_steal_pointer(&tag));
    ant_project_commit(project);
    return id;
}

gboolean ant_diagram_contains(const AntProject *project, AntId outer, AntId inner)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(AntId));
    g_array_append_val(reached, outer);
    for (guint i = 0; i < reached->len; i++) {
        AntId diagram = g_array_index(reached, AntId, i);
        if (diagram == inner) {
            return TRUE;
        }
        g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
        for (guint k = 0; k < elements->len; k++) {
            AntId composite = ((const AntElement *)elements->pdata[k])->composite;
            if (composite != ANT_NO_ID && g_hash_table_add(seen, GUINT_TO_POINTER(composite))) {
                g_array_append_val(reached, composite);
            }
        }
    }
    return FALSE;
}

static gboolean check_element(const AntProject *project, const AntElement *element,
                              const AntElement *old, GError **error)
{
    if (!ant_object_check_integrity(project, &element->object, error)) {
        return FALSE;
    }
    gboolean is_renamed = old == NULL || !g_str_equal(old->name, element->name);
    if (is_renamed && *element->name != '\0' &&
        !(ant_name_validate(element->name, error) &&
          ant_project_check_name_is_free(project, &element->object, element->name, error))) {
        return FALSE;
    }
    if (element->has_enable && ant_element_is_feedback(element)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("A Feedback block runs in every cycle and cannot have EN and ENO"));
    }
    if (element->composite != ANT_NO_ID && (old == NULL || old->composite != element->composite) &&
        ant_diagram_contains(project, element->composite, element->object.owner)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” would then contain itself"),
                        ant_project_get_diagram(project, element->composite)->name);
    }
    return TRUE;
}

static void release_lost_pins(AntProject *project, const AntElement *old, AntElement *element)
{
    g_autoptr(AntSignature) before = ant_signature_of_element(project, old);
    g_autoptr(AntSignature) after = ant_signature_of_element(project, element);
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < before->counts[side]; i++) {
            const char *pin = before->pins[side][i].name;
            if (ant_signature_find(after, side, pin) >= 0) {
                continue;
            }
            ant_element_remove_setting(element, side, pin);
            if (side != ANT_SIDE_ATTRIBUTE) {
                move_links(project, (AntPinRef){old->object.id, side, pin}, NULL);
            }
        }
    }
}

static const char *get_element_label(AntElementKind kind, gboolean is_new)
{
    switch (kind) {
    case ANT_ELEMENT_BLOCK:
        return is_new ? _("Add block") : _("Change block");
    case ANT_ELEMENT_FRAME:
        return is_new ? _("Add frame") : _("Change frame");
    default:
        return is_new ? _("Add contact") : _("Change contact");
    }
}

AntId ant_edit_put_element(AntProject *project, const AntElement *element, GError **error)
{
    const AntElement *old = ant_project_get_element(project, element->object.id);
    if (!check_element(project, element, old, error)) {
        return ANT_NO_ID;
    }
    AntElement *copy = ant_object_copy(element);
    ant_project_begin(project, get_element_label(element->kind, old == NULL));
    if (old != NULL) {
        release_lost_pins(project, old, copy);
    }
    AntId id = ant_project_put(project, copy);
    ant_project_commit(project);
    return id;
}

char *ant_project_suggest_diagram_name(const AntProject *project, const char *stem)
{
    for (guint number = 1;; number++) {
        g_autofree char *name = g_strdup_printf("%s%u", stem, number);
        if (ant_project_find_diagram(project, name) == NULL) {
            return g_steal_pointer(&name);
        }
    }
}

char *ant_project_suggest_name(const AntProject *project, AntId diagram, const char *stem)
{
    gboolean ends_in_digit = *stem != '\0' && g_ascii_isdigit(stem[strlen(stem) - 1]);
    for (guint number = 1;; number++) {
        g_autofree char *name = g_strdup_printf("%s%s%u", stem, ends_in_digit ? "_" : "", number);
        if (ant_project_resolve_tag(project, diagram, name) == NULL &&
            ant_project_find_element(project, diagram, name) == NULL) {
            return g_steal_pointer(&name);
        }
    }
}

AntElement *ant_block_element_new(const AntProject *project, AntId diagram, const char *type,
                                  AntPoint position, GError **error)
{
    g_autoptr(AntElement) block = ant_element_new(diagram, ANT_ELEMENT_BLOCK, position);
    const AntDiagram *composite = ant_project_find_diagram(project, type);
    guint input_count = 0;
    const AntLibraryEntry *entry = ant_library_find(type, &input_count);
    const char *stem = NULL;
    if (composite != NULL && composite->kind != ANT_DIAGRAM_PAGE) {
        block->composite = composite->object.id;
        stem = composite->kind == ANT_DIAGRAM_COMPOSITE ? composite->name : NULL;
    } else if (entry != NULL) {
        ant_text_set(&block->type, entry->name);
        block->input_count = (gint32)input_count;
        stem = ant_block_has_state(entry->block) ? entry->block->name : NULL;
    } else {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                    _("There is no block or composite called “%s”"), type);
        return NULL;
    }
    if (stem != NULL && !ant_element_is_feedback(block)) {
        g_autofree char *name = ant_project_suggest_name(project, diagram, stem);
        ant_text_set(&block->name, name);
    }
    return g_steal_pointer(&block);
}

AntId ant_edit_add_block(AntProject *project, AntId diagram, const char *type, AntPoint position,
                         GError **error)
{
    g_autoptr(AntElement) block = ant_block_element_new(project, diagram, type, position, error);
    return block == NULL ? ANT_NO_ID : ant_edit_put_element(project, block, error);
}

static void shift(AntPoint *point, gint32 dx, gint32 dy)
{
    point->x = CLAMP((gint64)point->x + dx, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
    point->y = CLAMP((gint64)point->y + dy, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
}

static void move_inner_links(AntProject *project, GHashTable *moved, AntId element, gint32 dx,
                             gint32 dy)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(project, element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *old = links->pdata[i];
        if (old->bends == NULL || old->target.element != element ||
            !g_hash_table_contains(moved, GUINT_TO_POINTER(old->source.element))) {
            continue;
        }
        AntLink *link = ant_object_copy(old);
        for (guint k = 0; k < link->bends->len; k++) {
            shift(&g_array_index(link->bends, AntPoint, k), dx, dy);
        }
        ant_project_put(project, link);
    }
}

void ant_edit_move(AntProject *project, const AntId *ids, guint count, gint32 dx, gint32 dy)
{
    g_autoptr(GHashTable) moved = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) elements = g_array_new(FALSE, FALSE, sizeof(AntId));
    for (guint i = 0; i < count; i++) {
        if (ant_project_get_element(project, ids[i]) != NULL &&
            g_hash_table_add(moved, GUINT_TO_POINTER(ids[i]))) {
            g_array_append_val(elements, ids[i]);
        }
    }
    ant_project_begin(project, _("Move"));
    for (guint i = 0; i < elements->len; i++) {
        AntId id = g_array_index(elements, AntId, i);
        AntElement *element = ant_object_copy(ant_project_get_element(project, id));
        shift(&element->position, dx, dy);
        ant_project_put(project, element);
        move_inner_links(project, moved, id, dx, dy);
    }
    ant_project_commit(project);
}

/* Takes over `objects`. */
static void remove_all(AntProject *project, GPtrArray *objects)
{
    for (guint i = 0; i < objects->len; i++) {
        ant_project_remove(project, ((const AntObject *)objects->pdata[i])->id);
    }
    g_ptr_array_unref(objects);
}

static void unbind_if_among(AntBinding *binding, GHashTable *tags)
{
    if (g_hash_table_contains(tags, GUINT_TO_POINTER(binding->tag))) {
        ant_binding_set(binding, ANT_BINDING_NONE, ANT_NO_ID, NULL);
    }
}

/* In one pass over the project, however many of `ids` are tags. */
static void unbind_everywhere(AntProject *project, const AntId *ids, guint count)
{
    g_autoptr(GHashTable) tags = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        if (ant_project_get_tag(project, ids[i]) != NULL) {
            g_hash_table_add(tags, GUINT_TO_POINTER(ids[i]));
        }
    }
    if (g_hash_table_size(tags) == 0) {
        return;
    }
    g_autoptr(GArray) uses = ant_project_list_tag_uses(project, ANT_NO_ID);
    for (guint i = 0; i < uses->len; i++) {
        const AntTagUse *use = &g_array_index(uses, AntTagUse, i);
        if (!g_hash_table_contains(tags, GUINT_TO_POINTER(use->tag))) {
            continue;
        }
        AntElement *element = ant_object_copy(ant_project_get_element(project, use->pin.element));
        unbind_if_among(&element->binding, tags);
        for (guint k = 0; k < ant_element_count_settings(element); k++) {
            unbind_if_among(&g_array_index(element->settings, AntPinSetting, k).binding, tags);
        }
        ant_project_put(project, element);
    }
}

static void empty_diagram(AntProject *project, AntId diagram)
{
    GPtrArray *instances = ant_composite_list_instances(project, diagram);
    for (guint i = 0; i < instances->len; i++) {
        AntId instance = ((const AntObject *)instances->pdata[i])->id;
        remove_all(project, ant_project_list_links_at(project, instance));
    }
    remove_all(project, instances);
    remove_all(project, ant_project_list(project, ANT_OBJECT_LINK, diagram));
    remove_all(project, ant_project_list(project, ANT_OBJECT_ELEMENT, diagram));
    remove_all(project, ant_project_list(project, ANT_OBJECT_TAG, diagram));
}

void ant_edit_delete(AntProject *project, const AntId *ids, guint count)
{
    ant_project_begin(project, _("Delete"));
    unbind_everywhere(project, ids, count);
    for (guint i = 0; i < count; i++) {
        const AntObject *object = ant_project_get(project, ids[i]);
        if (object == NULL || object->kind == ANT_OBJECT_SETTINGS) {
            continue;
        }
        if (object->kind == ANT_OBJECT_DIAGRAM) {
            empty_diagram(project, ids[i]);
        } else if (object->kind == ANT_OBJECT_TAG) {
            update_instances(project, (const AntTag *)object, NULL);
        } else if (object->kind == ANT_OBJECT_ELEMENT) {
            remove_all(project, ant_project_list_links_at(project, ids[i]));
        }
        ant_project_remove(project, ids[i]);
    }
    ant_project_commit(project);
}
