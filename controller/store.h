/* The non-volatile store: a folder that holds an image and a state file. docs/controller.md gives
 * the bytes.
 *
 * The state file names the image by its checksum, and is replaced by a rename. That rename alone
 * decides what the controller holds after a power cut. One thread uses a store at a time. */
#pragma once

#include "controller/folder.h"
#include "controller/scanner.h"

typedef struct AntStore AntStore;

typedef struct {
    AntImage *image; /* NULL without an algorithm */
    AntRunState run_state;
    AntRetained *retained;
} AntStoredState;

/* Borrows the folder. */
AntStore *ant_store_new(AntFolder *folder);
void ant_store_free(AntStore *store);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntStore, ant_store_free)

/* Fills in `state`, whose members the caller then owns. On failure there is no image, and the rest
 * is whatever could be read. */
gboolean ant_store_read(AntStore *store, AntStoredState *state, GError **error);

/* On the disk when it returns. A state file that could not be read is kept under another name. */
gboolean ant_store_write(AntStore *store, const AntStoredState *state, GError **error);
