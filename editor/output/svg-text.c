#include "editor/output/svg-text.h"

#define CLOSING_TAG "</svg>"
#define LAST_XML_CHARACTER_OF_BASIC_PLANE 0xFFFD
#define FIRST_BEYOND_BASIC_PLANE 0x10000

static void add_number(GString *svg, const char *before, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(svg, before);
    g_string_append(svg, g_ascii_formatd(text, sizeof text, "%.2f", number));
}

/* XML has no way to write control characters. */
static void add_escaped(GString *svg, const char *text, int length)
{
    g_autoptr(GString) plain = g_string_new("");
    for (const char *at = text; at < text + length; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        gboolean is_allowed =
            !g_unichar_iscntrl(character) && (character <= LAST_XML_CHARACTER_OF_BASIC_PLANE ||
                                              character >= FIRST_BEYOND_BASIC_PLANE);
        g_string_append_unichar(plain, is_allowed ? character : ' ');
    }
    g_autofree char *escaped = g_markup_escape_text(plain->str, -1);
    g_string_append(svg, escaped);
}

static int compare_offsets(gconstpointer first, gconstpointer second)
{
    return ((const PangoGlyphItem *)first)->item->offset -
           ((const PangoGlyphItem *)second)->item->offset;
}

static void add_content(GString *svg, const PangoLayoutLine *line)
{
    const char *text = pango_layout_get_text(line->layout);
    g_autoptr(GSList) runs = g_slist_sort(g_slist_copy(line->runs), compare_offsets);
    for (const GSList *at = runs; at != NULL; at = at->next) {
        const PangoItem *item = ((const PangoGlyphItem *)at->data)->item;
        if ((item->analysis.flags & PANGO_ANALYSIS_FLAG_IS_ELLIPSIS) != 0) {
            g_string_append(svg, "…");
        } else {
            add_escaped(svg, text + item->offset, item->length);
        }
    }
}

/* With its length given, a text keeps to its box where the reader has another font. */
void ant_svg_add_text(PangoLayoutLine *line, double x, double y, AntColour colour,
                      gpointer elements)
{
    const PangoFontDescription *font = pango_layout_get_font_description(line->layout);
    PangoRectangle extents;
    pango_layout_line_get_extents(line, NULL, &extents);
    if (extents.width <= 0) {
        return;
    }
    GString *svg = elements;
    add_number(svg, "<text x=\"", x);
    add_number(svg, "\" y=\"", y);
    add_number(svg, "\" textLength=\"", pango_units_to_double(extents.width));
    add_number(svg, "\" font-size=\"",
               pango_units_to_double(pango_font_description_get_size(font)));
    g_string_append_printf(svg,
                           "\" lengthAdjust=\"spacingAndGlyphs\" font-family=\"%s\" "
                           "font-weight=\"%d\" fill=\"#%06x\">",
                           pango_font_description_get_family(font),
                           pango_font_description_get_weight(font), colour);
    add_content(svg, line);
    g_string_append(svg, "</text>\n");
}

void ant_svg_insert_texts(GString *svg, const GString *elements, AntRectangle view, double scale)
{
    char factor[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_truncate(svg, g_strrstr(svg->str, CLOSING_TAG) - svg->str);
    g_string_append_printf(svg,
                           "<g xml:space=\"preserve\" transform=\"scale(%s) translate(%d %d)\">\n",
                           g_ascii_dtostr(factor, sizeof factor, scale), -view.x, -view.y);
    g_string_append_len(svg, elements->str, (gssize)elements->len);
    g_string_append(svg, "</g>\n" CLOSING_TAG "\n");
}
