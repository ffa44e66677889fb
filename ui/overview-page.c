#include "ui/overview-page.h"

#include "ui/access-panel.h"
#include "ui/clock-panel.h"
#include "ui/information-panel.h"
#include "ui/lamp.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntOverviewPage {
    AntPanel parent_instance;
    AdwActionRow *link_row;
    AntLamp *link_lamp;
    GtkWidget *connect_button;
    GtkWidget *disconnect_button;
    AdwActionRow *kernel_row;
    AntLamp *kernel_lamp;
    AdwActionRow *algorithm_row;
    AntLamp *algorithm_lamp;
};

G_DEFINE_FINAL_TYPE(AntOverviewPage, ant_overview_page, ANT_TYPE_PANEL)

static void refresh(AntOverviewPage *self)
{
    AntWorkspace *workspace = ant_panel_get_workspace(self);
    AntTarget *target = ant_workspace_get_target(workspace);
    const char *problem = ant_target_get_problem(target);
    gboolean is_offline = ant_target_get_state(target) == ANT_TARGET_OFFLINE;
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->link_row), ant_target_get_name(target));
    adw_action_row_set_subtitle(self->link_row, problem != NULL ? problem : "");
    ant_lamp_show(self->link_lamp, ant_indicate_link(target));
    ant_widget_show_if(self->connect_button, is_offline);
    ant_widget_show_if(self->disconnect_button, !is_offline);

    g_autofree char *fault = ant_target_dup_fault(target);
    adw_action_row_set_subtitle(self->kernel_row, fault);
    ant_lamp_show(self->kernel_lamp, ant_indicate_kernel(target));
    /* The match outlasts a lost link, but what the controller holds now is unknown. */
    adw_action_row_set_subtitle(self->algorithm_row,
                                ant_target_get_state(target) == ANT_TARGET_LOST
                                    ? _("There is no link to the controller")
                                    : ant_live_describe_match(ant_workspace_get_live(workspace)));
    ant_lamp_show(self->algorithm_lamp, ant_indicate_algorithm(target));
}

static void ant_overview_page_attach(AntPanel *panel, AntWorkspace *workspace)
{
    ant_observe(ant_workspace_get_target(workspace), "changed", refresh, panel);
    ant_observe(ant_workspace_get_live(workspace), "changed", refresh, panel);
    refresh(ANT_OVERVIEW_PAGE(panel));
}

static void ant_overview_page_class_init(AntOverviewPageClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_overview_page_attach;
    g_type_ensure(ANT_TYPE_ACCESS_PANEL);
    g_type_ensure(ANT_TYPE_CLOCK_PANEL);
    g_type_ensure(ANT_TYPE_INFORMATION_PANEL);
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("overview-page"));
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, link_row);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, link_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, connect_button);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, disconnect_button);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, kernel_row);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, kernel_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, algorithm_row);
    gtk_widget_class_bind_template_child(widget_class, AntOverviewPage, algorithm_lamp);
}

static void ant_overview_page_init(AntOverviewPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
