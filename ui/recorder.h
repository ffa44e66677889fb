/* Fills a timeline with the target's samples for as long as it has pens, also while nothing shows
 * it. The controller finds the pens by name, so this goes on while the project is edited.
 *
 * Signals:
 *   pens-changed  A pen came or went. `changed` follows.
 *   changed       The samples, or what hinders them. */
#pragma once

#include "model/trend/timeline.h"
#include "ui/target.h"

G_DECLARE_FINAL_TYPE(AntRecorder, ant_recorder, ANT, RECORDER, GObject)

AntRecorder *ant_recorder_new(AntTarget *target);

const AntTimeline *ant_recorder_get_timeline(AntRecorder *self);
/* These four act as the timeline's own functions do. */
AntTimeline *ant_recorder_snapshot(AntRecorder *self);
gboolean ant_recorder_add_pen(AntRecorder *self, const char *name, GError **error);
void ant_recorder_remove_pen(AntRecorder *self, guint index);
void ant_recorder_clear(AntRecorder *self);

/* Why the newest samples are not the present values; NULL when they are. */
const char *ant_recorder_describe_hindrance(AntRecorder *self);
