/* The widget around an AntEditor: gives it events, paints it, scrolls it, and answers its questions
 * from the compilation and the live values. It follows the preferences.
 *
 * Signals:
 *   view-changed  The zoom, the scroll position or the extent of the diagram.
 *   mode-changed  What ant_editor_get_mode() answers.
 *   redraw        It will be painted again. This can come in the middle of an edit.
 *   notes (text)  Lines about what a paste had to change. */
#pragma once

#include "editor/commands.h"
#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_CANVAS (ant_canvas_get_type())
G_DECLARE_FINAL_TYPE(AntCanvas, ant_canvas, ANT, CANVAS, GtkWidget)

/* Called once, before the canvas is shown. */
void ant_canvas_open(AntCanvas *self, AntWorkspace *workspace, const AntPlace *place);

AntEditor *ant_canvas_get_editor(AntCanvas *self);
const AntPlace *ant_canvas_get_place(AntCanvas *self);

/* Makes this canvas's place and selection those of the workspace. */
void ant_canvas_publish_selection(AntCanvas *self);
/* As ant_editor_start_placing(), but it leaves Live mode first, and takes a composite of the system
 * library too. */
void ant_canvas_start_placing(AntCanvas *self, AntElementKind kind, const char *type);
void ant_canvas_set_mode(AntCanvas *self, AntMode mode);
