/* The data flow of one diagram: the order in which its elements run, and its loops.
 *
 * Elements with an order number are taken first, then the sinks from top to bottom and left to
 * right; each first runs those of its sources that have not run. Named links count as drawn ones.
 * Feedback blocks break loops, and come last. A block's output contacts run before whatever its
 * ENO leads to. */
#pragma once

#include "model/project.h"

typedef struct {
    GArray *elements; /* AntId, in the direction of the data */
    AntId link;       /* where a Feedback block would break it; none if no part of it is drawn */
} AntLoop;

/* Two elements whose places decide the order: `first` is higher, or as high and further left. */
typedef struct {
    AntId first;
    AntId second;
} AntPrecedence;

typedef struct {
    GPtrArray *order; /* const AntElement *: every block and contact, once */
    GArray *loops;    /* AntLoop */
    /* AntPrecedence: elements may be moved at will, with the same order, while all these hold. */
    GArray *precedences;
} AntFlow;

AntFlow *ant_flow_new(const AntProject *project, AntId diagram);
void ant_flow_free(AntFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntFlow, ant_flow_free)

/* Whether both run the same elements in the same order. */
gboolean ant_flow_has_same_order(const AntFlow *first, const AntFlow *second);

/* From top to bottom, then from left to right, then by id. */
int ant_element_compare_places(const AntElement *first, const AntElement *second);

gboolean ant_element_is_feedback(const AntElement *element);
