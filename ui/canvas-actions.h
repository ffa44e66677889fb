/* All that menus, buttons and shortcuts ask of the canvas in front, each under the name of its
 * window action. An action that does not apply stays enabled, and says why when it is run. */
#pragma once

#include "ui/canvas.h"

/* NULL past the last. */
const char *ant_canvas_get_action_name(guint index);

/* TRUE for a name that is not the canvas's. */
gboolean ant_canvas_action_applies(AntCanvas *self, const char *name);
void ant_canvas_run_action(AntCanvas *self, const char *name);
