/* Chooses the target, connects to it and remembers it. */
#pragma once

#include "ui/target.h"

#include <adwaita.h>

#define ANT_TYPE_TARGET_DIALOG (ant_target_dialog_get_type())
G_DECLARE_FINAL_TYPE(AntTargetDialog, ant_target_dialog, ANT, TARGET_DIALOG, AdwWindow)

void ant_target_dialog_show(GtkWindow *parent, AntTarget *target);
