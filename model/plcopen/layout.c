#include "model/plcopen/layout.h"

#include "model/shape.h"
#include "model/tidy.h"

#include <math.h>

#define MARGIN 40
#define LINK_GAP 30 /* beside an element, for links to turn in */
#define NAME_GAP 20 /* under a block, for the name of the next one */
#define COMPANION_GAP 10
#define ROW_HEIGHT 1000 /* more than any block and a Feedback block under it */

static gint32 snap(gint64 coordinate)
{
    gint64 snapped = llround((double)coordinate / ANT_GRID) * ANT_GRID;
    return (gint32)CLAMP(snapped, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
}

/* A coordinate of the file, where it goes, and the room needed from there on. */
typedef struct {
    gint32 start;
    gint32 end; /* what began at or after this must stay clear of the room */
    gint32 room;
    gint32 *result;
} Span;

static int compare_starts(gconstpointer first, gconstpointer second)
{
    const Span *one = first;
    const Span *other = second;
    return (one->start > other->start) - (one->start < other->start);
}

static int compare_ends(gconstpointer first, gconstpointer second)
{
    const Span *one = first;
    const Span *other = second;
    return (one->end > other->end) - (one->end < other->end);
}

static void add_span(GArray *spans, gint32 *coordinate, gint32 size, gint32 room)
{
    Span span = {*coordinate, *coordinate + MAX(size, 1), room, coordinate};
    g_array_append_val(spans, span);
}

/* Equal coordinates stay equal, and the others move at least a step of the grid apart. */
static void stretch_axis(GArray *spans)
{
    g_array_sort(spans, compare_starts);
    g_autoptr(GArray) by_end = g_array_copy(spans);
    g_array_sort(by_end, compare_ends);
    guint ended = 0;
    for (guint i = 0; i < spans->len; i++) {
        const Span *span = &g_array_index(spans, Span, i);
        gint64 place = snap(span->start);
        if (i > 0) {
            const Span *previous = span - 1;
            gint64 least_step = span->start > previous->start ? ANT_GRID : 0;
            place = *previous->result + MAX(place - snap(previous->start), least_step);
        }
        for (; g_array_index(by_end, Span, ended).end <= span->start; ended++) {
            const Span *before = &g_array_index(by_end, Span, ended);
            place = MAX(place, (gint64)*before->result + before->room);
        }
        *span->result = snap(place);
    }
}

static void stretch(const AntProject *project, const GArray *boxes)
{
    g_autoptr(GArray) across = g_array_sized_new(FALSE, FALSE, sizeof(Span), boxes->len);
    g_autoptr(GArray) down = g_array_sized_new(FALSE, FALSE, sizeof(Span), boxes->len);
    for (guint i = 0; i < boxes->len; i++) {
        const AntLayoutBox *box = &g_array_index(boxes, AntLayoutBox, i);
        AntElement *element = box->element;
        AntRectangle room = {0};
        if (element->kind == ANT_ELEMENT_FRAME) {
            /* The far corner stands in for the size meanwhile, so the frame grows with its content.
             */
            element->width += element->position.x;
            element->height += element->position.y;
            add_span(across, &element->width, 0, 0);
            add_span(down, &element->height, 0, 0);
        } else {
            room = ant_shape_measure(project, element);
            room.width += LINK_GAP + (box->companion != NULL ? room.width + COMPANION_GAP : 0);
            room.height += element->kind == ANT_ELEMENT_BLOCK ? NAME_GAP : 0;
        }
        add_span(across, &element->position.x, box->width, room.width);
        add_span(down, &element->position.y, box->height, room.height);
    }
    stretch_axis(across);
    stretch_axis(down);
    for (guint i = 0; i < boxes->len; i++) {
        const AntLayoutBox *box = &g_array_index(boxes, AntLayoutBox, i);
        AntElement *element = box->element;
        if (element->kind == ANT_ELEMENT_FRAME) {
            element->width -= element->position.x;
            element->height -= element->position.y;
        } else if (box->companion != NULL) {
            box->companion->position = element->position;
            box->companion->position.x += ant_shape_measure(project, element).width + COMPANION_GAP;
        }
    }
}

/* One under another, so that they run in the order of the file. Frames keep only their text. */
static void line_up(const GArray *boxes)
{
    gint32 step = MAX(MIN(ROW_HEIGHT, ANT_MAX_COORDINATE / 2 / (gint32)(boxes->len + 1)), 1);
    AntPoint position = {MARGIN, MARGIN};
    for (guint i = 0; i < boxes->len; i++) {
        const AntLayoutBox *box = &g_array_index(boxes, AntLayoutBox, i);
        box->element->position = position;
        box->element->width = 0;
        box->element->height = 0;
        position.y += step;
        if (box->companion != NULL) {
            box->companion->position = position;
            position.y += step;
        }
    }
}

static gboolean is_all_at_one_point(const GArray *boxes)
{
    const AntElement *first = NULL;
    guint count = 0;
    for (guint i = 0; i < boxes->len; i++) {
        const AntElement *element = g_array_index(boxes, AntLayoutBox, i).element;
        if (element->kind == ANT_ELEMENT_FRAME) {
            continue;
        }
        first = count++ == 0 ? element : first;
        if (element->position.x != first->position.x || element->position.y != first->position.y) {
            return FALSE;
        }
    }
    return count > 1;
}

AntLayoutKind ant_layout_fit(const AntProject *project, const GArray *boxes)
{
    if (is_all_at_one_point(boxes)) {
        line_up(boxes);
        return ANT_LAYOUT_LINED_UP;
    }
    stretch(project, boxes);
    return ANT_LAYOUT_STRETCHED;
}

void ant_layout_finish(AntProject *project, AntId diagram, AntLayoutKind kind)
{
    if (kind == ANT_LAYOUT_STRETCHED) {
        ant_edit_level_contacts(project, diagram);
    } else {
        /* What cannot be tidied stays lined up, which runs the same. */
        ant_edit_tidy(project, diagram, NULL, 0, NULL);
    }
}
