/* The pre-shared keys that give a client its role, and their files. A file has a line ROLE:HEX for
 * each key. Errors name the file and never quote it. */
#pragma once

#include "service/messages.h"

#define ANT_KEY_SIZE 32
#define ANT_KEY_SUFFIX ".key"
/* Names the key file of a client that is given none. */
#define ANT_KEY_VARIABLE "ANTARES_KEY"

typedef struct {
    gboolean has[ANT_ROLE_COUNT];
    guint8 secrets[ANT_ROLE_COUNT][ANT_KEY_SIZE];
} AntKeys;

/* Wipes them too. */
void ant_keys_free(AntKeys *keys);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntKeys, ant_keys_free)

/* Writes a file for each role and one for the controller into the folder, which is made if need
 * be: all of them or none, and never over another file. Returns their paths, by role and then the
 * controller's. */
char **ant_keys_generate(const char *folder, GError **error);

/* Both refuse a file that others than its owner can read or write. */

/* `path` is the controller's file, or the folder that holds it. */
AntKeys *ant_keys_read_for_controller(const char *path, GError **error);
/* The file holds one key, whose role `role` gets. */
AntKeys *ant_keys_read_for_client(const char *path, AntRole *role, GError **error);
