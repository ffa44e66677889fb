#include "ui/pen-row.h"

#include "editor/plot/plot.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntPenRow {
    GtkListBoxRow parent_instance;
    GtkLabel *swatch;
    GtkLabel *name_label;
    GtkLabel *value_label;
};

G_DEFINE_FINAL_TYPE(AntPenRow, ant_pen_row, GTK_TYPE_LIST_BOX_ROW)

static guint remove_signal;

void ant_pen_row_show(AntPenRow *self, const AntTimelinePen *pen, const char *value,
                      gboolean is_stale)
{
    g_autofree char *swatch =
        g_strdup_printf("<span color='#%06X'>■</span>", ant_plot_get_pen_colour(pen));
    g_autofree char *missing =
        g_strdup_printf(_("The controller has no value called “%s”"), pen->name);
    gtk_label_set_label(self->swatch, swatch);
    gtk_label_set_label(self->name_label, pen->name);
    ant_widget_set_css_class(self->name_label, "error", pen->is_missing);
    ant_widget_update_tooltip(self->name_label, pen->is_missing ? missing : pen->name);
    gtk_label_set_label(self->value_label, value != NULL ? value : "—");
    ant_widget_set_css_class(self->value_label, "dim-label", is_stale || value == NULL);
}

static void on_remove_clicked(AntPenRow *self)
{
    g_signal_emit(self, remove_signal, 0);
}

static void ant_pen_row_class_init(AntPenRowClass *klass)
{
    remove_signal = ant_signal_new(klass, "remove", 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("pen-row"));
    gtk_widget_class_bind_template_child(widget_class, AntPenRow, swatch);
    gtk_widget_class_bind_template_child(widget_class, AntPenRow, name_label);
    gtk_widget_class_bind_template_child(widget_class, AntPenRow, value_label);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_clicked);
}

static void ant_pen_row_init(AntPenRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
