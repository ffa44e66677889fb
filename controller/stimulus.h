/* The inputs of a simulation: values to write before given cycles, read from a table whose header
 * is "cycle" and the names. An empty cell changes nothing. */
#pragma once

#include "controller/machine.h"

typedef struct AntStimulus AntStimulus;

/* Finds a name of the table in the image. */
typedef gboolean (*AntNameResolver)(const char *name, AntHandle *handle, gpointer user_data,
                                    GError **error);

/* Checks every name and value first; the error gives the file, the line and the column's name. */
AntStimulus *ant_stimulus_open(const char *path, const AntImage *image, AntNameResolver resolve,
                               gpointer user_data, GError **error);
void ant_stimulus_free(AntStimulus *stimulus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AntStimulus, ant_stimulus_free)

/* Makes the writes that are due before `cycle`, which counts from 1 and only rises. */
void ant_stimulus_apply(AntStimulus *stimulus, AntMachine *machine, guint64 cycle);
