/* Offers one recovery copy: its project's name, time and file, with Restore and Discard. */
#pragma once

#include "ui/recovery.h"

#include <gtk/gtk.h>

#define ANT_TYPE_RECOVERY_ROW (ant_recovery_row_get_type())
G_DECLARE_FINAL_TYPE(AntRecoveryRow, ant_recovery_row, ANT, RECOVERY_ROW, GtkBox)

GtkWidget *ant_recovery_row_new(const AntOrphan *orphan);
