/* The scrolling rows of a memory monitor, with one selected and a field to edit it in place. It has
 * widgets for the visible rows alone, so millions of rows cost no more than twenty.
 *
 * Signals:
 *   fill (index, AntMemoryRow)  Asks for that row to be shown in the widget.
 *   scrolled                    Other rows may be visible.
 *   selected                    Another row is, or an edit was dropped.
 *   edit (text)                 The user wants to edit the selection: starting with a typed
 *                               character, or with NULL from its value.
 *   commit (text, once)         Enter in the field; `once` with Shift. The handler ends the edit.
 *   flag                        The user toggled the selection's flag.
 *   menu (GdkRectangle *)       The user asked for the selection's menu there. */
#pragma once

#include "ui/memory-cache.h"
#include "ui/memory-row.h"

#define ANT_TYPE_MEMORY_GRID (ant_memory_grid_get_type())
G_DECLARE_FINAL_TYPE(AntMemoryGrid, ant_memory_grid, ANT, MEMORY_GRID, GtkWidget)

void ant_memory_grid_set_row_count(AntMemoryGrid *self, guint32 count);
/* Fills the visible rows again. */
void ant_memory_grid_refresh(AntMemoryGrid *self);
/* The range may reach past the last row. */
AntRowRange ant_memory_grid_get_visible(AntMemoryGrid *self);
/* Puts the row at the top, or as near to it as the end allows. */
void ant_memory_grid_scroll_to(AntMemoryGrid *self, guint32 row);

guint32 ant_memory_grid_get_selection(AntMemoryGrid *self);
/* Takes the nearest row that exists, scrolls it into view, and ends an edit. */
void ant_memory_grid_select(AntMemoryGrid *self, gint64 row);
/* Where the selection's value is, within the grid. */
GdkRectangle ant_memory_grid_locate_selection(AntMemoryGrid *self);

/* Esc, another selection and the cursor leaving all drop the edit: only Enter acts on a plant. */
void ant_memory_grid_begin_edit(AntMemoryGrid *self, const char *text, gboolean select_text);
void ant_memory_grid_end_edit(AntMemoryGrid *self);
