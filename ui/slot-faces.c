#include "ui/slot-faces.h"

#include "ui/detected-module.h"

#include <glib/gi18n-lib.h>

static void remark(GString *remarks, const char *text)
{
    g_string_append_printf(remarks, "%s%s", remarks->len > 0 ? "\n" : "", text);
}

static gboolean stands_in(const AntParameter *parameter, guint rack, guint slot)
{
    return parameter->section->rack == rack && ant_parameter_get_slot(parameter) == slot;
}

static void add_faults(const AntRackFacts *facts, AntSlotFace *face, GString *remarks)
{
    const GArray *faults = ant_parameter_store_get_faults(facts->store, facts->which);
    for (guint i = 0; i < faults->len; i++) {
        const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, i);
        if (stands_in(&fault->parameter, facts->rack.number, face->slot)) {
            face->has_fault = TRUE;
            remark(remarks, fault->message);
        }
    }
}

/* A bit for each slot whose module or settings differ between the project and the controller. */
static guint32 find_differing_slots(const AntRackFacts *facts)
{
    const AntParameters *project = ant_parameter_store_get(facts->store, ANT_VALUES_PROJECT);
    const AntParameters *controller = ant_parameter_store_get(facts->store, ANT_VALUES_CONTROLLER);
    if (controller == NULL) {
        return 0;
    }
    guint32 slots = 0;
    g_autoptr(GPtrArray) keys = ant_parameters_list_differences(project, controller);
    for (guint i = 0; i < keys->len; i++) {
        AntParameter parameter;
        if (ant_parameters_find(project, keys->pdata[i], &parameter) &&
            parameter.section->rack == facts->rack.number) {
            slots |= 1U << ant_parameter_get_slot(&parameter);
        }
    }
    return slots;
}

static gboolean is_own(const AntRackFacts *facts, guint slot)
{
    AntParameter module;
    return slot >= ANT_FIRST_FREE_SLOT &&
           ant_parameters_find(ant_parameter_store_get(facts->store, ANT_VALUES_PROJECT),
                               ant_rack_get_slot_key(facts->rack.number, slot), &module) &&
           ant_parameter_store_get_source(facts->store, &module) == ANT_SOURCE_CONTROLLER;
}

/* As on the KSA-02, RUN blinks while the kernel runs and is steady while it is stopped. */
static guint32 light_processor(const AntRackFacts *facts)
{
    guint32 lamps = facts->status->error_code != ANT_FAULT_NONE ? ANT_LAMP_ERROR : 0;
    if (facts->status->kernel == ANT_KERNEL_STOPPED ||
        (facts->status->kernel == ANT_KERNEL_RUNNING && facts->is_blink_on)) {
        lamps |= ANT_LAMP_RUN;
    }
    return lamps;
}

static void add_state(const AntRackFacts *facts, AntSlotFace *face, GString *remarks)
{
    const AntSlotState *state = &facts->state->slots[face->slot];
    gboolean is_alive = facts->rack.number == ANT_MAIN_RACK || state->health == ANT_SLOT_HEALTHY;
    if (face->slot < ANT_FIRST_FREE_SLOT && is_alive) {
        face->input_lamps = face->slot == ANT_SUPPLY_SLOT ? ANT_LAMP_POWER : light_processor(facts);
        return;
    }
    /* The lamps of another module would mislead. */
    if (state->configured != face->type) {
        return;
    }
    if (state->detected.type == face->type) {
        face->input_lamps = state->input_lamps;
        face->output_lamps = state->output_lamps;
    }
    face->is_faded = state->health == ANT_SLOT_ABSENT;
    if (ant_slot_state_has_error(state)) {
        g_autofree char *verdict = ant_slot_state_dup_verdict(state);
        face->has_fault = TRUE;
        remark(remarks, verdict);
    }
}

void ant_rack_view_show_facts(AntRackView *view, const AntRackFacts *facts)
{
    guint32 differing = find_differing_slots(facts);
    for (guint slot = 1; slot <= ANT_LAST_SLOT; slot++) {
        g_autoptr(GString) remarks = g_string_new(NULL);
        AntSlotFace face = {
            .slot = slot,
            .type = facts->rack.slots[slot],
            .is_own = is_own(facts, slot),
            .differs = (differing >> slot & 1U) != 0,
        };
        add_faults(facts, &face, remarks);
        if (facts->state != NULL) {
            add_state(facts, &face, remarks);
        }
        if (face.differs) {
            remark(remarks, _("The project and the controller differ here"));
        }
        if (face.is_own) {
            remark(remarks, _("The controller uses its own module and settings"));
        }
        ant_rack_view_show_slot(view, face, remarks->str);
    }
}
