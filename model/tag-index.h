/* How often each tag is used and which tags overlap, kept up to date from a project's changes, so
 * that a list of many tags never has to survey the project again. */
#pragma once

#include "model/project.h"

typedef struct AntTagIndex AntTagIndex;

/* `project` must outlive the index, whose owner passes it every change. */
AntTagIndex *ant_tag_index_new(const AntProject *project);
void ant_tag_index_free(AntTagIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntTagIndex, ant_tag_index_free)

/* `touched`, a set of AntId, gains each tag that came, went or changed, or whose uses, overlap or
 * diagram's name may have. */
void ant_tag_index_apply(AntTagIndex *index, const AntChange *changes, guint count,
                         GHashTable *touched);

guint ant_tag_index_count_uses(const AntTagIndex *index, AntId tag);
/* Another tag with the same address, or NULL. */
const AntTag *ant_tag_index_find_overlap(const AntTagIndex *index, const AntTag *tag);
