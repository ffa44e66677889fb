/* Samples of a trend as they cross the service link. Each is told by how it differs from the one
 * before, so a pen that stands still costs nothing, and a cycle in which all do is only counted.
 * docs/service-protocol.md gives the bytes. */
#pragma once

#include "model/bytes.h"
#include "model/trend/sample.h"

/* How many of its latest samples the controller keeps for each trend. */
#define ANT_TREND_RING_SAMPLES 8192

/* Flags in the reply to ANT_MESSAGE_TREND_READ. */
#define ANT_TREND_HAS_MORE 0x01U
#define ANT_TREND_HAS_ENDED 0x02U /* its algorithm is gone, or its modules are */

/* Start it with the first three members, and the rest zero. */
typedef struct {
    GByteArray *bytes;
    guint pen_count;
    gint64 period;
    AntSample previous;
    guint32 quiet_count;
} AntSamplePacker;

void ant_sample_packer_add(AntSamplePacker *packer, const AntSample *sample);
void ant_sample_packer_finish(AntSamplePacker *packer);

/* Appends `count` AntSample. Check `reader->failed` afterwards. */
void ant_samples_unpack(AntReader *reader, guint pen_count, gint64 period, guint32 count,
                        GArray *samples);
