/* A one-line field with its caption and, under it, what is wrong with its text.
 *
 * What the user types is a draft until Enter, or until the cursor leaves; Esc drops it. A draft
 * that is refused stays in the field, so nothing typed is lost.
 *
 * Properties: `title` (the caption), `accessible-name` (for one without), `placeholder`.
 * Signals:
 *   changed   The text changed.
 *   commit    There is a draft to apply. A handler refuses it with ant_entry_set_problem().
 *   activate  Enter was pressed; it follows `commit`. */
#pragma once

#include <gtk/gtk.h>

#define ANT_TYPE_ENTRY (ant_entry_get_type())
G_DECLARE_FINAL_TYPE(AntEntry, ant_entry, ANT, ENTRY, GtkGrid)

/* Shows the stored value. A draft stays unless that value has changed. */
void ant_entry_show_value(AntEntry *self, const char *value);
/* Puts a draft in the field, as typing would. */
void ant_entry_set_text(AntEntry *self, const char *text);
const char *ant_entry_get_text(AntEntry *self);
/* The text without the spaces around it. */
char *ant_entry_dup_stripped(AntEntry *self);
/* Reads a whole number, in any locale. Otherwise shows the allowed range and returns FALSE. */
gboolean ant_entry_read_number(AntEntry *self, gint32 minimum, gint32 maximum, gint32 *number);
/* Likewise for any finite number, with a point or a comma. */
gboolean ant_entry_read_real(AntEntry *self, double *number);

/* NULL clears it, as typing does. "" only marks the field, for an owner that shows the words. */
void ant_entry_set_problem(AntEntry *self, const char *problem);
