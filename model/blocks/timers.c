/* Timers. They read the cycle's start time, and the cycle that starts a timer never ends it. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

/* The operands of the three standard timers. */
enum {
    IN,
    PT,
    Q,
    ET,
    M,
    START
};

typedef struct {
    guint64 elapsed; /* at most the preset */
    guint8 reached;
} Stopwatch;

/* The watch stands at zero until `running`. Its start is kept in operand `start`. */
ANT_INLINE Stopwatch read_stopwatch(AntCall call, guint8 running, guint start)
{
    guint64 now = (guint64)call.now;
    guint64 started = ant_choose(running, ant_get(call, start, ANT_TYPE_TIME).bits, now);
    gint64 wanted = ant_get(call, PT, ANT_TYPE_TIME).integer;
    guint64 preset = (guint64)MAX(wanted, 0);
    guint64 elapsed = now - started;
    ant_set(call, start, ANT_TYPE_TIME, (AntValue){.bits = started});
    return (Stopwatch){MIN(elapsed, preset), running & (elapsed >= preset)};
}

/* ET follows the watch while `counting`, then holds, and is 0 unless `shown`. */
ANT_INLINE void show_elapsed(AntCall call, Stopwatch watch, guint8 counting, guint8 shown)
{
    guint64 elapsed = ant_choose(counting, watch.elapsed, ant_get(call, ET, ANT_TYPE_TIME).bits);
    ant_set(call, ET, ANT_TYPE_TIME, (AntValue){.bits = ant_choose(shown, elapsed, 0)});
}

/* These two take the places of their operands, as Scorpio's delays have no ET. */
ANT_INLINE Stopwatch delay_rise(AntCall call, guint memory, guint start)
{
    guint8 signal = ant_get_bool(call, IN);
    Stopwatch watch = read_stopwatch(call, ant_get_bool(call, memory), start);
    ant_set_bool(call, Q, signal & (ant_get_bool(call, Q) | watch.reached));
    ant_set_bool(call, memory, signal);
    return watch;
}

ANT_INLINE Stopwatch delay_fall(AntCall call, guint memory, guint start)
{
    guint8 signal = ant_get_bool(call, IN);
    Stopwatch watch = read_stopwatch(call, ant_not(ant_get_bool(call, memory)), start);
    ant_set_bool(call, Q, signal | (ant_get_bool(call, Q) & ant_not(watch.reached)));
    ant_set_bool(call, memory, signal);
    return watch;
}

ANT_INLINE void on_delay(AntCall call)
{
    guint8 signal = ant_get_bool(call, IN);
    guint8 counting = ant_not(ant_get_bool(call, Q));
    show_elapsed(call, delay_rise(call, M, START), counting, signal);
}
ANT_KERNEL(on_delay)

ANT_INLINE void off_delay(AntCall call)
{
    guint8 signal = ant_get_bool(call, IN);
    guint8 counting = ant_get_bool(call, Q);
    show_elapsed(call, delay_fall(call, M, START), counting, ant_not(signal));
}
ANT_KERNEL(off_delay)

/* M holds from the start of a pulse until both the pulse and IN have ended. */
ANT_INLINE void pulse(AntCall call)
{
    guint8 signal = ant_get_bool(call, IN);
    guint8 was_busy = ant_get_bool(call, M);
    guint8 was_on = ant_get_bool(call, Q);
    Stopwatch watch = read_stopwatch(call, was_busy, START);
    guint8 is_on = (signal & ant_not(was_busy)) | (was_on & ant_not(watch.reached));
    ant_set_bool(call, Q, is_on);
    ant_set_bool(call, M, is_on | signal);
    show_elapsed(call, watch, was_on, is_on | signal);
}
ANT_KERNEL(pulse)

enum {
    DELAY_M = Q + 1,
    DELAY_START
};

ANT_INLINE void plain_on_delay(AntCall call)
{
    delay_rise(call, DELAY_M, DELAY_START);
}
ANT_KERNEL(plain_on_delay)

ANT_INLINE void plain_off_delay(AntCall call)
{
    delay_fall(call, DELAY_M, DELAY_START);
}
ANT_KERNEL(plain_off_delay)

static const AntPinDefinition timer_inputs[] = {
    {"IN", ANT_TYPE_BOOL, N_("The signal")},
    {"PT", ANT_TYPE_TIME, N_("The time to wait; a negative one counts as 0")},
    {NULL},
};
static const AntPinDefinition timer_outputs[] = {
    {"Q", ANT_TYPE_BOOL, N_("The timed signal")},
    {"ET", ANT_TYPE_TIME, N_("The time that has passed, up to PT")},
    {NULL},
};
static const AntPinDefinition delay_inputs[] = {
    {"Clck", ANT_TYPE_BOOL, N_("The signal")},
    {"Time", ANT_TYPE_TIME, N_("The time to wait; a negative one counts as 0")},
    {NULL},
};
static const AntPinDefinition delay_outputs[] = {{"L", ANT_TYPE_BOOL, N_("The timed signal")},
                                                 {NULL}};
static const AntPinDefinition state[] = {
    {"M", ANT_TYPE_BOOL, N_("Remembers the cycle before")},
    {"START", ANT_TYPE_TIME, N_("When the timer started")},
    {NULL},
};

static const AntBlock blocks[] = {
    {
        .name = "TON",
        .title = N_("On-delay timer"),
        .russian_title = "Таймер задержки на включение",
        .help = N_("Q rises once IN has been TRUE for PT, and falls with IN. The wait is at least "
                   "one cycle, even when PT is 0."),
        .inputs = timer_inputs,
        .outputs = timer_outputs,
        .state = state,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = on_delay_kernel,
    },
    {
        .name = "TOF",
        .title = N_("Off-delay timer"),
        .russian_title = "Таймер задержки на выключение",
        .help = N_("Q rises with IN, and falls once IN has been FALSE for PT. The wait is at least "
                   "one cycle, even when PT is 0."),
        .inputs = timer_inputs,
        .outputs = timer_outputs,
        .state = state,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = off_delay_kernel,
    },
    {
        .name = "TP",
        .title = N_("Pulse timer"),
        .russian_title = "Таймер импульса",
        .help = N_("A rise of IN makes Q TRUE for PT, whatever IN does meanwhile. The pulse lasts "
                   "at least one cycle, even when PT is 0."),
        .inputs = timer_inputs,
        .outputs = timer_outputs,
        .state = state,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = pulse_kernel,
    },
    {
        .name = "ON_DELAY",
        .code = "F0057",
        .title = N_("On-delay"),
        .russian_title = "Задержка на включение",
        .help = N_("L rises once Clck has been TRUE for Time, and falls with Clck, as in TON. The "
                   "Scorpio manual shows only the pins: the behaviour is assumed, and Time is a "
                   "TIME, such as T#5s."),
        .inputs = delay_inputs,
        .outputs = delay_outputs,
        .state = state,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = plain_on_delay_kernel,
    },
    {
        .name = "OFF_DELAY",
        .code = "F0058",
        .title = N_("Off-delay (pulse)"),
        .russian_title = "Задержка на выключение (импульс)",
        .help = N_("L rises with Clck, and falls once Clck has been FALSE for Time, as in TOF; so "
                   "it stretches a short command into a pulse. The Scorpio manual gives only the "
                   "name: the pins are assumed, and Time is a TIME, such as T#5s."),
        .inputs = delay_inputs,
        .outputs = delay_outputs,
        .state = state,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = plain_off_delay_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_timer_family = {N_("Timers"), blocks};
