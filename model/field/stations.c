#include "model/field/stations.h"

#include "model/field/devices.h"
#include "model/parameters/faults.h"

#define DECIMAL 10

const char *const ant_station_prefixes[] = {
    "station.",         "pair.side",        "standby.enabled",
    "remote.1.present", "remote.2.present", "remote.3.present",
    "remote.4.present", "remote.5.present", NULL,
};

const char *ant_station_get_prefix(guint rack)
{
    g_autofree char *prefix = g_strdup_printf("station.%u.", rack);
    return g_intern_string(prefix);
}

guint ant_station_count_lines(const AntParameters *parameters, guint rack)
{
    return rack != ANT_MAIN_RACK &&
                   ant_parameters_get_integer(parameters, "remote.%u.present", rack)
               ? ant_parameters_get_integer(parameters, "station.%u.link", rack)
               : 0;
}

gboolean ant_stations_are_used(const AntParameters *parameters)
{
    guint lines = 0;
    for (guint rack = 1; rack <= ANT_STATION_COUNT; rack++) {
        lines += ant_station_count_lines(parameters, rack);
    }
    return lines > 0;
}

guint ant_device_find_station(const AntParameters *parameters, guint device)
{
    for (guint rack = 1; rack <= ANT_STATION_COUNT; rack++) {
        guint last = ant_station_count_lines(parameters, rack) > 0 ? ANT_LAST_SLOT : 0;
        for (guint slot = ANT_FIRST_FREE_SLOT; slot <= last; slot++) {
            if (ant_devices_find_for_slot(parameters, rack, slot) == device) {
                return rack;
            }
        }
    }
    return 0;
}

guint32 ant_slot_get_digest(const AntParameters *parameters, const AntRack *rack, guint slot)
{
    if (rack->slots[slot] == NULL) {
        return 0;
    }
    g_autoptr(GString) text = g_string_new(rack->slots[slot]->name);
    g_autoptr(GPtrArray) keys = ant_parameters_list_changed(parameters);
    for (guint i = 0; slot >= ANT_FIRST_FREE_SLOT && i < keys->len; i++) {
        const char *key = keys->pdata[i];
        if (g_str_has_prefix(key, ant_section_of_slot(rack->number, slot)->prefix)) {
            g_string_append_printf(text, " %s=%s", key,
                                   ant_parameters_get_text(parameters, "%s", key));
        }
    }
    return ant_crc32(text->str, text->len);
}

/* The number is the whole value, or the last of an IP address. */
static void shift(AntParameters *parameters, const AntSection *section, const char *name,
                  const char *switch_name)
{
    g_autofree char *key = g_strconcat(section->prefix, name, NULL);
    g_autofree char *switch_key = g_strconcat(section->prefix, switch_name, NULL);
    AntParameter parameter;
    if (!ant_parameters_find(parameters, switch_key, &parameter) ||
        !ant_parameters_get_integer(parameters, "%s", switch_key) ||
        !ant_parameters_find(parameters, key, &parameter)) {
        return;
    }
    const char *old = ant_parameters_get_text(parameters, "%s", key);
    const char *dot = strrchr(old, '.');
    const char *number = dot != NULL ? dot + 1 : old;
    g_autofree char *shifted =
        g_strdup_printf("%.*s%d", (int)(number - old), old,
                        (int)g_ascii_strtoll(number, NULL, DECIMAL) + ANT_BACKUP_ADDRESS_SHIFT);
    ant_parameters_set(parameters, key, shifted, NULL);
}

void ant_parameters_shift_for_backup(AntParameters *parameters)
{
    guint count = 0;
    const AntSection *sections = ant_sections_get_all(&count);
    for (const AntSection *section = sections; section < sections + count; section++) {
        shift(parameters, section, "address", "address_change");
        shift(parameters, section, "common_address", "address_change");
        shift(parameters, section, "ip", "ip_change");
    }
}
