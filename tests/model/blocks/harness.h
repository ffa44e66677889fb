/* A test harness: runs one block's kernel on memory of its own, with no compiler or controller.
 * Every run also checks that the kernel wrote nothing but its own operands. */
#pragma once

#include "model/blocks/kernel.h"
#include "model/operation.h"
#include "model/parameters/parameters.h"

#define HARNESS_MAX_OPERANDS 40
#define HARNESS_CELL_COUNT 4 /* in each buffer */
#define HARNESS_CYCLE (50 * G_TIME_SPAN_MILLISECOND)
#define HARNESS_MAX_LIMITS 16
/* One of the limits, so that random operands reach it. */
#define HARNESS_SLOT 7

typedef struct {
    AntOperation operation;
    AntScan scan; /* `now` moves on by HARNESS_CYCLE after each run */
    guint32 operands[HARNESS_MAX_OPERANDS];
    guint32 write_addresses[HARNESS_CELL_COUNT];
    guint32 spare_address; /* a cell that a test may point an operand or a write address at */
} Harness;

Harness *harness_new_for_operation(AntOperation operation);
/* `types` names those that the entry leaves open, as in "BYTE INT". 0 `inputs` are the fewest. */
Harness *harness_new(const char *name, const char *types, guint inputs);
void harness_free(Harness *harness);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Harness, harness_free)

/* Gives a block that reaches modules the rack of `parameters`, with all channels 0. At first it has
 * one module that suits it, in HARNESS_SLOT. */
void harness_fit_rack(Harness *harness, const AntParameters *parameters);

void harness_set(Harness *harness, guint operand, AntValue value);
AntValue harness_get(const Harness *harness, guint operand);

/* Runs one cycle. FALSE when the block failed. */
gboolean harness_run(Harness *harness);

/* Sets two inputs, or the only one, runs, and gives the first output. */
AntValue harness_call(Harness *harness, AntValue first, AntValue second);

/* Runs one cycle written in literals, as "inputs -> outputs" or "inputs -> fails", after which the
 * outputs follow unless all are 0. An output that starts with ~ may be off by the rounding of its
 * type. */
void harness_expect(Harness *harness, const char *cycle);

/* Runs cycles, separated by semicolons, on a new harness. */
void harness_check(const char *name, const char *types, const char *cycles);

/* The values at and next to zero and the limits of an integer type. Returns their number. */
guint harness_list_limits(AntType type, AntValue values[HARNESS_MAX_LIMITS]);

/* Whether a test has compared the block's results with expected ones. */
gboolean harness_has_checked(const AntBlock *block);
