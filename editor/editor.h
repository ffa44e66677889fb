/* The canvas without a widget: shows one diagram of a project, follows the project's changes, and
 * turns pointer and key events into edits, each gesture one undo step. The project is never left
 * in the middle of an edit between two events.
 *
 * Places given as doubles are pixels of the host's widget. AntPoint is in diagram units, which are
 * pixels at a zoom of 1. */
#pragma once

#include "editor/events.h"
#include "model/annotations.h"
#include "model/project.h"

#include <cairo.h>

#define ANT_MIN_ZOOM 0.0001 /* reached only by diagrams that need it to fit the view */
#define ANT_MAX_ZOOM 8.0
#define ANT_ZOOM_STEP 1.25

typedef struct AntEditor AntEditor;

typedef struct {
    double x;
    double y;
    double width;
    double height;
} AntArea;

/* Any member may be NULL. Pin names hold only during the call.
 *
 * The first five may come while the project tells its observers, so they must not edit it. The
 * others come last in the handling of an event, and may do anything but free the editor. */
typedef struct {
    void (*redraw)(gpointer user_data);
    /* The zoom, the scroll position or the extents changed, and with them the pins in view. */
    void (*view_changed)(gpointer user_data);
    void (*selection_changed)(gpointer user_data);
    /* Both are read through commands.h. */
    void (*focus_changed)(gpointer user_data);
    void (*mode_changed)(gpointer user_data);
    /* Translated plain text: why an edit was refused, or advice on one that was made. */
    void (*show_message)(const char *message, gpointer user_data);
    /* The user wants to type a binding, for ant_edit_bind(). A contact gives its own pin. */
    void (*edit_binding)(AntPinRef pin, AntArea area, gpointer user_data);
    void (*edit_frame_text)(AntId frame, AntArea area, gpointer user_data);
    void (*open_composite)(AntId instance, gpointer user_data);
    /* Live mode: the user wants to force or release the pin. */
    void (*force_pin)(AntPinRef pin, AntArea area, gpointer user_data);
    /* A new link closes a ring: show `message`, and offer ant_edit_insert_feedback() for the link.
     * Without this member the message goes to show_message(). */
    void (*offer_feedback)(AntId link, const char *message, gpointer user_data);
    /* A link from `pin` was let go in empty space: offer what fits, and pass the choice and the
     * place to ant_editor_drop_linked_block() or ant_editor_drop_linked_contact(). */
    void (*offer_elements)(AntPinRef pin, double x, double y, gpointer user_data);
    /* The user typed on the canvas: open a search for what to place, starting with `character`. */
    void (*start_search)(gunichar character, double x, double y, gpointer user_data);
    /* Lines of translated plain text about what a paste had to change; at least one. */
    void (*show_notes)(const GPtrArray *notes, gpointer user_data);
} AntEditorHost;

/* `project` must outlive the editor. `host` is copied, and may be NULL. If the diagram is deleted,
 * the editor shows nothing until it comes back. */
AntEditor *ant_editor_new(AntProject *project, AntId diagram, const AntEditorHost *host,
                          gpointer user_data);
void ant_editor_free(AntEditor *editor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntEditor, ant_editor_free)

AntProject *ant_editor_get_project(const AntEditor *editor);
AntId ant_editor_get_diagram(const AntEditor *editor);

/* Drawing */

/* Paints the whole viewport, background included. */
void ant_editor_draw(AntEditor *editor, cairo_t *cr);
void ant_editor_set_dark(AntEditor *editor, gboolean dark);
void ant_editor_set_grid_visible(AntEditor *editor, gboolean visible);
/* `annotations` is copied, and may be NULL. When its answers change, just draw again. */
void ant_editor_set_annotations(AntEditor *editor, const AntAnnotations *annotations,
                                gpointer user_data);

/* In Live mode values are shown, a double click asks to force, and the editor makes no edits. */
void ant_editor_set_live(AntEditor *editor, gboolean live);
gboolean ant_editor_is_live(const AntEditor *editor);
/* The AntCanvasPin whose values the present view would show; none when it is zoomed too far out.
 * The array is the caller's, and the names in it hold until the project changes. */
GArray *ant_editor_list_visible_pins(AntEditor *editor);

/* Events */

/* Returns whether the event was used. */
gboolean ant_editor_handle_event(AntEditor *editor, const AntEvent *event);
/* The CSS name of the cursor that suits the state after the last event. */
const char *ant_editor_get_cursor(const AntEditor *editor);

/* The viewport */

void ant_editor_set_size(AntEditor *editor, double width, double height);
double ant_editor_get_zoom(const AntEditor *editor);
/* What is under the pixel (x, y) stays there. */
void ant_editor_zoom_about(AntEditor *editor, double zoom, double x, double y);
/* About the middle of the view. */
void ant_editor_set_zoom(AntEditor *editor, double zoom);
/* Shows the whole diagram. Like ant_editor_reveal(), it waits for a size if there is none yet. */
void ant_editor_zoom_to_fit(AntEditor *editor);
/* The same if the diagram can then be read, else its top left part. */
void ant_editor_show_start(AntEditor *editor);
/* Moves the view; the drawing moves the other way. */
void ant_editor_pan(AntEditor *editor, double dx, double dy);

/* For scroll bars, both in pixels from the diagram's origin: the part in view, and all that can be
 * scrolled to, which includes it. */
void ant_editor_get_scroll(AntEditor *editor, AntArea *view, AntArea *extents);
void ant_editor_scroll_to(AntEditor *editor, double x, double y);

AntPoint ant_editor_to_diagram(const AntEditor *editor, double x, double y);
/* Where an element's body or a link is in the widget. FALSE when it is not on this diagram. */
gboolean ant_editor_get_object_area(AntEditor *editor, AntId object, AntArea *area);
/* The tip of a pin, where a link is drawn from. */
gboolean ant_editor_get_pin_position(AntEditor *editor, AntPinRef pin, double *x, double *y);

/* Selects an element or link and brings it into view at a zoom that can be read. With `faulty`, it
 * is also ringed, or its pin if `pin` is not NULL, until the next click, edit or Esc. */
void ant_editor_reveal(AntEditor *editor, AntId object, AntSide side, const char *pin,
                       gboolean faulty);

/* The selection: elements and links */

/* AntId, in rising order. The array is the caller's. */
GArray *ant_editor_list_selection(const AntEditor *editor);
gboolean ant_editor_is_selected(const AntEditor *editor, AntId object);
/* Ids that are not on this diagram are passed over. */
void ant_editor_set_selection(AntEditor *editor, const AntId *objects, guint count);
void ant_editor_select_all(AntEditor *editor);
void ant_editor_delete_selection(AntEditor *editor);

/* Placing and editing. A refusal goes to the host's show_message(). */

/* `type` is for blocks, as in ant_block_element_new(). A ghost follows the pointer until a click
 * places it or Esc cancels. FALSE when refused. */
gboolean ant_editor_start_placing(AntEditor *editor, AntElementKind kind, const char *type);
/* Places at once, centred on (x, y), and selects the new element. ANT_NO_ID when refused. */
AntId ant_editor_drop(AntEditor *editor, AntElementKind kind, const char *type, double x, double y);
/* Abandons the gesture under way, if any. */
void ant_editor_cancel(AntEditor *editor);

/* Alt and a click on an input does the same. */
void ant_editor_toggle_inversion(AntEditor *editor, AntPinRef pin);
/* Calls the host's edit_binding(), or in Live mode force_pin(), as a double click on it would. */
void ant_editor_activate_pin(AntEditor *editor, AntPinRef pin);

/* Hit testing */

typedef enum {
    ANT_HIT_NOTHING,
    ANT_HIT_ELEMENT, /* a block or contact, or the border or text of a frame */
    ANT_HIT_PIN,
    ANT_HIT_BINDING, /* the label beside a pin */
    ANT_HIT_LINK,
    ANT_HIT_LOOSE_END,
    ANT_HIT_FRAME_CORNER,
    ANT_HIT_PLUS, /* under the last input of a block that can grow another */
} AntHitKind;

typedef struct {
    AntHitKind kind;
    AntId object; /* the element or link */
    /* Set for a pin or binding; for a contact, its own pin; for a link, the output that drives it.
     * Otherwise its element is ANT_NO_ID. The name holds until the project changes. */
    AntPinRef pin;
    AntSide end; /* a loose end: ANT_SIDE_OUTPUT for the link's source, else ANT_SIDE_INPUT */
    guint part;  /* a link: which segment; a frame's corner: which, clockwise from top left */
} AntHit;

AntHit ant_editor_hit_test(AntEditor *editor, double x, double y);
