#include "model/mksa/profile.h"

#include "model/error.h"
#include "model/mksa/tables.h"

#define DECIMAL 10

const AntMksaProfile *ant_mksa_get_profile(guint index)
{
    static const AntMksaProfile *const lists[] = {ant_mksa_basic_modules, ant_mksa_gas_monitors,
                                                  ant_mksa_well_controllers};
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (const AntMksaProfile *profile = lists[i]; profile->name != NULL; profile++) {
            if (index-- == 0) {
                return profile;
            }
        }
    }
    return NULL;
}

const AntMksaProfile *ant_mksa_identify(guint16 type_code, guint16 modification)
{
    const AntMksaProfile *found = NULL;
    const AntMksaProfile *profile = NULL;
    for (guint i = 0; (profile = ant_mksa_get_profile(i)) != NULL; i++) {
        if (profile->type_code == type_code &&
            (found == NULL || profile->modification == modification)) {
            found = profile;
        }
    }
    return found;
}

const AntMksaProfile *ant_mksa_find_profile(const char *name, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    const AntMksaProfile *profile = NULL;
    for (guint i = 0; (profile = ant_mksa_get_profile(i)) != NULL; i++) {
        if (g_ascii_strcasecmp(profile->name, name) == 0) {
            return profile;
        }
        g_string_append_printf(names, " %s", profile->name);
    }
    g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND, _("“%s” is not one of the models:%s"), name,
                names->str);
    return NULL;
}

const AntMksaStep *ant_mksa_find_step(const AntMksaProfile *profile, const char *name,
                                      GError **error)
{
    if (profile->steps == NULL) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED,
                    _("Antares has no calibration for the %s"), profile->name);
        return NULL;
    }
    g_autoptr(GString) names = g_string_new(NULL);
    for (const AntMksaStep *step = profile->steps; step->name != NULL; step++) {
        if (g_str_equal(step->name, name)) {
            return step;
        }
        g_string_append_printf(names, " %s", step->name);
    }
    g_set_error(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                _("“%s” is not one of the steps of the %s:%s"), name, profile->name, names->str);
    return NULL;
}

gboolean ant_mksa_speaks_simplified(const AntMksaProfile *profile)
{
    return profile->family != ANT_MKSA_GAS && profile->family != ANT_MKSA_WELL;
}

const AntMksaField *ant_mksa_get_field(const AntMksaProfile *profile, guint index)
{
    for (guint i = 0; i < ANT_MKSA_MOST_PARTS && profile->parts[i] != NULL; i++) {
        for (const AntMksaField *field = profile->parts[i]; field->name != NULL; field++) {
            if (index-- == 0) {
                return field;
            }
        }
    }
    return NULL;
}

const AntMksaField *ant_mksa_find_field(const AntMksaProfile *profile, const char *name)
{
    const AntMksaField *field = NULL;
    for (guint i = 0; (field = ant_mksa_get_field(profile, i)) != NULL; i++) {
        if (g_str_equal(field->name, name)) {
            break;
        }
    }
    return field;
}

gboolean ant_mksa_find_point(const AntMksaProfile *profile, const char *name, gboolean allows_all,
                             AntMksaPoint *point, GError **error)
{
    const char *dot = strchr(name, '.');
    g_autofree char *stem = dot != NULL ? g_strndup(name, dot - name) : g_strdup(name);
    const AntMksaField *field = ant_mksa_find_field(profile, stem);
    if (field == NULL || (dot != NULL && field->channels == 0)) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("the %s has no field “%s”"), profile->name,
                        name);
    }
    *point = (AntMksaPoint){field, allows_all ? ANT_MKSA_ALL_CHANNELS : 0};
    if (dot == NULL && (allows_all || field->channels == 0)) {
        return TRUE;
    }
    guint64 number = 0;
    if (dot == NULL ||
        !g_ascii_string_to_unsigned(dot + 1, DECIMAL, 1, field->channels, &number, NULL)) {
        return ant_fail(error, ANT_ERROR_NOT_FOUND, _("“%s”: name a channel, from %s.1 to %s.%u"),
                        name, stem, stem, field->channels);
    }
    point->channel = number - 1;
    return TRUE;
}

gboolean ant_mksa_find_readable(const AntMksaProfile *profile, const char *name,
                                AntMksaPoint *point, GError **error)
{
    return ant_mksa_find_point(profile, name, TRUE, point, error) &&
           (point->field->access != ANT_MKSA_COMMAND ||
            ant_fail(error, ANT_ERROR_INVALID, _("“%s” is a command, and cannot be read"), name));
}

guint ant_mksa_point_get_coil(AntMksaPoint point)
{
    return point.field->coil - 1 + point.channel * MAX(point.field->stride, 1);
}

char *ant_mksa_point_dup_name(AntMksaPoint point)
{
    return point.field->channels > 0
               ? g_strdup_printf("%s.%u", point.field->name, point.channel + 1)
               : g_strdup(point.field->name);
}

guint16 ant_mksa_write_get_word(const AntMksaWrite *write, guint channel, gint64 raw)
{
    const guint16 operands[] = {
        [ANT_MKSA_NOTHING] = 0,
        [ANT_MKSA_VALUE] = raw,
        [ANT_MKSA_VALUE_IN_HIGH_BYTE] = (guint16)raw << CHAR_BIT,
        [ANT_MKSA_CHANNEL_FROM_1] = channel + 1,
        [ANT_MKSA_CHANNEL_IN_HIGH_BYTE] = channel << CHAR_BIT,
    };
    return write->constant + operands[write->operand];
}
