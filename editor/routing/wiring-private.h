/* What the files behind wiring.h share. */
#pragma once

#include "editor/routing/wiring.h"

/* How far a route may stray from its ends and from the elements between them. */
#define ANT_WINDOW_MARGIN (10 * ANT_GRID)

struct AntWiring {
    GHashTable *nodes;
    const AntSpatialIndex *node_index;
    GHashTable *wires; /* by link id */
    GHashTable *nets;
    GHashTable *trunk_nets;      /* the set of those with a feeder */
    AntSpatialIndex *wire_index; /* by window */
    AntSpatialIndex *span_index; /* spans and trunks */
    guint generation;            /* rises with each finished change; never 0 */

    /* Since changes were last finished. */
    GHashTable *changed_nets;
    GHashTable *disturbed_wires;
    GArray *disturbed_areas; /* kept through previews, which do not move trunks */
};

static inline gboolean ant_span_is_trunk(const AntSpan *span)
{
    return span == &span->net->trunk;
}

/* planning.c */

AntSceneWire *ant_scene_wire_new(AntNet *net);
/* Also takes it out of the index. */
void ant_scene_wire_free(AntWiring *wiring, AntSceneWire *wire);
/* Works out the wire's kind, window and rank. A branch waits until its net has a trunk. */
void ant_scene_wire_plan(AntWiring *wiring, AntSceneWire *wire);

/* nets.c */

/* Finds or makes the net of an output. */
AntNet *ant_net_obtain(AntWiring *wiring, AntSceneWireEnd source);
void ant_net_free(AntWiring *wiring, AntNet *net);
GHashTable *ant_net_table_new(void);
/* Brings spans and trunks up to date, and drops nets that have no wires left. */
void ant_nets_update(AntWiring *wiring, gboolean is_preview);
/* The part of the trunk between the outermost wires that meet it. */
AntSegment ant_net_get_used_trunk(AntNet *net);
