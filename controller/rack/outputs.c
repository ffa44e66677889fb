#include "controller/rack/outputs.h"

#define FIRMWARE_WITH_PROTECTION ANT_FIRMWARE(4, 0)
#define FIRMWARE_THAT_STARTS_OFF ANT_FIRMWARE(4, 1)
#define HIGHEST_MILLIAMPS 22

/* Only these modules differ by their firmware. */
static gboolean has_discrete_outputs_alone(const AntModuleType *type)
{
    return type->kind == ANT_MODULE_DISCRETE && type->inputs == 0;
}

void ant_outputs_power_on(AntOutputs *module, const AntModuleSetup *setup, guint16 firmware,
                          gint64 now)
{
    gboolean starts_off =
        has_discrete_outputs_alone(setup->type) && firmware >= FIRMWARE_THAT_STARTS_OFF;
    module->firmware = firmware;
    module->last_contact = now;
    for (guint i = 0; i < setup->type->outputs; i++) {
        guint16 value = starts_off ? 0 : setup->outputs[i].power_on;
        module->outputs[i] = (AntOutput){value, value, now};
    }
}

static void pass_on(AntOutput *output, const AntOutputSetup *setup, gint64 time)
{
    output->value = output->wanted;
    output->held_until = time + setup->hold;
}

void ant_outputs_apply_presets(AntOutputs *module, const AntModuleSetup *setup)
{
    for (guint i = 0; i < setup->type->outputs; i++) {
        module->outputs[i].value = setup->outputs[i].preset;
        module->outputs[i].wanted = setup->outputs[i].preset;
    }
}

void ant_outputs_advance(AntOutputs *module, const AntModuleSetup *setup, gint64 now)
{
    for (guint i = 0; i < setup->type->outputs; i++) {
        AntOutput *output = &module->outputs[i];
        if (output->wanted != output->value && now >= output->held_until) {
            pass_on(output, &setup->outputs[i], output->held_until);
        }
    }
    gboolean has_protection =
        !has_discrete_outputs_alone(setup->type) || module->firmware >= FIRMWARE_WITH_PROTECTION;
    if (has_protection && !setup->keeps_outputs &&
        now - module->last_contact > setup->failure_delay) {
        ant_outputs_apply_presets(module, setup);
    }
}

void ant_outputs_write(AntOutputs *module, const AntModuleSetup *setup, const guint16 *values,
                       AntChannelSet commanded, gint64 now)
{
    guint first = ant_channels_get_first(setup->type, ANT_CHANNEL_OUT);
    module->last_contact = now;
    for (guint i = 0; i < setup->type->outputs; i++) {
        AntOutput *output = &module->outputs[i];
        if (commanded & ANT_CHANNEL_BIT(first + i)) {
            output->wanted = values[first + i];
        }
        if (output->wanted != output->value && now >= output->held_until) {
            pass_on(output, &setup->outputs[i], now);
        }
    }
}

void ant_outputs_read(const AntOutputs *module, const AntModuleSetup *setup, guint16 *values)
{
    guint first = ant_channels_get_first(setup->type, ANT_CHANNEL_OUT);
    for (guint i = 0; i < setup->type->outputs; i++) {
        values[first + i] = module->outputs[i].value;
    }
}

AntSignal ant_outputs_get_signal(const AntOutputs *module, const AntModuleSetup *setup, guint index)
{
    guint16 value = module->outputs[index].value;
    if (!ant_module_type_is_analog(setup->type)) {
        return (AntSignal){ANT_UNIT_ON_OFF, value};
    }
    double current = ant_channel_scale_get_signal(&setup->output_scale, value);
    return (AntSignal){ANT_UNIT_MILLIAMPS, MIN(current, HIGHEST_MILLIAMPS)};
}
