#include "model/plcopen/layout.h"

#include "model/flow.h"
#include "model/shape.h"

#include <math.h>

#define MARGIN 20
#define LINK_GAP 30 /* beside an element, for links to turn in */
#define NAME_GAP 20 /* under a block, for the name of the next one */
#define COMPANION_GAP 10
#define COLUMN_GAP 60
#define NETWORK_GAP 20
#define CAPTION_LINE_HEIGHT 20

static gint32 snap(gint64 coordinate)
{
    gint64 snapped = llround((double)coordinate / ANT_GRID) * ANT_GRID;
    return (gint32)CLAMP(snapped, -ANT_MAX_COORDINATE, ANT_MAX_COORDINATE);
}

static AntRectangle measure(const AntProject *project, const AntElement *element)
{
    g_autoptr(AntSignature) signature = ant_signature_of_element(project, element);
    return ant_shape_get_bounds(project, element, signature);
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
            room = measure(project, element);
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
            box->companion->position.x += measure(project, element).width + COMPANION_GAP;
        }
    }
}

/* An element in the layout by columns. */
typedef struct {
    AntElement *element;
    AntRectangle bounds;
    guint rank; /* in the file */
    guint column;
    gboolean is_placed;
} Cell;

typedef struct {
    AntProject *project;
    GArray *cells;
    GHashTable *cells_by_id;
    GArray *bottoms; /* gint32: where the next element of each column can go */
    GArray *widths;  /* gint32, by column */
    gint32 top;      /* of the present network */
    gint32 bottom;
    gint32 last_sink;
    guint next_caption; /* the first cell that was not yet looked at for being a frame */
} Columns;

static Cell *get_cell(const Columns *columns, AntId element)
{
    return g_hash_table_lookup(columns->cells_by_id, GUINT_TO_POINTER(element));
}

static void place_cell(Columns *columns, Cell *cell, guint column, gint32 least_y)
{
    g_array_set_size(columns->bottoms, MAX(columns->bottoms->len, column + 1));
    g_array_set_size(columns->widths, columns->bottoms->len);
    gint32 *bottom = &g_array_index(columns->bottoms, gint32, column);
    gint32 *width = &g_array_index(columns->widths, gint32, column);
    cell->column = column;
    cell->is_placed = TRUE;
    cell->element->position.y = MAX(MAX(*bottom, columns->top), least_y);
    *bottom = snap((gint64)cell->element->position.y + cell->bounds.height +
                   (cell->element->kind == ANT_ELEMENT_BLOCK ? NAME_GAP : 0));
    *width = MAX(*width, cell->bounds.width);
    columns->bottom = MAX(columns->bottom, *bottom);
}

/* Frames have no place in the flow: each stands above what follows it in the file. */
static void place_captions(Columns *columns, guint before_rank)
{
    for (; columns->next_caption < before_rank; columns->next_caption++) {
        AntElement *frame = g_array_index(columns->cells, Cell, columns->next_caption).element;
        if (frame->kind != ANT_ELEMENT_FRAME) {
            continue;
        }
        gint32 lines = 1;
        for (const char *at = frame->comment; *at != '\0'; at++) {
            lines += *at == '\n' ? 1 : 0;
        }
        frame->position = (AntPoint){MARGIN, columns->bottom};
        frame->width = 0;
        frame->height = 0;
        columns->top = snap(columns->bottom + (gint64)lines * CAPTION_LINE_HEIGHT + NAME_GAP);
        columns->bottom = columns->top;
    }
}

static gint32 get_end_height(const Columns *columns, const Cell *cell, AntSide side,
                             const char *pin)
{
    g_autoptr(AntSignature) signature = ant_signature_of_element(columns->project, cell->element);
    AntRectangle bounds = cell->bounds;
    bounds.y = cell->element->position.y;
    int index = ant_signature_find(signature, side, pin);
    return ant_shape_get_pin_point(cell->element, bounds, side, MAX(index, 0)).y;
}

/* Input contacts wait for their first reader, so that they stand level with its pins. */
static void place_input_contacts(Columns *columns, const Cell *reader, const GPtrArray *links)
{
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        Cell *source = get_cell(columns, link->source.element);
        if (source != NULL && !source->is_placed &&
            source->element->kind == ANT_ELEMENT_INPUT_CONTACT) {
            gint32 pin = get_end_height(columns, reader, ANT_SIDE_INPUT, link->target.pin);
            place_cell(columns, source, reader->column - 1, pin - ANT_CONTACT_HEIGHT / 2);
        }
    }
}

static void place_in_flow(Columns *columns, Cell *cell)
{
    AntId id = cell->element->object.id;
    g_autoptr(GPtrArray) links = ant_project_list_links_at(columns->project, id);
    gboolean is_sink = TRUE;
    gboolean starts_network = columns->last_sink >= columns->top;
    guint column = cell->element->kind == ANT_ELEMENT_INPUT_CONTACT ? 0 : 1;
    gint32 least_y = 0;
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        const Cell *source = get_cell(columns, link->source.element);
        is_sink = is_sink && source != cell;
        if (source == NULL || !source->is_placed) {
            continue;
        }
        column = MAX(column, source->column + 1);
        starts_network = starts_network && source->element->position.y < columns->top;
        if (cell->element->kind == ANT_ELEMENT_OUTPUT_CONTACT) {
            least_y = get_end_height(columns, source, ANT_SIDE_OUTPUT, link->source.pin) -
                      ANT_CONTACT_HEIGHT / 2;
        }
    }
    if (column == 0 && !is_sink) {
        return;
    }
    if (starts_network) {
        columns->top = snap((gint64)columns->bottom + NETWORK_GAP);
    }
    place_captions(columns, cell->rank);
    place_cell(columns, cell, column, is_sink ? MAX(least_y, columns->last_sink + ANT_GRID) : 0);
    place_input_contacts(columns, cell, links);
    if (is_sink) {
        columns->last_sink = cell->element->position.y;
    }
}

static void set_column_positions(const Columns *columns)
{
    gint32 *lefts = (gint32 *)columns->widths->data;
    gint32 left = MARGIN;
    for (guint i = 0; i < columns->widths->len; i++) {
        gint32 width = lefts[i];
        lefts[i] = left;
        left = snap((gint64)left + width + COLUMN_GAP);
    }
    for (guint i = 0; i < columns->cells->len; i++) {
        const Cell *cell = &g_array_index(columns->cells, Cell, i);
        if (cell->is_placed) {
            cell->element->position.x = lefts[cell->column];
        }
    }
}

/* The order of execution that the elements have when they stand one under another. */
static GArray *list_in_flow_order(const Columns *columns)
{
    GArray *order = g_array_new(FALSE, FALSE, sizeof(AntId));
    AntId diagram = ANT_NO_ID;
    ant_project_begin(columns->project, "");
    for (guint i = 0; i < columns->cells->len; i++) {
        AntElement *copy = ant_object_copy(g_array_index(columns->cells, Cell, i).element);
        copy->position = (AntPoint){0, (gint32)i};
        diagram = copy->object.owner;
        ant_project_put(columns->project, copy);
    }
    g_autoptr(AntFlow) flow = ant_flow_new(columns->project, diagram);
    for (guint i = 0; i < flow->order->len; i++) {
        const AntElement *element = flow->order->pdata[i];
        g_array_append_val(order, element->object.id);
    }
    ant_project_rollback(columns->project);
    return order;
}

static void add_cell(Columns *columns, AntElement *element)
{
    if (element != NULL) {
        Cell cell = {element, measure(columns->project, element), columns->cells->len};
        g_array_append_val(columns->cells, cell);
    }
}

static void lay_out_in_columns(AntProject *project, const GArray *boxes)
{
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(Cell));
    g_autoptr(GHashTable) cells_by_id = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) bottoms = g_array_new(FALSE, TRUE, sizeof(gint32));
    g_autoptr(GArray) widths = g_array_new(FALSE, TRUE, sizeof(gint32));
    Columns columns = {project, cells, cells_by_id, bottoms, widths, MARGIN + NAME_GAP, MARGIN};
    for (guint i = 0; i < boxes->len; i++) {
        add_cell(&columns, g_array_index(boxes, AntLayoutBox, i).element);
        add_cell(&columns, g_array_index(boxes, AntLayoutBox, i).companion);
    }
    for (guint i = 0; i < cells->len; i++) {
        Cell *cell = &g_array_index(cells, Cell, i);
        g_hash_table_insert(cells_by_id, GUINT_TO_POINTER(cell->element->object.id), cell);
    }
    g_autoptr(GArray) order = list_in_flow_order(&columns);
    for (guint i = 0; i < order->len; i++) {
        Cell *cell = get_cell(&columns, g_array_index(order, AntId, i));
        if (!cell->is_placed) {
            place_in_flow(&columns, cell);
        }
    }
    place_captions(&columns, cells->len);
    set_column_positions(&columns);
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

void ant_layout_fit(AntProject *project, const GArray *boxes)
{
    if (is_all_at_one_point(boxes)) {
        lay_out_in_columns(project, boxes);
    } else {
        stretch(project, boxes);
    }
}
