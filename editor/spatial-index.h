/* Finds the items whose rectangles touch an area, at a cost that follows the area and not the
 * number of items. Long thin items cost no more than small ones. It does not own the items. */
#pragma once

#include "editor/geometry.h"

typedef struct AntSpatialIndex AntSpatialIndex;

AntSpatialIndex *ant_spatial_index_new(void);
void ant_spatial_index_free(AntSpatialIndex *index);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntSpatialIndex, ant_spatial_index_free)

void ant_spatial_index_add(AntSpatialIndex *index, gpointer item, AntRectangle bounds);
/* `bounds` is what the item was added with. */
void ant_spatial_index_remove(AntSpatialIndex *index, gpointer item, AntRectangle bounds);

/* Returns TRUE to end the search. It must not change the index. */
typedef gboolean (*AntSpatialVisitor)(gpointer item, gpointer user_data);

/* Visits each item once, in no set order. Returns whether the visitor ended the search. */
gboolean ant_spatial_index_search(const AntSpatialIndex *index, AntRectangle area,
                                  AntSpatialVisitor visit, gpointer user_data);
/* For a view from afar: of small items in one square of side `resolution`, most may be left out. */
void ant_spatial_index_sample(const AntSpatialIndex *index, AntRectangle area, gint32 resolution,
                              AntSpatialVisitor visit, gpointer user_data);
GPtrArray *ant_spatial_index_list(const AntSpatialIndex *index, AntRectangle area);

/* Around all items. FALSE, with an empty rectangle, when there are none. */
gboolean ant_spatial_index_get_bounds(const AntSpatialIndex *index, AntRectangle *bounds);
