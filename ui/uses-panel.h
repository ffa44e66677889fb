/* The cross reference: the readers and writers of tags, and the instances of composites. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_USES_PANEL (ant_uses_panel_get_type())
G_DECLARE_FINAL_TYPE(AntUsesPanel, ant_uses_panel, ANT, USES_PANEL, AntPanel)

/* For a tag, a composite, or the tags and the composite of an element. */
void ant_uses_panel_show(AntUsesPanel *self, AntId object);
