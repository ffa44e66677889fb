#include "ui/memory-grid-private.h"

#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <math.h>

#define FEWEST_ROWS 3

G_DEFINE_FINAL_TYPE(AntMemoryGrid, ant_memory_grid, GTK_TYPE_WIDGET)

AntMemoryRow *ant_memory_grid_get_row(AntMemoryGrid *self, guint32 index)
{
    return self->rows->pdata[index % self->rows->len];
}

AntRowRange ant_memory_grid_get_visible(AntMemoryGrid *self)
{
    double top = gtk_adjustment_get_value(self->scroll);
    double bottom = top + gtk_adjustment_get_page_size(self->scroll);
    return (AntRowRange){(guint32)top, (guint32)ceil(bottom)};
}

void ant_memory_grid_refresh(AntMemoryGrid *self)
{
    AntRowRange visible = ant_memory_grid_get_visible(self);
    for (guint32 index = visible.first; index < visible.first + self->rows->len; index++) {
        AntMemoryRow *row = ant_memory_grid_get_row(self, index);
        gboolean is_shown = index < MIN(visible.end, self->row_count);
        ant_widget_map_if(row, is_shown);
        ant_widget_set_css_class(row, "selected", index == self->selection);
        if (is_shown) {
            g_signal_emit_by_name(self, "fill", index, row);
        }
    }
}

static void on_scrolled(AntMemoryGrid *self)
{
    AntRowRange visible = ant_memory_grid_get_visible(self);
    if (self->selection < visible.first || self->selection >= visible.end) {
        ant_memory_grid_end_edit(self);
    }
    ant_widget_map_if(self->scrollbar,
                      self->row_count > gtk_adjustment_get_page_size(self->scroll));
    ant_memory_grid_refresh(self);
    gtk_widget_queue_allocate(GTK_WIDGET(self));
    g_signal_emit_by_name(self, "scrolled");
}

void ant_memory_grid_scroll_to(AntMemoryGrid *self, guint32 row)
{
    gtk_adjustment_set_value(self->scroll, row);
}

void ant_memory_grid_set_row_count(AntMemoryGrid *self, guint32 count)
{
    self->row_count = count;
    self->selection = MIN(self->selection, MAX(count, 1) - 1);
    gtk_adjustment_set_upper(self->scroll, count);
    gtk_adjustment_set_value(self->scroll, gtk_adjustment_get_value(self->scroll));
    on_scrolled(self);
}

guint32 ant_memory_grid_get_selection(AntMemoryGrid *self)
{
    return self->selection;
}

static void reveal_selection(AntMemoryGrid *self)
{
    gtk_adjustment_clamp_page(self->scroll, self->selection, self->selection + 1.0);
}

void ant_memory_grid_select(AntMemoryGrid *self, gint64 row)
{
    ant_memory_grid_end_edit(self);
    self->selection = (guint32)CLAMP(row, 0, (gint64)MAX(self->row_count, 1) - 1);
    reveal_selection(self);
    ant_memory_grid_refresh(self);
    g_signal_emit_by_name(self, "selected");
}

static int get_row_top(AntMemoryGrid *self, guint32 index)
{
    return (int)lround((index - gtk_adjustment_get_value(self->scroll)) * self->row_height);
}

GdkRectangle ant_memory_grid_locate_selection(AntMemoryGrid *self)
{
    AntMemoryRow *row = ant_memory_grid_get_row(self, self->selection);
    graphene_rect_t bounds = {0};
    if (!gtk_widget_compute_bounds(ant_memory_row_get_value_label(row), GTK_WIDGET(self),
                                   &bounds)) {
        return (GdkRectangle){0};
    }
    return (GdkRectangle){(int)bounds.origin.x, get_row_top(self, self->selection),
                          (int)bounds.size.width, self->row_height};
}

void ant_memory_grid_begin_edit(AntMemoryGrid *self, const char *text, gboolean select_text)
{
    reveal_selection(self);
    gtk_editable_set_text(GTK_EDITABLE(self->editor), text);
    gtk_widget_show(self->editor);
    gtk_widget_grab_focus(self->editor);
    gtk_editable_select_region(GTK_EDITABLE(self->editor), select_text ? 0 : -1, -1);
}

void ant_memory_grid_end_edit(AntMemoryGrid *self)
{
    if (gtk_widget_get_focus_child(GTK_WIDGET(self)) == self->editor) {
        gtk_widget_grab_focus(GTK_WIDGET(self));
    }
    gtk_widget_hide(self->editor);
}

static void add_row(AntMemoryGrid *self)
{
    GtkWidget *row = g_object_new(ANT_TYPE_MEMORY_ROW, NULL);
    gtk_widget_set_child_visible(row, FALSE);
    gtk_widget_insert_before(row, GTK_WIDGET(self), self->scrollbar);
    g_ptr_array_add(self->rows, row);
}

static double measure_page(AntMemoryGrid *self)
{
    return (double)gtk_widget_get_height(GTK_WIDGET(self)) / self->row_height;
}

/* Rows cannot be made or filled during the layout itself. */
static gboolean fit_page(gpointer user_data)
{
    AntMemoryGrid *self = user_data;
    double page = measure_page(self);
    self->idle = 0;
    while (self->rows->len < (guint)ceil(page) + 1) {
        add_row(self);
    }
    double top = gtk_adjustment_get_value(self->scroll);
    if (gtk_widget_get_visible(self->editor)) {
        top = MAX(top, self->selection + 1.0 - page);
    }
    gtk_adjustment_configure(self->scroll, top, 0, self->row_count, 1, floor(page), page);
    on_scrolled(self);
    return G_SOURCE_REMOVE;
}

static int measure(GtkWidget *widget, GtkOrientation orientation)
{
    int minimum = 0;
    gtk_widget_measure(widget, orientation, -1, &minimum, NULL, NULL, NULL);
    return minimum;
}

static void ant_memory_grid_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                    int *minimum, int *natural, int *minimum_baseline,
                                    int *natural_baseline)
{
    AntMemoryGrid *self = ANT_MEMORY_GRID(widget);
    int row = measure(self->rows->pdata[0], orientation);
    *minimum = orientation == GTK_ORIENTATION_VERTICAL
                   ? row * FEWEST_ROWS
                   : row + measure(self->scrollbar, orientation);
    *natural = *minimum;
}

static void place_child(GtkWidget *child, GdkRectangle place)
{
    place.width = MAX(place.width, measure(child, GTK_ORIENTATION_HORIZONTAL));
    place.height = MAX(place.height, measure(child, GTK_ORIENTATION_VERTICAL));
    gtk_widget_size_allocate(child, &place, -1);
}

static void ant_memory_grid_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    AntMemoryGrid *self = ANT_MEMORY_GRID(widget);
    int row_width = width - measure(self->scrollbar, GTK_ORIENTATION_HORIZONTAL);
    self->row_height = MAX(measure(self->rows->pdata[0], GTK_ORIENTATION_VERTICAL), 1);
    place_child(self->scrollbar, (GdkRectangle){row_width, 0, 0, height});
    guint32 first = ant_memory_grid_get_visible(self).first;
    for (guint32 index = first; index < first + self->rows->len; index++) {
        place_child(GTK_WIDGET(ant_memory_grid_get_row(self, index)),
                    (GdkRectangle){0, get_row_top(self, index), row_width, self->row_height});
    }
    if (gtk_widget_get_visible(self->editor)) {
        place_child(self->editor, ant_memory_grid_locate_selection(self));
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
         child = gtk_widget_get_next_sibling(child)) {
        if (GTK_IS_POPOVER(child)) {
            gtk_popover_present(GTK_POPOVER(child));
        }
    }
    if (measure_page(self) != gtk_adjustment_get_page_size(self->scroll) && self->idle == 0) {
        self->idle = g_idle_add_full(G_PRIORITY_HIGH_IDLE, fit_page, self, NULL);
    }
}

static void ant_memory_grid_dispose(GObject *object)
{
    AntMemoryGrid *self = ANT_MEMORY_GRID(object);
    g_clear_handle_id(&self->idle, g_source_remove);
    while (gtk_widget_get_first_child(GTK_WIDGET(self)) != NULL) {
        gtk_widget_unparent(gtk_widget_get_first_child(GTK_WIDGET(self)));
    }
    g_clear_pointer(&self->rows, g_ptr_array_unref);
    G_OBJECT_CLASS(ant_memory_grid_parent_class)->dispose(object);
}

static void ant_memory_grid_class_init(AntMemoryGridClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ant_memory_grid_dispose;
    ant_signal_new(klass, "fill", 2, G_TYPE_UINT, ANT_TYPE_MEMORY_ROW);
    ant_signal_new(klass, "scrolled", 0);
    ant_signal_new(klass, "selected", 0);
    ant_signal_new(klass, "edit", 1, G_TYPE_STRING);
    ant_signal_new(klass, "commit", 2, G_TYPE_STRING, G_TYPE_BOOLEAN);
    ant_signal_new(klass, "flag", 0);
    ant_signal_new(klass, "menu", 1, G_TYPE_POINTER);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    widget_class->measure = ant_memory_grid_measure;
    widget_class->size_allocate = ant_memory_grid_size_allocate;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("memory-grid"));
    gtk_widget_class_bind_template_child(widget_class, AntMemoryGrid, scroll);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryGrid, scrollbar);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryGrid, editor);
    gtk_widget_class_bind_template_callback(widget_class, on_scrolled);
    ant_memory_grid_class_init_input(widget_class);
}

static void ant_memory_grid_init(AntMemoryGrid *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->rows = g_ptr_array_new();
    self->row_height = 1;
    add_row(self);
}
