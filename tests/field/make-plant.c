/* make-plant OUT.antares [KEY=VALUE...] writes the project that the protocols are tested on. Its
 * period is 5 ms, unless the key `period` gives another, and in each cycle:
 *
 *     out.integer[0] and [124]   both count the cycles
 *     out.logic[0]               is in.logic[0], which is cleared: a pulse of one cycle
 *     out.logic[500]             turns on for good if in.integer[0] and [59] ever differ
 *     uptime.ET                  is the time since the first
 *
 * The block `commanded` archives each pulse with the code 7 and `flow`. While `storm` is on, 400
 * more archive an event in every other cycle.
 *
 * The master blocks `serial` and `tcp` take their inputs from variables named after their pins, the
 * first's Rq from `once`, which is cleared, and the second's from `Rq`. */
#include "model/project-file.h"
#include "tests/support/builder.h"

static void add_cell(AntProject *project, AntTagKind kind, const char *name, AntType type,
                     const char *address)
{
    build_tag(project, ANT_NO_ID, kind, name, type, address);
}

static void add_archiving(AntProject *project, AntId page)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "storm", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "beat", ANT_TYPE_BOOL, "0");
    build_bound(project, page, "ARCHIVE", "commanded", "Rq pulse Code 7 Value flow");
    build_store(project, build_bound(project, page, "XOR", "", "IN1 beat IN2 storm"), "OUT",
                "beat");
    for (int i = 0; i < 400; i++) {
        build_bound(project, page, "ARCHIVE", "", "Rq beat");
    }
}

static void add_masters(AntProject *project, AntId page)
{
    static const char *const numbers[] = {"IP", "Addr", "Com", "Num", "IAdr", "MAdr"};
    for (guint i = 0; i < G_N_ELEMENTS(numbers); i++) {
        build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, numbers[i], ANT_TYPE_INT, "0");
    }
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "Rq", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "wide", ANT_TYPE_DINT, "0");
    add_cell(project, ANT_TAG_INPUT, "once", ANT_TYPE_BOOL, "1000");
    AntId once = build_reader(project, page, "once");
    BUILD_SET(project, AntElement, once, reset_after_read, TRUE);
    AntId serial = build_bound(project, page, "F0102", "serial",
                               "Addr Addr Com Com Num Num IAdr IAdr MAdr MAdr");
    build_link(project, once, ANT_CONTACT_OUTPUT, serial, "Rq");
    build_bound(project, page, "F0174", "tcp",
                "Rq Rq IP IP Addr Addr Com Com Num Num IAdr IAdr MAdr MAdr");
}

int main(int argc, char **argv)
{
    g_autoptr(AntProject) project = ant_project_new();
    guint period = 5;
    for (int i = 2; i < argc; i++) {
        if (g_str_has_prefix(argv[i], "period=")) {
            period = g_ascii_strtoull(strchr(argv[i], '=') + 1, NULL, 10);
        } else {
            build_parameters(project, argv[i]);
        }
    }
    add_cell(project, ANT_TAG_OUTPUT, "first", ANT_TYPE_INT, "0");
    add_cell(project, ANT_TAG_OUTPUT, "last", ANT_TYPE_INT, "124");
    add_cell(project, ANT_TAG_INPUT, "command", ANT_TYPE_BOOL, "0");
    add_cell(project, ANT_TAG_OUTPUT, "pulse", ANT_TYPE_BOOL, "0");
    add_cell(project, ANT_TAG_INPUT, "head", ANT_TYPE_INT, "0");
    add_cell(project, ANT_TAG_INPUT, "tail", ANT_TYPE_INT, "59");
    add_cell(project, ANT_TAG_OUTPUT, "torn", ANT_TYPE_BOOL, "500");
    add_cell(project, ANT_TAG_INPUT, "flow", ANT_TYPE_REAL, "3");
    AntTag *flow = build_copy(project, ant_project_find_tag(project, ANT_NO_ID, "flow")->object.id);
    ant_text_set(&flow->comment, "=Flow, \"net\"");
    build_put(project, flow);

    AntId page = build_page(project, "Main");
    BUILD_SET(project, AntDiagram, page, period_ms, period);
    AntId count = build_bound(project, page, "ADD", "", "IN1 first IN2 1");
    build_store(project, count, "OUT", "first");
    build_store(project, count, "OUT", "last");
    AntId command = build_reader(project, page, "command");
    BUILD_SET(project, AntElement, command, reset_after_read, TRUE);
    build_store(project, command, ANT_CONTACT_OUTPUT, "pulse");
    AntId latch = build_bound(project, page, "OR", "", "IN1 torn");
    build_link(project, build_bound(project, page, "NE", "", "IN1 head IN2 tail"), "OUT", latch,
               "IN2");
    build_store(project, latch, "OUT", "torn");
    build_bound(project, page, "TON", "uptime", "IN TRUE PT T#1h");
    add_archiving(project, page);
    add_masters(project, page);
    return ant_project_save(project, argv[1], NULL) ? EXIT_SUCCESS : EXIT_FAILURE;
}
