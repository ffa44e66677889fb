/* The MKSA field devices as data: what each keeps in its registers, how it is told from the others,
 * and which writes calibrate it. The screens, the command line and the simulator all derive from
 * these tables, which last for ever. Titles are untranslated. */
#pragma once

#include <glib.h>

#define ANT_MKSA_LAST_ADDRESS 247

/* Holding registers by which a device is identified. The 08M has its type code apart. */
enum {
    ANT_MKSA_AT_TYPE_CODE = 5,
    ANT_MKSA_AT_MODIFICATION = 14,
    ANT_MKSA_AT_WELL_TYPE_CODE = 0x1200,
};

/* An analog module's registers 4016 and 4017, and the actions that the first takes. */
enum {
    ANT_MKSA_AT_ACTION = 15,
    ANT_MKSA_AT_ARGUMENT,
    ANT_MKSA_CHANGE_TYPE = 1,
    ANT_MKSA_FIRST_POINT = 6,
    ANT_MKSA_SECOND_POINT,
    ANT_MKSA_NO_ACTION = 0xFF,
};

typedef enum {
    ANT_MKSA_HOLDING,
    ANT_MKSA_INPUT,
    ANT_MKSA_TABLE_COUNT,
} AntMksaTable;

typedef enum {
    ANT_MKSA_READING, /* a live value */
    ANT_MKSA_OUTPUT,  /* one that can be written too */
    ANT_MKSA_SETTING,
    ANT_MKSA_COMMAND, /* cannot be read */
    ANT_MKSA_FACT,    /* about the device itself */
    ANT_MKSA_ACCESS_COUNT,
} AntMksaAccess;

typedef enum {
    ANT_MKSA_UNSIGNED,
    ANT_MKSA_SIGNED,
    ANT_MKSA_HEX,
    ANT_MKSA_FLOAT,
    ANT_MKSA_LEVEL,    /* a bit that is the state of a contact */
    ANT_MKSA_ALARM,    /* a bit that is 1 when something is wrong */
    ANT_MKSA_OPTIONAL, /* unsigned, but 0 says that there is no value */
} AntMksaFormat;

typedef struct {
    const char *name; /* NULL ends a list */
    guint16 raw;
    const char *title; /* NULL if the name will do */
} AntMksaOption;

/* What is added to the constant of a procedure's write. */
typedef enum {
    ANT_MKSA_NOTHING,
    ANT_MKSA_VALUE,
    ANT_MKSA_VALUE_IN_HIGH_BYTE,
    ANT_MKSA_CHANNEL_FROM_1,
    ANT_MKSA_CHANNEL_IN_HIGH_BYTE, /* from 0 */
} AntMksaOperand;

/* One write of a procedure, to a holding register. */
typedef struct {
    guint16 offset; /* 0 ends a list */
    guint16 constant;
    AntMksaOperand operand;
} AntMksaWrite;

typedef struct {
    const char *name; /* NULL ends a list */
    const char *title;
    AntMksaAccess access;

    AntMksaTable table;
    guint16 offset;
    guint8 first_bit;
    guint8 width;         /* in bits; 0 for one register */
    guint8 channels;      /* 0 if it is not repeated */
    guint8 stride;        /* bits from one channel to the next; 0 for the width */
    gboolean is_from_top; /* bits count from the highest of the first register, not the lowest */

    AntMksaFormat format;
    double scale; /* the value is (raw - zero) × scale; 0 stands for 1 */
    gint32 zero;
    const char *unit;
    guint8 decimals; /* to show; 0 for as many as one step needs */
    gint32 least;    /* raw; with both 0, all that fits */
    gint32 most;
    const AntMksaOption *options;

    /* Without either of these it is written where it is read. */
    guint16 coil; /* of the first channel, from 1 */
    const AntMksaWrite *procedure;
} AntMksaField;

/* One step of calibrating a channel. */
typedef struct {
    const char *name; /* NULL ends a list */
    const char *title;
    const char *instruction;
    const AntMksaWrite *procedure;
    const AntMksaField *reference; /* the form of its value; NULL if it takes none */
    gboolean completes;            /* afterwards the field `calibrated` is on */
} AntMksaStep;

typedef enum {
    ANT_MKSA_DISCRETE,
    ANT_MKSA_COUNTING,
    ANT_MKSA_CURRENT,
    ANT_MKSA_THERMOCOUPLE,
    ANT_MKSA_RESISTANCE,
    ANT_MKSA_GAS,
    ANT_MKSA_WELL,
    ANT_MKSA_FAMILY_COUNT,
} AntMksaFamily;

#define ANT_MKSA_MOST_PARTS 4

typedef struct {
    const char *name; /* "03M", "01M-counting" */
    const char *title;
    AntMksaFamily family;
    guint16 type_code;
    /* Tells it from others of its type code, of which the first stands for all other values. */
    guint16 modification;
    const AntMksaField *parts[ANT_MKSA_MOST_PARTS]; /* lists of fields */
    const AntMksaStep *steps;                       /* NULL if it cannot be calibrated */
    const char *calibrated_field;                   /* the reading that they correct */
} AntMksaProfile;

/* NULL past the last. */
const AntMksaProfile *ant_mksa_get_profile(guint index);
/* NULL for a type code that is no MKSA device's. */
const AntMksaProfile *ant_mksa_identify(guint16 type_code, guint16 modification);
/* The errors of the functions that find by name list the names there are. */
const AntMksaProfile *ant_mksa_find_profile(const char *name, GError **error);
const AntMksaStep *ant_mksa_find_step(const AntMksaProfile *profile, const char *name,
                                      GError **error);
/* The others speak only Modbus. */
gboolean ant_mksa_speaks_simplified(const AntMksaProfile *profile);

/* NULL past the last. */
const AntMksaField *ant_mksa_get_field(const AntMksaProfile *profile, guint index);
/* NULL if it has none of that name. */
const AntMksaField *ant_mksa_find_field(const AntMksaProfile *profile, const char *name);

/* One channel of a field. */
typedef struct {
    const AntMksaField *field;
    guint channel; /* from 0 */
} AntMksaPoint;

#define ANT_MKSA_ALL_CHANNELS G_MAXUINT

/* "address" or "out.3". With `allows_all`, "out" gives ANT_MKSA_ALL_CHANNELS. */
gboolean ant_mksa_find_point(const AntMksaProfile *profile, const char *name, gboolean allows_all,
                             AntMksaPoint *point, GError **error);
/* The same with all allowed, but it refuses a command. */
gboolean ant_mksa_find_readable(const AntMksaProfile *profile, const char *name,
                                AntMksaPoint *point, GError **error);
char *ant_mksa_point_dup_name(AntMksaPoint point);
/* The offset of its coil. */
guint ant_mksa_point_get_coil(AntMksaPoint point);

/* The word that a procedure writes. */
guint16 ant_mksa_write_get_word(const AntMksaWrite *write, guint channel, gint64 raw);
