/* The compiler's middle form, and the passes that work on it. Private to the compiler.
 *
 * A routine is one diagram as a list of steps over cells: blocks, labels, jumps and calls. Text
 * languages need no more than these. A program is the routines with every call expanded. */
#pragma once

#include "compiler/context.h"

/* A cell's number in its routine's frame, which also holds the frames of the routines called;
 * or, with ANT_SHARED_CELL set, a number in the program. */
typedef guint32 AntCellId;

#define ANT_SHARED_CELL 0x80000000U
#define ANT_NO_BUFFER ANT_BUFFER_COUNT

typedef struct {
    AntType type;
    AntValue initial;
    AntBuffer buffer; /* or ANT_NO_BUFFER */
    guint32 address;  /* at first a buffer cell's number; after allocation, in data memory */
} AntCellInfo;

typedef enum {
    ANT_STEP_BLOCK,
    ANT_STEP_LABEL,
    ANT_STEP_JUMP,
    ANT_STEP_JUMP_UNLESS, /* has one operand, the condition */
    ANT_STEP_CALL,
} AntStepKind;

typedef struct {
    AntStepKind kind;
    guint32 subject; /* the number of its operation, label or call */
    guint32 first_operand;
} AntStep;

/* What one instance sets differently from its composite. */
typedef struct {
    AntId tag;
    AntValue initial;
    guint32 flash_address; /* or ANT_NO_INDEX */
} AntAttributeValue;

typedef struct {
    const AntRoutine *routine;
    AntCellId frame;
    guint32 symbol; /* the instance's, in the caller */
    GArray *attributes;
} AntRoutineCall;

typedef struct {
    AntCellId id;
    AntCellInfo info;
} AntFrameCell;

/* In a routine's symbols, `parent` counts within the routine and is ANT_NO_INDEX for the diagram
 * itself, `address` is a cell, `word` an operand, and execution numbers start at 0. */
struct AntRoutine {
    guint32 frame_size;
    GArray *cells; /* AntFrameCell: its own */
    GArray *steps;
    GArray *operands; /* AntCellId */
    GArray *calls;
    GArray *symbols;
    GHashTable *tag_cells;
    guint32 label_count;
    guint32 block_count;
};

typedef struct {
    guint32 symbol;
    guint32 period_ms;
    guint32 first_step;
    guint32 end_step;
} AntProgramPage;

/* Operands and symbols name cells by their index in `cells`. */
typedef struct {
    AntImage *image; /* being filled: it holds the operations and the symbols from the start */
    GArray *cells;   /* AntCellInfo */
    GArray *steps;
    GArray *operands;
    GArray *pages;
    guint32 label_count;
    GHashTable *operation_numbers;
    GHashTable *shared_cells; /* buffer cells and constants, by what they hold */
    GHashTable *tag_cells;    /* project-wide tags */
} AntProgram;

void ant_lower(AntContext *context, AntProgram *program);
void ant_flatten(const AntContext *context, AntProgram *program);
void ant_check_modules(AntContext *context, const AntProgram *program);
void ant_schedule(AntProgram *program);
void ant_allocate(AntProgram *program);
void ant_emit(AntProgram *program);

AntProgram *ant_program_new(void);
void ant_program_free(AntProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntProgram, ant_program_free)

guint32 ant_program_number_operation(AntProgram *program, AntOperation operation);
const AntOperation *ant_program_get_operation(const AntProgram *program, const AntStep *step);
AntCellId ant_program_add_cell(AntProgram *program, AntType type, AntValue initial);
/* These give the same cell for the same arguments. */
AntCellId ant_program_get_constant(AntProgram *program, AntType type, AntValue value);
AntCellId ant_program_get_buffer_cell(AntProgram *program, AntBuffer buffer, guint32 cell);

AntRoutine *ant_routine_new(void);
void ant_routine_free(AntRoutine *routine);
AntCellId ant_routine_add_cell(AntRoutine *routine, AntType type, AntValue initial);
/* Returns the index of the step's first operand. */
guint32 ant_routine_add_step(AntRoutine *routine, AntStepKind kind, guint32 subject,
                             const AntCellId *operands, guint count);
