/* Comparisons. With more than two inputs, each is compared with the next. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

typedef enum {
    GREATER,
    AT_LEAST,
    EQUAL,
    AT_MOST,
    LESS
} Relation;

ANT_INLINE gboolean holds(Relation relation, AntType type, AntValue first, AntValue next)
{
    switch (relation) {
    case GREATER:
        return ant_is_less(type, next, first);
    case AT_LEAST:
        return ant_is_at_most(type, next, first);
    case AT_MOST:
        return ant_is_at_most(type, first, next);
    case LESS:
        return ant_is_less(type, first, next);
    default:
        return ant_is_equal(type, first, next);
    }
}

ANT_INLINE void compare(AntCall call, Relation relation)
{
    gboolean result = TRUE;
    for (guint i = 1; i < call.inputs; i++) {
        result &= holds(relation, call.type, ant_get(call, i - 1, call.type),
                        ant_get(call, i, call.type));
    }
    ant_set_bool(call, call.inputs, result);
}

ANT_INLINE void greater(AntCall call)
{
    compare(call, GREATER);
}
ANT_EXTENSIBLE_KERNEL(greater)

ANT_INLINE void at_least(AntCall call)
{
    compare(call, AT_LEAST);
}
ANT_EXTENSIBLE_KERNEL(at_least)

ANT_INLINE void equal(AntCall call)
{
    compare(call, EQUAL);
}
ANT_EXTENSIBLE_KERNEL(equal)

ANT_INLINE void at_most(AntCall call)
{
    compare(call, AT_MOST);
}
ANT_EXTENSIBLE_KERNEL(at_most)

ANT_INLINE void less(AntCall call)
{
    compare(call, LESS);
}
ANT_EXTENSIBLE_KERNEL(less)

ANT_INLINE void not_equal(AntCall call)
{
    enum {
        IN1,
        IN2,
        OUT
    };
    AntValue first = ant_get(call, IN1, call.type);
    ant_set_bool(call, OUT, !ant_is_equal(call.type, first, ant_get(call, IN2, call.type)));
}
ANT_TYPED_KERNEL(not_equal)

static const AntPinDefinition inputs[] = {{"IN", ANT_TYPE_GENERIC, N_("A value")}, {NULL}};
static const AntPinDefinition outputs[] = {{"OUT", ANT_TYPE_BOOL, N_("The result")}, {NULL}};

#define CHAINED_COMPARISON                                                                         \
    .inputs = inputs, .outputs = outputs, .types = ANT_ANY, .flags = ANT_BLOCK_EXTENSIBLE,         \
    .first_number = 1

static const AntBlock blocks[] = {
    {
        .name = "GT",
        .title = N_("Greater than"),
        .russian_title = "Больше",
        .help = N_("TRUE when each input is greater than the next. NaN gives FALSE."),
        CHAINED_COMPARISON,
        .kernel = greater_kernel,
    },
    {
        .name = "GE",
        .title = N_("Greater than or equal"),
        .russian_title = "Больше или равно",
        .help = N_("TRUE when each input is at least the next. NaN gives FALSE."),
        CHAINED_COMPARISON,
        .kernel = at_least_kernel,
    },
    {
        .name = "EQ",
        .title = N_("Equal"),
        .russian_title = "Равно",
        .help = N_("TRUE when all inputs are exactly equal. NaN gives FALSE."),
        CHAINED_COMPARISON,
        .kernel = equal_kernel,
    },
    {
        .name = "LE",
        .title = N_("Less than or equal"),
        .russian_title = "Меньше или равно",
        .help = N_("TRUE when each input is at most the next. NaN gives FALSE."),
        CHAINED_COMPARISON,
        .kernel = at_most_kernel,
    },
    {
        .name = "LT",
        .title = N_("Less than"),
        .russian_title = "Меньше",
        .help = N_("TRUE when each input is less than the next. NaN gives FALSE."),
        CHAINED_COMPARISON,
        .kernel = less_kernel,
    },
    {
        .name = "NE",
        .title = N_("Not equal"),
        .russian_title = "Не равно",
        .help = N_("TRUE when the inputs differ. NaN differs from everything, itself included."),
        .inputs = ANT_PINS({"IN1", ANT_TYPE_GENERIC, N_("A value")},
                           {"IN2", ANT_TYPE_GENERIC, N_("A value")}),
        .outputs = outputs,
        .types = ANT_ANY,
        .kernel = not_equal_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_comparison_family = {N_("Comparison"), blocks};
