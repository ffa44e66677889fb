/* A* over the crossings of the tracks. A state is a crossing and the axis it was reached along. */
#include "editor/routing/maze.h"

/* Costs are in diagram units of length. */
#define BEND_COST 36
#define CROSSING_COST 24
#define CROWDED_COST 14
#define LABEL_COST 1500
#define SHARED_TRACK_COST 3000
#define BODY_COST 6000
#define MAX_OFF_CENTRE_COST 6
#define MAX_SPUR_COST 160
#define NO_GOAL G_MAXUINT8

/* Lines closer than this read as one. */
#define TRACK_CLEARANCE (ANT_GRID / 2)
/* Preparing a crossing takes this many times less than a step of the search. */
#define CROSSINGS_PER_STEP 8

typedef enum {
    HORIZONTAL,
    VERTICAL,
    AXIS_COUNT,
} Axis;

enum {
    FLAG_CROWDED = 1 << ANT_TERRAIN_CROWDED,
    FLAG_LABEL = 1 << ANT_TERRAIN_LABEL,
    FLAG_BODY = 1 << ANT_TERRAIN_BODY,
    FLAG_HORIZONTAL_TRACK = FLAG_BODY << 1,
    FLAG_VERTICAL_TRACK = FLAG_BODY << 2,
    FLAGS_TAKEN = FLAG_BODY | FLAG_HORIZONTAL_TRACK | FLAG_VERTICAL_TRACK,
};

typedef struct {
    gint32 *at; /* rising coordinates */
    int count;
} Lines;

struct AntMaze {
    Lines columns;
    Lines rows;
    AntPoint start;
    AntPoint end;
    guint8 *flags;
    guint8 *tolls; /* what it costs to end at each crossing, or NO_GOAL */
};

typedef struct {
    const AntMaze *maze;
    int end;
    gint32 *remaining; /* for each crossing, the least cost of distance and toll */
    gint32 *costs;     /* for each state; 0 until it is reached */
    gint32 *parents;
    guint64 *heap; /* the estimate in the high half, the state in the low */
    guint heap_length;
    guint heap_capacity;
} Search;

/* The first line at or after `coordinate`. */
static int find_line(const Lines *lines, gint32 coordinate)
{
    int low = 0;
    int high = lines->count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (lines->at[middle] < coordinate) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void insert_line(Lines *lines, gint32 coordinate)
{
    int place = find_line(lines, coordinate);
    if (place < lines->count && lines->at[place] == coordinate) {
        return;
    }
    for (int i = lines->count++; i > place; i--) {
        lines->at[i] = lines->at[i - 1];
    }
    lines->at[place] = coordinate;
}

static Lines make_lines(gint32 from, gint32 length, gint32 first_extra, gint32 second_extra)
{
    Lines lines = {g_new0(gint32, length / ANT_GRID + 3), 0};
    for (gint32 at = ant_snap(from + ANT_GRID / 2 - 1); at <= from + length; at += ANT_GRID) {
        lines.at[lines.count++] = at;
    }
    insert_line(&lines, first_extra);
    insert_line(&lines, second_extra);
    return lines;
}

static int count_crossings(const AntMaze *maze)
{
    return maze->columns.count * maze->rows.count;
}

static int find_crossing(const AntMaze *maze, AntPoint point)
{
    return find_line(&maze->rows, point.y) * maze->columns.count +
           find_line(&maze->columns, point.x);
}

AntMaze *ant_maze_new(AntRectangle window, AntPoint start, AntPoint end)
{
    AntMaze *maze = g_new0(AntMaze, 1);
    maze->columns = make_lines(window.x, window.width, start.x, end.x);
    maze->rows = make_lines(window.y, window.height, start.y, end.y);
    maze->start = start;
    maze->end = end;
    maze->flags = g_new0(guint8, count_crossings(maze));
    maze->tolls = memset(g_malloc(count_crossings(maze)), NO_GOAL, count_crossings(maze));
    return maze;
}

void ant_maze_free(AntMaze *maze)
{
    g_free(maze->columns.at);
    g_free(maze->rows.at);
    g_free(maze->flags);
    g_free(maze->tolls);
    g_free(maze);
}

static void set_flag(AntMaze *maze, AntRectangle area, guint8 flag)
{
    int first_column = find_line(&maze->columns, area.x);
    int end_column = find_line(&maze->columns, ant_rectangle_right(area) + 1);
    int end_row = find_line(&maze->rows, ant_rectangle_bottom(area) + 1);
    for (int row = find_line(&maze->rows, area.y); row < end_row; row++) {
        for (int column = first_column; column < end_column; column++) {
            maze->flags[row * maze->columns.count + column] |= flag;
        }
    }
}

void ant_maze_add_terrain(AntMaze *maze, AntRectangle area, AntTerrain terrain)
{
    set_flag(maze, ant_rectangle_grow(area, -1), 1 << terrain);
}

void ant_maze_add_track(AntMaze *maze, AntSegment track)
{
    set_flag(maze, ant_rectangle_grow(ant_segment_get_bounds(track), TRACK_CLEARANCE),
             ant_segment_is_vertical(track) ? FLAG_VERTICAL_TRACK : FLAG_HORIZONTAL_TRACK);
}

void ant_maze_add_goal(AntMaze *maze, AntSegment goal, gboolean is_spur)
{
    int first_column = find_line(&maze->columns, goal.start.x);
    int end_column = find_line(&maze->columns, goal.end.x + 1);
    int end_row = find_line(&maze->rows, goal.end.y + 1);
    for (int row = find_line(&maze->rows, goal.start.y); row < end_row; row++) {
        for (int column = first_column; column < end_column; column++) {
            gint32 along = is_spur ? maze->columns.at[column] - goal.start.x : 0;
            gint32 cost = MIN(along + along / 4, MAX_SPUR_COST);
            guint8 *toll = &maze->tolls[row * maze->columns.count + column];
            *toll = MIN(*toll, cost);
        }
    }
}

/* Carries distances from each crossing to its neighbours in `direction`, 1 or -1. */
static void sweep_distances(const AntMaze *maze, gint32 *distances, int direction)
{
    int width = maze->columns.count;
    int height = maze->rows.count;
    for (int i = 0; i < height; i++) {
        int row = direction > 0 ? i : height - 1 - i;
        gint32 *line = &distances[row * width];
        gint32 rise = i > 0 ? ABS(maze->rows.at[row] - maze->rows.at[row - direction]) : 0;
        const gint32 *previous_line = i > 0 ? line - direction * width : line;
        for (int j = 0; j < width; j++) {
            int column = direction > 0 ? j : width - 1 - j;
            int previous = j > 0 ? column - direction : column;
            gint32 run = ABS(maze->columns.at[column] - maze->columns.at[previous]);
            gint32 nearer = MIN(previous_line[column] + rise, line[previous] + run);
            line[column] = MIN(line[column], nearer);
        }
    }
}

static gint32 *measure_distances(AntMaze *maze)
{
    gint32 *distances = g_new0(gint32, count_crossings(maze));
    for (int i = 0; i < count_crossings(maze); i++) {
        if ((maze->flags[i] & FLAGS_TAKEN) != 0) {
            maze->tolls[i] = NO_GOAL;
        }
        distances[i] = maze->tolls[i] != NO_GOAL ? maze->tolls[i] : G_MAXINT32 / 2;
    }
    int end = find_crossing(maze, maze->end);
    maze->tolls[end] = 0;
    distances[end] = 0;
    sweep_distances(maze, distances, 1);
    sweep_distances(maze, distances, -1);
    return distances;
}

/* Overrating the rest of the way a little gives up the last few units of length, and saves
 * trying every one of the many nearly equal ways. */
static guint64 rank(const Search *search, int state)
{
    gint32 remaining = search->remaining[state / AXIS_COUNT];
    return (guint64)(search->costs[state] + remaining + remaining / 16) << 32 | (guint)state;
}

static void push(Search *search, guint64 entry)
{
    if (search->heap_length == search->heap_capacity) {
        search->heap_capacity = 2 * search->heap_capacity + 1;
        search->heap = g_renew(guint64, search->heap, search->heap_capacity);
    }
    guint place = search->heap_length++;
    while (place > 0 && search->heap[(place - 1) / 2] > entry) {
        search->heap[place] = search->heap[(place - 1) / 2];
        place = (place - 1) / 2;
    }
    search->heap[place] = entry;
}

static guint64 pop(Search *search)
{
    guint64 *heap = search->heap;
    guint64 best = heap[0];
    guint64 moved = heap[--search->heap_length];
    guint place = 0;
    for (guint child = 1; child < search->heap_length; child = 2 * place + 1) {
        if (child + 1 < search->heap_length && heap[child + 1] < heap[child]) {
            child++;
        }
        if (heap[child] >= moved) {
            break;
        }
        heap[place] = heap[child];
        place = child;
    }
    heap[place] = moved;
    return best;
}

static void reach(Search *search, int state, int parent, gint32 cost)
{
    if (search->costs[state] == 0 || cost < search->costs[state]) {
        search->costs[state] = cost;
        search->parents[state] = parent;
        push(search, rank(search, state));
    }
}

static guint8 track_flag(Axis axis)
{
    return axis == VERTICAL ? FLAG_VERTICAL_TRACK : FLAG_HORIZONTAL_TRACK;
}

static gint32 cost_of_entering(guint8 flags, Axis axis)
{
    Axis across = axis == VERTICAL ? HORIZONTAL : VERTICAL;
    return ((flags & FLAG_CROWDED) != 0 ? CROWDED_COST : 0) +
           ((flags & FLAG_LABEL) != 0 ? LABEL_COST : 0) +
           ((flags & FLAG_BODY) != 0 ? BODY_COST : 0) +
           ((flags & track_flag(axis)) != 0 ? SHARED_TRACK_COST : 0) +
           ((flags & track_flag(across)) != 0 ? CROSSING_COST : 0);
}

static gint32 cost_of_turning(const AntMaze *maze, int crossing, gint32 x, Axis axis)
{
    gint32 off_centre = ABS(2 * x - maze->start.x - maze->end.x) / (2 * ANT_GRID);
    gboolean on_track = (maze->flags[crossing] & track_flag(axis)) != 0;
    return BEND_COST + MIN(off_centre, MAX_OFF_CENTRE_COST) + (on_track ? SHARED_TRACK_COST : 0);
}

static void expand(Search *search, int state)
{
    const AntMaze *maze = search->maze;
    int crossing = state / AXIS_COUNT;
    int column = crossing % maze->columns.count;
    for (Axis axis = 0; axis < AXIS_COUNT; axis++) {
        const Lines *lines = axis == VERTICAL ? &maze->rows : &maze->columns;
        int line = axis == VERTICAL ? crossing / maze->columns.count : column;
        int stride = axis == VERTICAL ? maze->columns.count : 1;
        gint32 cost = search->costs[state];
        if ((int)axis != state % AXIS_COUNT) {
            cost += cost_of_turning(maze, crossing, maze->columns.at[column], axis);
        }
        for (int step = -1; step <= 1; step += 2) {
            if (line + step >= 0 && line + step < lines->count) {
                int next = crossing + step * stride;
                gint32 length = ABS(lines->at[line + step] - lines->at[line]);
                /* A pin lies level, so coming to it from above or below takes one more bend. */
                gint32 last_bend = next == search->end && axis == VERTICAL ? BEND_COST : 0;
                reach(search, next * AXIS_COUNT + (int)axis, state,
                      cost + length + last_bend + cost_of_entering(maze->flags[next], axis));
            }
        }
    }
}

static GArray *trace_back(const Search *search, int state)
{
    const AntMaze *maze = search->maze;
    GArray *path = ant_path_new();
    for (; state >= 0; state = search->parents[state]) {
        int crossing = state / AXIS_COUNT;
        ant_path_add(path, (AntPoint){maze->columns.at[crossing % maze->columns.count],
                                      maze->rows.at[crossing / maze->columns.count]});
    }
    return path;
}

GArray *ant_maze_solve(AntMaze *maze, guint *work)
{
    g_autofree gint32 *remaining = measure_distances(maze);
    g_autofree gint32 *costs = g_new0(gint32, count_crossings(maze) * AXIS_COUNT);
    g_autofree gint32 *parents = g_new(gint32, count_crossings(maze) * AXIS_COUNT);
    Search search = {maze, find_crossing(maze, maze->end), remaining, costs, parents};
    int state = find_crossing(maze, maze->start) * AXIS_COUNT + HORIZONTAL;
    reach(&search, state, -1, 1);
    while (search.heap_length > 0) {
        guint64 entry = pop(&search);
        state = (int)(entry & G_MAXUINT32);
        int crossing = state / AXIS_COUNT;
        if (maze->tolls[crossing] != NO_GOAL && maze->tolls[crossing] == remaining[crossing]) {
            break;
        }
        /* A state that was reached again more cheaply leaves its old entry behind. */
        if (entry == rank(&search, state)) {
            expand(&search, state);
            (*work)++;
        }
    }
    g_free(search.heap);
    *work += count_crossings(maze) / CROSSINGS_PER_STEP;
    return trace_back(&search, state);
}
