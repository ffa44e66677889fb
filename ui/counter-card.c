#include "ui/counter-card.h"

#include "ui/resources.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMN_TITLE,
    COLUMN_VALUE,
};

struct _AntCounterCard {
    GtkBox parent_instance;
    GtkLabel *title_label;
    GtkLabel *place_label;
    GtkGrid *grid;
    guint row_count;
};

G_DEFINE_FINAL_TYPE(AntCounterCard, ant_counter_card, GTK_TYPE_BOX)

char *ant_microseconds_display(guint64 microseconds)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(number, sizeof number, "%.3f", (double)microseconds / G_TIME_SPAN_MILLISECOND);
    return g_strdup_printf(_("%s ms"), number);
}

static void add_row(AntCounterCard *self)
{
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                    PANGO_ELLIPSIZE_END, NULL);
    GtkWidget *value = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(value, "numeric");
    gtk_accessible_update_relation(GTK_ACCESSIBLE(value), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                   title, NULL, -1);
    gtk_grid_attach(self->grid, title, COLUMN_TITLE, (int)self->row_count, 1, 1);
    gtk_grid_attach(self->grid, value, COLUMN_VALUE, (int)self->row_count, 1, 1);
    self->row_count++;
}

static void show_cell(AntCounterCard *self, int column, guint row, const char *text)
{
    gtk_label_set_label(GTK_LABEL(gtk_grid_get_child_at(self->grid, column, (int)row)), text);
}

/* Titles arrive untranslated, so that they appear in the studio's language. */
static const char *translate(const char *title, const char *key)
{
    return *title != '\0' ? _(title) : key;
}

void ant_counter_card_show(AntCounterCard *self, const AntCounterGroup *group)
{
    gtk_label_set_label(self->title_label, translate(group->title, group->key));
    gtk_label_set_label(self->place_label, group->place);
    while (self->row_count < group->counters->len) {
        add_row(self);
    }
    while (self->row_count > group->counters->len) {
        gtk_grid_remove_row(self->grid, (int)--self->row_count);
    }
    for (guint row = 0; row < self->row_count; row++) {
        const AntCounter *counter = &g_array_index(group->counters, AntCounter, row);
        g_autofree char *value = counter->unit == ANT_COUNTER_PLAIN
                                     ? g_strdup_printf("%" G_GUINT64_FORMAT, counter->value)
                                     : ant_microseconds_display(counter->value);
        show_cell(self, COLUMN_TITLE, row, translate(counter->title, counter->key));
        show_cell(self, COLUMN_VALUE, row, value);
    }
}

static void ant_counter_card_class_init(AntCounterCardClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("counter-card"));
    gtk_widget_class_bind_template_child(widget_class, AntCounterCard, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntCounterCard, place_label);
    gtk_widget_class_bind_template_child(widget_class, AntCounterCard, grid);
}

static void ant_counter_card_init(AntCounterCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
