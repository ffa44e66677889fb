/* Watches a document's file for what others do to it, and holds a claim on it (claim.h). It looks
 * once a second, in another thread: unlike a file monitor, that also works on network disks.
 *
 * A document whose file has gone, or whose user keeps it over a changed file, is marked as
 * stranded, so that it is cared for like one with unsaved edits.
 *
 * Signals:
 *   changed  The state, or whether the file is shared. */
#pragma once

#include "ui/document.h"

typedef enum {
    ANT_FILE_UNCHANGED, /* also with no file, and after the user has seen the change */
    ANT_FILE_CHANGED,
    ANT_FILE_DELETED,
} AntFileState;

#define ANT_TYPE_FILE_WATCH (ant_file_watch_get_type())
G_DECLARE_FINAL_TYPE(AntFileWatch, ant_file_watch, ANT, FILE_WATCH, GObject)

AntFileWatch *ant_file_watch_new(void);
void ant_file_watch_follow(AntFileWatch *self, AntDocument *document);

AntFileState ant_file_watch_get_state(AntFileWatch *self);
/* Whether another studio has the file open. */
gboolean ant_file_watch_is_shared(AntFileWatch *self);
/* The user keeps the document as it is. Only a further change is then reported. */
void ant_file_watch_keep(AntFileWatch *self);
/* How many looks have been taken in, for those who wait on a file that should stay quiet. */
guint ant_file_watch_count_looks(AntFileWatch *self);
