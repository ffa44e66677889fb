/* Whole files, read and replaced. Errors name the file and the system's reason. */
#pragma once

#include <glib.h>

/* Also reads pipes. Refuses more than `limit` bytes. */
GBytes *ant_file_read(const char *path, gsize limit, GError **error);

/* At any moment, and after any failure, the file is the old one or the new one, whole. */
gboolean ant_file_replace(const char *path, gconstpointer data, gsize size, GError **error);

/* The error gives the limit, but no name. */
gboolean ant_file_check_size(guint64 size, gsize limit, GError **error);

/* Puts the file's name before the message. */
void ant_file_prefix_error(GError **error, const char *path);

/* "plant.xml" and ".sc" give "plant.sc"; a name without a suffix gains one. */
char *ant_path_replace_suffix(const char *path, const char *suffix);
