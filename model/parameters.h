/* The controller parameters that a project carries, each described once. Validation, storage and
 * forms derive from the descriptions. */
#pragma once

#include "model/buffers.h"

/* The kinds of IEC 60870 data for which buffer cells can be set aside. */
typedef enum {
    ANT_IEC_SINGLE_POINT,
    ANT_IEC_DOUBLE_POINT,
    ANT_IEC_STEP,
    ANT_IEC_BIT_STRING,
    ANT_IEC_NORMALISED,
    ANT_IEC_SCALED,
    ANT_IEC_FLOAT,
    ANT_IEC_COUNTER, /* output only */
    ANT_IEC_KIND_COUNT,
} AntIecKind;

/* Files hold a parameter's key, so these numbers are free to change. */
typedef enum {
    ANT_PARAMETER_WATCHDOG_MS,
    ANT_PARAMETER_AUTOMATIC_FLASH,
    ANT_PARAMETER_BUFFER_SIZE, /* + AntBuffer, in cells */
    ANT_PARAMETER_IEC_OFFSET = ANT_PARAMETER_BUFFER_SIZE + ANT_BUFFER_COUNT,   /* + AntBuffer */
    ANT_PARAMETER_IEC_INPUTS = ANT_PARAMETER_IEC_OFFSET + ANT_BUFFER_INTERNAL, /* + AntIecKind */
    ANT_PARAMETER_IEC_OUTPUTS = ANT_PARAMETER_IEC_INPUTS + ANT_IEC_COUNTER,    /* + AntIecKind */
    ANT_PARAMETER_COUNT = ANT_PARAMETER_IEC_OUTPUTS + ANT_IEC_KIND_COUNT,
} AntParameter;

typedef struct {
    const char *key;
    const char *group; /* group and title are untranslated: pass them through _() */
    const char *title;
    gint32 minimum; /* a range of 0 to 1 is a switch */
    gint32 maximum;
    gint32 step; /* a value is a multiple of this */
    gint32 initial;
} AntParameterInfo;

const AntParameterInfo *ant_parameter_get_info(AntParameter parameter);
gboolean ant_parameter_find(const char *key, AntParameter *parameter);

/* Checks one value against its range and step; the error gives both. */
gboolean ant_parameter_validate(AntParameter parameter, gint64 value, GError **error);

/* The words of the pool that the buffers leave; negative when they do not fit. */
gint64 ant_parameters_count_free_words(const gint32 values[ANT_PARAMETER_COUNT]);

/* Checks every value, and that the buffers fit their pool. */
gboolean ant_parameters_validate(const gint32 values[ANT_PARAMETER_COUNT], GError **error);

/* The least size of `buffer` that holds the declared IEC 60870 data; 0 when it holds none. */
guint32 ant_parameters_get_iec_extent(const gint32 values[ANT_PARAMETER_COUNT], AntBuffer buffer);
