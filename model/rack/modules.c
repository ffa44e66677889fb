#include "model/rack/modules.h"

#include "model/rack/settings.h"

#include <glib/gi18n-lib.h>

static const AntModuleType catalogue[] = {
    {"CT1CPS24", N_("Power supply from 24 V DC"), ANT_MODULE_SUPPLY, 0, 10000,
     .has_series_a = TRUE},
    {"CT1CPS220", N_("Power supply from 220 V AC"), ANT_MODULE_SUPPLY, 0, 10000},
    {"CT2CPS220", N_("Power supply from 220 V AC or a battery"), ANT_MODULE_SUPPLY, 0, 6000},
    {"CT4CPU33", N_("Processor"), ANT_MODULE_PROCESSOR, 0, 600, .has_series_a = TRUE},
    {"CT1RPU33", N_("Processor of a remote rack"), ANT_MODULE_PROCESSOR, 0, 600,
     .has_series_a = TRUE},
    {"CT1ACI08", N_("8 current or voltage inputs"), ANT_MODULE_ANALOG, 10, 1200, .inputs = 8,
     .code = 0x0205, .has_series_a = TRUE, .settings = ant_analog_input_settings},
    {"CT1ARI08", N_("8 resistance thermometers"), ANT_MODULE_RESISTANCE, 10, 1200, .inputs = 8,
     .code = 0x0005, .has_series_a = TRUE, .settings = ant_resistance_settings},
    {"CT1ATI08", N_("8 thermocouples"), ANT_MODULE_THERMOCOUPLE, 10, 1200, .inputs = 8,
     .has_series_a = TRUE, .settings = ant_thermocouple_settings},
    {"CT1ACO04", N_("4 current outputs"), ANT_MODULE_ANALOG, 6, 1200, .outputs = 4, .code = 0x0009,
     .has_series_a = TRUE, .settings = ant_analog_output_settings},
    /* The manual prints 8 inputs, which fits neither the name nor the 9 words. */
    {"CT1AIO06", N_("4 current or voltage inputs, 2 current outputs"), ANT_MODULE_ANALOG, 9, 800,
     .inputs = 4, .outputs = 2, .settings = ant_analog_mixed_settings},
    {"CT3DDI30", N_("30 inputs of 24 V, common minus; 8 counters"), ANT_MODULE_DISCRETE, 16, 200,
     .inputs = 30, .counters = 8, .volts = 24, .has_series_a = TRUE,
     .settings = ant_counting_input_settings},
    {"CT4DDI30", N_("30 inputs of 24 V, common minus"), ANT_MODULE_DISCRETE, 6, 200, .inputs = 30,
     .volts = 24, .has_series_a = TRUE, .settings = ant_discrete_input_settings},
    {"CT5DDI30", N_("30 inputs of 12 V, common minus; 8 counters"), ANT_MODULE_DISCRETE, 16, 200,
     .inputs = 30, .counters = 8, .volts = 12, .settings = ant_counting_input_settings},
    {"CT6DDI30", N_("30 inputs of 12 V, common minus"), ANT_MODULE_DISCRETE, 6, 200, .inputs = 30,
     .volts = 12, .settings = ant_discrete_input_settings},
    {"CT7DDI30", N_("30 inputs of 24 V, common plus; 8 counters"), ANT_MODULE_DISCRETE, 16, 200,
     .inputs = 30, .counters = 8, .volts = 24, .has_series_a = TRUE,
     .settings = ant_counting_input_settings},
    {"CT8DDI30", N_("30 inputs of 24 V, common plus"), ANT_MODULE_DISCRETE, 6, 200, .inputs = 30,
     .volts = 24, .has_series_a = TRUE, .settings = ant_discrete_input_settings},
    {"CT9DDI30", N_("30 inputs of 12 V, common plus; 8 counters"), ANT_MODULE_DISCRETE, 16, 200,
     .inputs = 30, .counters = 8, .volts = 12, .settings = ant_counting_input_settings},
    {"CT10DDI30", N_("30 inputs of 12 V, common plus"), ANT_MODULE_DISCRETE, 6, 200, .inputs = 30,
     .volts = 12, .settings = ant_discrete_input_settings},
    {"CT2DAI16", N_("16 inputs of 220 V AC"), ANT_MODULE_DISCRETE, 6, 200, .inputs = 16,
     .volts = 220, .has_series_a = TRUE, .settings = ant_discrete_input_settings},
    {"CT2DDO30", N_("30 outputs"), ANT_MODULE_DISCRETE, 6, 300, .outputs = 30, .has_series_a = TRUE,
     .settings = ant_discrete_output_settings},
    {"CT1DIO29", N_("24 inputs of 12 V, common minus; 8 counters; 5 outputs"), ANT_MODULE_DISCRETE,
     19, 200, .inputs = 24, .outputs = 5, .counters = 8, .volts = 12,
     .settings = ant_discrete_mixed_settings},
    {"CT2DIO29", N_("24 inputs of 12 V, common plus; 8 counters; 5 outputs"), ANT_MODULE_DISCRETE,
     19, 200, .inputs = 24, .outputs = 5, .counters = 8, .volts = 12,
     .settings = ant_discrete_mixed_settings},
    {"CT3DIO29", N_("24 inputs of 24 V, common minus; 8 counters; 5 outputs"), ANT_MODULE_DISCRETE,
     19, 200, .inputs = 24, .outputs = 5, .counters = 8, .volts = 24,
     .settings = ant_discrete_mixed_settings},
    {"CT4DIO29", N_("24 inputs of 24 V, common plus; 8 counters; 5 outputs"), ANT_MODULE_DISCRETE,
     19, 200, .inputs = 24, .outputs = 5, .counters = 8, .volts = 24,
     .settings = ant_discrete_mixed_settings},
    /* Scorpio's blocks name these two. Their budgets are taken from their successors. */
    {"CT1DAI16", N_("16 inputs of 220 V AC (discontinued)"), ANT_MODULE_DISCRETE, 6, 200,
     .inputs = 16, .volts = 220, .settings = ant_discrete_input_settings},
    {"CT1DDO16", N_("16 outputs (discontinued)"), ANT_MODULE_DISCRETE, 6, 300, .outputs = 16,
     .settings = ant_discrete_output_settings},
    {"CT1BCT02", N_("2 valves of 3 solenoids"), ANT_MODULE_VALVES, 8, 100, .valves = 2,
     .solenoids = 3, .settings = ant_valve_settings},
    {"CT1BCT03", N_("3 valves of 2 solenoids"), ANT_MODULE_VALVES, 8, 100, .valves = 3,
     .solenoids = 2, .settings = ant_valve_settings},
    {"CT1HSB10", N_("Link of a standby pair, first rack"), ANT_MODULE_STANDBY_LINK, 0, 600,
     .code = 0x0007, .has_series_a = TRUE},
    {"CT2HSB10", N_("Link of a standby pair, second rack"), ANT_MODULE_STANDBY_LINK, 0, 600,
     .has_series_a = TRUE},
    {"CT1RHA33", N_("Link to remote racks"), ANT_MODULE_REMOTE_LINK, 0, 600, .code = 0x0003,
     .has_series_a = TRUE},
    {"CT1CPM10", N_("Interface with 2 RS-485 ports"), ANT_MODULE_SERIAL_INTERFACE, 0, 600,
     .code = 0x000A, .has_series_a = TRUE},
    {"CT1CPE10", N_("Interface with Ethernet"), ANT_MODULE_ETHERNET_INTERFACE, 0, 600,
     .code = 0x000B, .has_series_a = TRUE},
    {NULL},
};

const AntModuleType *ant_module_types_get_all(void)
{
    return catalogue;
}

const AntModuleType *ant_module_type_find(const char *name)
{
    for (const AntModuleType *type = catalogue; type->name != NULL; type++) {
        if (g_ascii_strcasecmp(type->name, name) == 0) {
            return type;
        }
    }
    return NULL;
}

guint ant_module_type_count(const AntModuleType *type, AntRepeat what)
{
    switch (type != NULL ? what : ANT_REPEAT_NONE) {
    case ANT_REPEAT_INPUTS:
        return type->inputs;
    case ANT_REPEAT_OUTPUTS:
        return type->outputs;
    case ANT_REPEAT_COUNTERS:
        return type->counters;
    case ANT_REPEAT_VALVES:
        return type->valves;
    default:
        return 0;
    }
}

gboolean ant_module_types_are_alike(const AntModuleType *first, const AntModuleType *second)
{
    return first != NULL && second != NULL && first->kind == second->kind &&
           first->settings == second->settings && first->inputs == second->inputs &&
           first->outputs == second->outputs && first->valves == second->valves;
}
