#include "model/parameters/sections.h"

#include "model/field/devices.h"
#include "model/parameters/tables.h"

#include <glib/gi18n-lib.h>

static const AntSection fixed_sections[] = {
    {"size.", ANT_PAGE_BUFFERS, N_("Buffer sizes, in cells"), ant_buffer_parameters},
    {"", ANT_PAGE_KERNEL, N_("Kernel"), ant_kernel_parameters},
    {"", ANT_PAGE_PORTS, N_("Controller"), ant_address_parameters, ANT_SWITCHING_EACH},
    {"com1.", ANT_PAGE_PORTS, "COM1", ant_com1_parameters, ANT_SWITCHING_EACH},
    {"com2.", ANT_PAGE_PORTS, "COM2", ant_com2_parameters, ANT_SWITCHING_EACH},
    {"modbus.", ANT_PAGE_PORTS, N_("Modbus slaves"), ant_modbus_parameters},
    {"time.", ANT_PAGE_PORTS, N_("Time"), ant_time_parameters, ANT_SWITCHING_EACH},
    {"iec.offset.", ANT_PAGE_IEC, N_("First cell of IEC 60870 data"), ant_iec_offset_parameters},
    {"iec.in.", ANT_PAGE_IEC, N_("IEC 60870 commands"), ant_iec_input_parameters},
    {"iec.out.", ANT_PAGE_IEC, N_("IEC 60870 data"), ant_iec_output_parameters},
    {"iec.deadbands.", ANT_PAGE_IEC, N_("Deadbands"), ant_iec_deadband_parameters},
    {"standby.", ANT_PAGE_STANDBY, N_("Hot standby"), ant_standby_parameters},
    {"pair.", ANT_PAGE_STANDBY, N_("Link of the pair"), ant_pair_parameters, ANT_SWITCHING_EACH},
    {"stations.", ANT_PAGE_REMOTE, N_("Remote I/O"), ant_remote_parameters},
};

/* Each interface module has these, under "interface.N.". */
static const AntSection interface_sections[] = {
    {"com1.", .title = "COM1", .parameters = ant_interface_port_parameters,
     .interface_kind = ANT_MODULE_SERIAL_INTERFACE},
    {"com2.", .title = "COM2", .parameters = ant_interface_port_parameters,
     .interface_kind = ANT_MODULE_SERIAL_INTERFACE},
    {"ethernet.", .title = "Ethernet", .parameters = ant_ethernet_parameters,
     .interface_kind = ANT_MODULE_ETHERNET_INTERFACE},
};

#define SECTIONS_PER_RACK (1 + ANT_LAST_SLOT - ANT_FIRST_FREE_SLOT + 1)
#define FIRST_RACK_SECTION                                                                         \
    (G_N_ELEMENTS(fixed_sections) + ANT_MAX_INTERFACES * G_N_ELEMENTS(interface_sections))

static void add_interface_sections(GArray *sections, guint interface)
{
    for (guint i = 0; i < G_N_ELEMENTS(interface_sections); i++) {
        AntSection section = interface_sections[i];
        section.prefix = g_strdup_printf("interface.%u.%s", interface, section.prefix);
        section.page = ANT_PAGE_INTERFACES;
        section.switching = ANT_SWITCHING_EACH;
        section.interface = interface;
        g_array_append_val(sections, section);
    }
}

static void add_rack_sections(GArray *sections, guint rack)
{
    gboolean is_main = rack == ANT_MAIN_RACK;
    AntSection layout = {
        .prefix = is_main ? "" : g_strdup_printf("remote.%u.", rack),
        .page = ANT_PAGE_RACK,
        .title = N_("Rack"),
        .parameters = is_main ? ant_main_rack_parameters : ant_remote_rack_parameters,
        .switching = ANT_SWITCHING_EACH,
        .rack = rack,
    };
    g_array_append_val(sections, layout);
    for (guint slot = ANT_FIRST_FREE_SLOT; slot <= ANT_LAST_SLOT; slot++) {
        AntSection settings = {
            .prefix = g_strdup_printf("%sslot.%u.", layout.prefix, slot),
            .page = ANT_PAGE_RACK,
            .switching = ANT_SWITCHING_SECTION,
            .rack = rack,
            .slot = slot,
        };
        g_array_append_val(sections, settings);
    }
}

static gpointer build_sections(gpointer unused)
{
    GArray *sections = g_array_new(FALSE, FALSE, sizeof(AntSection));
    g_array_append_vals(sections, fixed_sections, G_N_ELEMENTS(fixed_sections));
    for (guint interface = 1; interface <= ANT_MAX_INTERFACES; interface++) {
        add_interface_sections(sections, interface);
    }
    for (guint rack = 0; rack < ANT_RACK_COUNT; rack++) {
        add_rack_sections(sections, rack);
    }
    for (guint rack = 1; rack < ANT_RACK_COUNT; rack++) {
        AntSection section = {g_strdup_printf("station.%u.", rack), ANT_PAGE_REMOTE,
                              .parameters = ant_station_parameters, .switching = ANT_SWITCHING_EACH,
                              .rack = rack};
        g_array_append_val(sections, section);
    }
    for (guint device = 1; device <= ANT_MAX_DEVICES; device++) {
        AntSection section = {g_strdup_printf("device.%u.", device), ANT_PAGE_DEVICES,
                              .parameters = ant_device_parameters, .device = device};
        g_array_append_val(sections, section);
    }
    return sections;
}

const AntSection *ant_sections_get_all(guint *count)
{
    static GOnce once = G_ONCE_INIT;
    const GArray *sections = g_once(&once, build_sections, NULL);
    *count = sections->len;
    return (const AntSection *)(gconstpointer)sections->data;
}

const AntSection *ant_section_of_rack(guint rack)
{
    guint count = 0;
    return ant_sections_get_all(&count) + FIRST_RACK_SECTION + rack * SECTIONS_PER_RACK;
}

const AntSection *ant_section_of_slot(guint rack, guint slot)
{
    return ant_section_of_rack(rack) + 1 + (slot - ANT_FIRST_FREE_SLOT);
}

char *ant_section_dup_title(const AntSection *section)
{
    if (section->device != 0) {
        return g_strdup_printf(_("Device %u"), section->device);
    }
    if (section->interface != 0) {
        return g_strdup_printf(_("Interface module %u, %s"), section->interface, section->title);
    }
    if (section->rack != ANT_MAIN_RACK && section->slot != 0) {
        return g_strdup_printf(_("Remote rack %u, slot %u"), section->rack, section->slot);
    }
    if (section->rack != ANT_MAIN_RACK) {
        return g_strdup_printf(_("Remote rack %u"), section->rack);
    }
    if (section->slot != 0) {
        return g_strdup_printf(_("Slot %u"), section->slot);
    }
    return g_strdup(_(section->title));
}

const char *ant_parameter_page_get_title(AntParameterPage page)
{
    static const char *const titles[ANT_PAGE_COUNT] = {
        [ANT_PAGE_KERNEL] = N_("Kernel"),
        [ANT_PAGE_PORTS] = N_("Ports"),
        [ANT_PAGE_BUFFERS] = N_("Buffers"),
        [ANT_PAGE_RACK] = N_("Rack"),
        [ANT_PAGE_INTERFACES] = N_("Interface Modules"),
        [ANT_PAGE_DEVICES] = N_("Devices"),
        [ANT_PAGE_IEC] = N_("IEC 60870"),
        [ANT_PAGE_STANDBY] = N_("Hot Standby"),
        [ANT_PAGE_REMOTE] = N_("Remote I/O"),
    };
    return _(titles[page]);
}

char *ant_parameter_dup_title(const AntParameter *parameter)
{
    const char *title = _(parameter->info->title);
    return parameter->number != 0 ? g_strdup_printf("%s %u", title, parameter->number)
                                  : g_strdup(title);
}

char *ant_parameter_dup_full_title(const AntParameter *parameter)
{
    g_autofree char *section = ant_section_dup_title(parameter->section);
    g_autofree char *title = ant_parameter_dup_title(parameter);
    return g_strdup_printf("%s: %s", section, title);
}
