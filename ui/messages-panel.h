/* The compiler's errors and warnings, and the notes of an import. A click goes to the fault. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_MESSAGES_PANEL (ant_messages_panel_get_type())
G_DECLARE_FINAL_TYPE(AntMessagesPanel, ant_messages_panel, ANT, MESSAGES_PANEL, AntPanel)
