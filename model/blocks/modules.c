/* Blocks that read or write all channels of a module at once, as Scorpio's do. */
#include "model/blocks/channel-access.h"
#include "model/blocks/families.h"

/* The pin of channel 1 follows Slot. */
#define PIN_OF(number) (ANT_SLOT_OPERAND + (number))

ANT_INLINE void read_module(AntCall call, const AntChannelAccess *access)
{
    const AntModuleArea *module = ant_find_module(call, access);
    gboolean is_analog = access->kind == ANT_CHANNEL_IN && access->type == ANT_TYPE_UINT;
    for (guint number = 1; number <= access->count; number++) {
        ant_set(call, PIN_OF(number), access->type,
                ant_read_channel(call, module, access->kind, number, access->type));
        if (is_analog) {
            ant_set(call, PIN_OF(access->count + number), ANT_TYPE_BOOL,
                    ant_read_channel(call, module, ANT_CHANNEL_BAD, number, ANT_TYPE_BOOL));
        }
    }
    ant_report_module(call, module, FALSE);
}

ANT_INLINE void write_module(AntCall call, const AntChannelAccess *access)
{
    const AntModuleArea *module = ant_find_module(call, access);
    for (guint number = 1; number <= access->count; number++) {
        ant_write_channel(call, module, access->kind, number, access->type,
                          ant_get(call, PIN_OF(number), access->type));
    }
    ant_report_module(call, module, FALSE);
}

/* Defines NAME_access and NAME_kernel. */
#define MODULE_KERNEL(name, transfer, kind, type, count)                                           \
    static const AntChannelAccess name##_access = {(kind), (type), (count)};                       \
    ANT_INLINE void name(AntCall call)                                                             \
    {                                                                                              \
        transfer(call, &name##_access);                                                            \
    }                                                                                              \
    ANT_KERNEL(name)

MODULE_KERNEL(read_dai16, read_module, ANT_CHANNEL_IN, ANT_TYPE_BOOL, 16)
MODULE_KERNEL(write_ddo16, write_module, ANT_CHANNEL_OUT, ANT_TYPE_BOOL, 16)
MODULE_KERNEL(read_ddi30, read_module, ANT_CHANNEL_IN, ANT_TYPE_BOOL, 30)
MODULE_KERNEL(write_ddo30, write_module, ANT_CHANNEL_OUT, ANT_TYPE_BOOL, 30)
MODULE_KERNEL(read_dio29, read_module, ANT_CHANNEL_IN, ANT_TYPE_BOOL, 24)
MODULE_KERNEL(write_dio29, write_module, ANT_CHANNEL_OUT, ANT_TYPE_BOOL, 5)
MODULE_KERNEL(read_counters, read_module, ANT_CHANNEL_COUNTER, ANT_TYPE_UINT, 8)
MODULE_KERNEL(read_ai08, read_module, ANT_CHANNEL_IN, ANT_TYPE_UINT, 8)
MODULE_KERNEL(write_aco04, write_module, ANT_CHANNEL_OUT, ANT_TYPE_UINT, 4)
MODULE_KERNEL(read_aio06, read_module, ANT_CHANNEL_IN, ANT_TYPE_UINT, 4)
MODULE_KERNEL(write_aio06, write_module, ANT_CHANNEL_OUT, ANT_TYPE_UINT, 2)

/* clang-format off */
#define LEVEL(number) {"L" #number, ANT_TYPE_BOOL, N_("The channel of this number is on")}
#define CODE(number) {"I" #number, ANT_TYPE_UINT, N_("The code of the channel of this number")}
#define BAD(number) {"Bad" #number, ANT_TYPE_BOOL, N_("The input of this number is faulty")}
#define COUNT(number) {"C" #number, ANT_TYPE_UINT, N_("The pulses in the channel of this number")}

#define UP_TO_2(PIN) PIN(01), PIN(02)
#define UP_TO_4(PIN) UP_TO_2(PIN), PIN(03), PIN(04)
#define UP_TO_5(PIN) UP_TO_4(PIN), PIN(05)
#define UP_TO_8(PIN) UP_TO_5(PIN), PIN(06), PIN(07), PIN(08)
#define UP_TO_16(PIN)                                                                              \
    UP_TO_8(PIN), PIN(09), PIN(10), PIN(11), PIN(12), PIN(13), PIN(14), PIN(15), PIN(16)
#define UP_TO_24(PIN)                                                                              \
    UP_TO_16(PIN), PIN(17), PIN(18), PIN(19), PIN(20), PIN(21), PIN(22), PIN(23), PIN(24)
#define UP_TO_30(PIN) UP_TO_24(PIN), PIN(25), PIN(26), PIN(27), PIN(28), PIN(29), PIN(30)
/* clang-format on */

#define READS(name, ...)                                                                           \
    .inputs = ANT_PINS(ANT_SLOT_PIN), .outputs = ANT_PINS(__VA_ARGS__, ANT_FAULT_PIN),             \
    ANT_REACHES(name##_access), .kernel = name##_kernel
#define WRITES(name, ...)                                                                          \
    .inputs = ANT_PINS(ANT_SLOT_PIN, __VA_ARGS__), .outputs = ANT_PINS(ANT_FAULT_PIN),             \
    ANT_REACHES(name##_access), .kernel = name##_kernel

static const AntBlock blocks[] = {
    {
        .name = "READ_DAI16",
        .code = "F0105",
        .title = N_("Read module CT1DAI16"),
        .russian_title = "Чтение модуля CT1DAI16",
        .help = N_("Reads the 16 inputs of a CT1DAI16 or CT2DAI16, and fails on any other module. "
                   "The Scorpio manual gives only the name: the pins are assumed."),
        READS(read_dai16, UP_TO_16(LEVEL)),
    },
    {
        .name = "WRITE_DDO16",
        .code = "F0022",
        .title = N_("Write to module CT1DDO16"),
        .russian_title = "Запись в модуль CT1DDO16",
        .help = N_("Sets the 16 outputs of a CT1DDO16, and fails on any other module. An input "
                   "left unlinked turns its channel off. The Scorpio manual gives only the name: "
                   "the pins are assumed."),
        WRITES(write_ddo16, UP_TO_16(LEVEL)),
    },
    {
        .name = "READ_DDI30",
        .title = N_("Read module DDI30"),
        .russian_title = "Чтение модуля DDI30",
        .help = N_("Reads the 30 inputs of any DDI30, and fails on any other module."),
        READS(read_ddi30, UP_TO_30(LEVEL)),
    },
    {
        .name = "WRITE_DDO30",
        .title = N_("Write to module DDO30"),
        .russian_title = "Запись в модуль DDO30",
        .help = N_("Sets the 30 outputs of a CT2DDO30, and fails on any other module. An input "
                   "left unlinked turns its channel off."),
        WRITES(write_ddo30, UP_TO_30(LEVEL)),
    },
    {
        .name = "READ_DIO29",
        .title = N_("Read module DIO29"),
        .russian_title = "Чтение модуля DIO29",
        .help = N_("Reads the 24 inputs of any DIO29, and fails on any other module."),
        READS(read_dio29, UP_TO_24(LEVEL)),
    },
    {
        .name = "WRITE_DIO29",
        .title = N_("Write to module DIO29"),
        .russian_title = "Запись в модуль DIO29",
        .help = N_("Sets the 5 outputs of any DIO29, and fails on any other module. An input left "
                   "unlinked turns its channel off."),
        WRITES(write_dio29, UP_TO_5(LEVEL)),
    },
    {
        .name = "READ_COUNTERS",
        .title = N_("Read the counting inputs of a module"),
        .russian_title = "Чтение счётных входов модуля",
        .help = N_("Reads the 8 pulse counts of a DIO29 or a counting DDI30, and fails on any "
                   "other module."),
        READS(read_counters, UP_TO_8(COUNT)),
    },
    {
        .name = "READ_AI08",
        .title = N_("Read module ACI08, ARI08 or ATI08"),
        .russian_title = "Чтение модуля ACI08, ARI08 или ATI08",
        .help = N_("Reads the codes and the health of the 8 inputs of a CT1ACI08, CT1ARI08 or "
                   "CT1ATI08, and fails on any other module."),
        READS(read_ai08, UP_TO_8(CODE), UP_TO_8(BAD)),
    },
    {
        .name = "WRITE_ACO04",
        .title = N_("Write to module ACO04"),
        .russian_title = "Запись в модуль ACO04",
        .help = N_("Sets the codes of the 4 outputs of a CT1ACO04, and fails on any other module. "
                   "An input left unlinked writes code 0."),
        WRITES(write_aco04, UP_TO_4(CODE)),
    },
    {
        .name = "READ_AIO06",
        .title = N_("Read module AIO06"),
        .russian_title = "Чтение модуля AIO06",
        .help = N_("Reads the codes and the health of the 4 inputs of a CT1AIO06, and fails on any "
                   "other module."),
        READS(read_aio06, UP_TO_4(CODE), UP_TO_4(BAD)),
    },
    {
        .name = "WRITE_AIO06",
        .title = N_("Write to module AIO06"),
        .russian_title = "Запись в модуль AIO06",
        .help = N_("Sets the codes of the 2 outputs of a CT1AIO06, and fails on any other module. "
                   "An input left unlinked writes code 0."),
        WRITES(write_aio06, UP_TO_2(CODE)),
    },
    {NULL},
};

const AntBlockFamily ant_module_family = {N_("Whole modules"), blocks};
