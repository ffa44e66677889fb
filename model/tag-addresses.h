/* A tag's address, of whichever sort: a buffer cell, a retained attribute's flash address, or a
 * variable's imported location. Two tags overlap when they have the same one. */
#pragma once

#include "model/project.h"

/* "in.logic[77]", "flash[3]", "%QX0.1", or "". */
char *ant_tag_dup_address_text(const AntTag *tag);
/* Reads those forms, or a bare number, into a changeable copy. A cell's name also sets the kind and
 * type that go with its buffer. */
gboolean ant_tag_set_address_text(AntTag *tag, const char *text, GError **error);

/* Whether the tag has an address that another could share. */
gboolean ant_tag_has_address(const AntTag *tag);
/* For hash tables of tags that have one. */
guint ant_tag_hash_address(gconstpointer tag);
gboolean ant_tag_equal_address(gconstpointer first, gconstpointer second);

/* The first of `tags` that overlaps `tag`, or NULL. Flash addresses do not count while the project
 * gives them automatically. */
const AntTag *ant_tag_find_overlap_among(const AntProject *project, const AntTag *tag,
                                         const GPtrArray *tags);
/* The same among all the project's tags. */
const AntTag *ant_tag_find_overlap(const AntProject *project, const AntTag *tag);
/* A sentence that says so. */
char *ant_tag_describe_overlap(const AntTag *tag, const AntTag *other);
