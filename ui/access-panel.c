#include "ui/access-panel.h"

#include "ui/lamp.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntAccessPanel {
    AntPanel parent_instance;
    AdwActionRow *role_row;
    AntLamp *encryption_lamp;
    AdwActionRow *engineer_row;
    GtkWidget *give_up_button;
    GtkWidget *take_over_button;
};

G_DEFINE_FINAL_TYPE(AntAccessPanel, ant_access_panel, ANT_TYPE_PANEL)

static const char *const rights[ANT_ROLE_COUNT] = {
    N_("May look, and change nothing"),
    N_("May write setpoints and buffer cells"),
    N_("May change anything"),
};

static char *dup_holder(const AntStatus *status)
{
    if (ant_status_has_rival(status)) {
        return g_strdup_printf(_("Held by %s"), status->engineer);
    }
    return g_strdup(status->has_hold ? _("Held by this studio")
                                     : _("No engineer holds the controller"));
}

static void show_engineer(AntAccessPanel *self, const AntStatus *status)
{
    g_autofree char *title = dup_holder(status);
    g_autofree char *since = g_strdup_printf(_("Since %s"), status->engineer_since);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->engineer_row), title);
    adw_action_row_set_subtitle(
        self->engineer_row,
        *status->engineer != '\0' ? since : _("An engineer’s first change takes the hold"));
    ant_widget_show_if(self->give_up_button, status->has_hold != 0);
    ant_widget_show_if(self->take_over_button,
                       ant_status_has_rival(status) &&
                           ant_status_allows(status, ANT_MESSAGE_TAKE_OVER));
}

static void refresh(AntAccessPanel *self, AntTarget *target)
{
    const AntStatus *status = ant_target_get_status(target);
    gboolean is_shown = status != NULL && !ant_target_is_simulator(target);
    ant_widget_show_if(self, is_shown);
    if (!is_shown) {
        return;
    }
    g_autofree char *role = g_strdup_printf(_("Role: %s"), ant_role_get_title(status->role));
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(self->role_row), role);
    adw_action_row_set_subtitle(self->role_row, _(rights[status->role]));
    ant_lamp_show(self->encryption_lamp, status->is_encrypted
                                             ? (AntIndication){ANT_LIGHT_GREEN, _("Encrypted")}
                                             : (AntIndication){ANT_LIGHT_OFF, _("Not encrypted")});
    show_engineer(self, status);
}

static void ant_access_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    AntTarget *target = ant_workspace_get_target(workspace);
    ant_observe(target, "changed", refresh, panel);
    refresh(ANT_ACCESS_PANEL(panel), target);
}

static void ant_access_panel_class_init(AntAccessPanelClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_access_panel_attach;
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("access-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntAccessPanel, role_row);
    gtk_widget_class_bind_template_child(widget_class, AntAccessPanel, encryption_lamp);
    gtk_widget_class_bind_template_child(widget_class, AntAccessPanel, engineer_row);
    gtk_widget_class_bind_template_child(widget_class, AntAccessPanel, give_up_button);
    gtk_widget_class_bind_template_child(widget_class, AntAccessPanel, take_over_button);
}

static void ant_access_panel_init(AntAccessPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
