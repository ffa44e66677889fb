/* How a block's behaviour is written, and made fast.
 *
 * A family file writes a step, which runs one block, and a macro turns it into a kernel, which
 * runs a batch of them. Dispatch is then paid once a batch. The macros repeat the loop for the
 * common types and input counts with those as constants, so that the C compiler folds the
 * switches below away.
 *
 * A step checks no operand, as the image was verified. It must be free of undefined behaviour
 * for any bits in its operands, and must not allocate, lock or do I/O. */
#pragma once

#include <string.h>

#include "model/blocks/block.h"

typedef struct {
    guint32 address;
    guint32 count;
    const guint32 *write_addresses; /* for each cell; a forced one is written elsewhere */
} AntScanBuffer;

struct AntScan {
    guint8 *memory;
    gint64 now;          /* the cycle's start, in microseconds */
    guint64 fault_count; /* how often a block has failed */
    AntScanBuffer buffers[ANT_BUFFER_COUNT];
    struct AntProcessImage *process_image; /* the machine's own copy */
    guint64 master_lines;                  /* a bit for each Modbus master that runs, by its line */
    guint32 event_count;                   /* of this scan */
    AntScanEvent events[ANT_MAX_SCAN_EVENTS];
};

struct AntBatch {
    const guint32 *operands; /* addresses in data memory, `stride` of them for each block */
    guint32 count;
    guint32 stride;
    guint32 inputs;
    AntType type;
    AntType second;
};

/* One block of a batch, as its step sees it. */
typedef struct {
    AntScan *scan;
    guint8 *memory;
    const guint32 *operands;
    gint64 now;
    guint32 stride;
    guint32 inputs; /* also the operand index of the first output */
    AntType type;
    AntType second;
} AntCall;

#define ANT_INLINE static inline __attribute__((always_inline))

/* Before a loop over the inputs: where their number is a small constant, no loop remains. */
#define ANT_UNROLL _Pragma("GCC unroll 4")

/* The verifier has checked alignment, and may_alias lets cells of any type share the memory. */
typedef union __attribute__((may_alias, packed)) {
    gint8 signed_8;
    gint16 signed_16;
    gint32 signed_32;
    guint8 unsigned_8;
    guint16 unsigned_16;
    guint32 unsigned_32;
    guint64 unsigned_64;
    float real;
} AntCell;

ANT_INLINE AntValue ant_load(const guint8 *place, AntType type)
{
    const AntCell *cell = (const AntCell *)place;
    gboolean is_signed = ant_type_is_signed(type);
    if (type == ANT_TYPE_REAL) {
        return (AntValue){.real = cell->real};
    }
    switch (ant_type_get_size(type)) {
    case 1:
        return (AntValue){.integer = is_signed ? (gint64)cell->signed_8 : cell->unsigned_8};
    case 2:
        return (AntValue){.integer = is_signed ? (gint64)cell->signed_16 : cell->unsigned_16};
    case 4:
        return (AntValue){.integer = is_signed ? (gint64)cell->signed_32 : cell->unsigned_32};
    default:
        return (AntValue){.bits = cell->unsigned_64};
    }
}

/* Keeps the low bits of an integer, which is how integers wrap. A BOOL must be 0 or 1. */
ANT_INLINE void ant_store(guint8 *place, AntType type, AntValue value)
{
    AntCell *cell = (AntCell *)place;
    if (type == ANT_TYPE_REAL) {
        cell->real = value.real;
        return;
    }
    switch (ant_type_get_size(type)) {
    case 1:
        cell->unsigned_8 = (guint8)value.bits;
        break;
    case 2:
        cell->unsigned_16 = (guint16)value.bits;
        break;
    case 4:
        cell->unsigned_32 = (guint32)value.bits;
        break;
    default:
        cell->unsigned_64 = value.bits;
    }
}

/* `type` must be the operand's own. A step writes no input. */
ANT_INLINE AntValue ant_get(AntCall call, guint operand, AntType type)
{
    return ant_load(call.memory + call.operands[operand], type);
}

ANT_INLINE void ant_set(AntCall call, guint operand, AntType type, AntValue value)
{
    ant_store(call.memory + call.operands[operand], type, value);
}

ANT_INLINE guint8 ant_get_bool(AntCall call, guint operand)
{
    return call.memory[call.operands[operand]];
}

ANT_INLINE void ant_set_bool(AntCall call, guint operand, guint8 value)
{
    call.memory[call.operands[operand]] = value;
}

/* A block with ANT_BLOCK_CAN_FAIL calls this on every run. */
ANT_INLINE void ant_report(AntCall call, gboolean succeeded)
{
    ant_set_bool(call, call.stride - 1, succeeded != FALSE);
    if (G_UNLIKELY(!succeeded)) {
        call.scan->fault_count++;
    }
}

#define ANT_RUN_BATCH(step, known_type, known_inputs)                                              \
    {                                                                                              \
        AntCall call = {scan,          scan->memory,   batch->operands, scan->now,                 \
                        batch->stride, (known_inputs), (known_type),    batch->second};            \
        for (guint32 left = batch->count; left > 0; left--, call.operands += call.stride) {        \
            step(call);                                                                            \
        }                                                                                          \
    }

#define ANT_RUN_BATCH_BY_TYPE(step, known_inputs)                                                  \
    if (batch->type == ANT_TYPE_BOOL) {                                                            \
        ANT_RUN_BATCH(step, ANT_TYPE_BOOL, known_inputs)                                           \
    } else if (batch->type == ANT_TYPE_INT) {                                                      \
        ANT_RUN_BATCH(step, ANT_TYPE_INT, known_inputs)                                            \
    } else if (batch->type == ANT_TYPE_DINT) {                                                     \
        ANT_RUN_BATCH(step, ANT_TYPE_DINT, known_inputs)                                           \
    } else if (batch->type == ANT_TYPE_REAL) {                                                     \
        ANT_RUN_BATCH(step, ANT_TYPE_REAL, known_inputs)                                           \
    } else {                                                                                       \
        ANT_RUN_BATCH(step, batch->type, known_inputs)                                             \
    }

/* Each defines STEP_kernel from `ANT_INLINE void STEP(AntCall call)`. This one is for blocks of
 * fixed types, and for generic ones that are rare or slow anyway. */
#define ANT_KERNEL(step)                                                                           \
    static void step##_kernel(AntScan *scan, const AntBatch *batch)                                \
    {                                                                                              \
        ANT_RUN_BATCH(step, batch->type, batch->inputs)                                            \
    }

/* For common generic blocks with a fixed number of inputs. */
#define ANT_TYPED_KERNEL(step)                                                                     \
    static void step##_kernel(AntScan *scan, const AntBatch *batch)                                \
    {                                                                                              \
        ANT_RUN_BATCH_BY_TYPE(step, batch->inputs)                                                 \
    }

/* For common extensible blocks: most have two inputs, and gates often three or four. */
#define ANT_EXTENSIBLE_KERNEL(step)                                                                \
    static void step##_kernel(AntScan *scan, const AntBatch *batch)                                \
    {                                                                                              \
        if (batch->inputs == 2) {                                                                  \
            ANT_RUN_BATCH_BY_TYPE(step, 2)                                                         \
        } else if (batch->inputs == 3 && batch->type == ANT_TYPE_BOOL) {                           \
            ANT_RUN_BATCH(step, ANT_TYPE_BOOL, 3)                                                  \
        } else if (batch->inputs == 4 && batch->type == ANT_TYPE_BOOL) {                           \
            ANT_RUN_BATCH(step, ANT_TYPE_BOOL, 4)                                                  \
        } else {                                                                                   \
            ANT_RUN_BATCH(step, batch->type, batch->inputs)                                        \
        }                                                                                          \
    }
