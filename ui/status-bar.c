#include "ui/status-bar.h"

#include "ui/lamp.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

#define PERCENT 100

struct _AntStatusBar {
    AntPanel parent_instance;
    AntLamp *link_lamp;
    AntLamp *kernel_lamp;
    AntLamp *algorithm_lamp;
    AntLamp *debugging_lamp;
    GtkLabel *access_label;
    GtkLabel *fault_label;
    GtkProgressBar *progress_bar;
    GtkLabel *cycle_label;
    GtkButton *cyclic_button;
    GtkButton *forces_button;
};

G_DEFINE_FINAL_TYPE(AntStatusBar, ant_status_bar, ANT_TYPE_PANEL)

static void show_activity(AntStatusBar *self, AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    double fraction = 0;
    gboolean is_loading = ant_target_get_load_progress(target, &fraction);
    ant_widget_show_if(self->progress_bar, is_loading);
    gtk_progress_bar_set_fraction(self->progress_bar, fraction);
    g_autofree char *text = NULL;
    if (is_loading) {
        text = g_strdup_printf(_("Transfer: %.0f%%"), fraction * PERCENT);
    } else if (status != NULL && status->algorithm == ANT_ALGORITHM_RUNNING) {
        char ms[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(ms, sizeof ms, "%.3f",
                        (double)status->last_scan_time / G_TIME_SPAN_MILLISECOND);
        text = g_strdup_printf(_("Cycle %s of %u ms"), ms, status->period_ms);
    }
    ant_label_show_text(self->cycle_label, text);
}

/* Forces outlast a lost link, so the last count stays. */
static void show_forces(AntStatusBar *self, const AntStatus *status)
{
    ant_widget_show_if(self->forces_button, status != NULL);
    if (status == NULL) {
        return;
    }
    guint count = status->force_count;
    g_autofree char *text =
        g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u force", "%u forces", count), count);
    if (g_strcmp0(text, gtk_button_get_label(self->forces_button)) != 0) {
        gtk_button_set_label(self->forces_button, text);
    }
    ant_widget_set_css_class(self->forces_button, "forced", count > 0);
}

/* They go on while their monitor is out of sight. */
static void show_cyclic_writes(AntStatusBar *self)
{
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(self));
    guint count = ant_target_count_cyclic_cells(target);
    g_autofree char *text = g_strdup_printf(_("Cyclic: %u"), count);
    gtk_button_set_label(self->cyclic_button, text);
    ant_widget_show_if(self->cyclic_button, count > 0);
}

/* Says why commands are disabled, and otherwise takes no room. */
static void show_access(AntStatusBar *self, const AntStatus *status)
{
    g_autofree char *text = NULL;
    if (status != NULL && status->role != ANT_ROLE_ENGINEER) {
        text = g_strdup_printf(_("Role: %s"), ant_role_get_title(status->role));
    } else if (status != NULL && ant_status_has_rival(status)) {
        text = g_strdup_printf(_("Held by %s"), status->engineer);
    }
    ant_label_show_text(self->access_label, text);
}

static void refresh(AntStatusBar *self)
{
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(self));
    AntLive *live = ant_workspace_get_live(ant_panel_get_workspace(self));
    ant_lamp_show(self->link_lamp, ant_indicate_link(target));
    ant_lamp_show(self->kernel_lamp, ant_indicate_kernel(target));
    ant_lamp_show(self->algorithm_lamp, ant_indicate_algorithm(target));
    ant_lamp_show(self->debugging_lamp, ant_indicate_debugging(live));
    ant_widget_update_tooltip(self->debugging_lamp, ant_live_describe_match(live));

    const char *problem = ant_target_get_problem(target);
    g_autofree char *fault = problem != NULL ? g_strdup(problem) : ant_target_dup_fault(target);
    gtk_label_set_label(self->fault_label, fault);
    ant_widget_update_tooltip(self->fault_label, *fault != '\0' ? fault : NULL);
    show_access(self, ant_target_get_status(target));
    show_activity(self, target);
    show_forces(self, ant_target_get_last_status(target));
}

static void ant_status_bar_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(ant_workspace_get_target(workspace), "changed", refresh, panel);
    ant_observe(ant_workspace_get_target(workspace), "cyclic-changed", show_cyclic_writes, panel);
    ant_observe(ant_workspace_get_live(workspace), "values-changed", refresh, panel);
    refresh(ANT_STATUS_BAR(panel));
}

static void ant_status_bar_class_init(AntStatusBarClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_status_bar_attach;
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("status-bar"));
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, link_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, kernel_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, algorithm_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, debugging_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, access_label);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, fault_label);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, progress_bar);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, cycle_label);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, cyclic_button);
    gtk_widget_class_bind_template_child(widget_class, AntStatusBar, forces_button);
}

static void ant_status_bar_init(AntStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
