/* Gates, for single signals and bit by bit. */
#include "model/blocks/families.h"
#include "model/blocks/kernel.h"

/* Scorpio keeps its words of bits in INTEGERs. */
#define GATE_TYPES (ANT_ANY_BIT | ANT_ANY_INT)

typedef enum {
    GATE_AND,
    GATE_OR,
    GATE_XOR
} Gate;

ANT_INLINE void run_gate(AntCall call, Gate gate)
{
    AntValue result = ant_get(call, 0, call.type);
    ANT_UNROLL
    for (guint i = 1; i < call.inputs; i++) {
        guint64 bits = ant_get(call, i, call.type).bits;
        if (gate == GATE_AND) {
            result.bits &= bits;
        } else if (gate == GATE_OR) {
            result.bits |= bits;
        } else {
            result.bits ^= bits;
        }
    }
    ant_set(call, call.inputs, call.type, result);
}

ANT_INLINE void and_gate(AntCall call)
{
    run_gate(call, GATE_AND);
}
ANT_EXTENSIBLE_KERNEL(and_gate)

ANT_INLINE void or_gate(AntCall call)
{
    run_gate(call, GATE_OR);
}
ANT_EXTENSIBLE_KERNEL(or_gate)

ANT_INLINE void xor_gate(AntCall call)
{
    run_gate(call, GATE_XOR);
}
ANT_EXTENSIBLE_KERNEL(xor_gate)

ANT_INLINE void not_gate(AntCall call)
{
    enum {
        IN,
        OUT
    };
    AntValue value = ant_get(call, IN, call.type);
    value.bits ^= call.type == ANT_TYPE_BOOL ? 1 : G_MAXUINT64;
    ant_set(call, OUT, call.type, value);
}
ANT_TYPED_KERNEL(not_gate)

static const AntPinDefinition inputs[] = {
    {"IN", ANT_TYPE_GENERIC, N_("A signal, or a word of bits")}, {NULL}};
static const AntPinDefinition outputs[] = {{"OUT", ANT_TYPE_GENERIC, N_("The result")}, {NULL}};

static const AntBlock blocks[] = {
    {
        .name = "AND",
        .title = N_("And"),
        .russian_title = "И",
        .help = N_("TRUE when every input is TRUE. Words are combined bit by bit."),
        .inputs = inputs,
        .outputs = outputs,
        .types = GATE_TYPES,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .variants = ANT_VARIANTS(
            {"F0026", N_("And (LOGIC)"), "И (LOGIC)", ANT_TYPE_BOOL, .input_stem = "L",
             .output = "L"},
            {"F0027", N_("And (INTEGER)"), "И (INTEGER)", ANT_TYPE_INT, .input_stem = "I",
             .output = "I",
             .help = N_("The Scorpio manual shows only the pins: a bitwise AND is assumed.")}),
        .kernel = and_gate_kernel,
    },
    {
        .name = "OR",
        .title = N_("Or"),
        .russian_title = "ИЛИ",
        .help = N_("TRUE when any input is TRUE. Words are combined bit by bit."),
        .inputs = inputs,
        .outputs = outputs,
        .types = GATE_TYPES,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .kernel = or_gate_kernel,
    },
    {
        .name = "XOR",
        .title = N_("Exclusive or"),
        .russian_title = "Исключающее ИЛИ",
        .help = N_("TRUE when an odd number of inputs are TRUE. Words are combined bit by bit."),
        .inputs = inputs,
        .outputs = outputs,
        .types = GATE_TYPES,
        .flags = ANT_BLOCK_EXTENSIBLE,
        .first_number = 1,
        .kernel = xor_gate_kernel,
    },
    {
        .name = "NOT",
        .title = N_("Not"),
        .russian_title = "НЕ (инверсия)",
        .help = N_("TRUE when IN is FALSE. Of a word, every bit is inverted."),
        .inputs = inputs,
        .outputs = outputs,
        .types = GATE_TYPES,
        .kernel = not_gate_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_logic_family = {N_("Logic"), blocks};
