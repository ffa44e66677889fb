/* The edits that reshape, cut, join and splice links. Like those of edits.h, each keeps the rules
 * of the language, is one undo step or a part of the caller's, and changes nothing when it fails.
 *
 * A link's source is its end on ANT_SIDE_OUTPUT, and its target the end on ANT_SIDE_INPUT. Links
 * whose loose sources lie at one point are branches of one another, as are those of one output. */
#pragma once

#include "model/signature.h"

static inline AntSide ant_side_get_opposite(AntSide side)
{
    return side == ANT_SIDE_INPUT ? ANT_SIDE_OUTPUT : ANT_SIDE_INPUT;
}

static inline const AntLinkEnd *ant_link_get_end(const AntLink *link, AntSide side)
{
    return side == ANT_SIDE_OUTPUT ? &link->source : &link->target;
}

/* Copies the pin's name. */
void ant_link_set_end(AntLink *link, AntSide side, AntLinkEnd end);

/* The links at one pin, by id. */
GPtrArray *ant_pin_list_links(const AntProject *project, AntPinRef pin);

/* Adds a copy of a link that has no id, and otherwise replaces. Either end may be loose. */
AntId ant_edit_put_link(AntProject *project, const AntLink *link, GError **error);

/* No points let the link be routed automatically again. */
gboolean ant_edit_set_bends(AntProject *project, AntId link, const AntPoint *points, guint count,
                            GError **error);

/* Takes one end to a pin or a point. A loose source takes its branches along. */
gboolean ant_edit_move_link_end(AntProject *project, AntId link, AntSide side, AntLinkEnd end,
                                GError **error);

/* Leaves one end loose where its pin is. A link that would then touch nothing is deleted. */
void ant_edit_detach_link(AntProject *project, AntId link, AntSide side);
/* The same for all links between the elements among `ids` and the rest of the diagram. */
void ant_edit_detach(AntProject *project, const AntId *ids, guint count);

/* Cuts branches of one source where they run together. They then start loose at `restart`, and a
 * new link, which is returned, runs from their source to a loose end at `stop`. None has bends. */
AntId ant_edit_break_links(AntProject *project, const AntId *links, guint count, AntPoint stop,
                           AntPoint restart, GError **error);

/* Joins the loose target of `first` to the loose source of `second`. `first` goes, and `second`
 * and its branches take over its source and its bends. */
gboolean ant_edit_join_links(AntProject *project, AntId first, AntId second, GError **error);

/* Whether the element is an extensible block with room for another input. */
gboolean ant_signature_can_grow(const AntSignature *signature, const AntElement *element);
/* Returns the name of the new input, which is never freed; NULL on failure. */
const char *ant_edit_add_input(AntProject *project, AntId element, GError **error);

/* Indexes in a block's signature. */
typedef struct {
    guint input;
    guint output;
} AntSplice;

/* Whether `block`, which need not be in the project yet, could be spliced into branches of one
 * source, and by which pins: its first free input and first output that fit. The project is left as
 * it was. */
gboolean ant_splice_find(AntProject *project, const AntId *links, guint count,
                         const AntElement *block, AntSplice *splice);
/* Links their source to the block, and the block to their targets. */
gboolean ant_edit_splice(AntProject *project, const AntId *links, guint count, AntId block,
                         GError **error);
