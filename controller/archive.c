#include "controller/archive.h"

#include "controller/archive-file.h"
#include "service/monitor.h"

#include <glib/gi18n-lib.h>
#include <unistd.h>

/* It holds the state at the last erasure. */
#define RECORD "archive-start"
#define RECORD_VERSION 1
#define QUEUE_LENGTH 4096
#define WRITE_INTERVAL (200 * G_TIME_SPAN_MILLISECOND)
/* So that a reply fits its frame. */
#define MOST_IN_PORTION 400

typedef struct {
    AntScanEvent event;
    AntImage *image; /* a reference, to name the block by */
    gint64 time;     /* monotonic */
    gboolean opens_cycle;
} Waiting;

struct AntArchive {
    AntScanner *scanner;
    AntRecords *records;
    AntWallClock *clock;
    AntTap tap;
    GThread *writer;

    /* Under the scan's lock. */
    Waiting *queue;
    guint queued;
    guint64 lost;

    /* Under this monitor, which is held while the disk is written. */
    AntMonitor writing;
    Waiting *taken; /* changes places with the queue */
    guint taken_count;
    guint64 taken_lost;
    GArray *unwritten; /* AntArchiveEvent, numbered from `state.next` */
    guint32 table;
    AntImage *named; /* the image of `names` */
    GHashTable *names;
    gboolean is_ending;

    /* Changed under both monitors. */
    AntMonitor monitor;
    int file;
    AntArchiveState state;
    char *fault;
};

static void queue_events(const AntMachine *machine, AntCycle cycle, gpointer user_data)
{
    AntArchive *archive = user_data;
    guint count = 0;
    const AntScanEvent *events = ant_machine_get_events(machine, &count);
    guint room = MIN(count, QUEUE_LENGTH - archive->queued);
    gint64 now = count > 0 ? g_get_monotonic_time() : 0;
    archive->lost += count - room;
    for (guint i = 0; i < room; i++) {
        archive->queue[archive->queued++] =
            (Waiting){events[i], ant_image_ref(ant_machine_get_image(machine)), now, i == 0};
    }
}

static void take_queue(AntMachine *machine, gpointer user_data)
{
    AntArchive *archive = user_data;
    Waiting *empty = archive->taken;
    archive->taken = archive->queue;
    archive->taken_count = archive->queued;
    archive->taken_lost = archive->lost;
    archive->queue = empty;
    archive->queued = 0;
}

static char *dup_block_name(const AntImage *image, guint32 address)
{
    for (guint32 i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        if (symbol->kind == ANT_SYMBOL_STATE && symbol->address == address &&
            symbol->parent != ANT_NO_INDEX) {
            return ant_image_dup_full_name(image, symbol->parent);
        }
    }
    return g_strdup("");
}

/* A name that is too long keeps its end, which tells most. */
static const char *get_source(AntArchive *archive, const Waiting *waiting)
{
    if (waiting->image != archive->named) {
        g_hash_table_remove_all(archive->names);
        g_clear_pointer(&archive->named, ant_image_unref);
        archive->named = ant_image_ref(waiting->image);
    }
    gpointer key = GUINT_TO_POINTER(waiting->event.source);
    if (!g_hash_table_contains(archive->names, key)) {
        g_hash_table_insert(archive->names, key,
                            dup_block_name(waiting->image, waiting->event.source));
    }
    const char *name = g_hash_table_lookup(archive->names, key);
    while (strlen(name) >= ANT_EVENT_SOURCE_SIZE) {
        name = g_utf8_next_char(name);
    }
    return name;
}

static void number_events(AntArchive *archive)
{
    ant_scanner_visit(archive->scanner, take_queue, archive);
    AntMoment now = ant_wall_clock_read(archive->clock);
    gint64 offset = now.time - g_get_monotonic_time();
    for (guint i = 0; i < archive->taken_count; i++) {
        const Waiting *waiting = &archive->taken[i];
        archive->table += waiting->opens_cycle;
        AntArchiveEvent event = {archive->state.next + archive->unwritten->len,
                                 archive->table,
                                 {waiting->time + offset, now.zone},
                                 waiting->event.code,
                                 waiting->event.value};
        g_strlcpy(event.source, get_source(archive, waiting), sizeof event.source);
        g_array_append_val(archive->unwritten, event);
        ant_image_unref(waiting->image);
    }
}

/* While the disk fails, events wait here until there are as many as the queue holds, then there. */
static void write_events_locked(AntArchive *archive)
{
    if (archive->unwritten->len < QUEUE_LENGTH) {
        number_events(archive);
    }
    if (archive->unwritten->len == 0) {
        return;
    }
    g_autoptr(GError) error = NULL;
    int file = archive->file >= 0
                   ? archive->file
                   : ant_archive_file_open(ant_records_get_folder(archive->records), &error);
    gboolean is_written = file >= 0 && ant_archive_file_write(file, archive->unwritten, &error);
    ANT_HOLD(&archive->monitor);
    AntArchiveState *state = &archive->state;
    archive->file = file;
    state->lost = archive->taken_lost;
    g_free(archive->fault);
    archive->fault = is_written ? NULL : g_utf8_make_valid(error->message, -1);
    if (is_written) {
        state->next += archive->unwritten->len;
        state->oldest = MAX(state->oldest, state->next - MIN(state->next, ANT_ARCHIVE_CAPACITY));
        state->table = archive->table;
        g_array_set_size(archive->unwritten, 0);
    }
}

static gpointer run_writer(gpointer data)
{
    AntArchive *archive = data;
    ANT_HOLD(&archive->writing);
    do {
        ant_monitor_wait(&archive->writing,
                         archive->is_ending ? 0 : g_get_monotonic_time() + WRITE_INTERVAL);
        write_events_locked(archive);
    } while (!archive->is_ending);
    return NULL;
}

static void resume(AntArchive *archive)
{
    AntArchiveState *state = &archive->state;
    g_autoptr(GBytes) start = ant_records_read(archive->records, RECORD, RECORD_VERSION, NULL);
    if (start != NULL) {
        AntReader reader = ant_reader_of_bytes(start);
        state->oldest = ant_reader_get_u64(&reader);
        state->table = ant_reader_get_u32(&reader);
    }
    state->next = state->oldest;
    archive->file = ant_archive_file_open(ant_records_get_folder(archive->records), NULL);
    AntArchiveEvent last;
    if (archive->file >= 0 && ant_archive_file_find_last(archive->file, &last) &&
        last.number >= state->next) {
        state->next = last.number + 1;
        state->oldest = MAX(state->oldest, state->next - MIN(state->next, ANT_ARCHIVE_CAPACITY));
        state->table = last.table;
    }
    archive->table = state->table;
}

AntArchive *ant_archive_new(AntScanner *scanner, AntRecords *records, AntWallClock *clock)
{
    AntArchive *archive = g_new(AntArchive, 1);
    *archive = (AntArchive){
        .scanner = scanner,
        .records = records,
        .clock = clock,
        .tap = {queue_events, archive},
        .queue = g_new(Waiting, QUEUE_LENGTH),
        .taken = g_new(Waiting, QUEUE_LENGTH),
        .unwritten = g_array_new(FALSE, FALSE, sizeof(AntArchiveEvent)),
        .names = g_hash_table_new_full(NULL, NULL, NULL, g_free),
    };
    ant_monitor_init(&archive->writing);
    ant_monitor_init(&archive->monitor);
    resume(archive);
    ant_scanner_add_tap(scanner, &archive->tap);
    archive->writer = g_thread_new("archive", run_writer, archive);
    return archive;
}

void ant_archive_free(AntArchive *archive)
{
    ant_scanner_remove_tap(archive->scanner, &archive->tap);
    ant_monitor_lock(&archive->writing);
    archive->is_ending = TRUE;
    ant_monitor_notify(&archive->writing);
    ant_monitor_unlock(&archive->writing);
    g_thread_join(archive->writer);
    /* For the references that a failing disk has left in the queue. */
    number_events(archive);
    if (archive->file >= 0) {
        close(archive->file);
    }
    g_clear_pointer(&archive->named, ant_image_unref);
    g_hash_table_unref(archive->names);
    g_array_unref(archive->unwritten);
    ant_monitor_clear(&archive->writing);
    ant_monitor_clear(&archive->monitor);
    g_free(archive->queue);
    g_free(archive->taken);
    g_free(archive->fault);
    g_free(archive);
}

char *ant_archive_dup_fault(AntArchive *archive)
{
    ANT_HOLD(&archive->monitor);
    return g_strdup(archive->fault);
}

void ant_archive_put_portion(AntArchive *archive, guint64 from, guint32 count, GByteArray *bytes)
{
    ant_monitor_lock(&archive->monitor);
    AntArchiveState state = archive->state;
    int file = archive->file;
    ant_monitor_unlock(&archive->monitor);
    guint64 first = CLAMP(from, state.oldest, state.next);
    guint32 wanted = MIN(count, MOST_IN_PORTION);
    guint64 end = MIN(first + wanted, state.next);
    g_autoptr(GByteArray) events = g_byte_array_new();
    guint32 found = 0;
    for (guint64 number = first; number < end; number++) {
        AntArchiveEvent event;
        if (ant_archive_file_read(file, number, &event)) {
            ant_archive_event_put(&event, events);
            found++;
        }
    }
    ant_bytes_put_u64(bytes, state.oldest);
    ant_bytes_put_u64(bytes, state.next);
    ant_bytes_put_u32(bytes, state.table);
    ant_bytes_put_u64(bytes, state.lost);
    ant_bytes_put_u64(bytes, end);
    ant_bytes_put_u32(bytes, found);
    g_byte_array_append(bytes, events->data, events->len);
}

/* The record alone decides what is erased; emptying the file only frees the disk. */
gboolean ant_archive_erase(AntArchive *archive, GError **error)
{
    ANT_HOLD(&archive->writing);
    g_autoptr(GByteArray) start = g_byte_array_new();
    ant_bytes_put_u64(start, archive->state.next);
    ant_bytes_put_u32(start, archive->state.table);
    if (!ant_records_write(archive->records, RECORD, RECORD_VERSION, start, error)) {
        g_prefix_error(error, _("nothing was changed: "));
        return FALSE;
    }
    ant_monitor_lock(&archive->monitor);
    archive->state.oldest = archive->state.next;
    ant_monitor_unlock(&archive->monitor);
    G_GNUC_UNUSED int is_kept = ftruncate(archive->file, 0);
    return TRUE;
}
