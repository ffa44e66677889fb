/* What the files of the lowering pass share: cells for tags and literals, symbols, and the steps
 * that the compiler adds itself. Private to that pass. */
#pragma once

#include "compiler/program.h"

typedef struct {
    AntContext *context;
    AntProgram *program;
    AntDiagramUnit *unit; /* NULL while the project-wide tags are lowered */
    AntRoutine *routine;
} AntLowering;

#define ANT_ZERO_VALUE ((AntValue){.bits = 0})

/* Gives each tag a cell and a symbol. */
void ant_lower_tags(AntLowering *lowering, const GPtrArray *tags);
/* Adds the steps that give temporary variables their initial values. */
void ant_lower_temporaries(AntLowering *lowering);

AntCellId ant_lower_get_tag_cell(const AntLowering *lowering, AntId tag);
/* A literal, an address or a constant's value; for no binding, the literal `fallback`. */
AntValue ant_lower_evaluate(const AntLowering *lowering, const AntBinding *binding, AntType type,
                            const char *fallback);
/* The tag's cell, or else a cell that holds what ant_lower_evaluate() gives. */
AntCellId ant_lower_read_binding(AntLowering *lowering, const AntBinding *binding, AntType type,
                                 const char *fallback);

/* Adds a step of a library block without a second type; returns its first operand's index. */
guint32 ant_lower_add_block(AntLowering *lowering, const char *name, AntType type,
                            const AntCellId *operands);
guint32 ant_lower_add_move(AntLowering *lowering, AntType type, AntCellId from, AntCellId to);

/* The symbol holds until the next is added. */
AntSymbol *ant_lower_add_symbol(AntLowering *lowering, AntSymbolKind kind, guint32 parent,
                                const char *name, AntType type, AntCellId cell);
