/* The one definition of a block: names, pins, help and behaviour. The palette, the compiler, the
 * controller and the reference all derive from it. Texts are marked with N_(). */
#pragma once

#include "model/buffers.h"

typedef struct AntScan AntScan;
typedef struct AntBatch AntBatch;
typedef struct AntChannelAccess AntChannelAccess;

#define ANT_MAX_SCAN_EVENTS 1024

/* What a block has asked to be archived. */
typedef struct {
    guint32 source; /* the address of a piece of its state */
    gint16 code;
    float value;
} AntScanEvent;

/* Runs a batch of blocks of one kind. kernel.h makes one from a function that runs one block. */
typedef void (*AntKernel)(AntScan *scan, const AntBatch *batch);

typedef struct {
    const char *name; /* NULL ends a list */
    AntType type;
    const char *help;
    const char *initial; /* a literal; NULL is zero */
    gboolean retained;   /* attributes: kept in non-volatile memory */
} AntPinDefinition;

#define ANT_PINS(...) ((const AntPinDefinition[]){__VA_ARGS__, {NULL}})

/* Another name for a block, with its type variables fixed: F0040 is ADD of INTEGERs. */
typedef struct {
    const char *name;  /* NULL ends a list */
    const char *title; /* NULL keeps both of the block's titles */
    const char *russian_title;
    AntType type; /* ANT_TYPE_NONE leaves the variable free */
    AntType second;
    const char *input_stem; /* "I" names the repeated inputs I01, I02...; NULL keeps the block's */
    const char *output;     /* renames the only output; NULL keeps it */
    const char *help;       /* follows the block's; may be NULL */
} AntBlockVariant;

#define ANT_VARIANTS(...) ((const AntBlockVariant[]){__VA_ARGS__, {NULL}})

typedef enum {
    /* The last input repeats 2 to 32 times, numbered from `first_number`: IN1, IN2... */
    ANT_BLOCK_EXTENSIBLE = 1 << 0,
    /* The kernel reports with ant_report() whether it succeeded, which becomes ENO. */
    ANT_BLOCK_CAN_FAIL = 1 << 1,
    /* It reads or writes cells of `buffer` by an address known only while running. */
    ANT_BLOCK_USES_BUFFER = 1 << 2,
    /* Its output is its input of the cycle before; the compiler splits it in two copies. */
    ANT_BLOCK_FEEDBACK = 1 << 3,
    /* It reads its own outputs as state, so it deserves an instance name like those with state. */
    ANT_BLOCK_REMEMBERS = 1 << 4,
    /* Only the compiler places it. */
    ANT_BLOCK_INTERNAL = 1 << 5,
} AntBlockFlags;

/* A kernel's operands are the inputs, outputs, attributes and state in this order, then the
 * success flag if it can fail. Images rely on that layout and on `name`: never change either. */
typedef struct {
    const char *name; /* NULL ends a family */
    const char *code; /* Scorpio's, when it means exactly this block; else a variant has it */
    const char *title;
    const char *russian_title; /* searched in every language */
    const char *help;
    const AntPinDefinition *inputs; /* each of the four lists may be NULL */
    const AntPinDefinition *outputs;
    const AntPinDefinition *attributes; /* state whose initial value the user sets */
    const AntPinDefinition *state;
    AntTypeSet types;        /* what ANT_TYPE_GENERIC may be */
    AntTypeSet second_types; /* what ANT_TYPE_SECOND may be */
    AntBlockFlags flags;
    guint first_number;
    AntBuffer buffer;
    const AntChannelAccess *access; /* of a block that reaches a module; else NULL */
    const char *time_overload; /* the block that stands in when the first of two inputs is TIME */
    const AntBlockVariant *variants;
    AntKernel kernel;
} AntBlock;

typedef struct {
    const char *title;
    const AntBlock *blocks;
} AntBlockFamily;
