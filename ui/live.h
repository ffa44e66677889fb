/* Where the project meets the target: whether they hold the same algorithm, Live mode, and the
 * values that are polled.
 *
 * Signals:
 *   changed            The match, the image or the mode.
 *   ended              Live mode switched itself off because the two no longer match.
 *   values-changed     What ant_live_get_value() answers.
 *   collect (handles)  Whoever shows values appends their AntHandle to this GArray. Only these
 *                      are polled; ant_live_queue_collect() asks everyone again. */
#pragma once

#include "ui/target.h"

typedef enum {
    ANT_MATCH_NO_LINK,
    ANT_MATCH_NO_IMAGE, /* the project has errors */
    ANT_MATCH_NO_ALGORITHM,
    ANT_MATCH_DIFFERENT,
    ANT_MATCH_SAME,
} AntMatch;

#define ANT_TYPE_LIVE (ant_live_get_type())
G_DECLARE_FINAL_TYPE(AntLive, ant_live, ANT, LIVE, GObject)

AntLive *ant_live_new(AntTarget *target);

/* The project's image, to which all handles belong. It may be NULL. */
void ant_live_set_image(AntLive *self, AntImage *image);
AntImage *ant_live_get_image(AntLive *self);

/* What to send with those handles: the checksum of the controller's algorithm, which is not the
 * image's if their setpoints start at other values. */
guint32 ant_live_get_checksum(AntLive *self);

/* The initial values of setpoints do not count. A lost link keeps the match that it had, so that
 * Live mode resumes unaided. */
AntMatch ant_live_get_match(AntLive *self);
/* A sentence that says whether debugging is available, or what differs. It holds until `changed`.
 */
const char *ant_live_describe_match(AntLive *self);

/* FALSE when it cannot be switched on because the two do not match. */
gboolean ant_live_set_enabled(AntLive *self, gboolean enabled);
gboolean ant_live_is_enabled(AntLive *self);

void ant_live_queue_collect(AntLive *self);
/* NULL until a collected handle has been read. It holds until the main loop next runs. */
const AntLiveValue *ant_live_get_value(AntLive *self, AntHandle handle);
gboolean ant_live_is_stale(AntLive *self);
