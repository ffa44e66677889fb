#include "ui/detected-module.h"

#include "ui/catalogue-popover.h"
#include "ui/lamp.h"
#include "ui/resources.h"
#include "ui/signals.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

struct _AntDetectedModule {
    GtkBox parent_instance;
    AntLamp *lamp;
    GtkLabel *details_label;
    GtkWidget *simulation_buttons;
    GtkWidget *pull_button;
    GtkWidget *restore_button;
    GtkWidget *fit_button;

    AntTarget *target;
    guint rack;
    guint slot;
};

G_DEFINE_FINAL_TYPE(AntDetectedModule, ant_detected_module, GTK_TYPE_BOX)

AntDetectedModule *ant_detected_module_new(AntTarget *target, guint rack, guint slot)
{
    AntDetectedModule *self = g_object_new(ANT_TYPE_DETECTED_MODULE, NULL);
    self->target = g_object_ref(target);
    self->rack = rack;
    self->slot = slot;
    return self;
}

gboolean ant_slot_state_has_error(const AntSlotState *state)
{
    return state->health != ANT_SLOT_EMPTY && state->health != ANT_SLOT_HEALTHY;
}

static char *dup_type_and_firmware(const AntModuleIdentity *identity)
{
    if (identity->firmware == 0) {
        return g_strdup(identity->type->name);
    }
    return g_strdup_printf("%s v%u.%u", identity->type->name,
                           ANT_FIRMWARE_MAJOR(identity->firmware),
                           ANT_FIRMWARE_MINOR(identity->firmware));
}

char *ant_slot_state_dup_verdict(const AntSlotState *state)
{
    if (ant_slot_state_has_error(state)) {
        return g_strdup_printf(_("Error: %s"), ant_slot_health_get_title(state->health));
    }
    return state->detected.type != NULL ? dup_type_and_firmware(&state->detected)
                                        : g_strdup(_("No data"));
}

static char *dup_details(const AntSlotState *state)
{
    const AntModuleIdentity *found = &state->detected;
    g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    if (state->configured != NULL && state->configured != found->type) {
        g_ptr_array_add(parts, g_strdup_printf(_("Configured: %s"), state->configured->name));
    }
    if (found->type != NULL && ant_slot_state_has_error(state)) {
        g_autofree char *name = dup_type_and_firmware(found);
        g_ptr_array_add(parts, g_strdup_printf(_("Fitted: %s"), name));
    }
    if (found->serial != 0) {
        g_ptr_array_add(parts, g_strdup_printf(_("Serial number %u, made %04u-%02u"), found->serial,
                                               found->year, found->month));
    }
    if (found->type != NULL && ant_slot_state_is_simulated(state)) {
        g_ptr_array_add(parts, g_strdup(_("Simulated")));
    }
    if (state->is_safe) {
        g_ptr_array_add(parts, g_strdup(_("Outputs are not under the processor’s command")));
    }
    return parts->len > 0 ? g_strjoinv("  ·  ", (char **)parts->pdata) : NULL;
}

void ant_detected_module_show(AntDetectedModule *self, const AntSlotState *state)
{
    static const AntSlotState unknown;
    state = state != NULL ? state : &unknown;
    g_autofree char *verdict = ant_slot_state_dup_verdict(state);
    g_autofree char *details = dup_details(state);
    AntLight light = state->detected.type != NULL ? ANT_LIGHT_GREEN : ANT_LIGHT_OFF;
    ant_lamp_show(
        self->lamp,
        (AntIndication){ant_slot_state_has_error(state) ? ANT_LIGHT_RED : light, verdict});
    ant_label_show_text(self->details_label, details);
    gboolean is_as_configured = state->detected.type == state->configured;
    ant_widget_show_if(self->simulation_buttons,
                       ant_slot_state_is_simulated(state) && self->slot >= ANT_FIRST_FREE_SLOT);
    gtk_widget_set_sensitive(self->simulation_buttons,
                             ant_target_may(self->target, ANT_MESSAGE_SIMULATE));
    ant_widget_show_if(self->pull_button, is_as_configured && state->configured != NULL);
    ant_widget_show_if(self->restore_button, !is_as_configured);
    ant_widget_show_if(self, ant_target_get_state(self->target) != ANT_TARGET_OFFLINE);
}

static gboolean send_simulation(AntClient *client, gpointer simulation, GError **error)
{
    return ant_client_simulate(client, simulation, error);
}

static void simulate(AntDetectedModule *self, AntSimulationKind kind, const AntModuleType *type)
{
    static const AntErrand errand = {
        .work = send_simulation,
        .free_data = g_free,
        .failure_heading = N_("Could Not Change the Simulated Module"),
    };
    AntSimulation simulation = {.kind = kind, .rack = self->rack, .slot = self->slot, .type = type};
    ant_target_run(self->target, &errand, g_memdup2(&simulation, sizeof simulation), self);
}

static void fit(AntDetectedModule *self, const AntModuleType *type)
{
    simulate(self, ANT_SIMULATE_FIT, type);
}

static void pull_out(AntDetectedModule *self)
{
    fit(self, NULL);
}

static void restore(AntDetectedModule *self)
{
    simulate(self, ANT_SIMULATE_FOLLOW, NULL);
}

static void choose_another(AntDetectedModule *self)
{
    ant_observe(ant_catalogue_popover_show(NULL, self->slot, self->fit_button), "chosen", fit,
                self);
}

static void ant_detected_module_finalize(GObject *object)
{
    g_object_unref(ANT_DETECTED_MODULE(object)->target);
    G_OBJECT_CLASS(ant_detected_module_parent_class)->finalize(object);
}

static void ant_detected_module_class_init(AntDetectedModuleClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_detected_module_finalize;
    g_type_ensure(ANT_TYPE_LAMP);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, ANT_TEMPLATE("detected-module"));
    gtk_widget_class_bind_template_child(widget_class, AntDetectedModule, lamp);
    gtk_widget_class_bind_template_child(widget_class, AntDetectedModule, details_label);
    gtk_widget_class_bind_template_child(widget_class, AntDetectedModule, simulation_buttons);
    gtk_widget_class_bind_template_child(widget_class, AntDetectedModule, pull_button);
    gtk_widget_class_bind_template_child(widget_class, AntDetectedModule, restore_button);
    gtk_widget_class_bind_template_child(widget_class, AntDetectedModule, fit_button);
    gtk_widget_class_bind_template_callback(widget_class, pull_out);
    gtk_widget_class_bind_template_callback(widget_class, restore);
    gtk_widget_class_bind_template_callback(widget_class, choose_another);
}

static void ant_detected_module_init(AntDetectedModule *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
