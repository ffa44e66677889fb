#include "ui/service-view.h"

#include "ui/archive-page.h"
#include "ui/audit-page.h"
#include "ui/backup-page.h"
#include "ui/devices-page.h"
#include "ui/monitors-page.h"
#include "ui/overview-page.h"
#include "ui/partners-page.h"
#include "ui/setpoints-page.h"
#include "ui/statistics-page.h"
#include "ui/tests-page.h"

struct _AntServiceView {
    AntPanel parent_instance;
    GtkStack *pages;
};

G_DEFINE_FINAL_TYPE(AntServiceView, ant_service_view, ANT_TYPE_PANEL)

static void show_page(GSimpleAction *action, GVariant *name, gpointer user_data)
{
    AntServiceView *self = user_data;
    gtk_stack_set_visible_child_name(self->pages, g_variant_get_string(name, NULL));
    gtk_widget_activate_action(GTK_WIDGET(self), "win.view", "s", "service");
}

static void ant_service_view_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {{"service-page", show_page, "s"}};
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
}

static void ant_service_view_class_init(AntServiceViewClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_service_view_attach;
    g_type_ensure(ANT_TYPE_ARCHIVE_PAGE);
    g_type_ensure(ANT_TYPE_AUDIT_PAGE);
    g_type_ensure(ANT_TYPE_BACKUP_PAGE);
    g_type_ensure(ANT_TYPE_DEVICES_PAGE);
    g_type_ensure(ANT_TYPE_MONITORS_PAGE);
    g_type_ensure(ANT_TYPE_OVERVIEW_PAGE);
    g_type_ensure(ANT_TYPE_PARTNERS_PAGE);
    g_type_ensure(ANT_TYPE_SETPOINTS_PAGE);
    g_type_ensure(ANT_TYPE_TESTS_PAGE);
    g_type_ensure(ANT_TYPE_STATISTICS_PAGE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("service-view"));
    gtk_widget_class_bind_template_child(widget_class, AntServiceView, pages);
}

static void ant_service_view_init(AntServiceView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
