#include "ui/monitor-board.h"

#define SPACING 10
#define LEAST_COLUMN_WIDTH 400

struct _AntMonitorBoard {
    GtkWidget parent_instance;
    GtkAdjustment *scroll; /* the viewport's */
    GtkWidget *wanted;     /* weak: the card to scroll to */
    guint idle;

    /* A card grows with its first reading, so it is kept in view until the user scrolls. */
    GtkWidget *revealed; /* weak */
    int revealed_height;
    int revealed_scroll;
};

G_DEFINE_FINAL_TYPE(AntMonitorBoard, ant_monitor_board, GTK_TYPE_WIDGET)

static guint rearranged_signal;

void ant_monitor_board_append(AntMonitorBoard *self, AntMonitorCard *card)
{
    gtk_widget_set_parent(GTK_WIDGET(card), GTK_WIDGET(self));
}

void ant_monitor_board_clear(AntMonitorBoard *self)
{
    while (gtk_widget_get_first_child(GTK_WIDGET(self)) != NULL) {
        gtk_widget_unparent(gtk_widget_get_first_child(GTK_WIDGET(self)));
    }
}

GPtrArray *ant_monitor_board_list_cards(AntMonitorBoard *self)
{
    GPtrArray *cards = g_ptr_array_new();
    for (GtkWidget *card = gtk_widget_get_first_child(GTK_WIDGET(self)); card != NULL;
         card = gtk_widget_get_next_sibling(card)) {
        g_ptr_array_add(cards, card);
    }
    return cards;
}

void ant_monitor_board_reveal(AntMonitorBoard *self, AntMonitorCard *card)
{
    g_set_weak_pointer(&self->wanted, GTK_WIDGET(card));
    gtk_widget_queue_allocate(GTK_WIDGET(self));
}

static GtkAllocation locate_in_scroll(AntMonitorBoard *self, GtkWidget *card)
{
    GtkAllocation place;
    gtk_widget_get_allocation(card, &place);
    place.y += gtk_widget_get_margin_top(GTK_WIDGET(self));
    return place;
}

static void update_sight(AntMonitorBoard *self)
{
    double top = gtk_adjustment_get_value(self->scroll);
    double bottom = top + gtk_adjustment_get_page_size(self->scroll);
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(self);
    for (guint i = 0; i < cards->len; i++) {
        GtkAllocation place = locate_in_scroll(self, cards->pdata[i]);
        AntMonitorPanel *monitor = ant_monitor_card_get_monitor(cards->pdata[i]);
        int end = place.y + place.height;
        int start = end - gtk_widget_get_allocated_height(GTK_WIDGET(monitor));
        ant_monitor_card_set_in_sight(cards->pdata[i], start < bottom && end > top);
    }
}

static void scroll_to(AntMonitorBoard *self, GtkWidget *card)
{
    GtkAllocation place = locate_in_scroll(self, card);
    gtk_adjustment_clamp_page(self->scroll, place.y - SPACING, place.y + place.height + SPACING);
    g_set_weak_pointer(&self->revealed, card);
    self->revealed_height = place.height;
    self->revealed_scroll = (int)gtk_adjustment_get_value(self->scroll);
}

static void follow_revealed(AntMonitorBoard *self)
{
    if ((int)gtk_adjustment_get_value(self->scroll) != self->revealed_scroll) {
        g_clear_weak_pointer(&self->revealed);
    }
    if (self->revealed != NULL &&
        locate_in_scroll(self, self->revealed).height > self->revealed_height) {
        scroll_to(self, self->revealed);
    }
}

/* Nothing may be scrolled, mapped or unmapped during the layout itself. */
static gboolean after_layout(gpointer user_data)
{
    AntMonitorBoard *self = user_data;
    self->idle = 0;
    if (self->wanted != NULL) {
        scroll_to(self, self->wanted);
    } else {
        follow_revealed(self);
    }
    update_sight(self);
    if (self->wanted != NULL) {
        gtk_widget_grab_focus(
            GTK_WIDGET(ant_monitor_card_get_monitor(ANT_MONITOR_CARD(self->wanted))));
        self->revealed_scroll = (int)gtk_adjustment_get_value(self->scroll);
        g_clear_weak_pointer(&self->wanted);
    }
    g_signal_emit(self, rearranged_signal, 0);
    return G_SOURCE_REMOVE;
}

static void queue_after_layout(AntMonitorBoard *self)
{
    if (self->idle == 0) {
        self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, after_layout, self, NULL);
    }
}

static int measure_card(GtkWidget *card, GtkOrientation orientation, int for_size)
{
    int minimum = 0;
    gtk_widget_measure(card, orientation, for_size, &minimum, NULL, NULL, NULL);
    return minimum;
}

static int measure_widest(const GPtrArray *cards)
{
    int widest = 0;
    for (guint i = 0; i < cards->len; i++) {
        widest = MAX(widest, measure_card(cards->pdata[i], GTK_ORIENTATION_HORIZONTAL, -1));
    }
    return widest;
}

typedef struct {
    guint count;
    int width; /* of each */
} Columns;

static Columns divide(const GPtrArray *cards, int width)
{
    int widest = measure_widest(cards);
    int fitting = (width + SPACING) / (MAX(widest, LEAST_COLUMN_WIDTH) + SPACING);
    int count = MAX(MIN(fitting, (int)cards->len), 1);
    return (Columns){count, MAX((width + SPACING) / count - SPACING, widest)};
}

static int measure_column(const GPtrArray *cards, Columns columns, guint column)
{
    int height = -SPACING;
    for (guint i = column; i < cards->len; i += columns.count) {
        height += measure_card(cards->pdata[i], GTK_ORIENTATION_VERTICAL, columns.width) + SPACING;
    }
    return height;
}

static void allocate_column(const GPtrArray *cards, Columns columns, guint column, int height)
{
    int expanding = 0;
    for (guint i = column; i < cards->len; i += columns.count) {
        expanding += gtk_widget_compute_expand(cards->pdata[i], GTK_ORIENTATION_VERTICAL) ? 1 : 0;
    }
    int share = MAX(height - measure_column(cards, columns, column), 0) / MAX(expanding, 1);
    GtkAllocation place = {(int)column * (columns.width + SPACING), 0, columns.width};
    for (guint i = column; i < cards->len; i += columns.count) {
        GtkWidget *card = cards->pdata[i];
        place.height = measure_card(card, GTK_ORIENTATION_VERTICAL, columns.width);
        place.height += gtk_widget_compute_expand(card, GTK_ORIENTATION_VERTICAL) ? share : 0;
        gtk_widget_size_allocate(card, &place, -1);
        place.y += place.height + SPACING;
    }
}

static GtkSizeRequestMode ant_monitor_board_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void ant_monitor_board_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                      int *minimum, int *natural, int *minimum_baseline,
                                      int *natural_baseline)
{
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(ANT_MONITOR_BOARD(widget));
    *minimum = 0;
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        *minimum = measure_widest(cards);
    } else {
        Columns columns = divide(cards, for_size);
        for (guint column = 0; column < columns.count; column++) {
            *minimum = MAX(*minimum, measure_column(cards, columns, column));
        }
    }
    *natural = *minimum;
}

static void ant_monitor_board_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    AntMonitorBoard *self = ANT_MONITOR_BOARD(widget);
    g_autoptr(GPtrArray) cards = ant_monitor_board_list_cards(self);
    Columns columns = divide(cards, width);
    for (guint column = 0; column < columns.count; column++) {
        allocate_column(cards, columns, column, height);
    }
    queue_after_layout(self);
}

static void ant_monitor_board_root(GtkWidget *widget)
{
    AntMonitorBoard *self = ANT_MONITOR_BOARD(widget);
    GTK_WIDGET_CLASS(ant_monitor_board_parent_class)->root(widget);
    GtkScrollable *viewport = GTK_SCROLLABLE(gtk_widget_get_parent(widget));
    g_set_object(&self->scroll, gtk_scrollable_get_vadjustment(viewport));
    ant_observe(self->scroll, "value-changed", queue_after_layout, self);
    ant_observe(self->scroll, "changed", queue_after_layout, self);
}

static void ant_monitor_board_dispose(GObject *object)
{
    AntMonitorBoard *self = ANT_MONITOR_BOARD(object);
    ant_monitor_board_clear(self);
    g_clear_handle_id(&self->idle, g_source_remove);
    g_clear_weak_pointer(&self->wanted);
    g_clear_weak_pointer(&self->revealed);
    g_clear_object(&self->scroll);
    G_OBJECT_CLASS(ant_monitor_board_parent_class)->dispose(object);
}

static void ant_monitor_board_class_init(AntMonitorBoardClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_monitor_board_dispose;
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->get_request_mode = ant_monitor_board_get_request_mode;
    widget_class->measure = ant_monitor_board_measure;
    widget_class->size_allocate = ant_monitor_board_size_allocate;
    widget_class->root = ant_monitor_board_root;
    rearranged_signal = ant_signal_new(klass, "rearranged", 0);
}

static void ant_monitor_board_init(AntMonitorBoard *self)
{
}
