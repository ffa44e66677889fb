#include "service/keys.h"

#include "model/error.h"
#include "model/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <gnutls/crypto.h>
#include <gnutls/gnutls.h>
#include <unistd.h>

#define CONTROLLER_FILE "controller.keys"
#define FOLDER_MODE 0700
#define FILE_MODE 0600
#define LARGEST_FILE 4096
#define KEY_DIGITS (2 * ANT_KEY_SIZE)

void ant_keys_free(AntKeys *keys)
{
    explicit_bzero(keys, sizeof *keys);
    g_free(keys);
}

static gboolean fail_with_errno(const char *path, GError **error)
{
    g_set_error_literal(error, ANT_ERROR, ANT_ERROR_STORAGE, g_strerror(errno));
    ant_file_prefix_error(error, path);
    return FALSE;
}

/* Writes the keys of the roles from `first` to `last`. */
static gboolean write_new_file(const char *path, const AntKeys *keys, AntRole first, AntRole last,
                               GError **error)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
    if (file < 0 && errno == EEXIST) {
        return ant_fail(error, ANT_ERROR_STORAGE,
                        _("%s exists, and keys are never overwritten; choose another folder"),
                        path);
    }
    if (file < 0) {
        return fail_with_errno(path, error);
    }
    gboolean done = TRUE;
    for (AntRole role = first; done && role <= last; role++) {
        char digits[KEY_DIGITS + 1];
        gsize size = sizeof digits;
        gnutls_datum_t secret = {(guint8 *)keys->secrets[role], ANT_KEY_SIZE};
        gnutls_hex_encode(&secret, digits, &size);
        done = dprintf(file, "%s:%s\n", ant_role_get_name(role), digits) > 0;
    }
    done = done && fsync(file) == 0;
    if (!done) {
        fail_with_errno(path, error);
        g_unlink(path);
    }
    close(file);
    return done;
}

static char **dup_paths(const char *folder)
{
    char **paths = g_new0(char *, ANT_ROLE_COUNT + 2);
    for (AntRole role = 0; role < ANT_ROLE_COUNT; role++) {
        g_autofree char *name = g_strconcat(ant_role_get_name(role), ANT_KEY_SUFFIX, NULL);
        paths[role] = g_build_filename(folder, name, NULL);
    }
    paths[ANT_ROLE_COUNT] = g_build_filename(folder, CONTROLLER_FILE, NULL);
    return paths;
}

char **ant_keys_generate(const char *folder, GError **error)
{
    g_autoptr(AntKeys) keys = g_new0(AntKeys, 1);
    int result = gnutls_rnd(GNUTLS_RND_KEY, keys->secrets, sizeof keys->secrets);
    if (result < 0) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_UNSUPPORTED, gnutls_strerror(result));
        return NULL;
    }
    if (g_mkdir_with_parents(folder, FOLDER_MODE) != 0) {
        fail_with_errno(folder, error);
        return NULL;
    }
    g_auto(GStrv) paths = dup_paths(folder);
    for (guint i = 0; paths[i] != NULL; i++) {
        AntRole first = i < ANT_ROLE_COUNT ? i : ANT_ROLE_VIEWER;
        if (!write_new_file(paths[i], keys, first, MIN(i, ANT_ROLE_ENGINEER), error)) {
            while (i-- > 0) {
                g_unlink(paths[i]);
            }
            return NULL;
        }
    }
    return g_steal_pointer(&paths);
}

static gboolean decode_secret(const char *digits, guint8 *secret)
{
    gnutls_datum_t text = {(guint8 *)digits, KEY_DIGITS};
    gsize size = ANT_KEY_SIZE;
    return strlen(digits) == text.size && gnutls_hex_decode(&text, secret, &size) == 0;
}

static gboolean parse_line(AntKeys *keys, const char *line, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(line, ":", 2);
    AntRole role = ANT_ROLE_VIEWER;
    if (parts[1] == NULL || !ant_role_find(parts[0], &role) ||
        !decode_secret(parts[1], keys->secrets[role])) {
        return ant_fail(error, ANT_ERROR_DAMAGED,
                        _("a key is viewer, operator or engineer, a colon, and %u hex digits"),
                        KEY_DIGITS);
    }
    for (AntRole other = 0; other < ANT_ROLE_COUNT; other++) {
        if (keys->has[other] &&
            memcmp(keys->secrets[other], keys->secrets[role], ANT_KEY_SIZE) == 0) {
            return ant_fail(error, ANT_ERROR_DAMAGED, _("this role or this key is given twice"));
        }
    }
    keys->has[role] = TRUE;
    return TRUE;
}

static guint count_keys(const AntKeys *keys)
{
    guint count = 0;
    for (AntRole role = 0; role < ANT_ROLE_COUNT; role++) {
        count += keys->has[role] ? 1 : 0;
    }
    return count;
}

static gboolean parse_file(AntKeys *keys, GBytes *content, GError **error)
{
    gsize size = 0;
    const char *data = g_bytes_get_data(content, &size);
    g_autofree char *text = g_utf8_make_valid(size > 0 ? data : "", (gssize)size);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    for (guint i = 0; lines[i] != NULL; i++) {
        if (*g_strstrip(lines[i]) != '\0' && !parse_line(keys, lines[i], error)) {
            g_prefix_error(error, _("line %u: "), i + 1);
            return FALSE;
        }
    }
    return count_keys(keys) > 0 || ant_fail(error, ANT_ERROR_DAMAGED, _("the file holds no key"));
}

static gboolean check_private(const char *path, GError **error)
{
    GStatBuf information;
    if (g_stat(path, &information) != 0) {
        return fail_with_errno(path, error);
    }
    if (!S_ISREG(information.st_mode)) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID, _("this is not a key file"));
    } else if ((information.st_mode & (S_IRWXG | S_IRWXO)) != 0) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID,
                            _("other users have access to this key file; run chmod 600 on it"));
    } else {
        return TRUE;
    }
    ant_file_prefix_error(error, path);
    return FALSE;
}

static AntKeys *read_keys(const char *path, GError **error)
{
    g_autoptr(GBytes) content =
        check_private(path, error) ? ant_file_read(path, LARGEST_FILE, error) : NULL;
    if (content == NULL) {
        return NULL;
    }
    g_autoptr(AntKeys) keys = g_new0(AntKeys, 1);
    if (!parse_file(keys, content, error)) {
        ant_file_prefix_error(error, path);
        return NULL;
    }
    return g_steal_pointer(&keys);
}

AntKeys *ant_keys_read_for_controller(const char *path, GError **error)
{
    g_autofree char *inner = g_build_filename(path, CONTROLLER_FILE, NULL);
    return read_keys(g_file_test(path, G_FILE_TEST_IS_DIR) ? inner : path, error);
}

AntKeys *ant_keys_read_for_client(const char *path, AntRole *role, GError **error)
{
    g_autoptr(AntKeys) keys = read_keys(path, error);
    if (keys == NULL) {
        return NULL;
    }
    if (count_keys(keys) > 1) {
        g_set_error_literal(error, ANT_ERROR, ANT_ERROR_INVALID,
                            _("these are the controller’s keys; choose the file of one role, such "
                              "as viewer.key"));
        ant_file_prefix_error(error, path);
        return NULL;
    }
    *role = ANT_ROLE_VIEWER;
    while (!keys->has[*role]) {
        (*role)++;
    }
    return g_steal_pointer(&keys);
}
