/* The data memory, the program and the buffers, as monitors and dumps see them. */
#include "controller/answers/families.h"
#include "controller/memory-labels.h"

#include <glib/gi18n-lib.h>

/* In characters. With it, one more label always fits into a frame. */
#define LONGEST_LABEL 400
#define LARGEST_LABEL_PAGE 32768

typedef struct {
    AntMemorySnapshot *snapshot;
    gboolean has_algorithm;
} Capture;

/* Where cell 0 of a buffer or of the data memory is. */
static guint32 get_base_address(const AntImage *image, AntArea area)
{
    return ant_area_is_buffer(area) ? image->buffers[area].address : 0;
}

static void copy_cells(const AntMachine *machine, AntMemorySnapshot *snapshot)
{
    const AntImage *image = ant_machine_get_image(machine);
    AntType type = ant_area_get_cell_type(snapshot->area);
    for (guint32 i = 0; i < snapshot->count; i++) {
        guint32 cell = snapshot->first + i;
        if (snapshot->area == ANT_AREA_PROGRAM) {
            snapshot->cells[i].bits = g_array_index(image->code, guint32, cell);
        } else {
            guint32 address =
                get_base_address(image, snapshot->area) + cell * ant_type_get_size(type);
            AntValue value = ant_machine_peek(machine, address, type);
            snapshot->cells[i].bits = (guint32)ant_value_to_bits(type, value);
        }
    }
}

static void mark_cell(AntMemorySnapshot *snapshot, guint32 cell)
{
    if (cell - snapshot->first < snapshot->count) {
        snapshot->cells[cell - snapshot->first].forced = TRUE;
    }
}

/* The force of an input holds its operand in the program, and any other holds data. */
static void mark_force(const AntImage *image, const AntSymbol *symbol, AntMemorySnapshot *snapshot)
{
    guint32 base = get_base_address(image, snapshot->area);
    gboolean is_input = symbol->word != ANT_NO_INDEX;
    if (is_input != (snapshot->area == ANT_AREA_PROGRAM) || symbol->address < base) {
        return;
    }
    if (is_input) {
        mark_cell(snapshot, symbol->word);
        return;
    }
    guint cell_size = ant_type_get_size(ant_area_get_cell_type(snapshot->area));
    for (guint i = 0; i < ant_type_get_size(symbol->type); i++) {
        mark_cell(snapshot, (symbol->address - base + i) / cell_size);
    }
}

static void capture_memory(AntMachine *machine, gpointer user_data)
{
    Capture *capture = user_data;
    AntMemorySnapshot *snapshot = capture->snapshot;
    capture->has_algorithm = machine != NULL;
    if (machine == NULL) {
        return;
    }
    const AntImage *image = ant_machine_get_image(machine);
    snapshot->checksum = image->checksum;
    snapshot->size = ant_image_get_area_size(image, snapshot->area);
    snapshot->count = MIN(snapshot->count, snapshot->size - MIN(snapshot->first, snapshot->size));
    copy_cells(machine, snapshot);
    for (guint i = 0; i < ant_machine_count_forces(machine); i++) {
        AntSymbol symbol;
        if (ant_image_describe(image, ant_machine_get_force(machine, i), &symbol)) {
            mark_force(image, &symbol, snapshot);
        }
    }
}

static gboolean check_count(guint32 count, GError **error)
{
    return count <= ANT_MAX_MEMORY_CELLS ||
           ant_refuse(error, ANT_RESULT_LIMIT, _("one request takes at most %u values"),
                      ANT_MAX_MEMORY_CELLS);
}

/* The program has messages of its own, as it takes the role that may read the image. */
static gboolean suits_message(const AntCall *call, AntArea area)
{
    gboolean is_for_program =
        call->message == ANT_MESSAGE_READ_PROGRAM || call->message == ANT_MESSAGE_DESCRIBE_PROGRAM;
    return is_for_program ? area == ANT_AREA_PROGRAM : area < ANT_AREA_PROGRAM;
}

static gboolean answer_read(AntCall *call, GError **error)
{
    AntArea area = ant_reader_get_u8(&call->reader);
    guint32 first = ant_reader_get_u32(&call->reader);
    guint32 count = ant_reader_get_u32(&call->reader);
    call->reader.failed |= !suits_message(call, area);
    if (!ant_call_check_end(call, error) || !check_count(count, error)) {
        return FALSE;
    }
    g_autofree AntMemorySnapshot *snapshot = ant_memory_snapshot_new(area, first, count);
    Capture capture = {snapshot};
    ant_scanner_visit(call->scanner, capture_memory, &capture);
    if (!capture.has_algorithm) {
        return ant_refuse(error, ANT_RESULT_WRONG_STATE, _("no algorithm is loaded"));
    }
    ant_memory_snapshot_put(snapshot, call->reply);
    return TRUE;
}

static void shorten(AntMemoryLabel *label)
{
    g_autofree char *text = label->text;
    label->text = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), LONGEST_LABEL));
}

static void reply_labels(AntCall *call, GArray *labels, guint page_size)
{
    g_autoptr(GByteArray) page = g_byte_array_new();
    guint count = 0;
    do {
        AntMemoryLabel *label = &g_array_index(labels, AntMemoryLabel, count++);
        shorten(label);
        ant_memory_label_put(label, page);
    } while (count < labels->len && page->len < page_size);
    ant_bytes_put_u32(call->reply, count);
    g_byte_array_append(call->reply, page->data, page->len);
}

static gboolean answer_describe(AntCall *call, GError **error)
{
    guint32 checksum = ant_reader_get_u32(&call->reader);
    AntMemoryView view = {.area = ant_reader_get_u8(&call->reader)};
    view.format = ant_reader_get_u8(&call->reader);
    guint32 first = ant_reader_get_u32(&call->reader);
    guint32 count = ant_reader_get_u32(&call->reader);
    guint page_size = ant_reader_get_u16(&call->reader);
    call->reader.failed |=
        !suits_message(call, view.area) || !ant_memory_view_is_valid(view) || count == 0;
    if (!ant_call_check_end(call, error) || !check_count(count, error)) {
        return FALSE;
    }
    g_autoptr(AntImage) image = ant_scanner_dup_image(call->scanner);
    if (image == NULL || image->checksum != checksum) {
        return ant_refuse(error, ANT_RESULT_STALE_HANDLE,
                          _("the controller holds another algorithm"));
    }
    guint32 rows = ant_memory_view_count_rows(view, ant_image_get_area_size(image, view.area));
    if (first >= rows) {
        return ant_refuse(error, ANT_RESULT_NOT_FOUND,
                          _("%s has no row %u: the number of rows is %u"),
                          ant_area_get_name(view.area), first, rows);
    }
    g_autoptr(GArray) labels = ant_image_label_rows(image, view, first, MIN(count, rows - first));
    reply_labels(call, labels, MIN(page_size, LARGEST_LABEL_PAGE));
    return TRUE;
}

static const AntAnswer answers[] = {
    {ANT_MESSAGE_READ_MEMORY, answer_read},
    {ANT_MESSAGE_DESCRIBE_MEMORY, answer_describe},
    {ANT_MESSAGE_READ_PROGRAM, answer_read},
    {ANT_MESSAGE_DESCRIBE_PROGRAM, answer_describe},
    {0},
};

const AntAnswerFamily ant_memory_answers = {answers};
