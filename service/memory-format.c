#include "service/memory-format.h"

#include "model/error.h"
#include "model/literal.h"

#include <float.h>
#include <glib/gi18n-lib.h>
#include <math.h>

#define BITS_PER_DIGIT 4
#define WORDS_PER_FLOAT 2
/* Beyond these, fixed point would be mostly zeros. */
#define LEAST_FIXED_EXPONENT (-6)
#define GREATEST_FIXED_EXPONENT 8

#define FORMAT(name) (1U << ANT_MEMORY_##name)
#define WHOLE_FORMATS (FORMAT(HEX) | FORMAT(DECIMAL) | FORMAT(BINARY))
#define FLOAT_FORMATS (FORMAT(HEX) | FORMAT(FIXED) | FORMAT(EXPONENT))

static const struct {
    const char *title;
    guint formats;
    AntMemoryFormat usual;
} areas[ANT_AREA_COUNT] = {
    [ANT_BUFFER_IN_LOGIC] = {N_("Logic Inputs"), WHOLE_FORMATS, ANT_MEMORY_BINARY},
    [ANT_BUFFER_IN_INTEGER] = {N_("Integer Inputs"), WHOLE_FORMATS, ANT_MEMORY_DECIMAL},
    [ANT_BUFFER_IN_FLOAT] = {N_("Float Inputs"), FLOAT_FORMATS, ANT_MEMORY_FIXED},
    [ANT_BUFFER_OUT_LOGIC] = {N_("Logic Outputs"), WHOLE_FORMATS, ANT_MEMORY_BINARY},
    [ANT_BUFFER_OUT_INTEGER] = {N_("Integer Outputs"), WHOLE_FORMATS, ANT_MEMORY_DECIMAL},
    [ANT_BUFFER_OUT_FLOAT] = {N_("Float Outputs"), FLOAT_FORMATS, ANT_MEMORY_FIXED},
    [ANT_BUFFER_INTERNAL] = {N_("Internal Buffer"), WHOLE_FORMATS, ANT_MEMORY_DECIMAL},
    [ANT_AREA_DATA] = {N_("Data Memory (DM)"), WHOLE_FORMATS | FORMAT(FIXED) | FORMAT(EXPONENT),
                       ANT_MEMORY_HEX},
    [ANT_AREA_PROGRAM] = {N_("Program Memory (PM)"), FORMAT(HEX) | FORMAT(DECIMAL), ANT_MEMORY_HEX},
};

static const struct {
    const char *name;
    const char *title;
    guint width;
} formats[ANT_MEMORY_FORMAT_COUNT] = {
    [ANT_MEMORY_HEX] = {"hex", N_("Hex"), 8},
    [ANT_MEMORY_DECIMAL] = {"decimal", N_("Decimal"), 8},
    [ANT_MEMORY_BINARY] = {"binary", N_("Binary"), 19},
    [ANT_MEMORY_FIXED] = {"float", N_("Fixed point"), 14},
    [ANT_MEMORY_EXPONENT] = {"exponent", N_("Exponent"), 15},
};

static void list_name(GString *list, const char *name)
{
    g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", name);
}

const char *ant_area_get_name(AntArea area)
{
    if (ant_area_is_buffer(area)) {
        return ant_buffer_get_name((AntBuffer)area);
    }
    return area == ANT_AREA_DATA ? "dm" : "pm";
}

const char *ant_area_get_title(AntArea area)
{
    return _(areas[area].title);
}

gboolean ant_area_parse(const char *name, AntArea *area, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < ANT_AREA_COUNT; i++) {
        if (g_ascii_strcasecmp(name, ant_area_get_name(i)) == 0) {
            *area = i;
            return TRUE;
        }
        list_name(names, ant_area_get_name(i));
    }
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    return ant_fail(error, ANT_ERROR_NOT_FOUND,
                    _("“%s” is not a memory or a buffer: choose one of %s"), shown, names->str);
}

AntType ant_area_get_cell_type(AntArea area)
{
    if (ant_area_is_buffer(area)) {
        return ant_buffer_get_type((AntBuffer)area);
    }
    return area == ANT_AREA_DATA ? ANT_TYPE_WORD : ANT_TYPE_DWORD;
}

guint ant_area_get_cell_bits(AntArea area)
{
    AntType type = ant_area_get_cell_type(area);
    return type == ANT_TYPE_BOOL ? 1 : ant_type_get_size(type) * CHAR_BIT;
}

gboolean ant_area_parse_address(const char *text, guint32 size, guint32 *cell, GError **error)
{
    AntValue value;
    if (size == 0) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("The algorithm has no cells here"));
    }
    if (ant_literal_parse(text, ANT_TYPE_UDINT, &value, NULL) && value.bits < size) {
        *cell = (guint32)value.bits;
        return TRUE;
    }
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    return ant_fail(error, ANT_ERROR_INVALID,
                    _("“%s” is not an address from 0 to %u, or from 0x0 to 0x%X"), shown, size - 1,
                    size - 1);
}

char *ant_area_format_address(guint32 cell)
{
    return g_strdup_printf("0x%04X", cell);
}

const char *ant_memory_format_get_name(AntMemoryFormat format)
{
    return formats[format].name;
}

const char *ant_memory_format_get_title(AntMemoryFormat format)
{
    return _(formats[format].title);
}

AntMemoryView ant_memory_view_of_area(AntArea area)
{
    return (AntMemoryView){area, areas[area].usual};
}

gboolean ant_memory_view_is_valid(AntMemoryView view)
{
    return view.area < ANT_AREA_COUNT && view.format < ANT_MEMORY_FORMAT_COUNT &&
           (areas[view.area].formats & (1U << view.format)) != 0;
}

gboolean ant_memory_view_parse_format(AntMemoryView *view, const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (AntMemoryFormat format = 0; format < ANT_MEMORY_FORMAT_COUNT; format++) {
        if (!ant_memory_view_is_valid((AntMemoryView){view->area, format})) {
            continue;
        }
        if (g_str_equal(name, formats[format].name)) {
            view->format = format;
            return TRUE;
        }
        list_name(names, formats[format].name);
    }
    g_autofree char *shown = g_utf8_make_valid(name, -1);
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not a format of %s: choose one of %s"),
                    shown, ant_area_get_name(view->area), names->str);
}

static gboolean is_float(AntMemoryView view)
{
    return view.format == ANT_MEMORY_FIXED || view.format == ANT_MEMORY_EXPONENT;
}

guint ant_memory_view_get_span(AntMemoryView view)
{
    if (ant_area_get_cell_type(view.area) == ANT_TYPE_BOOL && view.format != ANT_MEMORY_BINARY) {
        return ANT_LOGIC_CELLS_PER_WORD;
    }
    return view.area == ANT_AREA_DATA && is_float(view) ? WORDS_PER_FLOAT : 1;
}

guint32 ant_memory_view_count_rows(AntMemoryView view, guint32 cells)
{
    guint span = ant_memory_view_get_span(view);
    return cells / span + (cells % span != 0 ? 1 : 0);
}

static guint get_row_bits(AntMemoryView view)
{
    return ant_memory_view_get_span(view) * ant_area_get_cell_bits(view.area);
}

guint ant_memory_view_get_width(AntMemoryView view)
{
    return formats[get_row_bits(view) == 1 ? ANT_MEMORY_HEX : view.format].width;
}

static char *format_binary(guint32 bits, guint width)
{
    GString *text = g_string_new(NULL);
    for (guint bit = width; bit-- > 0;) {
        g_string_append_c(text, (bits >> bit & 1U) != 0 ? '1' : '0');
        g_string_append(text, bit > 0 && bit % BITS_PER_DIGIT == 0 ? " " : "");
    }
    return g_string_free(text, FALSE);
}

static char *print_real(double number, int decimals, char conversion)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_autofree char *pattern = g_strdup_printf("%%.%d%c", decimals, conversion);
    return g_strdup(g_ascii_formatd(text, sizeof text, pattern, number));
}

static gboolean reads_back(const char *text, float number)
{
    AntValue value;
    return ant_literal_parse(text, ANT_TYPE_REAL, &value, NULL) && value.real == number;
}

static char *format_float(float number, gboolean is_fixed)
{
    if (!isfinite(number)) {
        char text[ANT_VALUE_TEXT_SIZE];
        return g_strdup(ant_value_format(ANT_TYPE_REAL, (AntValue){.real = number}, text));
    }
    int decimals = 1;
    g_autofree char *text = print_real(number, decimals, 'e');
    while (decimals < FLT_DECIMAL_DIG - 1 && !reads_back(text, number)) {
        g_free(text);
        text = print_real(number, ++decimals, 'e');
    }
    const char *mark = strchr(text, 'e');
    int exponent = (int)g_ascii_strtoll(mark + 1, NULL, 10);
    if (!is_fixed || exponent < LEAST_FIXED_EXPONENT || exponent > GREATEST_FIXED_EXPONENT) {
        return g_steal_pointer(&text);
    }
    int needed = mark[-1] == '0' ? decimals - 1 : decimals;
    return print_real(number, MAX(needed - exponent, 1), 'f');
}

char *ant_memory_view_format(AntMemoryView view, AntType type, guint32 bits)
{
    switch (view.format) {
    case ANT_MEMORY_HEX:
        return g_strdup_printf("%0*X", (int)(get_row_bits(view) / BITS_PER_DIGIT), bits);
    case ANT_MEMORY_DECIMAL:
        return g_strdup_printf("%" G_GINT64_FORMAT, ant_type_is_signed(type)
                                                        ? ant_value_from_bits(type, bits).integer
                                                        : (gint64)bits);
    case ANT_MEMORY_BINARY:
        return format_binary(bits, get_row_bits(view));
    default:
        return format_float(ant_value_from_bits(ANT_TYPE_REAL, bits).real,
                            view.format == ANT_MEMORY_FIXED);
    }
}

/* Without the separators between digits, and without a prefix that repeats the format. */
static char *dup_digits(AntMemoryFormat format, const char *text)
{
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_auto(GStrv) groups = g_strsplit_set(lower, " _", -1);
    g_autofree char *digits = g_strjoinv("", groups);
    static const char *const prefixes[ANT_MEMORY_FORMAT_COUNT][3] = {
        [ANT_MEMORY_HEX] = {"0x", "16#"},
        [ANT_MEMORY_BINARY] = {"0b", "2#"},
    };
    for (const char *const *prefix = prefixes[format]; *prefix != NULL; prefix++) {
        if (g_str_has_prefix(digits, *prefix)) {
            return g_strdup(digits + strlen(*prefix));
        }
    }
    return g_steal_pointer(&digits);
}

gboolean ant_memory_view_parse(AntMemoryView view, AntType type, guint width, const char *text,
                               guint32 *bits, GError **error)
{
    static const guint bases[ANT_MEMORY_FORMAT_COUNT] = {
        [ANT_MEMORY_HEX] = 16, [ANT_MEMORY_DECIMAL] = 10, [ANT_MEMORY_BINARY] = 2};
    if (is_float(view)) {
        AntValue value = {0};
        gboolean is_read = ant_literal_parse_input(text, ANT_TYPE_REAL, &value, error);
        *bits = (guint32)ant_value_to_bits(ANT_TYPE_REAL, value);
        return is_read;
    }
    gint64 mask = (gint64)(((guint64)1 << width) - 1);
    gboolean is_signed = view.format == ANT_MEMORY_DECIMAL && ant_type_is_signed(type);
    gint64 minimum = is_signed ? ant_type_get_minimum(type) : 0;
    gint64 maximum = minimum + mask;
    gint64 number = 0;
    g_autofree char *digits = dup_digits(view.format, text);
    if (g_ascii_string_to_signed(digits, bases[view.format], minimum, maximum, &number, NULL)) {
        *bits = (guint32)(number & mask);
        return TRUE;
    }
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_autofree char *lowest = ant_memory_view_format(view, type, (guint32)(minimum & mask));
    g_autofree char *highest = ant_memory_view_format(view, type, (guint32)maximum);
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not a number from %s to %s"), shown,
                    lowest, highest);
}
