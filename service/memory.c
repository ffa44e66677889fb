#include "service/memory.h"

#include "model/error.h"
#include "service/exchange.h"

#include <glib/gi18n-lib.h>

#define LEAST_LABEL_SIZE 8

AntMemorySnapshot *ant_memory_snapshot_new(AntArea area, guint32 first, guint32 count)
{
    AntMemorySnapshot *snapshot = g_malloc0(sizeof *snapshot + count * sizeof(AntMemoryCell));
    snapshot->area = area;
    snapshot->first = first;
    snapshot->count = count;
    return snapshot;
}

/* The cells follow each other as one run of bits, lowest first, and then their forced flags do. */
static gsize get_packed_size(AntArea area, guint32 count)
{
    return ((gsize)count * (ant_area_get_cell_bits(area) + 1) + CHAR_BIT - 1) / CHAR_BIT;
}

static void pack(guint8 *packed, gsize position, guint width, guint32 bits)
{
    for (guint bit = 0; bit < width; bit++) {
        packed[(position + bit) / CHAR_BIT] |= (bits >> bit & 1U) << (position + bit) % CHAR_BIT;
    }
}

static guint32 unpack(const guint8 *packed, gsize position, guint width)
{
    guint32 bits = 0;
    for (guint bit = 0; bit < width; bit++) {
        bits |= (packed[(position + bit) / CHAR_BIT] >> (position + bit) % CHAR_BIT & 1U) << bit;
    }
    return bits;
}

void ant_memory_snapshot_put(const AntMemorySnapshot *snapshot, GByteArray *bytes)
{
    gsize width = ant_area_get_cell_bits(snapshot->area);
    gsize size = get_packed_size(snapshot->area, snapshot->count);
    g_autofree guint8 *packed = g_malloc0(size);
    for (guint32 i = 0; i < snapshot->count; i++) {
        pack(packed, i * width, width, snapshot->cells[i].bits);
        pack(packed, snapshot->count * width + i, 1, snapshot->cells[i].forced ? 1 : 0);
    }
    ant_bytes_put_u32(bytes, snapshot->checksum);
    ant_bytes_put_u32(bytes, snapshot->size);
    g_byte_array_append(bytes, packed, size);
}

static void read_snapshot(AntMemorySnapshot *snapshot, AntReader *reader)
{
    snapshot->checksum = ant_reader_get_u32(reader);
    snapshot->size = ant_reader_get_u32(reader);
    snapshot->count = MIN(snapshot->count, snapshot->size - MIN(snapshot->first, snapshot->size));
    gsize width = ant_area_get_cell_bits(snapshot->area);
    const guint8 *packed =
        ant_reader_get_bytes(reader, get_packed_size(snapshot->area, snapshot->count));
    for (guint32 i = 0; packed != NULL && i < snapshot->count; i++) {
        snapshot->cells[i].bits = unpack(packed, i * width, width);
        snapshot->cells[i].forced = unpack(packed, snapshot->count * width + i, 1) != 0;
    }
}

AntMemorySnapshot *ant_client_read_memory(AntClient *client, AntArea area, guint32 first,
                                          guint32 count, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u8(request, area);
    ant_bytes_put_u32(request, first);
    ant_bytes_put_u32(request, count);
    AntMessage message =
        area == ANT_AREA_PROGRAM ? ANT_MESSAGE_READ_PROGRAM : ANT_MESSAGE_READ_MEMORY;
    g_autoptr(GBytes) reply = ant_client_exchange(client, message, request, error);
    if (reply == NULL) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    g_autofree AntMemorySnapshot *snapshot = ant_memory_snapshot_new(area, first, count);
    read_snapshot(snapshot, &reader);
    return ant_client_check_reply(client, &reader, error) ? g_steal_pointer(&snapshot) : NULL;
}

AntMemoryCell ant_memory_snapshot_get_row(const AntMemorySnapshot *snapshot, AntMemoryView view,
                                          guint32 row)
{
    AntMemoryCell joined = {0};
    guint span = ant_memory_view_get_span(view);
    for (guint i = 0; i < span; i++) {
        guint32 index = row * span + i - snapshot->first;
        if (index < snapshot->count) {
            joined.bits |= snapshot->cells[index].bits << (i * ant_area_get_cell_bits(view.area));
            joined.forced |= snapshot->cells[index].forced;
        }
    }
    return joined;
}

static void clear_label(gpointer data)
{
    AntMemoryLabel *label = data;
    g_free(label->text);
}

GArray *ant_memory_label_array_new(void)
{
    GArray *labels = g_array_new(FALSE, TRUE, sizeof(AntMemoryLabel));
    g_array_set_clear_func(labels, clear_label);
    return labels;
}

void ant_memory_label_put(const AntMemoryLabel *label, GByteArray *bytes)
{
    ant_bytes_put_u8(bytes, label->content);
    ant_bytes_put_u32(bytes, label->handle);
    ant_bytes_put_u8(bytes, label->type);
    ant_bytes_put_text(bytes, label->text);
}

static AntMemoryLabel read_label(AntReader *reader)
{
    AntMemoryLabel label = {.content = ant_reader_get_u8(reader)};
    label.handle = ant_reader_get_u32(reader);
    label.type = ant_reader_get_u8(reader);
    label.text = ant_reader_dup_text(reader);
    reader->failed |= label.type >= ANT_TYPE_COUNT;
    if (label.content >= ANT_CONTENT_COUNT) {
        label.content = ANT_CONTENT_READ_ONLY;
    }
    return label;
}

GArray *ant_client_describe_memory(AntClient *client, guint32 checksum, AntMemoryView view,
                                   guint32 first_row, guint32 count, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u32(request, checksum);
    ant_bytes_put_u8(request, view.area);
    ant_bytes_put_u8(request, view.format);
    ant_bytes_put_u32(request, first_row);
    ant_bytes_put_u32(request, count);
    ant_bytes_put_u16(request, ant_client_get_portion_size(client));
    AntMessage message =
        view.area == ANT_AREA_PROGRAM ? ANT_MESSAGE_DESCRIBE_PROGRAM : ANT_MESSAGE_DESCRIBE_MEMORY;
    g_autoptr(GBytes) reply = ant_client_exchange(client, message, request, error);
    if (reply == NULL) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(reply);
    g_autoptr(GArray) labels = ant_memory_label_array_new();
    for (guint32 left = ant_reader_get_count(&reader, LEAST_LABEL_SIZE); left > 0; left--) {
        AntMemoryLabel label = read_label(&reader);
        g_array_append_val(labels, label);
    }
    reader.failed |= labels->len == 0 || labels->len > count;
    return ant_client_check_reply(client, &reader, error) ? g_steal_pointer(&labels) : NULL;
}

gboolean ant_memory_label_check_change(const AntMemoryLabel *label, GError **error)
{
    static const char *const obstacles[ANT_CONTENT_COUNT] = {
        [ANT_CONTENT_READ_ONLY] = N_("This is a constant or a literal, and cannot be written"),
        [ANT_CONTENT_PART] = N_("This is only a part of a value. Change the whole by its name in "
                                "Watch, or a REAL in a float format."),
        [ANT_CONTENT_SMALLER] = N_("The values here are smaller than the row. Change them in their "
                                   "buffer’s monitor, or by name in Watch."),
        [ANT_CONTENT_NOT_FLOAT] = N_("This value is not a REAL. Change it by its name in Watch."),
        [ANT_CONTENT_CHANNEL] =
            N_("This is the copy of a module’s channel. Change it in the module’s monitor."),
        [ANT_CONTENT_UNNAMED] = N_("No tag, pin or cell is stored here"),
        [ANT_CONTENT_PROGRAM] = N_("The program changes only by loading an algorithm"),
    };
    return obstacles[label->content] == NULL ||
           ant_fail(error, ANT_ERROR_INVALID, "%s", _(obstacles[label->content]));
}

static guint count_cells(AntMemoryPlace place)
{
    guint span = ant_memory_view_get_span(place.view);
    return MIN(span, place.size - place.row * span);
}

AntMemoryChange ant_memory_place_set(AntMemoryPlace place, guint32 bits)
{
    AntType type = place.label->type;
    AntMemoryChange change = {type == ANT_TYPE_BOOL ? count_cells(place) : 1};
    for (guint i = 0; i < change.count; i++) {
        AntValue value = ant_value_from_bits(type, type == ANT_TYPE_BOOL ? bits >> i & 1U : bits);
        change.values[i] = (AntLiveValue){place.label->handle + i, type, value};
    }
    return change;
}

gboolean ant_memory_place_parse(AntMemoryPlace place, const char *text, AntMemoryChange *change,
                                GError **error)
{
    guint width = count_cells(place) * ant_area_get_cell_bits(place.view.area);
    guint32 bits = 0;
    if (!ant_memory_view_parse(place.view, place.label->type, width, text, &bits, error)) {
        return FALSE;
    }
    *change = ant_memory_place_set(place, bits);
    return TRUE;
}
