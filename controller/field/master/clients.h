/* Those who want exchanges over a master's line: the blocks of one image, and its device table. */
#pragma once

#include "controller/field/master/line.h"

typedef struct AntMasterBlocks AntMasterBlocks;

/* Both borrow the line and the image. `number` is the line's. */
AntMasterBlocks *ant_master_blocks_new(AntLine *line, guint number, const AntImage *image);
void ant_master_blocks_free(AntMasterBlocks *blocks);
/* Serves the next block in turn that waits. FALSE when none does. */
gboolean ant_master_blocks_serve(AntMasterBlocks *blocks);

typedef struct AntPolls AntPolls;

AntPolls *ant_polls_new(AntLine *line, guint number, const AntImage *image, GError **error);
void ant_polls_free(AntPolls *polls);
/* Polls the device that has been due longest. FALSE when none is due. */
gboolean ant_polls_serve(AntPolls *polls);
/* Which devices do not answer; NULL when all do. */
char *ant_polls_dup_fault(const AntPolls *polls);
/* Writes the safe state to the devices that answer, and marks all of them as lost. */
void ant_polls_take_leave(AntPolls *polls);
