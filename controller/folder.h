/* The state folder, locked against other controllers, and the one way in which its files are
 * replaced: after a power cut a file is the old one or the new one, whole. Any thread may use it.
 */
#pragma once

#include <glib.h>

typedef struct AntFolder AntFolder;

/* Makes it if need be. */
AntFolder *ant_folder_open(const char *path, GError **error);
void ant_folder_free(AntFolder *folder);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntFolder, ant_folder_free)

const char *ant_folder_get_path(const AntFolder *folder);
/* FALSE only if the file is certainly absent. */
gboolean ant_folder_may_have(const AntFolder *folder, const char *name);

/* Makes the next reading of each file come from the disk, where the system allows. */
void ant_folder_forget_cache(const AntFolder *folder);

/* On the disk when it returns. */
gboolean ant_folder_replace(AntFolder *folder, const char *name, gconstpointer data, gsize size,
                            GError **error);
/* Likewise, for a file that exists. A failure or a power cut may leave a part of the data. */
gboolean ant_folder_append(AntFolder *folder, const char *name, gconstpointer data, gsize size,
                           GError **error);
/* Makes a file that was made in another way outlast a power cut. */
void ant_folder_sync(const AntFolder *folder);
/* Keeps a file that could not be read as NAME.unreadable. It need not exist. */
gboolean ant_folder_set_aside(AntFolder *folder, const char *name, GError **error);
void ant_folder_remove(AntFolder *folder, const char *name);
