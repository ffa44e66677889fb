#include "ui/slot-form.h"

#include "model/rack/process-image.h"
#include "ui/catalogue-popover.h"
#include "ui/detected-module.h"
#include "ui/parameter-group.h"
#include "ui/resources.h"
#include "ui/widgets.h"

#include <adwaita.h>
#include <glib/gi18n-lib.h>

struct _AntSlotForm {
    GtkBox parent_instance;
    GtkLabel *title_label;
    GtkLabel *description_label;
    GtkActionable *monitor_button;
    GtkActionable *calibrate_button;
    GtkWidget *edit_buttons;
    GtkWidget *left_button;
    GtkWidget *right_button;
    AdwBin *layout_holder;
    AdwBin *settings_holder;

    AntParameterStore *store;
    AntRack rack; /* as last shown */
    guint slot;
    AntValues which;
    AntParameterGroup *layout;
    AntDetectedModule *detected;
    AntParameterGroup *settings; /* NULL when the module has none */
};

G_DEFINE_FINAL_TYPE(AntSlotForm, ant_slot_form, GTK_TYPE_BOX)

static guint empty_signal;
static guint move_signal;

static void aim(GtkActionable *button, const char *action, guint slot)
{
    gtk_actionable_set_action_target(button, "u", slot);
    gtk_actionable_set_action_name(button, action);
}

AntSlotForm *ant_slot_form_new(AntParameterStore *store, guint rack, guint slot)
{
    AntSlotForm *self = g_object_new(ANT_TYPE_SLOT_FORM, NULL);
    self->store = g_object_ref(store);
    self->rack.number = rack;
    self->slot = slot;
    self->layout =
        slot >= ANT_FIRST_FREE_SLOT
            ? ant_parameter_group_new_for_module(store, rack, slot)
            : ant_parameter_group_new(store, ANT_VALUES_PROJECT, ant_section_of_rack(rack));
    adw_bin_set_child(self->layout_holder, GTK_WIDGET(self->layout));
    self->detected = ant_detected_module_new(
        ant_workspace_get_target(ant_parameter_store_get_workspace(store)), rack, slot);
    ant_parameter_group_append(self->layout, GTK_WIDGET(self->detected));
    guint code = (rack + 1) * ANT_SLOTS_PER_RACK_CODE + slot;
    aim(self->monitor_button, "win.monitor-module", code);
    aim(self->calibrate_button, "win.calibrate-module", code);
    return self;
}

static void show_heading(AntSlotForm *self, const AntModuleType *type)
{
    g_autofree char *title =
        g_strdup_printf(_("Slot %u: %s"), self->slot, type != NULL ? type->name : _("Empty"));
    gboolean is_movable = type != NULL && ant_module_type_fits_free_slot(type);
    g_autofree char *needs = is_movable ? ant_module_type_dup_needs(type) : NULL;
    g_autofree char *description =
        type != NULL ? g_strjoin("  ·  ", _(type->description), needs, NULL) : NULL;
    gtk_label_set_label(self->title_label, title);
    ant_label_show_text(self->description_label, description);
    ant_widget_show_if(self->edit_buttons, is_movable);
    gtk_widget_set_sensitive(self->left_button, self->slot > ANT_FIRST_FREE_SLOT);
    gtk_widget_set_sensitive(self->right_button, self->slot < self->rack.size);
}

static void replace_settings(AntSlotForm *self, const AntModuleType *type)
{
    self->settings = NULL;
    if (type != NULL && type->settings != NULL) {
        self->settings = ant_parameter_group_new(
            self->store, self->which, ant_section_of_slot(self->rack.number, self->slot));
        ant_parameter_group_set_title(self->settings, self->which == ANT_VALUES_PROJECT
                                                          ? _("Settings in the project")
                                                          : _("Settings in the controller"));
    }
    adw_bin_set_child(self->settings_holder, GTK_WIDGET(self->settings));
}

void ant_slot_form_refresh(AntSlotForm *self, AntValues which)
{
    const AntModuleType *old = self->rack.slots[self->slot];
    self->rack = ant_rack_read(ant_parameter_store_get(self->store, which), self->rack.number);
    const AntModuleType *type = self->rack.slots[self->slot];
    if (type != old || which != self->which) {
        self->which = which;
        replace_settings(self, type);
    }
    show_heading(self, type);
    ant_parameter_group_refresh(self->layout);
    if (self->settings != NULL) {
        ant_parameter_group_refresh(self->settings);
    }
}

void ant_slot_form_show_state(AntSlotForm *self, const AntSlotState *state)
{
    const AntModuleType *type = state != NULL ? state->configured : NULL;
    gboolean has_channels = type != NULL && ant_module_type_has_channels(type);
    ant_widget_show_if(self->monitor_button, has_channels);
    ant_widget_show_if(self->calibrate_button, has_channels && ant_module_type_is_analog(type) &&
                                                   type->inputs > 0 &&
                                                   ant_slot_state_is_simulated(state));
    ant_detected_module_show(self->detected, state);
}

void ant_slot_form_focus(AntSlotForm *self, const char *key)
{
    ant_parameter_group_focus(self->layout, key);
    if (self->settings != NULL) {
        ant_parameter_group_focus(self->settings, key);
    }
}

static void move_left(AntSlotForm *self)
{
    g_signal_emit(self, move_signal, 0, MIN(self->slot - 1, self->rack.size));
}

static void move_right(AntSlotForm *self)
{
    g_signal_emit(self, move_signal, 0, self->slot + 1);
}

static void on_empty_clicked(AntSlotForm *self)
{
    g_signal_emit(self, empty_signal, 0);
}

static void ant_slot_form_finalize(GObject *object)
{
    g_object_unref(ANT_SLOT_FORM(object)->store);
    G_OBJECT_CLASS(ant_slot_form_parent_class)->finalize(object);
}

static void ant_slot_form_class_init(AntSlotFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_slot_form_finalize;
    empty_signal = ant_signal_new(klass, "empty", 0);
    move_signal = ant_signal_new(klass, "move", 1, G_TYPE_UINT);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("slot-form"));
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, title_label);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, description_label);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, monitor_button);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, calibrate_button);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, edit_buttons);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, left_button);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, right_button);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, layout_holder);
    gtk_widget_class_bind_template_child(widget_class, AntSlotForm, settings_holder);
    gtk_widget_class_bind_template_callback(widget_class, move_left);
    gtk_widget_class_bind_template_callback(widget_class, move_right);
    gtk_widget_class_bind_template_callback(widget_class, on_empty_clicked);
}

static void ant_slot_form_init(AntSlotForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
