#include "controller/stimulus.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/csv.h"
#include "model/error.h"
#include "model/files.h"
#include "model/literal.h"

static const char *const cycle_headings[] = {"cycle", "цикл", NULL};

typedef struct {
    guint64 cycle;
    AntHandle handle;
    AntValue value;
} Write;

struct AntStimulus {
    GArray *writes; /* by cycle */
    guint next;
};

typedef struct {
    const AntImage *image;
    const AntCsv *csv;
    const AntCsvRow *header;
    guint cycle_column;
    AntHandle *handles; /* for each column; ANT_NO_HANDLE where it has no name */
} Table;

static gboolean read_header(Table *table, AntNameResolver resolve, gpointer user_data,
                            GError **error)
{
    for (guint column = 0; column < table->header->count; column++) {
        const char *name = table->header->cells[column];
        AntHandle *handle = &table->handles[column];
        *handle = ANT_NO_HANDLE;
        if (column == table->cycle_column || *name == '\0') {
            continue;
        }
        if (!resolve(name, handle, user_data, error) ||
            !ant_machine_check_write(table->image, *handle, error)) {
            return FALSE;
        }
        for (guint earlier = 0; earlier < column; earlier++) {
            if (table->handles[earlier] == *handle) {
                return ant_fail(error, ANT_ERROR_INVALID, _("“%s” has two columns"), name);
            }
        }
    }
    return TRUE;
}

/* Tools that hold a column as floats write its whole numbers as "1.0". */
static char *dup_whole_number(const char *cell)
{
    gsize length = strcspn(cell, ".,");
    gboolean has_zero_fraction = cell[length] != '\0' && g_str_equal(cell + length + 1, "0");
    return has_zero_fraction ? g_strndup(cell, length) : g_strdup(cell);
}

static gboolean read_value(const Table *table, const char *cell, Write *write, GError **error)
{
    AntSymbol symbol;
    ant_image_describe(table->image, write->handle, &symbol);
    gboolean has_fraction = ant_type_is_in(symbol.type, ANT_ANY_REAL | ANT_TYPE_BIT(ANT_TYPE_TIME));
    g_autofree char *text =
        has_fraction ? ant_csv_dup_number(table->csv, cell, error) : dup_whole_number(cell);
    return text != NULL && ant_literal_parse_input(text, symbol.type, &write->value, error);
}

static gboolean read_row(const Table *table, const AntCsvRow *row, GArray *writes, GError **error)
{
    Write write = {0};
    g_autofree char *cycle = dup_whole_number(ant_csv_row_get_cell(row, table->cycle_column));
    if (!g_ascii_string_to_unsigned(cycle, 10, 1, G_MAXUINT64, &write.cycle, NULL)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not a cycle number, from 1"), cycle);
    }
    for (guint column = 0; column < row->count; column++) {
        const char *cell = row->cells[column];
        if (column == table->cycle_column || *cell == '\0') {
            continue;
        }
        write.handle = column < table->header->count ? table->handles[column] : ANT_NO_HANDLE;
        if (write.handle == ANT_NO_HANDLE) {
            return ant_fail(error, ANT_ERROR_INVALID,
                            _("“%s” stands in column %u, which has no name"), cell, column + 1);
        }
        if (!read_value(table, cell, &write, error)) {
            g_prefix_error(error, "%s: ", table->header->cells[column]);
            return FALSE;
        }
        g_array_append_val(writes, write);
    }
    return TRUE;
}

static int compare_cycles(gconstpointer first, gconstpointer second)
{
    guint64 one = ((const Write *)first)->cycle;
    guint64 other = ((const Write *)second)->cycle;
    return (one > other) - (one < other);
}

AntStimulus *ant_stimulus_open(const char *path, const AntImage *image, AntNameResolver resolve,
                               gpointer user_data, GError **error)
{
    g_autoptr(AntCsv) csv = ant_csv_open(path, cycle_headings, error);
    if (csv == NULL) {
        return NULL;
    }
    const AntCsvRow *rows = (const AntCsvRow *)csv->rows->data;
    g_autofree AntHandle *handles = g_new(AntHandle, rows->count);
    Table table = {image, csv, rows, ant_csv_find_column(csv, cycle_headings), handles};
    g_autoptr(AntStimulus) stimulus = g_new0(AntStimulus, 1);
    stimulus->writes = g_array_new(FALSE, FALSE, sizeof(Write));
    for (guint i = 0; i < csv->rows->len; i++) {
        gboolean is_read = i == 0 ? read_header(&table, resolve, user_data, error)
                                  : read_row(&table, &rows[i], stimulus->writes, error);
        if (!is_read) {
            g_prefix_error(error, _("Line %u: "), rows[i].line);
            ant_file_prefix_error(error, path);
            return NULL;
        }
    }
    g_array_sort(stimulus->writes, compare_cycles);
    return g_steal_pointer(&stimulus);
}

void ant_stimulus_free(AntStimulus *stimulus)
{
    if (stimulus != NULL) {
        g_array_unref(stimulus->writes);
        g_free(stimulus);
    }
}

void ant_stimulus_apply(AntStimulus *stimulus, AntMachine *machine, guint64 cycle)
{
    for (; stimulus->next < stimulus->writes->len; stimulus->next++) {
        const Write *write = &g_array_index(stimulus->writes, Write, stimulus->next);
        if (write->cycle > cycle) {
            break;
        }
        ant_machine_write(machine, write->handle, write->value);
    }
}
