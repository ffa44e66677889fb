/* Lists a library's composites, and copies those that the user picks into the project. */
#pragma once

#include "model/libraries.h"
#include "ui/workspace.h"

#include <adwaita.h>

#define ANT_TYPE_LIBRARY_DIALOG (ant_library_dialog_get_type())
G_DECLARE_FINAL_TYPE(AntLibraryDialog, ant_library_dialog, ANT, LIBRARY_DIALOG, AdwWindow)

/* `library` is copied. */
void ant_library_dialog_show(GtkWindow *parent, AntWorkspace *workspace, const AntLibrary *library);
