/* The Prime's state on its way to the Backup: taken between two cycles, cut into pieces that fit
 * datagrams, and put in place whole or not at all. One thread uses a mirror. */
#pragma once

#include "controller/runtime.h"

/* The most data memory that is copied. */
#define ANT_MIRROR_MOST_MEMORY (1U << 20)

typedef struct AntMirror AntMirror;

/* `parameters` give the copy areas. */
AntMirror *ant_mirror_new(AntRuntime *runtime, const AntParameters *parameters);
void ant_mirror_free(AntMirror *mirror);

/* Takes the copy areas, or with `is_whole` all the data memory. Returns the count of pieces, which
 * is 0 when there is no algorithm or too much memory. */
guint ant_mirror_take(AntMirror *mirror, gboolean is_whole);
void ant_mirror_put_piece(const AntMirror *mirror, guint piece, GByteArray *datagram);

/* TRUE when this piece has completed a state, and that is now the algorithm's. A controller that
 * drives the plant takes none. */
gboolean ant_mirror_add_piece(AntMirror *mirror, AntReader *piece);
/* For a partner that has started anew, and numbers its states from the beginning. */
void ant_mirror_forget(AntMirror *mirror);
