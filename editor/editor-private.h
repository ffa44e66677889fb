/* The state of an editor, for the files behind editor.h and for the tools. */
#pragma once

#include "editor/commands.h"
#include "editor/drawing/painter.h"

/* The steps of routing that one frame may take; the rest waits for the next. */
#define ANT_WORK_PER_FRAME 60000

typedef struct AntTool AntTool;

/* What the view is to show as soon as it has a size. */
typedef enum {
    ANT_WISH_NOTHING,
    ANT_WISH_FIT,
    ANT_WISH_START,
    ANT_WISH_REVEAL,
} AntViewWish;

typedef struct {
    double width;
    double height;
    double zoom;
    double x; /* the top left corner, in pixels from the diagram's origin */
    double y;
    AntViewWish wish;
    AntRectangle wished_area;
} AntViewport;

typedef struct {
    AntId object; /* ANT_NO_ID when nothing is ringed */
    AntSide side;
    char *pin;
} AntFault;

typedef struct {
    AntId element; /* ANT_NO_ID when nothing has the focus */
    AntSide side;
    char *pin;                /* NULL for the element as a whole */
    gboolean keeps_selection; /* the user is picking several elements, so it moves alone */
} AntFocus;

typedef struct {
    gboolean zooms_plainly;
    AntWheelZoom zoom;
    gboolean has_centred; /* what was under the pointer, which has not moved since */
} AntWheel;

struct AntEditor {
    AntProject *project;
    AntId diagram;
    AntEditorHost host;
    gpointer host_data;
    AntScene *scene;
    AntTextCache *texts;
    AntAnnotations annotations;
    gpointer annotations_data;
    gboolean is_dark;
    AntGrid grid;
    AntWheel wheel;
    AntMode mode;
    gboolean is_live;
    AntViewport viewport;
    AntViewport remembered; /* with a zoom of 0 until a place is remembered */
    gboolean has_fixed_guides;
    AntPoint fixed_guides;
    AntFocus focus;
    GHashTable *selection; /* a set of AntId */
    AntFault fault;
    guint redraw_source; /* asks for another frame while routes are still being found */

    AntTool *tool;     /* the gesture under way, or NULL */
    AntTool *pan_tool; /* panning may interrupt another gesture */
    gboolean is_space_held;
    gboolean uses_keys; /* the focus was moved since the pointer last was */
    gboolean has_pointer;
    double pointer_x;
    double pointer_y;
    AntHit hover; /* cleared when the scene changes */
};

/* editor.c */

void ant_editor_redraw(AntEditor *editor);
void ant_editor_show_message(AntEditor *editor, const char *message);
void ant_editor_clear_fault(AntEditor *editor);
/* Shows the error, if there is one. Returns whether there is none. */
gboolean ant_editor_report(AntEditor *editor, const GError *error);
/* The nearest point of the grid, or `point` itself while snapping is off. */
AntPoint ant_editor_snap(const AntEditor *editor, AntPoint point);
/* NULL when there is no such input or output on this diagram. */
const AntNodePin *ant_editor_find_pin(const AntEditor *editor, AntPinRef pin);
const AntSceneWire *ant_editor_get_wire(const AntEditor *editor, AntId link);
/* Around the selection, which must not be empty. */
AntRectangle ant_editor_measure_selection(AntEditor *editor);

/* viewport.c */

/* The part of the diagram in view. */
AntRectangle ant_editor_get_view(const AntEditor *editor);
AntArea ant_editor_to_widget(const AntEditor *editor, AntRectangle area);
/* Scrolls and zooms no more than it takes to read what is in `area`. */
void ant_editor_show_area(AntEditor *editor, AntRectangle area);
void ant_editor_return_to_place(AntEditor *editor);

/* selection.c */

void ant_editor_toggle_selected(AntEditor *editor, AntId object);
/* Forgets objects that are gone. */
void ant_editor_prune_selection(AntEditor *editor);
/* The selected elements, or the selected links, as ant_editor_list_selection(). */
GArray *ant_editor_list_selected(const AntEditor *editor, AntObjectKind kind);
/* The node of the one selected element; NULL if anything else is selected. */
const AntNode *ant_editor_get_selected_node(const AntEditor *editor);
/* Adds to `ids` the elements that the frames among them enclose, each once. */
void ant_editor_add_frame_contents(const AntEditor *editor, GArray *ids);

/* focus.c */

/* `pin.pin` is NULL for the element as a whole. */
void ant_editor_set_focus(AntEditor *editor, AntPinRef pin);
/* Selects the links of the focused pin, or else the focused element. */
void ant_editor_select_focus(AntEditor *editor);
/* After a change of the selection, and of the diagram. */
void ant_editor_focus_selection(AntEditor *editor);
void ant_editor_prune_focus(AntEditor *editor);
/* The block, contact or frame after `from` in reading order, or before it; for NULL, the first or
 * the last. NULL when there is none. */
const AntNode *ant_editor_find_next_node(AntEditor *editor, const AntNode *from, gboolean backward);
/* Takes the focus and the view there, and the selection too unless a gesture is under way. */
void ant_editor_move_focus(AntEditor *editor, AntPinRef pin);
/* Tab, and Alt with an arrow. FALSE when the focus leaves the canvas, or there is none. */
gboolean ant_editor_focus_next_element(AntEditor *editor, gboolean backward);
gboolean ant_editor_focus_next_pin(AntEditor *editor, AntKey arrow);
/* Ctrl+Space: adds the focused element to a selection that the focus then leaves alone. */
void ant_editor_pick_focus(AntEditor *editor);
/* ant_editor_get_spot() in diagram units. */
AntPoint ant_editor_locate_spot(AntEditor *editor);
