/* What the files of the table share. */
#pragma once

#include "ui/table.h"

#define ANT_CELL_PADDING 8 /* on each side, as in the style sheet */

typedef struct {
    AntTable *table;
    guint index;
    GtkColumnViewColumn *column;
    gboolean is_link;
    int fitted_width;
} AntTableColumn;

struct _AntTable {
    AdwBin parent_instance;
    GtkWidget *overlay;
    GtkScrolledWindow *scroller;
    GtkColumnView *view;
    GtkWidget *entry;
    GtkLabel *problem;
    GtkPopoverMenu *popover;

    AntTableModel *model;
    GtkSelectionModel *selection;
    GHashTable *selected_ids;
    GHashTable *cells; /* each GtkInscription in use, to its GtkListItem */
    AntTableColumn columns[ANT_TABLE_MAX_COLUMNS];
    guint column_count;
    guint current_column;
    guint compared_column;
    guint32 activated_id;
    gboolean is_updating;

    guint32 edited_id;
    guint edited_column;
    char *edited_text; /* what the entry started with; NULL while it is hidden */
    GMenu *options;
    GSimpleAction *choose_action;
};

/* NULL when the row is hidden, or far from the view. */
GtkWidget *ant_table_find_cell(AntTable *self, guint32 id, guint column);
/* Scrolls to the cell, and gives its row the keyboard. */
void ant_table_focus_cell(AntTable *self, guint32 id, guint column);

void ant_table_class_init_editing(AntTableClass *klass);
void ant_table_init_editing(AntTable *self);
void ant_table_cancel_editing(AntTable *self);
