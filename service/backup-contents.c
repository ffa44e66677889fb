/* The sections of a backup in words, to be read before restoring them. */
#include "service/backup-sections.h"

#include "service/rack.h"
#include "service/source.h"

#include <glib/gi18n-lib.h>

#define INPUT_BITS 32

/* Takes over `value`. */
static void add_row(AntBackupContents *contents, const char *name, char *value)
{
    g_ptr_array_add(contents->rows, g_strdup(name));
    g_ptr_array_add(contents->rows, value);
}

static guint count_rows(const AntBackupContents *contents)
{
    return contents->rows->len / 2;
}

static gboolean describe_configuration(GBytes *bytes, AntBackupContents *contents, GError **error)
{
    g_autoptr(AntConfiguration) configuration = ant_backup_decode_configuration(bytes, error);
    if (configuration == NULL) {
        return FALSE;
    }
    const AntParameters *own = configuration->own;
    g_autoptr(GArray) parameters = ant_parameters_list(own, NULL);
    for (guint i = 0; i < parameters->len; i++) {
        const AntParameter *parameter = &g_array_index(parameters, AntParameter, i);
        if (ant_configuration_get_source(configuration, parameter) == ANT_SOURCE_CONTROLLER) {
            g_autofree char *title = ant_parameter_dup_full_title(parameter);
            const char *value = ant_parameters_get_text(own, "%s", parameter->key);
            add_row(contents, title, ant_parameter_display(parameter->info, value));
        }
    }
    contents->summary =
        count_rows(contents) == 0
            ? g_strdup(_("All parameters come from the algorithm"))
            : g_strdup_printf(_("Parameters set in the controller: %u"), count_rows(contents));
    return TRUE;
}

static gboolean describe_inventory(GBytes *bytes, AntBackupContents *contents, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    g_autoptr(GArray) modules = ant_module_list_read(&reader);
    g_autofree char *version = ant_reader_dup_text(&reader);
    g_autoptr(AntIdentity) identity = ant_identity_read(&reader);
    contents->summary = g_strdup_printf(_("Antares %s; modules: %u"), version, modules->len);
    add_row(contents, _("Type"), g_strdup(identity->type));
    add_row(contents, _("Antares version"), g_strdup(version));
    add_row(contents, _("Host"), g_strdup(identity->host));
    add_row(contents, _("System"), g_strdup(identity->system));
    for (guint i = 0; i < modules->len; i++) {
        const AntListedModule *module = &g_array_index(modules, AntListedModule, i);
        g_autofree char *place = ant_listed_module_dup_place(module);
        add_row(contents, place,
                g_strdup_printf(_("%s v%u.%u, no. %u"), module->type,
                                ANT_FIRMWARE_MAJOR(module->firmware),
                                ANT_FIRMWARE_MINOR(module->firmware), module->serial));
    }
    return ant_backup_check_section_end(&reader, error);
}

static gboolean describe_algorithm(GBytes *bytes, AntBackupContents *contents, GError **error)
{
    g_auto(AntAlgorithm) algorithm = {0};
    if (!ant_algorithm_decode(bytes, &algorithm, error)) {
        return FALSE;
    }
    const AntImage *image = algorithm.image;
    g_autofree char *version = g_strdup_printf("%u.%u", image->version_major, image->version_minor);
    contents->summary = algorithm.source != NULL
                            ? g_strdup_printf(_("%s %s, with its source"), image->name, version)
                            : g_strdup_printf(_("%s %s, without its source"), image->name, version);
    add_row(contents, _("Name"), g_strdup(image->name));
    add_row(contents, _("Version"), g_strdup(version));
    add_row(contents, _("Checksum"), g_strdup_printf("%08X", image->checksum));
    add_row(contents, _("Blocks"), g_strdup_printf("%u", image->block_count));
    return TRUE;
}

static gboolean describe_setpoints(GBytes *bytes, AntBackupContents *contents, GError **error)
{
    g_autoptr(AntSavedSetpoints) setpoints = ant_saved_setpoints_decode(bytes, error);
    if (setpoints == NULL) {
        return FALSE;
    }
    for (guint i = 0; i < setpoints->values->len; i++) {
        const AntNamedValue *named = &g_array_index(setpoints->values, AntNamedValue, i);
        char text[ANT_VALUE_TEXT_SIZE];
        add_row(contents, named->name,
                g_strdup(ant_value_display(named->type, named->value, text)));
    }
    contents->summary =
        g_strdup_printf(_("Values of “%s”: %u"), setpoints->algorithm_name, count_rows(contents));
    return TRUE;
}

static char *dup_calibrated_inputs(const AntListedModule *module)
{
    g_autoptr(GString) numbers = g_string_new(NULL);
    for (guint bit = 0; bit < INPUT_BITS; bit++) {
        if ((module->calibrated_inputs >> bit & 1U) != 0) {
            g_string_append_printf(numbers, "%s%u", numbers->len > 0 ? ", " : "", bit + 1);
        }
    }
    return g_strdup_printf(_("%s, inputs %s"), module->type, numbers->str);
}

static gboolean describe_modules(GBytes *bytes, AntBackupContents *contents, GError **error)
{
    AntReader reader = ant_reader_of_bytes(bytes);
    g_autoptr(GArray) modules = ant_module_list_read(&reader);
    /* The calibration itself is for the controller to read. */
    ant_reader_get_bytes(&reader, reader.remaining);
    for (guint i = 0; i < modules->len; i++) {
        const AntListedModule *module = &g_array_index(modules, AntListedModule, i);
        g_autofree char *place = ant_listed_module_dup_place(module);
        add_row(contents, place, dup_calibrated_inputs(module));
    }
    contents->summary = g_strdup_printf(_("Calibrated modules: %u"), modules->len);
    return ant_backup_check_section_end(&reader, error);
}

void ant_backup_contents_free(AntBackupContents *contents)
{
    g_free(contents->summary);
    g_ptr_array_unref(contents->rows);
    g_free(contents);
}

AntBackupContents *ant_backup_describe(const AntBackup *backup, AntBackupSection section,
                                       GError **error)
{
    static gboolean (*const describers[])(GBytes *, AntBackupContents *, GError **) = {
        [ANT_BACKUP_CONFIGURATION] = describe_configuration,
        [ANT_BACKUP_INVENTORY] = describe_inventory,
        [ANT_BACKUP_ALGORITHM] = describe_algorithm,
        [ANT_BACKUP_SETPOINTS] = describe_setpoints,
        [ANT_BACKUP_MODULES] = describe_modules,
    };
    g_autoptr(AntBackupContents) contents = g_new0(AntBackupContents, 1);
    contents->rows = g_ptr_array_new_with_free_func(g_free);
    if (!describers[section](backup->parts[section].bytes, contents, error)) {
        ant_backup_prefix_error(error, section);
        return NULL;
    }
    return g_steal_pointer(&contents);
}
