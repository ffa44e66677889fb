/* Tells studios that a file is in use. A claim is advice only, and any number may be held on one
 * file, which need not exist.
 *
 * It is the kernel's lock on one byte of the file's folder. So it writes nothing, outlasts the
 * renaming by which a file is saved, is seen by every user of the computer, and ends with its
 * process. Other computers do not see it. All but freeing may wait for the disk. */
#pragma once

#include <glib.h>

typedef struct AntClaim AntClaim;

/* Follows symbolic links. NULL, with errno set, when the folder cannot be locked. */
AntClaim *ant_claim_new(const char *path);
void ant_claim_free(AntClaim *claim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntClaim, ant_claim_free)

/* Whether there is another claim on the same file, in this process or any other. */
gboolean ant_claim_is_shared(const AntClaim *claim);
/* Whether there is any. */
gboolean ant_path_is_claimed(const char *path);
