/* Runs one image: its data memory, its scan and its forces. It knows no clock and no thread, so
 * the controller and the simulation share it.
 *
 * Only ant_machine_new() allocates, and setting a GError. One thread uses a machine at a time. */
#pragma once

#include "model/rack/channels.h"
#include "model/symbols.h"

#define ANT_MAX_FORCES 1024

typedef struct AntMachine AntMachine;

/* Starts with the image's initial values. Keeps a reference to the image. */
AntMachine *ant_machine_new(AntImage *image);
void ant_machine_free(AntMachine *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntMachine, ant_machine_free)

AntImage *ant_machine_get_image(const AntMachine *machine);

/* Asked now and then while a program loops; TRUE abandons the scan. */
typedef gboolean (*AntOverrunCheck)(gpointer user_data);

void ant_machine_set_overrun_check(AntMachine *machine, AntOverrunCheck check, gpointer user_data);

/* Runs the pages that are due in cycle number `cycle`; all are in cycle 0. Timers see `now`, in
 * microseconds. FALSE when the scan was abandoned. */
gboolean ant_machine_scan(AntMachine *machine, guint64 cycle, gint64 now);

typedef enum {
    ANT_MACHINE_DATA,
    ANT_MACHINE_PROGRAM,
} AntMachineArea;

/* The very bytes that the scan uses. Whoever changes them must put them back before the next. */
guint8 *ant_machine_expose(AntMachine *machine, AntMachineArea area, gsize *size);
/* Whether its program is the image's, with no force in it. */
gboolean ant_machine_runs_unaltered(AntMachine *machine);

/* As AntScan.master_lines; at first there are none. */
void ant_machine_set_master_lines(AntMachine *machine, guint64 lines);

/* Those of the last scan. */
const AntScanEvent *ant_machine_get_events(const AntMachine *machine, guint *count);

/* How often a block has failed, by dividing by zero for one. */
guint64 ant_machine_get_fault_count(const AntMachine *machine);

/* Whether a handle may be written, or forced; the error names it and says why not. They read the
 * image alone, so any thread may ask. The functions below take only handles that passed. */
gboolean ant_machine_check_write(const AntImage *image, AntHandle handle, GError **error);
gboolean ant_machine_check_force(const AntImage *image, AntHandle handle, GError **error);

/* What readers see: the forced value, if there is one. */
AntValue ant_machine_read(const AntMachine *machine, AntHandle handle);
/* What the value would be without a force of its own. Retained values are stored from this. */
AntValue ant_machine_read_unforced(const AntMachine *machine, AntHandle handle);
/* The data memory itself, at an aligned address within it. */
AntValue ant_machine_peek(const AntMachine *machine, guint32 address, AntType type);
/* Whole values of it, as they would be without forces. */
void ant_machine_copy_unforced(const AntMachine *machine, guint32 address, guint32 size,
                               guint8 *copy);
/* Under a force, the written value shows once that is released. */
void ant_machine_write(AntMachine *machine, AntHandle handle, AntValue value);

/* Forcing a tag, cell or output holds it for every reader, while its writers go on unseen.
 * Forcing an input holds it for that block alone. FALSE when ANT_MAX_FORCES are already set. */
gboolean ant_machine_force(AntMachine *machine, AntHandle handle, AntValue value);
/* FALSE when it was not forced. */
gboolean ant_machine_release(AntMachine *machine, AntHandle handle);
void ant_machine_release_all(AntMachine *machine);
/* Also TRUE when it was forced under another name, as a tag is through its cell. */
gboolean ant_machine_is_forced(const AntMachine *machine, AntHandle handle);
guint ant_machine_count_forces(const AntMachine *machine);
AntHandle ant_machine_get_force(const AntMachine *machine, guint index);

/* The process image, for the exchange with a rack. Without one, its channels are plain cells that
 * start at zero, and so healthy. They are forced in the rack, never here. */

/* What the algorithm expects in a slot, from 0 to ANT_LAST_SLOT; NULL for nothing. */
const AntModuleType *ant_machine_get_module(const AntMachine *machine, guint rack, guint slot);
/* `index` is an AntChannel's, below ant_channels_count() of that module. */
guint16 ant_machine_get_channel(const AntMachine *machine, guint rack, guint slot, guint index);
void ant_machine_set_channel(AntMachine *machine, guint rack, guint slot, guint index,
                             guint16 value);
/* Blocks turn codes into values by this. It starts as the algorithm's parameters give it, and must
 * follow the module's real settings, which the controller may override. */
void ant_machine_set_scale(AntMachine *machine, guint rack, guint slot,
                           AntChannelDirection direction, const AntChannelScale *scale);

/* The safe state: every cell of the output buffers is zero. Forces on them are released. The
 * modules have safe states of their own. */
void ant_machine_clear_outputs(AntMachine *machine);
