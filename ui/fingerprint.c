#include "ui/fingerprint.h"

#include "model/files.h"
#include "model/store/store.h"

#include <errno.h>
#include <glib/gstdio.h>

#define UNREADABLE "unreadable"

char *ant_fingerprint_of_bytes(GBytes *bytes)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

char *ant_fingerprint_of_file(const char *path)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0) {
        return errno == ENOENT || errno == ENOTDIR ? NULL : g_strdup(UNREADABLE);
    }
    /* Reading a pipe would empty it. */
    g_autoptr(GBytes) bytes =
        S_ISREG(status.st_mode) ? ant_file_read(path, ANT_STORE_MAX_BYTES, NULL) : NULL;
    return bytes != NULL ? ant_fingerprint_of_bytes(bytes) : g_strdup(UNREADABLE);
}
