/* `antares dump` and the requests behind it, against a real controller. */
#include "compiler/compiler.h"
#include "service/exchange.h"
#include "service/memory.h"
#include "tests/support/builder.h"
#include "tests/support/daemon.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"

#include <glib/gstdio.h>

typedef struct {
    Daemon *daemon;
    AntClient *client;
    AntImage *image;
    const char *options; /* of the URL */
    Outcome *last;
} Site;

static void load(Site *site, AntImage *image)
{
    g_clear_pointer(&site->image, ant_image_unref);
    site->image = image;
    g_autoptr(AntClient) engineer = ant_client_new(site->daemon->url, NULL);
    g_assert_true(ant_client_load(engineer, image->bytes, TRUE, NULL));
}

static void set_up(Site *site, gconstpointer data)
{
    enter_scratch_folder();
    site->daemon = daemon_start("state", NULL);
    site->client = ant_client_new(site->daemon->url, NULL);
    site->options = "";
    load(site, plant_compile("plant", 1));
}

static void tear_down(Site *site, gconstpointer data)
{
    g_clear_pointer(&site->last, outcome_free);
    ant_image_unref(site->image);
    ant_client_free(site->client);
    daemon_stop(site->daemon);
    g_assert_no_errno(g_chdir("/"));
}

static const char *run(Site *site, const char *command, int status)
{
    g_clear_pointer(&site->last, outcome_free);
    site->last = program_run("antares --target %s%s %s", site->daemon->url, site->options, command);
    g_assert_cmpint(site->last->status, ==, status);
    return status == 0 ? site->last->output : site->last->messages;
}

static void assert_holds(const char *text, const char *part)
{
    if (strstr(text, part) == NULL) {
        g_error("“%s” is not in: %.2000s", part, text);
    }
}

/* The row of data memory where the value starts. */
static guint32 find_row(Site *site, const char *name, AntMemoryView view)
{
    AntHandle handle = ANT_NO_HANDLE;
    AntSymbol symbol;
    g_assert_true(ant_image_resolve(site->image, name, &handle, NULL));
    g_assert_true(ant_image_describe(site->image, handle, &symbol));
    return symbol.address / 2 / ant_memory_view_get_span(view);
}

static void test_buffers(Site *site, gconstpointer data)
{
    run(site, "write level=-2 store=1 in.logic[15]=1 in.logic[17]=1 in.float[1]=1.5", 0);
    run(site, "force in.integer[1]=10 in.logic[18]=1", 0);
    g_assert_cmpstr(run(site, "dump in.integer 0 3", 0), ==,
                    "0x0000\t-2\t-\tlevel\n0x0001\t10\tforced\t\n0x0002\t0\t-\t\n");
    g_assert_cmpstr(run(site, "dump in.logic 0 32 --format hex", 0), ==,
                    "0x0000\t8001\t-\t0: store\n0x0010\t0006\tforced\t\n");
    g_assert_cmpstr(run(site, "dump in.logic 0x11 2", 0), ==,
                    "0x0011\t1\t-\t\n0x0012\t1\tforced\t\n");
    g_assert_cmpstr(run(site, "dump in.float 1 1 --format hex", 0), ==, "0x0001\t3FC00000\t-\t\n");
    g_assert_cmpstr(run(site, "dump in.integer 1999 5", 0), ==, "0x07CF\t0\t-\t\n");

    /* Many short portions give what one long one does. */
    g_autofree char *whole = g_strdup(run(site, "dump in.integer", 0));
    site->options = "?baud=9600";
    g_assert_cmpstr(run(site, "dump in.integer", 0), ==, whole);
}

static void test_data(Site *site, gconstpointer data)
{
    run(site, "force count=0x12345678 in.float[0]=-2.5", 0);
    const char *words = run(site, "dump dm", 0);
    assert_holds(words, "\t5678\tforced\tcount (1/2)\n");
    assert_holds(words, "\t1234\tforced\tcount (2/2)\n");
    assert_holds(words, "\t0007\t-\tplain\n");
    assert_holds(words, "0x0000\t0000\t-\tstore, in.logic[1]\n");
    assert_holds(run(site, "dump dm --format float", 0), "\t-2.5\tforced\tin.float[0]\n");

    g_autoptr(AntProject) project = ant_project_new();
    build_bound(project, build_page(project, "main"), "NOT", "", "IN TRUE");
    build_parameters(project, "slot.3=CT1ACI08");
    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    load(site, ant_image_ref(compilation->image));
    assert_holds(run(site, "dump dm", 0), "\tslot[3].in[8]\n");
}

static void test_program(Site *site, gconstpointer data)
{
    run(site, "force delay.IN=0", 0);
    const char *listing = run(site, "dump pm", 0);
    g_auto(GStrv) lines = g_strsplit(listing, "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, site->image->code->len + 1);
    for (guint i = 0; i < site->image->code->len; i++) {
        g_autofree char *start =
            g_strdup_printf("0x%04X\t%08X\t", i, g_array_index(site->image->code, guint32, i));
        g_assert_true(g_str_has_prefix(lines[i], start));
    }
    assert_holds(lines[0], "\tmain: ");
    assert_holds(listing, "ADD INT\n");
    assert_holds(listing, "\t  IN2: level\n");
    assert_holds(listing, "\t  OUT: doubled\n");
    assert_holds(listing, "\tforced\t  IN: delay.IN\n");
}

static void test_what_can_be_changed(Site *site, gconstpointer data)
{
    const struct {
        const char *name;
        AntMemoryFormat format;
        AntMemoryContent content;
    } cases[] = {
        {"plain", ANT_MEMORY_HEX, ANT_CONTENT_VALUE},
        {"internal[3]", ANT_MEMORY_HEX, ANT_CONTENT_VALUE},
        {"count", ANT_MEMORY_HEX, ANT_CONTENT_PART},
        {"store", ANT_MEMORY_HEX, ANT_CONTENT_SMALLER},
        {"delay.PT", ANT_MEMORY_HEX, ANT_CONTENT_READ_ONLY},
        {"in.float[2]", ANT_MEMORY_FIXED, ANT_CONTENT_VALUE},
        {"count", ANT_MEMORY_FIXED, ANT_CONTENT_NOT_FLOAT},
        {"level", ANT_MEMORY_FIXED, ANT_CONTENT_SMALLER},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        AntMemoryView view = {ANT_AREA_DATA, cases[i].format};
        guint32 row = find_row(site, cases[i].name, view);
        g_autoptr(GArray) labels =
            ant_client_describe_memory(site->client, site->image->checksum, view, row, 1, NULL);
        AntMemoryPlace place = {view, G_MAXUINT32, row, &g_array_index(labels, AntMemoryLabel, 0)};
        g_assert_cmpint(place.label->content, ==, cases[i].content);
        g_assert_cmpint(ant_memory_label_check_change(place.label, NULL), ==,
                        cases[i].content == ANT_CONTENT_VALUE);
        if (cases[i].content == ANT_CONTENT_VALUE) {
            AntMemoryChange change;
            g_assert_true(ant_memory_place_parse(place, "10", &change, NULL));
            g_assert_true(ant_client_change(site->client, ANT_MESSAGE_WRITE, site->image->checksum,
                                            change.values, change.count, NULL));
        }
    }
    g_assert_cmpstr(run(site, "read plain internal[3] in.float[2]", 0), ==,
                    "plain=16\ninternal[3]=16\nin.float[2]=10\n");
}

/* The first block of the scan counts `count` up, and the last one `mirror`. */
static void test_one_cycle(Site *site, gconstpointer data)
{
    AntMemoryView pairs = {ANT_AREA_DATA, ANT_MEMORY_FIXED};
    guint32 count_row = find_row(site, "count", pairs);
    guint32 mirror_row = find_row(site, "mirror", pairs);
    for (guint32 count = 0; count < 10;) {
        g_autofree AntMemorySnapshot *snapshot = ant_client_read_memory(
            site->client, ANT_AREA_DATA, MIN(count_row, mirror_row) * 2, 100, NULL);
        count = ant_memory_snapshot_get_row(snapshot, pairs, count_row).bits;
        g_assert_cmpuint(ant_memory_snapshot_get_row(snapshot, pairs, mirror_row).bits, ==, count);
    }
}

static void test_refusals(Site *site, gconstpointer data)
{
    assert_holds(run(site, "dump flash", 2), "in.logic, in.integer");
    assert_holds(run(site, "dump in.integer --format float", 2), "hex, decimal, binary");
    assert_holds(run(site, "dump dm 0 0", 2), "COUNT");
    assert_holds(run(site, "dump in.integer 2000", 1), "from 0 to 1999");

    g_autoptr(GError) error = NULL;
    AntMemoryView view = ant_memory_view_of_area(ANT_AREA_DATA);
    guint32 checksum = site->image->checksum;
    g_assert_null(ant_client_describe_memory(site->client, checksum + 1, view, 0, 1, &error));
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_STALE_HANDLE);
    g_clear_error(&error);
    g_assert_null(ant_client_describe_memory(site->client, checksum, view, G_MAXUINT32, 1, &error));
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_NOT_FOUND);
    g_clear_error(&error);
    g_assert_null(ant_client_read_memory(site->client, view.area, 0, 8193, &error));
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_LIMIT);
    g_clear_error(&error);

    /* A viewer's message does not reach the program. */
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u8(request, ANT_AREA_PROGRAM);
    ant_bytes_put_u32(request, 0);
    ant_bytes_put_u32(request, 1);
    g_assert_null(ant_client_exchange(site->client, ANT_MESSAGE_READ_MEMORY, request, &error));
    g_assert_error(error, ANT_REFUSAL, ANT_RESULT_MALFORMED);

    run(site, "delete", 0);
    assert_holds(run(site, "dump dm", 1), "no algorithm is loaded");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add("/dump/buffers", Site, NULL, set_up, test_buffers, tear_down);
    g_test_add("/dump/data", Site, NULL, set_up, test_data, tear_down);
    g_test_add("/dump/program", Site, NULL, set_up, test_program, tear_down);
    g_test_add("/dump/changeable", Site, NULL, set_up, test_what_can_be_changed, tear_down);
    g_test_add("/dump/one-cycle", Site, NULL, set_up, test_one_cycle, tear_down);
    g_test_add("/dump/refusals", Site, NULL, set_up, test_refusals, tear_down);
    return g_test_run();
}
