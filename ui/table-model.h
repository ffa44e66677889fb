/* The rows of an AntTable, sorted and filtered.
 *
 * Its items are blank slots that stand for positions, not for rows. GTK 4.8 builds two hundred rows
 * of widgets anew whenever a list's items are rearranged; with slots, sorting and filtering only
 * change the texts of the widgets that are there. */
#pragma once

#include <gio/gio.h>

#define ANT_TABLE_MAX_COLUMNS 16
#define ANT_NO_POSITION G_MAXUINT

typedef struct {
    guint32 id;               /* not 0 */
    const char *const *cells; /* a text for each column, then NULL */
    guint32 groups;           /* bits for the filter, which mean what the owner makes them mean */
    const char *warning;      /* NULL, or why the cell of `warning_column` is marked */
    guint warning_column;
} AntTableRow;

#define ANT_TYPE_TABLE_MODEL (ant_table_model_get_type())
G_DECLARE_FINAL_TYPE(AntTableModel, ant_table_model, ANT, TABLE_MODEL, GObject)

/* These take effect with ant_table_model_arrange(). */

/* Copies `row`, in place of the one with its id. */
void ant_table_model_put(AntTableModel *self, const AntTableRow *row);
void ant_table_model_remove(AntTableModel *self, guint32 id);
/* Removes the rows that were not put since the last arrangement. */
void ant_table_model_remove_others(AntTableModel *self);
/* Until this is called, rows stand in the order in which they came. */
void ant_table_model_sort(AntTableModel *self, guint column, gboolean descending);
/* Keeps the rows that are in all of `groups` and have `text` in some cell, in any case. */
void ant_table_model_filter(AntTableModel *self, const char *text, guint32 groups);

void ant_table_model_arrange(AntTableModel *self);

/* NULL past the end. The row holds until the next change. */
const AntTableRow *ant_table_model_get_row(AntTableModel *self, guint position);
/* ANT_NO_POSITION when the row is not shown. */
guint ant_table_model_find(AntTableModel *self, guint32 id);
/* Including those that the filter hides. */
guint ant_table_model_count_all(AntTableModel *self);
/* The longest text that the column has held. */
const char *ant_table_model_get_longest(AntTableModel *self, guint column);
