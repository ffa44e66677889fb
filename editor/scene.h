/* One diagram laid out for drawing: its nodes and wires, found by id or by place. Its owner passes
 * it the project's changes. A tool may show objects in it as they would be, without an edit. */
#pragma once

#include "editor/routing/wiring.h"

typedef struct AntScene AntScene;

/* `project` must outlive the scene. */
AntScene *ant_scene_new(const AntProject *project, AntId diagram);
void ant_scene_free(AntScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntScene, ant_scene_free)

/* Returns whether any of the changes showed on this diagram. Ends a preview. */
gboolean ant_scene_apply(AntScene *scene, const AntChange *changes, guint count);

/* Shows changed copies of elements and links in place of the project's. */
void ant_scene_preview(AntScene *scene, const GPtrArray *objects);
void ant_scene_end_preview(AntScene *scene);

const AntProject *ant_scene_get_project(const AntScene *scene);
AntWiring *ant_scene_get_wiring(const AntScene *scene);

/* Nodes and wires hold until the scene next changes. NULL when there is no such element. */
const AntNode *ant_scene_get_node(const AntScene *scene, AntId element);
/* The nodes whose extents touch `area`, from the lowest to the topmost. */
GPtrArray *ant_scene_list_nodes(const AntScene *scene, AntRectangle area);
/* The nodes by their extents, for searches that need no order. */
const AntSpatialIndex *ant_scene_get_node_index(const AntScene *scene);
/* Whether the element or link is on this diagram. */
gboolean ant_scene_contains(const AntScene *scene, AntId object);

/* Around every element and link; empty, at the origin, if there is nothing. */
AntRectangle ant_scene_get_extent(AntScene *scene);
