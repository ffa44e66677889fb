#include "ui/recovery.h"

#include "model/error.h"
#include "model/files.h"
#include "model/project-file.h"
#include "model/store/store.h"
#include "ui/claim.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

#define SUFFIX ".recovery"
#define FOLDER_MODE 0700
#define NANOSECONDS_PER_MICROSECOND 1000
#define MAX_FILE_BYTES (2 * ANT_STORE_MAX_BYTES)

/* The file is one GVariant: the signature, the title, the path and the fingerprint (both empty when
 * there is none), and the project's SQLite form. */
#define SIGNATURE "Antares recovery 1"
#define RECORD_TYPE G_VARIANT_TYPE("(ssaysay)")

struct AntRecovery {
    char *path;
    AntClaim *claim;
};

AntHome ant_home_copy(const AntHome *home)
{
    return (AntHome){g_strdup(home->title), g_strdup(home->path), g_strdup(home->fingerprint)};
}

void ant_home_clear(AntHome *home)
{
    g_clear_pointer(&home->title, g_free);
    g_clear_pointer(&home->path, g_free);
    g_clear_pointer(&home->fingerprint, g_free);
}

/* A NULL `name` gives the folder. */
static char *dup_path(const char *name)
{
    return g_build_filename(g_get_user_state_dir(), "antares", "recovery", name, NULL);
}

static AntRecovery *new_named(const char *name)
{
    AntRecovery *recovery = g_new0(AntRecovery, 1);
    recovery->path = dup_path(name);
    return recovery;
}

AntRecovery *ant_recovery_new(void)
{
    g_autofree char *unique = g_uuid_string_random();
    g_autofree char *name = g_strconcat(unique, SUFFIX, NULL);
    return new_named(name);
}

void ant_recovery_free(AntRecovery *recovery)
{
    g_clear_pointer(&recovery->claim, ant_claim_free);
    g_free(recovery->path);
    g_free(recovery);
}

static gboolean fail_with_errno(const char *path, GError **error)
{
    g_set_error_literal(error, ANT_ERROR, ANT_ERROR_STORAGE, g_strerror(errno));
    ant_file_prefix_error(error, path);
    return FALSE;
}

/* Afresh each time, as the folder may have been removed and made again. */
static gboolean claim(AntRecovery *recovery, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(recovery->path);
    AntClaim *fresh =
        g_mkdir_with_parents(folder, FOLDER_MODE) == 0 ? ant_claim_new(recovery->path) : NULL;
    if (fresh == NULL) {
        return fail_with_errno(folder, error);
    }
    g_clear_pointer(&recovery->claim, ant_claim_free);
    recovery->claim = fresh;
    return TRUE;
}

gboolean ant_recovery_write(AntRecovery *recovery, const AntProject *project, const AntHome *home,
                            GError **error)
{
    g_autoptr(GBytes) store = ant_project_encode(project, recovery->path, error);
    if (store == NULL || !claim(recovery, error)) {
        return FALSE;
    }
    g_autoptr(GVariant) record = g_variant_ref_sink(
        g_variant_new("(ss^ays@ay)", SIGNATURE, home->title, home->path != NULL ? home->path : "",
                      home->fingerprint != NULL ? home->fingerprint : "",
                      g_variant_new_from_bytes(G_VARIANT_TYPE_BYTESTRING, store, TRUE)));
    return ant_file_replace(recovery->path, g_variant_get_data(record), g_variant_get_size(record),
                            error);
}

gboolean ant_recovery_remove(AntRecovery *recovery, GError **error)
{
    return g_unlink(recovery->path) == 0 || errno == ENOENT ||
           fail_with_errno(recovery->path, error);
}

AntRecovery *ant_recovery_adopt(const char *name, GError **error)
{
    g_autofree char *base = g_path_get_basename(name);
    g_autoptr(AntRecovery) recovery = new_named(base);
    if (!claim(recovery, error)) {
        return NULL;
    }
    if (ant_claim_is_shared(recovery->claim) || !g_file_test(recovery->path, G_FILE_TEST_EXISTS)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_NOT_FOUND,
                            _("Another studio has already restored or discarded these edits."));
        return NULL;
    }
    return g_steal_pointer(&recovery);
}

/* Returns the project's SQLite form. */
static GBytes *read_record(const char *path, AntHome *home, GError **error)
{
    g_autoptr(GBytes) data = ant_file_read(path, MAX_FILE_BYTES, error);
    if (data == NULL) {
        return NULL;
    }
    g_autoptr(GVariant) record =
        g_variant_ref_sink(g_variant_new_from_bytes(RECORD_TYPE, data, FALSE));
    g_autoptr(GVariant) store = NULL;
    const char *signature = NULL;
    AntHome found;
    g_variant_get(record, "(&s&s^&ay&s@ay)", &signature, &found.title, &found.path,
                  &found.fingerprint, &store);
    if (!g_str_equal(signature, SIGNATURE)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_DAMAGED, _("the recovery copy is damaged"));
        ant_file_prefix_error(error, path);
        return NULL;
    }
    *home = ant_home_copy(*found.path != '\0' ? &found : &(AntHome){found.title});
    return g_variant_get_data_as_bytes(store);
}

AntProject *ant_recovery_read(const AntRecovery *recovery, AntHome *home, GError **error)
{
    g_autoptr(GBytes) store = read_record(recovery->path, home, error);
    if (store == NULL) {
        return NULL;
    }
    AntProject *project = ant_project_store_read(store, error);
    if (project == NULL) {
        ant_file_prefix_error(error, recovery->path);
    }
    return project;
}

static void free_orphan(gpointer data)
{
    AntOrphan *orphan = data;
    g_free(orphan->name);
    ant_home_clear(&orphan->home);
    g_free(orphan);
}

static void add_orphan(GPtrArray *orphans, const char *name)
{
    g_autofree char *path = dup_path(name);
    GStatBuf status;
    if (ant_path_is_claimed(path) || g_stat(path, &status) != 0) {
        return;
    }
    AntOrphan *orphan = g_new0(AntOrphan, 1);
    orphan->name = g_strdup(name);
    orphan->time = status.st_mtim.tv_sec * G_USEC_PER_SEC +
                   status.st_mtim.tv_nsec / NANOSECONDS_PER_MICROSECOND;
    g_autoptr(GBytes) store = read_record(path, &orphan->home, NULL);
    if (store == NULL) {
        orphan->home.title = g_strdup(name);
    }
    g_ptr_array_add(orphans, orphan);
}

/* A studio killed while writing leaves the half-made file, named after the copy with an ending. */
static void remove_if_abandoned(const char *name, const char *suffix)
{
    g_autofree char *copy_name = g_strndup(name, suffix - name + strlen(SUFFIX));
    g_autofree char *copy = dup_path(copy_name);
    g_autofree char *path = dup_path(name);
    if (!ant_path_is_claimed(copy)) {
        g_unlink(path);
    }
}

static int compare_newest_first(gconstpointer first, gconstpointer second)
{
    gint64 first_time = (*(AntOrphan *const *)first)->time;
    gint64 second_time = (*(AntOrphan *const *)second)->time;
    return (first_time < second_time) - (first_time > second_time);
}

GPtrArray *ant_recovery_list_orphans(void)
{
    GPtrArray *orphans = g_ptr_array_new_with_free_func(free_orphan);
    g_autofree char *path = dup_path(NULL);
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    const char *name = NULL;
    while (folder != NULL && (name = g_dir_read_name(folder)) != NULL) {
        const char *suffix = strstr(name, SUFFIX);
        if (g_str_has_suffix(name, SUFFIX) && g_str_is_ascii(name)) {
            add_orphan(orphans, name);
        } else if (suffix != NULL && suffix[strlen(SUFFIX)] == '.') {
            remove_if_abandoned(name, suffix);
        }
    }
    g_ptr_array_sort(orphans, compare_newest_first);
    return orphans;
}
