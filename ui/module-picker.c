#include "ui/module-picker.h"

#include "model/rack/process-image.h"
#include "service/parameters.h"
#include "ui/calibration-dialog.h"
#include "ui/choice.h"
#include "ui/module-monitor.h"
#include "ui/slot-pick-row.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntModulePicker {
    AdwWindow parent_instance;
    GtkWidget *add_button;
    GtkWidget *clear_button;
    AntChoice *rack_choice;
    GtkLabel *note_label;
    GtkBox *list;

    AntSlotPickRow *rows[ANT_LAST_SLOT + 1]; /* by slot */
    AntRack racks[ANT_RACK_COUNT];
};

G_DEFINE_FINAL_TYPE(AntModulePicker, ant_module_picker, ADW_TYPE_WINDOW)

static void update_buttons(AntModulePicker *self)
{
    gboolean has_any = FALSE;
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        has_any |= ant_slot_pick_row_is_picked(self->rows[slot]);
    }
    gtk_widget_set_sensitive(self->add_button, has_any);
    gtk_widget_set_sensitive(self->clear_button, has_any);
}

/* It also clears the ticks. */
static void show_rack(AntModulePicker *self)
{
    const AntRack *rack = &self->racks[ant_choice_get_value(self->rack_choice)];
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        ant_slot_pick_row_show(self->rows[slot], slot, rack->slots[slot]);
    }
}

static void on_add_clicked(AntModulePicker *self)
{
    GtkWidget *window = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        if (ant_slot_pick_row_is_picked(self->rows[slot])) {
            ant_module_monitor_open(window, ant_choice_get_value(self->rack_choice), slot);
        }
    }
    gtk_window_close(GTK_WINDOW(self));
}

static gpointer prepare_reading(gpointer widget)
{
    return g_new0(AntRack, ANT_RACK_COUNT);
}

static gboolean read_racks(AntClient *client, gpointer data, GError **error)
{
    AntRack *racks = data;
    g_autoptr(AntParameterState) parameters = ant_client_read_parameters(client, error);
    for (guint i = 0; parameters != NULL && i < ANT_RACK_COUNT; i++) {
        racks[i] = ant_rack_read(parameters->active, i);
    }
    return parameters != NULL;
}

static void finish_reading(gpointer widget, gpointer racks, const GError *error)
{
    AntModulePicker *self = widget;
    ant_label_show_text(self->note_label, error != NULL ? error->message : NULL);
    if (error != NULL) {
        return;
    }
    memcpy(self->racks, racks, sizeof self->racks);
    guint count = 0;
    for (guint i = 0; i < ANT_RACK_COUNT; i++) {
        if (self->racks[i].is_present) {
            g_autofree char *title = ant_section_dup_title(ant_section_of_rack(i));
            ant_choice_offer(self->rack_choice, i, title);
            count++;
        }
    }
    ant_choice_show_value(self->rack_choice, ANT_MAIN_RACK);
    ant_widget_show_if(self->rack_choice, count > 1);
    gtk_widget_show(GTK_WIDGET(self->list));
    show_rack(self);
}

static void pick_modules(GSimpleAction *action, GVariant *parameter, gpointer panel)
{
    static const AntFeedKind kind = {
        .prepare = prepare_reading,
        .errand = {.work = read_racks, .free_data = g_free, .finish = finish_reading},
    };
    AntTarget *target = ant_workspace_get_target(ant_panel_get_workspace(panel));
    AntModulePicker *self =
        g_object_new(ANT_TYPE_MODULE_PICKER, "transient-for", gtk_widget_get_root(panel), NULL);
    ant_feed_set_animated(ant_feed_new(target, self, &kind), FALSE);
    if (ant_target_get_state(target) != ANT_TARGET_ONLINE) {
        ant_label_show_text(self->note_label, _("There is no link to the controller."));
    }
    gtk_window_present(GTK_WINDOW(self));
}

static void monitor_module(GSimpleAction *action, GVariant *code, gpointer panel)
{
    guint rack = 0;
    guint slot = 0;
    if (ant_slot_decode(g_variant_get_uint32(code), &rack, &slot)) {
        ant_module_monitor_open(panel, rack, slot);
    }
}

static void calibrate_module(GSimpleAction *action, GVariant *code, gpointer panel)
{
    guint rack = 0;
    guint slot = 0;
    if (ant_slot_decode(g_variant_get_uint32(code), &rack, &slot)) {
        ant_calibration_dialog_show(panel, rack, slot);
    }
}

static void enable_calibration(AntPanel *panel, AntTarget *target)
{
    ant_panel_enable_action(panel, "calibrate-module",
                            ant_target_may(target, ANT_MESSAGE_CALIBRATE));
}

void ant_module_actions_add(AntPanel *panel)
{
    static const GActionEntry actions[] = {
        {"pick-modules", pick_modules},
        {"monitor-module", monitor_module, "u"},
        {"calibrate-module", calibrate_module, "u"},
    };
    ant_panel_add_actions(panel, actions, G_N_ELEMENTS(actions));
    ant_observe(ant_workspace_get_target(ant_panel_get_workspace(panel)), "changed",
                enable_calibration, panel);
}

static void ant_module_picker_class_init(AntModulePickerClass *klass)
{
    g_type_ensure(ANT_TYPE_CHOICE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("module-picker"));
    gtk_widget_class_bind_template_child(widget_class, AntModulePicker, add_button);
    gtk_widget_class_bind_template_child(widget_class, AntModulePicker, clear_button);
    gtk_widget_class_bind_template_child(widget_class, AntModulePicker, rack_choice);
    gtk_widget_class_bind_template_child(widget_class, AntModulePicker, note_label);
    gtk_widget_class_bind_template_child(widget_class, AntModulePicker, list);
    gtk_widget_class_bind_template_callback(widget_class, on_add_clicked);
    gtk_widget_class_bind_template_callback(widget_class, show_rack);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void ant_module_picker_init(AntModulePicker *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        self->rows[slot] = g_object_new(ANT_TYPE_SLOT_PICK_ROW, NULL);
        ant_observe(self->rows[slot], "toggled", update_buttons, self);
        gtk_box_append(self->list, GTK_WIDGET(self->rows[slot]));
    }
}
