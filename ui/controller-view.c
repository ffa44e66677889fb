#include "ui/controller-view.h"

#include "ui/settings-form.h"

struct _AntControllerView {
    AntPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(AntControllerView, ant_controller_view, ANT_TYPE_PANEL)

static void show_settings(AntPanel *panel, AntWorkspace *workspace)
{
    AntSettingsForm *form = g_object_new(ANT_TYPE_SETTINGS_FORM, NULL);
    adw_bin_set_child(ADW_BIN(panel), ant_form_start(form, workspace, ANT_SETTINGS_ID));
}

static AntSettingsForm *come_forward(AdwBin *view)
{
    gtk_widget_activate_action(GTK_WIDGET(view), "win.view", "s", "controller");
    return ANT_SETTINGS_FORM(adw_bin_get_child(view));
}

static void show_properties(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_settings_form_focus_properties(come_forward(self));
}

static void show_parameters(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_settings_form_focus_parameters(come_forward(self));
}

static void ant_controller_view_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {
        {"show-properties", show_properties},
        {"show-parameters", show_parameters},
    };
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(workspace, "document-replaced", show_settings, panel);
    show_settings(panel, workspace);
}

static void ant_controller_view_class_init(AntControllerViewClass *klass)
{
    ANT_PANEL_CLASS(klass)->attach = ant_controller_view_attach;
}

static void ant_controller_view_init(AntControllerView *self)
{
}
