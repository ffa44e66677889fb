/* A diagram as boxes that can be moved freely and then written back: what the steps of Tidy work
 * on. A list of boxes is a GPtrArray of AntBox that does not own them. */
#pragma once

#include "model/shape.h"

#define ANT_NETWORK_GAP 40
#define ANT_FRAME_MARGIN 20

typedef struct AntBox AntBox;

/* A drawn link between two pins. */
typedef struct {
    AntBox *source;
    AntBox *target;
    gint32 source_drop; /* of the pin, from the top of its body */
    gint32 target_drop;
    gboolean is_return; /* closes a loop, and so runs from right to left */
} AntTie;

struct AntBox {
    const AntElement *element;
    guint rank; /* in the order of the elements' places before any move */
    AntRectangle body;
    /* Room for names and bindings outside the body, in multiples of the grid. */
    gint32 left;
    gint32 right;
    gint32 top;
    gint32 bottom;
    GPtrArray *inputs;  /* AntTie, from the top pin down */
    GPtrArray *outputs; /* AntTie */
    GSList *earlier;    /* the boxes that it must stay after, for the order of execution */
    GSList *later;
    AntBox *frame;       /* the smallest that holds it, or NULL */
    GPtrArray *contents; /* of a frame, by rank; NULL when it holds nothing */
    gboolean is_feedback;
    gboolean is_chosen; /* is to be laid out */

    /* Working values of the layout. */
    gconstpointer part; /* stands for the network, strip or lane that it is being handled in */
    AntBox *host;       /* a contact that stands beside a pin: the element of that pin */
    guint column;
    gboolean is_placed;
    gint32 lead; /* from the top of its strip to the top of its body */
};

typedef struct {
    GPtrArray *boxes; /* by rank */
    GHashTable *by_id;
    GArray *ties;
    GPtrArray *links;
} AntPlan;

AntPlan *ant_plan_new(const AntProject *project, AntId diagram);
void ant_plan_free(AntPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntPlan, ant_plan_free)

/* NULL when `id` is no element of the diagram. */
AntBox *ant_plan_find(const AntPlan *plan, AntId id);

/* Puts what moved in the project, within an open edit. A link loses its bends when one end is
 * chosen or its ends part; loose ends follow their elements. Returns whether anything changed. */
gboolean ant_plan_apply(const AntPlan *plan, AntProject *project);

static inline gboolean ant_box_is_frame(const AntBox *box)
{
    return box->element->kind == ANT_ELEMENT_FRAME;
}

/* Whether its place has a bearing on the order of execution. */
static inline gboolean ant_box_is_ordered(const AntBox *box)
{
    return box->earlier != NULL || box->later != NULL;
}

/* The body with its names and bindings. */
AntRectangle ant_box_get_extent(const AntBox *box);

/* How far it must move down to come after `other` in the order of execution; 0 if it does. */
gint32 ant_box_get_lag_behind(const AntBox *box, const AntBox *other);

/* Around their extents; empty when there are none. */
AntRectangle ant_boxes_enclose(const GPtrArray *boxes);
/* Moves them together, so that this rectangle has its top left corner at `corner`. */
void ant_boxes_move_to(const GPtrArray *boxes, AntPoint corner);
void ant_boxes_set_part(const GPtrArray *boxes, gconstpointer part);
void ant_boxes_sort_by_rank(GPtrArray *boxes);
