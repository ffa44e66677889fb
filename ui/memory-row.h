/* One line of a memory monitor: address, value, the mark of a force, the flag of cyclic writing and
 * the names. The flag only shows; a click on it is for the grid to handle. */
#pragma once

#include <gtk/gtk.h>

#define ANT_TYPE_MEMORY_ROW (ant_memory_row_get_type())
G_DECLARE_FINAL_TYPE(AntMemoryRow, ant_memory_row, ANT, MEMORY_ROW, GtkBox)

typedef struct {
    const char *address;
    const char *value;
    const char *names;
    gboolean is_changed;
    gboolean is_forced;
    gboolean is_stale;
    gboolean is_editable;
    gboolean is_cyclic;
} AntMemoryRowLook;

/* In characters. */
typedef struct {
    guint address;
    guint value;
} AntMemoryRowWidths;

void ant_memory_row_show(AntMemoryRow *self, const AntMemoryRowLook *look);
/* Makes it the line of column titles. */
void ant_memory_row_show_titles(AntMemoryRow *self, gboolean has_flags);
void ant_memory_row_set_widths(AntMemoryRow *self, AntMemoryRowWidths widths);

GtkWidget *ant_memory_row_get_value_label(AntMemoryRow *self);
/* `x` is in the coordinates of the row's parent. */
gboolean ant_memory_row_has_flag_at(AntMemoryRow *self, double x);
