/* Reads tables as spreadsheets save them: in UTF-8, UTF-16 or Windows-1251; split by commas,
 * semicolons or tabs; with a title above the header, and empty rows. */
#pragma once

#include <glib.h>

#define ANT_CSV_MAX_BYTES (256U << 20)

typedef struct {
    guint line; /* in the file, from 1 */
    char **cells;
    guint count; /* up to the last that is not empty */
} AntCsvRow;

typedef struct {
    char separator;
    GArray *rows; /* AntCsvRow: the header, then each row below it that is not empty */
} AntCsv;

/* The header is the first row with a cell that is one of `headings`, in any case. Cells lose the
 * white space around them, unless it is quoted. The error names the file and the line. */
AntCsv *ant_csv_open(const char *path, const char *const *headings, GError **error);
void ant_csv_free(AntCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntCsv, ant_csv_free)

/* "" beyond the row's end. */
const char *ant_csv_row_get_cell(const AntCsvRow *row, guint column);

/* The first column that has one of `headings`, or -1. */
int ant_csv_find_column(const AntCsv *csv, const char *const *headings);

/* The cell with a decimal comma turned into a point. NULL where its comma or point may as well
 * group thousands. */
char *ant_csv_dup_number(const AntCsv *csv, const char *cell, GError **error);

/* Writes one cell, quoted if need be, and so that no spreadsheet takes it for a formula. */
void ant_csv_append_text(GString *csv, const char *text);
