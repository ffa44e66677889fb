/* Finds the values of a decoded image by name or by id. */
#pragma once

#include "model/image.h"

/* Stands for one value of one image: a symbol's index, a buffer cell or a module's channel. */
typedef guint32 AntHandle;

#define ANT_NO_HANDLE G_MAXUINT32
#define ANT_HANDLE_CELL_FLAG 0x80000000U
#define ANT_HANDLE_BUFFER_SHIFT 24

static inline AntHandle ant_handle_of_cell(AntBuffer buffer, guint32 cell)
{
    return ANT_HANDLE_CELL_FLAG | (guint32)buffer << ANT_HANDLE_BUFFER_SHIFT | cell;
}

/* Fills in the symbol that a handle stands for; a cell or a channel gives a nameless one. FALSE
 * when the handle stands for no value. Does not allocate. */
gboolean ant_image_describe(const AntImage *image, AntHandle handle, AntSymbol *symbol);

/* Resolves a tag ("level"), a pin ("motor1.timer.Q"), a cell ("in.logic[77]") or a channel
 * ("slot[3].in[4]"). The page may be left off where the rest is unique. A step may be an id:
 * "@12.Q". */
gboolean ant_image_resolve(const AntImage *image, const char *name, AntHandle *handle,
                           GError **error);

/* The shortest name that resolves to the symbol, cell or channel. */
char *ant_image_dup_name(const AntImage *image, AntHandle handle);

/* The names from the top down to any symbol, joined by points. */
char *ant_image_dup_full_name(const AntImage *image, guint32 symbol);

/* The symbol of the page, element or tag `id` under `parent` (ANT_NO_INDEX for the top), or
 * ANT_NO_INDEX. */
guint32 ant_image_find_by_id(const AntImage *image, guint32 parent, AntId id);
/* The same along a path of ids: a page, then the composite instances within it. */
guint32 ant_image_find_path(const AntImage *image, const AntId *path, guint length);
/* The child of `parent` with this name, such as an element's pin, or ANT_NO_INDEX. */
guint32 ant_image_find_by_name(const AntImage *image, guint32 parent, const char *name);
/* The block, never a composite's instance, that has this execution number, or ANT_NO_INDEX. */
guint32 ant_image_find_by_number(const AntImage *image, guint32 number);

/* Names a retained value across restarts and loads: by its flash address where one was set by
 * hand, else by its full name. */
char *ant_image_dup_retain_key(const AntImage *image, guint32 symbol);

/* For image.c. The tables behind an index are built when first needed. */
AntSymbolIndex *ant_symbol_index_new(void);
void ant_symbol_index_free(AntSymbolIndex *index);
