/* A link that is being drawn: where it starts, the bends fixed so far, and what its free end aims
 * at. link.c is the gesture that fills it in. Pin names here are interned, and so never freed. */
#pragma once

#include "editor/tools/routes.h"

typedef enum {
    ANT_AIM_NOTHING,
    ANT_AIM_PIN,
    ANT_AIM_NEW_INPUT, /* one that the block `pin.element` would grow */
    ANT_AIM_LINK,      /* whose source the draft would share */
    ANT_AIM_LOOSE_END, /* which the draft would join */
} AntAimKind;

typedef struct {
    AntAimKind kind;
    AntPinRef pin; /* for a link or a loose end, the pin at its far end, if there is one */
    AntId link;
    AntPoint point; /* where the draft would end: the tip of a pin */
} AntAim;

typedef struct {
    AntEditor *editor;
    AntPinRef anchor;      /* the end that stays; it has no element if it is loose */
    AntPoint anchor_point; /* the root of its pin */
    AntId carried;         /* the existing link, or ANT_NO_ID */
    GArray *base;          /* the path that it begins with, from the anchor */
    gboolean keeps_base;   /* that path is to be stored, even if the user adds no bend */
    GArray *clicks;        /* AntPoint: the bends fixed since */
    AntAim aim;
    GHashTable *verdicts; /* by AntNodePin, whether it can be linked: each is asked once */
} AntLinkDraft;

/* link-draft.c */

void ant_link_draft_start_at_pin(AntLinkDraft *draft, AntEditor *editor, AntPinRef pin);
void ant_link_draft_start_branch(AntLinkDraft *draft, AntEditor *editor, AntLinkSpot spot);
/* Picks up the end of an existing link that is on `side`. */
void ant_link_draft_start_carrying(AntLinkDraft *draft, AntEditor *editor, AntId link,
                                   AntSide side);
void ant_link_draft_clear(AntLinkDraft *draft);

AntSide ant_link_draft_get_free_side(const AntLinkDraft *draft);
/* From the anchor through the bends to the aim. */
GArray *ant_link_draft_dup_path(const AntLinkDraft *draft);
/* Makes the link, with a loose end if it aims at nothing. A refusal goes to the host. */
void ant_link_draft_commit(const AntLinkDraft *draft);

/* link-aim.c */

gboolean ant_link_draft_accepts_pin(const AntLinkDraft *draft, const AntNode *node, AntSide side,
                                    guint index);
gboolean ant_link_draft_accepts_new_input(const AntLinkDraft *draft, const AntNode *node);
gboolean ant_link_draft_accepts_aim(const AntLinkDraft *draft);
gboolean ant_link_draft_aims_at_anchor(const AntLinkDraft *draft);

/* `hit` is what lies at `point`. */
void ant_link_draft_aim(AntLinkDraft *draft, AntHit hit, AntPoint point);
/* At the element's first free pin that fits, or at one that it could grow. FALSE for neither. */
gboolean ant_link_draft_aim_at_element(AntLinkDraft *draft, const AntNode *node);
