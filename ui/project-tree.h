/* The project's pages and composites: opens, adds, renames and deletes them. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_PROJECT_TREE (ant_project_tree_get_type())
G_DECLARE_FINAL_TYPE(AntProjectTree, ant_project_tree, ANT, PROJECT_TREE, AntPanel)
