#include "model/names.h"

#include <glib/gi18n-lib.h>

#include "model/error.h"
#include "model/literal.h"

gboolean ant_name_validate(const char *name, GError **error)
{
    if (*name == '\0') {
        return ant_fail(error, ANT_ERROR_INVALID, _("A name cannot be empty"));
    }
    if (!g_utf8_validate(name, -1, NULL)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("A name must be valid UTF-8 text"));
    }
    if (g_utf8_strlen(name, -1) > ANT_NAME_MAX_LENGTH) {
        return ant_fail(error, ANT_ERROR_LIMIT, _("A name can have at most %d characters"),
                        ANT_NAME_MAX_LENGTH);
    }
    for (const char *at = name; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (!g_unichar_isalnum(character) && !g_unichar_ismark(character) && character != '_' &&
            character != '-') {
            return ant_fail(error, ANT_ERROR_INVALID,
                            _("“%s” is not a name: use only letters, digits, “_” and “-”"), name);
        }
    }
    if (ant_literal_is_meant(name)) {
        return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is a literal and cannot be a name"),
                        name);
    }
    return TRUE;
}

char *ant_name_fold(const char *name)
{
    if (g_str_is_ascii(name) || !g_utf8_validate(name, -1, NULL)) {
        return g_ascii_strdown(name, -1);
    }
    g_autofree char *folded = g_utf8_casefold(name, -1);
    return g_utf8_normalize(folded, -1, G_NORMALIZE_DEFAULT_COMPOSE);
}

gboolean ant_name_equal(const char *first, const char *second)
{
    if (g_str_is_ascii(first) && g_str_is_ascii(second)) {
        return g_ascii_strcasecmp(first, second) == 0;
    }
    g_autofree char *first_key = ant_name_fold(first);
    g_autofree char *second_key = ant_name_fold(second);
    return g_str_equal(first_key, second_key);
}
