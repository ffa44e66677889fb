/* What the parts of the Controller view show and edit: the project's parameters beside the
 * target's, with their faults. It emits `changed` from the main loop, so a handler may rebuild the
 * very widget that made the edit. Whatever it returns holds until the next edit or `changed`. */
#pragma once

#include "model/parameters/faults.h"
#include "ui/staging.h"

typedef enum {
    /* These can be edited. An edit of the second or third turns the switch to the controller. */
    ANT_VALUES_PROJECT,
    ANT_VALUES_OWN,        /* the controller's own, with the staged edits */
    ANT_VALUES_CONTROLLER, /* those that would apply there after a write and a restart */
    /* These cannot. */
    ANT_VALUES_LOADED, /* of the algorithm that the controller holds */
    ANT_VALUES_ACTIVE, /* in effect, as far as the link tells */
} AntValues;

#define ANT_TYPE_PARAMETER_STORE (ant_parameter_store_get_type())
G_DECLARE_FINAL_TYPE(AntParameterStore, ant_parameter_store, ANT, PARAMETER_STORE, GObject)

/* `view` is as for ant_staging_new(). */
AntParameterStore *ant_parameter_store_new(AntWorkspace *workspace, GtkWidget *view);
AntWorkspace *ant_parameter_store_get_workspace(AntParameterStore *self);
AntStaging *ant_parameter_store_get_staging(AntParameterStore *self);

/* NULL when there are none. */
const AntParameters *ant_parameter_store_get(AntParameterStore *self, AntValues which);
/* NULL also for a setting of a module that those values do not have. */
const char *ant_parameter_store_get_text(AntParameterStore *self, AntValues which,
                                         const AntParameter *parameter);
AntSource ant_parameter_store_get_source(AntParameterStore *self, const AntParameter *parameter);

/* Lets a value that is still being typed count in the next four; NULL text takes it back. */
void ant_parameter_store_preview(AntParameterStore *self, AntValues which, const char *key,
                                 const char *text);
const AntParameters *ant_parameter_store_get_typed(AntParameterStore *self);
/* AntParameterFault, of the project or of the controller. Never NULL. */
const GArray *ant_parameter_store_get_faults(AntParameterStore *self, AntValues which);
gboolean ant_parameter_store_has_staged(AntParameterStore *self);
/* Why the controller would refuse the staged edits; NULL when it would not. */
const char *ant_parameter_store_get_obstacle(AntParameterStore *self);

/* Each is one undoable edit of the project, or is staged. A refusal is told as a notice. */
void ant_parameter_store_edit(AntParameterStore *self, AntValues which, const char *key,
                              const char *text);
void ant_parameter_store_put(AntParameterStore *self, AntValues which, const AntParameters *wanted);
void ant_parameter_store_set_source(AntParameterStore *self, const AntParameter *parameter,
                                    AntSource source);
