/* A small XML tree for PLCopen files: read with libxml2's streaming parser, built by the exporter,
 * and printed in one fixed way. libxml2's own tree costs several times the parsing itself.
 *
 * A document owns all its nodes and strings. The functions that look things up accept NULL for a
 * node and then find nothing, so that a path can be followed without a test at each step. */
#pragma once

#include <glib.h>

#define ANT_XML_MAX_BYTES ((gsize)256 * 1024 * 1024)
#define ANT_XML_MAX_DEPTH 100
#define ANT_XML_MAX_ELEMENTS 8000000

/* A node in one of these namespaces holds this very pointer. All versions of PLCopen share one. */
extern const char ant_xml_plcopen[];
extern const char ant_xml_xhtml[];
extern const char ant_xml_antares[];

typedef struct AntXmlDocument AntXmlDocument;
typedef struct AntXmlAttribute AntXmlAttribute;
typedef struct AntXmlNode AntXmlNode;

struct AntXmlAttribute {
    const char *name;
    const char *uri; /* NULL for all but the likes of xml:lang */
    const char *value;
    AntXmlAttribute *next;
};

struct AntXmlNode {
    const char *name; /* NULL for a run of text */
    const char *uri;  /* "" for no namespace */
    const char *text; /* a run of text */
    AntXmlAttribute *attributes;
    AntXmlNode *children;
    AntXmlNode *last_child;
    AntXmlNode *next;
    AntXmlDocument *document;
    guint line;
    gboolean is_compact; /* printed on one line */
};

AntXmlDocument *ant_xml_document_new(void);
void ant_xml_document_free(AntXmlDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntXmlDocument, ant_xml_document_free)

/* Zeroed memory, and a terminated copy, that last as long as the document. */
gpointer ant_xml_allocate(AntXmlDocument *document, gsize size);
const char *ant_xml_copy(AntXmlDocument *document, const char *text, gsize length);

/* Returns the root. Document types, and so entities and all access to other files, are refused.
 * The error begins with `origin` and the line. */
AntXmlNode *ant_xml_parse(AntXmlDocument *document, const char *data, gsize size,
                          const char *origin, GError **error);

/* Whether the data begins as XML does, in any encoding. */
gboolean ant_xml_is_likely(const char *data, gsize size);

/* The first child element, and the next sibling element. */
AntXmlNode *ant_xml_first(const AntXmlNode *node);
AntXmlNode *ant_xml_next(const AntXmlNode *node);
/* The first child called `name`, and the next sibling with the node's own name. */
AntXmlNode *ant_xml_find(const AntXmlNode *node, const char *name);
AntXmlNode *ant_xml_find_next(const AntXmlNode *node);
gboolean ant_xml_is(const AntXmlNode *node, const char *name);

/* An attribute's value: NULL, or "", when it is absent. */
const char *ant_xml_get(const AntXmlNode *node, const char *name);
const char *ant_xml_get_or_empty(const AntXmlNode *node, const char *name);
/* The text that the element begins with, or "". */
const char *ant_xml_get_text(const AntXmlNode *node);
/* All the text below the node, with line breaks between XHTML's paragraphs. */
char *ant_xml_dup_all_text(const AntXmlNode *node);

/* Building. Names are not copied. Texts are, and must be ones that integrity.h allows. */
AntXmlNode *ant_xml_new(AntXmlDocument *document, const char *uri, const char *name);
void ant_xml_append(AntXmlNode *parent, AntXmlNode *child);
/* A new last child, in its parent's namespace. */
AntXmlNode *ant_xml_add(AntXmlNode *parent, const char *name);
AntXmlNode *ant_xml_add_compact(AntXmlNode *parent, const char *name);
void ant_xml_add_text(AntXmlNode *parent, const char *text);
void ant_xml_set(AntXmlNode *node, const char *name, const char *value);
void ant_xml_set_number(AntXmlNode *node, const char *name, gint64 value);

/* A whole file in UTF-8, and one element that stands alone. */
GBytes *ant_xml_print_file(const AntXmlNode *root);
char *ant_xml_print_fragment(const AntXmlNode *node);
