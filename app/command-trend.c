#include "app/command-trend.h"

#include "model/error.h"
#include "model/trend/table.h"
#include "service/trend.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

#define DECIMAL 10
#define POLL_INTERVAL (100 * G_TIME_SPAN_MILLISECOND)

typedef struct {
    AntClient *client;
    AntTrendStream *stream;
    AntPenList pens; /* borrows the names */
    guint64 rows_left;
    AntSample previous;
} Recording;

static void print_sample(Recording *recording, const AntSampleLayout *layout,
                         const AntSample *sample)
{
    AntTrendMoment moment = {sample->cycle, sample->time};
    for (guint i = 0; i < layout->count; i++) {
        moment.types[i] = layout->types[i];
        if (layout->types[i] != ANT_TYPE_NONE) {
            moment.values[i] = ant_value_from_bits(layout->types[i], sample->bits[i]);
        }
    }
    gboolean follows_gap =
        recording->previous.cycle != 0 && !ant_sample_follows(sample, &recording->previous);
    if (follows_gap) {
        g_printerr(_("antares: The trend has a gap before cycle %llu\n"),
                   (unsigned long long)sample->cycle);
    }
    g_autoptr(GString) row = g_string_new(NULL);
    ant_trend_table_put_row(row, &moment, layout->count, follows_gap);
    fputs(row->str, stdout);
    recording->previous = *sample;
    recording->rows_left--;
}

static void print_batches(Recording *recording, const GArray *batches)
{
    for (guint i = 0; i < batches->len; i++) {
        const AntSampleBatch *batch = &g_array_index(batches, AntSampleBatch, i);
        for (guint row = 0; row < batch->samples->len && recording->rows_left > 0; row++) {
            print_sample(recording, &batch->layout, &g_array_index(batch->samples, AntSample, row));
        }
    }
    fflush(stdout);
}

static gboolean check_running(AntClient *client, GError **error)
{
    g_autoptr(AntStatus) status = ant_client_read_status(client, error);
    return status != NULL &&
           (status->algorithm == ANT_ALGORITHM_RUNNING ||
            ant_fail(error, ANT_ERROR_INVALID,
                     _("The algorithm is not running, so there are no cycles to sample")));
}

static gboolean print_rows(Recording *recording, GError **error)
{
    while (recording->rows_left > 0 && !ferror(stdout)) {
        g_autoptr(GArray) batches = ant_sample_batches_new();
        guint64 rows_left = recording->rows_left;
        gboolean is_read = ant_trend_stream_read(recording->stream, recording->client,
                                                 &recording->pens, batches, error);
        print_batches(recording, batches);
        gboolean is_idle = recording->rows_left == rows_left;
        if (!is_read || (is_idle && !check_running(recording->client, error))) {
            return FALSE;
        }
        if (recording->rows_left > 0 && !ant_trend_stream_is_behind(recording->stream)) {
            g_usleep(POLL_INTERVAL);
        }
    }
    return TRUE;
}

static gboolean record(Recording *recording, GError **error)
{
    const char *const *names = (const char *const *)recording->pens.names;
    AntLiveValue values[ANT_MAX_PENS];
    guint32 checksum = 0;
    if (!ant_client_resolve(recording->client, names, recording->pens.count, values, &checksum,
                            error) ||
        !check_running(recording->client, error)) {
        return FALSE;
    }
    g_autoptr(GString) header = g_string_new(NULL);
    ant_trend_table_put_header(header, names, recording->pens.count);
    fputs(header->str, stdout);
    if (!print_rows(recording, error)) {
        return FALSE;
    }
    /* All is printed, and a trend that stays open expires. */
    ant_trend_stream_close(recording->stream, recording->client, NULL);
    return TRUE;
}

static AntExit run_trend(AntInvocation *invocation)
{
    g_autofree char *cycles = NULL;
    const GOptionEntry entries[] = {
        {"cycles", 0, 0, G_OPTION_ARG_STRING, &cycles, N_("How many cycles to print"), "N"},
        {NULL},
    };
    g_autoptr(AntClient) client = ant_command_connect(invocation, entries, 1, G_MAXUINT);
    if (client == NULL) {
        return ANT_EXIT_USAGE;
    }
    g_autoptr(AntTrendStream) stream = ant_trend_stream_new();
    Recording recording = {client, stream, .pens.count = g_strv_length(invocation->arguments + 1)};
    if (cycles == NULL ||
        !g_ascii_string_to_unsigned(cycles, DECIMAL, 0, G_MAXUINT64, &recording.rows_left, NULL)) {
        return ant_command_refuse_usage(invocation, _("--cycles needs a whole number"));
    }
    if (recording.pens.count > ANT_MAX_PENS) {
        g_autofree char *message =
            g_strdup_printf(_("a trend takes from 1 to %u names"), ANT_MAX_PENS);
        return ant_command_refuse_usage(invocation, message);
    }
    for (guint i = 0; i < recording.pens.count; i++) {
        recording.pens.ids[i] = i;
        recording.pens.names[i] = invocation->arguments[i + 1];
    }
    g_autoptr(GError) error = NULL;
    return record(&recording, &error) ? ANT_EXIT_DONE : ant_command_fail(error);
}

const AntCommand ant_trend_commands[] = {
    {"trend", "NAME... --cycles N", N_("Print values of every cycle as CSV"), TRUE, run_trend},
    {NULL},
};
