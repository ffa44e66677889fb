/* What the files of the Composites panel share. */
#pragma once

#include "ui/composites-panel.h"
#include "ui/library-files.h"
#include "ui/table.h"

/* A command that waits until the library files that it needs have been read. */
typedef enum {
    ANT_WAITING_NOTHING,
    ANT_WAITING_REFRESH,
    ANT_WAITING_RELINK,
    ANT_WAITING_ADD,
} AntWaiting;

struct _AntCompositesPanel {
    AntPanel parent_instance;
    AntTable *table;
    GtkWidget *empty_label;

    AntLibraryFiles *files;
    AntWaiting waiting;
    GArray *subjects; /* AntId: the copies that were selected when the command was given */
    GtkFileChooserNative *chooser;
    char *chosen_path;
};

/* NULL for the project's own composite, and while its library is unread or unreadable. */
const AntProject *ant_composites_panel_get_library(AntCompositesPanel *self,
                                                   const AntDiagram *composite);

void ant_composites_panel_add_actions(AntCompositesPanel *self);
void ant_composites_panel_enable_actions(AntCompositesPanel *self);
/* Runs the waiting command, if it can run now. */
void ant_composites_panel_resume(AntCompositesPanel *self);
