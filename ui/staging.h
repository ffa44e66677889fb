/* The target's parameters as last read, and the edits to its own values that wait to be written.
 * Edits outlast a lost link, a refusal and a change made by someone else; they end with another
 * target. It emits `changed` when anything that it tells may have. */
#pragma once

#include "service/parameters.h"
#include "ui/workspace.h"

#include <gtk/gtk.h>

#define ANT_TYPE_STAGING (ant_staging_get_type())
G_DECLARE_FINAL_TYPE(AntStaging, ant_staging, ANT, STAGING, GObject)

/* It reads only while `view` is on screen, and only when the parameters have changed. */
AntStaging *ant_staging_new(AntWorkspace *workspace, GtkWidget *view);

/* Both are NULL when there is nothing to show of a controller, and hold until `changed`. */
const AntParameterState *ant_staging_get_state(AntStaging *self);
const AntConfiguration *ant_staging_get_edited(AntStaging *self);
/* Why the last reading failed; NULL when it did not. */
const char *ant_staging_get_problem(AntStaging *self);
gboolean ant_staging_is_online(AntStaging *self);
/* While a write, or a reading that a write would need, is under way. */
gboolean ant_staging_is_busy(AntStaging *self);

/* These three need a state. */
void ant_staging_put(AntStaging *self, const AntConfiguration *edited);
void ant_staging_discard(AntStaging *self);
/* Tells the user how it went, and offers the restart if one is needed. */
void ant_staging_write(AntStaging *self);
