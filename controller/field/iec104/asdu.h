/* The application messages of IEC 60870-5-104: their numbers, their time, and the packing of
 * monitored values into as few as will hold them. */
#pragma once

#include "controller/field/iec104/link.h"
#include "model/field/iec-map.h"
#include "service/clock.h"

/* Places in an ASDU. */
enum {
    ANT_ASDU_TYPE,
    ANT_ASDU_STRUCTURE,
    ANT_ASDU_CAUSE,
    ANT_ASDU_ORIGINATOR,
    ANT_ASDU_COMMON_ADDRESS,
    ANT_ASDU_OBJECTS = 6,
    ANT_ASDU_FIRST_ELEMENT = 9, /* after the first object's address */
};

typedef enum {
    ANT_CAUSE_SPONTANEOUS = 3,
    ANT_CAUSE_REQUEST = 5,
    ANT_CAUSE_ACTIVATION,
    ANT_CAUSE_CONFIRMATION,
    ANT_CAUSE_DEACTIVATION,
    ANT_CAUSE_DEACTIVATED,
    ANT_CAUSE_TERMINATION,
    ANT_CAUSE_INTERROGATED = 20,
    ANT_CAUSE_COUNTERS_INTERROGATED = 37,
    ANT_CAUSE_UNKNOWN_TYPE = 44,
    ANT_CAUSE_UNKNOWN_CAUSE,
    ANT_CAUSE_UNKNOWN_COMMON_ADDRESS,
    ANT_CAUSE_UNKNOWN_OBJECT,
    ANT_CAUSE_MASK = 0x3F,
    ANT_CAUSE_NEGATIVE = 0x40,
    ANT_CAUSE_TEST = 0x80,
} AntCause;

enum {
    ANT_QUALITY_OVERFLOW = 0x01,
    ANT_QUALITY_SUBSTITUTED = 0x20,
    ANT_QUALITY_NOT_TOPICAL = 0x40,
    ANT_QUALITY_INVALID = 0x80,
};

/* CP56Time2a, in the zone of the moment. */
#define ANT_IEC_TIME_SIZE 7

void ant_iec_time_put(AntMoment moment, GByteArray *bytes);
/* The zone of `moment` is given. FALSE for a time that is marked invalid, or is none. */
gboolean ant_iec_time_read(const guint8 *bytes, AntMoment *moment);

/* Little-endian, of up to four bytes. */
guint32 ant_iec_read_number(const guint8 *bytes, gsize size);

typedef struct {
    guint32 bits; /* of its cells, the first lowest */
    guint8 quality;
} AntIecValue;

/* Set the first four, and clear it when done. */
typedef struct {
    GPtrArray *links; /* AntIecLink: each is sent all */
    guint16 common_address;
    guint16 cause;         /* with the originator in the high byte */
    const AntMoment *time; /* NULL for no time tags */
    GByteArray *asdu;
} AntIecPacker;

void ant_iec_packer_add(AntIecPacker *packer, AntIecKind kind, guint32 address, AntIecValue value);
/* Sends what is left. */
void ant_iec_packer_clear(AntIecPacker *packer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntIecPacker, ant_iec_packer_clear)
