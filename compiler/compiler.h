/* Compiles a project into an image. All faults are reported in one run, and the same project
 * always gives the same bytes. It is safe to compile a snapshot in another thread. */
#pragma once

#include "compiler/diagnostics.h"
#include "model/image.h"

/* The most blocks, contacts and tags that an algorithm may have with its composites expanded. */
#define ANT_MAX_EXPANDED_ELEMENTS 1000000

typedef struct {
    AntId root; /* a page or composite to compile alone; ANT_NO_ID for the whole algorithm */
    gboolean report_unused_tags;
} AntCompileOptions;

typedef struct {
    GPtrArray *diagnostics; /* AntDiagnostic, errors first */
    guint error_count;
    AntImage *image;       /* decoded and verified; NULL when there are errors */
    GHashTable *pin_types; /* for ant_compilation_get_pin_type() */
} AntCompilation;

/* `options` may be NULL. Never returns NULL. */
AntCompilation *ant_compile(const AntProject *project, const AntCompileOptions *options);
void ant_compilation_free(AntCompilation *compilation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntCompilation, ant_compilation_free)

/* The type worked out for an element's input or output, by its index in the signature, even when
 * there are errors. ANT_TYPE_NONE when there is none. */
AntType ant_compilation_get_pin_type(const AntCompilation *compilation, AntId element, AntSide side,
                                     guint index);

/* Writes the image to `image_path`, and beside it the order of execution (.num) and the
 * diagnostics (.err, empty when there are none). With errors, an older image and order are
 * removed, so that they cannot be loaded by mistake. */
gboolean ant_compilation_write_files(const AntCompilation *compilation, const char *image_path,
                                     GError **error);
