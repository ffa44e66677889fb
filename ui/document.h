/* One open project: its file, whether it has unsaved edits, and its latest compilation. Reading,
 * saving and compiling work on snapshots in other threads.
 *
 * Signals:
 *   changed   The project was edited or saved. It comes from the main loop after the edit, so a
 *             handler may edit in its turn.
 *   saved     The project was written to its own file. `changed` follows.
 *   compiled  There is a new compilation. One follows each edit shortly. */
#pragma once

#include "compiler/compiler.h"
#include "ui/recovery.h"

#include <gio/gio.h>

#define ANT_TYPE_DOCUMENT (ant_document_get_type())
G_DECLARE_FINAL_TYPE(AntDocument, ant_document, ANT, DOCUMENT, GObject)

/* A new project with one empty page. */
AntDocument *ant_document_new(void);
/* Takes over a project that no file holds, so the document is modified. */
AntDocument *ant_document_new_unsaved(AntProject *project);

void ant_document_open_async(const char *path, GAsyncReadyCallback callback, gpointer user_data);
void ant_document_open_example_async(const char *name, GAsyncReadyCallback callback,
                                     gpointer user_data);
/* Opens a recovery copy that no studio holds. The document knows its file, and is modified. */
void ant_document_restore_async(const char *name, GAsyncReadyCallback callback, gpointer user_data);
/* Finishes any of the three. */
AntDocument *ant_document_open_finish(GAsyncResult *result, GError **error);

AntProject *ant_document_get_project(AntDocument *self);
/* NULL until it is saved. Imported XML has none either, so that Save never rewrites a file that
 * another program made. */
const char *ant_document_get_path(AntDocument *self);
/* The name of the file that it came from or went to, without the suffix. */
const char *ant_document_get_title(AntDocument *self);
/* Where its file is, or the XML that it was imported from; else NULL. */
char *ant_document_dup_folder(AntDocument *self);
/* What tells it from other projects from one run to the next: the path of its file, or of the XML
 * or the name of the example that it came from. NULL for a new one. */
const char *ant_document_get_origin(AntDocument *self);
const AntHome *ant_document_get_home(AntDocument *self);
/* Whether both stand on the same version of the same file, by whatever name. */
gboolean ant_document_has_same_file(AntDocument *self, AntDocument *other);
/* The copy that it was restored from, once; else NULL. */
AntRecovery *ant_document_steal_recovery(AntDocument *self);

gboolean ant_document_is_modified(AntDocument *self);
/* A stranded document is no longer what its file holds, so it is modified even without edits. */
void ant_document_set_stranded(AntDocument *self, gboolean stranded);
/* What the import had to say, as lines of text. */
const GPtrArray *ant_document_get_notes(AntDocument *self);

typedef enum {
    ANT_SAVE_ADOPT,     /* the file becomes the document's own */
    ANT_SAVE_OVERWRITE, /* the same, whatever another program has put in that file */
    ANT_SAVE_COPY,
} AntSaveMode;

/* Fails with G_IO_ERROR_WRONG_ETAG, writing nothing, if `path` is the document's own file and has
 * been changed by another program. */
void ant_document_save_async(AntDocument *self, const char *path, AntSaveMode mode,
                             GAsyncReadyCallback callback, gpointer user_data);
gboolean ant_document_save_finish(AntDocument *self, GAsyncResult *result, GError **error);
gboolean ant_document_is_saving(AntDocument *self);

/* Compiles the project as it is now. With `write_files`, the compiler's files are written beside
 * a saved project, which is all that can fail. */
void ant_document_compile_async(AntDocument *self, gboolean write_files,
                                GAsyncReadyCallback callback, gpointer user_data);
gboolean ant_document_compile_finish(AntDocument *self, GAsyncResult *result, GError **error);

/* NULL before the first. It holds until `compiled` next comes, and may lag behind an edit. */
const AntCompilation *ant_document_get_compilation(AntDocument *self);
/* That compilation's image; NULL when there are errors. */
AntImage *ant_document_get_image(AntDocument *self);
/* Whether the compilation has caught up with the edits. */
gboolean ant_document_is_compiled(AntDocument *self);
