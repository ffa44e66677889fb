/* One network: which contacts stand beside their pins, which links run back, and where a network
 * that is too long is folded. */
#include "model/layout/space.h"
#include "model/layout/steps.h"

/* A longer network could be neither seen nor printed whole, and is folded into shorter strips. */
#define MOST_COLUMNS 14
#define MOST_FOLDED_COLUMNS 7

typedef struct {
    AntBox *box;
    guint next_input;
} Visit;

static gboolean is_inner(const AntTie *tie)
{
    return tie->source->part == tie->target->part;
}

static gboolean is_alone_on_pin(const AntTie *tie)
{
    const GPtrArray *outputs = tie->source->outputs;
    for (guint i = 0; i < outputs->len; i++) {
        const AntTie *other = outputs->pdata[i];
        if (other != tie && other->source_drop == tie->source_drop) {
            return FALSE;
        }
    }
    return TRUE;
}

static AntBox *find_host(const AntBox *box)
{
    if (box->element->kind == ANT_ELEMENT_INPUT_CONTACT && box->outputs->len == 1) {
        const AntTie *tie = box->outputs->pdata[0];
        return is_inner(tie) && box->inputs->len == 0 ? tie->target : NULL;
    }
    if (box->element->kind == ANT_ELEMENT_OUTPUT_CONTACT && box->inputs->len == 1) {
        const AntTie *tie = box->inputs->pdata[0];
        gboolean is_from_block = tie->source->element->kind == ANT_ELEMENT_BLOCK;
        gboolean fits = is_inner(tie) && is_from_block && box->outputs->len == 0;
        return fits && is_alone_on_pin(tie) ? tie->source : NULL;
    }
    return NULL;
}

static gboolean leads_to(AntBox *start, const AntBox *goal)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    g_ptr_array_add(reached, start);
    for (guint i = 0; i < reached->len; i++) {
        const AntBox *box = reached->pdata[i];
        if (box == goal) {
            return TRUE;
        }
        for (guint k = 0; k < box->outputs->len; k++) {
            const AntTie *tie = box->outputs->pdata[k];
            if (is_inner(tie) && !tie->is_return && g_hash_table_add(seen, tie->target)) {
                g_ptr_array_add(reached, tie->target);
            }
        }
    }
    return FALSE;
}

/* A Feedback block then stands before the pin that it feeds, and one link runs back to it. */
static void mark_feedback_returns(AntBox *box)
{
    for (guint i = 0; box->is_feedback && i < box->inputs->len; i++) {
        AntTie *tie = box->inputs->pdata[i];
        tie->is_return = is_inner(tie) && leads_to(box, tie->source);
    }
}

/* Depth first, with a stack of its own, as a chain may be longer than the thread's allows. A loop
 * without Feedback gets its return here. */
static void add_with_sources(AntBox *start, GHashTable *seen, GPtrArray *sequence)
{
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Visit));
    if (g_hash_table_add(seen, start)) {
        g_array_append_vals(stack, &(Visit){start}, 1);
    }
    while (stack->len > 0) {
        Visit *visit = &g_array_index(stack, Visit, stack->len - 1);
        if (visit->next_input == visit->box->inputs->len) {
            visit->box->is_placed = TRUE;
            g_ptr_array_add(sequence, visit->box);
            g_array_set_size(stack, stack->len - 1);
            continue;
        }
        AntTie *tie = visit->box->inputs->pdata[visit->next_input++];
        if (!is_inner(tie) || tie->is_return || tie->source->host != NULL) {
            continue;
        }
        if (g_hash_table_add(seen, tie->source)) {
            g_array_append_vals(stack, &(Visit){tie->source}, 1);
        } else {
            tie->is_return = !tie->source->is_placed;
        }
    }
}

static gboolean has_consumer(const AntBox *box)
{
    for (guint i = 0; i < box->outputs->len; i++) {
        const AntTie *tie = box->outputs->pdata[i];
        if (is_inner(tie) && !tie->is_return && tie->target->host == NULL) {
            return TRUE;
        }
    }
    return FALSE;
}

static int compare_turns(gconstpointer first, gconstpointer second)
{
    const AntBox *one = *(const AntBox *const *)first;
    const AntBox *other = *(const AntBox *const *)second;
    guint one_turn = one->rank;
    guint other_turn = other->rank;
    ant_box_get_turn(one, &one_turn);
    ant_box_get_turn(other, &other_turn);
    return (int)one_turn - (int)other_turn;
}

/* The boxes without a host: the sinks in their order, each after its sources. */
static GPtrArray *list_in_sequence(const GPtrArray *boxes)
{
    g_autoptr(GPtrArray) starts = g_ptr_array_new();
    for (guint i = 0; i < boxes->len; i++) {
        AntBox *box = boxes->pdata[i];
        guint turn = 0;
        if (box->host == NULL && (ant_box_get_turn(box, &turn) || !has_consumer(box))) {
            g_ptr_array_add(starts, box);
        }
    }
    g_ptr_array_sort(starts, compare_turns);
    /* What leads only round a loop is reached from no sink. */
    g_ptr_array_extend(starts, (GPtrArray *)boxes, NULL, NULL);
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    GPtrArray *sequence = g_ptr_array_new();
    for (guint i = 0; i < starts->len; i++) {
        AntBox *box = starts->pdata[i];
        if (box->host == NULL) {
            add_with_sources(box, seen, sequence);
        }
    }
    return sequence;
}

/* Where the boxes from `start` on would need more than `most` columns. */
static guint find_overflow(const GPtrArray *sequence, guint start, guint most)
{
    for (guint i = start; i < sequence->len; i++) {
        AntBox *box = sequence->pdata[i];
        box->column = ant_box_get_first_column(box);
        if (box->column >= most) {
            return i;
        }
    }
    return sequence->len;
}

static int count_forward_ties(const GPtrArray *ties)
{
    int count = 0;
    for (guint i = 0; i < ties->len; i++) {
        const AntTie *tie = ties->pdata[i];
        if (is_inner(tie) && !tie->is_return && tie->source->host == NULL &&
            tie->target->host == NULL) {
            count++;
        }
    }
    return count;
}

/* The end of the strip that begins at `start`: in its second half, where the fewest links cross. */
static guint find_fold(const GPtrArray *sequence, guint start, guint most_columns)
{
    guint limit = find_overflow(sequence, start, most_columns);
    guint fold = limit;
    int crossing = 0;
    int fewest = G_MAXINT;
    for (guint i = start; limit < sequence->len && i < limit; i++) {
        const AntBox *box = sequence->pdata[i];
        crossing += count_forward_ties(box->outputs) - count_forward_ties(box->inputs);
        if (i >= (start + limit) / 2 && crossing <= fewest) {
            fewest = crossing;
            fold = i + 1;
        }
    }
    return fold;
}

static void lay_out_strips(const GPtrArray *sequence)
{
    gboolean is_folded = find_overflow(sequence, 0, MOST_COLUMNS) < sequence->len;
    gint32 top = 0;
    for (guint start = 0; start < sequence->len;) {
        guint end = is_folded ? find_fold(sequence, start, MOST_FOLDED_COLUMNS) : sequence->len;
        g_autoptr(GPtrArray) strip = g_ptr_array_sized_new(end - start);
        for (; start < end; start++) {
            g_ptr_array_add(strip, sequence->pdata[start]);
        }
        g_autoptr(GPtrArray) placed = ant_columns_lay_out(strip);
        ant_boxes_move_to(placed, (AntPoint){0, top});
        for (guint i = 0; i < placed->len; i++) {
            AntBox *box = placed->pdata[i];
            box->lead = box->body.y - top;
        }
        top =
            ant_round_up_to_grid(ant_rectangle_bottom(ant_boxes_enclose(placed))) + ANT_NETWORK_GAP;
    }
}

void ant_network_lay_out(const GPtrArray *boxes)
{
    ant_boxes_set_part(boxes, boxes);
    for (guint i = 0; i < boxes->len; i++) {
        AntBox *box = boxes->pdata[i];
        box->host = find_host(box);
        mark_feedback_returns(box);
    }
    g_autoptr(GPtrArray) sequence = list_in_sequence(boxes);
    lay_out_strips(sequence);
    ant_boxes_settle(boxes);
}
