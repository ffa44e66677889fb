/* Blocks that pass a value on unchanged: now, a cycle later, or across a restart. */
#include "model/blocks/families.h"
#include "model/blocks/numbers.h"

ANT_INLINE void move(AntCall call)
{
    enum {
        IN,
        OUT
    };
    ant_set(call, OUT, call.type, ant_get(call, IN, call.type));
}
ANT_TYPED_KERNEL(move)

ANT_INLINE void move_if(AntCall call)
{
    enum {
        G,
        IN,
        OUT
    };
    if (ant_get_bool(call, G)) {
        ant_set(call, OUT, call.type, ant_get(call, IN, call.type));
    }
}
ANT_TYPED_KERNEL(move_if)

ANT_INLINE void take(AntCall call)
{
    enum {
        IN,
        OUT,
        CELL
    };
    ant_set(call, OUT, call.type, ant_get(call, IN, call.type));
    ant_set(call, CELL, call.type, ANT_ZERO);
}
ANT_KERNEL(take)

ANT_INLINE void flash(AntCall call)
{
    enum {
        IN,
        WR,
        OUT,
        VALUE
    };
    AntValue value = ant_get(call, ant_get_bool(call, WR) ? IN : VALUE, call.type);
    ant_set(call, VALUE, call.type, value);
    ant_set(call, OUT, call.type, value);
}
ANT_KERNEL(flash)

static const AntPinDefinition copy_inputs[] = {{"IN", ANT_TYPE_GENERIC, N_("The value")}, {NULL}};
static const AntPinDefinition copy_outputs[] = {{"OUT", ANT_TYPE_GENERIC, N_("Its copy")}, {NULL}};

static const AntBlock blocks[] = {
    {
        .name = "MOVE",
        .title = N_("Repeater"),
        .russian_title = "Повторитель",
        .help = N_("Copies IN to OUT."),
        .inputs = copy_inputs,
        .outputs = copy_outputs,
        .types = ANT_ANY,
        .variants =
            ANT_VARIANTS({"F0000", N_("Repeater (LOGIC)"), "Повторитель (LOGIC)", ANT_TYPE_BOOL},
                         {"F0001", N_("Repeater (INTEGER)"), "Повторитель (INTEGER)", ANT_TYPE_INT},
                         {"F0002", N_("Repeater (FLOAT)"), "Повторитель (FLOAT)", ANT_TYPE_REAL}),
        .kernel = move_kernel,
    },
    {
        .name = "FEEDBACK",
        .title = N_("Feedback"),
        .russian_title = "Обратная связь",
        .help = N_("Gives the value that IN had in the cycle before, and so lets links form a "
                   "loop. In the first cycle, an input that it drives takes its own literal, or "
                   "else 0."),
        .inputs = copy_inputs,
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The value of the cycle before")}),
        .types = ANT_ANY,
        .flags = ANT_BLOCK_FEEDBACK,
        .variants = ANT_VARIANTS(
            {"F0003", N_("Feedback (LOGIC)"), "Обратная связь (LOGIC)", ANT_TYPE_BOOL},
            {"F0004", N_("Feedback (INTEGER)"), "Обратная связь (INTEGER)", ANT_TYPE_INT},
            {"F0005", N_("Feedback (FLOAT)"), "Обратная связь (FLOAT)", ANT_TYPE_REAL}),
    },
    {
        .name = "FLASH",
        .title = N_("Non-volatile value"),
        .russian_title = "Энергонезависимая ячейка Flash",
        .help = N_("Stores IN while WR is TRUE, and gives the stored value, which outlasts a "
                   "restart of the controller. The Scorpio manual names the function but not its "
                   "pins: these are assumed."),
        .inputs = ANT_PINS({"IN", ANT_TYPE_GENERIC, N_("The value to store")},
                           {"WR", ANT_TYPE_BOOL, N_("Stores while TRUE")}),
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("The stored value")}),
        .attributes = ANT_PINS(
            {"Value", ANT_TYPE_GENERIC, N_("The value until one is stored"), .retained = TRUE}),
        .types = ANT_ANY,
        .variants = ANT_VARIANTS({"F0006", N_("Flash (LOGIC)"), "Flash (LOGIC)", ANT_TYPE_BOOL},
                                 {"F0007", N_("Flash (INTEGER)"), "Flash (INTEGER)", ANT_TYPE_INT},
                                 {"F0008", N_("Flash (FLOAT)"), "Flash (FLOAT)", ANT_TYPE_REAL}),
        .kernel = flash_kernel,
    },
    {
        .name = "MOVE_IF",
        .title = N_("Conditional copy"),
        .russian_title = "Условная запись",
        .help = N_("Copies IN to OUT while G is TRUE, and otherwise leaves OUT alone."),
        .inputs = ANT_PINS({"G", ANT_TYPE_BOOL, N_("Stores while TRUE")},
                           {"IN", ANT_TYPE_GENERIC, N_("The value")}),
        .outputs = copy_outputs,
        .types = ANT_ANY,
        .flags = ANT_BLOCK_INTERNAL,
        .kernel = move_if_kernel,
    },
    {
        .name = "TAKE",
        .title = N_("Read and reset"),
        .russian_title = "Сброс после приёма",
        .help = N_("Copies IN to OUT, then sets CELL to 0."),
        .inputs = copy_inputs,
        .outputs = ANT_PINS({"OUT", ANT_TYPE_GENERIC, N_("Its copy")},
                            {"CELL", ANT_TYPE_GENERIC, N_("The cell to reset")}),
        .types = ANT_ANY,
        .flags = ANT_BLOCK_INTERNAL,
        .kernel = take_kernel,
    },
    {NULL},
};

const AntBlockFamily ant_transfer_family = {N_("Copies and memory"), blocks};
