#include "editor/plot/lanes.h"

#include <math.h>

#define LOGIC_LANE_HEIGHT 22
#define TALLEST_LOGIC_LANE 48
#define LOGIC_PADDING 4
/* An analog lane is at least this many times as tall as a BOOL one. */
#define ANALOG_WEIGHT 2
#define LEAST_TICK_DISTANCE 15
#define MOST_TICKS 10

static void add_lanes(AntLanes *all, const AntPlot *plot, gboolean is_logic)
{
    for (guint i = 0; i < ant_timeline_count_pens(plot->timeline); i++) {
        AntType type = ant_timeline_get_pen(plot->timeline, i)->type;
        if (type == ANT_TYPE_NONE || (type == ANT_TYPE_BOOL) != is_logic) {
            continue;
        }
        if (is_logic || !plot->shares_scale || all->count == 0) {
            all->lanes[all->count++] = (AntLane){.is_logic = is_logic, .scale = {0, 1, 1}};
        }
        AntLane *lane = &all->lanes[all->count - 1];
        lane->pens[lane->pen_count++] = i;
    }
}

static void fit_scale(AntLane *lane, const AntPlot *plot)
{
    double minimum = INFINITY;
    double maximum = -INFINITY;
    gboolean is_whole = TRUE;
    for (guint i = 0; i < lane->pen_count; i++) {
        AntType type = ant_timeline_get_pen(plot->timeline, lane->pens[i])->type;
        is_whole = is_whole && !ant_type_is_in(type, ANT_ANY_REAL);
        g_autofree AntSlice *slices =
            ant_timeline_slice(plot->timeline, lane->pens[i], ant_plot_get_range(plot), 1);
        const AntSlice *inside = &slices[1];
        const AntSlice *next = inside->has_values ? inside : &slices[2];
        if (inside->has_values) {
            minimum = MIN(minimum, inside->minimum);
            maximum = MAX(maximum, inside->maximum);
        }
        if (next->is_joined) {
            minimum = MIN(minimum, next->held);
            maximum = MAX(maximum, next->held);
        }
    }
    lane->has_values = minimum <= maximum;
    if (lane->has_values) {
        double room = (lane->height - 2 * ANT_LANE_PADDING) / LEAST_TICK_DISTANCE;
        lane->scale =
            ant_value_scale_fit(minimum, maximum, (guint)CLAMP(room, 1, MOST_TICKS), is_whole);
    }
}

AntLanes ant_plot_arrange_lanes(const AntPlot *plot, double height)
{
    AntLanes all = {.count = 0};
    add_lanes(&all, plot, FALSE);
    guint analog_count = all.count;
    add_lanes(&all, plot, TRUE);
    guint logic_count = all.count - analog_count;

    double share = height / MAX(analog_count * ANALOG_WEIGHT + logic_count, 1);
    double logic_height = MIN(share, analog_count > 0 ? LOGIC_LANE_HEIGHT : TALLEST_LOGIC_LANE);
    double analog_height = (height - logic_count * logic_height) / MAX(analog_count, 1);
    double top = 0;
    for (guint i = 0; i < all.count; i++) {
        AntLane *lane = &all.lanes[i];
        lane->top = round(top);
        top += lane->is_logic ? logic_height : analog_height;
        lane->height = round(top) - lane->top;
        if (!lane->is_logic) {
            fit_scale(lane, plot);
        }
    }
    return all;
}

double ant_lane_get_y(const AntLane *lane, double value)
{
    double padding = MIN(lane->is_logic ? LOGIC_PADDING : ANT_LANE_PADDING, lane->height / 4);
    double share = (value - lane->scale.low) / (lane->scale.step * lane->scale.steps);
    double above_bottom = padding + CLAMP(share, 0, 1) * (lane->height - 2 * padding);
    return round(lane->top + lane->height - above_bottom);
}
