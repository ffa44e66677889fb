/* Writes cells of one memory area again and again. All of it ends when the link is lost, the
 * controller holds another algorithm or refuses a write, and never resumes by itself.
 *
 * Signals:
 *   changed        The set of cells.
 *   ended (cause)  Not by the user's wish. */
#pragma once

#include "service/memory.h"
#include "ui/target.h"

G_DECLARE_FINAL_TYPE(AntCyclicWriter, ant_cyclic_writer, ANT, CYCLIC_WRITER, GObject)

AntCyclicWriter *ant_cyclic_writer_new(AntTarget *target);

/* `change` belongs to the row that starts at `cell`, in the algorithm with this checksum. */
void ant_cyclic_writer_hold(AntCyclicWriter *self, guint32 checksum, guint32 cell,
                            const AntMemoryChange *change);

/* These two take a range of cells. */
void ant_cyclic_writer_drop(AntCyclicWriter *self, guint32 first, guint32 count);
gboolean ant_cyclic_writer_holds_any(AntCyclicWriter *self, guint32 first, guint32 count);

void ant_cyclic_writer_drop_all(AntCyclicWriter *self);
guint ant_cyclic_writer_count_cells(AntCyclicWriter *self);
