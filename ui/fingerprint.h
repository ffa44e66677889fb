/* Tells one version of a file from another by its contents, so that a file that was only touched,
 * or put back as it was, counts as unchanged. */
#pragma once

#include <glib.h>

char *ant_fingerprint_of_bytes(GBytes *bytes);
/* NULL when there is no such file. One that cannot be read matches no contents. */
char *ant_fingerprint_of_file(const char *path);
