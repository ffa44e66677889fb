/* What memory-monitor.c, which reads and shows, shares with memory-monitor-editing.c. */
#pragma once

#include "ui/choice.h"
#include "ui/cyclic-writer.h"
#include "ui/entry.h"
#include "ui/memory-grid.h"
#include "ui/memory-monitor.h"

struct _AntMemoryMonitor {
    AntMonitorPanel parent_instance;
    AntEntry *address_entry;
    AntChoice *format_choice;
    GtkMenuButton *cell_button;
    AntMemoryRow *titles;
    AntMemoryGrid *grid;
    GtkLabel *absence;
    GtkLabel *message;

    AntMemoryCache cache;
    AntCyclicWriter *writer;    /* NULL outside the window */
    guint32 start;              /* the top cell, which is kept while there are no rows to scroll */
    guint32 announced_checksum; /* by the status; 0 without a link or an algorithm */
    gboolean is_reading;
    gboolean is_stale;
    guint highlight_timer;

    /* What the user is typing a value for. */
    guint32 edited_checksum;
    guint32 edited_row;
};

static inline guint get_span(AntMemoryMonitor *self)
{
    return ant_memory_view_get_span(self->cache.view);
}

void ant_memory_monitor_class_init_editing(GtkWidgetClass *widget_class);
void ant_memory_monitor_attach_editing(AntMemoryMonitor *self, AntTarget *target);
