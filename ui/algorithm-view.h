/* The Algorithm view: lays out the diagrams and the panels around them. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_ALGORITHM_VIEW (ant_algorithm_view_get_type())
G_DECLARE_FINAL_TYPE(AntAlgorithmView, ant_algorithm_view, ANT, ALGORITHM_VIEW, AntPanel)
