/* Counters of rising edges. They stop at the limits of their type. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

ANT_INLINE AntValue count(AntType type, AntValue value, guint8 up, guint8 down)
{
    guint8 rises = up & ant_not(down) & (value.bits != ant_type_get_maximum(type));
    guint8 falls = down & ant_not(up) & (value.integer != ant_type_get_minimum(type));
    return (AntValue){.bits = value.bits + rises - falls};
}

ANT_INLINE void count_up(AntCall call)
{
    enum {
        CU,
        R,
        PV,
        Q,
        CV,
        CU_M
    };
    AntValue preset = ant_get(call, PV, call.type);
    guint8 up = ant_detect_rise(call, ant_get_bool(call, CU), CU_M);
    AntValue value = count(call.type, ant_get(call, CV, call.type), up, FALSE);
    value.bits = ant_choose(ant_get_bool(call, R), 0, value.bits);
    ant_set(call, CV, call.type, value);
    ant_set_bool(call, Q, ant_is_at_most(call.type, preset, value));
}
ANT_TYPED_KERNEL(count_up)

ANT_INLINE void count_down(AntCall call)
{
    enum {
        CD,
        LD,
        PV,
        Q,
        CV,
        CD_M
    };
    AntValue preset = ant_get(call, PV, call.type);
    guint8 down = ant_detect_rise(call, ant_get_bool(call, CD), CD_M);
    AntValue value = count(call.type, ant_get(call, CV, call.type), FALSE, down);
    value.bits = ant_choose(ant_get_bool(call, LD), preset.bits, value.bits);
    ant_set(call, CV, call.type, value);
    ant_set_bool(call, Q, ant_is_at_most(call.type, value, ANT_ZERO));
}
ANT_KERNEL(count_down)

ANT_INLINE void count_up_and_down(AntCall call)
{
    enum {
        CU,
        CD,
        R,
        LD,
        PV,
        QU,
        QD,
        CV,
        CU_M,
        CD_M
    };
    AntValue preset = ant_get(call, PV, call.type);
    guint8 up = ant_detect_rise(call, ant_get_bool(call, CU), CU_M);
    guint8 down = ant_detect_rise(call, ant_get_bool(call, CD), CD_M);
    AntValue value = count(call.type, ant_get(call, CV, call.type), up, down);
    value.bits = ant_choose(ant_get_bool(call, LD), preset.bits, value.bits);
    value.bits = ant_choose(ant_get_bool(call, R), 0, value.bits);
    ant_set(call, CV, call.type, value);
    ant_set_bool(call, QU, ant_is_at_most(call.type, preset, value));
    ant_set_bool(call, QD, ant_is_at_most(call.type, value, ANT_ZERO));
}
ANT_KERNEL(count_up_and_down)

#define TYPED_FORMS(name)                                                                          \
    ANT_VARIANTS({name "_INT", .type = ANT_TYPE_INT}, {name "_DINT", .type = ANT_TYPE_DINT},       \
                 {name "_LINT", .type = ANT_TYPE_LINT}, {name "_UDINT", .type = ANT_TYPE_UDINT},   \
                 {name "_ULINT", .type = ANT_TYPE_ULINT})

static const AntBlock blocks[] = {
    {
        .name = "CTU",
        .title = N_("Up counter"),
        .russian_title = "Счётчик на увеличение",
        .help = N_("Counts the rises of CU. The count goes on past PV and stops at the greatest "
                   "value of its type."),
        .inputs = ANT_PINS({"CU", ANT_TYPE_BOOL, N_("A rise adds 1")},
                           {"R", ANT_TYPE_BOOL, N_("Holds the count at 0")},
                           {"PV", ANT_TYPE_GENERIC, N_("The preset")}),
        .outputs = ANT_PINS({"Q", ANT_TYPE_BOOL, N_("The count is PV or more")},
                            {"CV", ANT_TYPE_GENERIC, N_("The count")}),
        .state = ANT_PINS({"CU_M", ANT_TYPE_BOOL, N_("Remembers the cycle before")}),
        .types = ANT_ANY_INT,
        .flags = ANT_BLOCK_REMEMBERS,
        .variants = TYPED_FORMS("CTU"),
        .kernel = count_up_kernel,
    },
    {
        .name = "CTD",
        .title = N_("Down counter"),
        .russian_title = "Счётчик на уменьшение",
        .help = N_("Counts the rises of CD down from PV. The count starts at 0 until loaded, and "
                   "stops at the least value of its type."),
        .inputs = ANT_PINS({"CD", ANT_TYPE_BOOL, N_("A rise subtracts 1")},
                           {"LD", ANT_TYPE_BOOL, N_("Holds the count at PV")},
                           {"PV", ANT_TYPE_GENERIC, N_("The preset")}),
        .outputs = ANT_PINS({"Q", ANT_TYPE_BOOL, N_("The count is 0 or less")},
                            {"CV", ANT_TYPE_GENERIC, N_("The count")}),
        .state = ANT_PINS({"CD_M", ANT_TYPE_BOOL, N_("Remembers the cycle before")}),
        .types = ANT_ANY_INT,
        .flags = ANT_BLOCK_REMEMBERS,
        .variants = TYPED_FORMS("CTD"),
        .kernel = count_down_kernel,
    },
    {
        .name = "CTUD",
        .title = N_("Up and down counter"),
        .russian_title = "Реверсивный счётчик",
        .help = N_("Counts the rises of CU up and those of CD down, within the range of its type. "
                   "Two rises in one cycle cancel out, and R wins over LD."),
        .inputs = ANT_PINS({"CU", ANT_TYPE_BOOL, N_("A rise adds 1")},
                           {"CD", ANT_TYPE_BOOL, N_("A rise subtracts 1")},
                           {"R", ANT_TYPE_BOOL, N_("Holds the count at 0")},
                           {"LD", ANT_TYPE_BOOL, N_("Holds the count at PV")},
                           {"PV", ANT_TYPE_GENERIC, N_("The preset")}),
        .outputs = ANT_PINS({"QU", ANT_TYPE_BOOL, N_("The count is PV or more")},
                            {"QD", ANT_TYPE_BOOL, N_("The count is 0 or less")},
                            {"CV", ANT_TYPE_GENERIC, N_("The count")}),
        .state = ANT_PINS({"CU_M", ANT_TYPE_BOOL, N_("Remembers the cycle before")},
                          {"CD_M", ANT_TYPE_BOOL, N_("Remembers the cycle before")}),
        .types = ANT_ANY_INT,
        .flags = ANT_BLOCK_REMEMBERS,
        .variants = TYPED_FORMS("CTUD"),
        .kernel = count_up_and_down_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_counter_family = {N_("Counters"), blocks};
