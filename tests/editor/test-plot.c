/* A trend's timeline, its table and its plot, without a display. */
#include "editor/plot/plot.h"
#include "editor/plot/scales.h"
#include "model/trend/table.h"

#include <math.h>

/* 2001-09-09 01:46:40 UTC */
#define START (G_GINT64_CONSTANT(1000000000) * G_USEC_PER_SEC)
#define PERIOD (50 * G_TIME_SPAN_MILLISECOND)
#define CYCLES_PER_HOUR 72000
#define WIDTH 600
#define HEIGHT 200
#define RGB_MASK 0xFFFFFFU

static const AntSampleLayout both = {2, {1, 2}, {ANT_TYPE_REAL, ANT_TYPE_BOOL}};

static AntTimeline *new_timeline(gsize most_bytes)
{
    AntTimeline *timeline = ant_timeline_new(most_bytes);
    g_assert_true(ant_timeline_add_pen(timeline, "level", NULL));
    g_assert_true(ant_timeline_add_pen(timeline, "run", NULL));
    return timeline;
}

static gint64 time_of(guint64 cycle)
{
    return START + (gint64)(cycle - 1) * PERIOD;
}

static void append(AntTimeline *timeline, guint64 cycle, float level, gboolean run)
{
    guint64 bits = ant_value_to_bits(ANT_TYPE_REAL, (AntValue){.real = level});
    ant_timeline_append(timeline, &both, &(AntSample){cycle, time_of(cycle), 0, {bits, run}});
}

/* The level is the cycle's number, and `run` is on in the cycle `pulse` alone. */
static void append_ramp(AntTimeline *timeline, guint64 first, guint64 last, guint64 pulse)
{
    for (guint64 cycle = first; cycle <= last; cycle++) {
        append(timeline, cycle, (float)cycle, cycle == pulse);
    }
}

static void test_table(void)
{
    g_autoptr(AntTimeline) timeline = new_timeline(ANT_TIMELINE_USUAL_BYTES);
    AntSampleLayout run_alone = {1, {2}, {ANT_TYPE_BOOL}};
    ant_timeline_append(timeline, &run_alone, &(AntSample){1, time_of(1), 0, {1}});
    append(timeline, 2, -1.5F, FALSE);
    append(timeline, 21, 0.25F, TRUE);
    g_autoptr(AntTimeline) snapshot = ant_timeline_snapshot(timeline);
    append(timeline, 22, 0, FALSE);
    ant_timeline_remove_pen(timeline, 0);

    g_autoptr(GString) table = ant_trend_table_new(snapshot);
    g_assert_cmpstr(table->str, ==,
                    "cycle,time,level,run\n"
                    "1,2001-09-09T04:46:40.000+03:00,,1\n"
                    "2,2001-09-09T04:46:40.050+03:00,-1.5,0\n"
                    ",,,\n"
                    "21,2001-09-09T04:46:41.000+03:00,0.25,1\n");
    g_autoptr(GString) later = ant_trend_table_new(timeline);
    g_assert_true(g_str_has_suffix(later->str, ",1\n22,2001-09-09T04:46:41.050+03:00,0\n"));
}

static void test_pens(void)
{
    g_autoptr(AntTimeline) timeline = new_timeline(ANT_TIMELINE_USUAL_BYTES);
    g_assert_true(ant_timeline_add_pen(timeline, "LEVEL", NULL));
    g_assert_cmpuint(ant_timeline_count_pens(timeline), ==, 2);
    append(timeline, 1, 1, TRUE);
    ant_timeline_remove_pen(timeline, 0);
    for (guint i = 1; i <= ANT_MAX_PENS; i++) {
        g_autofree char *name = g_strdup_printf("pen%u", i);
        g_assert_cmpint(ant_timeline_add_pen(timeline, name, NULL), ==, i < ANT_MAX_PENS);
    }
    AntTrendMoment moment;
    g_assert_true(ant_timeline_look_up(timeline, time_of(1), &moment));
    g_assert_cmpuint(moment.types[0], ==, ANT_TYPE_BOOL);
    g_assert_cmpuint(moment.types[1], ==, ANT_TYPE_NONE);
}

static void test_memory_is_bounded(void)
{
    const gsize limit = 100000;
    const gsize sample_size = 3 * sizeof(gint64);
    g_autoptr(AntTimeline) timeline = new_timeline(limit);
    append_ramp(timeline, 1, CYCLES_PER_HOUR, 0);
    AntTimeRange extent;
    g_assert_true(ant_timeline_get_extent(timeline, &extent.start, &extent.end));
    g_assert_cmpint(extent.end, ==, time_of(CYCLES_PER_HOUR));
    gsize kept = (extent.end - extent.start) / PERIOD + 1;
    g_assert_cmpuint(kept * sample_size, <=, limit);
    g_assert_cmpuint(kept * sample_size, >, limit * 3 / 4);
}

static void test_clock_set_back(void)
{
    g_autoptr(AntTimeline) timeline = new_timeline(ANT_TIMELINE_USUAL_BYTES);
    append(timeline, 100, 1, FALSE);
    append_ramp(timeline, 1, 2, 0);
    gint64 second = ant_timeline_step(timeline, time_of(100), TRUE);
    g_assert_cmpint(second, >, time_of(100));
    g_assert_cmpint(ant_timeline_step(timeline, second, TRUE), ==, second + PERIOD);
}

static void test_slices(void)
{
    const guint per_slice = 1000;
    g_autoptr(AntTimeline) timeline = new_timeline(ANT_TIMELINE_USUAL_BYTES);
    append_ramp(timeline, 1, 3 * CYCLES_PER_HOUR, 123456);
    AntTimeRange range = {time_of(1), time_of(1 + 3 * CYCLES_PER_HOUR)};
    guint count = 3 * CYCLES_PER_HOUR / per_slice;
    g_autofree AntSlice *levels = ant_timeline_slice(timeline, 0, range, count);
    g_autofree AntSlice *runs = ant_timeline_slice(timeline, 1, range, count);
    for (guint i = 1; i <= count; i++) {
        g_assert_cmpfloat(levels[i].minimum, ==, (i - 1) * per_slice + 1);
        g_assert_cmpfloat(levels[i].maximum, ==, i * per_slice);
        g_assert_cmpint(levels[i].is_joined, ==, i > 1);
        g_assert_cmpfloat(runs[i].maximum, ==, i == 124);
    }
}

static cairo_surface_t *draw(AntPlot *plot)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(surface);
    ant_plot_set_size(plot, WIDTH, HEIGHT);
    ant_plot_draw(plot, cr, FALSE);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    g_test_queue_destroy((GDestroyNotify)cairo_surface_destroy, surface);
    return surface;
}

/* How many pixels of a column have the pen's colour. */
static guint count_ink(cairo_surface_t *surface, double x, const AntTimelinePen *pen)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
    guint count = 0;
    for (int y = 0; y < HEIGHT; y++) {
        count += (pixels[y * WIDTH + (int)x] & RGB_MASK) == ant_plot_get_pen_colour(pen);
    }
    return count;
}

static void test_picture(void)
{
    g_autoptr(AntTimeline) timeline = new_timeline(ANT_TIMELINE_USUAL_BYTES);
    append_ramp(timeline, 1, 50000, 30060);
    for (guint64 cycle = 50001; cycle <= 55000; cycle++) {
        append(timeline, cycle, NAN, FALSE);
    }
    append_ramp(timeline, 55001, 60000, 0);
    append_ramp(timeline, 70000, 100000, 0);
    g_autoptr(AntPlot) plot = ant_plot_new(timeline);
    ant_plot_show_all(plot);
    cairo_surface_t *surface = draw(plot);
    const AntTimelinePen *level = ant_timeline_get_pen(timeline, 0);
    const AntTimelinePen *run = ant_timeline_get_pen(timeline, 1);
    g_assert_cmpuint(count_ink(surface, ant_plot_get_x(plot, time_of(30060)), run), >, 10);
    g_assert_cmpuint(count_ink(surface, ant_plot_get_x(plot, time_of(40000)), run), ==, 2);
    g_assert_cmpuint(count_ink(surface, ant_plot_get_x(plot, time_of(40000)), level), >, 0);
    g_assert_cmpuint(count_ink(surface, ant_plot_get_x(plot, time_of(52500)), level), ==, 0);
    g_assert_cmpuint(count_ink(surface, ant_plot_get_x(plot, time_of(65000)), level), ==, 0);
    g_assert_cmpuint(count_ink(surface, ant_plot_get_x(plot, time_of(65000)), run), ==, 0);

    /* Between two samples, both of which are out of view. */
    ant_plot_place_cursor(plot, ant_plot_get_x(plot, time_of(40000)));
    ant_plot_zoom(plot, 1e9);
    ant_plot_pan(plot, WIDTH);
    g_assert_cmpuint(count_ink(draw(plot), WIDTH / 2.0, level), ==, 2);
}

static void test_view(void)
{
    g_autoptr(AntTimeline) timeline = new_timeline(ANT_TIMELINE_USUAL_BYTES);
    g_autoptr(AntPlot) plot = ant_plot_new(timeline);
    ant_plot_set_size(plot, WIDTH, HEIGHT);
    append_ramp(timeline, 1, 2000, 1800);
    g_assert_cmpint(ant_plot_get_range(plot).end, ==, time_of(2000));

    AntTrendMoment moment;
    ant_plot_place_cursor(plot, ant_plot_get_x(plot, time_of(1799) + PERIOD / 2));
    ant_plot_step_cursor(plot, TRUE);
    append_ramp(timeline, 2100, 2200, 0);
    g_assert_cmpint(ant_plot_get_range(plot).end, ==, time_of(2000));
    g_assert_true(ant_plot_read(plot, &moment));
    g_assert_cmpuint(moment.cycle, ==, 1800);
    g_assert_cmpfloat(moment.values[0].real, ==, 1800);
    g_assert_cmpuint(moment.values[1].bits, ==, 1);

    double x = ant_plot_get_x(plot, moment.time);
    ant_plot_zoom(plot, 3);
    g_assert_cmpfloat_with_epsilon(ant_plot_get_x(plot, moment.time), x, 0.01);
    ant_plot_pan(plot, -1e6);
    g_assert_cmpint(ant_plot_get_range(plot).start, ==, time_of(1));
    g_assert_cmpint(ant_plot_get_range(plot).end, ==, time_of(1) + ANT_PLOT_USUAL_SPAN / 3);

    ant_plot_set_following(plot, TRUE);
    g_assert_true(ant_plot_read(plot, &moment));
    g_assert_cmpuint(moment.cycle, ==, 2200);
    ant_plot_place_cursor(plot, ant_plot_get_x(plot, time_of(2050)));
    g_assert_false(ant_plot_read(plot, &moment));
    g_assert_cmpint(ant_timeline_step(timeline, time_of(2100), FALSE), ==, time_of(2000));
}

static void assert_ticks(double minimum, double maximum, gboolean is_whole, const char *expected)
{
    AntValueScale scale = ant_value_scale_fit(minimum, maximum, 5, is_whole);
    g_autoptr(GString) labels = g_string_new(NULL);
    for (guint tick = 0; tick <= scale.steps; tick++) {
        char text[ANT_VALUE_TEXT_SIZE];
        g_string_append_printf(labels, " %s", ant_value_scale_format(scale, tick, text));
    }
    g_assert_cmpstr(labels->str + 1, ==, expected);
}

static void test_scales(void)
{
    assert_ticks(3, 97, FALSE, "0 20 40 60 80 100");
    assert_ticks(-0.1, 0.3, FALSE, "-0.1 0.0 0.1 0.2 0.3");
    assert_ticks(0, 1, TRUE, "0 1");
    assert_ticks(0, 0, TRUE, "-1 0 1");
    assert_ticks(50, 50, FALSE, "45 50 55");
    assert_ticks(1e9, 1e9 + 2, TRUE, "1000000000 1000000001 1000000002");
    assert_ticks(-G_MAXDOUBLE, G_MAXDOUBLE, FALSE, "-1e+300 -5e+299 0 5e+299 1e+300");

    AntTimeScale scale = ant_time_scale_fit((AntTimeRange){START, START + 9 * G_TIME_SPAN_HOUR}, 5);
    g_autofree char *label = ant_time_scale_dup_label(scale, scale.first);
    g_assert_cmpint(scale.step, ==, 2 * G_TIME_SPAN_HOUR);
    g_assert_cmpstr(label, ==, "06:00");
}

int main(int argc, char **argv)
{
    g_setenv("TZ", "MSK-3", TRUE);
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/timeline/table", test_table);
    g_test_add_func("/timeline/pens", test_pens);
    g_test_add_func("/timeline/bounded", test_memory_is_bounded);
    g_test_add_func("/timeline/clock-set-back", test_clock_set_back);
    g_test_add_func("/timeline/slices", test_slices);
    g_test_add_func("/plot/picture", test_picture);
    g_test_add_func("/plot/view", test_view);
    g_test_add_func("/plot/scales", test_scales);
    return g_test_run();
}
