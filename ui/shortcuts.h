/* Every key and gesture of the studio, described once. The window binds its shortcuts from this
 * table, and the shortcuts window lists it. */
#pragma once

#include <gtk/gtk.h>

typedef enum {
    ANT_KEYS_ANYWHERE,
    ANT_KEYS_AFTER_TEXT, /* a text field has its own use for them, and comes first */
    ANT_KEYS_OF_WIDGET,  /* the widget with the focus handles them by itself */
    ANT_GESTURE,         /* `keys` is text for people, not yet translated */
} AntShortcutKind;

typedef struct {
    const char *title; /* not yet translated */
    /* Alternatives for gtk_accelerator_parse(), between spaces. Menus show the first. */
    const char *keys;
    const char *action;
    AntShortcutKind kind;
    const char *target; /* of the action, or NULL */
} AntShortcut;

typedef struct {
    const char *title; /* not yet translated */
    const AntShortcut *shortcuts;
    const char *view; /* the view or panel of these keys, so others may reuse them; or NULL */
} AntShortcutGroup;

/* The groups, and the shortcuts of each, end with one that has no title. */
extern const AntShortcutGroup ant_shortcut_groups[];
