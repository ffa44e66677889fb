/* The controller that the studio talks to: the connection, its state and its commands.
 *
 * Signals:
 *   replaced                 Another connection, or none. `changed` follows.
 *   changed                  The link, the status or the progress of a load.
 *   values-changed           Watched values were read, or went stale.
 *   forces-changed           The list of forces.
 *   cyclic-changed           The count of cells that are written cyclically.
 *   link-lost (cause)        The first attempt failed, or a working link stopped working.
 *   loaded                   A load succeeded.
 *   failed (heading, cause)  A command did not. */
#pragma once

#include "service/connection.h"

/* Stands where a URL would, for the built-in simulator. */
#define ANT_SIMULATOR_URL "simulator"

/* How to reach the built-in simulator, which must outlive every target. */
typedef struct {
    AntSocketOpener open;
    gpointer data;
} AntSimulator;

typedef enum {
    ANT_TARGET_OFFLINE, /* by the user's choice */
    ANT_TARGET_CONNECTING,
    ANT_TARGET_ONLINE,
    ANT_TARGET_LOST,
} AntTargetState;

#define ANT_TYPE_TARGET (ant_target_get_type())
G_DECLARE_FINAL_TYPE(AntTarget, ant_target, ANT, TARGET, GObject)

/* It starts offline, with the simulator chosen. */
AntTarget *ant_target_new(AntSimulator simulator);

/* Fails only on a bad URL, and then keeps the connection that it had. */
gboolean ant_target_connect(AntTarget *self, const char *url, GError **error);
void ant_target_disconnect(AntTarget *self);

const char *ant_target_get_url(AntTarget *self);
/* For people: "Simulator", "127.0.0.1:4000", "/dev/ttyUSB0". */
const char *ant_target_get_name(AntTarget *self);
gboolean ant_target_is_simulator(AntTarget *self);
AntTargetState ant_target_get_state(AntTarget *self);

/* What the next four return holds until control returns to the main loop. */

/* Why the link is lost; NULL when it is not. */
const char *ant_target_get_problem(AntTarget *self);
/* NULL unless online. */
const AntStatus *ant_target_get_status(AntTarget *self);
/* The same, but a lost link keeps the last one. */
const AntStatus *ant_target_get_last_status(AntTarget *self);
/* For reading values and forces. NULL while offline. */
AntConnection *ant_target_get_connection(AntTarget *self);

/* The controller's error and the faults of its store and ports, in words; "" without any. */
char *ant_target_dup_fault(AntTarget *self);

/* For enabling actions: FALSE when the controller is known to refuse this message, for the role or
 * because another engineer has the hold. It says nothing about the link. Ask again on `changed`. */
gboolean ant_target_may(AntTarget *self, AntMessage message);
/* The same for writing one value, of which an operator may write only some. */
gboolean ant_target_may_write(AntTarget *self, const AntImage *image, AntHandle handle);

/* Whether a command would act on a real controller whose algorithm is running. */
gboolean ant_target_is_live_plant(AntTarget *self);

/* What the parts of the studio have under way, for the window to warn of. Each part adds its own
 * cells, and takes them off again with a negative count. */
void ant_target_add_cyclic_cells(AntTarget *self, int count);
guint ant_target_count_cyclic_cells(AntTarget *self);
void ant_target_set_has_unwritten_edits(AntTarget *self, gboolean has_edits);
gboolean ant_target_has_unwritten_edits(AntTarget *self);

/* Any other use of the controller. */
typedef struct {
    AntWorkFunc work; /* in the link's thread */
    GDestroyNotify free_data;
    /* Afterwards, unless the owner is gone; it may be NULL. If the work could not be done because
     * the studio is offline or has changed its target, `data` is NULL and there is an error. */
    void (*finish)(gpointer owner, gpointer data, const GError *error);
    /* Untranslated. If set, a failure is shown under it, and a long transfer in the status bar. */
    const char *failure_heading;
    gboolean is_reading; /* as in AntWork */
} AntErrand;

/* Takes over `data`. `owner` is a GObject. */
void ant_target_run(AntTarget *self, const AntErrand *errand, gpointer data, gpointer owner);

/* Takes the commands of ant_connection_control(). */
void ant_target_control(AntTarget *self, AntMessage command);
/* Takes over `source`, as ant_connection_load() does. */
void ant_target_load(AntTarget *self, AntImage *image, AntSnapshot *source, gboolean start);
/* FALSE when no load or other long transfer is under way. `fraction` may be NULL. */
gboolean ant_target_get_load_progress(AntTarget *self, double *fraction);
/* `command` is ANT_MESSAGE_WRITE, _FORCE or _RELEASE. The controller refuses it unless it holds
 * the algorithm with this checksum, to which the value's handle belongs. */
void ant_target_send_value(AntTarget *self, AntMessage command, guint32 checksum,
                           AntLiveValue value);
