#include "model/layout/plan.h"

#include "model/flow.h"
#include "model/tags.h"

static void free_box(gpointer data)
{
    AntBox *box = data;
    ant_object_unref(box->element);
    g_ptr_array_unref(box->inputs);
    g_ptr_array_unref(box->outputs);
    g_slist_free(box->earlier);
    g_slist_free(box->later);
    g_clear_pointer(&box->contents, g_ptr_array_unref);
    g_free(box);
}

static void make_room_for_bindings(AntBox *box, const AntProject *project)
{
    for (guint i = 0; i < ant_element_count_settings(box->element); i++) {
        const AntPinSetting *setting = ant_element_get_setting(box->element, i);
        if (setting->side == ANT_SIDE_ATTRIBUTE || setting->binding.kind == ANT_BINDING_NONE) {
            continue;
        }
        g_autofree char *text = ant_binding_dup_text(project, &setting->binding);
        gint32 room = ant_round_up_to_grid(ANT_PIN_LENGTH + ant_shape_measure_label(text));
        gint32 *side = setting->side == ANT_SIDE_INPUT ? &box->left : &box->right;
        *side = MAX(*side, room);
    }
}

static void make_room_for_caption(AntBox *box)
{
    const AntElement *element = box->element;
    if (ant_box_is_frame(box) && ant_shape_is_bare_frame(box->body)) {
        AntRectangle whole =
            ant_rectangle_union(box->body, ant_shape_get_frame_text(box->body, element->comment));
        box->right = ant_round_up_to_grid(whole.width - box->body.width);
        box->bottom = ant_round_up_to_grid(whole.height - box->body.height);
    } else if (element->kind == ANT_ELEMENT_BLOCK && element->name[0] != '\0') {
        gint32 overhang = (ant_shape_measure_label(element->name) - box->body.width + 1) / 2;
        box->left = ant_round_up_to_grid(MAX(overhang, 0));
        box->right = box->left;
        box->top = ant_round_up_to_grid(ANT_LABEL_HEIGHT + ANT_LABEL_GAP);
    }
}

static int compare_places(gconstpointer first, gconstpointer second)
{
    return ant_element_compare_places(*(const AntElement *const *)first,
                                      *(const AntElement *const *)second);
}

static void add_boxes(AntPlan *plan, const AntProject *project, AntId diagram)
{
    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
    g_ptr_array_sort(elements, compare_places);
    for (guint i = 0; i < elements->len; i++) {
        AntBox *box = g_new0(AntBox, 1);
        box->element = ant_object_ref(elements->pdata[i]);
        box->rank = i;
        box->body = ant_shape_measure(project, box->element);
        box->inputs = g_ptr_array_new();
        box->outputs = g_ptr_array_new();
        box->is_feedback = ant_element_is_feedback(box->element);
        make_room_for_caption(box);
        make_room_for_bindings(box, project);
        g_ptr_array_add(plan->boxes, box);
        g_hash_table_insert(plan->by_id, GUINT_TO_POINTER(box->element->object.id), box);
    }
}

static int compare_target_pins(gconstpointer first, gconstpointer second)
{
    return ((const AntTie *)first)->target_drop - ((const AntTie *)second)->target_drop;
}

static void add_ties(AntPlan *plan, const AntProject *project)
{
    for (guint i = 0; i < plan->links->len; i++) {
        const AntLink *link = plan->links->pdata[i];
        AntTie tie = {ant_plan_find(plan, link->source.element),
                      ant_plan_find(plan, link->target.element)};
        if (tie.source == NULL || tie.target == NULL) {
            continue;
        }
        AntPoint from = ant_shape_get_link_end(project, &link->source, ANT_SIDE_OUTPUT);
        AntPoint to = ant_shape_get_link_end(project, &link->target, ANT_SIDE_INPUT);
        tie.source_drop = from.y - tie.source->body.y;
        tie.target_drop = to.y - tie.target->body.y;
        g_array_append_val(plan->ties, tie);
    }
    g_array_sort(plan->ties, compare_target_pins);
    for (guint i = 0; i < plan->ties->len; i++) {
        AntTie *tie = &g_array_index(plan->ties, AntTie, i);
        g_ptr_array_add(tie->source->outputs, tie);
        g_ptr_array_add(tie->target->inputs, tie);
    }
}

static void add_precedences(const AntPlan *plan, const AntProject *project, AntId diagram)
{
    g_autoptr(AntFlow) flow = ant_flow_new(project, diagram);
    for (guint i = 0; i < flow->precedences->len; i++) {
        AntPrecedence precedence = g_array_index(flow->precedences, AntPrecedence, i);
        AntBox *first = ant_plan_find(plan, precedence.first);
        AntBox *second = ant_plan_find(plan, precedence.second);
        first->later = g_slist_prepend(first->later, second);
        second->earlier = g_slist_prepend(second->earlier, first);
    }
}

/* Equal sizes go by rank, so that two frames never hold each other. */
static gboolean is_smaller(const AntBox *first, const AntBox *second)
{
    gint64 one = (gint64)first->body.width * first->body.height;
    gint64 other = (gint64)second->body.width * second->body.height;
    return one != other ? one < other : first->rank > second->rank;
}

static void claim_contents(const AntPlan *plan, AntBox *frame)
{
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (ant_rectangle_contains(frame->body, box->body) && is_smaller(box, frame) &&
            (box->frame == NULL || is_smaller(frame, box->frame))) {
            box->frame = frame;
        }
    }
}

static void fill_frames(const AntPlan *plan)
{
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (ant_box_is_frame(box) && !ant_shape_is_bare_frame(box->body)) {
            claim_contents(plan, box);
        }
    }
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (box->frame == NULL) {
            continue;
        }
        if (box->frame->contents == NULL) {
            box->frame->contents = g_ptr_array_new();
        }
        g_ptr_array_add(box->frame->contents, box);
    }
}

AntPlan *ant_plan_new(const AntProject *project, AntId diagram)
{
    AntPlan *plan = g_new0(AntPlan, 1);
    plan->boxes = g_ptr_array_new_with_free_func(free_box);
    plan->by_id = g_hash_table_new(NULL, NULL);
    plan->ties = g_array_new(FALSE, FALSE, sizeof(AntTie));
    plan->links = ant_project_list(project, ANT_OBJECT_LINK, diagram);
    add_boxes(plan, project, diagram);
    add_ties(plan, project);
    add_precedences(plan, project, diagram);
    fill_frames(plan);
    return plan;
}

void ant_plan_free(AntPlan *plan)
{
    g_ptr_array_unref(plan->boxes);
    g_hash_table_unref(plan->by_id);
    g_array_unref(plan->ties);
    g_ptr_array_unref(plan->links);
    g_free(plan);
}

AntBox *ant_plan_find(const AntPlan *plan, AntId id)
{
    return g_hash_table_lookup(plan->by_id, GUINT_TO_POINTER(id));
}

static gboolean has_moved(const AntBox *box)
{
    return box != NULL &&
           (box->body.x != box->element->position.x || box->body.y != box->element->position.y);
}

static gboolean apply_box(const AntBox *box, AntProject *project)
{
    gboolean is_resized = ant_box_is_frame(box) && (box->body.width != box->element->width ||
                                                    box->body.height != box->element->height);
    if (!has_moved(box) && !is_resized) {
        return FALSE;
    }
    AntElement *element = ant_object_copy(box->element);
    element->position = (AntPoint){box->body.x, box->body.y};
    if (is_resized) {
        element->width = box->body.width;
        element->height = box->body.height;
    }
    ant_project_put(project, element);
    return TRUE;
}

static void follow_box(AntPoint *point, const AntBox *box)
{
    point->x = CLAMP(point->x + box->body.x - box->element->position.x, -ANT_MAX_COORDINATE,
                     ANT_MAX_COORDINATE);
    point->y = CLAMP(point->y + box->body.y - box->element->position.y, -ANT_MAX_COORDINATE,
                     ANT_MAX_COORDINATE);
}

static gboolean is_chosen(const AntBox *box)
{
    return box != NULL && box->is_chosen;
}

static gboolean moved_alike(const AntBox *first, const AntBox *second)
{
    AntPoint one = {0};
    AntPoint other = {0};
    follow_box(&one, first);
    follow_box(&other, second);
    return one.x == other.x && one.y == other.y;
}

static gboolean apply_link(const AntPlan *plan, const AntLink *old, AntProject *project)
{
    const AntBox *source = ant_plan_find(plan, old->source.element);
    const AntBox *target = ant_plan_find(plan, old->target.element);
    gboolean is_laid_out = is_chosen(source) || is_chosen(target);
    gboolean is_moved = has_moved(source) || has_moved(target);
    gboolean is_loose = source == NULL || target == NULL;
    if (old->bends != NULL ? !is_laid_out && !is_moved : !is_loose || !is_moved) {
        return FALSE;
    }
    AntLink *link = ant_object_copy(old);
    const AntBox *leader = source != NULL ? source : target;
    if (is_loose) {
        follow_box(source == NULL ? &link->source.point : &link->target.point, leader);
    }
    if (is_laid_out || (!is_loose && !moved_alike(source, target))) {
        ant_link_set_bends(link, NULL, 0);
    }
    for (guint i = 0; link->bends != NULL && i < link->bends->len; i++) {
        follow_box(&g_array_index(link->bends, AntPoint, i), leader);
    }
    ant_project_put(project, link);
    return TRUE;
}

gboolean ant_plan_apply(const AntPlan *plan, AntProject *project)
{
    gboolean has_changed = FALSE;
    for (guint i = 0; i < plan->boxes->len; i++) {
        has_changed |= apply_box(plan->boxes->pdata[i], project);
    }
    for (guint i = 0; i < plan->links->len; i++) {
        has_changed |= apply_link(plan, plan->links->pdata[i], project);
    }
    return has_changed;
}

AntRectangle ant_box_get_extent(const AntBox *box)
{
    return (AntRectangle){box->body.x - box->left, box->body.y - box->top,
                          box->left + box->body.width + box->right,
                          box->top + box->body.height + box->bottom};
}

gint32 ant_box_get_lag_behind(const AntBox *box, const AntBox *other)
{
    gboolean wins_tie = box->body.x != other->body.x
                            ? box->body.x > other->body.x
                            : box->element->object.id > other->element->object.id;
    gint32 lag = other->body.y - box->body.y + (wins_tie ? 0 : 1);
    return ant_round_up_to_grid(MAX(lag, 0));
}

AntRectangle ant_boxes_enclose(const GPtrArray *boxes)
{
    AntRectangle whole = {0};
    for (guint i = 0; i < boxes->len; i++) {
        AntRectangle extent = ant_box_get_extent(boxes->pdata[i]);
        whole = i == 0 ? extent : ant_rectangle_union(whole, extent);
    }
    return whole;
}

void ant_boxes_move_to(const GPtrArray *boxes, AntPoint corner)
{
    AntRectangle whole = ant_boxes_enclose(boxes);
    for (guint i = 0; i < boxes->len; i++) {
        AntBox *box = boxes->pdata[i];
        box->body.x += corner.x - whole.x;
        box->body.y += corner.y - whole.y;
    }
}

void ant_boxes_set_part(const GPtrArray *boxes, gconstpointer part)
{
    for (guint i = 0; i < boxes->len; i++) {
        ((AntBox *)boxes->pdata[i])->part = part;
    }
}

static int compare_ranks(gconstpointer first, gconstpointer second)
{
    return (int)(*(const AntBox *const *)first)->rank - (int)(*(const AntBox *const *)second)->rank;
}

void ant_boxes_sort_by_rank(GPtrArray *boxes)
{
    g_ptr_array_sort(boxes, compare_ranks);
}
