#include "model/rack/rack.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

#define EXCHANGE_BUFFER_WORDS 128

const char *ant_rack_get_slot_key(guint rack, guint slot)
{
    g_autofree char *key = g_strdup_printf("%sslot.%u", ant_section_of_rack(rack)->prefix, slot);
    return g_intern_string(key);
}

AntRack ant_rack_read(const AntParameters *parameters, guint number)
{
    const char *prefix = ant_section_of_rack(number)->prefix;
    gboolean is_main = number == ANT_MAIN_RACK;
    AntRack rack = {
        .number = number,
        .is_present = is_main || ant_parameters_get_integer(parameters, "%spresent", prefix),
        .is_series_a = g_str_equal(ant_parameters_get_text(parameters, "series"), "KSA-02A"),
        .size = ant_parameters_get_integer(parameters, "%sslots", prefix),
    };
    if (!rack.is_present) {
        return rack;
    }
    rack.slots[ANT_SUPPLY_SLOT] =
        ant_module_type_find(ant_parameters_get_text(parameters, "%ssupply", prefix));
    rack.slots[ANT_PROCESSOR_SLOT] = ant_module_type_find(is_main ? "CT4CPU33" : "CT1RPU33");
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const char *name = ant_parameters_get_text(parameters, "%sslot.%u", prefix, slot);
        rack.slots[slot] = ant_module_type_find(name);
    }
    return rack;
}

guint ant_parameter_get_slot(const AntParameter *parameter)
{
    const AntSection *section = parameter->section;
    if (section != ant_section_of_rack(section->rack)) {
        return section->slot;
    }
    if (parameter->info->kind == ANT_PARAMETER_MODULE) {
        return parameter->number;
    }
    return g_str_equal(parameter->info->name, "supply") ? ANT_SUPPLY_SLOT : ANT_PROCESSOR_SLOT;
}

guint ant_rack_find_interface(const AntRack *rack, guint interface)
{
    guint seen = 0;
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const AntModuleType *type = rack->slots[slot];
        if (type != NULL && ant_module_type_is_interface(type) && ++seen == interface) {
            return slot;
        }
    }
    return 0;
}

/* The modules in other slots that share a limit with `type`. */
static guint count_rivals(const AntRack *rack, guint own_slot, const AntModuleType *type)
{
    guint count = 0;
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        const AntModuleType *other = slot != own_slot ? rack->slots[slot] : NULL;
        count += other != NULL &&
                 (ant_module_type_is_interface(type) ? ant_module_type_is_interface(other)
                                                     : other->kind == type->kind);
    }
    return count;
}

static gboolean check_communication(const AntRack *rack, guint slot, const AntModuleType *type,
                                    GError **error)
{
    if (rack->number != ANT_MAIN_RACK) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s in slot %u belongs in the main rack"),
                        type->name, slot);
    }
    guint rivals = count_rivals(rack, slot, type);
    if (ant_module_type_is_interface(type)) {
        return rivals < ANT_MAX_INTERFACES ||
               ant_fail(error, ANT_ERROR_INVALID,
                        _("%s in slot %u makes more than %d interface modules"), type->name, slot,
                        ANT_MAX_INTERFACES);
    }
    return rivals == 0 ||
           ant_fail(error, ANT_ERROR_INVALID, _("%s in slot %u is a second link of its kind"),
                    type->name, slot);
}

gboolean ant_rack_check_placement(const AntRack *rack, guint slot, const AntModuleType *type,
                                  GError **error)
{
    if (type == NULL) {
        return TRUE;
    }
    if (slot > rack->size) {
        return ant_fail(error, ANT_ERROR_INVALID, _("%s in slot %u is outside a rack of %u slots"),
                        type->name, slot, rack->size);
    }
    if (rack->is_series_a && !type->has_series_a) {
        return ant_fail(error, ANT_ERROR_INVALID, _("the KSA-02A has no %s"), type->name);
    }
    return !ant_module_type_is_communication(type) || check_communication(rack, slot, type, error);
}

AntRackBudget ant_rack_get_budget(const AntRack *rack)
{
    const AntModuleType *supply = rack->slots[ANT_SUPPLY_SLOT];
    AntRackBudget budget = {
        .most_words = EXCHANGE_BUFFER_WORDS,
        .most_milliamps = supply != NULL ? supply->milliamps : 0,
    };
    for (guint slot = ANT_PROCESSOR_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        if (rack->slots[slot] != NULL) {
            budget.words += rack->slots[slot]->words;
            budget.milliamps += rack->slots[slot]->milliamps;
        }
    }
    return budget;
}
