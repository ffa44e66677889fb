/* What the two ends of remote I/O agree on, before the rack's part in a request or reply. */
#pragma once

/* A request starts with a u8 of these, and a u32 term. */
typedef enum {
    ANT_STANCE_LISTENS, /* a Backup, which only wants the inputs */
    ANT_STANCE_HOLDS,   /* it has the plant, and no commands for the moment */
    ANT_STANCE_COMMANDS,
} AntStance;

/* A reply starts with the term of the other side of the pair, as a u32, and how many microseconds
 * ago that last had the plant, as another. The term is 0 unless the station is obeying it. */
