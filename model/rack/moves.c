#include "model/rack/moves.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>

/* Two slots that have exchanged their modules; 0 and 0 when none have. */
typedef struct {
    guint first;
    guint second;
} Exchange;

static void copy_section(const AntParameters *source, const AntSection *from,
                         AntParameters *parameters, const AntSection *to)
{
    g_autoptr(GArray) list = ant_parameters_list(source, from);
    for (guint i = 0; i < list->len; i++) {
        const char *key = g_array_index(list, AntParameter, i).key;
        g_autofree char *new_key = g_strconcat(to->prefix, key + strlen(from->prefix), NULL);
        ant_parameters_set(parameters, new_key, ant_parameters_get_text(source, "%s", key), NULL);
    }
}

/* The sections of an interface module stand together, and other sections follow the last. */
static const AntSection *find_first_section(guint interface)
{
    guint count = 0;
    const AntSection *section = ant_sections_get_all(&count);
    while (section->interface != interface) {
        section++;
    }
    return section;
}

static void copy_interface(const AntParameters *source, guint from, AntParameters *parameters,
                           guint to)
{
    const AntSection *target = find_first_section(to);
    for (const AntSection *section = find_first_section(from); section->interface == from;
         section++) {
        copy_section(source, section, parameters, target++);
    }
}

/* The number that the interface module now in `slot` had in `old`; 0 if it was not there. */
static guint find_old_number(const AntRack *old, guint slot, Exchange exchange)
{
    if (slot == exchange.first || slot == exchange.second) {
        slot = exchange.first + exchange.second - slot;
    }
    for (guint interface = 1; slot != 0 && interface <= ANT_MAX_INTERFACES; interface++) {
        if (ant_rack_find_interface(old, interface) == slot) {
            return interface;
        }
    }
    return 0;
}

static void renumber_interfaces(AntParameters *parameters, const AntParameters *before,
                                Exchange exchange)
{
    AntRack old = ant_rack_read(before, ANT_MAIN_RACK);
    AntRack rack = ant_rack_read(parameters, ANT_MAIN_RACK);
    guint origins[ANT_MAX_INTERFACES + 1] = {0};
    gboolean is_taken[ANT_MAX_INTERFACES + 1] = {TRUE};
    for (guint number = 1; number <= ANT_MAX_INTERFACES; number++) {
        origins[number] = find_old_number(&old, ant_rack_find_interface(&rack, number), exchange);
        is_taken[origins[number]] = TRUE;
    }
    /* The other numbers share out the settings that are left, so that none are lost. */
    for (guint number = 1; number <= ANT_MAX_INTERFACES; number++) {
        for (guint spare = 1; origins[number] == 0 && spare <= ANT_MAX_INTERFACES; spare++) {
            origins[number] = is_taken[spare] ? 0 : spare;
            is_taken[spare] = TRUE;
        }
        if (origins[number] != number) {
            copy_interface(before, origins[number], parameters, number);
        }
    }
}

void ant_rack_follow_interfaces(AntParameters *parameters, const AntParameters *before)
{
    renumber_interfaces(parameters, before, (Exchange){0, 0});
}

static void copy_slot(const AntParameters *source, guint rack, guint from,
                      AntParameters *parameters, guint to)
{
    const char *module = ant_parameters_get_text(source, "%s", ant_rack_get_slot_key(rack, from));
    ant_parameters_set(parameters, ant_rack_get_slot_key(rack, to), module, NULL);
    copy_section(source, ant_section_of_slot(rack, from), parameters,
                 ant_section_of_slot(rack, to));
}

gboolean ant_rack_move_module(AntParameters *parameters, guint rack, guint from, guint to,
                              GError **error)
{
    guint size = ant_rack_read(parameters, rack).size;
    /* A module may be brought in from beyond the end of a rack that was made smaller. */
    if (MIN(from, to) < ANT_FIRST_FREE_SLOT || from > ANT_LAST_SLOT || to > size) {
        return ant_fail(error, ANT_ERROR_INVALID, _("Modules can be moved among slots %d to %u"),
                        ANT_FIRST_FREE_SLOT, size);
    }
    g_autoptr(AntParameters) before = ant_parameters_copy(parameters);
    copy_slot(before, rack, from, parameters, to);
    copy_slot(before, rack, to, parameters, from);
    if (rack == ANT_MAIN_RACK) {
        renumber_interfaces(parameters, before, (Exchange){from, to});
    }
    return TRUE;
}
