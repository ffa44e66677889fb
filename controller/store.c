#include "controller/store.h"

#include "model/error.h"
#include "model/files.h"

#include <glib/gi18n-lib.h>

#define STATE_FILE "state"
#define SIGNATURE "ANTSTATE"
#define SIGNATURE_SIZE (sizeof SIGNATURE - 1)
#define FORMAT_VERSION 1
#define CHECKSUM_SIZE 4

enum {
    FLAG_HAS_ALGORITHM = 1 << 0,
    FLAG_KERNEL_ON = 1 << 1,
    FLAG_ALGORITHM_ON = 1 << 2,
    FLAG_HAS_SOURCE = 1 << 3,
};

/* A part of an algorithm, in a file that is named by its checksum. */
typedef struct {
    const char *prefix;
    const char *suffix;
    GBytes *bytes; /* those whose file is known to be sound, or NULL */
    guint32 checksum;
} Part;

struct AntStore {
    AntFolder *folder;
    Part image;
    Part source;
    gboolean needs_sweep;   /* there may be files of parts that the state does not name */
    gboolean is_unreadable; /* the state file is */
};

AntStore *ant_store_new(AntFolder *folder)
{
    AntStore *store = g_new0(AntStore, 1);
    store->folder = folder;
    store->image = (Part){"algorithm-", ".sc"};
    store->source = (Part){"source-", ".z"};
    store->needs_sweep = TRUE;
    return store;
}

void ant_store_free(AntStore *store)
{
    g_clear_pointer(&store->image.bytes, g_bytes_unref);
    g_clear_pointer(&store->source.bytes, g_bytes_unref);
    g_free(store);
}

static char *dup_name(const Part *part, guint32 checksum)
{
    return g_strdup_printf("%s%08X%s", part->prefix, checksum, part->suffix);
}

static void note_sound(Part *part, GBytes *bytes, guint32 checksum)
{
    part->bytes = g_bytes_ref(bytes);
    part->checksum = checksum;
}

static AntImage *read_image(AntStore *store, guint32 checksum, GError **error)
{
    g_autofree char *name = dup_name(&store->image, checksum);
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
    note_sound(&store->image, image->bytes, checksum);
    return g_steal_pointer(&image);
}

/* The plant does not depend on the source, so its loss must not stop the algorithm. */
static GBytes *read_source(AntStore *store, guint32 seal, GError **error)
{
    g_autofree char *name = dup_name(&store->source, seal);
    g_autofree char *path = g_build_filename(ant_folder_get_path(store->folder), name, NULL);
    g_autoptr(GBytes) source = ant_file_read(path, ANT_SOURCE_MAX_BYTES, error);
    if (source == NULL || !ant_source_check(source, store->image.checksum, error)) {
        return NULL;
    }
    note_sound(&store->source, source, seal);
    return g_steal_pointer(&source);
}

typedef struct {
    guint8 flags;
    guint32 image_checksum;
    guint32 source_seal;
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
        file->source_seal = (file->flags & FLAG_HAS_SOURCE) != 0 ? ant_reader_get_u32(&reader) : 0;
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
    AntAlgorithm *algorithm = &state->algorithm;
    algorithm->image = read_image(store, file.image_checksum, error);
    if (algorithm->image != NULL && (file.flags & FLAG_HAS_SOURCE) != 0) {
        g_autoptr(GError) damage = NULL;
        algorithm->source = read_source(store, file.source_seal, &damage);
        if (damage != NULL) {
            g_autofree char *name = dup_name(&store->source, file.source_seal);
            ant_folder_set_aside(store->folder, name, NULL);
            g_message(_("The algorithm’s source is lost: %s"), damage->message);
        }
    }
    return algorithm->image != NULL;
}

gboolean ant_store_verify(AntFolder *folder, GError **error)
{
    g_autoptr(AntStore) store = ant_store_new(folder);
    StateFile file = {0};
    if (!read_state(store, &file, error)) {
        return FALSE;
    }
    g_clear_pointer(&file.retained, ant_retained_free);
    if ((file.flags & FLAG_HAS_ALGORITHM) == 0) {
        return TRUE;
    }
    g_autoptr(AntImage) image = read_image(store, file.image_checksum, error);
    if (image == NULL || (file.flags & FLAG_HAS_SOURCE) == 0) {
        return image != NULL;
    }
    g_autoptr(GBytes) source = read_source(store, file.source_seal, error);
    return source != NULL;
}

/* `bytes` may be NULL. */
static gboolean write_part(AntStore *store, Part *part, GBytes *bytes, guint32 checksum,
                           GError **error)
{
    if (bytes == part->bytes) {
        return TRUE;
    }
    store->needs_sweep = TRUE;
    g_clear_pointer(&part->bytes, g_bytes_unref);
    if (bytes == NULL) {
        return TRUE;
    }
    g_autofree char *name = dup_name(part, checksum);
    if (!ant_folder_replace(store->folder, name, g_bytes_get_data(bytes, NULL),
                            g_bytes_get_size(bytes), error)) {
        return FALSE;
    }
    note_sound(part, bytes, checksum);
    return TRUE;
}

static gboolean write_algorithm(AntStore *store, const AntAlgorithm *algorithm, GError **error)
{
    const AntImage *image = algorithm->image;
    GBytes *source = algorithm->source;
    return write_part(store, &store->image, image != NULL ? image->bytes : NULL,
                      image != NULL ? image->checksum : 0, error) &&
           write_part(store, &store->source, source,
                      source != NULL ? ant_source_get_seal(source) : 0, error);
}

static gboolean write_state(AntStore *store, const AntStoredState *state, GError **error)
{
    const AntAlgorithm *algorithm = &state->algorithm;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)SIGNATURE, SIGNATURE_SIZE);
    ant_bytes_put_u16(bytes, FORMAT_VERSION);
    ant_bytes_put_u8(bytes, (algorithm->image != NULL ? FLAG_HAS_ALGORITHM : 0) |
                                (state->run_state.kernel_on ? FLAG_KERNEL_ON : 0) |
                                (state->run_state.algorithm_on ? FLAG_ALGORITHM_ON : 0) |
                                (algorithm->source != NULL ? FLAG_HAS_SOURCE : 0));
    ant_bytes_put_u32(bytes, algorithm->image != NULL ? algorithm->image->checksum : 0);
    if (algorithm->source != NULL) {
        ant_bytes_put_u32(bytes, store->source.checksum);
    }
    ant_retained_put(state->retained, bytes);
    ant_bytes_put_u32(bytes, ant_crc32(bytes->data, bytes->len));

    if (store->is_unreadable && !ant_folder_set_aside(store->folder, STATE_FILE, error)) {
        return FALSE;
    }
    store->is_unreadable = FALSE;
    return ant_folder_replace(store->folder, STATE_FILE, bytes->data, bytes->len, error);
}

/* Only a name of exactly our own form is removed: the folder may hold other files. */
static gboolean is_stale(const Part *part, const char *name)
{
    if (!g_str_has_prefix(name, part->prefix)) {
        return FALSE;
    }
    guint32 checksum = g_ascii_strtoull(name + strlen(part->prefix), NULL, 16);
    g_autofree char *own_name = dup_name(part, checksum);
    return g_str_equal(name, own_name) && (part->bytes == NULL || part->checksum != checksum);
}

static void sweep(AntStore *store)
{
    g_autoptr(GDir) listing = g_dir_open(ant_folder_get_path(store->folder), 0, NULL);
    const char *name = NULL;
    while (listing != NULL && (name = g_dir_read_name(listing)) != NULL) {
        if (is_stale(&store->image, name) || is_stale(&store->source, name)) {
            ant_folder_remove(store->folder, name);
        }
    }
    store->needs_sweep = FALSE;
}

gboolean ant_store_write(AntStore *store, const AntStoredState *state, GError **error)
{
    if (!write_algorithm(store, &state->algorithm, error) || !write_state(store, state, error)) {
        return FALSE;
    }
    if (store->needs_sweep) {
        sweep(store);
    }
    return TRUE;
}
