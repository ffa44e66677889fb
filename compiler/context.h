/* What the passes over a project's diagrams share. Private to the compiler.
 *
 * The passes run in this order: reach, check, order, type. With no errors, lower then turns each
 * diagram into the middle form (program.h), which flatten, schedule, allocate and emit finish. */
#pragma once

#include "compiler/compiler.h"
#include "model/flow.h"
#include "model/signature.h"

typedef struct AntDiagramUnit AntDiagramUnit;
typedef struct AntNode AntNode;
typedef struct AntRoutine AntRoutine;

/* A pin or attribute of a node. */
typedef struct {
    const AntPin *pin;
    const AntPinSetting *setting; /* or NULL */
    AntNode *source;              /* inputs: what drives it by a link, or NULL */
    guint source_output;
    AntId link;
    guint type_variable;
    AntType type;
    guint32 cell; /* outputs: where lowering put the value */
} AntPort;

/* A block or a contact. */
struct AntNode {
    const AntElement *element;
    AntDiagramUnit *unit;
    AntSignature *signature;
    const AntBlock *block;  /* NULL for all but library blocks */
    AntDiagramUnit *callee; /* a composite's instance */
    AntPort *ports[ANT_SIDE_COUNT];
    guint type_variables[2]; /* those of ANT_TYPE_GENERIC and ANT_TYPE_SECOND */
    AntType types[2];
    guint32 guard; /* lowering: the cell of EN, or of a Feedback block's "has a value" */
};

/* A diagram, compiled once however many instances it has. */
struct AntDiagramUnit {
    const AntDiagram *diagram;
    GPtrArray *elements;
    GPtrArray *tags; /* by position */
    GArray *path;    /* AntId: the first way that the algorithm reaches it; empty when unused */
    gboolean is_open;
    guint height;  /* levels of composites within it */
    guint64 size;  /* its elements and tags, with composites expanded */
    GArray *nodes; /* AntNode, by id */
    GPtrArray *order;
    AntRoutine *routine;
};

/* Where a tag is read and written. A node is NULL when there is no such use. */
typedef struct {
    const AntNode *reader;
    AntPinRef read_at;
    const AntNode *writer;
    AntPinRef written_at;
    gboolean is_addressed;
} AntTagTraffic;

typedef struct {
    const AntProject *project;
    AntCompileOptions options;
    GPtrArray *diagnostics;
    guint error_count;
    gboolean is_expandable; /* FALSE when composites recurse, or nest or multiply too far */
    GPtrArray *units;       /* each after those that it holds */
    GPtrArray *roots;       /* the units that run as pages */
    GHashTable *units_by_id;
    GHashTable *nodes_by_id;
    GHashTable *traffic;    /* tag id to AntTagTraffic */
    GHashTable *link_types; /* a named link's id to its type */
    GHashTable *shared_flash_addresses;
} AntContext;

void ant_reach(AntContext *context);
void ant_check_diagrams(AntContext *context);
void ant_check_tags(AntContext *context);
void ant_check_flash(AntContext *context);
void ant_infer_types(AntContext *context);
void ant_order(AntContext *context);

AntContext *ant_context_new(const AntProject *project, const AntCompileOptions *options);
void ant_context_free(AntContext *context);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntContext, ant_context_free)

AntDiagramUnit *ant_context_add_unit(AntContext *context, const AntDiagram *diagram);
AntDiagramUnit *ant_context_find_unit(const AntContext *context, AntId diagram);
AntNode *ant_context_find_node(const AntContext *context, AntId element);
gboolean ant_unit_is_used(const AntDiagramUnit *unit);

AntPinRef ant_node_get_pin(const AntNode *node, AntSide side, guint index);
gboolean ant_node_is_feedback(const AntNode *node);
/* What is bound to the port; never NULL. */
const AntBinding *ant_port_get_binding(const AntPort *port);
/* The literal in the contact that drives an input, or NULL. It takes each reader's own type. */
const AntBinding *ant_port_get_linked_literal(const AntPort *input);
/* The Feedback block behind an input's link, also through a named link, or NULL. */
const AntNode *ant_context_find_feedback(const AntContext *context, const AntPort *input);
/* The flash address set by hand for an attribute, or ANT_NO_ADDRESS. */
gint32 ant_context_get_flash_address(const AntContext *context, const AntPort *attribute);
