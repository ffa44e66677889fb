/* What menus, shortcuts, preferences and searches ask of an editor, beyond the pointer's gestures.
 * As in editor.h, places given as doubles are pixels of the widget, each edit is one undo step, and
 * a refusal goes to the host's show_message(). */
#pragma once

#include "editor/editor.h"

/* Commands. Those that act on a link take the one under the pointer (or where the context menu was
 * opened), else the selected one. A pin with the keyboard focus selects its links. */

typedef enum {
    /* Ctrl+L: starts a branch from the link, or a link from the focused pin; or ends either. */
    ANT_COMMAND_ADD_BRANCH,
    ANT_COMMAND_BREAK_LINK,         /* Ctrl+T: leaves two loose ends */
    ANT_COMMAND_JOIN,               /* =: loose ends that touch each other or a pin */
    ANT_COMMAND_DETACH,             /* Backspace: the selection, or a link's nearer end */
    ANT_COMMAND_SELECT_LINK,        /* every branch of the same output */
    ANT_COMMAND_REROUTE,            /* forgets the bends of the selected links and elements */
    ANT_COMMAND_INSERT_FEEDBACK,    /* into the link */
    ANT_COMMAND_INVERT,             /* the input with the focus or under the pointer */
    ANT_COMMAND_ADD_INPUT,          /* to the selected extensible block */
    ANT_COMMAND_DUPLICATE,          /* F5: as ant_editor_start_pasting() */
    ANT_COMMAND_SELECT_UNDER_FRAME, /* adds what the selected frames enclose */
    ANT_COMMAND_SET_GUIDES,         /* F10: through the selection's corner; off without one */
    ANT_COMMAND_ZOOM_IN,            /* + */
    ANT_COMMAND_ZOOM_OUT,           /* - */
    ANT_COMMAND_ZOOM_IN_SELECTION,  /* Ctrl and +: also centres the selection, if there is one */
    ANT_COMMAND_ZOOM_OUT_SELECTION, /* Ctrl and - */
    ANT_COMMAND_REMEMBER_PLACE,     /* F2: the zoom and the position */
    ANT_COMMAND_RETURN_TO_PLACE,    /* F3 */
    ANT_COMMAND_COUNT,
} AntCommand;

/* For greying out menu items. Shortcuts need not ask: a command that cannot run says why. */
gboolean ant_editor_can_run(AntEditor *editor, AntCommand command);
void ant_editor_run(AntEditor *editor, AntCommand command);

/* Why the diagram may not be edited, or NULL. */
const char *ant_editor_find_obstacle(const AntEditor *editor);
/* Tells the user why, if it may not. A host asks before it makes an edit of its own. */
gboolean ant_editor_check_editable(AntEditor *editor);

/* Whether a drag, a link or a ghost is under way. */
gboolean ant_editor_has_gesture(const AntEditor *editor);

/* Selects an element that the host has just added, and scrolls no further than it takes to show it.
 * While keys are in use it also gets the focus. */
void ant_editor_select_and_show(AntEditor *editor, AntId element);
/* Whether nothing of the diagram is out of view. */
gboolean ant_editor_shows_all(AntEditor *editor);
/* Brings a point of the diagram to the middle of the view. */
void ant_editor_go_to(AntEditor *editor, AntPoint point);

/* Modes give a plain click one meaning until Esc, or the mode's own key, ends them. */

typedef enum {
    ANT_MODE_NONE,
    ANT_MODE_BIND,   /* 1 */
    ANT_MODE_INVERT, /* 2 */
    ANT_MODE_LINK,   /* 3 */
    ANT_MODE_PAN,    /* H */
} AntMode;

void ant_editor_set_mode(AntEditor *editor, AntMode mode);
AntMode ant_editor_get_mode(const AntEditor *editor);

/* Preferences */

#define ANT_MAX_GRID_STEP 1000

typedef struct {
    gboolean is_visible; /* the same as ant_editor_set_grid_visible() */
    gboolean snaps;
    AntPoint step; /* kept within 1 and ANT_MAX_GRID_STEP */
    AntPoint offset;
} AntGrid;

typedef enum {
    ANT_WHEEL_ZOOM_AT_POINTER, /* what is under the pointer stays there */
    ANT_WHEEL_ZOOM_AT_CENTRE,  /* the middle of the view stays */
    ANT_WHEEL_ZOOM_TO_CENTRE,  /* what is under the pointer comes to the middle */
} AntWheelZoom;

/* At first it is visible, snaps, and has steps of ANT_GRID. */
AntGrid ant_editor_get_grid(const AntEditor *editor);
void ant_editor_set_grid(AntEditor *editor, AntGrid grid);
/* With `plain_wheel_zooms` the wheel zooms and with Ctrl scrolls; without, the other way round. */
void ant_editor_set_wheel(AntEditor *editor, gboolean plain_wheel_zooms, AntWheelZoom zoom);
/* A Pango family, such as "DejaVu Sans Condensed"; NULL or "" for the usual one. */
void ant_editor_set_font(AntEditor *editor, const char *family);

/* Placing. A block that lands on a link is spliced into it, and nothing lands wholly on another
 * element. To show that during a drag from a palette, call ant_editor_start_placing() when the drag
 * enters, send its motion, and end with ant_editor_drop() or ant_editor_cancel(). */

/* As ant_editor_start_placing() and ant_editor_drop(), for a contact of either kind. `text` is as
 * in ant_edit_bind(): a tag's name, "&NAME" or a literal. */
gboolean ant_editor_start_placing_contact(AntEditor *editor, AntElementKind kind, const char *text);
AntId ant_editor_drop_contact(AntEditor *editor, AntElementKind kind, const char *text, double x,
                              double y);

/* Answers to the host's offer_elements(): each places an element at (x, y), linked to `pin` and
 * level with it unless the place is far above or below. ANT_NO_ID when refused. What fits is listed
 * by model/fitting.h. `new_tag`, if not NULL, is added in the same step, for `text` to name. */
AntId ant_editor_drop_linked_block(AntEditor *editor, AntPinRef pin, const char *type, double x,
                                   double y);
AntId ant_editor_drop_linked_contact(AntEditor *editor, AntPinRef pin, const char *text,
                                     const AntTag *new_tag, double x, double y);

/* A ghost of `fragment`, which is copied, follows the pointer or the arrow keys until a click or
 * Enter pastes it or Esc cancels. Surprises go to the host's show_notes(). FALSE when refused. */
gboolean ant_editor_start_pasting(AntEditor *editor, const AntProject *fragment);

/* The keyboard focus and descriptions */

/* An element (ANT_HIT_ELEMENT), one of its pins (ANT_HIT_PIN), or nothing. */
AntHit ant_editor_get_focus(const AntEditor *editor);
/* Where to open a search or a menu from the keyboard: at the focus while keys are in use, else at
 * the pointer, else in the middle of the view, which it tells by returning FALSE. */
gboolean ant_editor_get_spot(AntEditor *editor, double *x, double *y);

/* A few lines of translated plain text about the focus or the result of ant_editor_hit_test(), for
 * a tooltip or an accessible label. NULL for nothing. */
char *ant_editor_dup_description(const AntEditor *editor, AntHit hit);
