#include "controller/archive-file.h"

#include "model/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <sys/mman.h>
#include <unistd.h>

#define FILE_NAME "archive"
#define FILE_MODE 0600
/* A later layout of the slots takes another signature. */
#define SIGNATURE "AE1"
#define SLOT_SIZE 160
#define CHECKSUM_SIZE sizeof(guint32)

static gboolean fail(GError **error)
{
    const char *cause = g_strerror(errno);
    return ant_fail(error, ANT_ERROR_STORAGE, _("cannot write the event archive: %s"), cause);
}

int ant_archive_file_open(const AntFolder *folder, GError **error)
{
    int file = -1;
    if (folder == NULL) {
        file = memfd_create(FILE_NAME, MFD_CLOEXEC);
    } else {
        g_autofree char *path = g_build_filename(ant_folder_get_path(folder), FILE_NAME, NULL);
        file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, FILE_MODE);
    }
    if (file < 0) {
        fail(error);
    } else if (folder != NULL) {
        ant_folder_sync(folder);
    }
    return file;
}

static off_t locate(guint64 number)
{
    return (off_t)(number % ANT_ARCHIVE_CAPACITY * SLOT_SIZE);
}

static gboolean read_slot(int file, guint64 number, AntArchiveEvent *event)
{
    guint8 slot[SLOT_SIZE];
    if (pread(file, slot, sizeof slot, locate(number)) != sizeof slot ||
        !ant_bytes_are_sealed(slot, sizeof slot, SIGNATURE)) {
        return FALSE;
    }
    AntReader reader = ant_reader_new(slot + strlen(SIGNATURE), sizeof slot - strlen(SIGNATURE));
    *event = ant_archive_event_read(&reader);
    return !reader.failed;
}

gboolean ant_archive_file_read(int file, guint64 number, AntArchiveEvent *event)
{
    return read_slot(file, number, event) && event->number == number;
}

gboolean ant_archive_file_find_last(int file, AntArchiveEvent *last)
{
    gboolean has_any = FALSE;
    off_t size = lseek(file, 0, SEEK_END);
    for (guint64 slot = 0; slot < ANT_ARCHIVE_CAPACITY && locate(slot) < size; slot++) {
        AntArchiveEvent event;
        if (read_slot(file, slot, &event) && (!has_any || event.number > last->number)) {
            *last = event;
            has_any = TRUE;
        }
    }
    return has_any;
}

gboolean ant_archive_file_write(int file, const GArray *events, GError **error)
{
    for (guint i = 0; i < events->len; i++) {
        const AntArchiveEvent *event = &g_array_index(events, AntArchiveEvent, i);
        g_autoptr(GByteArray) slot = g_byte_array_new();
        g_byte_array_append(slot, (const guint8 *)SIGNATURE, strlen(SIGNATURE));
        ant_archive_event_put(event, slot);
        while (slot->len < SLOT_SIZE - CHECKSUM_SIZE) {
            ant_bytes_put_u8(slot, 0);
        }
        ant_bytes_put_u32(slot, ant_crc32(slot->data, slot->len));
        /* A write that is merely short sets no cause. */
        errno = ENOSPC;
        if (pwrite(file, slot->data, SLOT_SIZE, locate(event->number)) != SLOT_SIZE) {
            return fail(error);
        }
    }
    return fdatasync(file) == 0 || fail(error);
}
