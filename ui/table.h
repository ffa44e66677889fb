/* A table of text that sorts by any column, filters, and edits in place. Rows are known by an id
 * other than 0, so that refreshing it keeps the selection and the scroll position. The left and
 * right arrows choose the cell that Enter activates.
 *
 * Property: `accessible-name`.
 * Signals:
 *   selected                   The user changed the selection.
 *   activated (id, column)     By a double click or Enter, or a click in a link column.
 *   edited (id, column, text)  The user typed another text. A handler may call ant_table_refuse().
 *   chosen (id, column, value) The user picked another option. Likewise. */
#pragma once

#include "ui/table-model.h"

#include <adwaita.h>

#define ANT_TYPE_TABLE (ant_table_get_type())
G_DECLARE_FINAL_TYPE(AntTable, ant_table, ANT, TABLE, AdwBin)

void ant_table_add_column(AntTable *self, const char *title, gboolean expands);
/* Its cells look like links, and one click activates them. */
void ant_table_set_link_column(AntTable *self, guint column);
/* As a click on the column's title would. */
void ant_table_sort(AntTable *self, guint column, gboolean descending);
/* Makes it as tall as its rows, for a table within a page that scrolls. */
void ant_table_show_whole(AntTable *self);

/* Rows. Put and remove any number, then finish in one of two ways. */

void ant_table_put(AntTable *self, const AntTableRow *row);
/* The same for a row of cells alone. */
void ant_table_put_row(AntTable *self, guint32 id, const char *const *cells);
void ant_table_remove_row(AntTable *self, guint32 id);
/* Rows that were not put are removed. */
void ant_table_finish_rows(AntTable *self);
/* Rows that were not put stay. */
void ant_table_finish_changes(AntTable *self);
/* Removes every row, and drops an edit under way. */
void ant_table_clear(AntTable *self);

/* As ant_table_model_filter(). Rows that it hides leave the selection. */
void ant_table_set_filter(AntTable *self, const char *text, guint32 groups);
/* For reading the rows as they are shown. */
AntTableModel *ant_table_get_model(AntTable *self);
/* The titles and the rows as shown, with tabs between the cells. */
char *ant_table_dup_text(AntTable *self);
/* The ids of the rows on screen. The array is the caller's. */
GArray *ant_table_list_visible(AntTable *self);
/* The id of the row at a point of the table, or 0. */
guint32 ant_table_get_row_at(AntTable *self, double x, double y);

/* Selects these rows, passing over ids that are not shown, and scrolls to the first. */
void ant_table_select(AntTable *self, const guint32 *ids, guint count);
/* Gives the keyboard to the first selected row, or else selects the top one. */
void ant_table_focus_first(AntTable *self);
/* Ids, from the top. The array is the caller's. */
GArray *ant_table_list_selection(AntTable *self);

/* Editing. What is typed is a draft until Enter or Tab, or until the cursor leaves; Esc drops it. A
 * draft that is refused stays in its cell, with the reason under the table. */

void ant_table_edit(AntTable *self, guint32 id, guint column, const char *text);
/* To edit by a menu, offer each option in turn, then open it with the one that is chosen. */
void ant_table_offer(AntTable *self, guint32 value, const char *title);
void ant_table_choose(AntTable *self, guint32 id, guint column, guint32 value);
/* Shows the reason until the user goes on. */
void ant_table_refuse(AntTable *self, const char *reason);
