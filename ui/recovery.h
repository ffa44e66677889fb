/* Recovery copies: unsaved projects, one file each in antares/recovery under the user's state
 * folder. The studio that writes a copy holds a claim on it (claim.h), so a copy without one was
 * left by a studio that is gone.
 *
 * Every function here that does not only allocate waits for the disk, and is for worker threads. */
#pragma once

#include "model/project.h"

/* Where a project belongs. */
typedef struct {
    char *title;
    char *path;        /* NULL for a project that was never saved */
    char *fingerprint; /* of the version of that file which the edits started from */
} AntHome;

AntHome ant_home_copy(const AntHome *home);
void ant_home_clear(AntHome *home);

/* One copy, for one thread at a time. */
typedef struct AntRecovery AntRecovery;

/* It has a name of its own, and as yet no file. */
AntRecovery *ant_recovery_new(void);
/* Leaves the file, for a later studio to offer. */
void ant_recovery_free(AntRecovery *recovery);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntRecovery, ant_recovery_free)

/* At any moment the copy is the old one or the new one, whole. */
gboolean ant_recovery_write(AntRecovery *recovery, const AntProject *project, const AntHome *home,
                            GError **error);
gboolean ant_recovery_remove(AntRecovery *recovery, GError **error);

/* Claims an orphan. Fails if another studio has done so, or has discarded it. */
AntRecovery *ant_recovery_adopt(const char *name, GError **error);
/* Fills `home`, which starts empty. */
AntProject *ant_recovery_read(const AntRecovery *recovery, AntHome *home, GError **error);

typedef struct {
    char *name; /* for ant_recovery_adopt() */
    AntHome home;
    gint64 time; /* when it was written, as g_get_real_time() counts */
} AntOrphan;

/* The copies that no studio holds, as AntOrphan, newest first. A damaged one is listed too, under
 * the name of its file. */
GPtrArray *ant_recovery_list_orphans(void);
