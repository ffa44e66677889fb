#include "model/plcopen/xml.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <string.h>

#define ANTARES_URI_STEM "urn:antares:plcopen:"
#define MEBIBYTE ((gsize)1024 * 1024)
#define RECENT_NAMES 256
#define SNIFFED_BYTES 1024

/* libxml2 hands over each attribute as this many pointers. */
enum {
    ATTRIBUTE_NAME,
    ATTRIBUTE_PREFIX,
    ATTRIBUTE_URI,
    ATTRIBUTE_START,
    ATTRIBUTE_END,
    ATTRIBUTE
};

static const char *const older_plcopen_uris[] = {
    "http://www.plcopen.org/xml/tc6_0200",
    "http://www.plcopen.org/xml/tc6.xsd",
    NULL,
};

typedef struct {
    const xmlChar *original;
    const char *copy;
} Name;

typedef struct {
    AntXmlDocument *document;
    xmlParserCtxt *context;
    const char *origin;
    GError *error;
    AntXmlNode *open[ANT_XML_MAX_DEPTH + 1]; /* the first holds the root */
    guint depth;
    guint element_count;
    int skipped_lines;
    const char *unread;
    gsize unread_size;
    GString *text;
    Name names[RECENT_NAMES];
    Name uri;
} Parser;

static void record_fault(Parser *parser, AntError code, int line, const char *cause)
{
    if (parser->error == NULL) {
        g_set_error(&parser->error, ANT_ERROR, code, "%s:%d: %s", parser->origin, line, cause);
    }
}

G_GNUC_PRINTF(3, 4) static void refuse(Parser *parser, AntError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    record_fault(parser, code, xmlSAX2GetLineNumber(parser->context), cause);
    xmlStopParser(parser->context);
}

static const char *copy_string(Parser *parser, const xmlChar *text)
{
    return ant_xml_copy(parser->document, (const char *)text, strlen((const char *)text));
}

/* libxml2 gives one address for all uses of a name, so few names need to be copied. */
static const char *keep_name(Parser *parser, const xmlChar *name)
{
    Name *recent = &parser->names[GPOINTER_TO_SIZE(name) / 2 % RECENT_NAMES];
    if (recent->original != name) {
        *recent = (Name){name, copy_string(parser, name)};
    }
    return recent->copy;
}

static const char *classify_uri(Parser *parser, const char *uri)
{
    if (g_str_equal(uri, ant_xml_plcopen) || g_strv_contains(older_plcopen_uris, uri)) {
        return ant_xml_plcopen;
    }
    if (g_str_equal(uri, ant_xml_xhtml)) {
        return ant_xml_xhtml;
    }
    if (g_str_equal(uri, ant_xml_antares)) {
        return ant_xml_antares;
    }
    if (g_str_has_prefix(uri, ANTARES_URI_STEM)) {
        refuse(parser, ANT_ERROR_NEWER,
               _("a newer release of Antares wrote this file (%s); update Antares to open it"),
               uri);
    }
    return keep_name(parser, (const xmlChar *)uri);
}

static const char *keep_uri(Parser *parser, const xmlChar *uri)
{
    if (uri == NULL) {
        return "";
    }
    if (parser->uri.original != uri) {
        parser->uri = (Name){uri, classify_uri(parser, (const char *)uri)};
    }
    return parser->uri.copy;
}

static gboolean is_blank(const char *text)
{
    while (g_ascii_isspace(*text)) {
        text++;
    }
    return *text == '\0';
}

/* White space between elements is only indentation, except in XHTML. */
static void flush_text(Parser *parser, gboolean is_whole_content)
{
    if (parser->text->len == 0) {
        return;
    }
    AntXmlNode *parent = parser->open[parser->depth];
    if (is_whole_content || parent->uri == ant_xml_xhtml || !is_blank(parser->text->str)) {
        AntXmlNode *run = ant_xml_add(parent, NULL);
        run->text = ant_xml_copy(parser->document, parser->text->str, parser->text->len);
    }
    g_string_truncate(parser->text, 0);
}

static void keep_attributes(Parser *parser, AntXmlNode *node, int count, const xmlChar **given)
{
    AntXmlAttribute **place = &node->attributes;
    for (int i = 0; i < count; i++, given += ATTRIBUTE) {
        AntXmlAttribute *attribute = ant_xml_allocate(parser->document, sizeof *attribute);
        attribute->name = keep_name(parser, given[ATTRIBUTE_NAME]);
        if (given[ATTRIBUTE_URI] != NULL) {
            attribute->uri = keep_name(parser, given[ATTRIBUTE_URI]);
        }
        attribute->value = ant_xml_copy(parser->document, (const char *)given[ATTRIBUTE_START],
                                        given[ATTRIBUTE_END] - given[ATTRIBUTE_START]);
        *place = attribute;
        place = &attribute->next;
    }
}

static void on_start(void *user_data, const xmlChar *name, const xmlChar *prefix,
                     const xmlChar *uri, int namespace_count, const xmlChar **namespaces,
                     int attribute_count, int defaulted_count, const xmlChar **attributes)
{
    Parser *parser = user_data;
    if (parser->depth == ANT_XML_MAX_DEPTH) {
        refuse(parser, ANT_ERROR_LIMIT, _("elements are nested more than %d deep"),
               ANT_XML_MAX_DEPTH);
        return;
    }
    if (++parser->element_count > ANT_XML_MAX_ELEMENTS) {
        refuse(parser, ANT_ERROR_LIMIT, _("the file has more than %d elements"),
               ANT_XML_MAX_ELEMENTS);
        return;
    }
    flush_text(parser, FALSE);
    AntXmlNode *node = ant_xml_add(parser->open[parser->depth], keep_name(parser, name));
    node->line = xmlSAX2GetLineNumber(parser->context);
    keep_attributes(parser, node, attribute_count, attributes);
    parser->open[++parser->depth] = node;
    /* Last, because a refusal frees the input that the attributes point into. */
    node->uri = keep_uri(parser, uri);
}

static void on_end(void *user_data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri)
{
    Parser *parser = user_data;
    if (parser->depth > 0) {
        flush_text(parser, parser->open[parser->depth]->children == NULL);
        parser->depth--;
    }
}

static void on_text(void *user_data, const xmlChar *text, int length)
{
    Parser *parser = user_data;
    g_string_append_len(parser->text, (const char *)text, length);
}

static void on_document_type(void *user_data, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id)
{
    refuse(user_data, ANT_ERROR_UNSUPPORTED,
           _("PLCopen files have no DOCTYPE, and entities are not read; remove it"));
}

static void on_fault(void *user_data, xmlError *fault)
{
    Parser *parser = user_data;
    /* Vendors use namespace names that are no URIs, which harms nothing. */
    if (fault->level < XML_ERR_ERROR || fault->code == XML_WAR_NS_URI) {
        return;
    }
    g_autofree char *detail = g_utf8_make_valid(fault->message != NULL ? fault->message : "", -1);
    g_strdelimit(g_strstrip(detail), "\n", ' ');
    const xmlParserInput *input = parser->context->input;
    gboolean is_cut_short =
        parser->unread_size == 0 && input != NULL && input->cur >= input->end && parser->depth > 0;
    g_autofree char *cause = is_cut_short
                                 ? g_strdup_printf(_("the file is cut short (%s)"), detail)
                                 : g_strdup_printf(_("the XML is not well formed (%s)"), detail);
    record_fault(parser, ANT_ERROR_DAMAGED, xmlSAX2GetLineNumber(parser->context), cause);
}

/* Editors that change a file's encoding add a byte-order mark and leave the declaration as it was,
 * so the mark is the better witness. */
static gboolean has_byte_order_mark(const char *data, gsize size)
{
    static const char *const marks[] = {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF"};
    for (guint i = 0; i < G_N_ELEMENTS(marks); i++) {
        if (size >= strlen(marks[i]) && memcmp(data, marks[i], strlen(marks[i])) == 0) {
            return TRUE;
        }
    }
    return FALSE;
}

/* The standard allows nothing before the declaration, but pasted text often has a blank line. */
static void skip_leading_space(Parser *parser)
{
    for (; parser->unread_size > 1 && g_ascii_isspace(*parser->unread); parser->unread_size--) {
        parser->skipped_lines += *parser->unread++ == '\n' ? 1 : 0;
    }
}

/* Given the data at once, libxml2 would copy all of it. */
static int on_read(void *user_data, char *buffer, int room)
{
    Parser *parser = user_data;
    gsize size = MIN(parser->unread_size, (gsize)room);
    memcpy(buffer, parser->unread, size);
    parser->unread += size;
    parser->unread_size -= size;
    return (int)size;
}

static void run_parser(Parser *parser, gboolean ignores_declared_encoding)
{
    *parser->context->sax = (xmlSAXHandler){
        .initialized = XML_SAX2_MAGIC,
        .startElementNs = on_start,
        .endElementNs = on_end,
        .characters = on_text,
        .ignorableWhitespace = on_text,
        .cdataBlock = on_text,
        .internalSubset = on_document_type,
        .serror = on_fault,
    };
    parser->context->userData = parser;
    /* With no DOCTYPE there are only the five standard entities to replace, and the limits that
     * HUGE lifts are replaced by ours. */
    xmlCtxtUseOptions(parser->context, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_HUGE |
                                           (ignores_declared_encoding ? XML_PARSE_IGNORE_ENC : 0));
    parser->context->input->line += parser->skipped_lines;

    /* Faults of encoding bypass the context, and would be printed. The handler is per thread. */
    xmlSetStructuredErrorFunc(parser, on_fault);
    xmlParseDocument(parser->context);
    xmlSetStructuredErrorFunc(NULL, NULL);
}

static void initialise_library(void)
{
    static gsize is_initialised;
    if (g_once_init_enter(&is_initialised)) {
        xmlInitParser();
        g_once_init_leave(&is_initialised, TRUE);
    }
}

AntXmlNode *ant_xml_parse(AntXmlDocument *document, const char *data, gsize size,
                          const char *origin, GError **error)
{
    if (size > ANT_XML_MAX_BYTES) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_LIMIT, _("%s: the file is larger than %u MiB"),
                    origin, (guint)(ANT_XML_MAX_BYTES / MEBIBYTE));
        return NULL;
    }
    if (size == 0) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("%s: the file is empty"), origin);
        return NULL;
    }
    initialise_library();
    g_autoptr(GString) text = g_string_new(NULL);
    Parser parser = {
        .document = document, .origin = origin, .text = text, .unread = data, .unread_size = size};
    parser.open[0] = ant_xml_new(document, "", "");
    skip_leading_space(&parser);
    parser.context =
        xmlCreateIOParserCtxt(NULL, NULL, on_read, NULL, &parser, XML_CHAR_ENCODING_NONE);
    if (parser.context == NULL) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_LIMIT, _("%s: out of memory"), origin);
        return NULL;
    }
    run_parser(&parser, has_byte_order_mark(data, size));
    AntXmlNode *root = ant_xml_first(parser.open[0]);
    if (!parser.context->wellFormed || root == NULL || parser.depth > 0) {
        record_fault(&parser, ANT_ERROR_DAMAGED, xmlSAX2GetLineNumber(parser.context),
                     _("the XML is not well formed"));
    }
    xmlFreeParserCtxt(parser.context);
    if (parser.error != NULL) {
        g_propagate_error(error, parser.error);
        return NULL;
    }
    return root;
}

gboolean ant_xml_is_likely(const char *data, gsize size)
{
    /* The bytes of byte-order marks, white space, and the zeros of UTF-16 and UTF-32. */
    static const char preamble[] = "\xEF\xBB\xBF\xFE\xFF \t\r\n";
    for (gsize i = 0; i < MIN(size, SNIFFED_BYTES); i++) {
        if (memchr(preamble, data[i], sizeof preamble) == NULL) {
            return data[i] == '<';
        }
    }
    return FALSE;
}
