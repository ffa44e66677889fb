/* Taking a backup of a controller and restoring one. Both are for the commanding thread, so that no
 * other command comes between their steps. */
#pragma once

#include "controller/runtime.h"
#include "service/backup.h"

/* The encoded file. The algorithm runs on, and all its values are of one cycle. */
GBytes *ant_runtime_back_up(AntRuntime *runtime, AntBackupChoice choice, GError **error);

/* Checks every section, then applies them. Returns the encoded report. */
GBytes *ant_runtime_restore(AntRuntime *runtime, const AntBackup *backup, gboolean start,
                            GError **error);
