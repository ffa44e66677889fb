/* The client's side of a backup and a restore. Each is one command, whose outcome is then
 * downloaded. */
#include "service/backup.h"

#include "model/error.h"
#include "model/files.h"
#include "service/exchange.h"

#include <glib/gi18n-lib.h>

/* A reason and an empty text. */
#define LEAST_REMARK_SIZE 3

/* Returns the ticket for the outcome. */
static GBytes *send_command(AntClient *client, AntMessage command, guint8 operand, GError **error)
{
    g_autoptr(GByteArray) request = g_byte_array_new();
    ant_bytes_put_u8(request, operand);
    return ant_client_exchange(client, command, request, error);
}

static GBytes *download_outcome(AntClient *client, GBytes *ticket, GError **error)
{
    AntReader reader = ant_reader_of_bytes(ticket);
    g_autoptr(GByteArray) operands = g_byte_array_new();
    ant_bytes_put_u32(operands, ant_reader_get_u32(&reader));
    if (!ant_client_check_reply(client, &reader, error)) {
        return NULL;
    }
    return ant_client_download(client, ANT_MESSAGE_READ_OUTCOME, operands, ANT_BACKUP_MAX_BYTES,
                               error);
}

gboolean ant_client_back_up(AntClient *client, AntBackupChoice choice, const char *path,
                            GError **error)
{
    gboolean is_update = choice != ANT_BACKUP_AVAILABLE && g_file_test(path, G_FILE_TEST_EXISTS);
    g_autoptr(AntBackup) backup = is_update ? ant_backup_read_file(path, error) : ant_backup_new();
    g_autoptr(GBytes) ticket =
        backup != NULL ? send_command(client, ANT_MESSAGE_BACKUP, choice, error) : NULL;
    g_autoptr(GBytes) outcome = ticket != NULL ? download_outcome(client, ticket, error) : NULL;
    g_autoptr(AntBackup) taken = outcome != NULL ? ant_backup_decode(outcome, error) : NULL;
    if (taken == NULL) {
        return FALSE;
    }
    ant_backup_take_sections(backup, taken, ANT_BACKUP_EVERYTHING);
    g_autoptr(GBytes) file = ant_backup_encode(backup);
    return ant_file_check_size(g_bytes_get_size(file), ANT_BACKUP_MAX_BYTES, error) &&
           ant_file_replace(path, g_bytes_get_data(file, NULL), g_bytes_get_size(file), error);
}

void ant_restore_report_free(AntRestoreReport *report)
{
    g_ptr_array_unref(report->remarks);
    g_free(report);
}

static char *dup_remark(AntRemark remark, const char *subject)
{
    switch (remark) {
    case ANT_REMARK_UNKNOWN_NAME:
        return g_strdup_printf(_("%s was not placed: the algorithm has no such name"), subject);
    case ANT_REMARK_OTHER_TYPE:
        return g_strdup_printf(_("%s was not placed: it has another type now"), subject);
    case ANT_REMARK_NO_SETPOINT:
        return g_strdup_printf(_("%s was not placed: it is no longer a setpoint"), subject);
    case ANT_REMARK_OTHER_ALGORITHM:
        return g_strdup_printf(_("The setpoints were taken from another algorithm, “%s”"), subject);
    case ANT_REMARK_ABSENT_MODULE:
        return g_strdup_printf(_("%s is not fitted: its calibration waits until it is"), subject);
    case ANT_REMARK_FLEETING:
        return g_strdup_printf(_("Tuned attributes that are not retained: %s. A restart, load or "
                                 "power cut undoes them; restore the setpoints again after it"),
                               subject);
    default:
        return g_strdup(subject);
    }
}

static AntRestoreReport *read_report(AntClient *client, GBytes *ticket, GError **error)
{
    g_autoptr(GBytes) outcome = download_outcome(client, ticket, error);
    if (outcome == NULL) {
        return NULL;
    }
    AntReader reader = ant_reader_of_bytes(outcome);
    g_autoptr(AntRestoreReport) report = g_new0(AntRestoreReport, 1);
    report->remarks = g_ptr_array_new_with_free_func(g_free);
    report->sections = ant_reader_get_u8(&reader);
    report->needs_restart = ant_reader_get_u8(&reader) != 0;
    report->setpoint_count = ant_reader_get_u32(&reader);
    for (guint32 left = ant_reader_get_count(&reader, LEAST_REMARK_SIZE); left > 0; left--) {
        AntRemark remark = ant_reader_get_u8(&reader);
        g_autofree char *subject = ant_reader_dup_text(&reader);
        g_ptr_array_add(report->remarks, dup_remark(remark, subject));
    }
    return ant_client_check_reply(client, &reader, error) ? g_steal_pointer(&report) : NULL;
}

static gboolean check_choice(const AntBackup *backup, AntBackupChoice choice, GError **error)
{
    for (AntBackupSection section = 0; section < ANT_BACKUP_SECTION_COUNT; section++) {
        const char *name = ant_backup_section_get_name(section);
        if (ant_backup_is_chosen(choice & ~ANT_BACKUP_RESTORABLE, section)) {
            return ant_fail(error, ANT_ERROR_INVALID,
                            _("the section “%s” is for information and cannot be restored"), name);
        }
        if (ant_backup_is_chosen(choice & ~ant_backup_get_sections(backup), section)) {
            return ant_fail(error, ANT_ERROR_NOT_FOUND, _("the backup has no section “%s”"), name);
        }
    }
    return choice != 0 ||
           ant_fail(error, ANT_ERROR_NOT_FOUND, _("the backup has nothing that can be restored"));
}

AntRestoreReport *ant_client_restore(AntClient *client, const AntBackup *backup,
                                     AntBackupChoice choice, gboolean start, GError **error)
{
    if (choice == ANT_BACKUP_AVAILABLE) {
        choice = ant_backup_get_sections(backup) & ANT_BACKUP_RESTORABLE;
    }
    if (!check_choice(backup, choice, error)) {
        return NULL;
    }
    g_autoptr(AntBackup) chosen = ant_backup_new();
    ant_backup_take_sections(chosen, backup, choice);
    g_autoptr(GBytes) bytes = ant_backup_encode(chosen);
    g_autoptr(GBytes) ticket = ant_client_send_bulk(client, bytes, 0, error)
                                   ? send_command(client, ANT_MESSAGE_RESTORE, start != 0, error)
                                   : NULL;
    if (ticket == NULL) {
        return NULL;
    }
    AntRestoreReport *report = read_report(client, ticket, error);
    if (report == NULL) {
        g_prefix_error(error, _("the backup was restored, but the report could not be read: "));
    }
    return report;
}
