/* Reading racks and modules, setting the simulated hardware, and calibration. */
#include "controller/answers/families.h"

static gboolean answer_read_rack(AntCall *call, GError **error)
{
    guint rack = ant_reader_get_u32(&call->reader);
    call->reader.failed |= rack >= ANT_RACK_COUNT;
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    AntRackState state;
    ant_live_rack_read(ant_runtime_get_rack(call->runtime), rack, &state);
    ant_rack_state_put(&state, call->reply);
    return TRUE;
}

static gboolean answer_read_module(AntCall *call, GError **error)
{
    guint rack = 0;
    guint slot = 0;
    ant_slot_read(&call->reader, &rack, &slot);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    AntModuleState state;
    ant_live_rack_read_module(ant_runtime_get_rack(call->runtime), rack, slot, &state);
    ant_module_state_put(&state, call->reply);
    return TRUE;
}

static gboolean answer_simulate(AntCall *call, GError **error)
{
    AntSimulation simulation = ant_simulation_read(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autofree char *text = ant_simulation_format(&simulation);
    g_string_assign(call->details, text);
    /* A slider sends many signals for one place. */
    if (simulation.kind == ANT_SIMULATE_SIGNAL) {
        g_string_append_len(call->subject, text, (gssize)strcspn(text, "="));
    }
    return ant_live_rack_simulate(ant_runtime_get_rack(call->runtime), &simulation, error);
}

static gboolean answer_calibrate(AntCall *call, GError **error)
{
    AntCalibrationRequest request = ant_calibration_request_read(&call->reader);
    if (!ant_call_check_end(call, error)) {
        return FALSE;
    }
    g_autofree char *input = ant_input_dup_name(request.rack, request.slot, request.number);
    char reference[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_printf(call->details, "input=%s step=%s reference=%s", input,
                    ant_calibration_step_get_name(request.step),
                    g_ascii_formatd(reference, sizeof reference, "%g", request.reference));
    return ant_live_rack_calibrate(ant_runtime_get_rack(call->runtime), &request, error);
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_RACK, answer_read_rack},
    {ANT_MESSAGE_READ_MODULE, answer_read_module},
    {ANT_MESSAGE_SIMULATE, answer_simulate},
    {ANT_MESSAGE_CALIBRATE, answer_calibrate},
    {0},
};

const AntAnswerFamily ant_rack_answers = {answers};
