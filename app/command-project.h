/* The subcommands that turn a project from one form into another: import and export. */
#pragma once

#include "app/command.h"

extern const AntCommand ant_project_commands[];
