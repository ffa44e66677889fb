#include "app/command-dump.h"

#include "model/error.h"
#include "model/literal.h"
#include "service/exchange.h"
#include "service/memory.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

enum {
    AREA_OPERAND = 1,
    START_OPERAND,
    COUNT_OPERAND,
};

typedef struct {
    AntClient *client;
    AntMemoryView view;
    guint32 checksum;
    guint32 row; /* the next to print */
    guint32 end_row;
} Dump;

static void print_row(const Dump *dump, const AntMemorySnapshot *snapshot,
                      const AntMemoryLabel *label)
{
    AntMemoryCell cell = ant_memory_snapshot_get_row(snapshot, dump->view, dump->row);
    g_autofree char *address =
        ant_area_format_address(dump->row * ant_memory_view_get_span(dump->view));
    g_autofree char *value = ant_memory_view_format(dump->view, label->type, cell.bits);
    printf("%s\t%s\t%s\t%s\n", address, value, cell.forced ? "forced" : "-", label->text);
}

/* The labels are asked for after the cells and by checksum, so a load in between is refused. */
static gboolean print_portion(Dump *dump, GError **error)
{
    guint span = ant_memory_view_get_span(dump->view);
    guint32 most_rows = MIN(ant_client_get_portion_size(dump->client) / sizeof(guint32),
                            ANT_MAX_MEMORY_CELLS / span);
    guint32 end = MIN(dump->end_row, dump->row + most_rows);
    g_autofree AntMemorySnapshot *snapshot = ant_client_read_memory(
        dump->client, dump->view.area, dump->row * span, (end - dump->row) * span, error);
    if (snapshot == NULL) {
        return FALSE;
    }
    if (snapshot->checksum != dump->checksum) {
        return ant_refuse(error, ANT_RESULT_STALE_HANDLE,
                          _("the controller holds another algorithm"));
    }
    while (dump->row < end) {
        g_autoptr(GArray) labels = ant_client_describe_memory(
            dump->client, dump->checksum, dump->view, dump->row, end - dump->row, error);
        if (labels == NULL) {
            return FALSE;
        }
        for (guint i = 0; i < labels->len; i++, dump->row++) {
            print_row(dump, snapshot, &g_array_index(labels, AntMemoryLabel, i));
        }
    }
    return TRUE;
}

/* `start` may be NULL. Whole rows are printed, so they may hold a few more cells than asked for. */
static gboolean print_dump(Dump *dump, const char *start, guint32 count, GError **error)
{
    g_autofree AntMemorySnapshot *area =
        ant_client_read_memory(dump->client, dump->view.area, 0, 0, error);
    guint32 first = 0;
    if (area == NULL ||
        (start != NULL && !ant_area_parse_address(start, area->size, &first, error))) {
        return FALSE;
    }
    dump->checksum = area->checksum;
    dump->row = first / ant_memory_view_get_span(dump->view);
    dump->end_row = ant_memory_view_count_rows(dump->view, first + MIN(count, area->size - first));
    while (dump->row < dump->end_row) {
        if (!print_portion(dump, error)) {
            return FALSE;
        }
    }
    return TRUE;
}

static gboolean parse_view(const char *name, const char *format, AntMemoryView *view,
                           GError **error)
{
    AntArea area = ANT_AREA_DATA;
    if (!ant_area_parse(name, &area, error)) {
        return FALSE;
    }
    *view = ant_memory_view_of_area(area);
    return format == NULL || ant_memory_view_parse_format(view, format, error);
}

/* Leaves `count` as it is without a text. */
static gboolean parse_count(const char *text, guint32 *count, GError **error)
{
    AntValue value = {.bits = *count};
    if (text != NULL &&
        (!ant_literal_parse(text, ANT_TYPE_UDINT, &value, NULL) || value.bits == 0)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("COUNT is a number of cells from 1 to %u"),
                        G_MAXUINT32);
    }
    *count = (guint32)value.bits;
    return TRUE;
}

static AntExit run_dump(AntInvocation *invocation)
{
    g_autofree char *format = NULL;
    const GOptionEntry entries[] = {
        {"format", 0, 0, G_OPTION_ARG_STRING, &format,
         N_("hex, decimal, binary, float or exponent"), N_("FORMAT")},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 1, COUNT_OPERAND);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    char **operands = invocation->arguments;
    const char *start = operands[START_OPERAND];
    Dump dump = {client};
    guint32 count = G_MAXUINT32;
    g_autoptr(GError) error = NULL;
    if (!parse_view(operands[AREA_OPERAND], format, &dump.view, &error) ||
        !parse_count(start != NULL ? operands[COUNT_OPERAND] : NULL, &count, &error)) {
        return ant_command_refuse_usage(invocation, error->message);
    }
    return print_dump(&dump, start, count, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_dump_commands[] = {
    {"dump", "dm|pm|BUFFER [START [COUNT]] [--format FORMAT]",
     N_("Print memory or a buffer, with the names of its cells"), TRUE, run_dump},
    {NULL},
};
