/* An element as the canvas lays it out: its body, pins and labels. Like the shapes of the model,
 * this follows from numbers of characters, so routes do not depend on the fonts installed. */
#pragma once

#include "editor/geometry.h"
#include "model/annotations.h"

/* Inputs and outputs; attributes are not drawn. */
#define ANT_DRAWN_SIDES 2

typedef struct {
    AntPoint root; /* on the body's border */
    AntPoint tip;
    AntId link;   /* one of the links at it, or ANT_NO_ID */
    AntId driver; /* a linked input: the element at the other end, if any */
    gboolean inverted;
    AntEdge edge;
    AntBindingKind binding;
    char *label;             /* a block's binding, or NULL */
    AntRectangle label_area; /* beyond the tip, or beside the link if there is one */
} AntNodePin;

typedef struct {
    const AntElement *element;
    AntSignature *signature;
    const AntTag *tag; /* a contact's, or NULL */
    AntRectangle body;
    AntRectangle extent; /* all that is drawn but marks and live values */
    char *caption;       /* a block's instance name, a contact's binding, a frame's text */
    AntRectangle caption_area;
    AntNodePin *pins[ANT_DRAWN_SIDES];
    gboolean can_grow; /* an extensible block with room for another input */
} AntNode;

/* `element` need not be in the project. The node keeps it alive. */
AntNode *ant_node_new(const AntProject *project, const AntElement *element);
void ant_node_free(AntNode *node);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntNode, ant_node_free)

static inline AntId ant_node_get_id(const AntNode *node)
{
    return node->element->object.id;
}

static inline gboolean ant_node_is_frame(const AntNode *node)
{
    return node->element->kind == ANT_ELEMENT_FRAME;
}

static inline gboolean ant_node_is_block(const AntNode *node)
{
    return node->element->kind == ANT_ELEMENT_BLOCK;
}

static inline guint ant_node_count_pins(const AntNode *node, AntSide side)
{
    return node->signature->counts[side];
}

/* Whether a frame is too small to hold text, and so shows its text alone. */
gboolean ant_node_is_bare_text(const AntNode *node);

/* Where the tip of one more input would be. */
AntPoint ant_node_get_plus(const AntNode *node);

/* The name in the result belongs to the node. */
AntCanvasPin ant_node_describe_pin(const AntNode *node, AntSide side, guint index);
/* A contact's one pin. */
AntCanvasPin ant_node_describe_contact(const AntNode *node);
/* NULL when there is no such input or output. */
const AntNodePin *ant_node_find_pin(const AntNode *node, AntSide side, const char *pin);

/* Whether the layout depends on any of the tags and composites in `ids`, a set of AntId. */
gboolean ant_node_depends_on(const AntNode *node, GHashTable *ids);

/* Adds the AntRectangle of each text outside the body, which links must keep clear of. */
void ant_node_list_labels(const AntNode *node, GArray *areas);
