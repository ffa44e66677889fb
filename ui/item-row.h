/* Shows an AntItem in a list box or a list view. */
#pragma once

#include "ui/item.h"

#include <gtk/gtk.h>

#define ANT_TYPE_ITEM_ROW (ant_item_row_get_type())
G_DECLARE_FINAL_TYPE(AntItemRow, ant_item_row, ANT, ITEM_ROW, GtkBox)

void ant_item_row_show(AntItemRow *self, AntItem *item);

/* These make a list show a store of items. */
void ant_list_box_show_items(GtkListBox *list, GListStore *items);
void ant_list_view_show_items(GtkListView *list, GListStore *items);
