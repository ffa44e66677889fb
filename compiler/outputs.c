/* The three files of a compilation. */

#include <errno.h>
#include <string.h>

#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#include "compiler/compiler.h"
#include "model/error.h"
#include "model/files.h"
#include "model/symbols.h"

/* One line a block, by number; a composite's range stands before its first block. */
static int compare_numbers(gconstpointer first, gconstpointer second, gpointer image)
{
    const AntSymbol *symbols = (const AntSymbol *)((const AntImage *)image)->symbols->data;
    guint32 one = symbols[*(const guint32 *)first].number;
    guint32 other = symbols[*(const guint32 *)second].number;
    return (one > other) - (one < other);
}

static GString *list_order(const AntImage *image)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (guint32 i = 0; i < image->symbols->len; i++) {
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, i);
        if (symbol->kind == ANT_SYMBOL_ELEMENT && symbol->number_count > 0) {
            g_array_append_val(blocks, i);
        }
    }
    g_array_sort_with_data(blocks, compare_numbers, (gpointer)image);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < blocks->len; i++) {
        guint32 index = g_array_index(blocks, guint32, i);
        const AntSymbol *symbol = &g_array_index(image->symbols, AntSymbol, index);
        g_autofree char *name = ant_image_dup_full_name(image, index);
        g_string_append_printf(text, "%04u", symbol->number);
        if (symbol->number_count > 1) {
            g_string_append_printf(text, "-%04u", symbol->number + symbol->number_count - 1);
        }
        g_string_append_printf(text, "\t%s\n", name);
    }
    return text;
}

static GString *list_diagnostics(const GPtrArray *diagnostics)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < diagnostics->len; i++) {
        g_autofree char *line = ant_diagnostic_format(diagnostics->pdata[i]);
        g_string_append_printf(text, "%s\n", line);
    }
    return text;
}

static gboolean remove_stale(const char *path, GError **error)
{
    if (g_unlink(path) != 0 && errno != ENOENT) {
        return ant_fail(error, ANT_ERROR_STORAGE, _("%s is out of date but cannot be removed: %s"),
                        path, g_strerror(errno));
    }
    return TRUE;
}

gboolean ant_compilation_write_files(const AntCompilation *compilation, const char *image_path,
                                     GError **error)
{
    g_autofree char *order_path = ant_path_replace_suffix(image_path, ".num");
    g_autofree char *faults_path = ant_path_replace_suffix(image_path, ".err");
    g_autoptr(GString) faults = list_diagnostics(compilation->diagnostics);
    if (!ant_file_replace(faults_path, faults->str, faults->len, error)) {
        return FALSE;
    }
    const AntImage *image = compilation->image;
    if (image == NULL) {
        return remove_stale(image_path, error) && remove_stale(order_path, error);
    }
    g_autoptr(GString) order = list_order(image);
    return ant_file_replace(order_path, order->str, order->len, error) &&
           ant_file_replace(image_path, g_bytes_get_data(image->bytes, NULL),
                            g_bytes_get_size(image->bytes), error);
}
