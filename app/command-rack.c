#include "app/command-rack.h"

#include "model/error.h"
#include "model/literal.h"
#include "service/rack.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static AntExit run_catalogue(AntInvocation *invocation)
{
    if (!ant_command_parse(invocation, NULL, 0, 0)) {
        return ANT_EXIT_USAGE;
    }
    for (const AntModuleType *type = ant_module_types_get_all(); type->name != NULL; type++) {
        printf("%-10s words=%-2u mA=%-5u %s\n", type->name, type->words, type->milliamps,
               _(type->description));
    }
    return ANT_EXIT_DONE;
}

static void print_slot(guint rack, guint slot, const AntSlotState *state)
{
    g_autofree char *name = ant_slot_dup_name(rack, slot);
    const AntModuleIdentity *detected = &state->detected;
    printf("%s %s health=%s", name, state->configured != NULL ? state->configured->name : "none",
           ant_slot_health_get_name(state->health));
    if (detected->type != NULL) {
        printf(" detected=%s firmware=%u.%u serial=%u made=%04u-%02u", detected->type->name,
               ANT_FIRMWARE_MAJOR(detected->firmware), ANT_FIRMWARE_MINOR(detected->firmware),
               detected->serial, detected->year, detected->month);
    }
    printf(" driver=%s forces=%u simulated-faults=%u%s\n",
           *state->driver != '\0' ? state->driver : "none", state->force_count,
           state->simulated_fault_count, state->is_safe ? " outputs=safe" : "");
}

static AntExit run_rack(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 0, 0);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        g_autoptr(GError) error = NULL;
        AntRackState state;
        if (!ant_client_read_rack(client, rack, &state, &error)) {
            return ant_command_fail(error);
        }
        for (guint slot = ANT_SUPPLY_SLOT; slot <= ANT_LAST_SLOT; slot++) {
            if (state.slots[slot].health != ANT_SLOT_EMPTY) {
                print_slot(rack, slot, &state.slots[slot]);
            }
        }
    }
    return ANT_EXIT_DONE;
}

/* Without a space, so that a line splits into its fields. */
static void print_signal(const char *key, AntSignal signal)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *formatted = ant_signal_format(signal);
    g_string_replace(g_string_assign(text, formatted), " ", "", 0);
    printf(" %s=%s", key, text->str);
}

static void print_terminal(const AntTerminalState *terminal)
{
    print_signal("signal", terminal->signal);
    if (terminal->pulses_left > 0) {
        printf(" pulses-left=%u", terminal->pulses_left);
    }
    if (terminal->measured.unit != ANT_UNIT_ON_OFF) {
        print_signal("measured", terminal->measured);
        printf(" calibrated=%s", terminal->is_calibrated ? "yes" : "no");
    }
    if (terminal->gain != 1 || terminal->offset != 0) {
        char gain[G_ASCII_DTOSTR_BUF_SIZE];
        char offset[G_ASCII_DTOSTR_BUF_SIZE];
        printf(" error=%s%s", g_ascii_formatd(gain, sizeof gain, "%g", terminal->gain),
               g_ascii_formatd(offset, sizeof offset, "%+g", terminal->offset));
    }
    fputs(terminal->has_simulated_fault ? " faulty" : "", stdout);
}

static void print_channel(AntChannelPlace place, const AntChannel *channel,
                          const AntModuleState *state)
{
    g_autofree char *name = ant_channel_dup_name(place);
    printf("%s=%u%s", name, state->values[channel->index],
           state->forced[channel->index] ? " forced" : "");
    if (channel->kind == ANT_CHANNEL_IN && channel->number <= state->input_count) {
        print_terminal(&state->inputs[channel->number - 1]);
    } else if (channel->kind == ANT_CHANNEL_OUT && channel->number <= state->output_count) {
        print_terminal(&state->outputs[channel->number - 1]);
    }
    putchar('\n');
}

static void print_module(guint rack, guint slot, const AntModuleState *state)
{
    const AntModuleType *type = state->slot.configured;
    g_autofree char *name = ant_slot_dup_name(rack, slot);
    print_slot(rack, slot, &state->slot);
    for (guint i = 0; i < ant_channels_count(type); i++) {
        AntChannel channel = ant_channel_get(type, i);
        print_channel((AntChannelPlace){rack, slot, channel.kind, channel.number}, &channel, state);
    }
    if (state->input_count > ant_channels_count_kind(type, ANT_CHANNEL_IN)) {
        printf("%s.junction", name);
        print_terminal(&state->inputs[ANT_COLD_JUNCTION - 1]);
        putchar('\n');
    }
    for (guint i = 0; i < state->valve_count; i++) {
        const AntValveState *valve = &state->valves[i];
        printf("%s.valve[%u]", name, i + 1);
        print_signal("position", (AntSignal){ANT_UNIT_PERCENT, valve->position});
        printf(" travel=%" G_GINT64_FORMAT "ms%s%s\n", valve->travel_time / G_TIME_SPAN_MILLISECOND,
               valve->is_stuck ? " stuck" : "", valve->has_switch_fault ? " switches:both" : "");
    }
}

static AntExit run_module(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 1, 1);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(GError) error = NULL;
    guint rack = 0;
    guint slot = 0;
    AntModuleState state;
    if (!ant_slot_parse(invocation->arguments[1], &rack, &slot, &error) ||
        !ant_client_read_module(client, rack, slot, &state, &error)) {
        return ant_command_fail(error);
    }
    print_module(rack, slot, &state);
    return ANT_EXIT_DONE;
}

static gboolean parse_assignment(const char *operand, AntSimulation *simulation, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(operand, "=", 2);
    if (g_strv_length(sides) != 2) {
        g_autofree char *shown = g_utf8_make_valid(operand, -1);
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not PLACE=SIGNAL"), shown);
    }
    return ant_simulation_parse_at(sides[0], sides[1], simulation, error);
}

static AntExit run_signal(AntInvocation *invocation)
{
    gboolean ends_faults = FALSE;
    const GOptionEntry entries[] = {
        {"no-faults", 0, 0, G_OPTION_ARG_NONE, &ends_faults, N_("First end every simulated fault"),
         NULL},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 0, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    char **operands = invocation->arguments + 1;
    if (!ends_faults && operands[0] == NULL) {
        return ant_command_refuse_usage(invocation, _("give signals or --no-faults"));
    }
    g_autoptr(GError) error = NULL;
    guint count = g_strv_length(operands) + 1;
    g_autofree AntSimulation *simulations = g_new0(AntSimulation, count);
    simulations[0].kind = ANT_SIMULATE_NO_FAULTS;
    for (guint i = 1; i < count; i++) {
        if (!parse_assignment(operands[i - 1], &simulations[i], &error)) {
            return ant_command_fail(error);
        }
    }
    for (guint i = ends_faults ? 0 : 1; i < count; i++) {
        if (!ant_client_simulate(client, &simulations[i], &error)) {
            return ant_command_fail(error);
        }
    }
    return ANT_EXIT_DONE;
}

static gboolean parse_step(char **operands, AntCalibrationRequest *request)
{
    request->step = 0;
    while (request->step < ANT_CALIBRATE_COUNT &&
           !g_str_equal(operands[0], ant_calibration_step_get_name(request->step))) {
        request->step++;
    }
    if (request->step > ANT_CALIBRATE_SECOND_POINT) {
        return request->step < ANT_CALIBRATE_COUNT && operands[1] == NULL;
    }
    AntValue reference = {0};
    gboolean is_number =
        operands[1] != NULL && ant_literal_parse(operands[1], ANT_TYPE_LREAL, &reference, NULL);
    request->reference = reference.long_real;
    return is_number;
}

static AntExit run_calibrate(AntInvocation *invocation)
{
    g_autoptr(AntClient) client = ant_command_connect(invocation, NULL, 2, 3);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    AntCalibrationRequest request = {0};
    if (!parse_step(invocation->arguments + 2, &request)) {
        return ant_command_refuse_usage(
            invocation, _("the step is first or second with a number, or zero or forget alone"));
    }
    g_autoptr(GError) error = NULL;
    gboolean done = ant_input_parse(invocation->arguments[1], &request.rack, &request.slot,
                                    &request.number, &error) &&
                    ant_client_calibrate(client, &request, &error);
    return done ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_rack_commands[] = {
    {"catalogue", "", N_("List the types of module"), FALSE, run_catalogue},
    {"rack", "", N_("List the modules and their health"), TRUE, run_rack},
    {"module", "SLOT", N_("Print a module’s channels and signals"), TRUE, run_module},
    {"signal", "[--no-faults] PLACE=SIGNAL...",
     N_("Set simulated signals and faults, and what is fitted"), TRUE, run_signal},
    {"calibrate", "INPUT first REFERENCE | second REFERENCE | zero | forget",
     N_("Calibrate an analog input"), TRUE, run_calibrate},
    {NULL},
};
