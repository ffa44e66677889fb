#include "controller/folder.h"

#include "model/error.h"
#include "service/monitor.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define UNFINISHED_FILE "unfinished"
#define UNREADABLE_SUFFIX ".unreadable"
#define FOLDER_MODE 0700
#define FILE_MODE 0600

struct AntFolder {
    char *path;
    int descriptor;     /* it carries the lock */
    AntMonitor monitor; /* held while the unfinished file is in use */
};

static gboolean fail_to_write(const AntFolder *folder, const char *name, GError **error)
{
    const char *cause = g_strerror(errno);
    return ant_fail(error, ANT_ERROR_STORAGE, _("cannot write %s/%s: %s"), folder->path, name,
                    cause);
}

/* Without this, a power cut could take a new folder away with all that is in it. */
static void sync_parent(const AntFolder *folder)
{
    int parent = openat(folder->descriptor, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (parent >= 0) {
        fsync(parent);
        close(parent);
    }
}

AntFolder *ant_folder_open(const char *path, GError **error)
{
    g_autoptr(AntFolder) folder = g_new0(AntFolder, 1);
    ant_monitor_init(&folder->monitor);
    folder->path = g_strdup(path);
    folder->descriptor = g_mkdir_with_parents(path, FOLDER_MODE) == 0
                             ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)
                             : -1;
    if (folder->descriptor < 0 || flock(folder->descriptor, LOCK_EX | LOCK_NB) != 0) {
        int cause = errno;
        g_set_error(error, ANT_ERROR, ANT_ERROR_STORAGE, _("cannot use the state folder %s: %s"),
                    path,
                    cause == EWOULDBLOCK ? _("another controller is using it") : g_strerror(cause));
        return NULL;
    }
    sync_parent(folder);
    return g_steal_pointer(&folder);
}

void ant_folder_free(AntFolder *folder)
{
    if (folder->descriptor >= 0) {
        close(folder->descriptor);
    }
    ant_monitor_clear(&folder->monitor);
    g_free(folder->path);
    g_free(folder);
}

const char *ant_folder_get_path(const AntFolder *folder)
{
    return folder->path;
}

gboolean ant_folder_may_have(const AntFolder *folder, const char *name)
{
    return faccessat(folder->descriptor, name, F_OK, 0) == 0 || errno != ENOENT;
}

void ant_folder_forget_cache(const AntFolder *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder->path, 0, NULL);
    const char *name = NULL;
    while (listing != NULL && (name = g_dir_read_name(listing)) != NULL) {
        int file = openat(folder->descriptor, name, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
        if (file >= 0) {
            posix_fadvise(file, 0, 0, POSIX_FADV_DONTNEED);
            close(file);
        }
    }
}

static gboolean write_and_sync(int descriptor, const guint8 *data, gsize size)
{
    while (size > 0) {
        gssize written = write(descriptor, data, size);
        if (written < 0 && errno != EINTR) {
            return FALSE;
        }
        data += MAX(written, 0);
        size -= MAX(written, 0);
    }
    return fsync(descriptor) == 0;
}

/* g_file_set_contents_full() would leave a differently named scrap behind at each power cut, skips
 * the sync of a file that is new, and does not report a failed sync of the folder. */
gboolean ant_folder_replace(AntFolder *folder, const char *name, gconstpointer data, gsize size,
                            GError **error)
{
    ANT_HOLD(&folder->monitor);
    int place = folder->descriptor;
    int file = openat(place, UNFINISHED_FILE, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, FILE_MODE);
    if (file < 0) {
        return fail_to_write(folder, name, error);
    }
    gboolean done = write_and_sync(file, data, size) &&
                    renameat(place, UNFINISHED_FILE, place, name) == 0 && fsync(place) == 0;
    if (!done) {
        fail_to_write(folder, name, error);
        unlinkat(place, UNFINISHED_FILE, 0);
    }
    close(file);
    return done;
}

gboolean ant_folder_append(AntFolder *folder, const char *name, gconstpointer data, gsize size,
                           GError **error)
{
    int file = openat(folder->descriptor, name, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (file < 0) {
        return fail_to_write(folder, name, error);
    }
    gboolean done = write_and_sync(file, data, size) || fail_to_write(folder, name, error);
    close(file);
    return done;
}

void ant_folder_sync(const AntFolder *folder)
{
    fsync(folder->descriptor);
}

gboolean ant_folder_set_aside(AntFolder *folder, const char *name, GError **error)
{
    g_autofree char *aside = g_strconcat(name, UNREADABLE_SUFFIX, NULL);
    return renameat(folder->descriptor, name, folder->descriptor, aside) == 0 || errno == ENOENT ||
           fail_to_write(folder, aside, error);
}

void ant_folder_remove(AntFolder *folder, const char *name)
{
    unlinkat(folder->descriptor, name, 0);
}
