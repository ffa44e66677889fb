/* The things a project is made of: settings, diagrams, tags, elements and links.
 *
 * An object in a project never changes. To edit one, copy it, change the copy and put that in the
 * project (project.h). Undo, and work in other threads, then only need references.
 *
 * Text fields are never NULL, and are set with ant_text_set() alone. */
#pragma once

#include "model/parameters/memory.h"

/* Unique within a project, and kept for an object's whole life. */
typedef guint32 AntId;

#define ANT_NO_ID 0
#define ANT_SETTINGS_ID 1
#define ANT_MAX_ID ((AntId)G_MAXINT32)
#define ANT_NO_ADDRESS (-1)
#define ANT_DEFAULT_PERIOD_MS 50
#define ANT_MAX_PERIOD_MS 3600000
#define ANT_MAX_PINS 32
#define ANT_MAX_ATTRIBUTES 128
#define ANT_MAX_NESTING 32
#define ANT_MAX_COORDINATE 100000000

typedef enum {
    ANT_OBJECT_SETTINGS,
    ANT_OBJECT_DIAGRAM,
    ANT_OBJECT_TAG,
    ANT_OBJECT_ELEMENT,
    ANT_OBJECT_LINK,
    ANT_OBJECT_KIND_COUNT,
} AntObjectKind;

/* The first member of every object. */
typedef struct {
    AntObjectKind kind;
    AntId id;    /* ANT_NO_ID until a project gives it one */
    AntId owner; /* its diagram; ANT_NO_ID for settings, diagrams and project-wide tags */
} AntObject;

typedef struct {
    AntObject object;
    const char *name;
    const char *comment;
    gint32 version_major;
    gint32 version_minor;
    AntParameters *parameters; /* its own; never NULL */
} AntSettings;

typedef enum {
    ANT_DIAGRAM_PAGE,      /* runs periodically */
    ANT_DIAGRAM_COMPOSITE, /* runs where a block stands for it, each with its own state */
    ANT_DIAGRAM_FUNCTION,  /* a composite whose variables start afresh at each call */
} AntDiagramKind;

typedef enum {
    ANT_BODY_DRAWING, /* elements and links */
    ANT_BODY_FOREIGN, /* an imported unit that Antares cannot run, kept to be exported again */
} AntBodyKind;

/* Where a composite came from. The project always holds its own copy. */
typedef enum {
    ANT_ORIGIN_PROJECT,
    ANT_ORIGIN_SYSTEM, /* the library that comes with Antares */
    ANT_ORIGIN_COMMON, /* another project file */
} AntOrigin;

typedef struct {
    AntObject object;
    AntDiagramKind kind;
    const char *name;
    const char *comment;
    gint32 position;  /* pages run in this order, then by id */
    gint32 period_ms; /* pages */
    gboolean enabled; /* pages: a disabled one is left out of the algorithm */
    AntBodyKind body;
    const char *text;     /* a foreign body: the unit's original XML */
    const char *obstacle; /* a foreign body: why it cannot run */
    gint32 version_major; /* composites */
    gint32 version_minor; /* composites: rises with each edit of their contents */
    AntOrigin origin;
    const char *library;          /* a common composite: the file */
    const char *library_name;     /* what the library calls it */
    const char *library_checksum; /* its checksum when it was copied */
} AntDiagram;

typedef enum {
    ANT_TAG_NAMED_LINK,
    ANT_TAG_INPUT,    /* a cell of an input buffer */
    ANT_TAG_OUTPUT,   /* a cell of an output buffer */
    ANT_TAG_INTERNAL, /* a cell of the internal buffer */
    ANT_TAG_COMPOSITE_INPUT,
    ANT_TAG_COMPOSITE_OUTPUT,
    ANT_TAG_CONSTANT,
    ANT_TAG_ATTRIBUTE,
    ANT_TAG_VARIABLE, /* of any type, outside the buffers */
    ANT_TAG_KIND_COUNT,
} AntTagKind;

/* How a plain variable is declared. In a composite, inputs, outputs and in-outs are pins. */
typedef enum {
    ANT_USAGE_LOCAL,
    ANT_USAGE_INPUT,
    ANT_USAGE_OUTPUT,
    ANT_USAGE_IN_OUT,
    ANT_USAGE_TEMPORARY, /* takes its initial value each time its diagram runs */
} AntUsage;

typedef struct {
    AntObject object;
    AntTagKind kind;
    const char *name;
    const char *comment;
    AntType type;         /* ANT_TYPE_NONE for a named link, which takes its writer's */
    gint32 address;       /* the buffer cell, a retained attribute's flash address, or none */
    gint32 position;      /* pins and attributes stand in this order, then by id */
    const char *value;    /* a literal: the constant, initial or default value; "" is zero */
    gboolean retained;    /* variables, and attributes (Scorpio's FLASH): survives a restart */
    AntUsage usage;       /* variables */
    const char *location; /* variables: an imported address such as %QX0.1 */
} AntTag;

typedef enum {
    ANT_BINDING_NONE,
    ANT_BINDING_TAG,     /* NAME */
    ANT_BINDING_ADDRESS, /* &NAME: the tag's cell number */
    ANT_BINDING_LITERAL, /* #5 */
} AntBindingKind;

typedef struct {
    AntBindingKind kind;
    AntId tag;
    const char *literal; /* without a leading # */
} AntBinding;

typedef enum {
    ANT_SIDE_INPUT,
    ANT_SIDE_OUTPUT,
    ANT_SIDE_ATTRIBUTE,
    ANT_SIDE_COUNT,
} AntSide;

typedef enum {
    ANT_EDGE_NONE,
    ANT_EDGE_RISING,
    ANT_EDGE_FALLING,
} AntEdge;

/* What the user set on one pin or attribute of an element. */
typedef struct {
    AntSide side;
    const char *pin;
    AntBinding binding;   /* an attribute takes a literal, or its composite's constant */
    gboolean inverted;    /* BOOL inputs */
    AntEdge edge;         /* BOOL inputs; applies after the inversion */
    gint32 flash_address; /* retained attributes; ANT_NO_ADDRESS for the default */
} AntPinSetting;

typedef enum {
    ANT_ELEMENT_BLOCK,
    ANT_ELEMENT_INPUT_CONTACT,  /* has one output, ANT_CONTACT_OUTPUT */
    ANT_ELEMENT_OUTPUT_CONTACT, /* has one input, ANT_CONTACT_INPUT */
    ANT_ELEMENT_FRAME,
} AntElementKind;

#define ANT_CONTACT_INPUT "IN"
#define ANT_CONTACT_OUTPUT "OUT"
#define ANT_ENABLE_INPUT "EN"
#define ANT_ENABLE_OUTPUT "ENO"

typedef struct {
    gint32 x;
    gint32 y;
} AntPoint;

typedef struct {
    AntObject object;
    AntElementKind kind;
    AntPoint position;         /* the top left corner */
    gint32 width;              /* frames; shape.h works out the size of the others */
    gint32 height;             /* frames */
    const char *name;          /* blocks: the instance name, or "" */
    const char *comment;       /* a frame's text, or a note on another element */
    gint32 order;              /* an explicit place in the order of execution; 0 for none */
    const char *type;          /* blocks: a library entry's name; "" for a composite */
    AntId composite;           /* blocks: the composite it stands for */
    gint32 input_count;        /* extensible blocks: how many repeated inputs; 0 for the fewest */
    gboolean has_enable;       /* blocks: shows EN and ENO */
    AntBinding binding;        /* contacts */
    gboolean reset_after_read; /* input contacts */
    GArray *settings;          /* AntPinSetting, by side and name; NULL when there are none */
} AntElement;

/* One end of a link: a pin, or a loose end at `point` when `element` is ANT_NO_ID. */
typedef struct {
    AntId element;
    const char *pin;
    AntPoint point;
} AntLinkEnd;

/* From one output to one input. Links that share an output are drawn as one, with branches. */
typedef struct {
    AntObject object;
    AntLinkEnd source;
    AntLinkEnd target;
    GArray *bends; /* AntPoint, from source to target; NULL for a link routed automatically */
} AntLink;

/* A pin of an element. It borrows `pin`. */
typedef struct {
    AntId element;
    AntSide side;
    const char *pin;
} AntPinRef;

/* Replaces a text field with a copy of `value`; NULL counts as "". */
void ant_text_set(const char **field, const char *value);

/* An object of `kind` with every field at its default, and one reference. */
gpointer ant_object_new(AntObjectKind kind, AntId owner);
/* A copy that may be changed, with the same id. */
gpointer ant_object_copy(gconstpointer object);
gpointer ant_object_ref(gconstpointer object);
void ant_object_unref(gconstpointer object);
gboolean ant_object_equal(gconstpointer first, gconstpointer second);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntObject, ant_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSettings, ant_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntDiagram, ant_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTag, ant_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntElement, ant_object_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntLink, ant_object_unref)

AntDiagram *ant_diagram_new(AntDiagramKind kind, const char *name);
AntTag *ant_tag_new(AntId owner, AntTagKind kind, const char *name, AntType type);
AntElement *ant_element_new(AntId diagram, AntElementKind kind, AntPoint position);
AntLink *ant_link_new(AntId diagram, AntId source, const char *output, AntId target,
                      const char *input);

void ant_binding_set(AntBinding *binding, AntBindingKind kind, AntId tag, const char *literal);

guint ant_element_count_settings(const AntElement *element);
const AntPinSetting *ant_element_get_setting(const AntElement *element, guint index);
/* NULL when the pin has no setting. */
const AntPinSetting *ant_element_find_setting(const AntElement *element, AntSide side,
                                              const char *pin);
/* Finds or adds the setting; the pointer holds until the element's settings next change. */
AntPinSetting *ant_element_edit_setting(AntElement *element, AntSide side, const char *pin);
void ant_element_remove_setting(AntElement *element, AntSide side, const char *pin);
/* Drops settings that hold only defaults. A project does this to each element put in it. */
void ant_element_prune_settings(AntElement *element);

/* No points make the link automatic again. */
void ant_link_set_bends(AntLink *link, const AntPoint *points, guint count);
