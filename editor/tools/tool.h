/* A tool carries one gesture from its first event to its last. It changes the project only when it
 * commits, in one undo step; until then it shows its result as a preview in the scene, or draws it
 * itself. Edits that take no gesture are plain functions. */
#pragma once

#include "editor/tools/routes.h"

typedef enum {
    ANT_TOOL_CONTINUE,
    ANT_TOOL_COMMIT,
    ANT_TOOL_REVERT,
    ANT_TOOL_IGNORE, /* the key is not the tool's */
} AntToolAnswer;

/* All but `handle` may be NULL. */
typedef struct {
    /* Gets presses and releases of the primary button, and motion. */
    AntToolAnswer (*handle)(AntTool *tool, const AntEvent *event);
    /* Unless it takes them, Esc reverts; and with no button held, the arrows move the pointer and
     * Enter presses. */
    AntToolAnswer (*handle_key)(AntTool *tool, const AntEvent *event);
    void (*commit)(AntTool *tool);
    void (*draw)(AntTool *tool, const AntPainter *painter);
    void (*clear)(AntTool *tool);
} AntToolClass;

/* The first member of every tool. */
struct AntTool {
    const AntToolClass *class;
    AntEditor *editor;
    const char *cursor;
    gboolean is_held; /* the button is down, so a lost grab ends the gesture */
    AntPoint start;   /* where the gesture began */
    AntPoint pointer; /* as of the event being handled */
    gboolean has_moved;
};

/* A zeroed tool of `size` bytes. `press` is the event that begins the gesture, or NULL for one
 * that begins at the focus or the pointer with no button held. */
gpointer ant_tool_new(const AntToolClass *class, gsize size, AntEditor *editor,
                      const AntEvent *press);
void ant_tool_free(AntTool *tool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTool, ant_tool_free)

AntPoint ant_tool_locate(const AntTool *tool, const AntEvent *event);
/* Whether the pointer has ever gone far enough from the start to make this a drag. */
gboolean ant_tool_track_drag(AntTool *tool, const AntEvent *event);
/* Shows one changed copy in the scene, and takes over the reference to it. */
void ant_tool_preview(AntTool *tool, gpointer object);

AntTool *ant_band_tool_new(AntEditor *editor, const AntEvent *press);
AntTool *ant_move_tool_new(AntEditor *editor, const AntEvent *press, AntId element);
AntTool *ant_resize_tool_new(AntEditor *editor, const AntEvent *press, AntId frame, guint corner);
/* `hit` is a pin, a contact or a loose end. */
AntTool *ant_link_tool_new(AntEditor *editor, const AntEvent *press, AntHit hit);
AntTool *ant_branch_tool_new(AntEditor *editor, const AntEvent *press, AntLinkSpot spot);
gboolean ant_editor_is_linking(const AntEditor *editor);
AntTool *ant_segment_tool_new(AntEditor *editor, const AntEvent *press, AntLinkSpot spot);
/* Unlike the others, it gets the events of whichever button began it. */
AntTool *ant_pan_tool_new(AntEditor *editor, const AntEvent *press);

/* input.c: begins a gesture where none is under way, and passes events to the one that is. */
void ant_editor_start_tool(AntEditor *editor, AntTool *tool);
void ant_editor_feed_tool(AntEditor *editor, const AntEvent *event);
/* FALSE when there is no gesture, or it ignores the key. */
gboolean ant_editor_offer_key(AntEditor *editor, const AntEvent *event);

/* keys.c */
gboolean ant_editor_handle_key(AntEditor *editor, const AntEvent *event);

static inline gboolean ant_key_is_arrow(AntKey key)
{
    return key >= ANT_KEY_LEFT && key <= ANT_KEY_DOWN;
}

/* draw.c: the sign under the last input of a block that can grow another. */
void ant_draw_plus(const AntPainter *painter, const AntNode *node, gboolean is_pointed_at);

/* These move the selected elements, the longest segment of the selected link that can go that way,
 * or the far corner of the selected frame. FALSE when no such thing is selected. */
gboolean ant_editor_nudge(AntEditor *editor, AntPoint offset);
gboolean ant_editor_nudge_link(AntEditor *editor, AntPoint offset);
gboolean ant_editor_stretch_frame(AntEditor *editor, AntPoint offset);

/* The larger commands, for when commands.c has found that they apply. */
void ant_editor_break_link(AntEditor *editor);
void ant_editor_detach(AntEditor *editor);
gboolean ant_editor_can_join(AntEditor *editor);
void ant_editor_join(AntEditor *editor);
void ant_editor_duplicate(AntEditor *editor);
void ant_editor_add_input(AntEditor *editor, AntId block);

/* What a double click does. FALSE when it means nothing there. */
gboolean ant_editor_activate(AntEditor *editor, AntHit hit);
/* The same for the one selected element. */
gboolean ant_editor_activate_selection(AntEditor *editor);
/* Pans or zooms, as ant_editor_set_wheel() has it. */
void ant_editor_turn_wheel(AntEditor *editor, const AntEvent *event);
