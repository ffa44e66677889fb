/* Shows the form that suits the workspace's subject. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_INSPECTOR (ant_inspector_get_type())
G_DECLARE_FINAL_TYPE(AntInspector, ant_inspector, ANT, INSPECTOR, AntPanel)
