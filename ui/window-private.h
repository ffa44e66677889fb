/* What the files of the window share. */
#pragma once

#include "ui/window.h"

struct _AntWindow {
    AdwApplicationWindow parent_instance;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkLabel *target_label;
    GtkWidget *start_button;
    GtkWidget *stop_button;
    AdwToastOverlay *toast_overlay;
    GtkStack *views;
    GMenu *examples_menu;

    AntWorkspace *workspace;
    AdwToast *toast;
    guint64 toast_revision; /* of the project when the toast was shown */

    /* What waits until unsaved edits have been dealt with: another document, or closing. */
    AntDocument *incoming;
    gboolean incoming_is_example;
    gboolean is_closing;

    gboolean is_load_wanted; /* once the project has been compiled */
    gboolean wants_live;     /* once the load under way has succeeded */
};

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} AntAnswer;

typedef void (*AntAnswerFunc)(AntWindow *self, const char *answer, GObject *dialog);

/* Shows a question in plain text. Cancel, whose id is "cancel", comes before `answers`, which end
 * in one without an id. Returns the dialog, to carry data for `answered`. */
GObject *ant_window_ask(AntWindow *self, const char *heading, const char *body,
                        const AntAnswer *answers, AntAnswerFunc answered);

void ant_window_dismiss_notice(AntWindow *self);

void ant_window_init_files(AntWindow *self);
void ant_window_init_control(AntWindow *self);
void ant_window_init_shortcuts(AntWindow *self);
