#include "tests/support/bench.h"

#include "model/duration.h"
#include "model/literal.h"

Bench *bench_new(const AntProject *project)
{
    Bench *bench = g_new0(Bench, 1);
    bench->compilation = ant_compile(project, NULL);
    if (bench->compilation->image == NULL) {
        g_error("%s", ant_diagnostic_format(bench->compilation->diagnostics->pdata[0]));
    }
    bench->machine = ant_machine_new(bench->compilation->image);
    return bench;
}

void bench_free(Bench *bench)
{
    ant_machine_free(bench->machine);
    ant_compilation_free(bench->compilation);
    g_free(bench);
}

void bench_run(Bench *bench, guint cycles)
{
    gint64 period =
        (gint64)ant_image_get_cycle_ms(bench->compilation->image) * ANT_MICROSECONDS_PER_MS;
    for (guint i = 0; i < cycles; i++, bench->cycle++) {
        g_assert_true(
            ant_machine_scan(bench->machine, bench->cycle, (gint64)bench->cycle * period));
    }
}

AntHandle bench_find(const Bench *bench, const char *name)
{
    AntHandle handle = ANT_NO_HANDLE;
    g_autoptr(GError) error = NULL;
    ant_image_resolve(bench->compilation->image, name, &handle, &error);
    g_assert_no_error(error);
    return handle;
}

static AntType get_type(const Bench *bench, AntHandle handle)
{
    AntSymbol symbol;
    g_assert_true(ant_image_describe(bench->compilation->image, handle, &symbol));
    return symbol.type;
}

static AntValue parse(const Bench *bench, AntHandle handle, const char *text)
{
    AntValue value;
    g_assert_true(ant_literal_parse_input(text, get_type(bench, handle), &value, NULL));
    return value;
}

void bench_write(Bench *bench, const char *name, const char *value)
{
    AntHandle handle = bench_find(bench, name);
    g_assert_true(ant_machine_check_write(bench->compilation->image, handle, NULL));
    ant_machine_write(bench->machine, handle, parse(bench, handle, value));
}

void bench_force(Bench *bench, const char *name, const char *value)
{
    AntHandle handle = bench_find(bench, name);
    g_assert_true(ant_machine_check_force(bench->compilation->image, handle, NULL));
    g_assert_true(ant_machine_force(bench->machine, handle, parse(bench, handle, value)));
}

void bench_release(Bench *bench, const char *name)
{
    g_assert_true(ant_machine_release(bench->machine, bench_find(bench, name)));
}

static void append_value(GString *values, const Bench *bench, const char *name)
{
    AntHandle handle = bench_find(bench, name);
    char text[ANT_VALUE_TEXT_SIZE];
    ant_value_format(get_type(bench, handle), ant_machine_read(bench->machine, handle), text);
    g_string_append_printf(values, "%s%s", values->len > 0 ? " " : "", text);
}

char *bench_read(const Bench *bench, const char *names)
{
    GString *values = g_string_new(NULL);
    g_auto(GStrv) list = g_strsplit(names, " ", -1);
    for (char **name = list; *name != NULL; name++) {
        append_value(values, bench, *name);
    }
    return g_string_free(values, FALSE);
}

char *bench_trace(Bench *bench, const char *name, guint cycles)
{
    GString *values = g_string_new(NULL);
    for (guint i = 0; i < cycles; i++) {
        bench_run(bench, 1);
        append_value(values, bench, name);
    }
    return g_string_free(values, FALSE);
}
