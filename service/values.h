/* Values of a running algorithm as they cross the service link. */
#pragma once

#include "model/bytes.h"
#include "model/symbols.h"

/* The most values in one read, write, force or release. */
#define ANT_MAX_VALUES 4096

typedef struct {
    AntHandle handle;
    AntType type;
    AntValue value;
    gboolean forced; /* in what was read; ignored in a write or force */
} AntLiveValue;

/* In all of their fields; NaN equals itself. */
gboolean ant_live_values_equal(const AntLiveValue *first, const AntLiveValue *second);

typedef struct {
    AntLiveValue live;
    char *name;
} AntForce;

/* An empty array of AntForce that frees their names. */
GArray *ant_force_array_new(void);

/* The type, the forced flag and the value, without the handle. */
void ant_live_value_put(const AntLiveValue *live, GByteArray *bytes);
void ant_live_value_read(AntLiveValue *live, AntReader *reader);
