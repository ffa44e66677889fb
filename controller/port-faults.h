/* What is wrong with the field ports at present, for the status. Any thread but the scan's may use
 * it. */
#pragma once

#include <glib.h>

typedef struct AntPortFaults AntPortFaults;

AntPortFaults *ant_port_faults_new(void);
void ant_port_faults_free(AntPortFaults *faults);

/* NULL ends the fault of that place. */
void ant_port_faults_set(AntPortFaults *faults, const char *place, const char *fault);
/* All of them on one line; NULL when there are none. */
char *ant_port_faults_describe(AntPortFaults *faults);
