/* The project files that serve as libraries. Each is read in another thread when first asked for,
 * and again when it changes on the disk. It emits `changed` after each reading. */
#pragma once

#include "model/libraries.h"

#include <gio/gio.h>

typedef struct {
    AntLibrary library; /* its project is NULL until it is read, and if it cannot be */
    char *problem;      /* why it cannot be, or NULL */
    gboolean is_reading;
} AntLibraryFile;

#define ANT_TYPE_LIBRARY_FILES (ant_library_files_get_type())
G_DECLARE_FINAL_TYPE(AntLibraryFiles, ant_library_files, ANT, LIBRARY_FILES, GObject)

/* `path` is absolute. What the result points to holds until `changed` next comes. */
const AntLibraryFile *ant_library_files_get(AntLibraryFiles *self, const char *path);
void ant_library_files_read_again(AntLibraryFiles *self, const char *path);
/* Whether any file is being read. */
gboolean ant_library_files_is_reading(AntLibraryFiles *self);
