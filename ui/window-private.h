/* What the files of the window share. */
#pragma once

#include "ui/file-bars.h"
#include "ui/notices.h"
#include "ui/welcome-page.h"
#include "ui/window.h"
#include "ui/workspace-keeper.h"

#define ANT_WELCOME_VIEW "welcome"

/* Why another document comes, which decides what follows. */
typedef enum {
    ANT_ARRIVAL_NEW,
    ANT_ARRIVAL_WELCOME, /* a new one, behind the welcome page */
    ANT_ARRIVAL_FILE,
    ANT_ARRIVAL_RELOAD,
    ANT_ARRIVAL_RECOVERY,
    ANT_ARRIVAL_EXAMPLE,           /* runs if the target is the simulator */
    ANT_ARRIVAL_SIMULATED_EXAMPLE, /* makes the simulator the target */
} AntArrival;

struct _AntWindow {
    AdwApplicationWindow parent_instance;
    GtkWidget *undo_button;
    GtkWidget *redo_button;
    GtkLabel *target_label;
    GtkWidget *start_button;
    GtkWidget *stop_button;
    AdwToastOverlay *toast_overlay;
    GtkStack *views;
    GtkStack *headers;
    GtkWidget *footer;
    AntFileBars *file_bars;
    AntWelcomePage *welcome_page;
    GMenu *examples_menu;
    GMenu *recent_menu;

    AntWorkspace *workspace;
    AntAutosave *autosave;
    AntFileWatch *file_watch;
    AntWorkspaceKeeper *keeper;       /* NULL once the window has closed */
    GtkPrintSettings *print_settings; /* of the last print */
    GWeakRef last_focus;              /* outside popovers */
    AntNotices *notices;
    guint64 notice_revision; /* of the project when the last notice came */
    gboolean is_notice_of_lost_link;

    /* What waits until unsaved edits have been dealt with: another document, or closing. */
    AntDocument *incoming;
    AntArrival arrival;
    gboolean is_closing;
    gboolean is_interrupted;

    gboolean is_load_wanted; /* once the project has been compiled */
    gboolean wants_live;     /* once the load under way has succeeded */
};

typedef struct {
    const char *id;
    const char *label;
    AdwResponseAppearance appearance;
} AntResponse;

typedef void (*AntResponseFunc)(AntWindow *self, const char *answer, GObject *dialog);

/* Shows a question in plain text. Cancel, whose id is "cancel", comes before `answers`, which end
 * in one without an id. Returns the dialog, to carry data for `answered`. */
GObject *ant_window_ask(AntWindow *self, const char *heading, const char *body,
                        const AntResponse *answers, AntResponseFunc answered);

void ant_window_dismiss_notice(AntWindow *self);
void ant_window_tell_saved(AntWorkspace *workspace, const char *path);

/* Asks about unsaved edits, and then closes or shows the incoming document. */
void ant_window_leave_document(AntWindow *self);
/* Gives that up. */
void ant_window_stay(AntWindow *self);
/* Makes `document` the incoming one, and leaves the present one. */
void ant_window_replace_document(AntWindow *self, AntDocument *document, AntArrival arrival);
/* An action: does that with the project that is stored in the controller. */
void ant_window_upload(GSimpleAction *action, GVariant *parameter, gpointer self);
/* Asks for a file, and writes `csv`, which it takes over. */
void ant_window_export_table(AntWindow *self, const char *title, const char *stem, char *csv);
/* An action, whose parameter is "modbus" or "iec104". */
void ant_window_export_points(GSimpleAction *action, GVariant *protocol, gpointer user_data);

typedef struct {
    const char *title;       /* not yet translated */
    const char *suffixes[3]; /* the first is the usual one, the last NULL */
} AntFileKind;

extern const AntFileKind ant_project_files;

/* `path` is NULL when the user gave up. */
typedef void (*AntChosenFunc)(AntWindow *self, const char *path, gpointer user_data);

/* Without `stem`, asks for a file to read. With it, proposes that name for a file to write; the
 * answer then has one of the kind's suffixes, and the user has agreed to replace what is there. */
void ant_window_choose_file(AntWindow *self, const char *title, const AntFileKind *kind,
                            const char *stem, AntChosenFunc chosen, gpointer user_data);

/* FALSE on the welcome page. */
gboolean ant_window_has_project(AntWindow *self);
/* Looks again for recent files and recovery copies. */
void ant_window_refresh_lists(AntWindow *self);
void ant_window_remember_layout(AntWindow *self);

void ant_window_init_files(AntWindow *self);
void ant_window_init_saving(AntWindow *self);
void ant_window_init_output(AntWindow *self);
void ant_window_init_welcome(AntWindow *self);
void ant_window_init_workspace(AntWindow *self);
void ant_window_init_layout(AntWindow *self);
void ant_window_init_control(AntWindow *self);
void ant_window_init_shortcuts(AntWindow *self);
