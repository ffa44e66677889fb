/* What the user may mean by text typed on a diagram: a block, a composite, a tag, a literal or a
 * tag that is not there yet. */
#pragma once

#include "model/signature.h"

typedef enum {
    ANT_OFFER_ELEMENT,  /* a block or a composite of the project, or a blank contact or frame */
    ANT_OFFER_BORROWED, /* a library's composite, which has to be copied into the project first */
    ANT_OFFER_CONTACT,  /* with a tag, its address or a literal */
    ANT_OFFER_NEW_TAG,  /* a contact whose tag has to be added first */
} AntOfferKind;

typedef struct {
    AntOfferKind kind;
    AntElementKind element;
    char *text; /* for ant_block_element_new() or ant_contact_set_text(); "" for a blank */
    /* What it stands for. At most one is set. */
    const AntLibraryEntry *entry;
    const AntDiagram *composite;
    const AntTag *tag;
} AntOffer;

#define ANT_ELEMENT_BIT(kind) (1U << (kind))
#define ANT_ANY_ELEMENT (ANT_ELEMENT_BIT(ANT_ELEMENT_FRAME + 1) - 1)

typedef struct {
    AntId diagram;
    guint elements; /* the ANT_ELEMENT_BIT() of each kind that is wanted */
    AntPinRef pin;  /* if it has an element, only what could be linked to it is offered */
    const AntProject *library; /* may be NULL */
    const GPtrArray *borrowed; /* the library's composites to offer */
} AntOfferScope;

/* At most `limit` AntOffer, the best first; the array keeps what they point to alive.
 *
 * A name that no tag has is offered as new tags at the next free address. "NAME:TYPE" asks for
 * those alone, and of that type. `problem`, which may be NULL, is set when text that is clearly
 * meant as a literal, an address or a new tag cannot be one here. */
GArray *ant_project_list_offers(const AntProject *project, const AntOfferScope *scope,
                                const char *query, guint limit, GError **problem);

/* The tags that could be bound to `pin` and whose name or comment holds `query`, as
 * ant_project_complete_tags() orders them. "&NAME" gives the tags that have an address. */
GPtrArray *ant_pin_complete_binding(AntProject *project, AntPinRef pin, const char *query,
                                    guint limit);

/* "Input contact". It is translated. */
const char *ant_element_kind_get_title(AntElementKind kind);
