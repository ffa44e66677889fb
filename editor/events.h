/* Pointer, wheel and key events as the editor takes them: free of any toolkit, with places in the
 * pixels of the widget that shows the canvas. */
#pragma once

#include <glib.h>

typedef enum {
    ANT_MODIFIER_SHIFT = 1 << 0,
    ANT_MODIFIER_CONTROL = 1 << 1,
    ANT_MODIFIER_ALT = 1 << 2,
} AntModifiers;

typedef enum {
    ANT_BUTTON_PRIMARY = 1,
    ANT_BUTTON_MIDDLE,
    ANT_BUTTON_SECONDARY, /* selects what is under it; the host then shows its menu */
} AntButton;

/* Function keys, and shortcuts with Ctrl and a letter, are the host's. */
typedef enum {
    ANT_KEY_NONE,
    ANT_KEY_ESCAPE,
    ANT_KEY_DELETE,
    ANT_KEY_ENTER,
    ANT_KEY_SPACE, /* pans while held: send its release too */
    ANT_KEY_LEFT,
    ANT_KEY_RIGHT,
    ANT_KEY_UP,
    ANT_KEY_DOWN,
    ANT_KEY_BACKSPACE,
    ANT_KEY_TAB, /* with Shift, backward; unused past the last element, so the focus can leave */
    /* Any key that types something. 1, 2, 3, H, +, - and = are commands, 4 is left to the host for
     * showing the grid, and the others start a search. */
    ANT_KEY_CHARACTER,
} AntKey;

typedef enum {
    ANT_EVENT_PRESS,
    ANT_EVENT_RELEASE,
    ANT_EVENT_MOTION, /* with or without a button held */
    ANT_EVENT_LEAVE,  /* the pointer left the widget */
    ANT_EVENT_SCROLL,
    ANT_EVENT_KEY_PRESS,
    ANT_EVENT_KEY_RELEASE,
    ANT_EVENT_CANCEL, /* the widget lost the focus, or its grab on the pointer */
} AntEventKind;

/* What one notch of a wheel counts as. */
#define ANT_WHEEL_NOTCH_PIXELS 60.0

typedef struct {
    AntEventKind kind;
    AntModifiers modifiers;
    double x; /* press, release, motion and scroll: the pointer */
    double y;
    AntButton button; /* press and release */
    guint clicks;     /* press: 2 for the second of a double click */
    double scroll_x;  /* scroll: pixels, positive to the right and downward */
    double scroll_y;
    AntKey key;
    gunichar character;       /* ANT_KEY_CHARACTER: what the key types */
    gunichar latin_character; /* what it would type in a Latin layout, or 0 if the same */
} AntEvent;
