/* Find and replace on a selection, which reconnects a pasted copy to the next unit's tags.
 *
 * A pattern matches any part of a name or comment, without case. `*` stands for any run and `?` for
 * one character; in the replacement, each takes what the pattern's next wildcard matched. */
#pragma once

#include "model/project.h"

typedef enum {
    ANT_REPLACE_TAGS, /* binds the tags that have the new names, and makes those that are missing */
    ANT_REPLACE_TEXT, /* changes comments and the text of frames */
} AntReplaceTarget;

typedef struct {
    AntReplaceTarget target;
    const AntId *ids;
    guint count;
    const char *pattern;
    const char *replacement;
} AntReplacement;

typedef struct {
    char *before;
    char *after;
    gboolean makes_tag;
} AntReplaced;

/* The longest part that all the selection's tag names, or comments, share; or else that most of
 * them do. "" when there is none. */
char *ant_replacement_suggest_pattern(const AntProject *project, const AntReplacement *replacement);

/* What would change, as AntReplaced: each tag once. */
GArray *ant_replacement_preview(const AntProject *project, const AntReplacement *replacement);

/* One undo step. A new tag is like the old one, at the next free address. Returns the number of
 * bindings or texts changed, or -1 with nothing changed. */
int ant_edit_replace(AntProject *project, const AntReplacement *replacement, GError **error);
