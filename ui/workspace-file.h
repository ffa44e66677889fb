/* The workspace as a key file: the open monitors, and whatever else the user has set up to look at.
 * Each panel that has such state adds a part, which keeps groups of its own in the file. */
#pragma once

#include "ui/workspace.h"

#define ANT_WORKSPACE_SUFFIX ".workspace"

typedef struct {
    /* Writes nothing while there is nothing to keep. It is called every few seconds. */
    void (*save)(gpointer owner, GKeyFile *file);
    /* Optional. No part is restored unless all pass. */
    gboolean (*check)(gpointer owner, GKeyFile *file, GError **error);
    /* Replaces the part's state; its groups may be missing. After a project is opened, this comes
     * later than `document-replaced`, and perhaps before the project is compiled. */
    void (*restore)(gpointer owner, GKeyFile *file);
} AntWorkspacePart;

/* `part` must outlive `owner`, which is a GObject. */
void ant_workspace_add_part(AntWorkspace *workspace, const AntWorkspacePart *part, gpointer owner);

/* The text of the file. */
GBytes *ant_workspace_capture(AntWorkspace *workspace);
/* Whether no part had anything to keep in a captured text. */
gboolean ant_workspace_is_blank(GBytes *text);
/* Changes nothing unless the whole text is good. */
gboolean ant_workspace_restore(AntWorkspace *workspace, GBytes *text, GError **error);
