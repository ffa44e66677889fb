#include "model/arrange.h"

#include "model/flow.h"
#include "model/layout/plan.h"

#include <glib/gi18n-lib.h>

#define FEWEST_TO_ALIGN 2
#define FEWEST_TO_DISTRIBUTE 3

static const struct {
    gboolean is_vertical;
    gboolean distributes;
    gint32 halves; /* where the shared line lies in each element, in halves of its size */
} arrangements[] = {
    [ANT_ARRANGE_LEFT] = {FALSE, FALSE, 0},  [ANT_ARRANGE_CENTRE] = {FALSE, FALSE, 1},
    [ANT_ARRANGE_RIGHT] = {FALSE, FALSE, 2}, [ANT_ARRANGE_TOP] = {TRUE, FALSE, 0},
    [ANT_ARRANGE_MIDDLE] = {TRUE, FALSE, 1}, [ANT_ARRANGE_BOTTOM] = {TRUE, FALSE, 2},
    [ANT_ARRANGE_ACROSS] = {FALSE, TRUE},    [ANT_ARRANGE_DOWN] = {TRUE, TRUE},
};

/* An element along one axis. */
typedef struct {
    AntBox *box;
    gint32 start;
    gint32 size;
} Span;

guint ant_arrangement_get_fewest(AntArrangement arrangement)
{
    return arrangements[arrangement].distributes ? FEWEST_TO_DISTRIBUTE : FEWEST_TO_ALIGN;
}

/* The outermost frame among `given` that holds the box, or else the box itself. */
static const AntBox *find_leader(const AntBox *box, GHashTable *given)
{
    const AntBox *leader = box;
    for (const AntBox *frame = box->frame; frame != NULL; frame = frame->frame) {
        leader = g_hash_table_contains(given, frame) ? frame : leader;
    }
    return leader;
}

static int compare_middles(gconstpointer first, gconstpointer second)
{
    const Span *one = first;
    const Span *other = second;
    return (2 * one->start + one->size) - (2 * other->start + other->size);
}

static GArray *list_spans(const AntPlan *plan, GHashTable *given, gboolean is_vertical)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(Span));
    for (guint i = 0; i < plan->boxes->len; i++) {
        AntBox *box = plan->boxes->pdata[i];
        if (g_hash_table_contains(given, box) && find_leader(box, given) == box) {
            Span span = is_vertical ? (Span){box, box->body.y, box->body.height}
                                    : (Span){box, box->body.x, box->body.width};
            g_array_append_val(spans, span);
        }
    }
    g_array_sort(spans, compare_middles);
    return spans;
}

static void align(const GArray *spans, gint32 halves)
{
    gint32 least = G_MAXINT32;
    gint32 most = G_MININT32;
    for (guint i = 0; i < spans->len; i++) {
        const Span *span = &g_array_index(spans, Span, i);
        least = MIN(least, span->start);
        most = MAX(most, span->start + span->size);
    }
    for (guint i = 0; i < spans->len; i++) {
        Span *span = &g_array_index(spans, Span, i);
        span->start = ant_snap(least + (most - least - span->size) * halves / 2);
    }
}

static void distribute(const GArray *spans)
{
    gint32 first = g_array_index(spans, Span, 0).start;
    guint gaps = spans->len - 1;
    gint64 free_room = g_array_index(spans, Span, gaps).start - first;
    for (guint i = 0; i < gaps; i++) {
        free_room -= g_array_index(spans, Span, i).size;
    }
    gint64 filled = 0;
    for (guint i = 0; i < spans->len; i++) {
        Span *span = &g_array_index(spans, Span, i);
        gint64 start = first + filled + free_room * i / gaps;
        span->start = ant_snap((gint32)CLAMP(start, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE));
        filled += span->size;
    }
}

static void shift(AntBox *box, gboolean is_vertical, gint32 distance)
{
    gint32 *coordinate = is_vertical ? &box->body.y : &box->body.x;
    *coordinate = CLAMP(*coordinate + distance, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
    for (guint i = 0; box->contents != NULL && i < box->contents->len; i++) {
        shift(box->contents->pdata[i], is_vertical, distance);
    }
}

static void arrange(const AntPlan *plan, GHashTable *given, AntArrangement arrangement)
{
    gboolean is_vertical = arrangements[arrangement].is_vertical;
    g_autoptr(GArray) spans = list_spans(plan, given, is_vertical);
    if (spans->len < ant_arrangement_get_fewest(arrangement)) {
        return;
    }
    if (arrangements[arrangement].distributes) {
        distribute(spans);
    } else {
        align(spans, arrangements[arrangement].halves);
    }
    for (guint i = 0; i < spans->len; i++) {
        const Span *span = &g_array_index(spans, Span, i);
        AntRectangle body = span->box->body;
        shift(span->box, is_vertical, span->start - (is_vertical ? body.y : body.x));
    }
}

static AntId find_diagram(const AntProject *project, const AntId *ids, guint count)
{
    for (guint i = 0; i < count; i++) {
        const AntElement *element = ant_project_get_element(project, ids[i]);
        if (element != NULL) {
            return element->object.owner;
        }
    }
    return ANT_NO_ID;
}

AntArrangeResult ant_edit_arrange(AntProject *project, const AntId *ids, guint count,
                                  AntArrangement arrangement)
{
    AntId diagram = find_diagram(project, ids, count);
    if (diagram == ANT_NO_ID) {
        return ANT_ARRANGED_NOTHING;
    }
    g_autoptr(AntFlow) before = ant_flow_new(project, diagram);
    g_autoptr(AntPlan) plan = ant_plan_new(project, diagram);
    g_autoptr(GHashTable) given = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < count; i++) {
        g_hash_table_add(given, ant_plan_find(plan, ids[i]));
    }
    arrange(plan, given, arrangement);
    ant_project_begin(project,
                      arrangements[arrangement].distributes ? _("Distribute") : _("Align"));
    gboolean has_changed = ant_plan_apply(plan, project);
    ant_project_commit(project);
    if (!has_changed) {
        return ANT_ARRANGED_NOTHING;
    }
    g_autoptr(AntFlow) after = ant_flow_new(project, diagram);
    return ant_flow_has_same_order(before, after) ? ANT_ARRANGED_MOVED : ANT_ARRANGED_REORDERED;
}
