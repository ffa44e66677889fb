#include "model/csv.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/files.h"
#include "model/names.h"

/* A spreadsheet would run a cell that starts with one of these. */
#define FORMULA_SIGNS "=+-@"
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define NO_BREAK_SPACE 0xA0
#define DIGITS "0123456789"
#define DIGITS_IN_GROUP 3

typedef struct {
    const char *at;
    char separator;
    guint line;
} Scanner;

static const char *detect_encoding(const char *data, gsize size)
{
    if (size >= 2 && (memcmp(data, "\xFF\xFE", 2) == 0 || memcmp(data, "\xFE\xFF", 2) == 0)) {
        return "UTF-16";
    }
    /* Without a mark, UTF-16 shows in the zero byte of its separators and line ends. */
    const char *zero = memchr(data, 0, size);
    if (zero != NULL) {
        return (zero - data) % 2 == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return g_utf8_validate_len(data, size, NULL) ? "UTF-8" : "WINDOWS-1251";
}

static char *decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    if (size == 0) {
        return g_strdup("");
    }
    gsize length = 0;
    g_autofree char *text =
        g_convert(data, (gssize)size, "UTF-8", detect_encoding(data, size), NULL, &length, NULL);
    if (text == NULL || strlen(text) != length) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_DAMAGED,
                    _("It is not text in UTF-8, UTF-16 or Windows-1251: save it as CSV"));
        return NULL;
    }
    return g_strdup(g_str_has_prefix(text, BYTE_ORDER_MARK) ? text + strlen(BYTE_ORDER_MARK)
                                                            : text);
}

static gboolean ends_cell(const Scanner *scanner)
{
    char next = *scanner->at;
    return next == '\0' || next == '\n' || next == '\r' || next == scanner->separator;
}

static gboolean is_space(const char *text)
{
    gunichar character = g_utf8_get_char(text);
    return character == ' ' || character == '\t' || character == NO_BREAK_SPACE;
}

static gboolean read_quoted(Scanner *scanner, GString *cell)
{
    for (scanner->at++; *scanner->at != '\0'; scanner->at++) {
        if (*scanner->at == '"' && *++scanner->at != '"') {
            return TRUE;
        }
        scanner->line += *scanner->at == '\n';
        g_string_append_c(cell, *scanner->at);
    }
    return FALSE;
}

/* NULL when a quotation is never closed. */
static char *read_cell(Scanner *scanner)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    while (!ends_cell(scanner) && is_space(scanner->at)) {
        scanner->at = g_utf8_next_char(scanner->at);
    }
    if (*scanner->at == '"' && !read_quoted(scanner, cell)) {
        return NULL;
    }
    gsize kept = cell->len;
    while (!ends_cell(scanner)) {
        const char *next = g_utf8_next_char(scanner->at);
        g_string_append_len(cell, scanner->at, next - scanner->at);
        kept = is_space(scanner->at) ? kept : cell->len;
        scanner->at = next;
    }
    return g_strndup(cell->str, kept);
}

static void clear_row(AntCsvRow *row)
{
    g_clear_pointer(&row->cells, g_strfreev);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntCsvRow, clear_row)

static gboolean read_row(Scanner *scanner, AntCsvRow *row)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    *row = (AntCsvRow){.line = scanner->line};
    do {
        scanner->at += cells->len > 0;
        char *cell = read_cell(scanner);
        if (cell == NULL) {
            return FALSE;
        }
        g_ptr_array_add(cells, cell);
        row->count = *cell != '\0' ? cells->len : row->count;
    } while (*scanner->at == scanner->separator);
    scanner->at += *scanner->at == '\r';
    scanner->at += *scanner->at == '\n';
    scanner->line++;
    row->cells = (char **)g_ptr_array_free(g_steal_pointer(&cells), FALSE);
    return TRUE;
}

static int find_heading(const AntCsvRow *row, const char *const *headings)
{
    for (guint column = 0; column < row->count; column++) {
        for (const char *const *heading = headings; *heading != NULL; heading++) {
            if (ant_name_equal(row->cells[column], *heading)) {
                return (int)column;
            }
        }
    }
    return -1;
}

/* Leaves `scanner` at the header, and returns its number of cells; 0 when there is none. */
static guint seek_header(Scanner *scanner, const char *const *headings)
{
    Scanner ahead = *scanner;
    while (*ahead.at != '\0') {
        *scanner = ahead;
        g_auto(AntCsvRow) row = {0};
        if (!read_row(&ahead, &row)) {
            break;
        }
        if (find_heading(&row, headings) >= 0) {
            return row.count;
        }
    }
    return 0;
}

static gboolean read_table(AntCsv *csv, const char *text, const char *const *headings,
                           GError **error)
{
    Scanner scanner = {NULL};
    guint widest = 0;
    for (const char *separator = ",;\t"; *separator != '\0'; separator++) {
        Scanner candidate = {text, *separator, 1};
        guint width = seek_header(&candidate, headings);
        if (width > widest) {
            widest = width;
            scanner = candidate;
        }
    }
    if (widest == 0) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("No row has the heading “%s” between commas, semicolons or tabs"),
                        headings[0]);
    }
    csv->separator = scanner.separator;
    while (*scanner.at != '\0') {
        AntCsvRow row;
        if (!read_row(&scanner, &row)) {
            return ant_fail(error, ANT_ERROR_INVALID, _("Line %u: a quotation is never closed"),
                            row.line);
        }
        if (row.count > 0) {
            g_array_append_val(csv->rows, row);
        } else {
            clear_row(&row);
        }
    }
    return TRUE;
}

AntCsv *ant_csv_open(const char *path, const char *const *headings, GError **error)
{
    g_autoptr(GBytes) bytes = ant_file_read(path, ANT_CSV_MAX_BYTES, error);
    if (bytes == NULL) {
        return NULL;
    }
    g_autoptr(AntCsv) csv = g_new0(AntCsv, 1);
    csv->rows = g_array_new(FALSE, FALSE, sizeof(AntCsvRow));
    g_array_set_clear_func(csv->rows, (GDestroyNotify)clear_row);
    g_autofree char *text = decode(bytes, error);
    if (text == NULL || !read_table(csv, text, headings, error)) {
        ant_file_prefix_error(error, path);
        return NULL;
    }
    return g_steal_pointer(&csv);
}

void ant_csv_free(AntCsv *csv)
{
    if (csv != NULL) {
        g_array_unref(csv->rows);
        g_free(csv);
    }
}

const char *ant_csv_row_get_cell(const AntCsvRow *row, guint column)
{
    return column < row->count ? row->cells[column] : "";
}

int ant_csv_find_column(const AntCsv *csv, const char *const *headings)
{
    return find_heading(&g_array_index(csv->rows, AntCsvRow, 0), headings);
}

/* As in "1,234": one to three digits without a leading zero, the mark, and three more. */
static gboolean may_group_thousands(const char *cell, char mark)
{
    const char *digits = cell + (*cell == '-' || *cell == '+');
    gsize leading = strspn(digits, DIGITS);
    return leading >= 1 && leading <= DIGITS_IN_GROUP && *digits != '0' &&
           digits[leading] == mark && strspn(digits + leading + 1, DIGITS) == DIGITS_IN_GROUP &&
           digits[leading + 1 + DIGITS_IN_GROUP] == '\0';
}

char *ant_csv_dup_number(const AntCsv *csv, const char *cell, GError **error)
{
    /* Spreadsheets separate by semicolons where the comma is the decimal sign. */
    if (may_group_thousands(cell, csv->separator == ';' ? '.' : ',')) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_INVALID,
                    _("“%s” may be a fraction or thousands: add a fourth decimal, or write it "
                      "without the separator"),
                    cell);
        return NULL;
    }
    char *number = g_strdup(cell);
    char *comma = strchr(number, ',');
    if (comma != NULL && strpbrk(comma + 1, ",.") == NULL && strchr(number, '.') == NULL) {
        *comma = '.';
    }
    return number;
}

void ant_csv_append_text(GString *csv, const char *text)
{
    g_autoptr(GString) cell = g_string_new(text);
    if (*text != '\0' && strchr(FORMULA_SIGNS, *text) != NULL) {
        g_string_prepend_c(cell, '\'');
    }
    g_string_replace(cell, "\"", "\"\"", 0);
    const char *quote = strpbrk(text, ",;\"\r\n") != NULL ? "\"" : "";
    g_string_append_printf(csv, "%s%s%s", quote, cell->str, quote);
}
