/* One row of an AntTable: an id and a text for each column. It emits `changed` when the texts do.
 */
#pragma once

#include <glib-object.h>

#define ANT_TYPE_TABLE_ROW (ant_table_row_get_type())
G_DECLARE_FINAL_TYPE(AntTableRow, ant_table_row, ANT, TABLE_ROW, GObject)

AntTableRow *ant_table_row_new(guint32 id);
guint32 ant_table_row_get_id(AntTableRow *self);
/* `cells` ends in NULL. Returns whether they differ from what the row held. */
gboolean ant_table_row_set_cells(AntTableRow *self, const char *const *cells);
const char *ant_table_row_get_cell(AntTableRow *self, guint column);
