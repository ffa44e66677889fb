/* What could stand at the other end of a link from a pin: for offering blocks and tags while the
 * user draws, and for choosing the pins of a block that is dropped on a link. */
#pragma once

#include "model/signature.h"

typedef struct {
    const char *type;             /* for ant_block_element_new(); holds until the project changes */
    const AntLibraryEntry *entry; /* NULL for a composite */
    AntId composite;
} AntFittingBlock;

/* The AntFittingBlock that have a pin to link to `pin`: the common blocks for its type, then the
 * composites, then the rest of the library. */
GArray *ant_pin_list_fitting_blocks(const AntProject *project, AntPinRef pin);

/* The tags in reach whose contact could be linked to `pin`, the diagram's own first. */
GPtrArray *ant_pin_list_fitting_tags(const AntProject *project, AntPinRef pin);

/* The index of the first pin on `side` that takes one of `types`, or -1. */
int ant_signature_find_fitting(const AntSignature *signature, AntSide side, AntTypeSet types);

/* An output is always free, and an input while nothing is linked or bound to it. */
gboolean ant_pin_is_free(const AntProject *project, AntPinRef pin);

/* The index of the element's first free pin that could be linked to `pin`, or -1. It is never EN
 * or ENO, which would change when the block runs. */
int ant_element_find_free_pin(const AntProject *project, AntId element, AntPinRef pin);

/* Whether the element could grow an input that could be linked to `pin`. */
gboolean ant_element_can_grow_for(const AntProject *project, AntId element, AntPinRef pin);
