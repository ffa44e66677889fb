#include "ui/forces-panel.h"

#include "ui/item-row.h"

#include <glib/gi18n-lib.h>

struct _AntForcesPanel {
    AntPanel parent_instance;
    GtkListBox *list;
    GtkLabel *empty_label;
    GListStore *items;
};

G_DEFINE_FINAL_TYPE(AntForcesPanel, ant_forces_panel, ANT_TYPE_PANEL)

static AntItem *new_item(const AntForce *force, guint32 checksum)
{
    char value[ANT_VALUE_TEXT_SIZE];
    g_autofree char *action =
        g_strdup_printf("win.release((uint32 %u, uint32 %u))", checksum, force->live.handle);
    AntItemInfo info = {
        .title = force->name,
        .detail = ant_value_display(force->live.type, force->live.value, value),
        .button = _("Release"),
        .action = action,
    };
    return ant_item_new(&info);
}

static void enable_actions(AntForcesPanel *self, AntTarget *target)
{
    gboolean may_release = ant_target_get_state(target) == ANT_TARGET_ONLINE &&
                           ant_target_may(target, ANT_MESSAGE_RELEASE);
    ant_panel_enable_action(self, "release", may_release);
    ant_panel_enable_action(self, "release-all",
                            may_release && g_list_model_get_n_items(G_LIST_MODEL(self->items)) > 0);
}

static void refresh(AntForcesPanel *self, AntTarget *target)
{
    const AntStatus *status = ant_target_get_last_status(target);
    g_autoptr(GPtrArray) items = ant_item_array_new();
    if (status != NULL) {
        const GArray *forces = ant_connection_get_forces(ant_target_get_connection(target));
        for (guint i = 0; i < forces->len; i++) {
            g_ptr_array_add(items, new_item(&g_array_index(forces, AntForce, i), status->checksum));
        }
    }
    ant_items_update(self->items, items);
    gboolean is_online = ant_target_get_state(target) == ANT_TARGET_ONLINE;
    gtk_label_set_label(self->empty_label,
                        is_online ? _("Nothing is forced") : _("Unknown without a link"));
    enable_actions(self, target);
}

static void release(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    guint32 checksum = 0;
    AntLiveValue value = {0};
    g_variant_get(parameter, "(uu)", &checksum, &value.handle);
    ant_target_send_value(ant_workspace_get_target(ant_panel_get_workspace(self)),
                          ANT_MESSAGE_RELEASE, checksum, value);
}

static void release_all(GSimpleAction *action, GVariant *parameter, gpointer self)
{
    ant_target_control(ant_workspace_get_target(ant_panel_get_workspace(self)),
                       ANT_MESSAGE_RELEASE_ALL);
}

static void ant_forces_panel_attach(AntPanel *panel, AntWorkspace *workspace)
{
    static const GActionEntry actions[] = {
        {"release", release, "(uu)"},
        {"release-all", release_all},
    };
    AntTarget *target = ant_workspace_get_target(workspace);
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(target, "changed", enable_actions, panel);
    ant_observe(target, "forces-changed", refresh, panel);
    refresh(ANT_FORCES_PANEL(panel), target);
}

static void ant_forces_panel_finalize(GObject *object)
{
    g_object_unref(ANT_FORCES_PANEL(object)->items);
    G_OBJECT_CLASS(ant_forces_panel_parent_class)->finalize(object);
}

static void ant_forces_panel_class_init(AntForcesPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_forces_panel_finalize;
    ANT_PANEL_CLASS(klass)->attach = ant_forces_panel_attach;

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("forces-panel"));
    gtk_widget_class_bind_template_child(widget_class, AntForcesPanel, list);
    gtk_widget_class_bind_template_child(widget_class, AntForcesPanel, empty_label);
}

static void ant_forces_panel_init(AntForcesPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->items = g_list_store_new(ANT_TYPE_ITEM);
    ant_list_box_show_items(self->list, self->items);
}
