/* Where one element that is placed or moved comes down: on guides, on a link that it is spliced
 * into, or beside an element that it would hide. */
#pragma once

#include "editor/tools/guides.h"

typedef struct {
    AntPoint position;
    AntGuides guides;
    GArray *links; /* AntId: the branches that it would be spliced into; NULL for none */
} AntLanding;

/* `node` has no links, and the pointer would take it to `wanted`. With `is_plain` it only snaps to
 * the grid. `landing` is zeroed, or holds an earlier result. */
void ant_landing_find(AntLanding *landing, AntEditor *editor, const AntNode *node, AntPoint wanted,
                      AntPoint pointer, gboolean is_plain);
void ant_landing_clear(AntLanding *landing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntLanding, ant_landing_clear)

/* A ghost of the element where it would land, its guides, and the links that it would join. */
void ant_landing_draw(const AntLanding *landing, const AntEditor *editor, const AntElement *element,
                      const AntPainter *painter);
/* Within the caller's edit, once the element stands there: splices it in, if it is to be, and
 * moves what follows it to the right if it has no room. */
gboolean ant_landing_splice(const AntLanding *landing, AntEditor *editor, AntId element,
                            GError **error);

/* Whether a body there would hide a block or contact other than `own`, or be hidden by one. */
gboolean ant_editor_is_covered(const AntEditor *editor, AntRectangle body, AntId own);
/* Whether any such element, with its pins and labels, reaches into `area`. */
gboolean ant_editor_is_taken(const AntEditor *editor, AntRectangle area, AntId own);
/* How far down `area` must go to be free. */
gint32 ant_editor_find_room_below(const AntEditor *editor, AntRectangle area, AntId own);
