/* The block library: every name under which a block can be placed. It is built on first use,
 * never freed, and safe to read from any thread. */
#pragma once

#include "model/blocks/block.h"

#define ANT_FEWEST_REPEATED_INPUTS 2

/* A block, or one variant of it. */
typedef struct {
    const char *name;
    const char *code;  /* Scorpio's, or NULL */
    const char *title; /* untranslated */
    const char *russian_title;
    const AntBlockFamily *family;
    const AntBlock *block;
    const AntBlockVariant *variant; /* NULL for the block itself */
} AntLibraryEntry;

/* Every AntLibraryEntry that users can place, family by family. */
const GPtrArray *ant_library_get_entries(void);

/* By name or Scorpio code, in any case; NULL when unknown. A code may end in its number of
 * inputs, as in "F0040-02": `input_count`, if given, receives that number, or 0. */
const AntLibraryEntry *ant_library_find(const char *name, guint *input_count);

/* By the exact name that images use; finds internal blocks too. */
const AntBlock *ant_library_find_block(const char *name);

/* Whether each word of `query` is part of the entry's name, code or title, in English, in Russian
 * or in the user's language. */
gboolean ant_library_entry_matches(const AntLibraryEntry *entry, const char *query);

guint ant_pin_definitions_count(const AntPinDefinition *pins);

/* Whether the block's results depend on earlier cycles. */
gboolean ant_block_has_state(const AntBlock *block);
