#include "model/tag-addresses.h"

#include <string.h>

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/tags.h"

#define DECIMAL 10
#define FLASH_PREFIX "flash["

/* Address spaces are the buffers, and then these. */
enum {
    SPACE_FLASH = ANT_BUFFER_COUNT,
    SPACE_LOCATION,
    SPACE_NONE,
};

static guint get_space(const AntTag *tag)
{
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    if (tag->kind == ANT_TAG_VARIABLE) {
        /* "%I*" leaves the address open. */
        gboolean is_located = *tag->location != '\0' && strchr(tag->location, '*') == NULL;
        return is_located ? SPACE_LOCATION : SPACE_NONE;
    }
    if (tag->address == ANT_NO_ADDRESS) {
        return SPACE_NONE;
    }
    if (ant_tag_get_buffer(tag, &buffer)) {
        return buffer;
    }
    return tag->kind == ANT_TAG_ATTRIBUTE && tag->retained ? SPACE_FLASH : SPACE_NONE;
}

char *ant_tag_dup_address_text(const AntTag *tag)
{
    guint space = get_space(tag);
    if (space == SPACE_FLASH) {
        return g_strdup_printf(FLASH_PREFIX "%d]", tag->address);
    }
    return space < ANT_BUFFER_COUNT ? ant_tag_dup_cell_name(tag) : g_strdup(tag->location);
}

static gboolean set_number(AntTag *tag, const char *text, GError **error)
{
    guint64 number = 0;
    if (!g_ascii_string_to_unsigned(text, DECIMAL, 0, G_MAXINT32, &number, NULL)) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("The address of “%s” must be a whole number from 0"), tag->name);
    }
    tag->address = (gint32)number;
    return TRUE;
}

static gboolean set_flash_address(AntTag *tag, const char *text, GError **error)
{
    if (*text == '\0') {
        tag->address = ANT_NO_ADDRESS;
        return TRUE;
    }
    if (!tag->retained) {
        return ant_fail(error, ANT_ERROR_INVALID,
                        _("“%s” has no address, as it is not kept across restarts"), tag->name);
    }
    gboolean is_named = g_str_has_prefix(text, FLASH_PREFIX) && g_str_has_suffix(text, "]");
    gsize start = strlen(FLASH_PREFIX);
    g_autofree char *number =
        is_named ? g_strndup(text + start, strlen(text) - start - 1) : g_strdup(text);
    return set_number(tag, number, error);
}

gboolean ant_tag_set_address_text(AntTag *tag, const char *text, GError **error)
{
    AntBuffer buffer = ANT_BUFFER_INTERNAL;
    guint32 cell = 0;
    if (ant_buffer_parse_cell(text, &buffer, &cell)) {
        tag->kind = ant_buffer_is_output(buffer) ? ANT_TAG_OUTPUT : ANT_TAG_INPUT;
        if (buffer == ANT_BUFFER_INTERNAL) {
            tag->kind = ANT_TAG_INTERNAL;
        }
        tag->type = ant_buffer_get_type(buffer);
        tag->address = (gint32)MIN(cell, G_MAXINT32);
        return TRUE;
    }
    if (ant_tag_kind_get_info(tag->kind)->is_cell) {
        return set_number(tag, text, error);
    }
    if (tag->kind == ANT_TAG_ATTRIBUTE) {
        return set_flash_address(tag, text, error);
    }
    if (*text == '\0' || (tag->kind == ANT_TAG_VARIABLE && *text == '%')) {
        ant_text_set(&tag->location, text);
        return TRUE;
    }
    return ant_fail(error, ANT_ERROR_INVALID,
                    _("“%s” is not in a buffer. To put it there, enter a cell such as "
                      "in.logic[7]."),
                    tag->name);
}

gboolean ant_tag_has_address(const AntTag *tag)
{
    return get_space(tag) != SPACE_NONE;
}

guint ant_tag_hash_address(gconstpointer tag)
{
    const AntTag *own = tag;
    guint space = get_space(own);
    if (space != SPACE_LOCATION) {
        return (guint)own->address * SPACE_NONE + space;
    }
    g_autofree char *location = g_ascii_strup(own->location, -1);
    return g_str_hash(location);
}

gboolean ant_tag_equal_address(gconstpointer first, gconstpointer second)
{
    const AntTag *one = first;
    const AntTag *other = second;
    guint space = get_space(one);
    if (space != get_space(other)) {
        return FALSE;
    }
    return space == SPACE_LOCATION ? g_ascii_strcasecmp(one->location, other->location) == 0
                                   : one->address == other->address;
}

const AntTag *ant_tag_find_overlap_among(const AntProject *project, const AntTag *tag,
                                         const GPtrArray *tags)
{
    guint space = get_space(tag);
    const AntParameters *parameters = ant_project_get_settings(project)->parameters;
    if (space == SPACE_NONE ||
        (space == SPACE_FLASH && ant_parameters_get_integer(parameters, ANT_KEY_AUTOMATIC_FLASH))) {
        return NULL;
    }
    for (guint i = 0; i < tags->len; i++) {
        const AntTag *other = tags->pdata[i];
        if (other->object.id != tag->object.id && ant_tag_equal_address(tag, other)) {
            return other;
        }
    }
    return NULL;
}

const AntTag *ant_tag_find_overlap(const AntProject *project, const AntTag *tag)
{
    if (!ant_tag_has_address(tag)) {
        return NULL;
    }
    g_autoptr(GPtrArray) tags = ant_project_list_all(project, ANT_OBJECT_TAG);
    return ant_tag_find_overlap_among(project, tag, tags);
}

char *ant_tag_describe_overlap(const AntTag *tag, const AntTag *other)
{
    g_autofree char *address = ant_tag_dup_address_text(tag);
    return g_strdup_printf(_("“%s” is also at %s."), other->name, address);
}
