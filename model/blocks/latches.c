/* Blocks that remember one bit: latches and edge detectors. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

ANT_INLINE void set_dominant(AntCall call)
{
    enum {
        S1,
        R,
        Q1
    };
    guint8 held = ant_get_bool(call, Q1) & ant_not(ant_get_bool(call, R));
    ant_set_bool(call, Q1, ant_get_bool(call, S1) | held);
}
ANT_KERNEL(set_dominant)

ANT_INLINE void reset_dominant(AntCall call)
{
    enum {
        S,
        R1,
        Q1
    };
    guint8 set = ant_get_bool(call, Q1) | ant_get_bool(call, S);
    ant_set_bool(call, Q1, set & ant_not(ant_get_bool(call, R1)));
}
ANT_KERNEL(reset_dominant)

ANT_INLINE void rising_edge(AntCall call)
{
    enum {
        CLK,
        Q,
        M
    };
    ant_set_bool(call, Q, ant_detect_rise(call, ant_get_bool(call, CLK), M));
}
ANT_KERNEL(rising_edge)

ANT_INLINE void falling_edge(AntCall call)
{
    enum {
        CLK,
        Q,
        M
    };
    ant_set_bool(call, Q, ant_detect_rise(call, ant_not(ant_get_bool(call, CLK)), M));
}
ANT_KERNEL(falling_edge)

ANT_INLINE void any_edge(AntCall call)
{
    enum {
        L,
        FALL,
        ANY,
        RISE,
        M
    };
    guint8 signal = ant_get_bool(call, L);
    guint8 changed = signal ^ ant_get_bool(call, M);
    ant_set_bool(call, M, signal);
    ant_set_bool(call, FALL, changed & ant_not(signal));
    ant_set_bool(call, ANY, changed);
    ant_set_bool(call, RISE, changed & signal);
}
ANT_KERNEL(any_edge)

static const AntPinDefinition latch_outputs[] = {{"Q1", ANT_TYPE_BOOL, N_("The latched state")},
                                                 {NULL}};
static const AntPinDefinition edge_inputs[] = {{"CLK", ANT_TYPE_BOOL, N_("The signal")}, {NULL}};
static const AntPinDefinition edge_state[] = {
    {"M", ANT_TYPE_BOOL, N_("Remembers the cycle before")}, {NULL}};

static const AntBlock blocks[] = {
    {
        .name = "SR",
        .title = N_("Latch, set wins"),
        .russian_title = "Триггер с приоритетом установки",
        .help = N_("S1 sets Q1 and R resets it. With both TRUE, Q1 is TRUE."),
        .inputs = ANT_PINS({"S1", ANT_TYPE_BOOL, N_("Sets")}, {"R", ANT_TYPE_BOOL, N_("Resets")}),
        .outputs = latch_outputs,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = set_dominant_kernel,
    },
    {
        .name = "RS",
        .title = N_("Latch, reset wins"),
        .russian_title = "Триггер с приоритетом сброса",
        .help = N_("S sets Q1 and R1 resets it. With both TRUE, Q1 is FALSE."),
        .inputs = ANT_PINS({"S", ANT_TYPE_BOOL, N_("Sets")}, {"R1", ANT_TYPE_BOOL, N_("Resets")}),
        .outputs = latch_outputs,
        .flags = ANT_BLOCK_REMEMBERS,
        .kernel = reset_dominant_kernel,
    },
    {
        .name = "R_TRIG",
        .title = N_("Rising edge"),
        .russian_title = "Передний фронт",
        .help = N_("Q is TRUE for one cycle when CLK becomes TRUE, and in the first cycle if CLK "
                   "is TRUE then."),
        .inputs = edge_inputs,
        .outputs = ANT_PINS({"Q", ANT_TYPE_BOOL, N_("The signal has just risen")}),
        .state = edge_state,
        .kernel = rising_edge_kernel,
    },
    {
        .name = "F_TRIG",
        .title = N_("Falling edge"),
        .russian_title = "Задний фронт",
        .help = N_("Q is TRUE for one cycle when CLK becomes FALSE, and, as IEC 61131-3 defines "
                   "it, in the first cycle if CLK is FALSE then."),
        .inputs = edge_inputs,
        .outputs = ANT_PINS({"Q", ANT_TYPE_BOOL, N_("The signal has just fallen")}),
        .state = edge_state,
        .kernel = falling_edge_kernel,
    },
    {
        .name = "EDGES",
        .code = "F0051",
        .title = N_("Edge detector"),
        .russian_title = "Выделение фронтов",
        .help = N_("Each output is TRUE for the one cycle in which L changes its way. Before the "
                   "first cycle, L counts as FALSE. The Scorpio manual shows only the pins: the "
                   "behaviour is assumed."),
        .inputs = ANT_PINS({"L", ANT_TYPE_BOOL, N_("The signal")}),
        .outputs = ANT_PINS({"Fall", ANT_TYPE_BOOL, N_("The signal has just fallen")},
                            {"Any", ANT_TYPE_BOOL, N_("The signal has just changed")},
                            {"Rise", ANT_TYPE_BOOL, N_("The signal has just risen")}),
        .state = edge_state,
        .kernel = any_edge_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_latch_family = {N_("Latches and edges"), blocks};
