#include "controller/field/iec104/points.h"

#include "model/blocks/kernel.h"

#include <math.h>

/* A quarter of a second at the shortest period; the port looks every few milliseconds. */
#define RING_LENGTH 256
#define WORD_BITS 16

/* The output buffers, as far as the map reaches into them. */
typedef struct {
    gint64 time; /* monotonic */
    guint32 counts[ANT_BUFFER_COUNT];
    guint8 *cells;
} Snapshot;

struct AntIecPoints {
    AntRuntime *runtime;
    const AntIecMap *map;
    guint32 extents[ANT_BUFFER_COUNT];
    gsize offsets[ANT_BUFFER_COUNT]; /* in a snapshot */
    gsize size;
    AntTap tap;

    /* Under the scan's lock. The ring's last entry is always the latest state. */
    Snapshot ring[RING_LENGTH];
    guint64 written;
    guint64 taken;
    guint lost;

    Snapshot present;
    gboolean has_more;
    guint present_lost;
    gboolean is_running;
    guint8 *is_forced; /* for each byte of a snapshot */
    AntIecValue *reported[ANT_IEC_KIND_COUNT];
};

static gsize get_cell_size(AntBuffer buffer)
{
    return ant_type_get_size(ant_buffer_get_type(buffer));
}

static guint32 count_cells(const AntIecPoints *points, const AntMachine *machine, AntBuffer buffer)
{
    return machine != NULL
               ? MIN(ant_machine_get_image(machine)->buffers[buffer].count, points->extents[buffer])
               : 0;
}

static const guint8 *get_cells(const AntMachine *machine, AntBuffer buffer)
{
    gsize size = 0;
    return ant_machine_expose((AntMachine *)machine, ANT_MACHINE_DATA, &size) +
           ant_machine_get_image(machine)->buffers[buffer].address;
}

static gboolean is_current(const AntIecPoints *points, const Snapshot *snapshot,
                           const AntMachine *machine)
{
    for (AntBuffer buffer = ANT_BUFFER_OUT_LOGIC; ant_buffer_is_output(buffer); buffer++) {
        guint32 count = count_cells(points, machine, buffer);
        if (count != snapshot->counts[buffer] ||
            (count > 0 && memcmp(snapshot->cells + points->offsets[buffer],
                                 get_cells(machine, buffer), count * get_cell_size(buffer)) != 0)) {
            return FALSE;
        }
    }
    return TRUE;
}

/* When the ring is full its newest entry is overwritten, so the latest state is never lost. */
static void capture(const AntMachine *machine, AntCycle cycle, gpointer user_data)
{
    AntIecPoints *points = user_data;
    if (is_current(points, &points->ring[points->written % RING_LENGTH], machine)) {
        return;
    }
    gboolean is_full = points->written - points->taken == RING_LENGTH;
    points->lost += is_full;
    points->written += !is_full;
    Snapshot *snapshot = &points->ring[points->written % RING_LENGTH];
    snapshot->time = g_get_monotonic_time();
    for (AntBuffer buffer = ANT_BUFFER_OUT_LOGIC; ant_buffer_is_output(buffer); buffer++) {
        snapshot->counts[buffer] = count_cells(points, machine, buffer);
        if (snapshot->counts[buffer] > 0) {
            memcpy(snapshot->cells + points->offsets[buffer], get_cells(machine, buffer),
                   snapshot->counts[buffer] * get_cell_size(buffer));
        }
    }
}

static void mark_forces(AntIecPoints *points, const AntMachine *machine)
{
    memset(points->is_forced, 0, points->size);
    for (guint i = 0; machine != NULL && i < ant_machine_count_forces(machine); i++) {
        const AntImage *image = ant_machine_get_image(machine);
        AntSymbol symbol = {0};
        ant_image_describe(image, ant_machine_get_force(machine, i), &symbol);
        for (AntBuffer buffer = ANT_BUFFER_OUT_LOGIC; ant_buffer_is_output(buffer); buffer++) {
            guint32 offset = symbol.address - image->buffers[buffer].address;
            /* A forced input holds nothing but its own block. */
            if (symbol.word == ANT_NO_INDEX &&
                offset < count_cells(points, machine, buffer) * get_cell_size(buffer)) {
                points->is_forced[points->offsets[buffer] + offset] = TRUE;
            }
        }
    }
}

/* Also sees what was written while no cycle ran. */
static void take_snapshot(AntMachine *machine, gpointer user_data)
{
    AntIecPoints *points = user_data;
    capture(machine, (AntCycle){0}, points);
    mark_forces(points, machine);
    points->present.time = g_get_monotonic_time();
    if (points->taken < points->written) {
        const Snapshot *next = &points->ring[++points->taken % RING_LENGTH];
        points->present.time = next->time;
        memcpy(points->present.counts, next->counts, sizeof next->counts);
        memcpy(points->present.cells, next->cells, points->size);
    }
    points->has_more = points->taken < points->written;
    points->present_lost += points->lost;
    points->lost = 0;
}

static AntIecValue read_object(const AntIecPoints *points, const AntIecArea *area, guint32 index)
{
    AntType type = ant_buffer_get_type(area->buffer);
    guint32 first = area->first_cell + index * area->width;
    if (first + area->width > points->present.counts[area->buffer]) {
        return (AntIecValue){0, ANT_QUALITY_INVALID};
    }
    AntIecValue value = {0, points->is_running ? 0 : ANT_QUALITY_NOT_TOPICAL};
    for (guint32 i = 0; i < area->width; i++) {
        gsize offset = points->offsets[area->buffer] + (first + i) * get_cell_size(area->buffer);
        AntValue cell = ant_load(points->present.cells + offset, type);
        guint32 bits = ant_value_to_bits(type, cell);
        if (type == ANT_TYPE_BOOL) {
            value.bits |= (bits != 0) << i;
        } else {
            value.bits |= type == ANT_TYPE_INT ? (bits & G_MAXUINT16) << (i * WORD_BITS) : bits;
        }
        value.quality |= points->is_forced[offset] ? ANT_QUALITY_SUBSTITUTED : 0;
        value.quality |= type == ANT_TYPE_REAL && !isfinite(cell.real) ? ANT_QUALITY_INVALID : 0;
    }
    return value;
}

AntIecValue ant_iec_points_get(const AntIecPoints *points, AntIecKind kind, guint32 index)
{
    return read_object(points, &points->map->areas[ANT_IEC_DATA][kind], index);
}

gboolean ant_iec_points_are_topical(const AntIecPoints *points)
{
    return points->is_running;
}

static double get_measure(AntIecKind kind, AntIecValue value)
{
    return kind == ANT_IEC_FLOAT ? ant_value_from_bits(ANT_TYPE_REAL, value.bits).real
                                 : (double)(gint16)value.bits;
}

static gboolean is_news(const AntIecPoints *points, AntIecKind kind, guint32 index,
                        AntIecValue value)
{
    AntIecValue reported = points->reported[kind][index];
    const AntIecArea *deadbands = &points->map->areas[ANT_IEC_DEADBANDS][kind];
    if (value.quality != reported.quality || value.bits == reported.bits || deadbands->count == 0) {
        return value.quality != reported.quality || value.bits != reported.bits;
    }
    double deadband = get_measure(kind, read_object(points, deadbands, index));
    double change = fabs(get_measure(kind, value) - get_measure(kind, reported));
    /* So that a deadband that is no number hides nothing. */
    return !(change <= deadband);
}

static void report_changes(AntIecPoints *points, AntIecPacker *packer)
{
    for (AntIecKind kind = 0; kind < ANT_IEC_COUNTER; kind++) {
        const AntIecArea *area = &points->map->areas[ANT_IEC_DATA][kind];
        for (guint32 index = 0; index < area->count; index++) {
            AntIecValue value = read_object(points, area, index);
            if (is_news(points, kind, index, value)) {
                points->reported[kind][index] = value;
                ant_iec_packer_add(packer, kind, area->first_address + index, value);
            }
        }
    }
    ant_iec_packer_clear(packer);
}

guint ant_iec_points_update(AntIecPoints *points, AntIecPacker packer, gboolean has_time)
{
    AntScanner *scanner = ant_runtime_get_scanner(points->runtime);
    points->present_lost = 0;
    points->has_more = TRUE;
    for (guint left = RING_LENGTH; points->has_more && left > 0; left--) {
        ant_scanner_visit(scanner, take_snapshot, points);
        points->is_running = ant_scanner_has_scanned(scanner);
        AntMoment time = ant_wall_clock_read(ant_runtime_get_clock(points->runtime));
        time.time -= g_get_monotonic_time() - points->present.time;
        packer.time = has_time ? &time : NULL;
        report_changes(points, &packer);
    }
    return points->present_lost;
}

AntIecPoints *ant_iec_points_new(AntRuntime *runtime, const AntIecMap *map)
{
    AntIecPoints *points = g_new0(AntIecPoints, 1);
    points->runtime = runtime;
    points->map = map;
    /* Never empty, so that every pointer is one. */
    points->size = 1;
    for (AntBuffer buffer = ANT_BUFFER_OUT_LOGIC; ant_buffer_is_output(buffer); buffer++) {
        points->extents[buffer] = ant_iec_map_get_extent(map, buffer);
        points->offsets[buffer] = points->size;
        points->size += points->extents[buffer] * get_cell_size(buffer);
    }
    for (guint i = 0; i < RING_LENGTH; i++) {
        points->ring[i].cells = g_malloc0(points->size);
    }
    points->present.cells = g_malloc0(points->size);
    points->is_forced = g_malloc0(points->size);
    for (AntIecKind kind = 0; kind < ANT_IEC_KIND_COUNT; kind++) {
        points->reported[kind] = g_new0(AntIecValue, map->areas[ANT_IEC_DATA][kind].count);
    }
    points->tap = (AntTap){capture, points};
    ant_scanner_add_tap(ant_runtime_get_scanner(runtime), &points->tap);
    return points;
}

void ant_iec_points_free(AntIecPoints *points)
{
    ant_scanner_remove_tap(ant_runtime_get_scanner(points->runtime), &points->tap);
    for (guint i = 0; i < RING_LENGTH; i++) {
        g_free(points->ring[i].cells);
    }
    for (AntIecKind kind = 0; kind < ANT_IEC_KIND_COUNT; kind++) {
        g_free(points->reported[kind]);
    }
    g_free(points->present.cells);
    g_free(points->is_forced);
    g_free(points);
}
