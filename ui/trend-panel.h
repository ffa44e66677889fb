/* The Trend panel: pens, their legend, and the plot of what the controller has sampled. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_TREND_PANEL (ant_trend_panel_get_type())
G_DECLARE_FINAL_TYPE(AntTrendPanel, ant_trend_panel, ANT, TREND_PANEL, AntPanel)
