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

static void ant_controller_view_attach(AntPanel *panel, AntWorkspace *workspace)
{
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
