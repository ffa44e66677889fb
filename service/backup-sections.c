#include "service/backup-sections.h"

#include "model/error.h"
#include "model/rack/rack.h"

#include <glib/gi18n-lib.h>

/* With empty texts. */
#define LEAST_VALUE_SIZE 11
#define LEAST_MODULE_SIZE 14

gboolean ant_backup_check_section_end(const AntReader *reader, GError **error)
{
    return (!reader->failed && reader->remaining == 0) ||
           ant_fail(error, ANT_ERROR_DAMAGED, _("it is malformed"));
}

void ant_backup_prefix_error(GError **error, AntBackupSection section)
{
    g_prefix_error(error, _("section “%s”: "), ant_backup_section_get_name(section));
}

GBytes *ant_backup_encode_configuration(const AntConfiguration *configuration)
{
    GByteArray *bytes = g_byte_array_new();
    ant_configuration_put(configuration, bytes);
    return g_byte_array_free_to_bytes(bytes);
}

AntConfiguration *ant_backup_decode_configuration(GBytes *bytes, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    g_autoptr(AntConfiguration) configuration = ant_configuration_read(&reader, error);
    gboolean is_sound = configuration != NULL && ant_backup_check_section_end(&reader, error);
    return is_sound ? g_steal_pointer(&configuration) : NULL;
}

static void clear_named_value(gpointer data)
{
    AntNamedValue *named = data;
    g_free(named->name);
}

AntSavedSetpoints *ant_saved_setpoints_new(const char *algorithm_name)
{
    AntSavedSetpoints *setpoints = g_new0(AntSavedSetpoints, 1);
    setpoints->algorithm_name = g_strdup(algorithm_name);
    setpoints->values = g_array_new(FALSE, FALSE, sizeof(AntNamedValue));
    g_array_set_clear_func(setpoints->values, clear_named_value);
    return setpoints;
}

void ant_saved_setpoints_free(AntSavedSetpoints *setpoints)
{
    g_free(setpoints->algorithm_name);
    g_array_unref(setpoints->values);
    g_free(setpoints);
}

GBytes *ant_saved_setpoints_encode(const AntSavedSetpoints *setpoints)
{
    GByteArray *bytes = g_byte_array_new();
    ant_bytes_put_text(bytes, setpoints->algorithm_name);
    ant_bytes_put_u32(bytes, setpoints->values->len);
    for (guint i = 0; i < setpoints->values->len; i++) {
        const AntNamedValue *named = &g_array_index(setpoints->values, AntNamedValue, i);
        ant_bytes_put_text(bytes, named->name);
        ant_bytes_put_u8(bytes, named->type);
        ant_bytes_put_u64(bytes, ant_value_to_bits(named->type, named->value));
    }
    return g_byte_array_free_to_bytes(bytes);
}

AntSavedSetpoints *ant_saved_setpoints_decode(GBytes *bytes, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    g_autofree char *algorithm_name = ant_reader_dup_text(&reader);
    g_autoptr(AntSavedSetpoints) setpoints = ant_saved_setpoints_new(algorithm_name);
    for (guint32 left = ant_reader_get_count(&reader, LEAST_VALUE_SIZE); left > 0; left--) {
        AntNamedValue named = {.name = ant_reader_dup_text(&reader)};
        named.type = ant_reader_get_u8(&reader);
        reader.failed |= named.type == ANT_TYPE_NONE || named.type >= ANT_TYPE_COUNT;
        if (!reader.failed) {
            named.value = ant_value_from_bits(named.type, ant_reader_get_u64(&reader));
        }
        g_array_append_val(setpoints->values, named);
    }
    return ant_backup_check_section_end(&reader, error) ? g_steal_pointer(&setpoints) : NULL;
}

void ant_module_list_put(const GArray *modules, GByteArray *bytes)
{
    ant_bytes_put_u32(bytes, modules->len);
    for (guint i = 0; i < modules->len; i++) {
        const AntListedModule *module = &g_array_index(modules, AntListedModule, i);
        ant_bytes_put_u8(bytes, module->rack);
        ant_bytes_put_u8(bytes, module->slot);
        ant_bytes_put_text(bytes, module->type);
        ant_bytes_put_u16(bytes, module->firmware);
        ant_bytes_put_u32(bytes, module->serial);
        ant_bytes_put_u32(bytes, module->calibrated_inputs);
    }
}

GArray *ant_module_list_read(AntReader *reader)
{
    GArray *modules = g_array_new(FALSE, FALSE, sizeof(AntListedModule));
    for (guint32 left = ant_reader_get_count(reader, LEAST_MODULE_SIZE); left > 0; left--) {
        AntListedModule module = {.rack = ant_reader_get_u8(reader)};
        module.slot = ant_reader_get_u8(reader);
        g_autofree char *name = ant_reader_dup_text(reader);
        const AntModuleType *type = ant_module_type_find(name);
        module.type = type != NULL ? type->name : "?";
        module.firmware = ant_reader_get_u16(reader);
        module.serial = ant_reader_get_u32(reader);
        module.calibrated_inputs = ant_reader_get_u32(reader);
        reader->failed |= module.rack >= ANT_RACK_COUNT || module.slot > ANT_LAST_SLOT;
        g_array_append_val(modules, module);
    }
    return modules;
}

char *ant_listed_module_dup_place(const AntListedModule *module)
{
    if (module->rack == ANT_MAIN_RACK) {
        return g_strdup_printf(_("Slot %u"), module->slot);
    }
    return g_strdup_printf(_("Remote rack %u, slot %u"), module->rack, module->slot);
}
