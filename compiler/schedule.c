/* Reorders the steps between jumps and labels so that those of one operation stand together and
 * run as one batch. Two steps keep their order whenever one writes a cell that the other touches,
 * so no result changes. */

#include "compiler/program.h"
#include "model/blocks/channel-access.h"

/* Lists of steps are chained through one array of links. */
typedef struct {
    guint32 step;
    guint32 next;
} Link;

typedef struct {
    guint32 run; /* the fields below are stale unless this is the run being scheduled */
    guint32 writer;
    guint32 readers; /* since the last write */
} Use;

typedef struct {
    guint32 followers;
    guint32 waiting_for;
    guint32 next_ready;
    guint32 height; /* changes of operation on the longest way from it to the end */
} Task;

typedef struct {
    guint32 first_ready;
    guint32 last_ready;
    guint64 urgency;
} Queue;

typedef struct {
    AntProgram *program;
    const AntStep *steps; /* of the run */
    guint32 run;
    Use *uses; /* for each cell, then for each buffer as a whole, then for the process image */
    GArray *links;
    Task *tasks;
    Queue *queues;   /* for each operation */
    GArray *waiting; /* the operations whose queues are not empty */
} Scheduler;

#define END ANT_NO_INDEX
#define PROCESS_IMAGE ANT_BUFFER_COUNT
/* Each change of operation still ahead of a step multiplies its urgency by 2 to this power. */
#define URGENCY_SHIFT 1
#define HIGHEST_URGENCY_SHIFT 32

static void prepend(Scheduler *scheduler, guint32 *list, guint32 step)
{
    Link link = {step, *list};
    *list = scheduler->links->len;
    g_array_append_val(scheduler->links, link);
}

static Link get_link(const Scheduler *scheduler, guint32 index)
{
    return g_array_index(scheduler->links, Link, index);
}

static void require_order(Scheduler *scheduler, guint32 earlier, guint32 later)
{
    if (earlier != END && earlier != later) {
        prepend(scheduler, &scheduler->tasks[earlier].followers, later);
        scheduler->tasks[later].waiting_for++;
    }
}

static void touch(Scheduler *scheduler, guint32 step, guint32 resource, gboolean writes)
{
    Use *use = &scheduler->uses[resource];
    if (use->run != scheduler->run) {
        *use = (Use){scheduler->run, END, END};
    }
    require_order(scheduler, use->writer, step);
    if (!writes) {
        prepend(scheduler, &use->readers, step);
        return;
    }
    for (guint32 at = use->readers; at != END; at = get_link(scheduler, at).next) {
        require_order(scheduler, get_link(scheduler, at).step, step);
    }
    use->readers = END;
    use->writer = step;
}

/* A block that addresses a buffer as it runs may touch any cell of it. It counts as a writer of
 * the whole buffer, and every step that names one of its cells as a reader. Likewise, a block that
 * reaches a module reads or writes the whole process image. */
static void note_dependencies(Scheduler *scheduler, guint32 index)
{
    const AntProgram *program = scheduler->program;
    const AntStep *step = &scheduler->steps[index];
    const AntOperation *operation = ant_program_get_operation(program, step);
    guint count = ant_operation_count_operands(operation);
    for (guint i = 0; i < count; i++) {
        guint32 cell = g_array_index(program->operands, guint32, step->first_operand + i);
        AntBuffer buffer = g_array_index(program->cells, AntCellInfo, cell).buffer;
        touch(scheduler, index, cell, i >= operation->inputs);
        if (buffer != ANT_NO_BUFFER) {
            touch(scheduler, index, program->cells->len + buffer, FALSE);
        }
    }
    if (operation->block->flags & ANT_BLOCK_USES_BUFFER) {
        touch(scheduler, index, program->cells->len + operation->block->buffer, TRUE);
    }
    if (operation->block->access != NULL) {
        touch(scheduler, index, program->cells->len + PROCESS_IMAGE,
              ant_channel_access_writes(operation->block->access));
    }
}

static void measure_height(Scheduler *scheduler, guint32 index)
{
    Task *task = &scheduler->tasks[index];
    for (guint32 at = task->followers; at != END; at = get_link(scheduler, at).next) {
        guint32 follower = get_link(scheduler, at).step;
        gboolean changes = scheduler->steps[follower].subject != scheduler->steps[index].subject;
        task->height = MAX(task->height, scheduler->tasks[follower].height + changes);
    }
}

static void make_ready(Scheduler *scheduler, guint32 index)
{
    guint32 operation = scheduler->steps[index].subject;
    Queue *queue = &scheduler->queues[operation];
    if (queue->urgency == 0) {
        queue->first_ready = index;
        g_array_append_val(scheduler->waiting, operation);
    } else {
        scheduler->tasks[queue->last_ready].next_ready = index;
    }
    queue->last_ready = index;
    guint64 shift = (guint64)scheduler->tasks[index].height * URGENCY_SHIFT;
    queue->urgency += (guint64)1 << MIN(shift, HIGHEST_URGENCY_SHIFT);
}

static Queue *take_most_urgent(Scheduler *scheduler)
{
    const guint32 *waiting = (const guint32 *)scheduler->waiting->data;
    guint best = 0;
    for (guint i = 1; i < scheduler->waiting->len; i++) {
        if (scheduler->queues[waiting[i]].urgency > scheduler->queues[waiting[best]].urgency) {
            best = i;
        }
    }
    Queue *queue = &scheduler->queues[waiting[best]];
    g_array_remove_index_fast(scheduler->waiting, best);
    return queue;
}

/* A batch runs in order, so a step that becomes ready on the way may join its end. */
static AntStep *drain(Scheduler *scheduler, Queue *queue, AntStep *output)
{
    for (guint32 index = queue->first_ready; index != END;
         index = scheduler->tasks[index].next_ready) {
        *output++ = scheduler->steps[index];
        for (guint32 at = scheduler->tasks[index].followers; at != END;
             at = get_link(scheduler, at).next) {
            guint32 follower = get_link(scheduler, at).step;
            if (--scheduler->tasks[follower].waiting_for == 0) {
                make_ready(scheduler, follower);
            }
        }
    }
    queue->urgency = 0;
    return output;
}

static void schedule_run(Scheduler *scheduler, AntStep *steps, guint32 count)
{
    g_autofree AntStep *original = g_memdup2(steps, count * sizeof *steps);
    g_autofree Task *tasks = g_new(Task, count);
    scheduler->steps = original;
    scheduler->tasks = tasks;
    scheduler->run++;
    g_array_set_size(scheduler->links, 0);
    for (guint32 i = 0; i < count; i++) {
        tasks[i] = (Task){.followers = END, .next_ready = END};
        note_dependencies(scheduler, i);
    }
    for (guint32 i = count; i > 0; i--) {
        measure_height(scheduler, i - 1);
    }
    for (guint32 i = 0; i < count; i++) {
        if (tasks[i].waiting_for == 0) {
            make_ready(scheduler, i);
        }
    }
    while (scheduler->waiting->len > 0) {
        steps = drain(scheduler, take_most_urgent(scheduler), steps);
    }
}

void ant_schedule(AntProgram *program)
{
    g_autofree Use *uses = g_new0(Use, program->cells->len + PROCESS_IMAGE + 1);
    g_autofree Queue *queues = g_new0(Queue, program->image->operations->len);
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint32));
    Scheduler scheduler = {
        .program = program, .uses = uses, .links = links, .queues = queues, .waiting = waiting};
    AntStep *steps = (AntStep *)program->steps->data;
    for (guint i = 0; i < program->pages->len; i++) {
        const AntProgramPage *page = &g_array_index(program->pages, AntProgramPage, i);
        guint32 start = page->first_step;
        for (guint32 end = start; end <= page->end_step; end++) {
            if (end < page->end_step && steps[end].kind == ANT_STEP_BLOCK) {
                continue;
            }
            if (end > start + 1) {
                schedule_run(&scheduler, steps + start, end - start);
            }
            start = end + 1;
        }
    }
}
