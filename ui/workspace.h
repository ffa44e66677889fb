/* What the panels of one window share: the open document, the target, and what the user is
 * looking at. Panels know this object and never each other.
 *
 * Signals:
 *   document-leaving         Another project is about to be opened.
 *   document-replaced        Another project was opened. The next two follow it.
 *   document-changed         The document's `changed`.
 *   compiled                 The document's `compiled`.
 *   subject-changed          The place or the subject.
 *   reveal (AntSpot *)       Asks the diagram tabs to show a spot.
 *   reveal-parameter (text)  Asks the Controller view to show the fault with this message.
 *   edit-subject             Asks the inspector to put the cursor in the subject's first field.
 *   watch (name)             Asks the Watch panel to list a value.
 *   trend (name)             Asks the Trend panel to plot one.
 *   debug                    Asks the Debug panel to list the selected blocks.
 *   notice (text, button, action) and failure (heading, cause): for the window to show. */
#pragma once

#include "ui/document.h"
#include "ui/live.h"
#include "ui/place.h"
#include "ui/signals.h"

typedef struct {
    AntPlace place;
    AntId object; /* an element or link to select; ANT_NO_ID clears the selection */
    AntSide side;
    const char *pin; /* may be NULL */
    gboolean faulty;
} AntSpot;

#define ANT_TYPE_WORKSPACE (ant_workspace_get_type())
G_DECLARE_FINAL_TYPE(AntWorkspace, ant_workspace, ANT, WORKSPACE, GObject)

/* It starts with a new project. */
AntWorkspace *ant_workspace_new(AntSimulator simulator);

void ant_workspace_set_document(AntWorkspace *self, AntDocument *document);
AntDocument *ant_workspace_get_document(AntWorkspace *self);
AntProject *ant_workspace_get_project(AntWorkspace *self);
AntTarget *ant_workspace_get_target(AntWorkspace *self);
AntLive *ant_workspace_get_live(AntWorkspace *self);

/* The place of the tab in front; its diagram is ANT_NO_ID when there is none. */
const AntPlace *ant_workspace_get_place(AntWorkspace *self);
/* The object that the inspector shows, and how many are selected: with several, it is none. */
AntId ant_workspace_get_subject(AntWorkspace *self);
guint ant_workspace_count_selected(AntWorkspace *self);
/* AntId. It holds until the selection next changes, and may name objects since deleted. */
const GArray *ant_workspace_get_selection(AntWorkspace *self);
/* With no objects, the place's diagram is the subject. */
void ant_workspace_select(AntWorkspace *self, const AntPlace *place, const AntId *objects,
                          guint count);
/* Makes one object the subject and stays in the same place. */
void ant_workspace_inspect(AntWorkspace *self, AntId object);
void ant_workspace_edit_subject(AntWorkspace *self);

void ant_workspace_reveal(AntWorkspace *self, const AntSpot *spot);
void ant_workspace_reveal_parameter(AntWorkspace *self, const char *fault);
/* Shows a page or a composite's definition, with nothing selected. */
void ant_workspace_open_diagram(AntWorkspace *self, AntId diagram);
/* Shows the inside of a composite's instance that stands in the present place. */
void ant_workspace_open_instance(AntWorkspace *self, AntId instance);
void ant_workspace_watch(AntWorkspace *self, const char *name);
void ant_workspace_trend(AntWorkspace *self, const char *name);
/* The present place must be a page or an instance. */
void ant_workspace_debug_selection(AntWorkspace *self);

/* All take plain text. A notice passes by itself; a failure waits to be read. */
void ant_workspace_notify(AntWorkspace *self, const char *text);
/* `action` is a detailed action name, such as "win.undo". */
void ant_workspace_offer(AntWorkspace *self, const char *text, const char *button,
                         const char *action);
void ant_workspace_fail(AntWorkspace *self, const char *heading, const char *cause);
