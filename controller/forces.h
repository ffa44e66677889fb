/* A machine's forces. Private to machine.c.
 *
 * The scan never tests for a force. Each force has a spare cell after the data memory, and the
 * program's operands are rewritten instead. A forced input reads the spare cell. A forced tag or
 * output keeps the forced value in its own cell, and whatever wrote it uses the spare one. */
#pragma once

#include "model/blocks/block.h"
#include "model/symbols.h"

typedef struct AntForces AntForces;

/* The data memory with the spare cells. */
gsize ant_forces_get_memory_size(const AntImage *image);

/* Borrows all three: `code` is the copy of the program to rewrite. Fills in the scan's buffers. */
AntForces *ant_forces_new(const AntImage *image, AntScan *scan, guint32 *code);
void ant_forces_free(AntForces *forces);

/* Holds the symbol at its present value. FALSE when there is no room. */
gboolean ant_forces_add(AntForces *forces, AntHandle handle, const AntSymbol *symbol);
gboolean ant_forces_remove(AntForces *forces, const AntSymbol *symbol);
gboolean ant_forces_contain(const AntForces *forces, const AntSymbol *symbol);
guint ant_forces_count(const AntForces *forces);
AntHandle ant_forces_get_handle(const AntForces *forces, guint index);

/* Where the value that readers see is, and where the one that a force hides is. */
guint8 *ant_forces_locate_seen(const AntForces *forces, const AntSymbol *symbol);
guint8 *ant_forces_locate_real(const AntForces *forces, const AntSymbol *symbol);

/* Rewrites the program if the forces have changed. */
void ant_forces_apply(AntForces *forces);

/* In a copy of `size` bytes from `address` on, replaces the forced values by those beneath. */
void ant_forces_unmask(const AntForces *forces, guint32 address, guint32 size, guint8 *copy);
