#include "ui/claim.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#define HEXADECIMAL 16
/* 60 bits of a hash: within the range of an offset, and too many for two names to share. */
#define OFFSET_DIGITS 15

struct AntClaim {
    int folder;
    off_t offset;
};

static off_t find_offset(const char *name)
{
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, name, -1);
    hash[OFFSET_DIGITS] = '\0';
    return (off_t)g_ascii_strtoull(hash, NULL, HEXADECIMAL);
}

/* The claim is not yet locked. */
static AntClaim *open_folder(const char *path)
{
    g_autofree char *resolved = realpath(path, NULL);
    g_autofree char *folder = g_path_get_dirname(resolved != NULL ? resolved : path);
    g_autofree char *name = g_path_get_basename(resolved != NULL ? resolved : path);
    AntClaim claim = {.offset = find_offset(name)};
    claim.folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return claim.folder >= 0 ? g_memdup2(&claim, sizeof claim) : NULL;
}

static struct flock describe_lock(const AntClaim *claim, short type)
{
    return (struct flock){
        .l_type = type, .l_whence = SEEK_SET, .l_start = claim->offset, .l_len = 1};
}

AntClaim *ant_claim_new(const char *path)
{
    g_autoptr(AntClaim) claim = open_folder(path);
    if (claim == NULL) {
        return NULL;
    }
    /* This kind belongs to the descriptor. A plain POSIX lock would end when any part of the
     * process closed the folder. */
    struct flock lock = describe_lock(claim, F_RDLCK);
    return fcntl(claim->folder, F_OFD_SETLK, &lock) == 0 ? g_steal_pointer(&claim) : NULL;
}

void ant_claim_free(AntClaim *claim)
{
    close(claim->folder);
    g_free(claim);
}

gboolean ant_claim_is_shared(const AntClaim *claim)
{
    struct flock lock = describe_lock(claim, F_WRLCK);
    return fcntl(claim->folder, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
}

gboolean ant_path_is_claimed(const char *path)
{
    g_autoptr(AntClaim) claim = open_folder(path);
    return claim != NULL && ant_claim_is_shared(claim);
}
