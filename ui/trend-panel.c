#include "ui/trend-panel.h"

#include "model/error.h"
#include "model/trend/table.h"
#include "ui/name-entry.h"
#include "ui/pen-row.h"
#include "ui/plot-view.h"
#include "ui/trend-export.h"
#include "ui/widgets.h"
#include "ui/workspace-file.h"

#include <glib/gi18n-lib.h>

#define GROUP "Trend"
#define PENS_KEY "pens"
#define SHARED_SCALE_KEY "shared-scale"

struct _AntTrendPanel {
    AntPanel parent_instance;
    AntNameEntry *name_entry;
    GtkToggleButton *pause_button;
    GtkToggleButton *scale_button;
    GtkListBox *legend;
    GtkLabel *moment_label;
    GtkLabel *hint_label;
    AntPlotView *plot_view;
    AntRecorder *recorder;
};

G_DEFINE_FINAL_TYPE(AntTrendPanel, ant_trend_panel, ANT_TYPE_PANEL)

static const AntTimeline *get_timeline(AntTrendPanel *self)
{
    return ant_recorder_get_timeline(self->recorder);
}

static AntPlot *get_plot(AntTrendPanel *self)
{
    return ant_plot_view_get_plot(self->plot_view);
}

static guint count_pens(AntTrendPanel *self)
{
    return ant_timeline_count_pens(get_timeline(self));
}

/* `moment` is NULL where there is no sample. */
static void show_legend(AntTrendPanel *self, const AntTrendMoment *moment, gboolean is_stale)
{
    for (guint i = 0; i < count_pens(self); i++) {
        char text[ANT_VALUE_TEXT_SIZE];
        const char *value = NULL;
        if (moment != NULL && moment->types[i] != ANT_TYPE_NONE) {
            value = ant_value_display(moment->types[i], moment->values[i], text);
        }
        ant_pen_row_show(ANT_PEN_ROW(gtk_list_box_get_row_at_index(self->legend, (int)i)),
                         ant_timeline_get_pen(get_timeline(self), i), value, is_stale);
    }
}

static char *describe_cursor(gint64 cursor, const AntTrendMoment *moment)
{
    g_autofree char *time = ant_time_dup_text(cursor, "%H:%M:%S", TRUE);
    if (moment == NULL) {
        return g_strdup_printf(_("%s, no samples"), time);
    }
    return g_strdup_printf(_("%s, cycle %llu"), time, (unsigned long long)moment->cycle);
}

static void refresh(AntTrendPanel *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self))) {
        return;
    }
    AntTrendMoment found;
    const AntTrendMoment *moment = ant_plot_read(get_plot(self), &found) ? &found : NULL;
    gint64 cursor = 0;
    gboolean has_cursor = ant_plot_get_cursor(get_plot(self), &cursor);
    const char *hindrance =
        count_pens(self) > 0 ? ant_recorder_describe_hindrance(self->recorder) : NULL;
    g_autofree char *caption = has_cursor ? describe_cursor(cursor, moment) : g_strdup(hindrance);
    show_legend(self, moment, !has_cursor && hindrance != NULL);
    ant_label_show_text(self->moment_label, caption);
    ant_widget_show_if(self->hint_label, count_pens(self) == 0);
    gtk_toggle_button_set_active(self->pause_button, !ant_plot_is_following(get_plot(self)));

    gint64 first = 0;
    gint64 last = 0;
    gboolean has_samples = ant_timeline_get_extent(get_timeline(self), &first, &last);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "trend.view", has_samples);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "trend.export", has_samples);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "trend.clear", has_samples);
    gtk_widget_set_sensitive(GTK_WIDGET(self->pause_button), has_samples);
    gtk_widget_set_sensitive(GTK_WIDGET(self->plot_view), has_samples);
    gtk_widget_queue_draw(GTK_WIDGET(self->plot_view));
}

static void on_remove(AntTrendPanel *self, GtkListBoxRow *row)
{
    ant_recorder_remove_pen(self->recorder, gtk_list_box_row_get_index(row));
}

/* Rows are alike until they are refreshed, so only their number matters. */
static void on_pens_changed(AntTrendPanel *self)
{
    int count = (int)count_pens(self);
    while (count > 0 && gtk_list_box_get_row_at_index(self->legend, count - 1) == NULL) {
        GtkWidget *row = g_object_new(ANT_TYPE_PEN_ROW, NULL);
        ant_observe(row, "remove", on_remove, self);
        gtk_list_box_append(self->legend, row);
    }
    GtkListBoxRow *spare = NULL;
    while ((spare = gtk_list_box_get_row_at_index(self->legend, count)) != NULL) {
        gtk_list_box_remove(self->legend, GTK_WIDGET(spare));
    }
    if (count == 0) {
        ant_plot_set_following(get_plot(self), TRUE);
    }
}

static void add_pen(AntTrendPanel *self, const char *name)
{
    g_autoptr(GError) error = NULL;
    if (!ant_recorder_add_pen(self->recorder, name, &error)) {
        ant_workspace_notify(ant_panel_get_workspace(self), error->message);
    }
}

static void remove_pens(AntTrendPanel *self)
{
    while (count_pens(self) > 0) {
        ant_recorder_remove_pen(self->recorder, 0);
    }
}

/* The names are the controller's, so the project cannot refuse one where the two differ. */
static void on_name_entered(AntTrendPanel *self)
{
    AntMatch match = ant_live_get_match(ant_workspace_get_live(ant_panel_get_workspace(self)));
    g_autofree char *name = ant_name_entry_take(self->name_entry, match != ANT_MATCH_DIFFERENT);
    if (name != NULL) {
        add_pen(self, name);
    }
}

static void on_pause_toggled(AntTrendPanel *self, GtkToggleButton *button)
{
    if (gtk_toggle_button_get_active(button) == ant_plot_is_following(get_plot(self))) {
        ant_plot_view_run(self->plot_view, "toggle-following");
    }
}

static void on_scale_toggled(AntTrendPanel *self, GtkToggleButton *button)
{
    ant_plot_set_shared_scale(get_plot(self), gtk_toggle_button_get_active(button));
    refresh(self);
}

static void change_view(GtkWidget *widget, const char *name, GVariant *parameter)
{
    ant_plot_view_run(ANT_TREND_PANEL(widget)->plot_view, g_variant_get_string(parameter, NULL));
}

static void export(GtkWidget *widget, const char *name, GVariant *parameter)
{
    ant_trend_export(ANT_WINDOW(gtk_widget_get_root(widget)), ANT_TREND_PANEL(widget)->recorder);
}

static void clear(GtkWidget *widget, const char *name, GVariant *parameter)
{
    AntTrendPanel *self = ANT_TREND_PANEL(widget);
    ant_recorder_clear(self->recorder);
    ant_plot_view_run(self->plot_view, "follow");
}

static void save(gpointer self, GKeyFile *file)
{
    const char *names[ANT_MAX_PENS];
    guint count = count_pens(self);
    for (guint i = 0; i < count; i++) {
        names[i] = ant_timeline_get_pen(get_timeline(self), i)->name;
    }
    if (count > 0) {
        g_key_file_set_string_list(file, GROUP, PENS_KEY, names, count);
        g_key_file_set_boolean(file, GROUP, SHARED_SCALE_KEY,
                               gtk_toggle_button_get_active(ANT_TREND_PANEL(self)->scale_button));
    }
}

static gboolean check(gpointer self, GKeyFile *file, GError **error)
{
    gsize count = 0;
    g_strfreev(g_key_file_get_string_list(file, GROUP, PENS_KEY, &count, NULL));
    return count <= ANT_MAX_PENS ||
           ant_fail(error, ANT_ERROR_LIMIT, _("A trend takes at most %u pens"), ANT_MAX_PENS);
}

/* Pens that stay keep their samples. */
static void restore(gpointer owner, GKeyFile *file)
{
    AntTrendPanel *self = owner;
    g_auto(GStrv) names = g_key_file_get_string_list(file, GROUP, PENS_KEY, NULL, NULL);
    for (guint i = count_pens(self); i > 0; i--) {
        const char *name = ant_timeline_get_pen(get_timeline(self), i - 1)->name;
        if (names == NULL || !g_strv_contains((const char *const *)names, name)) {
            ant_recorder_remove_pen(self->recorder, i - 1);
        }
    }
    for (guint i = 0; names != NULL && names[i] != NULL; i++) {
        add_pen(self, names[i]);
    }
    gtk_toggle_button_set_active(self->scale_button,
                                 g_key_file_get_boolean(file, GROUP, SHARED_SCALE_KEY, NULL));
}

static void ant_trend_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const AntWorkspacePart part = {save, check, restore};
    AntTrendPanel *self = ANT_TREND_PANEL(panel);
    self->recorder = ant_recorder_new(ant_workspace_get_target(workspace));
    ant_plot_view_open(self->plot_view, get_timeline(self));
    ant_observe(self->recorder, "pens-changed", on_pens_changed, self);
    ant_observe(self->recorder, "changed", refresh, self);
    ant_observe(workspace, "trend", add_pen, self);
    ant_observe(workspace, "document-replaced", remove_pens, self);
    ant_workspace_add_part(workspace, &part, self);
}

static void ant_trend_panel_finalize(GObject *object)
{
    g_clear_object(&ANT_TREND_PANEL(object)->recorder);
    G_OBJECT_CLASS(ant_trend_panel_parent_class)->finalize(object);
}

static void ant_trend_panel_class_init(AntTrendPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_trend_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_trend_panel_attach;
    g_type_ensure(ANT_TYPE_NAME_ENTRY);
    g_type_ensure(ANT_TYPE_PLOT_VIEW);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "trend.view", "s", change_view);
    gtk_widget_class_install_action(widget_class, "trend.export", NULL, export);
    gtk_widget_class_install_action(widget_class, "trend.clear", NULL, clear);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("trend-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, name_entry);
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, pause_button);
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, scale_button);
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, legend);
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, moment_label);
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, hint_label);
    gtk_widget_class_bind_template_child(widget_class, AntTrendPanel, plot_view);
    gtk_widget_class_bind_template_callback(widget_class, refresh);
    gtk_widget_class_bind_template_callback(widget_class, on_name_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_pause_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_scale_toggled);
}

static void ant_trend_panel_init(AntTrendPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
