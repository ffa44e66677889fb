#include "ui/memory-row.h"

#include "ui/resources.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntMemoryRow {
    GtkBox parent_instance;
    GtkLabel *address;
    GtkLabel *value;
    GtkWidget *force_mark;
    GtkWidget *flag_cell;
    GtkWidget *flag_title;
    GtkCheckButton *flag;
    GtkLabel *names;
};

G_DEFINE_FINAL_TYPE(AntMemoryRow, ant_memory_row, GTK_TYPE_BOX)

void ant_memory_row_show(AntMemoryRow *self, const AntMemoryRowLook *look)
{
    gtk_label_set_label(self->address, look->address);
    gtk_label_set_label(self->value, look->value);
    gtk_label_set_label(self->names, look->names);
    ant_widget_set_css_class(self->value, "changed", look->is_changed);
    ant_widget_set_css_class(self->value, "forced", look->is_forced);
    ant_widget_set_css_class(self->value, "stale", look->is_stale);
    ant_widget_map_if(self->force_mark, look->is_forced);
    ant_widget_map_if(self->flag, look->is_editable || look->is_cyclic);
    gtk_check_button_set_active(self->flag, look->is_cyclic);
}

void ant_memory_row_show_titles(AntMemoryRow *self, gboolean has_flags)
{
    ant_memory_row_show(self, &(AntMemoryRowLook){_("Address"), _("Value"), _("Name")});
    ant_widget_show_if(self->flag_title, has_flags);
}

static void set_width(GtkLabel *label, guint characters)
{
    gtk_label_set_width_chars(label, (int)characters);
    gtk_label_set_max_width_chars(label, (int)characters);
}

void ant_memory_row_set_widths(AntMemoryRow *self, AntMemoryRowWidths widths)
{
    set_width(self->address, widths.address);
    set_width(self->value, widths.value);
}

GtkWidget *ant_memory_row_get_value_label(AntMemoryRow *self)
{
    return GTK_WIDGET(self->value);
}

gboolean ant_memory_row_has_flag_at(AntMemoryRow *self, double x)
{
    graphene_rect_t bounds;
    return gtk_widget_get_mapped(GTK_WIDGET(self->flag)) &&
           gtk_widget_compute_bounds(self->flag_cell, gtk_widget_get_parent(GTK_WIDGET(self)),
                                     &bounds) &&
           x >= bounds.origin.x && x <= bounds.origin.x + bounds.size.width;
}

static gboolean explain_cut_text(GtkLabel *label, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
    gtk_tooltip_set_text(tooltip, gtk_label_get_label(label));
    return pango_layout_is_ellipsized(gtk_label_get_layout(label));
}

static void ant_memory_row_class_init(AntMemoryRowClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("memory-row"));
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ROW);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, address);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, value);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, force_mark);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, flag_cell);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, flag_title);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, flag);
    gtk_widget_class_bind_template_child(widget_class, AntMemoryRow, names);
    gtk_widget_class_bind_template_callback(widget_class, explain_cut_text);
}

static void ant_memory_row_init(AntMemoryRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
