#include "model/field/devices.h"

#include "model/error.h"
#include "model/field/stations.h"
#include "model/mksa/simplified.h"

#include <glib/gi18n-lib.h>

#define PROCESSOR_PORTS 2

const char *ant_serial_port_get_prefix(guint port)
{
    g_autofree char *prefix =
        port <= PROCESSOR_PORTS
            ? g_strdup_printf("com%u.", port)
            : g_strdup_printf("interface.%u.com%u.", (port - 1) / 2, (port - 1) % 2 + 1);
    return g_intern_string(prefix);
}

guint ant_device_get_line(const AntParameters *parameters, guint number)
{
    guint line = ant_parameters_get_integer(parameters, "device.%u.link", number);
    return line > ANT_SERIAL_PORT_COUNT ? ANT_TCP_LINES + number : line;
}

static gboolean has_row(const AntParameters *parameters, guint device, guint row)
{
    return ant_parameters_get_integer(parameters, "device.%u.function.%u", device, row) != 0;
}

guint ant_devices_find_for_slot(const AntParameters *parameters, guint rack, guint slot)
{
    for (guint device = 1; device <= ANT_MAX_DEVICES; device++) {
        guint rows = ant_device_get_line(parameters, device) != 0 ? ANT_MAX_DEVICE_ROWS : 0;
        for (guint row = 1; row <= rows; row++) {
            const char *name =
                ant_parameters_get_text(parameters, "device.%u.name.%u", device, row);
            AntChannelPlace place;
            if (ant_name_is_channel(name) && ant_channel_parse(name, &place, NULL) &&
                place.rack == rack && place.slot == slot && has_row(parameters, device, row)) {
                return device;
            }
        }
    }
    return 0;
}

/* The handle of the buffer cell at a symbol's address, or ANT_NO_HANDLE. */
static AntHandle find_cell(const AntImage *image, const AntSymbol *symbol, guint step)
{
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const AntImageBuffer *cells = &image->buffers[buffer];
        guint32 cell =
            (symbol->address - cells->address) / ant_type_get_size(ant_buffer_get_type(buffer));
        if (symbol->address >= cells->address && cell < cells->count) {
            return ant_handle_of_cell(buffer, cell + step);
        }
    }
    return ANT_NO_HANDLE;
}

static AntHandle find_successor(const AntImage *image, AntHandle first, const AntSymbol *symbol,
                                guint step)
{
    AntChannelPlace place;
    if (step == 0 || !ant_handle_get_channel(first, &place)) {
        return step == 0 ? first : find_cell(image, symbol, step);
    }
    place.number += step;
    return place.number <= ANT_MAX_TERMINALS ? ant_handle_of_channel(place) : ANT_NO_HANDLE;
}

static gboolean check_target(const AntDevice *device, const AntDeviceRow *row,
                             const AntImage *image, AntHandle handle, const AntSymbol *symbol,
                             GError **error)
{
    gboolean writes = ant_modbus_function_writes(row->function);
    AntChannelPlace place;
    gboolean is_channel = ant_handle_get_channel(handle, &place);
    if (device->station != 0 && (!is_channel || place.rack != device->station)) {
        return ant_fail(
            error, ANT_ERROR_INVALID,
            _("station %u polls the device, so its rows take only that rack’s channels"),
            device->station);
    }
    if (!is_channel) {
        return writes || (symbol->flags & ANT_SYMBOL_READ_ONLY) == 0 ||
               ant_fail(error, ANT_ERROR_INVALID, _("an input or a constant cannot be written"));
    }
    if (writes ? place.kind != ANT_CHANNEL_OUT
               : place.kind != ANT_CHANNEL_IN && place.kind != ANT_CHANNEL_BAD &&
                     place.kind != ANT_CHANNEL_COUNTER) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("a row reads into the channels in, bad and count, and writes from out"));
    }
    guint owner = ant_devices_find_for_slot(image->parameters, place.rack, place.slot);
    return owner == device->number ||
           ant_fail(error, ANT_ERROR_INVALID, _("that slot belongs to device %u"), owner);
}

static gboolean bind_names(const AntDevice *device, AntDeviceRow *row, const AntImage *image,
                           const char *name, GError **error)
{
    AntHandle first = ANT_NO_HANDLE;
    AntSymbol symbol;
    if (*name == '\0') {
        return ant_fail(error, ANT_ERROR_INVALID, _("it names no tag, cell or channel"));
    }
    if (!ant_image_resolve(image, name, &first, error) ||
        !ant_image_describe(image, first, &symbol) ||
        !check_target(device, row, image, first, &symbol, error)) {
        return FALSE;
    }
    row->type = symbol.type;
    for (guint step = 0; step < row->count; step++) {
        AntHandle handle = find_successor(image, first, &symbol, step);
        AntSymbol next;
        if (handle == ANT_NO_HANDLE || !ant_image_describe(image, handle, &next)) {
            return ant_fail(error, ANT_ERROR_INVALID,
                            _("“%s” is not the first of %u cells or channels in a row"), name,
                            row->count);
        }
        g_array_append_val(row->handles, handle);
    }
    return TRUE;
}

static gboolean check_extent(const AntDeviceRow *row, GError **error)
{
    guint items = ant_device_row_count_items(row);
    guint most = ant_modbus_function_get_most(row->function);
    if (items > most) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("it covers %u bits or registers, and function %u takes %u"), items,
                        row->function, most);
    }
    if (row->offset + items > ANT_MODBUS_ADDRESS_COUNT) {
        return ant_fail(error, ANT_ERROR_INVALID, _("it passes the last offset, 65535"));
    }
    return row->scale != 0 || ant_fail(error, ANT_ERROR_INVALID, _("its scale cannot be 0"));
}

static gboolean check_protocol(const AntDevice *device, const AntDeviceRow *row,
                               const AntParameters *parameters, GError **error)
{
    if (device->line > ANT_SERIAL_PORT_COUNT ||
        !g_str_equal(ant_parameters_get_text(parameters, "%sprotocol",
                                             ant_serial_port_get_prefix(device->line)),
                     "mksa-master")) {
        return TRUE;
    }
    AntDatabaseSpan span;
    return ant_simplified_map(row->function, row->offset, ant_device_row_count_items(row), &span) ||
           ant_fail(error, ANT_ERROR_INVALID,
                    _("it passes the %d words that the Simplified protocol reaches"),
                    ANT_DATABASE_SIZE);
}

char *ant_device_dup_row_place(guint device, guint row)
{
    return g_strdup_printf(_("Device %u, row %u: "), device, row);
}

static gboolean bind_row(AntDevice *device, const AntImage *image, guint number, GError **error)
{
    const AntParameters *parameters = image->parameters;
    g_autofree char *prefix = g_strdup_printf("device.%u.", device->number);
    AntDeviceRow row = {
        .function = ant_parameters_get_integer(parameters, "%sfunction.%u", prefix, number),
        .offset = ant_parameters_get_integer(parameters, "%soffset.%u", prefix, number),
        .count = ant_parameters_get_integer(parameters, "%scount.%u", prefix, number),
        .format = ant_parameters_get_integer(parameters, "%sformat.%u", prefix, number),
        .scale = ant_parameters_get_real(parameters, "%sscale.%u", prefix, number),
        .bias = ant_parameters_get_real(parameters, "%sbias.%u", prefix, number),
        .handles = g_array_new(FALSE, FALSE, sizeof(AntHandle)),
    };
    const char *name = ant_parameters_get_text(parameters, "%sname.%u", prefix, number);
    gboolean is_bound = check_extent(&row, error) &&
                        check_protocol(device, &row, parameters, error) &&
                        bind_names(device, &row, image, name, error);
    g_array_append_val(device->rows, row);
    if (!is_bound) {
        g_autofree char *place = ant_device_dup_row_place(device->number, number);
        g_prefix_error(error, "%s", place);
    }
    return is_bound;
}

static gboolean bind_quality(AntDevice *device, const AntImage *image, GError **error)
{
    const char *name =
        ant_parameters_get_text(image->parameters, "device.%u.quality", device->number);
    AntSymbol symbol;
    if (*name == '\0') {
        return TRUE;
    }
    if (device->station != 0) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("Device %u: a station polls it, so its quality is its slot’s fault"),
                        device->number);
    }
    if (ant_image_resolve(image, name, &device->quality, NULL) &&
        ant_image_describe(image, device->quality, &symbol) && symbol.type == ANT_TYPE_BOOL &&
        (symbol.flags & ANT_SYMBOL_READ_ONLY) == 0 && !ant_handle_is_channel(device->quality)) {
        return TRUE;
    }
    return ant_fail(error, ANT_ERROR_INVALID,
                    _("Device %u: “%s” is no BOOL tag or cell that can take its quality"),
                    device->number, name);
}

static void clear_row(gpointer row)
{
    g_array_unref(((AntDeviceRow *)row)->handles);
}

static void clear_device(gpointer device)
{
    g_array_unref(((AntDevice *)device)->rows);
}

static AntDevice read_device(const AntParameters *parameters, guint number)
{
    AntDevice device = {
        .number = number,
        .line = ant_device_get_line(parameters, number),
        .station = ant_device_find_station(parameters, number),
        .address = ant_parameters_get_integer(parameters, "device.%u.address", number),
        .period = ant_parameters_get_integer(parameters, "device.%u.period", number) *
                  G_TIME_SPAN_MILLISECOND,
        .is_high_word_first =
            ant_parameters_get_integer(parameters, "device.%u.word_order", number),
        .holds_on_loss = ant_parameters_get_integer(parameters, "device.%u.on_loss", number),
        .quality = ANT_NO_HANDLE,
        .rows = g_array_new(FALSE, FALSE, sizeof(AntDeviceRow)),
    };
    g_array_set_clear_func(device.rows, clear_row);
    return device;
}

GArray *ant_devices_bind(const AntImage *image, GError **error)
{
    g_autoptr(GArray) devices = g_array_new(FALSE, FALSE, sizeof(AntDevice));
    g_array_set_clear_func(devices, clear_device);
    for (guint number = 1; number <= ANT_MAX_DEVICES; number++) {
        if (ant_device_get_line(image->parameters, number) == 0) {
            continue;
        }
        AntDevice read = read_device(image->parameters, number);
        g_array_append_val(devices, read);
        AntDevice *device = &g_array_index(devices, AntDevice, devices->len - 1);
        if (!bind_quality(device, image, error)) {
            return NULL;
        }
        for (guint row = 1; row <= ANT_MAX_DEVICE_ROWS; row++) {
            if (has_row(image->parameters, number, row) && !bind_row(device, image, row, error)) {
                return NULL;
            }
        }
    }
    return g_steal_pointer(&devices);
}
