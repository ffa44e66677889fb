/* A table of text that sorts by any column and filters. Rows are known by an id other than 0, and
 * change in place, so that refreshing it keeps the selection and the scroll position.
 *
 * Signals:
 *   selected (id)   The user selected a row.
 *   activated (id)  By a double click or Enter. */
#pragma once

#include <adwaita.h>

#define ANT_TYPE_TABLE (ant_table_get_type())
G_DECLARE_FINAL_TYPE(AntTable, ant_table, ANT, TABLE, AdwBin)

void ant_table_add_column(AntTable *self, const char *title, gboolean expands);
/* Makes it as tall as its rows, for a table within a page that scrolls. */
void ant_table_show_whole(AntTable *self);

/* To refresh the table, put each of its rows, then finish: rows that were not put are removed.
 * `cells` has a text for each column, then NULL. */
void ant_table_put_row(AntTable *self, guint32 id, const char *const *cells);
void ant_table_finish_rows(AntTable *self);

/* Keeps the rows that have `text` in some cell, in any case. */
void ant_table_set_filter(AntTable *self, const char *text);
/* Selects and shows the row; an id that is not listed clears the selection. */
void ant_table_select(AntTable *self, guint32 id);
/* The titles and the rows as shown, with tabs between the cells. */
char *ant_table_dup_text(AntTable *self);
