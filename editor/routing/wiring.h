/* The routes of a diagram's links.
 *
 * Each link is a wire, and the wires of one output are a net. A wire's route is searched for in a
 * window around its ends, when that window is first looked at. It depends on the elements there
 * and on the wires that rank before it (stored routes, then the shorter), never on what was looked
 * at or edited earlier: a diagram always gives the same picture. */
#pragma once

#include "editor/node.h"
#include "editor/spatial-index.h"

#define ANT_UNLIMITED_WORK G_MAXUINT

typedef struct AntWiring AntWiring;
typedef struct AntNet AntNet;

typedef struct {
    AntId element; /* ANT_NO_ID for a loose end */
    guint index;   /* in the element's signature */
    AntPoint root;
    AntPoint tip; /* a loose end's is its root */
} AntSceneWireEnd;

typedef enum {
    ANT_WIRE_STORED,     /* follows the link's bends */
    ANT_WIRE_STORED_FAR, /* the same over a long way, and drawn as part of its net's spans */
    ANT_WIRE_SEARCHED,
    ANT_WIRE_FEEDER, /* from the output to its net's trunk; it has no link */
    ANT_WIRE_BRANCH, /* from the trunk to an input far above or below the output */
} AntSceneWireKind;

typedef struct {
    const AntLink *link;
    AntNet *net;
    AntSceneWireKind kind;
    AntSceneWireEnd source;
    AntSceneWireEnd target;
    GArray *path; /* a sketch until the route is found */
    AntRectangle window;
    gboolean is_indexed;
    guint64 rank;
    guint64 surroundings; /* a digest of what the route was found from; 0 for a sketch */
    guint checked;        /* the generation in which the route was last known to hold */
} AntSceneWire;

/* A long straight line that many wires of a net may share. */
typedef struct {
    AntNet *net;
    AntSegment segment;
} AntSpan;

struct AntNet {
    AntSceneWireEnd source; /* first, so that a net is its own key */
    AntId first_link;       /* the lowest id, which orders nets */
    GPtrArray *wires;
    GArray *spans;            /* AntSpan: the wires that are stored and far, merged */
    AntSceneWire *feeder;     /* NULL when no wire is a branch, and so there is no trunk */
    AntSpan trunk;            /* all of its lane that is kept for it */
    AntRectangle lanes_tried; /* what the choice of that lane depended on */
    AntSegment used_trunk;
    gboolean knows_used_trunk;
};

/* A piece of a net to draw. `wire` is NULL for a span or trunk. */
typedef struct {
    const AntNet *net;
    const AntSceneWire *wire;
    AntSegment segment;
} AntStroke;

/* Borrows the scene's nodes, by id and by extent. */
AntWiring *ant_wiring_new(GHashTable *nodes, const AntSpatialIndex *node_index);
void ant_wiring_free(AntWiring *wiring);

/* Changes are reported with these three once the nodes are up to date, and then finished. */
void ant_wiring_put(AntWiring *wiring, const AntLink *link);
void ant_wiring_remove(AntWiring *wiring, AntId link);
/* An element came, went or changed in `area`. */
void ant_wiring_disturb(AntWiring *wiring, AntRectangle area);
/* After a preview only the wires that it touched are looked at again, to keep a drag quick. */
void ant_wiring_finish_changes(AntWiring *wiring, gboolean is_preview);

/* Finds the routes that may cross `area`. Returns FALSE if it stopped, having done `work` steps. */
gboolean ant_wiring_settle(AntWiring *wiring, AntRectangle area, guint work);

/* NULL when there is no such link. */
const AntSceneWire *ant_wiring_get(const AntWiring *wiring, AntId link);
/* The wires whose windows touch `area`. */
GPtrArray *ant_wiring_list_wires(const AntWiring *wiring, AntRectangle area);
/* AntStroke, cut to `area`, net by net in a fixed order. */
GArray *ant_wiring_list_strokes(AntWiring *wiring, AntRectangle area);
/* The whole path of a link as it stands, from its source to its target. */
GArray *ant_scene_wire_dup_route(const AntSceneWire *wire);
/* Around the routes, near enough and without finding them. FALSE when there are no links. */
gboolean ant_wiring_get_bounds(const AntWiring *wiring, AntRectangle *bounds);
