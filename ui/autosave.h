/* Keeps a recovery copy (recovery.h) of a document for as long as it has unsaved edits. The copy is
 * made from a snapshot in another thread, ANT_AUTOSAVE_DELAY_MS after the first edit that it lacks,
 * however many follow. Freeing an autosave leaves the copy.
 *
 * Signals:
 *   changed  The problem. */
#pragma once

#include "ui/document.h"

#define ANT_AUTOSAVE_DELAY_MS 500

#define ANT_TYPE_AUTOSAVE (ant_autosave_get_type())
G_DECLARE_FINAL_TYPE(AntAutosave, ant_autosave, ANT, AUTOSAVE, GObject)

AntAutosave *ant_autosave_new(void);

/* Removes the copy of the document before, whose edits the user has saved or given up. `document`
 * may be NULL. One that was restored goes on with the copy that it came from. */
void ant_autosave_follow(AntAutosave *self, AntDocument *document);

/* Why the copy could not be written; NULL when it could. It is tried again every few seconds. */
const char *ant_autosave_get_problem(AntAutosave *self);

/* Writes what is waiting at once, and calls back when nothing is under way. The problem then tells
 * whether the edits are safe; the result needs no finishing. */
void ant_autosave_flush_async(AntAutosave *self, GAsyncReadyCallback callback, gpointer user_data);
