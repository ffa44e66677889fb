/* What the files of profiles share: their lists, and short forms for a field's place. */
#pragma once

#include "model/mksa/profile.h"

#include <glib/gi18n-lib.h>

/* Each list ends with a profile that has no name. */
extern const AntMksaProfile ant_mksa_basic_modules[];
extern const AntMksaProfile ant_mksa_gas_monitors[];
extern const AntMksaProfile ant_mksa_well_controllers[];

/* Registers 4001 to 4013, which all but the 08M have. */
extern const AntMksaField ant_mksa_identity_fields[];

#define READING ANT_MKSA_READING
#define OUTPUT ANT_MKSA_OUTPUT
#define SETTING ANT_MKSA_SETTING
#define COMMAND ANT_MKSA_COMMAND
#define FACT ANT_MKSA_FACT

/* By offset. */
#define HOLDING(number) .table = ANT_MKSA_HOLDING, .offset = (number)
#define INPUT(number) .table = ANT_MKSA_INPUT, .offset = (number)

#define BITS(first, count) .first_bit = (first), .width = (count)
#define BIT(number) BITS(number, 1)
#define LOW_BYTE BITS(0, 8)
#define HIGH_BYTE BITS(8, 8)
#define FLAGS(count) .width = 1, .channels = (count)
/* Values of so many bytes that follow one another, each with its highest byte first. */
#define PACKED(bytes) .width = 8 * (bytes), .is_from_top = TRUE

#define SIGNED .format = ANT_MKSA_SIGNED
#define HEX .format = ANT_MKSA_HEX
#define LEVEL .format = ANT_MKSA_LEVEL
#define ALARM .format = ANT_MKSA_ALARM
#define RANGE(from, to) .least = (from), .most = (to)
#define UNIT(factor, symbol) .scale = (factor), .unit = (symbol)
#define PROCEDURE(...)                                                                             \
    .procedure = (const AntMksaWrite[])                                                            \
    {                                                                                              \
        __VA_ARGS__,                                                                               \
        {                                                                                          \
            0                                                                                      \
        }                                                                                          \
    }
