/* One strip of a network, in columns. Each sink is put as high as it can go with the tree of its
 * sources to its left, so links of one tree never cross; heights come first, and then the columns
 * are spaced for the links that must turn between them. */
#include "model/layout/steps.h"

#define BLOCK_GAP 20 /* above and below a block */
#define LINK_CLEARANCE 10
#define CONTACT_GAP 40 /* between a contact and its pin: room for a live value */
#define CHANNEL_WIDTH                                                                              \
    30 /* between columns, and a step of the grid more for each link that turns                    \
        */
#define SHORTEST_LINK 60
#define MOST_TRACKS 12

typedef struct {
    gint32 floor; /* all that is in the column so far lies above this */
    gint32 left;  /* the widest reach to the left of the blocks' left edges */
    gint32 right; /* and to the right of those edges */
    gint32 x;     /* of those edges */
    guint tracks; /* links that turn before it */
} Column;

static gboolean is_forward(const AntTie *tie)
{
    return tie->source->part == tie->target->part && !tie->is_return && tie->source->host == NULL &&
           tie->target->host == NULL;
}

static gboolean is_contact(const AntBox *box)
{
    return box->element->kind == ANT_ELEMENT_INPUT_CONTACT ||
           box->element->kind == ANT_ELEMENT_OUTPUT_CONTACT;
}

/* The box itself, and the contacts that it is the host of. */
static GPtrArray *list_party(const AntBox *box)
{
    GPtrArray *party = g_ptr_array_new();
    g_ptr_array_add(party, (gpointer)box);
    for (guint i = 0; i < box->inputs->len; i++) {
        const AntTie *tie = box->inputs->pdata[i];
        if (tie->source->host == box) {
            g_ptr_array_add(party, tie->source);
        }
    }
    for (guint i = 0; i < box->outputs->len; i++) {
        const AntTie *tie = box->outputs->pdata[i];
        if (tie->target->host == box) {
            g_ptr_array_add(party, tie->target);
        }
    }
    return party;
}

/* From the top left corner of its host. */
static AntPoint get_offset(const AntBox *box)
{
    const AntBox *host = box->host;
    if (host == NULL) {
        return (AntPoint){0, 0};
    }
    if (box->inputs->len > 0) {
        const AntTie *tie = box->inputs->pdata[0];
        gint32 gap = MAX(CONTACT_GAP, host->right + ANT_GRID) + box->left;
        return (AntPoint){host->body.width + gap, tie->source_drop - tie->target_drop};
    }
    const AntTie *tie = box->outputs->pdata[0];
    gint32 gap = MAX(CONTACT_GAP, host->left + ANT_GRID) + box->right;
    return (AntPoint){-gap - box->body.width, tie->target_drop - tie->source_drop};
}

gboolean ant_box_get_turn(const AntBox *box, guint *rank)
{
    g_autoptr(GPtrArray) party = list_party(box);
    gboolean has_turn = FALSE;
    for (guint i = 0; i < party->len; i++) {
        const AntBox *member = party->pdata[i];
        if (ant_box_is_ordered(member) && !member->is_feedback) {
            *rank = has_turn ? MIN(*rank, member->rank) : member->rank;
            has_turn = TRUE;
        }
    }
    return has_turn;
}

guint ant_box_get_first_column(const AntBox *box)
{
    guint column = 0;
    for (guint i = 0; i < box->inputs->len; i++) {
        const AntTie *tie = box->inputs->pdata[i];
        if (is_forward(tie)) {
            column = MAX(column, tie->source->column + 1);
        }
    }
    return column;
}

/* G_MAXUINT for a box that feeds nothing in the strip. */
static guint get_last_column(const AntBox *box)
{
    guint column = G_MAXUINT;
    for (guint i = 0; i < box->outputs->len; i++) {
        const AntTie *tie = box->outputs->pdata[i];
        if (is_forward(tie)) {
            column = MIN(column, tie->target->column - 1);
        }
    }
    return column;
}

/* Sinks stand as far left as they can, and the others as near to their consumers. Returns how many
 * columns there are. */
static guint choose_columns(const GPtrArray *strip)
{
    guint count = 0;
    for (guint i = 0; i < strip->len; i++) {
        AntBox *box = strip->pdata[i];
        box->column = ant_box_get_first_column(box);
        count = MAX(count, box->column + 1);
    }
    for (guint i = strip->len; i > 0; i--) {
        AntBox *box = strip->pdata[i - 1];
        guint last = get_last_column(box);
        box->column = last != G_MAXUINT ? last : box->column;
    }
    return count;
}

/* The least height at which the box and its contacts run after those that they must. */
static gint32 get_height_in_turn(const AntBox *box)
{
    g_autoptr(GPtrArray) party = list_party(box);
    gint32 y = 0;
    for (guint i = 0; i < party->len; i++) {
        const AntBox *member = party->pdata[i];
        for (const GSList *at = member->earlier; at != NULL; at = at->next) {
            const AntBox *earlier = at->data;
            if (earlier->part == box->part && earlier->is_placed) {
                gint32 step = earlier->column < box->column ? 0 : ANT_GRID;
                y = MAX(y, earlier->body.y + step - get_offset(member).y);
            }
        }
    }
    return y;
}

/* The least height at which the link is clear of the columns that it passes through. */
static gint32 get_lane_floor(const Column *columns, const AntTie *tie)
{
    gint32 y = 0;
    for (guint i = tie->source->column + 1; i < tie->target->column; i++) {
        y = MAX(y, columns[i].floor);
    }
    return y;
}

static void keep_lane(Column *columns, const AntTie *tie, gint32 y)
{
    for (guint i = tie->source->column + 1; i < tie->target->column; i++) {
        columns[i].floor = MAX(columns[i].floor, y + LINK_CLEARANCE);
    }
}

static gint32 get_level_with_source(const AntTie *tie)
{
    return tie->source->body.y + tie->source_drop - tie->target_drop;
}

/* The link to keep straight: the first from a box that has yet to be placed, else the first that
 * can be straight with the box at `y` or lower. */
static const AntTie *choose_straight_tie(const Column *columns, const AntBox *box, gint32 y)
{
    const AntTie *chosen = NULL;
    for (guint i = 0; i < box->inputs->len; i++) {
        const AntTie *tie = box->inputs->pdata[i];
        if (!is_forward(tie)) {
            continue;
        }
        if (!tie->source->is_placed) {
            return chosen != NULL ? chosen : tie;
        }
        if (chosen == NULL && get_level_with_source(tie) >= y) {
            chosen = tie;
        }
    }
    return chosen;
}

static void set_height(Column *columns, AntBox *box, gint32 y)
{
    g_autoptr(GPtrArray) party = list_party(box);
    for (guint i = 0; i < party->len; i++) {
        AntBox *member = party->pdata[i];
        member->body.y = y + get_offset(member).y;
        member->column = box->column;
        member->is_placed = TRUE;
    }
    gint32 gap = is_contact(box) ? 0 : BLOCK_GAP;
    columns[box->column].floor = y + box->body.height + box->bottom + gap;
}

static void place(Column *columns, AntBox *box, gint32 least_y);

static void place_source(Column *columns, const AntTie *tie, gint32 target_y)
{
    gint32 lane = MAX(target_y + tie->target_drop, get_lane_floor(columns, tie));
    if (!tie->source->is_placed) {
        place(columns, tie->source, lane - tie->source_drop);
        lane = tie->source->body.y + tie->source_drop;
    }
    keep_lane(columns, tie, lane);
}

/* The depth of the recursion is at most the number of columns. */
static void place(Column *columns, AntBox *box, gint32 least_y)
{
    gint32 y = MAX(MAX(least_y, columns[box->column].floor + box->top), get_height_in_turn(box));
    const AntTie *straight = choose_straight_tie(columns, box, y);
    if (straight != NULL) {
        if (!straight->source->is_placed) {
            place_source(columns, straight, y);
        }
        y = MAX(y, get_level_with_source(straight));
        keep_lane(columns, straight, y + straight->target_drop);
    }
    for (guint i = 0; i < box->inputs->len; i++) {
        const AntTie *tie = box->inputs->pdata[i];
        if (is_forward(tie) && tie != straight) {
            place_source(columns, tie, y);
        }
    }
    set_height(columns, box, MAX(y, get_height_in_turn(box)));
}

static void measure_party(Column *column, const AntBox *box)
{
    g_autoptr(GPtrArray) party = list_party(box);
    for (guint i = 0; i < party->len; i++) {
        const AntBox *member = party->pdata[i];
        gint32 x = get_offset(member).x;
        column->left = MAX(column->left, member->left - x);
        column->right = MAX(column->right, x + member->body.width + member->right);
    }
}

/* A contact without a host leans towards its links, and may use the column's whole width. */
static gboolean leans(const AntBox *box)
{
    g_autoptr(GPtrArray) party = list_party(box);
    return is_contact(box) && party->len == 1;
}

static void measure_columns(Column *columns, const GPtrArray *strip)
{
    for (guint i = 0; i < strip->len; i++) {
        const AntBox *box = strip->pdata[i];
        if (!leans(box)) {
            measure_party(&columns[box->column], box);
        }
    }
    for (guint i = 0; i < strip->len; i++) {
        const AntBox *box = strip->pdata[i];
        Column *column = &columns[box->column];
        gint32 lack = ant_box_get_extent(box).width - column->left - column->right;
        gint32 *side = box->inputs->len > 0 ? &column->right : &column->left;
        *side += MAX(lack, 0);
    }
}

static gboolean is_straight(const AntTie *tie)
{
    return is_forward(tie) && tie->target->body.y == get_level_with_source(tie);
}

/* The links of one output share a track after it, and one that comes from afar needs another before
 * its input. */
static void count_tracks(Column *columns, const AntBox *box)
{
    guint64 turning_pins = 0;
    for (guint i = 0; i < box->outputs->len; i++) {
        const AntTie *tie = box->outputs->pdata[i];
        guint64 pin = G_GUINT64_CONSTANT(1) << MIN(tie->source_drop / ANT_PIN_PITCH, ANT_MAX_PINS);
        if (tie->target->host != box && !is_straight(tie) && (turning_pins & pin) == 0) {
            turning_pins |= pin;
            columns[box->column + 1].tracks++;
        }
    }
    for (guint i = 0; i < box->inputs->len; i++) {
        const AntTie *tie = box->inputs->pdata[i];
        gboolean is_near = is_forward(tie) && tie->source->column + 1 == box->column;
        if (tie->source->host != box && !is_straight(tie) && !is_near) {
            columns[box->column].tracks++;
        }
    }
}

static void space_columns(Column *columns, guint count)
{
    for (guint i = 1; i < count; i++) {
        Column *column = &columns[i];
        gint32 channel = CHANNEL_WIDTH + (gint32)MIN(column->tracks, MOST_TRACKS) * ANT_GRID;
        gint32 gap = MAX(column->left + channel, SHORTEST_LINK);
        column->x = columns[i - 1].x + columns[i - 1].right + gap;
    }
}

static void set_across(const Column *column, AntBox *box, GPtrArray *placed)
{
    g_autoptr(GPtrArray) party = list_party(box);
    gint32 x = column->x;
    if (leans(box)) {
        x += box->inputs->len > 0 ? box->left - column->left
                                  : column->right - box->right - box->body.width;
    }
    for (guint i = 0; i < party->len; i++) {
        AntBox *member = party->pdata[i];
        member->body.x = x + get_offset(member).x;
        g_ptr_array_add(placed, member);
    }
}

GPtrArray *ant_columns_lay_out(const GPtrArray *strip)
{
    for (guint i = 0; i < strip->len; i++) {
        AntBox *box = strip->pdata[i];
        g_autoptr(GPtrArray) party = list_party(box);
        ant_boxes_set_part(party, strip);
        box->is_placed = FALSE;
    }
    guint count = choose_columns(strip);
    g_autofree Column *columns = g_new0(Column, count + 1);
    for (guint i = 0; i < strip->len; i++) {
        AntBox *box = strip->pdata[i];
        guint turn = 0;
        if (!box->is_placed &&
            (ant_box_get_turn(box, &turn) || get_last_column(box) == G_MAXUINT)) {
            place(columns, box, 0);
        }
    }
    measure_columns(columns, strip);
    for (guint i = 0; i < strip->len; i++) {
        count_tracks(columns, strip->pdata[i]);
    }
    space_columns(columns, count);
    GPtrArray *placed = g_ptr_array_new();
    for (guint i = 0; i < strip->len; i++) {
        AntBox *box = strip->pdata[i];
        set_across(&columns[box->column], box, placed);
    }
    ant_boxes_set_part(placed, NULL);
    return placed;
}
