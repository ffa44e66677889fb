#include "model/blocks/help.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#include "model/signature.h"

#define TEXT_WIDTH 80
#define MARKDOWN_WIDTH 100
/* The reference sums up a longer list of plain variants by its first and last. */
#define MOST_LISTED_NAMES 40

typedef enum {
    COLUMN_NAME,
    COLUMN_SIDE,
    COLUMN_TYPE,
    COLUMN_HELP,
    COLUMN_COUNT
} Column;

static gsize count_characters(const char *text)
{
    return (gsize)g_utf8_strlen(text, -1);
}

/* Appends the paragraphs of `prose`, each followed by an empty line. */
static void append_wrapped(GString *text, const char *prose, gsize width)
{
    g_auto(GStrv) paragraphs = g_strsplit(prose, "\n\n", -1);
    for (char **paragraph = paragraphs; *paragraph != NULL; paragraph++) {
        g_auto(GStrv) words = g_strsplit(*paragraph, " ", -1);
        gsize column = 0;
        for (char **word = words; *word != NULL; word++) {
            gsize length = count_characters(*word);
            /* Markdown would read a line that starts with a sign as an item of a list. */
            gboolean breaks = column + 1 + length > width && strspn(*word, "+-") != length;
            if (column > 0) {
                g_string_append_c(text, breaks ? '\n' : ' ');
                column = breaks ? 0 : column + 1;
            }
            g_string_append(text, *word);
            column += length;
        }
        g_string_append(text, "\n\n");
    }
}

char *ant_block_help_dup_description(const AntLibraryEntry *entry)
{
    const AntBlock *block = entry->block;
    GString *text = g_string_new(_(block->help));
    if (entry->variant != NULL) {
        g_string_append(text, "\n\n");
        g_string_append_printf(text, _("%s is a form of %s."), entry->name, block->name);
        if (entry->variant->help != NULL) {
            g_string_append_printf(text, " %s", _(entry->variant->help));
        }
    }
    if (block->flags & ANT_BLOCK_EXTENSIBLE) {
        g_string_append(text, "\n\n");
        g_string_append_printf(text, _("It takes from %d to %d numbered inputs."),
                               ANT_FEWEST_REPEATED_INPUTS, ANT_MAX_PINS);
    }
    return g_string_free(text, FALSE);
}

char *ant_block_help_dup_title(const AntLibraryEntry *entry)
{
    if (entry->code == NULL || g_str_equal(entry->code, entry->name)) {
        return g_strdup(_(entry->title));
    }
    return g_strdup_printf("%s (%s)", _(entry->title), entry->code);
}

const char *ant_block_help_describe_side(AntSide side, const AntPin *pin)
{
    if (side == ANT_SIDE_ATTRIBUTE) {
        return pin->retained ? _("retained attribute") : _("attribute");
    }
    return side == ANT_SIDE_INPUT ? _("input") : _("output");
}

/* One GStrv of COLUMN_COUNT cells for each pin. */
static GPtrArray *list_pins(const AntSignature *signature)
{
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < signature->counts[side]; i++) {
            const AntPin *pin = &signature->pins[side][i];
            char **row = g_new0(char *, COLUMN_COUNT + 1);
            row[COLUMN_NAME] = g_strdup(pin->name);
            row[COLUMN_SIDE] = g_strdup(ant_block_help_describe_side(side, pin));
            row[COLUMN_TYPE] = ant_type_set_describe(pin->types);
            row[COLUMN_HELP] = g_strdup(pin->help);
            g_ptr_array_add(rows, row);
        }
    }
    return rows;
}

static void append_aligned(GString *text, const GPtrArray *rows)
{
    gsize widths[COLUMN_HELP] = {0};
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        for (Column column = 0; column < COLUMN_HELP; column++) {
            widths[column] = MAX(widths[column], count_characters(row[column]));
        }
    }
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        for (Column column = 0; column < COLUMN_HELP; column++) {
            int padding = (int)(widths[column] - count_characters(row[column]));
            g_string_append_printf(text, "  %s%*s", row[column], padding, "");
        }
        g_string_append_printf(text, "  %s\n", row[COLUMN_HELP]);
    }
}

static void append_heading(GString *text, const char *name, const AntLibraryEntry *entry)
{
    g_string_append(text, name);
    if (entry->variant == NULL && entry->code != NULL) {
        g_string_append_printf(text, " (%s)", entry->code);
    }
    g_string_append_printf(text, ": %s\n\n", _(entry->title));
}

char *ant_block_help_dup_text(const AntLibraryEntry *entry, guint input_count)
{
    g_autoptr(AntSignature) signature = ant_signature_of_entry(entry, input_count, FALSE);
    g_autoptr(GPtrArray) rows = list_pins(signature);
    g_autofree char *description = ant_block_help_dup_description(entry);
    GString *text = g_string_new(NULL);
    append_heading(text, signature->title, entry);
    append_wrapped(text, description, TEXT_WIDTH);
    append_aligned(text, rows);
    if (entry->block->flags & ANT_BLOCK_CAN_FAIL) {
        g_string_append_printf(
            text, "\n%s\n",
            entry->block->access != NULL
                ? _("If it fails, it sets Fault, clears ENO and is counted as a fault.")
                : _("A block that fails gives 0, clears ENO and is counted as a fault."));
    }
    return g_string_free(text, FALSE);
}

static char *join_pin_names(const AntSignature *signature, AntSide side)
{
    GString *names = g_string_new(NULL);
    for (guint i = 0; i < signature->counts[side]; i++) {
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", signature->pins[side][i].name);
    }
    return g_string_free(names, FALSE);
}

static void append_scorpio_form(GString *text, const AntBlockVariant *variant)
{
    g_autoptr(AntSignature) signature =
        ant_signature_of_entry(ant_library_find(variant->name, NULL), 0, FALSE);
    g_autofree char *inputs = join_pin_names(signature, ANT_SIDE_INPUT);
    g_autofree char *outputs = join_pin_names(signature, ANT_SIDE_OUTPUT);
    g_string_append_printf(text, "- `%s`: %s, `%s → %s`.\n", signature->title, _(variant->title),
                           inputs, outputs);
    if (variant->help != NULL) {
        g_string_append_printf(text, "  %s\n", _(variant->help));
    }
}

static void append_plain_forms(GString *text, GPtrArray *names)
{
    g_autofree char *sentence = NULL;
    if (names->len > MOST_LISTED_NAMES) {
        sentence = g_strdup_printf(_("Other names fix the types, from `%s` to `%s`. `antares "
                                     "blocks` lists them all."),
                                   (char *)names->pdata[0], (char *)names->pdata[names->len - 1]);
    } else {
        g_ptr_array_add(names, NULL);
        g_autofree char *list = g_strjoinv("`, `", (char **)names->pdata);
        sentence = g_strdup_printf(_("Other names: `%s`."), list);
    }
    append_wrapped(text, sentence, MARKDOWN_WIDTH);
}

static void append_variants(GString *text, const AntBlockVariant *variants)
{
    g_autoptr(GPtrArray) plain_names = g_ptr_array_new();
    gsize start = text->len;
    for (const AntBlockVariant *variant = variants; variant->name != NULL; variant++) {
        if (variant->title != NULL) {
            append_scorpio_form(text, variant);
        } else {
            g_ptr_array_add(plain_names, (gpointer)variant->name);
        }
    }
    if (text->len > start) {
        g_string_append_c(text, '\n');
    }
    if (plain_names->len > 0) {
        append_plain_forms(text, plain_names);
    }
}

static void append_section(GString *text, const AntLibraryEntry *entry)
{
    g_autoptr(AntSignature) signature = ant_signature_of_entry(entry, 0, FALSE);
    g_autoptr(GPtrArray) rows = list_pins(signature);
    g_autofree char *description = ant_block_help_dup_description(entry);
    g_string_append(text, "### ");
    append_heading(text, entry->name, entry);
    append_wrapped(text, description, MARKDOWN_WIDTH);
    g_string_append_printf(text, "| %s | %s | %s | %s |\n|---|---|---|---|\n", _("Pin"), _("Kind"),
                           _("Type"), _("Meaning"));
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *cells = g_strjoinv(" | ", rows->pdata[i]);
        g_string_append_printf(text, "| %s |\n", cells);
    }
    g_string_append_c(text, '\n');
    if (entry->block->variants != NULL) {
        append_variants(text, entry->block->variants);
    }
}

static void append_introduction(GString *text)
{
    static const char *const paragraphs[] = {
        N_("`antares blocks --markdown` writes this page, and `antares blocks NAME` shows one "
           "block. A Scorpio code may end in its number of inputs, as in `F0040-02`."),
        N_("A pin marked ANY, ANY_NUM or the like takes its type from its links. A block's values "
           "share one type; a selector, a shift count, an exponent and the result of a conversion "
           "have their own. Scorpio's LOGIC, INTEGER and FLOAT are BOOL, INT and REAL. TIME counts "
           "microseconds in 64 bits."),
        N_("Integers wrap: in INT, 32767 + 1 is -32768. Reals follow IEEE 754, so an overflow "
           "gives infinity. A block that has no result, as in a division by zero, fails: it gives "
           "0, clears ENO and is counted as a fault, and the algorithm goes on."),
        N_("A block that reaches a module fails when its slot has no such module or channel: it "
           "then writes no channel, sets Fault and gives 0 on its other outputs. A faulty module "
           "sets Fault too, but leaves ENO alone."),
    };
    g_string_append_printf(text, "# %s\n\n", _("Blocks"));
    for (guint i = 0; i < G_N_ELEMENTS(paragraphs); i++) {
        append_wrapped(text, _(paragraphs[i]), MARKDOWN_WIDTH);
    }
}

char *ant_block_help_dup_reference(void)
{
    GString *text = g_string_new(NULL);
    append_introduction(text);
    const GPtrArray *entries = ant_library_get_entries();
    const AntBlockFamily *family = NULL;
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        if (entry->family != family) {
            family = entry->family;
            g_string_append_printf(text, "## %s\n\n", _(family->title));
        }
        if (entry->variant == NULL) {
            append_section(text, entry);
        }
    }
    g_string_truncate(text, text->len - 1);
    return g_string_free(text, FALSE);
}
