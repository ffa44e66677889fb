/* What a trend is made of: the values of its pens at the end of one cycle. */
#pragma once

#include "model/types.h"

#define ANT_MAX_PENS 16

typedef struct {
    guint64 cycle; /* from 1, since the last load or restart */
    gint64 time;   /* when the cycle was due, in microseconds */
    /* Stays the same for as long as the algorithm runs without a stop or a restart. */
    gint64 origin;
    guint64 bits[ANT_MAX_PENS]; /* as ant_value_to_bits() gives them */
} AntSample;

/* What the values of a sample stand for. */
typedef struct {
    guint count;
    guint32 pens[ANT_MAX_PENS];  /* their ids */
    AntType types[ANT_MAX_PENS]; /* ANT_TYPE_NONE for a name that the algorithm lacks */
} AntSampleLayout;

/* Whether nothing can have happened unseen between the two. Otherwise there is a gap. */
static inline gboolean ant_sample_follows(const AntSample *sample, const AntSample *previous)
{
    return previous->cycle != 0 && sample->cycle == previous->cycle + 1 &&
           sample->origin == previous->origin;
}
