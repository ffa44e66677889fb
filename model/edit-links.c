/* The edits that reshape, cut, join and splice links. */
#include "model/link-edits.h"

#include <glib/gi18n-lib.h>

#include "model/edits.h"
#include "model/error.h"
#include "model/fitting.h"
#include "model/integrity.h"
#include "model/link-rules.h"
#include "model/names.h"
#include "model/shape.h"

void ant_link_set_end(AntLink *link, AntSide side, AntLinkEnd end)
{
    AntLinkEnd *own = side == ANT_SIDE_OUTPUT ? &link->source : &link->target;
    gboolean is_loose = end.element == ANT_NO_ID;
    own->element = end.element;
    own->point = is_loose ? end.point : (AntPoint){0};
    ant_text_set(&own->pin, is_loose ? NULL : end.pin);
}

static AntPinRef get_pin(const AntLink *link, AntSide side)
{
    const AntLinkEnd *end = ant_link_get_end(link, side);
    return (AntPinRef){end->element, side, end->pin};
}

static gboolean ends_equal(const AntLinkEnd *one, const AntLinkEnd *other)
{
    if (one->element != other->element) {
        return FALSE;
    }
    return one->element != ANT_NO_ID
               ? ant_name_equal(one->pin, other->pin)
               : one->point.x == other->point.x && one->point.y == other->point.y;
}

/* Takes over `links`, and returns those of them that have this end. */
static GPtrArray *keep_links_with_end(GPtrArray *links, AntSide side, const AntLinkEnd *end)
{
    g_autoptr(GPtrArray) all = links;
    GPtrArray *kept = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    for (guint i = 0; i < all->len; i++) {
        if (ends_equal(ant_link_get_end(all->pdata[i], side), end)) {
            g_ptr_array_add(kept, ant_object_ref(all->pdata[i]));
        }
    }
    return kept;
}

GPtrArray *ant_pin_list_links(const AntProject *project, AntPinRef pin)
{
    return keep_links_with_end(ant_project_list_links_at(project, pin.element), pin.side,
                               &(AntLinkEnd){pin.element, pin.pin});
}

static GPtrArray *list_loose_branches(const AntProject *project, const AntLink *link)
{
    return keep_links_with_end(ant_project_list(project, ANT_OBJECT_LINK, link->object.owner),
                               ANT_SIDE_OUTPUT, &link->source);
}

static AntLink *copy_link(const AntProject *project, AntId id, GError **error)
{
    const AntLink *link = ant_project_get_link(project, id);
    if (link == NULL) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND, _("The link is no longer there"));
        return NULL;
    }
    return ant_object_copy(link);
}

/* Also spells the pin's name as its signature does. */
static gboolean check_pin_exists(const AntProject *project, AntLink *link, AntSide side,
                                 GError **error)
{
    AntPinRef pin = get_pin(link, side);
    if (pin.element == ANT_NO_ID) {
        return TRUE;
    }
    g_autoptr(AntSignature) signature =
        ant_signature_of_element(project, ant_project_get_element(project, pin.element));
    int index = ant_signature_find(signature, side, pin.pin);
    if (index < 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("There is no pin “%s” here"), pin.pin);
    }
    ant_link_set_end(link, side, (AntLinkEnd){pin.element, signature->pins[side][index].name});
    return TRUE;
}

/* Runs while the link is out of the project. A loose link on its input gives way to a whole one. */
static gboolean claim_pins(AntProject *project, const AntLink *link, GError **error)
{
    AntPinRef input = get_pin(link, ANT_SIDE_INPUT);
    if (input.element == ANT_NO_ID) {
        return TRUE;
    }
    g_autoptr(GPtrArray) others = ant_pin_list_links(project, input);
    if (link->source.element == ANT_NO_ID) {
        return others->len == 0 ||
               ant_fail(error, ANT_ERROR_INVALID, _("This input already has a link"));
    }
    if (!ant_link_check(project, get_pin(link, ANT_SIDE_OUTPUT), input, error)) {
        return FALSE;
    }
    for (guint i = 0; i < others->len; i++) {
        ant_project_remove(project, ((const AntObject *)others->pdata[i])->id);
    }
    return TRUE;
}

AntId ant_edit_put_link(AntProject *project, const AntLink *link, GError **error)
{
    g_autoptr(AntLink) copy = ant_object_copy(link);
    if (!ant_object_check_integrity(project, &copy->object, error) ||
        !check_pin_exists(project, copy, ANT_SIDE_OUTPUT, error) ||
        !check_pin_exists(project, copy, ANT_SIDE_INPUT, error)) {
        return ANT_NO_ID;
    }
    gboolean is_new = ant_project_get_link(project, copy->object.id) == NULL;
    ant_project_begin(project, is_new ? _("Add link") : _("Move link"));
    if (is_new) {
        copy->object.id = ANT_NO_ID;
    } else {
        ant_project_remove(project, copy->object.id);
    }
    AntId id = claim_pins(project, copy, error) ? ant_project_put(project, g_steal_pointer(&copy))
                                                : ANT_NO_ID;
    ant_project_finish(project, id != ANT_NO_ID);
    return id;
}

/* For changes that join nothing new, and so may be made to a faulty link too. */
static AntId put_unchecked(AntProject *project, const AntLink *link, GError **error)
{
    return ant_object_check_integrity(project, &link->object, error)
               ? ant_project_put(project, ant_object_copy(link))
               : ANT_NO_ID;
}

gboolean ant_edit_set_bends(AntProject *project, AntId link, const AntPoint *points, guint count,
                            GError **error)
{
    g_autoptr(AntLink) copy = copy_link(project, link, error);
    if (copy == NULL) {
        return FALSE;
    }
    ant_link_set_bends(copy, points, count);
    ant_project_begin(project, count > 0 ? _("Move link") : _("Route automatically"));
    return ant_project_finish(project, put_unchecked(project, copy, error) != ANT_NO_ID);
}

static gboolean put_with_end(AntProject *project, const AntLink *link, AntSide side, AntLinkEnd end,
                             GError **error)
{
    g_autoptr(AntLink) copy = ant_object_copy(link);
    ant_link_set_end(copy, side, end);
    return (end.element == ANT_NO_ID ? put_unchecked(project, copy, error)
                                     : ant_edit_put_link(project, copy, error)) != ANT_NO_ID;
}

gboolean ant_edit_move_link_end(AntProject *project, AntId link, AntSide side, AntLinkEnd end,
                                GError **error)
{
    g_autoptr(AntLink) old = copy_link(project, link, error);
    if (old == NULL) {
        return FALSE;
    }
    ant_project_begin(project, _("Move link"));
    if (side == ANT_SIDE_INPUT || old->source.element != ANT_NO_ID) {
        return ant_project_finish(project, put_with_end(project, old, side, end, error));
    }
    g_autoptr(GPtrArray) branches = list_loose_branches(project, old);
    gboolean is_moved = TRUE;
    for (guint i = 0; i < branches->len && is_moved; i++) {
        is_moved = put_with_end(project, branches->pdata[i], side, end, error);
    }
    return ant_project_finish(project, is_moved);
}

void ant_edit_detach_link(AntProject *project, AntId link, AntSide side)
{
    g_autoptr(AntLink) copy = copy_link(project, link, NULL);
    if (copy == NULL || ant_link_get_end(copy, side)->element == ANT_NO_ID) {
        return;
    }
    AntPoint point = ant_shape_get_link_end(project, ant_link_get_end(copy, side), side);
    point.x += side == ANT_SIDE_OUTPUT ? ANT_GRID : -ANT_GRID;
    point.x = CLAMP(point.x, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
    point.y = MIN(point.y, ANT_MAX_COORDINATE);
    ant_link_set_end(copy, side, (AntLinkEnd){.point = point});
    ant_project_begin(project, _("Detach"));
    if (ant_link_get_end(copy, ant_side_get_opposite(side))->element == ANT_NO_ID) {
        ant_project_remove(project, link);
    } else {
        ant_project_put(project, g_steal_pointer(&copy));
    }
    ant_project_commit(project);
}

void ant_edit_detach(AntProject *project, const AntId *ids, guint count)
{
    g_autoptr(GHashTable) detached = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        if (ant_project_get_element(project, ids[i]) != NULL) {
            g_hash_table_add(detached, GUINT_TO_POINTER(ids[i]));
        }
    }
    ant_project_begin(project, _("Detach"));
    for (guint i = 0; i < count; i++) {
        g_autoptr(GPtrArray) links = ant_project_list_links_at(project, ids[i]);
        for (guint j = 0; j < links->len; j++) {
            const AntLink *link = links->pdata[j];
            gboolean has_source =
                g_hash_table_contains(detached, GUINT_TO_POINTER(link->source.element));
            gboolean has_target =
                g_hash_table_contains(detached, GUINT_TO_POINTER(link->target.element));
            if (has_source != has_target) {
                ant_edit_detach_link(project, link->object.id,
                                     has_source ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT);
            }
        }
    }
    ant_project_commit(project);
}

/* Changeable copies without bends; NULL unless there are some, and all share their source. */
static GPtrArray *copy_branches(const AntProject *project, const AntId *links, guint count,
                                GError **error)
{
    g_autoptr(GPtrArray) copies = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    gboolean share_source = count > 0;
    for (guint i = 0; i < count; i++) {
        AntLink *copy = copy_link(project, links[i], error);
        if (copy == NULL) {
            return NULL;
        }
        ant_link_set_bends(copy, NULL, 0);
        g_ptr_array_add(copies, copy);
        const AntLink *first = copies->pdata[0];
        share_source = share_source && ends_equal(&copy->source, &first->source);
    }
    if (!share_source) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    _("These links do not come from one output"));
        return NULL;
    }
    return g_steal_pointer(&copies);
}

AntId ant_edit_break_links(AntProject *project, const AntId *links, guint count, AntPoint stop,
                           AntPoint restart, GError **error)
{
    g_autoptr(GPtrArray) branches = copy_branches(project, links, count, error);
    if (branches == NULL) {
        return ANT_NO_ID;
    }
    g_autoptr(AntLink) stub = ant_object_copy(branches->pdata[0]);
    stub->object.id = ANT_NO_ID;
    ant_link_set_end(stub, ANT_SIDE_INPUT, (AntLinkEnd){.point = stop});
    ant_project_begin(project, _("Break link"));
    gboolean is_cut = TRUE;
    for (guint i = 0; i < branches->len && is_cut; i++) {
        is_cut = put_with_end(project, branches->pdata[i], ANT_SIDE_OUTPUT,
                              (AntLinkEnd){.point = restart}, error);
    }
    AntId id = is_cut ? put_unchecked(project, stub, error) : ANT_NO_ID;
    ant_project_finish(project, id != ANT_NO_ID);
    return id;
}

static void append_bends(GArray *points, const AntLink *link)
{
    if (link->bends != NULL) {
        g_array_append_vals(points, link->bends->data, link->bends->len);
    }
}

/* The place where the two met becomes a bend only if the link turns there. */
static void inherit_bends(const AntProject *project, const AntLink *first, AntLink *second)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(AntPoint));
    append_bends(points, first);
    AntPoint before = points->len > 0
                          ? g_array_index(points, AntPoint, points->len - 1)
                          : ant_shape_get_link_end(project, &first->source, ANT_SIDE_OUTPUT);
    AntPoint after = second->bends != NULL && second->bends->len > 0
                         ? g_array_index(second->bends, AntPoint, 0)
                         : ant_shape_get_link_end(project, &second->target, ANT_SIDE_INPUT);
    gboolean is_automatic = first->bends == NULL && second->bends == NULL;
    if (!is_automatic && before.x != after.x && before.y != after.y) {
        g_array_append_val(points, second->source.point);
    }
    append_bends(points, second);
    ant_link_set_bends(second, (const AntPoint *)points->data, points->len);
}

gboolean ant_edit_join_links(AntProject *project, AntId first, AntId second, GError **error)
{
    g_autoptr(AntLink) stub = copy_link(project, first, error);
    g_autoptr(AntLink) rest = stub != NULL ? copy_link(project, second, error) : NULL;
    if (rest == NULL) {
        return FALSE;
    }
    if (stub->target.element != ANT_NO_ID || rest->source.element != ANT_NO_ID ||
        stub->object.owner != rest->object.owner) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("Only a loose end that comes from an output can be joined to one that "
                          "leads to an input"));
    }
    if (ends_equal(&stub->source, &rest->source)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("Ring: the link would close on itself"));
    }
    g_autoptr(GPtrArray) branches = list_loose_branches(project, rest);
    gboolean is_joined = TRUE;
    ant_project_begin(project, _("Join links"));
    ant_project_remove(project, first);
    for (guint i = 0; i < branches->len && is_joined; i++) {
        g_autoptr(AntLink) branch = ant_object_copy(branches->pdata[i]);
        inherit_bends(project, stub, branch);
        is_joined = put_with_end(project, branch, ANT_SIDE_OUTPUT, stub->source, error);
    }
    return ant_project_finish(project, is_joined);
}

static guint count_repeats(const AntElement *element)
{
    return (guint)MAX(element->input_count, ANT_FEWEST_REPEATED_INPUTS);
}

gboolean ant_signature_can_grow(const AntSignature *signature, const AntElement *element)
{
    return signature->entry != NULL &&
           count_repeats(element) < ant_block_get_most_repeats(signature->entry->block);
}

const char *ant_edit_add_input(AntProject *project, AntId element, GError **error)
{
    const AntElement *old = ant_project_get_element(project, element);
    g_autoptr(AntSignature) before = old != NULL ? ant_signature_of_element(project, old) : NULL;
    if (old == NULL || !ant_signature_can_grow(before, old)) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_LIMIT, _("This block takes no more inputs"));
        return NULL;
    }
    g_autoptr(AntElement) grown = ant_object_copy(old);
    grown->input_count = (gint32)count_repeats(old) + 1;
    ant_project_begin(project, _("Add input"));
    if (!ant_project_finish(project, ant_edit_put_element(project, grown, error) != ANT_NO_ID)) {
        return NULL;
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, grown);
    guint last = signature->counts[ANT_SIDE_INPUT] - 1;
    return g_intern_string(signature->pins[ANT_SIDE_INPUT][last].name);
}

/* What the ends of the branches could give and take if they were not there. */
static void find_unlinked_types(AntProject *project, const GPtrArray *branches, AntTypeSet *given,
                                AntTypeSet *taken)
{
    ant_project_begin(project, "");
    for (guint i = 0; i < branches->len; i++) {
        ant_project_remove(project, ((const AntObject *)branches->pdata[i])->id);
    }
    *given = ant_pin_get_possible_types(project, get_pin(branches->pdata[0], ANT_SIDE_OUTPUT));
    *taken = ANT_ANY;
    for (guint i = 0; i < branches->len; i++) {
        AntPinRef input = get_pin(branches->pdata[i], ANT_SIDE_INPUT);
        *taken &= input.element != ANT_NO_ID ? ant_pin_get_possible_types(project, input) : 0;
    }
    ant_project_rollback(project);
}

/* The types that a pin could take in a splice; none for one that is in use, or is EN or ENO. */
static AntTypeSet get_splice_types(const AntProject *project, const AntElement *block,
                                   const AntSignature *signature, AntSide side, guint index)
{
    const AntPin *pin = &signature->pins[side][index];
    AntPinRef ref = {block->object.id, side, pin->name};
    if (block->has_enable && index == 0) {
        return 0;
    }
    if (ant_project_get_element(project, ref.element) == NULL) {
        return pin->types;
    }
    return ant_pin_is_free(project, ref) ? ant_pin_get_possible_types(project, ref) : 0;
}

gboolean ant_splice_find(AntProject *project, const AntId *links, guint count,
                         const AntElement *block, AntSplice *splice)
{
    g_autoptr(GPtrArray) branches = copy_branches(project, links, count, NULL);
    if (branches == NULL || ((const AntLink *)branches->pdata[0])->source.element == ANT_NO_ID) {
        return FALSE;
    }
    AntTypeSet given = 0;
    AntTypeSet taken = 0;
    find_unlinked_types(project, branches, &given, &taken);
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, block);
    for (guint i = 0; i < signature->counts[ANT_SIDE_INPUT]; i++) {
        AntTypeSet read = given & get_splice_types(project, block, signature, ANT_SIDE_INPUT, i);
        for (guint j = 0; j < signature->counts[ANT_SIDE_OUTPUT] && read != 0; j++) {
            gboolean share_type =
                signature->pins[ANT_SIDE_INPUT][i].type == signature->pins[ANT_SIDE_OUTPUT][j].type;
            AntTypeSet written = get_splice_types(project, block, signature, ANT_SIDE_OUTPUT, j);
            if ((written & taken & (share_type ? read : ANT_ANY)) != 0) {
                *splice = (AntSplice){i, j};
                return TRUE;
            }
        }
    }
    return FALSE;
}

gboolean ant_edit_splice(AntProject *project, const AntId *links, guint count, AntId block,
                         GError **error)
{
    const AntElement *element = ant_project_get_element(project, block);
    AntSplice splice = {0};
    if (element == NULL || !ant_splice_find(project, links, count, element, &splice)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("The block has no free input and output that fit this link"));
    }
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    g_autoptr(GPtrArray) branches = copy_branches(project, links, count, NULL);
    AntPinRef input = {block, ANT_SIDE_INPUT, signature->pins[ANT_SIDE_INPUT][splice.input].name};
    AntLinkEnd output = {block, signature->pins[ANT_SIDE_OUTPUT][splice.output].name};
    gboolean is_spliced = TRUE;
    ant_project_begin(project, _("Insert block"));
    for (guint i = 0; i < branches->len && is_spliced; i++) {
        is_spliced = put_with_end(project, branches->pdata[i], ANT_SIDE_OUTPUT, output, error);
    }
    AntPinRef source = get_pin(branches->pdata[0], ANT_SIDE_OUTPUT);
    return ant_project_finish(project, is_spliced && ant_edit_link(project, source, input, error) !=
                                                         ANT_NO_ID);
}
