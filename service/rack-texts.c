/* The rack's states and commands as words. */
#include "service/rack.h"

#include "model/duration.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *name;
    const char *title;
} healths[ANT_SLOT_HEALTH_COUNT] = {
    [ANT_SLOT_EMPTY] = {"empty", N_("Empty")},
    [ANT_SLOT_HEALTHY] = {"healthy", N_("Healthy")},
    [ANT_SLOT_ABSENT] = {"absent", N_("No module answers")},
    [ANT_SLOT_WRONG_TYPE] = {"wrong-type", N_("Another type is fitted")},
    [ANT_SLOT_FAULTY] = {"faulty", N_("Module fault")},
    [ANT_SLOT_UNEXPECTED] = {"unexpected", N_("The algorithm expects another type")},
};

const char *ant_slot_health_get_title(AntSlotHealth health)
{
    return _(healths[health].title);
}

const char *ant_slot_health_get_name(AntSlotHealth health)
{
    return healths[health].name;
}

const char *ant_calibration_step_get_name(AntCalibrationStep step)
{
    static const char *const names[ANT_CALIBRATE_COUNT] = {"first", "second", "zero", "forget"};
    return names[step];
}

char *ant_input_dup_name(guint rack, guint slot, guint number)
{
    return ant_channel_dup_name((AntChannelPlace){rack, slot, ANT_CHANNEL_IN, number});
}

static char *format_place(const AntSimulation *simulation)
{
    if (simulation->kind < ANT_SIMULATE_POSITION) {
        return ant_input_dup_name(simulation->rack, simulation->slot, simulation->number);
    }
    g_autofree char *slot = ant_slot_dup_name(simulation->rack, simulation->slot);
    return simulation->kind < ANT_SIMULATE_MODULE_FAULT
               ? g_strdup_printf("%s.valve[%u]", slot, simulation->number)
               : g_steal_pointer(&slot);
}

static char *format_fitting(const AntSimulation *simulation)
{
    if (simulation->kind == ANT_SIMULATE_FIT && simulation->type == NULL) {
        return g_strdup("pulled");
    }
    const char *name = simulation->kind == ANT_SIMULATE_FIT ? simulation->type->name : "configured";
    return simulation->firmware == 0
               ? g_strdup(name)
               : g_strdup_printf("%s:%u.%u", name, ANT_FIRMWARE_MAJOR(simulation->firmware),
                                 ANT_FIRMWARE_MINOR(simulation->firmware));
}

static char *format_operands(const AntSimulation *simulation)
{
    char first[G_ASCII_DTOSTR_BUF_SIZE];
    char second[G_ASCII_DTOSTR_BUF_SIZE];
    ant_duration_format_milliseconds(simulation->time, first, sizeof first);
    ant_duration_format_milliseconds(simulation->pause, second, sizeof second);
    switch (simulation->kind) {
    case ANT_SIMULATE_SIGNAL:
    case ANT_SIMULATE_POSITION:
        return ant_signal_format(simulation->signal);
    case ANT_SIMULATE_PULSES:
        return g_strdup_printf("pulse:%ux%sms/%sms", simulation->count, first, second);
    case ANT_SIMULATE_INPUT_ERROR:
        return g_strdup_printf("error:%s%s",
                               g_ascii_formatd(first, sizeof first, "%g", simulation->gain),
                               g_ascii_formatd(second, sizeof second, "%+g", simulation->offset));
    case ANT_SIMULATE_TRAVEL:
        return g_strdup_printf("travel:%sms", first);
    case ANT_SIMULATE_STUCK:
        return g_strdup(simulation->is_on ? "stuck" : "free");
    case ANT_SIMULATE_SWITCH_FAULT:
        return g_strdup(simulation->is_on ? "switches:both" : "switches:healthy");
    case ANT_SIMULATE_FIT:
    case ANT_SIMULATE_FOLLOW:
        return format_fitting(simulation);
    default:
        return g_strdup(simulation->is_on ? "faulty" : "healthy");
    }
}

char *ant_simulation_format(const AntSimulation *simulation)
{
    if (simulation->kind == ANT_SIMULATE_NO_FAULTS) {
        return g_strdup("no-faults");
    }
    g_autofree char *place = format_place(simulation);
    g_autofree char *operands = format_operands(simulation);
    return g_strdup_printf("%s=%s", place, operands);
}
