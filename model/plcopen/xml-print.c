#include "model/plcopen/xml.h"

#include <string.h>

#define INDENT "  "
#define XML_URI "http://www.w3.org/XML/1998/namespace"

typedef struct {
    GString *output;
    gboolean has_prefixes; /* the root declares xhtml: and ant: */
} Printer;

static const char *get_reference(char character)
{
    switch (character) {
    case '&':
        return "&amp;";
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '"':
        return "&quot;";
    case '\t':
        return "&#9;";
    case '\n':
        return "&#10;";
    default:
        return "&#13;";
    }
}

static void print_escaped(GString *output, const char *text, const char *special)
{
    while (*text != '\0') {
        gsize length = strcspn(text, special);
        g_string_append_len(output, text, (gssize)length);
        text += length;
        if (*text != '\0') {
            g_string_append(output, get_reference(*text++));
        }
    }
}

static void print_attribute(GString *output, const char *name, const char *value)
{
    g_string_append_c(output, ' ');
    g_string_append(output, name);
    g_string_append(output, "=\"");
    /* A parser would turn bare tabs and line breaks into spaces. */
    print_escaped(output, value, "&<>\"\t\n\r");
    g_string_append_c(output, '"');
}

static void print_attributes(GString *output, const AntXmlNode *node)
{
    guint prefix_count = 0;
    for (const AntXmlAttribute *at = node->attributes; at != NULL; at = at->next) {
        if (at->uri == NULL) {
            print_attribute(output, at->name, at->value);
            continue;
        }
        gboolean is_predefined = g_str_equal(at->uri, XML_URI);
        g_autofree char *prefix =
            is_predefined ? g_strdup("xml") : g_strdup_printf("ns%u", ++prefix_count);
        if (!is_predefined) {
            g_autofree char *declaration = g_strconcat("xmlns:", prefix, NULL);
            print_attribute(output, declaration, at->uri);
        }
        g_autofree char *name = g_strconcat(prefix, ":", at->name, NULL);
        print_attribute(output, name, at->value);
    }
}

static const char *get_prefix(const Printer *printer, const AntXmlNode *node)
{
    if (printer->has_prefixes && node->uri == ant_xml_xhtml) {
        return "xhtml:";
    }
    return printer->has_prefixes && node->uri == ant_xml_antares ? "ant:" : "";
}

/* Indenting such content would change it. */
static gboolean holds_text(const AntXmlNode *node)
{
    for (const AntXmlNode *child = node->children; child != NULL; child = child->next) {
        if (child->name == NULL) {
            return TRUE;
        }
    }
    return node->uri == ant_xml_xhtml;
}

static void start_line(GString *output, guint depth)
{
    g_string_append_c(output, '\n');
    for (guint i = 0; i < depth; i++) {
        g_string_append_len(output, INDENT, sizeof INDENT - 1);
    }
}

static void print_element(const Printer *printer, const AntXmlNode *node, const char *default_uri,
                          guint depth, gboolean is_inline)
{
    GString *output = printer->output;
    const char *prefix = get_prefix(printer, node);
    g_string_append_c(output, '<');
    g_string_append(output, prefix);
    g_string_append(output, node->name);
    if (*prefix == '\0' && node->uri != default_uri && !g_str_equal(node->uri, default_uri)) {
        default_uri = node->uri;
        print_attribute(output, "xmlns", default_uri);
    }
    if (depth == 0 && printer->has_prefixes) {
        print_attribute(output, "xmlns:xhtml", ant_xml_xhtml);
        print_attribute(output, "xmlns:ant", ant_xml_antares);
    }
    print_attributes(output, node);
    if (node->children == NULL) {
        g_string_append(output, "/>");
        return;
    }
    g_string_append_c(output, '>');
    is_inline = is_inline || node->is_compact || holds_text(node);
    for (const AntXmlNode *child = node->children; child != NULL; child = child->next) {
        if (child->name == NULL) {
            print_escaped(output, child->text, "&<>\r");
            continue;
        }
        if (!is_inline) {
            start_line(output, depth + 1);
        }
        print_element(printer, child, default_uri, depth + 1, is_inline);
    }
    if (!is_inline) {
        start_line(output, depth);
    }
    g_string_append(output, "</");
    g_string_append(output, prefix);
    g_string_append(output, node->name);
    g_string_append_c(output, '>');
}

GBytes *ant_xml_print_file(const AntXmlNode *root)
{
    Printer printer = {g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"), TRUE};
    print_element(&printer, root, "", 0, FALSE);
    g_string_append_c(printer.output, '\n');
    return g_string_free_to_bytes(printer.output);
}

char *ant_xml_print_fragment(const AntXmlNode *node)
{
    Printer printer = {g_string_new(NULL), FALSE};
    print_element(&printer, node, "", 0, FALSE);
    return g_string_free(printer.output, FALSE);
}
