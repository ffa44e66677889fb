/* The non-volatile store: a folder that holds an image, its source and a state file.
 * docs/controller.md gives the bytes.
 *
 * The state file names the other two by their checksums, and is replaced by a rename. That rename
 * alone decides what the controller holds after a power cut. One thread uses a store at a time. */
#pragma once

#include "controller/folder.h"
#include "controller/scanner.h"
#include "service/source.h"

typedef struct AntStore AntStore;

typedef struct {
    AntAlgorithm algorithm;
    AntRunState run_state;
    AntRetained *retained;
} AntStoredState;

/* Borrows the folder. */
AntStore *ant_store_new(AntFolder *folder);
void ant_store_free(AntStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntStore, ant_store_free)

/* Fills in `state`, whose members the caller then owns. On failure there is no image, and the rest
 * is whatever could be read. A damaged source is no failure: it is set aside. */
gboolean ant_store_read(AntStore *store, AntStoredState *state, GError **error);

/* Reads all that a start would, beside any store that uses the folder. */
gboolean ant_store_verify(AntFolder *folder, GError **error);

/* On the disk when it returns. A state file that could not be read is kept under another name. */
gboolean ant_store_write(AntStore *store, const AntStoredState *state, GError **error);
