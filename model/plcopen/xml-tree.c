#include "model/plcopen/xml.h"

#include <stdalign.h>
#include <string.h>
#include <sys/mman.h>

#define SMALL_CHUNK_SIZE ((gsize)64 * 1024)
#define SMALL_CHUNK_COUNT 8
#define HUGE_PAGE_SIZE ((gsize)2 * 1024 * 1024)

const char ant_xml_plcopen[] = "http://www.plcopen.org/xml/tc6_0201";
const char ant_xml_xhtml[] = "http://www.w3.org/1999/xhtml";
const char ant_xml_antares[] = "urn:antares:plcopen:1";

struct AntXmlDocument {
    GPtrArray *chunks;
    char *free_space;
    gsize free_size;
};

AntXmlDocument *ant_xml_document_new(void)
{
    AntXmlDocument *document = g_new0(AntXmlDocument, 1);
    document->chunks = g_ptr_array_new_with_free_func(g_aligned_free);
    return document;
}

void ant_xml_document_free(AntXmlDocument *document)
{
    g_ptr_array_unref(document->chunks);
    g_free(document);
}

/* Page faults on fresh memory cost more than the parsing, so a large document asks for huge
 * pages. Where there are none, the advice changes nothing. */
static void add_chunk(AntXmlDocument *document, gsize least_size)
{
    gboolean is_large = document->chunks->len >= SMALL_CHUNK_COUNT;
    gsize size = MAX(least_size, is_large ? HUGE_PAGE_SIZE : SMALL_CHUNK_SIZE);
    char *chunk = g_aligned_alloc(size, 1, is_large ? HUGE_PAGE_SIZE : alignof(gpointer));
    if (is_large) {
        madvise(chunk, size, MADV_HUGEPAGE);
    }
    g_ptr_array_add(document->chunks, chunk);
    document->free_space = chunk;
    document->free_size = size;
}

gpointer ant_xml_allocate(AntXmlDocument *document, gsize size)
{
    size = (size + alignof(gpointer) - 1) & ~(alignof(gpointer) - 1);
    if (size > document->free_size) {
        add_chunk(document, size);
    }
    gpointer memory = document->free_space;
    document->free_space += size;
    document->free_size -= size;
    return memset(memory, 0, size);
}

const char *ant_xml_copy(AntXmlDocument *document, const char *text, gsize length)
{
    return memcpy(ant_xml_allocate(document, length + 1), text, length);
}

static AntXmlNode *skip_text(AntXmlNode *node)
{
    while (node != NULL && node->name == NULL) {
        node = node->next;
    }
    return node;
}

AntXmlNode *ant_xml_first(const AntXmlNode *node)
{
    return node != NULL ? skip_text(node->children) : NULL;
}

AntXmlNode *ant_xml_next(const AntXmlNode *node)
{
    return node != NULL ? skip_text(node->next) : NULL;
}

gboolean ant_xml_is(const AntXmlNode *node, const char *name)
{
    return node != NULL && node->name != NULL && node->name[0] == name[0] &&
           strcmp(node->name, name) == 0;
}

static AntXmlNode *skip_to(AntXmlNode *node, const char *name)
{
    while (node != NULL && !ant_xml_is(node, name)) {
        node = node->next;
    }
    return node;
}

AntXmlNode *ant_xml_find(const AntXmlNode *node, const char *name)
{
    return node != NULL ? skip_to(node->children, name) : NULL;
}

AntXmlNode *ant_xml_find_next(const AntXmlNode *node)
{
    return node != NULL ? skip_to(node->next, node->name) : NULL;
}

const char *ant_xml_get(const AntXmlNode *node, const char *name)
{
    const AntXmlAttribute *attribute = node != NULL ? node->attributes : NULL;
    for (; attribute != NULL; attribute = attribute->next) {
        if (attribute->name[0] == name[0] && strcmp(attribute->name, name) == 0) {
            return attribute->value;
        }
    }
    return NULL;
}

const char *ant_xml_get_or_empty(const AntXmlNode *node, const char *name)
{
    const char *value = ant_xml_get(node, name);
    return value != NULL ? value : "";
}

const char *ant_xml_get_text(const AntXmlNode *node)
{
    gboolean has_text = node != NULL && node->children != NULL && node->children->name == NULL;
    return has_text ? node->children->text : "";
}

static void gather_text(const AntXmlNode *node, GString *text)
{
    for (const AntXmlNode *child = node->children; child != NULL; child = child->next) {
        if (child->name == NULL) {
            g_string_append(text, child->text);
            continue;
        }
        if (ant_xml_is(child, "br") || (ant_xml_is(child, "p") && text->len > 0)) {
            g_string_append_c(text, '\n');
        }
        gather_text(child, text);
    }
}

char *ant_xml_dup_all_text(const AntXmlNode *node)
{
    if (node == NULL) {
        return g_strdup("");
    }
    GString *text = g_string_new(NULL);
    gather_text(node, text);
    return g_string_free(text, FALSE);
}

AntXmlNode *ant_xml_new(AntXmlDocument *document, const char *uri, const char *name)
{
    AntXmlNode *node = ant_xml_allocate(document, sizeof *node);
    node->document = document;
    node->uri = uri;
    node->name = name;
    return node;
}

void ant_xml_append(AntXmlNode *parent, AntXmlNode *child)
{
    if (parent->last_child != NULL) {
        parent->last_child->next = child;
    } else {
        parent->children = child;
    }
    parent->last_child = child;
}

AntXmlNode *ant_xml_add(AntXmlNode *parent, const char *name)
{
    AntXmlNode *child = ant_xml_new(parent->document, parent->uri, name);
    ant_xml_append(parent, child);
    return child;
}

AntXmlNode *ant_xml_add_compact(AntXmlNode *parent, const char *name)
{
    AntXmlNode *child = ant_xml_add(parent, name);
    child->is_compact = TRUE;
    return child;
}

void ant_xml_add_text(AntXmlNode *parent, const char *text)
{
    if (*text != '\0') {
        ant_xml_add(parent, NULL)->text = ant_xml_copy(parent->document, text, strlen(text));
    }
}

void ant_xml_set(AntXmlNode *node, const char *name, const char *value)
{
    AntXmlAttribute **place = &node->attributes;
    while (*place != NULL && strcmp((*place)->name, name) != 0) {
        place = &(*place)->next;
    }
    if (*place == NULL) {
        *place = ant_xml_allocate(node->document, sizeof **place);
        (*place)->name = name;
    }
    (*place)->value = ant_xml_copy(node->document, value, strlen(value));
}

void ant_xml_set_number(AntXmlNode *node, const char *name, gint64 value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(text, sizeof text, "%" G_GINT64_FORMAT, value);
    ant_xml_set(node, name, text);
}
