/* The library in words, in the user's language: the help of one block, and the whole reference.
 * The caller frees each result. */
#pragma once

#include "model/signature.h"

/* The title, with the Scorpio code if that is not the entry's name. */
char *ant_block_help_dup_title(const AntLibraryEntry *entry);
/* "input", "retained attribute". This result is not the caller's. */
const char *ant_block_help_describe_side(AntSide side, const AntPin *pin);

/* What the block does, as paragraphs with an empty line between them, and without its pins. */
char *ant_block_help_dup_description(const AntLibraryEntry *entry);

/* Name, title, description and a table of pins, as plain text for a fixed-width font.
 * `input_count` is the number of repeated inputs, or 0 for the fewest. */
char *ant_block_help_dup_text(const AntLibraryEntry *entry, guint input_count);

/* Every block, in Markdown: the text of docs/blocks.md. */
char *ant_block_help_dup_reference(void);
