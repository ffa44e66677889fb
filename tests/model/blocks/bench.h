/* A test bench: runs one block's kernel on memory of its own, with no compiler or controller.
 * Every run also checks that the kernel wrote nothing but its own operands. */
#pragma once

#include "model/blocks/kernel.h"
#include "model/operation.h"

#define BENCH_MAX_OPERANDS 40
#define BENCH_CELL_COUNT 4 /* in each buffer */
#define BENCH_CYCLE (50 * G_TIME_SPAN_MILLISECOND)
#define BENCH_MAX_LIMITS 16

typedef struct {
    AntOperation operation;
    AntScan scan; /* `now` moves on by BENCH_CYCLE after each run */
    guint32 operands[BENCH_MAX_OPERANDS];
    guint32 write_addresses[BENCH_CELL_COUNT];
    guint32 spare_address; /* a cell that a test may point an operand or a write address at */
} Bench;

Bench *bench_new_for_operation(AntOperation operation);
/* `types` names those that the entry leaves open, as in "BYTE INT". 0 `inputs` are the fewest. */
Bench *bench_new(const char *name, const char *types, guint inputs);
void bench_free(Bench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bench, bench_free)

void bench_set(Bench *bench, guint operand, AntValue value);
AntValue bench_get(const Bench *bench, guint operand);

/* Runs one cycle. FALSE when the block failed. */
gboolean bench_run(Bench *bench);

/* Sets two inputs, or the only one, runs, and gives the first output. */
AntValue bench_call(Bench *bench, AntValue first, AntValue second);

/* Runs one cycle written in literals, as "inputs -> outputs" or "inputs -> fails". An output that
 * starts with ~ may be off by the rounding of its type. */
void bench_expect(Bench *bench, const char *cycle);

/* Runs cycles, separated by semicolons, on a new bench. */
void bench_check(const char *name, const char *types, const char *cycles);

/* The values at and next to zero and the limits of an integer type. Returns their number. */
guint bench_list_limits(AntType type, AntValue values[BENCH_MAX_LIMITS]);

/* Whether a test has compared the block's results with expected ones. */
gboolean bench_has_checked(const AntBlock *block);
