#include "service/backup.h"

#include "model/error.h"
#include "model/files.h"

#include <glib/gi18n-lib.h>

#define SIGNATURE "ANTBACKP"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define FORMAT_VERSION 1
#define CHECKSUM_SIZE sizeof(guint32)

static const struct {
    const char *name;
    const char *title;
} sections[ANT_BACKUP_SECTION_COUNT] = {
    [ANT_BACKUP_CONFIGURATION] = {"configuration", N_("Configuration")},
    [ANT_BACKUP_INVENTORY] = {"inventory", N_("Detected modules and versions")},
    [ANT_BACKUP_ALGORITHM] = {"algorithm", N_("Algorithm")},
    [ANT_BACKUP_SETPOINTS] = {"setpoints", N_("Setpoints")},
    [ANT_BACKUP_MODULES] = {"modules", N_("Calibration of modules")},
};

const char *ant_backup_section_get_name(AntBackupSection section)
{
    return sections[section].name;
}

const char *ant_backup_section_get_title(AntBackupSection section)
{
    return _(sections[section].title);
}

char *ant_backup_dup_list(AntBackupChoice choice, const char *(*get_word)(AntBackupSection),
                          const char *separator)
{
    GString *list = g_string_new(NULL);
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        if (ant_backup_is_chosen(choice, section)) {
            g_string_append_printf(list, "%s%s", list->len > 0 ? separator : "", get_word(section));
        }
    }
    return g_string_free(list, FALSE);
}

static gboolean choose(const char *name, AntBackupChoice *choice, GError **error)
{
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        if (g_str_equal(name, sections[section].name)) {
            *choice |= ANT_BACKUP_BIT(section);
            return TRUE;
        }
    }
    g_autofree char *known =
        ant_backup_dup_list(ANT_BACKUP_EVERYTHING, ant_backup_section_get_name, ", ");
    return ant_fail(error, ANT_ERROR_INVALID, _("“%s” is not a section; there are: %s"), name,
                    known);
}

gboolean ant_backup_parse_choice(const char *text, AntBackupChoice *choice, GError **error)
{
    *choice = 0;
    g_auto(GStrv) names = g_strsplit(text, ",", -1);
    for (char **name = names; *name != NULL; name++) {
        if (!choose(g_strstrip(*name), choice, error)) {
            return FALSE;
        }
    }
    return *choice != 0 || choose(text, choice, error);
}

AntBackup *ant_backup_new(void)
{
    return g_new0(AntBackup, 1);
}

void ant_backup_free(AntBackup *backup)
{
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        g_bytes_unref(backup->parts[section].bytes);
    }
    g_free(backup);
}

AntBackupChoice ant_backup_get_sections(const AntBackup *backup)
{
    AntBackupChoice present = 0;
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        present |= backup->parts[section].bytes != NULL ? ANT_BACKUP_BIT(section) : 0;
    }
    return present;
}

void ant_backup_take_sections(AntBackup *backup, const AntBackup *other, AntBackupChoice choice)
{
    choice &= ant_backup_get_sections(other);
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        if (ant_backup_is_chosen(choice, section)) {
            g_bytes_unref(backup->parts[section].bytes);
            backup->parts[section] = other->parts[section];
            g_bytes_ref(backup->parts[section].bytes);
        }
    }
}

GBytes *ant_backup_encode(const AntBackup *backup)
{
    GByteArray *bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u16(bytes, FORMAT_VERSION);
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        const AntBackupPart *part = &backup->parts[section];
        if (part->bytes == NULL) {
            continue;
        }
        gsize size = g_bytes_get_size(part->bytes);
        ant_bytes_put_u8(bytes, section);
        ant_moment_put(part->taken, bytes);
        ant_bytes_put_u32(bytes, part->serial);
        ant_bytes_put_u32(bytes, size);
        g_byte_array_append(bytes, g_bytes_get_data(part->bytes, NULL), size);
    }
    ant_bytes_put_u32(bytes, ant_crc32(bytes->data, bytes->len));
    return g_byte_array_free_to_bytes(bytes);
}

static void read_part(AntReader *reader, AntBackup *backup)
{
    guint8 section = ant_reader_get_u8(reader);
    reader->failed |= section >= ANT_BACKUP_SECTION_COUNT || backup->parts[section].bytes != NULL;
    AntBackupPart part = {.taken = ant_moment_read(reader)};
    part.serial = ant_reader_get_u32(reader);
    guint32 size = ant_reader_get_count(reader, 1);
    const guint8 *data = ant_reader_get_bytes(reader, size);
    if (!reader->failed) {
        part.bytes = g_bytes_new(data, size);
        backup->parts[section] = part;
    }
}

static gboolean read_parts(GBytes *bytes, AntBackup *backup, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    if (size < SIGNATURE_SIZE || memcmp(data, SIGNATURE, SIGNATURE_SIZE) != 0) {
        return ant_fail(error, ANT_ERROR_UNSUPPORTED, _("this is not a backup of a controller"));
    }
    if (ant_bytes_are_sealed(data, size, SIGNATURE)) {
        AntReader reader =
            ant_reader_new(data + SIGNATURE_SIZE, size - SIGNATURE_SIZE - CHECKSUM_SIZE);
        if (ant_reader_get_u16(&reader) > FORMAT_VERSION) {
            return ant_fail(error, ANT_ERROR_NEWER, _("the backup was written by a newer release"));
        }
        while (!reader.failed && reader.remaining > 0) {
            read_part(&reader, backup);
        }
        if (!reader.failed) {
            return TRUE;
        }
    }
    return ant_fail(error, ANT_ERROR_DAMAGED, _("the backup is damaged or cut short"));
}

AntBackup *ant_backup_decode(GBytes *bytes, GError **error)
{
    g_autoptr(AntBackup) backup = ant_backup_new();
    return read_parts(bytes, backup, error) ? g_steal_pointer(&backup) : NULL;
}

AntBackup *ant_backup_read_file(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = ant_file_read(path, ANT_BACKUP_MAX_BYTES, error);
    if (bytes == NULL) {
        return NULL;
    }
    AntBackup *backup = ant_backup_decode(bytes, error);
    if (backup == NULL) {
        ant_file_prefix_error(error, path);
    }
    return backup;
}
