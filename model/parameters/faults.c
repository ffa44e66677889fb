#include "model/parameters/faults.h"

#include "model/error.h"
#include "model/field/devices.h"
#include "model/field/iec-map.h"
#include "model/field/stations.h"
#include "model/parameters/tables.h"
#include "model/rack/rack.h"
#include "model/rack/settings.h"

#include <glib/gi18n-lib.h>

#define HIGHEST_ADDRESS 255
#define HIGHEST_MODBUS_ADDRESS 247
/* One less than the broadcast address. */
#define HIGHEST_HOST_OCTET 254
#define HIGHEST_COMMON_ADDRESS 65534
#define DECIMAL 10

/* The section under examination. Names are those within it. */
typedef struct {
    const AntParameters *parameters;
    const AntSection *section;
    GArray *faults;
} Audit;

static gint32 get_integer(const Audit *audit, const char *name)
{
    return ant_parameters_get_integer(audit->parameters, "%s%s", audit->section->prefix, name);
}

static const char *get_text(const Audit *audit, const char *name)
{
    return ant_parameters_get_text(audit->parameters, "%s%s", audit->section->prefix, name);
}

static gboolean find(const Audit *audit, const char *name, AntParameter *parameter)
{
    g_autofree char *key = g_strconcat(audit->section->prefix, name, NULL);
    return ant_parameters_find(audit->parameters, key, parameter);
}

static gboolean uses(const Audit *audit, const char *name)
{
    AntParameter parameter;
    return find(audit, name, &parameter) && ant_parameters_is_in_use(audit->parameters, &parameter);
}

G_GNUC_PRINTF(3, 4)
static AntParameterFault *report(const Audit *audit, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *place = ant_section_dup_title(audit->section);
    AntParameterFault fault = {.message = g_strdup_printf("%s: %s", place, cause)};
    fault.cause = fault.message + strlen(fault.message) - strlen(cause);
    find(audit, name, &fault.parameter);
    g_array_append_val(audit->faults, fault);
    return &g_array_index(audit->faults, AntParameterFault, audit->faults->len - 1);
}

static void check_buffers(const Audit *audit)
{
    gint32 free_words = ant_parameters_count_free_words(audit->parameters);
    if (free_words < 0) {
        report(audit, ant_buffer_get_name(ANT_BUFFER_INTERNAL),
               _("there is not enough memory; the buffers need %d words of %d"),
               ANT_BUFFER_POOL_WORDS - free_words, ANT_BUFFER_POOL_WORDS);
    }
    AntIecMap map = ant_iec_map_read(audit->parameters);
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const char *name = ant_buffer_get_name(buffer);
        guint32 needed = ant_iec_map_get_extent(&map, buffer);
        guint32 size = ant_parameters_get_buffer_size(audit->parameters, buffer);
        if (needed > size) {
            report(audit, name,
                   _("%s is too small for the IEC 60870 data; its size is %u, and it needs %u"),
                   name, size, needed)
                ->is_warning = TRUE;
        }
    }
}

/* The cells that an area needs of its buffer, or 0 when it has enough. */
static guint32 find_overrun(const Audit *audit, const char *start, const char *size,
                            AntBuffer buffer)
{
    guint32 end = get_integer(audit, start) + get_integer(audit, size);
    gboolean fits = !uses(audit, size) || get_integer(audit, size) == 0 ||
                    end <= ant_parameters_get_buffer_size(audit->parameters, buffer);
    return fits ? 0 : end;
}

static void check_standby(const Audit *audit)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const char *name = ant_buffer_get_name(buffer);
        g_autofree char *start = g_strconcat("start.", name, NULL);
        g_autofree char *size = g_strconcat("size.", name, NULL);
        guint32 end = ant_buffer_is_output(buffer) ? 0 : find_overrun(audit, start, size, buffer);
        if (end != 0) {
            report(audit, size, _("the copy area needs %u cells of %s, which has %u"), end, name,
                   ant_parameters_get_buffer_size(audit->parameters, buffer));
        }
    }
    gint32 address = ant_parameters_get_integer(audit->parameters, ANT_KEY_BASE_ADDRESS);
    if (uses(audit, "address_change") && get_integer(audit, "address_change") &&
        address + ANT_BACKUP_ADDRESS_SHIFT > HIGHEST_ADDRESS) {
        report(audit, "address_change", _("the base address %d plus 32 would pass %d"), address,
               HIGHEST_ADDRESS);
    }
}

/* Each of the addresses that are in use, against those before it. */
static void check_pair(const Audit *audit)
{
    static const char *const ips[] = {"ip_a1", "ip_b1", "ip_a2", "ip_b2"};
    static const char *const ports[] = {"port_a1", "port_b1", "port_a2", "port_b2"};
    for (guint i = 1; i < G_N_ELEMENTS(ips) && uses(audit, ips[i]); i++) {
        for (guint k = 0; k < i; k++) {
            if (g_str_equal(get_text(audit, ips[i]), get_text(audit, ips[k])) &&
                get_integer(audit, ports[i]) == get_integer(audit, ports[k])) {
                report(audit, ports[i], _("two ends of its lines have the same address"));
            }
        }
    }
}

static void check_stations(const Audit *audit)
{
    gint32 least = 2 * ant_parameters_get_integer(audit->parameters, "standby.silence");
    if (ant_parameters_get_integer(audit->parameters, "standby.enabled") &&
        ant_stations_are_used(audit->parameters) && get_integer(audit, "timeout") < least) {
        report(audit, "timeout", _("the stations must wait at least %d ms for a switch-over"),
               least);
    }
}

static void check_address(const Audit *audit)
{
    if (!uses(audit, "address")) {
        return;
    }
    gint32 address = get_integer(audit, "address");
    gint32 highest = g_str_equal(get_text(audit, "protocol"), "modbus-slave")
                         ? HIGHEST_MODBUS_ADDRESS
                         : HIGHEST_ADDRESS;
    if (address > highest) {
        report(audit, "address", _("a Modbus address must be from 1 to %d"), highest);
    } else if (get_integer(audit, "address_change") &&
               address + ANT_BACKUP_ADDRESS_SHIFT > highest) {
        report(audit, "address", _("the address %d plus 32 would pass %d"), address, highest);
    }
}

static void check_port(const Audit *audit)
{
    check_address(audit);
    guint32 cells = ant_parameters_get_buffer_size(audit->parameters, ANT_BUFFER_INTERNAL);
    guint32 end = find_overrun(audit, "send_start", "send_size", ANT_BUFFER_INTERNAL);
    if (end != 0) {
        report(audit, "send_size", _("the send area needs %u internal cells, and there are %u"),
               end, cells);
    }
    end = find_overrun(audit, "receive_start", "receive_size", ANT_BUFFER_INTERNAL);
    if (end != 0) {
        report(audit, "receive_size",
               _("the receive area needs %u internal cells, and there are %u"), end, cells);
    }
    if (uses(audit, "data_bits") && get_integer(audit, "data_bits") < CHAR_BIT &&
        g_str_equal(get_text(audit, "variant"), "rtu")) {
        report(audit, "data_bits", _("Modbus RTU needs 8 data bits"));
    }
}

static void check_ethernet(const Audit *audit)
{
    check_address(audit);
    const char *ip = get_text(audit, "ip");
    guint64 host = g_ascii_strtoull(strrchr(ip, '.') + 1, NULL, DECIMAL);
    if (uses(audit, "ip") && get_integer(audit, "ip_change") &&
        host + ANT_BACKUP_ADDRESS_SHIFT > HIGHEST_HOST_OCTET) {
        report(audit, "ip", _("the last number of %s plus 32 would pass %d"), ip,
               HIGHEST_HOST_OCTET);
    }
    gint32 common = get_integer(audit, "common_address");
    if (uses(audit, "common_address") && get_integer(audit, "address_change") &&
        common + ANT_BACKUP_ADDRESS_SHIFT > HIGHEST_COMMON_ADDRESS) {
        report(audit, "common_address", _("the address %d plus 32 would pass %d"), common,
               HIGHEST_COMMON_ADDRESS);
    }
    if (uses(audit, "t2") && get_integer(audit, "t2") >= get_integer(audit, "t1")) {
        report(audit, "t2", _("t2 must be shorter than t1"));
    }
}

static void check_modbus(const Audit *audit)
{
    AntModbusMap map = ant_modbus_map_read(audit->parameters);
    for (AntBuffer buffer = 0; map.has_floats && buffer < ANT_BUFFER_INTERNAL; buffer++) {
        guint32 cells = ant_parameters_get_buffer_size(audit->parameters, buffer);
        AntType type = ant_buffer_get_type(buffer);
        if (type == ANT_TYPE_INT && cells > map.first_float) {
            report(audit, "first_float",
                   _("the FLOAT registers would hide cells of %s, which has %u"),
                   ant_buffer_get_name(buffer), cells);
        } else if (type == ANT_TYPE_REAL &&
                   map.first_float + 2 * cells > ANT_MODBUS_ADDRESS_COUNT) {
            report(audit, "first_float", _("%s would pass the last register"),
                   ant_buffer_get_name(buffer));
        }
    }
}

static void check_device(const Audit *audit)
{
    guint line = ant_device_get_line(audit->parameters, audit->section->device);
    if (line == 0 || line > ANT_SERIAL_PORT_COUNT) {
        return;
    }
    g_autofree char *key = g_strconcat(ant_serial_port_get_prefix(line), "retries", NULL);
    AntParameter of_masters;
    ant_parameters_find(audit->parameters, key, &of_masters);
    if (!ant_parameters_is_in_use(audit->parameters, &of_masters)) {
        g_autofree char *port = ant_section_dup_title(of_masters.section);
        report(audit, "link", _("%s is not a master"), port);
    }
}

static gboolean overlap(guint32 first, guint32 count, guint32 other_first, guint32 other_count)
{
    return count > 0 && other_count > 0 && first < other_first + other_count &&
           other_first < first + count;
}

/* Against all areas before it. A command may have the address of a datum. */
static void check_iec_area(const Audit *audit, const AntIecMap *map, AntIecRole role,
                           AntIecKind kind)
{
    const AntIecArea *area = &map->areas[role][kind];
    g_autofree char *name = g_strconcat(ant_iec_kind_get_name(kind), "_address", NULL);
    if (area->first_address + area->count > ANT_IEC_HIGHEST_ADDRESS + 1) {
        report(audit, name, _("the addresses from %u on would pass %d"), area->first_address,
               ANT_IEC_HIGHEST_ADDRESS);
    }
    for (guint i = 0; i < role * ANT_IEC_KIND_COUNT + kind; i++) {
        const AntIecArea *other = &map->areas[i / ANT_IEC_KIND_COUNT][i % ANT_IEC_KIND_COUNT];
        gboolean share_addresses =
            (role == ANT_IEC_DATA) == (i / ANT_IEC_KIND_COUNT == ANT_IEC_DATA);
        if (share_addresses && area->first_address != 0 && other->first_address != 0 &&
            overlap(area->first_address, area->count, other->first_address, other->count)) {
            report(audit, name, _("the addresses from %u on overlap those from %u on"),
                   area->first_address, other->first_address);
        }
        if (area->buffer == other->buffer &&
            overlap(area->first_cell, area->count * area->width, other->first_cell,
                    other->count * other->width)) {
            g_autofree char *cell = g_strconcat(ant_iec_kind_get_name(kind), "_cell", NULL);
            report(audit, cell, _("the cells from %u on overlap those from %u on"),
                   area->first_cell, other->first_cell);
        }
    }
}

static void check_iec(const Audit *audit)
{
    const AntParameterInfo *table = audit->section->parameters;
    AntIecRole role = table == ant_iec_input_parameters    ? ANT_IEC_COMMANDS
                      : table == ant_iec_output_parameters ? ANT_IEC_DATA
                                                           : ANT_IEC_DEADBANDS;
    AntIecMap map = ant_iec_map_read(audit->parameters);
    for (AntIecKind kind = 0; kind < ANT_IEC_KIND_COUNT; kind++) {
        check_iec_area(audit, &map, role, kind);
    }
}

static void check_rack(const Audit *audit)
{
    AntRack rack = ant_rack_read(audit->parameters, audit->section->rack);
    if (!rack.is_present) {
        return;
    }
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        g_autoptr(GError) error = NULL;
        if (!ant_rack_check_placement(&rack, slot, rack.slots[slot], &error)) {
            g_autofree char *name = g_strdup_printf("slot.%u", slot);
            report(audit, name, "%s", error->message);
        }
    }
    if (rack.is_series_a && !rack.slots[ANT_SUPPLY_SLOT]->has_series_a) {
        report(audit, "supply", _("the KSA-02A has no %s"), rack.slots[ANT_SUPPLY_SLOT]->name);
    }
    AntRackBudget budget = ant_rack_get_budget(&rack);
    if (budget.words > budget.most_words) {
        report(audit, "slots", _("the modules need %u words of the exchange buffer, which has %u"),
               budget.words, budget.most_words);
    }
    if (budget.milliamps > budget.most_milliamps) {
        report(audit, "supply", _("the modules draw %.1f A, and the power supply gives %.1f A"),
               budget.milliamps / ANT_MILLIAMPS_PER_AMP,
               budget.most_milliamps / ANT_MILLIAMPS_PER_AMP);
    }
}

static double get_real(const Audit *audit, const char *name)
{
    return ant_parameters_get_real(audit->parameters, "%s%s", audit->section->prefix, name);
}

static void check_module(const Audit *audit)
{
    if (uses(audit, "error_low") && get_real(audit, "error_low") >= get_real(audit, "error_high")) {
        report(audit, "error_low", _("the low error threshold must be below the high one"));
    }
    if (!uses(audit, "thermocouple")) {
        return;
    }
    gint32 top = get_integer(audit, "thermocouple");
    gboolean starts_late = get_real(audit, "range_low") > ANT_LOWEST_TEMPERATURE;
    if (starts_late || get_real(audit, "range_high") < top) {
        report(audit, starts_late ? "range_low" : "range_high",
               _("the range must cover %d to %d °C"), ANT_LOWEST_TEMPERATURE, top);
    }
}

static const struct {
    const AntParameterInfo *table; /* NULL for a slot's */
    void (*check)(const Audit *audit);
} rules[] = {
    {ant_buffer_parameters, check_buffers},    {ant_com1_parameters, check_port},
    {ant_com2_parameters, check_port},         {ant_interface_port_parameters, check_port},
    {ant_ethernet_parameters, check_ethernet}, {ant_device_parameters, check_device},
    {ant_modbus_parameters, check_modbus},     {ant_iec_input_parameters, check_iec},
    {ant_iec_output_parameters, check_iec},    {ant_iec_deadband_parameters, check_iec},
    {ant_standby_parameters, check_standby},   {ant_main_rack_parameters, check_rack},
    {ant_remote_rack_parameters, check_rack},  {ant_pair_parameters, check_pair},
    {ant_remote_parameters, check_stations},   {NULL, check_module},
};

static void clear_fault(gpointer fault)
{
    g_free(((AntParameterFault *)fault)->message);
}

GArray *ant_parameters_list_faults(const AntParameters *parameters)
{
    Audit audit = {parameters, NULL, g_array_new(FALSE, FALSE, sizeof(AntParameterFault))};
    g_array_set_clear_func(audit.faults, clear_fault);
    guint count = 0;
    const AntSection *sections = ant_sections_get_all(&count);
    for (audit.section = sections; audit.section < sections + count; audit.section++) {
        for (guint i = 0; i < G_N_ELEMENTS(rules); i++) {
            if (rules[i].table == audit.section->parameters) {
                rules[i].check(&audit);
            }
        }
    }
    return audit.faults;
}

gboolean ant_parameters_check(const AntParameters *parameters, GError **error)
{
    g_autoptr(GArray) faults = ant_parameters_list_faults(parameters);
    for (guint i = 0; i < faults->len; i++) {
        const AntParameterFault *fault = &g_array_index(faults, AntParameterFault, i);
        if (!fault->is_warning) {
            return ant_fail(error, ANT_ERROR_INVALID, "%s", fault->message);
        }
    }
    return TRUE;
}
