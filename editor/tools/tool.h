/* A tool carries one gesture from its first event to its last. It changes the project only when it
 * commits, in one undo step; until then it shows its result as a preview in the scene, or draws it
 * itself. Edits that take no gesture are plain functions. */
#pragma once

#include "editor/editor-private.h"

typedef enum {
    ANT_TOOL_CONTINUE,
    ANT_TOOL_COMMIT,
    ANT_TOOL_REVERT,
} AntToolAnswer;

/* All but `handle` may be NULL. */
typedef struct {
    /* Gets presses and releases of the primary button, and motion. Esc reverts any tool. */
    AntToolAnswer (*handle)(AntTool *tool, const AntEvent *event);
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
    gboolean has_moved;
};

/* A zeroed tool of `size` bytes. `press` is the event that begins the gesture, or NULL. */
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
/* `hit` is a pin or a loose end. */
AntTool *ant_link_tool_new(AntEditor *editor, const AntEvent *press, AntHit hit);
/* Unlike the others, it gets the events of whichever button began it. */
AntTool *ant_pan_tool_new(AntEditor *editor, const AntEvent *press);

/* Moves the selected elements by whole steps of the grid. FALSE when there are none. */
gboolean ant_editor_nudge(AntEditor *editor, gint32 columns, gint32 rows);
/* What a double click does. FALSE when it means nothing there. */
gboolean ant_editor_activate(AntEditor *editor, AntHit hit);
/* The same for the one selected element. */
gboolean ant_editor_activate_selection(AntEditor *editor);
/* The wheel pans, or with Ctrl zooms. */
void ant_editor_turn_wheel(AntEditor *editor, const AntEvent *event);
