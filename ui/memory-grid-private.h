/* What memory-grid.c, which lays out and scrolls, shares with memory-grid-input.c. */
#pragma once

#include "ui/memory-grid.h"

struct _AntMemoryGrid {
    GtkWidget parent_instance;
    GtkAdjustment *scroll; /* counts rows */
    GtkWidget *scrollbar;
    GtkWidget *editor;
    GPtrArray *rows; /* AntMemoryRow; row n is shown by number n modulo their count */
    guint32 row_count;
    guint32 selection;
    int row_height;
    guint idle;
};

AntMemoryRow *ant_memory_grid_get_row(AntMemoryGrid *self, guint32 index);
/* Binds the callbacks of the template's event controllers. */
void ant_memory_grid_class_init_input(GtkWidgetClass *widget_class);
