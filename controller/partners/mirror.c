#include "controller/partners/mirror.h"

#define PIECE_SIZE 32768U
/* Beside the memory: the header and the channels of real devices. */
#define CAPACITY (ANT_MIRROR_MOST_MEMORY + PIECE_SIZE)

G_STATIC_ASSERT(CAPACITY / PIECE_SIZE < sizeof(guint64) * CHAR_BIT);

typedef struct {
    guint32 first;
    guint32 count;
} Area;

struct AntMirror {
    AntScanner *scanner;
    AntMailbox *mailbox;
    Area areas[ANT_BUFFER_COUNT];

    GByteArray *taken; /* never grows beyond its first room, so that filling it allocates nothing */
    guint64 taken_number;
    gboolean is_whole;

    GByteArray *arriving;
    guint64 arriving_number;
    guint64 missing; /* a bit for each piece */
};

AntMirror *ant_mirror_new(AntRuntime *runtime, const AntParameters *parameters)
{
    AntMirror *mirror = g_new0(AntMirror, 1);
    mirror->scanner = ant_runtime_get_scanner(runtime);
    mirror->mailbox = ant_live_rack_get_mailbox(ant_runtime_get_rack(runtime));
    mirror->taken = g_byte_array_sized_new(CAPACITY);
    mirror->arriving = g_byte_array_new();
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        const char *name = ant_buffer_get_name(buffer);
        if (!ant_buffer_is_output(buffer)) {
            mirror->areas[buffer] =
                (Area){ant_parameters_get_integer(parameters, "standby.start.%s", name),
                       ant_parameters_get_integer(parameters, "standby.size.%s", name)};
        }
    }
    return mirror;
}

void ant_mirror_free(AntMirror *mirror)
{
    g_byte_array_unref(mirror->taken);
    g_byte_array_unref(mirror->arriving);
    g_free(mirror);
}

/* The bytes of the data memory that the cells take, as far as the buffer has them. */
static Area locate(const AntImage *image, AntBuffer buffer, Area cells)
{
    const AntImageBuffer *place = &image->buffers[buffer];
    guint size = ant_type_get_size(ant_buffer_get_type(buffer));
    guint32 first = MIN(cells.first, place->count);
    return (Area){place->address + first * size, MIN(cells.count, place->count - first) * size};
}

static void put_memory(GByteArray *bytes, const AntMachine *machine, Area area)
{
    ant_bytes_put_u32(bytes, area.count);
    guint start = bytes->len;
    g_byte_array_set_size(bytes, start + area.count);
    ant_machine_copy_unforced(machine, area.first, area.count, bytes->data + start);
}

static gboolean save(AntMachine *machine, AntProgress *progress, gpointer user_data)
{
    AntMirror *mirror = user_data;
    const AntImage *image = ant_machine_get_image(machine);
    GByteArray *bytes = mirror->taken;
    if (mirror->is_whole && image->memory_size > ANT_MIRROR_MOST_MEMORY) {
        return FALSE;
    }
    ant_bytes_put_u8(bytes, mirror->is_whole);
    if (mirror->is_whole) {
        ant_bytes_put_u32(bytes, image->checksum);
        ant_bytes_put_u64(bytes, progress->cycles);
        ant_bytes_put_u64(bytes, progress->time);
        put_memory(bytes, machine, (Area){0, image->memory_size});
    }
    for (AntBuffer buffer = 0; !mirror->is_whole && buffer < ANT_BUFFER_COUNT; buffer++) {
        ant_bytes_put_u32(bytes, mirror->areas[buffer].first);
        put_memory(bytes, machine, locate(image, buffer, mirror->areas[buffer]));
    }
    ant_mailbox_save(mirror->mailbox, bytes);
    return FALSE;
}

static guint count_pieces(guint32 size)
{
    return (size + PIECE_SIZE - 1) / PIECE_SIZE;
}

guint ant_mirror_take(AntMirror *mirror, gboolean is_whole)
{
    g_byte_array_set_size(mirror->taken, 0);
    mirror->is_whole = is_whole;
    mirror->taken_number++;
    ant_scanner_visit_progress(mirror->scanner, FALSE, save, mirror);
    return count_pieces(mirror->taken->len);
}

void ant_mirror_put_piece(const AntMirror *mirror, guint piece, GByteArray *datagram)
{
    guint offset = piece * PIECE_SIZE;
    ant_bytes_put_u64(datagram, mirror->taken_number);
    ant_bytes_put_u32(datagram, mirror->taken->len);
    ant_bytes_put_u8(datagram, piece);
    g_byte_array_append(datagram, mirror->taken->data + offset,
                        MIN(PIECE_SIZE, mirror->taken->len - offset));
}

static gboolean load_whole(AntReader *reader, AntMachine *machine, AntProgress *progress)
{
    gsize size = 0;
    guint8 *memory = ant_machine_expose(machine, ANT_MACHINE_DATA, &size);
    guint32 checksum = ant_reader_get_u32(reader);
    AntProgress reached = {.cycles = ant_reader_get_u64(reader)};
    reached.time = (gint64)ant_reader_get_u64(reader);
    reader->failed |=
        ant_reader_get_u32(reader) != size || checksum != ant_machine_get_image(machine)->checksum;
    const guint8 *data = ant_reader_get_bytes(reader, size);
    if (reader->failed) {
        return FALSE;
    }
    memcpy(memory, data, size);
    *progress = reached;
    return TRUE;
}

static void load_areas(AntReader *reader, AntMachine *machine)
{
    gsize size = 0;
    guint8 *memory = ant_machine_expose(machine, ANT_MACHINE_DATA, &size);
    for (AntBuffer buffer = 0; buffer < ANT_BUFFER_COUNT; buffer++) {
        guint32 first = ant_reader_get_u32(reader);
        guint32 length = ant_reader_get_count(reader, 1);
        const guint8 *data = ant_reader_get_bytes(reader, length);
        Area cells = {first, length / ant_type_get_size(ant_buffer_get_type(buffer))};
        Area area = locate(ant_machine_get_image(machine), buffer, cells);
        if (!reader->failed) {
            memcpy(memory + area.first, data, area.count);
        }
    }
}

typedef struct {
    AntMirror *mirror;
    gboolean is_loaded;
} Loading;

static gboolean load(AntMachine *machine, AntProgress *progress, gpointer user_data)
{
    Loading *loading = user_data;
    const GByteArray *bytes = loading->mirror->arriving;
    AntReader reader = ant_reader_new(bytes->data, bytes->len);
    gboolean has_progress = FALSE;
    if (ant_reader_get_u8(&reader) != 0) {
        has_progress = load_whole(&reader, machine, progress);
    } else {
        load_areas(&reader, machine);
    }
    ant_mailbox_load(loading->mirror->mailbox, &reader);
    loading->is_loaded = !reader.failed;
    return has_progress;
}

gboolean ant_mirror_add_piece(AntMirror *mirror, AntReader *piece)
{
    guint64 number = ant_reader_get_u64(piece);
    guint32 total = ant_reader_get_u32(piece);
    guint index = ant_reader_get_u8(piece);
    guint32 offset = index * PIECE_SIZE;
    if (piece->failed || number < mirror->arriving_number || total > CAPACITY || offset >= total ||
        piece->remaining != MIN(PIECE_SIZE, total - offset)) {
        return FALSE;
    }
    if (number > mirror->arriving_number) {
        mirror->arriving_number = number;
        mirror->missing = ((guint64)1 << count_pieces(total)) - 1;
        g_byte_array_set_size(mirror->arriving, total);
    }
    if (total != mirror->arriving->len || mirror->missing == 0) {
        return FALSE;
    }
    memcpy(mirror->arriving->data + offset, piece->data, piece->remaining);
    mirror->missing &= ~((guint64)1 << index);
    Loading loading = {mirror};
    if (mirror->missing == 0) {
        ant_scanner_visit_progress(mirror->scanner, TRUE, load, &loading);
    }
    return loading.is_loaded;
}

void ant_mirror_forget(AntMirror *mirror)
{
    mirror->arriving_number = 0;
    mirror->missing = 0;
}
