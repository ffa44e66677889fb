/* The state of an editor, for the files behind editor.h and for the tools. */
#pragma once

#include "editor/drawing/painter.h"
#include "editor/editor.h"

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
    gboolean has_grid;
    gboolean is_live;
    AntViewport viewport;
    GHashTable *selection; /* a set of AntId */
    AntFault fault;
    guint redraw_source; /* asks for another frame while routes are still being found */

    AntTool *tool;     /* the gesture under way, or NULL */
    AntTool *pan_tool; /* panning may interrupt another gesture */
    gboolean is_space_held;
    gboolean has_pointer;
    double pointer_x;
    double pointer_y;
    AntHit hover; /* cleared when the scene changes */
};

/* editor.c */

void ant_editor_redraw(AntEditor *editor);
void ant_editor_show_message(AntEditor *editor, const char *message);
/* Tells the user why, if it may not. */
gboolean ant_editor_check_editable(AntEditor *editor);
void ant_editor_clear_fault(AntEditor *editor);

/* viewport.c */

/* The part of the diagram in view. */
AntRectangle ant_editor_get_view(const AntEditor *editor);
AntArea ant_editor_to_widget(const AntEditor *editor, AntRectangle area);
/* Scrolls and zooms no more than it takes to read what is in `area`. */
void ant_editor_show_area(AntEditor *editor, AntRectangle area);

/* selection.c */

void ant_editor_toggle_selected(AntEditor *editor, AntId object);
/* Forgets objects that are gone. */
void ant_editor_prune_selection(AntEditor *editor);
