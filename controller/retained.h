/* The values of an algorithm that outlast a restart: where they are in its image, and what they
 * held when last captured. */
#pragma once

#include "controller/machine.h"
#include "model/bytes.h"

typedef struct AntRetained AntRetained;

/* The retained values of an image, not yet captured. With NULL, there are none. */
AntRetained *ant_retained_new(const AntImage *image);
void ant_retained_free(AntRetained *retained);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntRetained, ant_retained_free)

/* Whether the cell at this address of the image's memory is retained, under whatever name. */
gboolean ant_retained_covers(const AntRetained *retained, guint32 address);

/* These three do not allocate, so they can run between two cycles. */

/* TRUE when any value differs from the last capture. */
gboolean ant_retained_capture(AntRetained *retained, const AntMachine *machine);
void ant_retained_restore(const AntRetained *retained, AntMachine *machine);
/* Takes each value that `source` holds under the same key and type, provided that both belong to
 * algorithms of one name. The others stay as they are. */
void ant_retained_inherit(AntRetained *retained, const AntRetained *source);

/* The stored form. What was read belongs to no image, and serves only as a source to inherit from
 * and to be stored again. Check `reader->failed`. */
void ant_retained_put(const AntRetained *retained, GByteArray *bytes);
AntRetained *ant_retained_read(AntReader *reader);
