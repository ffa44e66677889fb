#include "controller/store.h"

#include "model/error.h"
#include "model/files.h"

#include <glib/gi18n-lib.h>

#define STATE_FILE "state"
#define IMAGE_PREFIX "algorithm-"
#define IMAGE_SUFFIX ".sc"
#define SIGNATURE "ANTSTATE"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define FORMAT_VERSION 1
#define CHECKSUM_SIZE 4

enum {
    FLAG_HAS_ALGORITHM = 1 << 0,
    FLAG_KERNEL_ON = 1 << 1,
    FLAG_ALGORITHM_ON = 1 << 2,
};

struct AntStore {
    AntFolder *folder;
    AntImage *image;        /* the one whose file is known to be sound, or NULL */
    gboolean needs_sweep;   /* there may be image files that the state does not name */
    gboolean is_unreadable; /* the state file is */
};

AntStore *ant_store_new(AntFolder *folder)
{
    AntStore *store = g_new0(AntStore, 1);
    store->folder = folder;
    store->needs_sweep = TRUE;
    return store;
}

void ant_store_free(AntStore *store)
{
    g_clear_pointer(&store->image, ant_image_unref);
    g_free(store);
}

static char *dup_image_name(guint32 checksum)
{
    return g_strdup_printf(IMAGE_PREFIX "%08X" IMAGE_SUFFIX, checksum);
}

static AntImage *read_image(const AntStore *store, guint32 checksum, GError **error)
{
    g_autofree char *name = dup_image_name(checksum);
    g_autofree char *path = g_build_filename(ant_folder_get_path(store->folder), name, NULL);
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

typedef struct {
    guint8 flags;
    guint32 image_checksum;
    AntRetained *retained;
} StateFile;

static gboolean parse_state(GBytes *bytes, const char *path, StateFile *file, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    if (ant_bytes_are_sealed(data, size, SIGNATURE)) {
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
    g_autofree char *path = g_build_filename(ant_folder_get_path(store->folder), STATE_FILE, NULL);
    if (!ant_folder_may_have(store->folder, STATE_FILE)) {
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
    if (!ant_folder_replace(store->folder, name, g_bytes_get_data(image->bytes, NULL),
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

    if (store->is_unreadable && !ant_folder_set_aside(store->folder, STATE_FILE, error)) {
        return FALSE;
    }
    store->is_unreadable = FALSE;
    return ant_folder_replace(store->folder, STATE_FILE, bytes->data, bytes->len, error);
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
    g_autoptr(GDir) listing = g_dir_open(ant_folder_get_path(store->folder), 0, NULL);
    const char *name = NULL;
    while (listing != NULL && (name = g_dir_read_name(listing)) != NULL) {
        if (is_stale_image(store, name)) {
            ant_folder_remove(store->folder, name);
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
