#include "controller/store.h"

#include "model/error.h"
#include "model/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>
#include <unistd.h>

#define STATE_FILE "state"
#define UNREADABLE_STATE_FILE "state.unreadable"
#define UNFINISHED_FILE "unfinished"
#define IMAGE_PREFIX "algorithm-"
#define IMAGE_SUFFIX ".sc"
#define SIGNATURE "ANTSTATE"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define FORMAT_VERSION 1
#define CHECKSUM_SIZE 4
#define FOLDER_MODE 0700
#define FILE_MODE 0600

enum {
    FLAG_HAS_ALGORITHM = 1 << 0,
    FLAG_KERNEL_ON = 1 << 1,
    FLAG_ALGORITHM_ON = 1 << 2,
};

struct AntStore {
    char *folder;
    int descriptor;         /* of the folder; it carries the lock */
    AntImage *image;        /* the one whose file is known to be sound, or NULL */
    gboolean needs_sweep;   /* there may be image files that the state does not name */
    gboolean is_unreadable; /* the state file is */
};

static gboolean fail_to_write(const AntStore *store, const char *name, GError **error)
{
    const char *cause = g_strerror(errno);
    return ant_fail(error, ANT_ERROR_STORAGE, _("cannot write %s/%s: %s"), store->folder, name,
                    cause);
}

/* Without this, a power cut could take a new folder away with all that is in it. */
static void sync_parent(const AntStore *store)
{
    int parent = openat(store->descriptor, "..", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (parent >= 0) {
        fsync(parent);
        close(parent);
    }
}

AntStore *ant_store_open(const char *folder, GError **error)
{
    g_autoptr(AntStore) store = g_new0(AntStore, 1);
    store->folder = g_strdup(folder);
    store->needs_sweep = TRUE;
    store->descriptor = g_mkdir_with_parents(folder, FOLDER_MODE) == 0
                            ? open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC)
                            : -1;
    if (store->descriptor < 0 || flock(store->descriptor, LOCK_EX | LOCK_NB) != 0) {
        int cause = errno;
        g_set_error(error, ANT_ERROR, ANT_ERROR_STORAGE, _("cannot use the state folder %s: %s"),
                    folder,
                    cause == EWOULDBLOCK ? _("another controller is using it") : g_strerror(cause));
        return NULL;
    }
    sync_parent(store);
    return g_steal_pointer(&store);
}

void ant_store_free(AntStore *store)
{
    if (store->descriptor >= 0) {
        close(store->descriptor);
    }
    g_clear_pointer(&store->image, ant_image_unref);
    g_free(store->folder);
    g_free(store);
}

static char *dup_image_name(guint32 checksum)
{
    return g_strdup_printf(IMAGE_PREFIX "%08X" IMAGE_SUFFIX, checksum);
}

static AntImage *read_image(const AntStore *store, guint32 checksum, GError **error)
{
    g_autofree char *name = dup_image_name(checksum);
    g_autofree char *path = g_build_filename(store->folder, name, NULL);
    g_autoptr(GBytes) bytes = ant_file_read(path, ANT_IMAGE_MAX_BYTES, error);
    if (bytes == NULL) {
        return NULL;
    }
    g_autoptr(AntImage) image = ant_image_decode(bytes, error);
    if (image == NULL) {
        ant_file_prefix_error(error, path);
        return NULL;
    }
    if (image->checksum != checksum) {
        g_set_error(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("%s holds another algorithm"), path);
        return NULL;
    }
    return g_steal_pointer(&image);
}

static gboolean is_intact(const guint8 *data, gsize size)
{
    if (size < SIGNATURE_SIZE + CHECKSUM_SIZE || memcmp(data, SIGNATURE, SIGNATURE_SIZE) != 0) {
        return FALSE;
    }
    AntReader trailer = ant_reader_new(data + size - CHECKSUM_SIZE, CHECKSUM_SIZE);
    return ant_reader_get_u32(&trailer) == ant_crc32(data, size - CHECKSUM_SIZE);
}

typedef struct {
    guint8 flags;
    guint32 image_checksum;
    AntRetained *retained;
} StateFile;

static gboolean parse_state(GBytes *bytes, const char *path, StateFile *file, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    if (is_intact(data, size)) {
        AntReader reader =
            ant_reader_new(data + SIGNATURE_SIZE, size - SIGNATURE_SIZE - CHECKSUM_SIZE);
        if (ant_reader_get_u16(&reader) > FORMAT_VERSION) {
            return ant_fail(error, ANT_ERROR_NEWER, _("%s was written by a newer release"), path);
        }
        file->flags = ant_reader_get_u8(&reader);
        file->image_checksum = ant_reader_get_u32(&reader);
        g_autoptr(AntRetained) retained = ant_retained_read(&reader);
        if (!reader.failed) {
            file->retained = g_steal_pointer(&retained);
            return TRUE;
        }
    }
    return ant_fail(error, ANT_ERROR_DAMAGED, _("%s is damaged or cut short"), path);
}

static gboolean read_state(const AntStore *store, StateFile *file, GError **error)
{
    g_autofree char *path = g_build_filename(store->folder, STATE_FILE, NULL);
    if (g_access(path, F_OK) != 0 && errno == ENOENT) {
        return TRUE;
    }
    g_autoptr(GBytes) bytes = ant_file_read(path, ANT_IMAGE_MAX_BYTES, error);
    return bytes != NULL && parse_state(bytes, path, file, error);
}

gboolean ant_store_read(AntStore *store, AntStoredState *state, GError **error)
{
    StateFile file = {0};
    store->is_unreadable = !read_state(store, &file, error);
    if (file.retained == NULL) {
        file = (StateFile){.flags = FLAG_KERNEL_ON, .retained = ant_retained_new(NULL)};
    }
    *state = (AntStoredState){
        .run_state.kernel_on = (file.flags & FLAG_KERNEL_ON) != 0,
        .run_state.algorithm_on = (file.flags & FLAG_ALGORITHM_ON) != 0,
        .retained = file.retained,
    };
    if ((file.flags & FLAG_HAS_ALGORITHM) == 0) {
        return !store->is_unreadable;
    }
    store->image = read_image(store, file.image_checksum, error);
    state->image = store->image != NULL ? ant_image_ref(store->image) : NULL;
    return state->image != NULL;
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
static gboolean replace_file(const AntStore *store, const char *name, gconstpointer data,
                             gsize size, GError **error)
{
    int folder = store->descriptor;
    int file = openat(folder, UNFINISHED_FILE, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, FILE_MODE);
    if (file < 0) {
        return fail_to_write(store, name, error);
    }
    gboolean done = write_and_sync(file, data, size) &&
                    renameat(folder, UNFINISHED_FILE, folder, name) == 0 && fsync(folder) == 0;
    if (!done) {
        fail_to_write(store, name, error);
        unlinkat(folder, UNFINISHED_FILE, 0);
    }
    close(file);
    return done;
}

static gboolean write_image(AntStore *store, AntImage *image, GError **error)
{
    if (image == store->image) {
        return TRUE;
    }
    store->needs_sweep = TRUE;
    g_clear_pointer(&store->image, ant_image_unref);
    if (image == NULL) {
        return TRUE;
    }
    g_autofree char *name = dup_image_name(image->checksum);
    if (!replace_file(store, name, g_bytes_get_data(image->bytes, NULL),
                      g_bytes_get_size(image->bytes), error)) {
        return FALSE;
    }
    store->image = ant_image_ref(image);
    return TRUE;
}

static gboolean write_state(AntStore *store, const AntStoredState *state, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u16(bytes, FORMAT_VERSION);
    ant_bytes_put_u8(bytes, (state->image != NULL ? FLAG_HAS_ALGORITHM : 0) |
                                (state->run_state.kernel_on ? FLAG_KERNEL_ON : 0) |
                                (state->run_state.algorithm_on ? FLAG_ALGORITHM_ON : 0));
    ant_bytes_put_u32(bytes, state->image != NULL ? state->image->checksum : 0);
    ant_retained_put(state->retained, bytes);
    ant_bytes_put_u32(bytes, ant_crc32(bytes->data, bytes->len));

    if (store->is_unreadable &&
        renameat(store->descriptor, STATE_FILE, store->descriptor, UNREADABLE_STATE_FILE) != 0 &&
        errno != ENOENT) {
        return fail_to_write(store, UNREADABLE_STATE_FILE, error);
    }
    store->is_unreadable = FALSE;
    return replace_file(store, STATE_FILE, bytes->data, bytes->len, error);
}

/* Only a name of exactly our own form is removed: the folder may hold other files. */
static gboolean is_stale_image(const AntStore *store, const char *name)
{
    if (!g_str_has_prefix(name, IMAGE_PREFIX)) {
        return FALSE;
    }
    guint32 checksum = g_ascii_strtoull(name + strlen(IMAGE_PREFIX), NULL, 16);
    g_autofree char *own_name = dup_image_name(checksum);
    return g_str_equal(name, own_name) &&
           (store->image == NULL || store->image->checksum != checksum);
}

static void sweep(AntStore *store)
{
    g_autoptr(GDir) listing = g_dir_open(store->folder, 0, NULL);
    const char *name = NULL;
    while (listing != NULL && (name = g_dir_read_name(listing)) != NULL) {
        if (is_stale_image(store, name)) {
            unlinkat(store->descriptor, name, 0);
        }
    }
    store->needs_sweep = FALSE;
}

gboolean ant_store_write(AntStore *store, const AntStoredState *state, GError **error)
{
    if (!write_image(store, state->image, error) || !write_state(store, state, error)) {
        return FALSE;
    }
    if (store->needs_sweep) {
        sweep(store);
    }
    return TRUE;
}
