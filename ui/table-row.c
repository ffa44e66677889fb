#include "ui/table-row.h"

#include "ui/signals.h"

struct _AntTableRow {
    GObject parent_instance;
    guint32 id;
    char **cells;
};

G_DEFINE_FINAL_TYPE(AntTableRow, ant_table_row, G_TYPE_OBJECT)

static guint changed_signal;

AntTableRow *ant_table_row_new(guint32 id)
{
    AntTableRow *self = g_object_new(ANT_TYPE_TABLE_ROW, NULL);
    self->id = id;
    return self;
}

guint32 ant_table_row_get_id(AntTableRow *self)
{
    return self->id;
}

gboolean ant_table_row_set_cells(AntTableRow *self, const char *const *cells)
{
    if (self->cells != NULL && g_strv_equal((const char *const *)self->cells, cells)) {
        return FALSE;
    }
    g_strfreev(self->cells);
    self->cells = g_strdupv((char **)cells);
    g_signal_emit(self, changed_signal, 0);
    return TRUE;
}

const char *ant_table_row_get_cell(AntTableRow *self, guint column)
{
    return self->cells[column];
}

static void ant_table_row_finalize(GObject *object)
{
    g_strfreev(ANT_TABLE_ROW(object)->cells);
    G_OBJECT_CLASS(ant_table_row_parent_class)->finalize(object);
}

static void ant_table_row_class_init(AntTableRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_table_row_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_table_row_init(AntTableRow *self)
{
}
