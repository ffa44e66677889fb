/* Blocks that pass on one of their inputs. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

/* Indexing the operands by the selector needs no branch. */
ANT_INLINE void select_one_of_two(AntCall call)
{
    enum {
        G,
        IN0,
        IN1,
        OUT
    };
    guint chosen = IN0 + (ant_get_bool(call, G) & 1U);
    ant_set(call, OUT, call.type, ant_get(call, chosen, call.type));
}
ANT_TYPED_KERNEL(select_one_of_two)

ANT_INLINE void select_integer(AntCall call)
{
    call.type = ANT_TYPE_INT;
    select_one_of_two(call);
}
ANT_KERNEL(select_integer)

ANT_INLINE void multiplex(AntCall call)
{
    enum {
        K,
        IN0
    };
    /* Read as unsigned, a negative number is out of range too. */
    guint64 number = ant_get(call, K, call.second).bits;
    gboolean exists = number < call.inputs - IN0;
    AntValue value = exists ? ant_get(call, IN0 + (guint)number, call.type) : ANT_ZERO;
    ant_set_result(call, call.inputs, call.type, value, exists);
}
ANT_KERNEL(multiplex)

/* `held`, unless `candidate` is greater, or less. The common types are spelled out because the C
 * compiler chooses between plain numbers without a branch, but not between unions. */
ANT_INLINE AntValue pick_extreme(AntType type, gboolean greatest, AntValue held, AntValue candidate)
{
    if (type == ANT_TYPE_REAL) {
        return (AntValue){.real = greatest ? MAX(candidate.real, held.real)
                                           : MIN(candidate.real, held.real)};
    }
    if (ant_type_is_signed(type)) {
        return (AntValue){.integer = greatest ? MAX(candidate.integer, held.integer)
                                              : MIN(candidate.integer, held.integer)};
    }
    gboolean wins =
        greatest ? ant_is_less(type, held, candidate) : ant_is_less(type, candidate, held);
    return wins ? candidate : held;
}

ANT_INLINE void find_extreme(AntCall call, gboolean greatest)
{
    AntValue result = ant_get(call, 0, call.type);
    for (guint i = 1; i < call.inputs; i++) {
        AntValue candidate = ant_get(call, i, call.type);
        result = ant_is_nan(call.type, result)
                     ? candidate
                     : pick_extreme(call.type, greatest, result, candidate);
    }
    ant_set(call, call.inputs, call.type, result);
}

ANT_INLINE void maximum(AntCall call)
{
    find_extreme(call, TRUE);
}
ANT_TYPED_KERNEL(maximum)

ANT_INLINE void minimum(AntCall call)
{
    find_extreme(call, FALSE);
}
ANT_TYPED_KERNEL(minimum)

ANT_INLINE void limit(AntCall call)
{
    enum {
        MN,
        IN,
        MX,
        OUT
    };
    AntValue value = ant_get(call, IN, call.type);
    value = pick_extreme(call.type, TRUE, ant_get(call, MN, call.type), value);
    value = pick_extreme(call.type, FALSE, ant_get(call, MX, call.type), value);
    ant_set(call, OUT, call.type, value);
}
ANT_TYPED_KERNEL(limit)

static const AntPinDefinition candidates[] = {{"IN", ANT_TYPE_GENERIC, N_("A value")}, {NULL}};
static const AntPinDefinition outputs[] = {{"OUT", ANT_TYPE_GENERIC, N_("The chosen value")},
                                           {NULL}};

static const AntBlock blocks[] = {
    {
        .name = "SEL",
        .title = N_("Select one of two"),
        .russian_title = "Выбор одного из двух",
        .help = N_("Gives IN0 while G is FALSE, and IN1 while it is TRUE."),
        .inputs = ANT_PINS({"G", ANT_TYPE_BOOL, N_("The selector")},
                           {"IN0", ANT_TYPE_GENERIC, N_("The value for FALSE")},
                           {"IN1", ANT_TYPE_GENERIC, N_("The value for TRUE")}),
        .outputs = outputs,
        .types = ANT_ANY,
        .kernel = select_one_of_two_kernel,
    },
    {
        .name = "SELECT_INTEGER",
        .code = "F0067",
        .title = N_("Selector (INTEGER)"),
        .russian_title = "Селектор (INTEGER)",
        .help = N_("Gives I01 while Sel is FALSE, and I02 while it is TRUE. The Scorpio manual "
                   "shows only the inputs: the behaviour is assumed."),
        .inputs = ANT_PINS({"Sel", ANT_TYPE_BOOL, N_("The selector")},
                           {"I01", ANT_TYPE_INT, N_("The value for FALSE")},
                           {"I02", ANT_TYPE_INT, N_("The value for TRUE")}),
        .outputs = ANT_PINS({"I", ANT_TYPE_INT, N_("The chosen value")}),
        .kernel = select_integer_kernel,
    },
    {
        .name = "MUX",
        .title = N_("Multiplexer"),
        .russian_title = "Мультиплексор",
        .help = N_("Gives the input whose number is K. Fails when there is no such input."),
        .inputs = ANT_PINS({"K", ANT_TYPE_SECOND, N_("The number of an input, from 0")},
                           {"IN", ANT_TYPE_GENERIC, N_("A value")}),
        .outputs = outputs,
        .types = ANT_ANY,
        .second_types = ANT_ANY_INT,
        .flags = ANT_BLOCK_EXTENSIBLE | ANT_BLOCK_CAN_FAIL,
        .first_number = 0,
        .kernel = multiplex_kernel,
    },
    {
        .name = "MAX",
        .title = N_("Maximum"),
        .russian_title = "Максимум",
        .help = N_("Gives the greatest input. An input that is NaN is passed over."),
        .inputs = candidates,
        .outputs = outputs,
        .types = ANT_ANY,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .kernel = maximum_kernel,
    },
    {
        .name = "MIN",
        .title = N_("Minimum"),
        .russian_title = "Минимум",
        .help = N_("Gives the least input. An input that is NaN is passed over."),
        .inputs = candidates,
        .outputs = outputs,
        .types = ANT_ANY,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .kernel = minimum_kernel,
    },
    {
        .name = "LIMIT",
        .title = N_("Limiter"),
        .russian_title = "Ограничитель",
        .help = N_("Gives IN, kept between MN and MX. If MN is above MX, it gives MX. An IN that "
                   "is NaN gives MN."),
        .inputs = ANT_PINS({"MN", ANT_TYPE_GENERIC, N_("The low limit")},
                           {"IN", ANT_TYPE_GENERIC, N_("The value")},
                           {"MX", ANT_TYPE_GENERIC, N_("The high limit")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The limited value")}),
        .types = ANT_ANY,
        .kernel = limit_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_selection_family = {N_("Selection"), blocks};
