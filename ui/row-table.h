/* The rows of a device, as a table with a field for each of a row's parameters. It shows the rows
 * in use, and one more to fill in. */
#pragma once

#include "ui/parameter-field.h"

#define ANT_TYPE_ROW_TABLE (ant_row_table_get_type())
G_DECLARE_FINAL_TYPE(AntRowTable, ant_row_table, ANT, ROW_TABLE, GtkBox)

/* `parameters` go column by column. The first column decides whether a row is in use. */
GtkWidget *ant_row_table_new(AntParameterStore *store, const AntParameter *parameters, guint count);
void ant_row_table_refresh(AntRowTable *self);
